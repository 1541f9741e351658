namespace MstInterop;

/// <summary>A named column of numbers, or a factor.</summary>
public sealed record Covariate
{
    private readonly Contents<double> numbers;

    /// <summary>A numeric covariate.</summary>
    /// <param name="name">Its name.</param>
    /// <param name="numbers">One for each subject.</param>
    public Covariate(string name, ImmutableArray<double> numbers)
    {
        Name = name;
        this.numbers = numbers;
    }

    /// <summary>A factor. Its first level is the reference.</summary>
    /// <param name="name">Its name.</param>
    /// <param name="factor">One label for each subject.</param>
    public Covariate(string name, Categories factor)
    {
        Name = name;
        Factor = factor;
    }

    /// <summary>The name.</summary>
    public string Name { get; }

    /// <summary>The values; none for a factor.</summary>
    public ImmutableArray<double> Numbers => numbers;

    /// <summary>The labels, or null for a numeric covariate.</summary>
    public Categories? Factor { get; }

    /// <inheritdoc/>
    public override string ToString() => Factor is null ? Name : $"{Name} ({Factor})";

    internal Covariate Rows(int[] rows) =>
        Factor is null ? new(Name, [.. rows.Select(row => Numbers[row])]) : new(Name, Factor.Rows(rows));
}
