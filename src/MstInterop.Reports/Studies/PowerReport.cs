using MstInterop.Reports.Layout;
using MstInterop.Reports.Plots;
using MstInterop.Studies;
using OxyPlot;
using OxyPlot.Annotations;
using OxyPlot.Axes;
using OxyPlot.Series;
using static MstInterop.Words;

namespace MstInterop.Reports.Studies;

/// <summary>The report of a power analysis.</summary>
internal sealed class PowerReport(PowerResult result) : Presentation
{
    internal override Document Document
    {
        get
        {
            var question = result.Target is { } target ? $"Sizes for a power of {Level(target)}" : "Power";
            var introduction = $"{Count(result.Settings.Repetitions, "replicate")} at each size; one without a test "
                + $"counts as not rejecting. {StudyReport.Analysis(result.Settings)} Monte Carlo errors are in "
                + "brackets.";
            Section answers = new(
                null,
                [
                    ["Test", "True difference", "Sizes", "Power"],
                    .. result.Answers.Select(AnswerRow),
                ]);
            Section curve = new(
                "Power curve",
                [
                    ["Sizes", .. result.Answers.Select(Test)],
                    .. BySize.Select(CurveRow),
                ]);
            return new($"{question}: {result.Settings.Name}", [introduction], [answers, curve], result.Warnings);
        }
    }

    internal override IEnumerable<Figure> Figures
    {
        get
        {
            var model = Chart.New(
                Chart.Axis(AxisPosition.Bottom, "Subjects in both groups", 0),
                Chart.ShareAxis("Power"));
            foreach (var (index, answer) in result.Answers.Index())
            {
                model.Series.Add(new LineSeries
                {
                    ItemsSource = BySize.Select(points => Plotted(points[index])).ToList(),
                    Title = Chart.Plain(Test(answer)),
                    Color = Chart.Colour(index),
                    Dashes = Chart.Dashes(index),
                    MarkerType = MarkerType.Circle,
                    MarkerFill = Chart.Colour(index),
                });
            }

            if (result.Target is { } target)
            {
                model.Annotations.Add(
                    Chart.Rule(LineAnnotationType.Horizontal, target, OxyColors.Gray, LineStyle.Dash));
            }

            return [Chart.Export("power", "The simulated power of each test against the size of the study.", model)];
        }
    }

    private IEnumerable<PowerPoint[]> BySize => result.Curve.Chunk(result.Answers.Length);

    public override string ToJson() => result.ToJson();

    public override string ToCsv() => CsvLayout.OfResults(Tree(ToJson()), "results");

    public override IEnumerable<(string Name, string Content)> ToPlotFiles()
    {
        var tree = Tree(ToJson());
        string[] columns = [.. tree["results"]![0]!.AsObject().Select(field => field.Key)];
        return [.. base.ToPlotFiles(), ("power.csv", CsvLayout.OfObjects(columns, tree["curve"]!.AsArray()))];
    }

    private static string Test(PowerPoint point) =>
        $"{StudyReport.Difference(point.Contrast)}, {Name(point.Contrast.Method, ' ')}"
        + (point.Contrast.At is { } at ? $", at {at}" : "");

    private static string Sizes(PowerPoint point) =>
        point.Sizes is var (first, second) ? $"{Count(first)} + {Count(second)}" : "not reached";

    private static string Range(PowerPoint point) =>
        point.FirstSizeInterval is var (low, high) ? $" (first {Count(low)} to {Count(high)})" : "";

    private static string[] AnswerRow(PowerPoint point) =>
        [Test(point), Number(point.Contrast.Truth), Sizes(point) + Range(point), StudyReport.Share(point.Power)];

    private static string[] CurveRow(PowerPoint[] points) =>
        [Sizes(points[0]), .. points.Select(point => Percent(point.Power.Value))];

    private static DataPoint Plotted(PowerPoint point) =>
        new((point.Sizes?.First + point.Sizes?.Second) ?? 0, point.Power.Value ?? 0);
}
