using MstInterop.Analysis;

namespace MstInterop;

/// <summary>Splits the data again, and verifies that the same subgroups give the same results and failures.</summary>
internal sealed class SubgroupVerifier(
    Subgroups stored,
    VerifyOptions options,
    IProgress<double>? progress,
    CancellationToken cancellation)
{
    private const string Absent = "null";
    private const string Result = "\"a result\"";
    private const string Failure = "\"no result\"";
    private const string Contradiction = "\"a warning that does not fit the result\"";

    private readonly AnalysisResult first = stored.Items.Select(item => item.Result).OfType<AnalysisResult>().First();

    private bool IsEarlier => Release.IsBefore(first.Version, Release.Version);

    public Verification Verify(SurvivalData data)
    {
        var parts = SubgroupAnalyses.Split(data, stored.Column).ToDictionary(part => part.Value, part => part.Rows);
        var each = new List<Verification>();
        var others = new List<MovedValue>();
        var values = new HashSet<string>();
        foreach (var item in stored.Items)
        {
            var path = $"subgroups[{item.Value}]";
            var part = values.Add(item.Value) ? parts.GetValueOrDefault(item.Value) : null;
            var current = part is null ? null : Rerun(item, part);
            var before = item switch
            {
                { Result: not null, Failure: null } => Result,
                { Result: null, Failure.Code: "subgroup_failed" } => Failure,
                _ => Contradiction,
            };
            var now = part is null ? Absent : current is null ? Failure : Result;
            if (item.Result is { } result && current is not null)
            {
                each.Add(Within(path, Verifier.Compare(result, current, options)));
            }

            if (before != now)
            {
                others.Add(new(path, before, now));
            }
        }

        others.AddRange(parts.Keys.Except(values).Select(value => new MovedValue($"subgroups[{value}]", Absent, "{}")));
        return Joined(each, others, data);
    }

    private static Verification Within(string path, Verification one)
    {
        MovedValue Placed(MovedValue value) => value with { Path = $"{path}.{value.Path}" };
        return one with { Moved = [.. one.Moved.Select(Placed)], Changes = [.. one.Changes.Select(Placed)] };
    }

    /// <summary>
    /// Null if the subgroup has no result. One that failed has no settings of its own, and the others' do not say
    /// whether their groups were named or found, so it must fail in neither case to have a result now.
    /// </summary>
    private AnalysisResult? Rerun(Subgroup item, SurvivalData part)
    {
        AnalysisResult Run(AnalysisOptions settings) =>
            Verifier.Rerun(settings with { Threads = options.Threads }, part, progress, cancellation);
        try
        {
            if (item.Result is null && first.Settings is CompareOptions compare)
            {
                Run(compare with { Groups = null, GroupList = [] });
            }

            return Run((item.Result ?? first).Settings);
        }
        catch (MstException)
        {
            return null;
        }
    }

    private Verification Joined(List<Verification> each, List<MovedValue> others, SurvivalData data)
    {
        // A later release may find a result where there was none, but may not lose one.
        var passes = others.ToLookup(value => IsEarlier && value.Stored is Failure or Absent);
        var tolerances = new Tolerances(first, options.Tolerance);
        return new()
        {
            Moved = [.. each.SelectMany(one => one.Moved), .. passes[false]],
            Changes = [.. each.SelectMany(one => one.Changes), .. passes[true]],
            Corrections = [.. each.SelectMany(one => one.Corrections).Distinct()],
            Compared = each.Sum(one => one.Compared) + stored.Items.Length,
            Tolerance = tolerances.Formula,
            FitTolerance = tolerances.Fit,
            BoundaryTolerance = each.Max(one => one.BoundaryTolerance),
            StoredVersion = first.Version,
            StoredCommit = first.Commit,
            StoredSha256 = (each.Find(one => one.InputChanged)?.StoredSha256) ?? first.Source?.Hash,
            CurrentSha256 = data.Source?.Hash,
        };
    }
}
