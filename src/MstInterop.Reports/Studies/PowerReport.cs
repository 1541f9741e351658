using System.Text.Json.Nodes;
using MstInterop.Reports.Layout;
using MstInterop.Reports.Plots;
using MstInterop.Studies;
using OxyPlot;
using OxyPlot.Annotations;
using OxyPlot.Axes;
using OxyPlot.Series;
using static MstInterop.Words;

namespace MstInterop.Reports.Studies;

/// <summary>The report of <c>power</c>.</summary>
internal sealed class PowerReport(PowerResult result) : ReportContent
{
    public override Document Document => new(
        $"{(result.Target is { } target ? $"Sizes for a power of {Level(target)}" : "Power")}: {result.Study.Population.Name}",
        [$"{Count(result.Study.Repetitions, "replicate")} at each size; one without a test counts as not rejecting. {StudyReport.Analysis(result.Study.Settings)} Monte Carlo errors are in brackets."],
        [
            new(null, [["Test", "True difference", "Sizes", "Power"], .. result.Answers.Select(point => new[] { Test(point), Number(point.Row.Truth), Sizes(point.Sizes), StudyReport.Share(point.Power) })]),
            new("Power curve", [["Sizes", .. result.Answers.Select(Test)], .. BySize.Select(points => (string[])[Sizes(points[0].Sizes), .. points.Select(point => Percent(point.Power.Value))])]),
        ],
        result.Warnings);

    public override IEnumerable<Figure> Figures
    {
        get
        {
            var model = Chart.New(Chart.Axis(AxisPosition.Bottom, "Subjects in both groups", 0), Chart.ShareAxis("Power"));
            foreach (var (index, answer) in result.Answers.Index())
            {
                var points = BySize.Select(points => new DataPoint(points[index].Sizes!.Value.First + points[index].Sizes!.Value.Second, points[index].Power.Value ?? 0));
                model.Series.Add(new LineSeries { ItemsSource = points.ToList(), Title = Chart.Plain(Test(answer)), Color = Chart.Colour(index), Dashes = Chart.Dashes(index), MarkerType = MarkerType.Circle, MarkerFill = Chart.Colour(index) });
            }

            if (result.Target is { } target)
            {
                model.Annotations.Add(Chart.Rule(LineAnnotationType.Horizontal, target, OxyColors.Gray, LineStyle.Dash));
            }

            return [Chart.Export("power", "The simulated power of each test against the size of the study.", model)];
        }
    }

    private IEnumerable<PowerPoint[]> BySize => result.Curve.Chunk(result.Answers.Length);

    public override JsonObject Tree()
    {
        var root = Root("power");
        (root["settings"], root["target_power"]) = (result.Study.Settings, result.Target);
        (root["results"], root["curve"], root["warnings"]) = (Json.Array(result.Answers, Row), Json.Array(result.Curve, Row), Json.Of(result.Warnings));
        return root;
    }

    public override string Csv() => CsvLayout.OfResults(Tree(), "results");

    public override IEnumerable<(string Name, string Content)> PlotFiles() =>
        [.. base.PlotFiles(), ("power.csv", CsvLayout.OfObjects([.. Row(result.Answers[0]).Select(field => field.Key)], result.Curve.Select(Row)))];

    private static string Test(PowerPoint point) => $"{StudyReport.Difference(point.Row)}, {Name(point.Row.Method, ' ')}{(point.Row.At is { } at ? $", at {at}" : "")}";

    private static string Sizes((int First, int Second)? sizes) => sizes is var (first, second) ? $"{Count(first)} + {Count(second)}" : "not reached";

    private static JsonObject Row(PowerPoint point)
    {
        var row = StudyReport.Key(point.Row);
        (row["n1"], row["n2"], row["power"], row["power_mc_error"]) = (point.Sizes?.First, point.Sizes?.Second, point.Power.Value, point.Power.Error);
        return row;
    }
}
