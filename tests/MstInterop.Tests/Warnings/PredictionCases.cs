namespace MstInterop.Tests.Warnings;

/// <summary>The warnings of predictions. In the example, ages run from 18 to 85, and times up to 3309.</summary>
internal static class PredictionCases
{
    public static IEnumerable<WarningCase> All =>
    [
        new(
            "extrapolation",
            "a new row is outside the data",
            Predict("cox", age: 86),
            Predict("cox", age: 85),
            "In 1 row, 'age' is outside the data's range of 18 to 85. Do not rely on those predictions."),
        new(
            "extrapolation",
            "a time to predict at is beyond the follow-up",
            Predict("weibull", age: 60, "--times 3310"),
            Predict("weibull", age: 60, "--times 3309"),
            "Follow-up ends at 3309. Beyond it the curve is the model's alone. See how other families differ "
                + "(--model)."),
        new(
            "few_nearby",
            "few are near a new row",
            Predict("local", age: 20, "--data ~/input"),
            Predict("local", age: 40, "--data ~/input"),
            "Few subjects or events are near 1 row, so intervals there may be too narrow. See the columns "
                + "effective_n and effective_events."),
        new(
            "undetermined",
            "nobody is near a new row",
            Predict("local", age: 120, "--data ~/input --no-errors"),
            Predict("local", age: 60, "--data ~/input --no-errors"),
            "The fit leaves 'cure', 'mst' undetermined at some rows, as at a boundary or where it has no events. "
                + "Use the other rows."),
    ];

    private static Run Predict(string model, int age, string flags = "") =>
        new($"predict ~/input.json ~/input.csv {flags}")
        {
            Write = path =>
            {
                File.Copy(Needs.Example("colon.csv"), path);
                File.WriteAllText($"{path}.csv", $"age\n{age}\n");
                Ran.Mst(
                    "fit", path, "--covariates=age", $"--model={model}", "--variance=sandwich",
                    $"--output={path}.json");
            },
        };
}
