using System.ComponentModel;
using MstInterop.Analysis;
using MstInterop.Core;

namespace MstInterop;

/// <summary>
/// Any number of groups and their options as Core's own values. <see cref="Mst.Compare"/> hands these to
/// <see cref="GlobalTests.Run"/>.
/// </summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed class PreparedGroups
{
    internal PreparedGroups(ChosenGroups chosen)
    {
        var rows = chosen.Rows;
        var matrix = new DesignMatrix(rows, chosen.Options);
        var sampling = SamplingColumns.Of(rows, chosen.Options);
        Samples = rows.ToSamples(chosen.Places(), matrix.Columns(), sampling);
        var options = matrix.Settled(chosen.Options, Samples.Groups);
        Design = matrix.Resolve(options);
        Options = options.Filled(Design.Profiles);
        Options.Validate();
        Estimator = Estimators.Of(options, matrix.Terms);
        Plan = Design.Completed((Options with { RmstHorizon = null }).ToPlan());
    }

    /// <summary>
    /// The options, with the groups, the profiles, the horizon and the number of permutations filled in.
    /// </summary>
    public CompareOptions Options { get; }

    /// <summary>The groups in the order of the options, with factors as indicator columns.</summary>
    public SeveralSamples Samples { get; }

    /// <summary>The estimator that the options choose.</summary>
    public Estimator Estimator { get; }

    /// <summary>What the global tests need.</summary>
    public ContrastPlan Plan { get; }

    internal ModelDesign Design { get; }
}
