using System.Runtime.CompilerServices;

namespace MstInterop.Core;

/// <summary>
/// A sample as a parametric fit sees it: equal subjects in one row, covariates standardised, and time in a unit of the
/// events' own. So no result depends on the data's units.
/// </summary>
/// <remarks>A fit's parameters are the four of a <see cref="Jet"/>, and then a slope for each of the columns.</remarks>
internal sealed class ParametricRows
{
    private ParametricRows(ParametricModel model, CureDesign design, double firstTime)
    {
        Model = model;
        Design = design;
        var sample = design.Sample;
        (RowOf, var firsts) = Distinct(sample);
        ExitRows = firsts.Count;
        EntryRowOf = AddEntryRows(sample, firsts);
        var rows = firsts.ToArray();
        Weights = new double[rows.Length];
        Weigh(null, Weights);
        (Events, Times, LogTimes) = (new bool[rows.Length], new double[rows.Length], new double[rows.Length]);
        for (var row = 0; row < rows.Length; row++)
        {
            Events[row] = row < ExitRows && sample.Events[rows[row]];
            var time = row < ExitRows ? sample.Times[rows[row]] : sample.Sampling.Entries[rows[row]];
            Times[row] = time == 0 && Events[row] ? firstTime / 2 : time;
            LogTimes[row] = Math.Log(Times[row]);
            EventWeight += Events[row] ? Weights[row] : 0;
        }

        for (var row = 0; row < rows.Length; row++)
        {
            LogUnit += Events[row] ? Weights[row] * LogTimes[row] / EventWeight : 0;
        }

        Unit = Math.Exp(LogUnit);
        for (var row = 0; row < rows.Length; row++)
        {
            Times[row] /= Unit;
            LogTimes[row] -= LogUnit;
        }

        double[] Standardised(int column) =>
            Array.ConvertAll(
                rows,
                row => (sample.Covariates[column][row] - design.Centres[column]) * design.Factors[column]);
        var distinct = model.Terms.Columns.Skip(1).Distinct().ToDictionary(column => column, Standardised);
        Columns = [.. model.Terms.Columns.Skip(1).Select(column => distinct[column])];
        LogBackground = model.HasBackground
            ? Array.ConvertAll(rows, row => Math.Log(sample.Covariates[^1][row]) + LogUnit)
            : null;
        Packed = new(this);
        Packed.Load(Weights);
    }

    public ParametricModel Model { get; private set; }

    public CureDesign Design { get; }

    /// <summary>The geometric mean of the event times.</summary>
    public double Unit { get; }

    public double LogUnit { get; }

    public int[] RowOf { get; }

    /// <summary>
    /// The rows of events and censorings. Those of entries follow: −log R(entry) is a censoring of negative weight.
    /// </summary>
    public int ExitRows { get; }

    /// <summary>Each subject's row of entry, or −1 if that is at 0. Empty without delayed entry.</summary>
    public int[] EntryRowOf { get; }

    public double EventWeight { get; }

    public double[] Times { get; }

    public double[] LogTimes { get; }

    public bool[] Events { get; }

    /// <summary>How many subjects each row stands for.</summary>
    public double[] Weights { get; }

    public double[]? LogBackground { get; private set; }

    /// <summary>The incidence's columns, and then the latency's.</summary>
    public double[][] Columns { get; }

    /// <summary>The whole sample, for the kernel.</summary>
    public PackedRows Packed { get; private set; }

    public int IncidenceColumns => Model.Terms.FirstLatency - 1;

    public int Size => Jet.Size + Columns.Length;

    public static Outcome<ParametricRows> Of(ParametricModel model, Sample sample) =>
        CureDesign.Of(sample, model.Terms, model.Incidence, model.HasBackground ? 1 : 0).Bind<ParametricRows>(design =>
        {
            if (model.HasBackground && sample.Covariates[^1].Min() is < 0 and var least)
            {
                return new Failure(FailureKind.InvalidData, $"A background hazard is negative: {Words.Number(least)}.");
            }

            return sample.Times[^1] > 0
                ? new ParametricRows(model, design, sample.Times[sample.CountUpTo(0)])
                : new Failure(FailureKind.NotConverged, "Every time is 0, so no law of the times can be fitted.");
        });

    /// <summary>The same rows, for another model with the same terms and background.</summary>
    public ParametricRows For(ParametricModel model)
    {
        var copy = (ParametricRows)MemberwiseClone();
        copy.Model = model;
        return copy;
    }

    /// <summary>The same rows, for a family beside a constant background hazard.</summary>
    public ParametricRows For(LatencyModel family, double background)
    {
        var copy = For(Model with { Family = family, HasCure = true, HasBackground = true });
        copy.LogBackground = Array.ConvertAll(Times, _ => Math.Log(background) + LogUnit);
        copy.Packed = new(copy);
        copy.Packed.Load(Weights);
        return copy;
    }

    /// <summary>Whether a parameter is one of the model's. The others stay at 0.</summary>
    public bool IsFree(int parameter) => parameter switch
    {
        Jet.Incidence => Model.HasCure,
        Jet.Shape => Model.Family != LatencyModel.Exponential,
        Jet.Skew => Model.Family == LatencyModel.Gengamma,
        _ => true,
    };

    /// <summary>The rows' weights if each subject counts so many times, or once.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Weigh(int[]? counts, double[] weights)
    {
        Array.Clear(weights);
        for (var subject = 0; subject < RowOf.Length; subject++)
        {
            var weight = (counts?[subject] ?? 1) * WeightOf(subject);
            weights[RowOf[subject]] += weight;
            if (EntryRowOf.Length > 0 && EntryRowOf[subject] >= 0)
            {
                weights[EntryRowOf[subject]] -= weight;
            }
        }
    }

    public double WeightOf(int subject) => Design.Weights.Length > 0 ? Design.Weights[subject] : 1;

    /// <summary>The variable of a <see cref="Jet"/> that a column's slope adds to.</summary>
    public int VariableOf(int column) => column < IncidenceColumns ? Jet.Incidence : Jet.Location;

    /// <summary>Without covariates, those who enter at one time share a row.</summary>
    private int[] AddEntryRows(Sample sample, List<int> firsts)
    {
        var known = new Dictionary<double, int>();
        int RowFor(double entry, int subject)
        {
            if (Model.Terms.Count > 1 || !known.TryGetValue(entry, out var row))
            {
                known[entry] = row = firsts.Count;
                firsts.Add(subject);
            }

            return row;
        }

        return [.. sample.Sampling.Entries.Select((entry, subject) => entry > 0 ? RowFor(entry, subject) : -1)];
    }

    /// <summary>Each subject's row, and each row's first subject.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static (int[] RowOf, List<int> Firsts) Distinct(Sample sample)
    {
        var times = sample.Times.AsSpan();
        var events = sample.Events.AsSpan();
        var columns = sample.Covariates.AsSpan();
        var rowOf = new int[times.Length];
        List<int> firsts = [0];
        for (var subject = 1; subject < times.Length; subject++)
        {
            var isAlike = times[subject] == times[subject - 1] && events[subject] == events[subject - 1];
            foreach (var column in columns)
            {
                isAlike &= column[subject] == column[subject - 1];
            }

            if (!isAlike)
            {
                firsts.Add(subject);
            }

            rowOf[subject] = firsts.Count - 1;
        }

        return (rowOf, firsts);
    }
}
