namespace MstInterop.Core;

/// <summary>
/// The robust variance of log S at each time, by running sums. With G = Σ g so far, a cluster's influence is G W − A,
/// where W is its weight at risk, and A changes only as its subjects enter and leave. A subject is its own cluster by
/// default.
/// </summary>
internal sealed class RobustSums
{
    private readonly RiskTable table;
    private readonly ILookup<int, int> entering;
    private readonly (double W, double A, int AtRisk)[] clusters;
    private readonly double factor;

    // Σ W², Σ W A and Σ A² over the clusters with someone at risk, and Σ A² over the others.
    private double squares;
    private double products;
    private double constants;
    private double ofIdle;

    public RobustSums(RiskTable table)
    {
        this.table = table;
        var sample = table.Sample;
        entering = Enumerable.Range(0, sample.Count).ToLookup(table.Sets.EntryRow);
        clusters = new (double, double, int)[sample.Sampling.IsClustered ? sample.Sampling.ClusterRange : sample.Count];
        factor = Clustering.Of(sample).Factor;
    }

    /// <summary>Adds those who are first at risk at a row's time.</summary>
    public void Enter(int start, double greenwood)
    {
        foreach (var row in entering[start])
        {
            Change(row, 1, greenwood);
        }
    }

    /// <summary>Takes out the rows of one time, and gives the variance there.</summary>
    public double Leave(int start, int end, double greenwood, double survivors)
    {
        for (var row = start; row < end; row++)
        {
            Change(row, -1, greenwood - (table.Sample.Events[row] && survivors > 0 ? 1 / survivors : 0));
        }

        var ofOthers = (greenwood * greenwood * squares) - (2 * greenwood * products) + constants;
        return factor * (Math.Max(ofIdle, 0) + Math.Max(ofOthers, 0));
    }

    private void Change(int row, int sign, double greenwood)
    {
        var sampling = table.Sample.Sampling;
        ref var cluster = ref clusters[sampling.IsClustered ? sampling.Clusters[row] : row];
        var weight = sign * table.Sets.Weight(row);
        Add(-1, cluster);
        cluster = (cluster.W + weight, cluster.A + (weight * greenwood), cluster.AtRisk + sign);
        Add(1, cluster);
    }

    private void Add(int sign, (double W, double A, int AtRisk) cluster)
    {
        if (cluster.AtRisk == 0)
        {
            ofIdle += sign * cluster.A * cluster.A;
            return;
        }

        squares += sign * cluster.W * cluster.W;
        products += sign * cluster.W * cluster.A;
        constants += sign * cluster.A * cluster.A;
    }
}
