using System.Runtime.InteropServices;
using MstInterop.Core.Samples;

namespace MstInterop.Core.KaplanMeier;

/// <summary>One event time t_k, with the Kaplan-Meier estimate S just after it and the area I_k under S from t_1 to t_k.</summary>
internal readonly record struct RiskRow(double Time, int AtRisk, int Events, double Survival, double Area)
{
    /// <summary>Greenwood's g_k = d / (R (R − d)), or 0 where everyone at risk has the event.</summary>
    public double Greenwood => AtRisk == Events ? 0 : Events / ((double)AtRisk * (AtRisk - Events));
}

/// <summary>The event times of one group. All estimators without covariates are sums over its rows.</summary>
internal sealed class RiskTable
{
    public RiskTable(Sample sample)
    {
        var rows = new RiskRow[sample.EventCount];
        var count = 0;
        double survival = 1, area = 0;
        for (var i = 0; i < sample.Count;)
        {
            var (time, events) = (sample.Times[i], 0);
            while (i + events < sample.Count && sample.Events[i + events] && sample.Times[i + events] == time)
            {
                events++;
            }

            if (events > 0)
            {
                var atRisk = sample.Count - i;
                area += count == 0 ? 0 : survival * (time - rows[count - 1].Time);
                survival *= (double)(atRisk - events) / atRisk;
                rows[count++] = new(time, atRisk, events, survival, area);
            }

            i += Math.Max(events, 1);
        }

        Array.Resize(ref rows, count);
        Rows = ImmutableCollectionsMarshal.AsImmutableArray(rows);
    }

    /// <summary>The areas count from the first event, so that a large common offset in the times cannot cancel.</summary>
    public ImmutableArray<RiskRow> Rows { get; }
}
