using MstInterop.Core;

namespace MstInterop.Analysis;

/// <summary>Runs Core on named columns, and puts the parts of a result together.</summary>
internal static class Analyses
{
    /// <summary>The label of the one group of data that are analysed without groups.</summary>
    public const string Everyone = "all";

    public static Comparison Compare(ChosenGroups chosen, Execution execution) => Estimands.Label(
        chosen.Labels.Length == 2 ? OfTwo(new(chosen, execution), execution) : OfSeveral(chosen, execution));

    public static ImmutableArray<GroupSummary> Diagnose(SurvivalData data)
    {
        var groups = data.Groups ?? Categories.FromCodes([Everyone], new int[data.Count]);
        var samples = data.ToSamples(groups.Codes.AsSpan(), [], Sampling.Plain);
        var summaries = GroupSummaries.OfEach(groups.Levels, samples.Groups, new FitOptions(), Execution.Serial);
        return Estimands.Label(new Comparison { Groups = summaries }).Groups;
    }

    public static Execution Quiet(this Execution execution) => execution with { Progress = null };

    /// <summary>For one of some equal parts of the work.</summary>
    public static Execution Part(this Execution execution, int part, int parts) => execution.Progress is { } report
        ? execution with { Progress = done => report((part + done) / parts) }
        : execution;

    /// <summary>The value, or an exception that names any group at fault.</summary>
    public static T InGroups<T>(this Outcome<T> outcome, ImmutableArray<string> labels) =>
        outcome.Failure is { Group: { } group } failure
            ? throw MstException.InGroup(labels[group], failure)
            : outcome.OrThrow();

    /// <summary>An estimator from outside the project may do without a level.</summary>
    public static void CheckLevels(ModelDesign design, AnalysisOptions options)
    {
        if (options.Estimator is null)
        {
            design.Matrix.CheckLevels(FailureKind.DegenerateCovariate, "that group's model cannot estimate its effect");
        }
    }

    private static Comparison OfTwo(PreparedComparison prepared, Execution execution)
    {
        var options = prepared.Options;
        CheckLevels(prepared.Design, options);
        ImmutableArray<Sample> samples = [prepared.Samples.First, prepared.Samples.Second];
        var summaries = GroupSummaries.OfEach(options.NamedGroups, samples, options, execution);
        var pair = new PairAnalysis(prepared, execution);
        ImmutableArray<FittedGroup> fitted = [pair.Compared.First, pair.Compared.Second];
        var groups = new GroupAnalyses(options, prepared.Design, samples, summaries, fitted, execution);
        return Assemble(options, prepared.Rows, groups, [pair]) with { Balance = prepared.Propensity?.Balance ?? [] };
    }

    /// <summary>Each pair is the two-group analysis of that pair, at the profiles and the horizon of all.</summary>
    private static Comparison OfSeveral(ChosenGroups chosen, Execution execution)
    {
        var prepared = new PreparedGroups(chosen);
        var options = prepared.Options;
        CheckLevels(prepared.Design, options);
        var summaries = GroupSummaries.OfEach(chosen.Labels, prepared.Samples.Groups, options, execution);
        var parts = 1 + chosen.Pairs.Count();
        var global = GlobalTests.Run(prepared.Samples, prepared.Estimator, prepared.Plan, execution.Part(0, parts))
            .InGroups(chosen.Labels);
        var groups =
            new GroupAnalyses(options, prepared.Design, prepared.Samples.Groups, summaries, global.Groups, execution);
        PairAnalysis Of((string, string) pair, int place) =>
            new(
                new(new(chosen.Rows, options.OfPair(pair))),
                execution.Part(1 + place, parts))
            { IsOneOfSeveral = true };
        var result = Assemble(options, chosen.Rows, groups, [.. chosen.Pairs.Select(Of)]);
        ImmutableArray<GlobalTest> tests = [.. global.Rows.Select(row => GlobalTest.Of(row, options))];
        return result with
        {
            Contrasts = Holm.OverPairs(result.Contrasts, parts - 1),
            GlobalTests = tests,
            Warnings = [.. result.Warnings, .. ContrastWarnings.Of(tests)],
        };
    }

    private static Comparison Assemble(
        CompareOptions options,
        SurvivalData rows,
        GroupAnalyses groups,
        ImmutableArray<PairAnalysis> pairs)
    {
        List<AnalysisWarning> ofFollowUp = [.. groups.OfFollowUp, .. pairs.SelectMany(pair => pair.OfFollowUp)];
        var wantsSensitivity = options.Sensitivity || options.LateTime is not null || ofFollowUp.Count > 0;
        return new()
        {
            Options = options,
            Source = rows.Source,
            Groups = groups.Summaries,
            Models = groups.Models,
            Variables = groups.Variables,
            LazyCovariateCurves = groups.Along,
            LogRank = groups.LogRank,
            Contrasts = [.. pairs.SelectMany(pair => pair.Contrasts)],
            BreakEvens = options.Utility is null ? [] : [.. pairs.SelectMany(pair => pair.BreakEvens)],
            Sensitivity =
                wantsSensitivity && options is { Horizon: null, CompetingValues: [] }
                ? [.. pairs.SelectMany(pair => pair.Sensitivity)] : [],
            Warnings =
            [
                .. rows.Warnings,
                .. options.Warnings(),
                .. SamplingWarnings.OfCauses(rows, options),
                .. ofFollowUp,
                .. groups.Warnings,
                .. pairs.SelectMany(pair => pair.Warnings),
                .. ContrastWarnings.Of(options),
            ],
        };
    }
}
