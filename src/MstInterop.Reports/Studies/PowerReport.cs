using MstInterop.Reports.Layout;
using MstInterop.Reports.Plots;
using MstInterop.Studies;
using static MstInterop.Words;

namespace MstInterop.Reports.Studies;

/// <summary>The report of a power analysis.</summary>
internal sealed class PowerReport(PowerResult result, ReportOptions options) : Presentation
{
    private readonly StudyAssumptions assumptions = new(result.Settings, result.Version, result.Commit, options)
    {
        HasCovariates = result.Answers.Any(answer => answer.Contrast.At is not null),
    };

    internal override Document Document => Summary with
    {
        Record = [assumptions.Record() with { Command = options.Command }],
    };

    internal override Document Summary
    {
        get
        {
            var question = result.Target is { } target ? $"Sizes for a power of {Level(target)}" : "Power";
            var endpoint = options.Endpoint is null ? "" : $", {options.Endpoint}";
            var primary = result.Answers.Where(answer => Equals(answer.Contrast.At, result.Answers[0].Contrast.At))
                .GroupBy(answer => answer.Contrast.Quantity, (_, answers) => answers.Last());
            return new(
                $"{question}{endpoint}: {result.Settings.Name}",
                [assumptions.OriginLine],
                [Answers(), Curve(), assumptions.Table(result.Assumed)],
                result.Warnings)
            {
                Answer = [.. primary.Select(Sentence)],
            };
        }
    }

    internal override IEnumerable<Figure> Figures => PowerPlots.Of(result, options, Test, assumptions.IsOfPilot);

    public override string ToJson() => result.ToJson();

    public override string ToCsv() => CsvLayout.OfResults(result.ToJsonObject(), "results", assumptions.ToColumns());

    public override IEnumerable<(string Name, string Content)> ToPlotFiles()
    {
        var curve = result.ToJsonObject()["curve"]!.AsArray();
        string[] columns = [.. curve[0]!.AsObject().Select(field => field.Key)];
        return [.. base.ToPlotFiles(), ("power.csv", CsvLayout.OfObjects(columns, curve))];
    }

    private static string Test(PowerPoint point) =>
        $"{StudyReport.Difference(point.Contrast)}, {Name(point.Contrast.Method, ' ')}"
        + (point.Contrast.At is { } at ? $", at {at}" : "");

    private static string[] Sizes(PowerPoint point) =>
        point.Sizes is var (first, second) ? [Count(first), Count(second)] : ["not reached", ""];

    private string Truth(PowerPoint point) => point.Contrast.Quantity == Quantity.CureDifference
        ? $"{Precision.OfShare(null).Of(point.Contrast.Truth)} percentage points"
        : $"{Number(point.Contrast.Truth)} {options.TimeUnit}".TrimEnd();

    private string Sentence(PowerPoint point)
    {
        var quantity = point.Contrast.Quantity == Quantity.CureDifference ? "cure" : "the MST";
        var test =
            $"For a difference in {quantity} of {Truth(point)}{(point.Contrast.At is { } at ? $" at {at}" : "")}, the "
            + $"{Name(point.Contrast.Method, '-')} test";
        return (point.Sizes, point.FirstSizeInterval) switch
        {
            (null, _) => $"{test} reaches that power at no size that was tried.",
            var ((first, second), (low, high)) =>
                $"{test} needs {Count(first)} and {Count(second)} subjects (95% interval for the first: {Count(low)} "
                    + $"to {Count(high)}).",
            var ((first, second), _) =>
                $"{test} has a power of {Percent(point.Power.Value)} with {Count(first)} and {Count(second)} subjects.",
        };
    }

    private Section Answers()
    {
        string[] Limits(PowerPoint point) =>
            point.FirstSizeInterval is var (low, high) ? [Count(low), Count(high)] : ["", ""];
        var isSearch = result.Target is not null;
        string[] Row(PowerPoint point) =>
            [Test(point), .. Sizes(point), .. isSearch ? Limits(point) : [], .. StudyReport.Share(point.Power)];
        string[] limits = isSearch ? ["Lower 95%", "Upper 95%"] : [];
        var use = isSearch ? ", from which the first group's size has its interval" : "";
        return new(
            "Each test",
            [["Test", "Group 1", "Group 2", .. limits, "Power (%)", "±"], .. result.Answers.Select(Row)],
            $"There are {Count(result.Settings.Repetitions, "replicate")} at each size, and one without a test counts "
                + $"as not rejecting. ± is the Monte Carlo error{use}.");
    }

    private Section Curve()
    {
        static string[] Row(PowerPoint[] points) =>
            [.. Sizes(points[0]), .. points.Select(point => StudyReport.Share(point.Power)[0])];
        return new(
            "Power curve (%)",
            [
                ["Group 1", "Group 2", .. result.Answers.Select(Test)],
                .. result.Curve.Chunk(result.Answers.Length).Select(Row),
            ]);
    }
}
