namespace MstInterop.Core;

/// <summary>A sample as the model sees it: each subject's log time and standardized terms.</summary>
internal sealed class AftRows
{
    public AftRows(CureDesign design)
    {
        Design = design;
        var sample = design.Sample;
        var first = sample.Times[sample.CountUpTo(0)];
        double Time(double time, int row) => time == 0 && sample.Events[row] ? first / 2 : time;
        LogTimes = [.. sample.Times.Select(Time).Select(time => Math.Log(time))];
        Terms = new double[sample.Count * Width];
        foreach (var (term, column) in design.Terms.Columns.Index())
        {
            for (var row = 0; row < sample.Count; row++)
            {
                Terms[(row * Width) + term] = column < 0
                    ? 1
                    : (sample.Covariates[column][row] - design.Centres[column]) * design.Factors[column];
            }
        }
    }

    public CureDesign Design { get; }

    /// <summary>An event at time 0 is at half the first time above 0. A censoring there has −∞.</summary>
    public double[] LogTimes { get; }

    /// <summary>What each coefficient multiplies, subject by subject.</summary>
    public double[] Terms { get; }

    public int Width => Design.Terms.Count;

    public int FirstLatency => Design.Terms.FirstLatency;
}
