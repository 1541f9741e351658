using System.Text.Json.Nodes;

namespace MstInterop.Storage;

/// <summary>
/// The other way from <see cref="ResultWriter"/>. A field that earlier releases did not write is optional.
/// </summary>
internal static class ResultReader
{
    public static AnalysisResult Read(JsonObject root) => root.OptionalText("command") switch
    {
        "compare" => ReadComparison(root),
        "fit" => ReadModel(root),
        _ => throw new FormatException("it is not a result of compare or fit"),
    };

    public static Comparison ReadComparison(JsonObject root)
    {
        root.NeedCommand("compare");
        var comparison = new Comparison
        {
            Options = StoredSettings.ReadCompare(root.Need("settings")),
            Contrasts = root.List("contrasts", ContrastOf),
            BreakEvens = root.List("break_even", BreakEvenOf),
        };
        return WithShared(comparison, root, groups: 2, models: comparison.Options.IsAdjusted ? 2 : 0);
    }

    public static CureModel ReadModel(JsonObject root)
    {
        root.NeedCommand("fit");
        var model = new CureModel { Options = StoredSettings.ReadShared(root.Need("settings"), new FitOptions()) };
        return WithShared(model, root, groups: 1, models: 1);
    }

    private static T WithShared<T>(T result, JsonObject root, int groups, int models)
        where T : AnalysisResult
    {
        var read = result with
        {
            Version = root.Text("version"),
            Source = SourceOf(root, result.Settings),
            Groups = root.List("groups", GroupOf),
            Models = root.List("models", model => ModelOf(model, root)),
            Warnings = root.Warnings(),
        };
        return read.Groups.Length == groups && read.Models.Length == models
            ? read
            : throw new FormatException("a group or a model is missing, or repeated");
    }

    /// <summary>Data that were not read from a file have no hash.</summary>
    private static DataSource? SourceOf(JsonObject root, AnalysisOptions options)
    {
        var input = root.Need("input");
        return input.OptionalText("sha256") is not { } hash ? null : new()
        {
            RowsRead = input.Integer("rows_read"),
            Sha256 = hash,
            Sheet = input.OptionalText("sheet"),
            Rules = input.List("rules", rule => new ReadingRule(rule.Text("code"), rule.Text("description"))),
            EventCoding = input.OptionalText("event_coding") ?? "",
            Settings = StoredSettings.OfReader(root.Need("settings"), options),
        };
    }

    private static Estimate EstimateOf(JsonNode row) => new()
    {
        Value = row.OptionalNumber("estimate"),
        StandardError = row.OptionalNumber("std_error"),
        Lower = row.OptionalNumber("conf_low"),
        Upper = row.OptionalNumber("conf_high"),
    };

    private static GroupSummary GroupOf(JsonNode row)
    {
        var checks = row.Need("diagnostics");
        return new()
        {
            Label = row.Text("label"),
            Count = row.Integer("n"),
            Events = row.Integer("events"),
            Cure = EstimateOf(row.Need("cure")),
            Mst = EstimateOf(row.Need("mst")),
            Diagnostics = new()
            {
                CensoredShare = checks.Number("censored_share"),
                LastEvent = row.Number("last_event"),
                Plateau = row.Integer("plateau"),
                PlateauLength = checks.Number("plateau_length"),
                MallerZhou = checks.Number("maller_zhou"),
                CureWithoutLastEvent = checks.OptionalNumber("cure_without_last_event"),
                MstWithoutLastEvent = checks.OptionalNumber("mst_without_last_event"),
                IsTailSensitive = checks.Text("tail_verdict") != "stable",
            },
            Curve = CurveTables.KaplanMeier.Read(row["curve"]),
        };
    }

    private static Contrast ContrastOf(JsonNode row) => new()
    {
        Quantity = row.Choice<Quantity>("quantity"),
        Method = row.Choice<InferenceMethod>("method"),
        At = row["at"]?.AsProfile(),
        First = row.OptionalNumber("estimate1"),
        Second = row.OptionalNumber("estimate2"),
        Estimate = row.OptionalNumber("estimate"),
        StandardError = row.OptionalNumber("std_error"),
        Statistic = row.OptionalNumber("statistic"),
        PValue = row.OptionalNumber("p_value"),
        Lower = row.OptionalNumber("conf_low"),
        Upper = row.OptionalNumber("conf_high"),
        Resampling = row["resamples"] is null ? null : new()
        {
            Resamples = row.Integer("resamples"),
            Dropped = row.Integer("dropped"),
            Exact = row.Flag("exact"),
            MonteCarloError = row.OptionalNumber("p_value_mc_error"),
        },
    };

    private static BreakEven BreakEvenOf(JsonNode row) => new()
    {
        At = row["at"]?.AsProfile(),
        Ratio = row.OptionalNumber("weight_ratio"),
        Preferred = row.OptionalText("preferred"),
    };

    private static ModelFit ModelOf(JsonNode model, JsonObject root)
    {
        var group = model.Text("group");
        ImmutableArray<T> Own<T>(string table, Func<JsonNode, T> read) =>
            [.. root.List(table, row => row).Where(row => row.Text("group") == group).Select(read)];
        static ImmutableArray<double?> MatrixRow(JsonNode row) =>
            [.. row.AsArray().Select(value => value?.AsNumber("covariance"))];

        return new()
        {
            Group = group,
            Model = model.OptionalText("model") ?? "cox",
            LogLikelihood = model.Number("log_likelihood"),
            IsAtBoundary = model.Flag("at_boundary"),
            Coefficients = Own("coefficients", CoefficientOf),
            Covariance = model.List("covariance", MatrixRow),
            Predictions = Own("predictions", PredictionOf),
            HazardsChecks = Own("proportional_hazards", HazardsCheckOf),
            BootstrapResamples = model.Integer("resamples"),
            BootstrapAtBoundary = model.Integer("resamples_at_boundary"),
            BootstrapDropped = model.Integer("dropped"),
        };
    }

    private static Coefficient CoefficientOf(JsonNode row) => new()
    {
        Part = row.Choice<ModelPart>("part"),
        Term = row.Text("term"),
        Estimate = EstimateOf(row),
        Statistic = row.OptionalNumber("statistic"),
        PValue = row.OptionalNumber("p_value"),
    };

    private static Prediction PredictionOf(JsonNode row) => new()
    {
        At = row.Need("at").AsProfile(),
        Cure = EstimateOf(row.Need("cure")),
        Mst = EstimateOf(row.Need("mst")),
        MeanResidual = row["mean_residual"] is { } residual ? EstimateOf(residual) : null,
        Curve = CurveTables.Predicted.Read(row["curve"]),
    };

    private static HazardsCheck HazardsCheckOf(JsonNode row) => new()
    {
        Term = row.Text("term"),
        Statistic = row.OptionalNumber("statistic"),
        PValue = row.OptionalNumber("p_value"),
        Residuals = CurveTables.Residuals.Read(row["residuals"]),
    };
}
