namespace MstInterop;

/// <summary>
/// A table of predictions, with a line for each group, new row and time, in that order. It is kept column by column,
/// as it may be long.
/// </summary>
public sealed class Predictions
{
    internal Predictions()
    {
    }

    /// <summary>Each line's group.</summary>
    public ImmutableArray<string> Groups { get; internal init; }

    /// <summary>
    /// The names of the columns: <c>row</c>, from 1, and then <c>cure</c>, <c>mst</c> and any <c>mean_residual</c>, or
    /// <c>time</c> and <c>survival</c>. An estimate's error and limits follow it, as in <c>cure_conf_low</c>.
    /// </summary>
    public ImmutableArray<string> Names { get; internal init; }

    /// <summary>The columns. NaN marks what the fit leaves undetermined, and a warning then says so.</summary>
    public ImmutableArray<ImmutableArray<double>> Columns { get; internal init; }

    /// <summary>What the numbers mean.</summary>
    public Estimand Estimand { get; internal init; } = new();

    /// <summary>The warnings of these rows. Those of the fit still hold too.</summary>
    public ImmutableArray<AnalysisWarning> Warnings { get; internal init; }

    /// <summary>One column.</summary>
    /// <param name="name">One of <see cref="Names"/>.</param>
    /// <exception cref="MstException">There is no such column.</exception>
    public ImmutableArray<double> this[string name] => Names.IndexOf(name) is >= 0 and var place
        ? Columns[place]
        : throw Refusal.OfOption($"There is no column {Words.Quote(name)}. The predictions have {Words.List(Names)}.");
}
