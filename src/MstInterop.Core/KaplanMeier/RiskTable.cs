namespace MstInterop.Core;

/// <summary>
/// One event time t_k, with the Kaplan-Meier estimate S just after it and the area I_k under S from t_1 to t_k.
/// </summary>
internal readonly record struct RiskRow(double Time, int AtRisk, int Events, double Survival, double Area)
{
    /// <summary>Greenwood's g_k = d / (R (R − d)), or 0 where everyone at risk has the event.</summary>
    public double Greenwood => AtRisk == Events ? 0 : Events / ((double)AtRisk * (AtRisk - Events));
}

/// <summary>The event times of one group. All estimators without covariates are sums over its rows.</summary>
internal sealed class RiskTable(Sample sample)
{
    /// <summary>
    /// The rows are made as they are read, so a large sample needs no second copy. The areas count from the first
    /// event, so that a large common offset in the times cannot cancel.
    /// </summary>
    public IEnumerable<RiskRow> Rows
    {
        get
        {
            var times = sample.Times;
            var isEvent = sample.Events;
            var survival = 1.0;
            var area = 0.0;
            double? previous = null;
            for (var i = 0; i < sample.Count;)
            {
                var time = times[i];
                var events = 0;
                while (i + events < sample.Count && isEvent[i + events] && times[i + events] == time)
                {
                    events++;
                }

                if (events > 0)
                {
                    var atRisk = sample.Count - i;
                    area += survival * (time - (previous ?? time));
                    survival *= (double)(atRisk - events) / atRisk;
                    previous = time;
                    yield return new(time, atRisk, events, survival, area);
                }

                i += Math.Max(events, 1);
            }
        }
    }
}
