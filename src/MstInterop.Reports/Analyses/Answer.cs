using MstInterop.Reports.Layout;
using static MstInterop.Reports.Analyses.Wording;
using static MstInterop.Words;

namespace MstInterop.Reports.Analyses;

/// <summary>A result in two or three plain sentences, with intervals and any caveat on follow-up.</summary>
internal sealed class Answer(Wording words)
{
    private AnalysisResult Result => words.Result;

    private AnalysisOptions Options => Result.Settings;

    private string Interval => $"{Level(Options.Level)} interval";

    private string[] Uncured => Having(FollowUpSupport.NoCureSeen);

    /// <summary>What may be said of those without an event.</summary>
    private string Share => Options switch
    {
        { Horizon: { } horizon } => $"are event-free at {words.Time(horizon)}",
        _ when words.IsSupported => "are cured",
        { IsParametric: true } => "would never have the event",
        _ => "have stayed without an event",
    };

    /// <summary>The opening of a sentence on the mean time.</summary>
    private string Mean
    {
        get
        {
            var who = Options switch
            {
                { Horizon: { } horizon } => $"Those with an event by {words.Time(horizon)}",
                _ when words.IsSupported || Options.IsParametric => "The uncured",
                _ => "Those with an event",
            };
            return Options.Landmark is { } landmark
                ? $"{who} who outlast {words.Time(landmark)} have a mean time left of"
                : $"{who} last on average";
        }
    }

    /// <summary>Where no cure is seen, that comes before any number.</summary>
    public string[] Sentences()
    {
        var findings = Result switch
        {
            Comparison { Groups.Length: 2 } two => OfPair(ContrastBlock.Of(two)[0]),
            Comparison several => OfSeveral(several),
            ModelSurvey survey => [.. survey.Groups.Select(group => OfBest(survey.Ranked(group.Label)[0]))],
            _ => OfModel(Result.Models[0].Predictions[0]),
        };
        const string Meaning = "these figures describe the follow-up so far, not the cured and the uncured";
        return Uncured is [_, ..] && Options.Horizon is null
            ? [$"No cure is seen{In(Uncured)}: {Meaning}.", .. findings]
            : [.. findings, Caveat()];
    }

    private static string Opening(string scope) => scope == "" ? "" : $"{ModelWords.Capitalized(scope)}, ";

    private string[] Having(FollowUpSupport verdict) =>
        [.. Result.Groups.Where(group => group.Diagnostics.FollowUp == verdict).Select(group => group.Label)];

    private string In(string[] groups) => groups.Length switch
    {
        _ when Result.Groups.Length == 1 => "",
        2 when Result.Groups.Length == 2 => " in both groups",
        var count when count == Result.Groups.Length => " in every group",
        _ => $" in {Series(groups)}",
    };

    private string Time(string value) => value == "infinite" ? "an infinite time" : words.Time(value);

    private string[] OfPair(ContrastBlock block)
    {
        string Gap(Contrast row, string unit)
        {
            var digits = PrecisionOf(row);
            var interval = row.Lower is null && row.Upper is null
                ? "no interval"
                : $"{Interval} {digits.Interval(row.Lower, row.Upper)}";
            var test = InProse(words.PValue(row))
                + (block.Pair.Options.Alternative == Alternative.TwoSided ? "" : ", one-sided");
            var against = row.Quantity == Quantity.MstDifference && block.Pair.Options.NullValue is not 0 and var value
                ? $" against {Number(value)}"
                : "";
            return row.Estimate is null
                ? ""
                : $", a difference of {$"{digits.Of(row.Estimate)} {unit}".TrimEnd()} ({interval}; {test}{against})";
        }

        var cure = block.Primary.First(row => row.Quantity == Quantity.CureDifference);
        var time = block.Primary.First(row => row.Quantity == Quantity.MstDifference);
        return
        [
            $"{Opening(block.Scope)}{block.Value(cure, 0)}% in {block.First} and {block.Value(cure, 1)}% in "
                + $"{block.Second} {Share}{Gap(cure, "percentage points")}.",
            $"{Mean} {Time(block.Value(time, 0))} and {Time(block.Value(time, 1))}"
                + $"{Gap(time, words.Options.TimeUnit ?? "")}.",
        ];
    }

    private string[] OfSeveral(Comparison comparison)
    {
        var blocks = ContrastBlock.Of(comparison);
        var method = comparison.PrimaryMethod(Quantity.CureDifference);
        GlobalTest Test(Quantity quantity) =>
            comparison.GlobalTests.First(test => (test.Quantity, test.Method) == (quantity, method));
        string Alike(Quantity quantity) => $"{InProse(Wording.PValue(Test(quantity)))} for any difference";
        var rows = comparison.Groups.Select((group, place) =>
        {
            var predicted = comparison.Models.ElementAtOrDefault(place)?.Predictions[0];
            return (
                group.Label,
                Cure: predicted?.Cure ?? group.Cure,
                Mean: predicted?.Mst ?? group.Mst);
        }).ToList();

        // By Kaplan-Meier, only the contrasts hold the mean times after a landmark.
        string Left(string label)
        {
            var own = blocks.First(block => block.First == label || block.Second == label);
            return Time(own.Value(own.Rows[0], own.First == label ? 0 : 1));
        }

        var times =
            rows.Select(row => $"{(Options.Landmark is null ? TimeOf(row.Mean) : Left(row.Label))} in {row.Label}");
        var shares = rows.Select((row, place) => $"{ShareOf(row.Cure, namesLevel: place == 0)} in {row.Label}");
        return
        [
            $"{Opening(blocks[0].Scope)}{Series(shares)} {Share}; {Alike(Quantity.CureDifference)}.",
            $"{Mean} {Series(times)}; {Alike(Quantity.MstDifference)}.",
        ];
    }

    private string[] OfModel(Prediction first) =>
    [
        $"{(Options.AllCovariates.IsEmpty ? "By the model" : $"At {first.At}")}, "
            + $"{ShareOf(first.Cure, namesLevel: true)} {Share}.",
        $"{Mean} {TimeOf(first.MeanResidual ?? first.Mst)}.",
    ];

    private string OfBest(ModelFit best)
    {
        var row = best.Predictions[0];
        var profile = Options.AllCovariates.IsEmpty ? "" : $", at {row.At},";
        var share = best.HasCure || Options.Horizon is not null
            ? $"{ShareOf(row.Cure, namesLevel: true)} {Share}, and the others last"
            : "subjects last";
        return $"The best AIC{In([best.Group])} is that of {best.Name}, by which{profile} {share} on average "
            + $"{TimeOf(row.Mst)}.";
    }

    private string ShareOf(Estimate share, bool namesLevel)
    {
        var digits = PrecisionOfShare(share.StandardError);
        var interval = $" ({(namesLevel ? $"{Interval} " : "")}{digits.Interval(share.Lower, share.Upper)})";
        return $"{digits.Of(share.Value)}%{(share.Lower is null ? "" : interval)}";
    }

    private string TimeOf(Estimate time)
    {
        var digits = new Precision(time.StandardError);
        return Time(digits.Cells(time)[0])
            + (time.Lower is null ? "" : $" ({digits.Interval(time.Lower, time.Upper)})");
    }

    private string Caveat()
    {
        bool Warns(string code) => Result.Warnings.Any(warning => warning.Code == code);
        var doubtful =
            Result.Groups.Where(group => !group.Diagnostics.HasSufficientFollowUp).Select(group => group.Label);
        var unequal = Warns("unequal_follow_up");
        return Options.Horizon switch
        {
            _ when unequal =>
                $"The groups were not followed equally long, which alone can make such differences{Tipping()}.",
            { } when Warns("short_follow_up") =>
                "That horizon is beyond the follow-up, so the figures rest on the model.",
            { } when Options.AutoHorizon =>
                "Nothing is said of events after that horizon, the shortest median follow-up.",
            { } => "Nothing is said of events after that horizon.",
            _ when words.IsSupported => $"The follow-up supports reading the plateau as a cure{Tipping()}.",
            _ => $"Follow-up may be too short{In([.. doubtful])} to call that a cure{Tipping()}.",
        };
    }

    /// <summary>The fewest late events that change each of the first contrasts' conclusions.</summary>
    private string Tipping()
    {
        var points = Result is Comparison { Groups.Length: 2 } comparison ? comparison.Sensitivity : [];
        var fewest = (
            from point in points
            where point.Events is not null && Equals(point.At, points[0].At)
            orderby point.Quantity != Quantity.CureDifference
            group point.Events by point.Quantity into events
            select (
                Count: (long)Math.Ceiling(events.Min() ?? 0),
                Of: events.Key == Quantity.CureDifference ? "share" : "time")).ToList();
        return fewest switch
        {
            [var first, .. var rest] =>
                $": {Count(first.Count, "late event")} would change the conclusion on the {first.Of}"
                + string.Concat(rest.Select(next => $", and {Count(next.Count)} that on the {next.Of}")),
            _ => "",
        };
    }
}
