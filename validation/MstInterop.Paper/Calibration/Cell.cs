using MstInterop.Core;

namespace MstInterop.Paper;

/// <summary>How often one design's primary intervals covered the truth, and how often it was warned of.</summary>
internal sealed class Cell(Design design)
{
    private readonly World world = new(design.Options);
    private readonly Dictionary<string, int> warned = [];
    private readonly Dictionary<(Quantity Quantity, int Place), int> covered = [];
    private Truth? truth;
    private int withWarning;

    public Design Design => design;

    public int Trials { get; private set; }

    /// <summary>For each primary interval: of every quantity, pair of groups and population.</summary>
    public IEnumerable<(Quantity Quantity, double Share)> Coverage =>
        covered.OrderBy(row => row.Key.Place).Select(row => (row.Key.Quantity, (double)row.Value / Trials));

    public double Warned => (double)withWarning / Trials;

    /// <summary>The commonest warning.</summary>
    public string? Warning => warned.Count == 0 ? null : warned.MaxBy(code => code.Value).Key;

    /// <summary>
    /// Adds trials. A missing interval misses, and so does every interval of a trial without a result. Each design has
    /// its own random numbers.
    /// </summary>
    public Cell Run(int trials)
    {
        truth ??= new(world);
        var root = Seed.Of(design.Name.Aggregate(1L, (sum, letter) => ((31 * sum) + letter) % int.MaxValue));
        var first = Trials;
        new Execution(Environment.ProcessorCount).InOrder(trials, index => Trial(root.Replicate(first + index)), Add);
        return this;
    }

    private ((Quantity Quantity, bool Covers)[] Rows, string[] Codes) Trial(Seed seed)
    {
        try
        {
            var result = Mst.Compare(world.Draw(seed.Stream(0)), design.Options with { Seed = (long)seed.Value });
            var rows =
                from row in result.Contrasts
                where row.Method == result.PrimaryMethod(row.Quantity)
                let value = truth!.Of(row, row.Group1 ?? result.Groups[0].Label, row.Group2 ?? result.Groups[1].Label)
                select (row.Quantity, row.Lower < value && value < row.Upper);
            return ([.. rows], [.. result.Warnings.Select(warning => warning.Code).Distinct()]);
        }
        catch (MstException error)
        {
            return ([], [Words.Name(error.Failure.Kind)]);
        }
    }

    private void Add(((Quantity Quantity, bool Covers)[] Rows, string[] Codes) trial)
    {
        Trials++;
        withWarning += trial.Codes.Length > 0 ? 1 : 0;
        foreach (var code in trial.Codes)
        {
            warned[code] = warned.GetValueOrDefault(code) + 1;
        }

        foreach (var (place, row) in trial.Rows.Index())
        {
            covered[(row.Quantity, place)] = covered.GetValueOrDefault((row.Quantity, place)) + (row.Covers ? 1 : 0);
        }
    }
}
