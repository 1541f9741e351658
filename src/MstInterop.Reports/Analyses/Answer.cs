using MstInterop.Reports.Layout;
using static MstInterop.Reports.Analyses.ReportWords;
using static MstInterop.Words;

namespace MstInterop.Reports.Analyses;

/// <summary>A result in two or three plain sentences, with intervals and any caveat on follow-up.</summary>
internal sealed class Answer(ReportWords words)
{
    private AnalysisResult Result => words.Result;

    private AnalysisOptions Options => Result.Settings;

    private string Interval => $"{Level(Options.Level)} interval";

    private string[] Uncured => Having(FollowUpSupport.NoCureSeen);

    private Estimand Estimand => words.Estimands.Reported;

    private EstimandSentences Say => new(words);

    /// <summary>Where the input is at fault or no cure is seen, that comes before any number.</summary>
    public string[] Sentences()
    {
        var findings = Result switch
        {
            Comparison { Groups.Length: 2 } two => OfPair(ContrastBlock.Of(two)),
            Comparison several => OfSeveral(several),
            ModelSurvey survey when survey.Groups.Select(group => survey.Ranked(group.Label)[0]) is var best =>
                [.. best.Select(OfBest), .. OfLifeYears(best)],
            _ => OfModel(Result.Models[0].Predictions[0]),
        };
        var objection = Say.Objection() ?? (Uncured is [_, ..] && Estimand.Horizon is null
            ? $"No cure is seen{In(Uncured, both: "either group", all: "any group")}: "
                + $"{EstimandSentences.WithoutCure(Estimand)}."
            : null);
        return [.. objection
            is null ? [.. findings, Caveat(), .. Tipping()] : findings.Prepend(objection), .. Say.Bias()];
    }

    /// <summary>A sentence on the shares without an event, but for its end.</summary>
    private string Shares(string scope, string shares) =>
        ModelWords.Capitalized($"{scope}{(scope == "" ? "" : ", ")}{Say.Shares(Estimand, shares)}");

    /// <summary>A sentence on the mean times, or on why the data cannot support those of some groups.</summary>
    private string Means(string times, IEnumerable<string> unsupported) => unsupported.ToArray() is [_, ..] groups
        ? Unsupported(In(groups))
        : $"{Say.Means(Estimand)} {times}.";

    /// <summary>A label that is a bare number would be read as one of the figures.</summary>
    private static string Named(string label) => TryParse(label, out _) ? $"group {label}" : label;

    private static string Unsupported(string where) =>
        $"The data cannot support a mean time, as the model extrapolates it beyond the end of follow-up{where}.";

    private IEnumerable<string> UnsupportedIn(IEnumerable<ModelFit> models) =>
        from model in models
        let mean = model.Predictions[0].MeanResidual ?? model.Predictions[0].Mst
        let own = Result.Groups.First(each => each.Label == model.Group)
        where !EstimandSentences.Supports(own, Estimand, mean.Value, mean.IsInfinite)
        select model.Group;

    private string[] Having(FollowUpSupport verdict) =>
        [.. Result.Groups.Where(group => group.Diagnostics.FollowUp == verdict).Select(group => group.Label)];

    private string In(string[] groups, string both = "both groups", string all = "every group") => groups.Length switch
    {
        _ when Result.Groups.Length == 1 => "",
        2 when Result.Groups.Length == 2 => $" in {both}",
        var count when count == Result.Groups.Length => $" in {all}",
        _ => $" in {Series(groups.Select(Named))}",
    };

    private string[] OfPair(List<ContrastBlock> blocks)
    {
        var block = blocks[0];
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
        var infinite = InfiniteMeans.Behind(block.Pair, time);
        var unsupported =
            from pair in block.Pair.Groups.Zip([time.First, time.Second])
            where !EstimandSentences.Supports(
                pair.First, time.Estimand, pair.Second, infinite.Contains(pair.First.Label))
            select pair.First.Label;
        string Both(Contrast row) => row.Quantity.IsShare()
            ? $"{block.Value(row, 0)}% in {Named(block.First)} and {block.Value(row, 1)}% in {Named(block.Second)}"
            : $"{words.Time(block.Value(row, 0))} in {Named(block.First)} and "
                + $"{words.Time(block.Value(row, 1))} in {Named(block.Second)}";
        string Ending(Contrast row) =>
            Gap(row, row.Quantity.IsShare() ? "percentage points" : words.Options.TimeUnit ?? "");
        IEnumerable<Contrast> Any(Quantity quantity) =>
            blocks.SelectMany(each => each.Primary).Where(row => row.Quantity == quantity);
        return
        [
            $"{Shares(block.Scope(words), Both(cure))}{Ending(cure)}.",
            .. Any(Quantity.EventShareDifference).Select(row => $"{Say.EventShares(Both(row))}{Ending(row)}."),
            Means(Both(time) + Ending(time), unsupported),
            .. Any(Quantity.LifeYearsDifference)
                .Select(row => $"{Say.LifeYears()} {Both(row)}{Ending(row)}.{Say.InYears(row.First, row.Second)}"),
        ];
    }

    private string[] OfSeveral(Comparison comparison)
    {
        var blocks = ContrastBlock.Of(comparison);
        var method = comparison.PrimaryMethod(Quantity.CureDifference);
        GlobalTest Test(Quantity quantity) =>
            comparison.GlobalTests.First(test => (test.Quantity, test.Method) == (quantity, method));
        string Alike(Quantity quantity) =>
            $"{InProse(ReportWords.PValue(Test(quantity)))} for a difference between any groups";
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
            return words.Time(own.Value(own.Rows[0], own.First == label ? 0 : 1));
        }

        var times =
            rows.Select(row =>
                $"{(Estimand.Landmark is null ? TimeOf(row.Mean) : Left(row.Label))} in {Named(row.Label)}");
        var ofInterest =
            comparison.Groups.Select(group =>
                $"{ShareOf(group.EventShare!, namesLevel: false)} in {Named(group.Label)}");
        var shares = rows.Select((row, place) => $"{ShareOf(row.Cure, namesLevel: place == 0)} in {Named(row.Label)}");
        return
        [
            $"{Shares(blocks[0].Scope(words), Series(shares))}; {Alike(Quantity.CureDifference)}.",
            .. Estimand.HasCompetingEvents
                ? [$"{Say.EventShares(Series(ofInterest))}; {Alike(Quantity.EventShareDifference)}."]
                : Array.Empty<string>(),
            Means($"{Series(times)}; {Alike(Quantity.MstDifference)}", UnsupportedIn(comparison.Models)),
            .. OfLifeYears(comparison.Models),
        ];
    }

    private string[] OfLifeYears(IEnumerable<ModelFit> models)
    {
        var all = models.Where(model => model.LifeYears is not null).ToList();
        var each = all.Select(model => TimeOf(model.LifeYears!) + In([model.Group]));
        var values = all.Select(model => model.LifeYears!.Value);
        return all.Count == 0 ? [] : [$"{Say.LifeYears()} {Series(each)}.{Say.InYears(values)}"];
    }

    private string[] OfModel(Prediction first) =>
    [
        $"{Shares(Estimand.IsAdjusted ? $"at {first.At}" : "by the model", ShareOf(first.Cure, namesLevel: true))}.",
        Means(TimeOf(first.MeanResidual ?? first.Mst), UnsupportedIn(Result.Models)),
        .. OfLifeYears(Result.Models),
    ];

    private string OfBest(ModelFit best)
    {
        var row = best.Predictions[0];
        var opening = $"The best AIC{In([best.Group])} is that of {best.Name}";
        var byWhich = $", by which{(Estimand.IsAdjusted ? $", at {row.At}," : "")} ";
        var share = best.HasCure || row.Cure.Value > 0
            ? Say.Shares(Estimand, ShareOf(row.Cure, namesLevel: true))
            : null;
        var last = Estimand is { IsExtrapolated: true, IsCure: false } ? "are extrapolated to last" : "last";
        return (share, IsSupported: !UnsupportedIn([best]).Any()) switch
        {
            (null, true) => $"{opening}{byWhich}subjects {last} on average {TimeOf(row.Mst)}.",
            (_, true) => $"{opening}{byWhich}{share}, and the others {last} on average {TimeOf(row.Mst)}.",
            _ => $"{opening}{(share is null ? "" : byWhich + share)}. {Unsupported("")}",
        };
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
        return words.Time(digits.Cells(time)[0])
            + (time.Lower is null ? "" : $" ({digits.Interval(time.Lower, time.Upper)})");
    }

    private string Caveat()
    {
        var doubtful =
            Result.Groups.Where(group => !group.Diagnostics.HasSufficientFollowUp).Select(group => group.Label);
        var unequal = Result.Warnings.Any(warning => warning.Code == "unequal_follow_up");
        return Estimand.Horizon switch
        {
            _ when unequal => "The groups were not followed equally long, which alone can make such differences.",
            { } when Estimand.IsExtrapolated =>
                "That horizon is beyond the follow-up, so the figures rest on the model.",
            { } when Options.AutoHorizon =>
                "Nothing is said of events after that horizon, the shortest median follow-up.",
            { } => "Nothing is said of events after that horizon.",
            _ when Estimand.IsCure => "The follow-up supports reading the plateau as a cure.",
            _ => $"Follow-up may be too short{In([.. doubtful])} to call anyone cured.",
        };
    }

    /// <summary>The fewest late events that change each of the first contrasts' conclusions.</summary>
    private IEnumerable<string> Tipping()
    {
        var points = Result is Comparison { Groups.Length: 2 } comparison ? comparison.Sensitivity : [];
        return
            from point in points
            where point.Events is not null && Equals(point.At, points[0].At)
            orderby point.Quantity != Quantity.CureDifference
            group point by point.Quantity into each
            let least = each.MinBy(point => point.Events)!
            let of = least.Quantity == Quantity.CureDifference ? "shares" : "mean times"
            let change = least.HigherBefore is null ? "become" : "no longer be"
            select $"The difference in the {of} would {change} significant if "
                + $"{Count((long)Math.Ceiling(least.Events ?? 0), "more subject")} in {Named(least.Group)} had a late "
                + "event.";
    }
}
