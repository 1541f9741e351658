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
        "models" => ReadSurvey(root),
        _ => throw new FormatException("it is not a result of compare or fit, or of models"),
    };

    public static Comparison ReadComparison(JsonObject root)
    {
        root.NeedCommand("compare");
        var comparison = new Comparison
        {
            Options = SettingValues.Read(root.Need("settings"), new CompareOptions()),
            Contrasts = root.List("contrasts", ContrastOf),
            BreakEvens = root.List("break_even", BreakEvenOf),
            Sensitivity = root.List("sensitivity", TippingPointOf),
            LogRank = root["log_rank"] is { } test
                ? new(test.Number("statistic"), test.Integer("df"), test.Number("p_value"))
                : null,
            GlobalTests = root.List("global_tests", GlobalTestOf),
            Balance = root.List(
                "balance",
                row => new TermBalance(row.Text("term"), row.Number("before"), row.Number("after"))),
        };
        var groups = comparison.Options.NamedGroups.Length;
        return WithShared(comparison, root, groups, models: comparison.Options.UsesModel ? groups : 0);
    }

    public static CureModel ReadModel(JsonObject root)
    {
        root.NeedCommand("fit");
        var model = new CureModel { Options = SettingValues.Read(root.Need("settings"), new FitOptions()) };
        return WithShared(model, root, groups: 1, models: 1);
    }

    public static ModelSurvey ReadSurvey(JsonObject root)
    {
        root.NeedCommand("models");
        var survey = new ModelSurvey
        {
            Options = SettingValues.Read(root.Need("settings"), new SurveyOptions()),
        };
        survey = WithShared(survey, root, groups: null, models: null);
        var isWhole = survey.Groups.All(group => !survey.Ranked(group.Label).IsEmpty)
            && survey.Models.All(model => model.Predictions.Length == 1);
        return isWhole ? survey : throw new FormatException("a model or a prediction is missing");
    }

    /// <summary>A count that is null may be any.</summary>
    private static T WithShared<T>(T result, JsonObject root, int? groups, int? models)
        where T : AnalysisResult
    {
        var read = result with
        {
            Version = root.Text("version"),
            Commit = root.OptionalText("commit"),
            StoredText = Json.Text(root, indented: false),
            Source = SourceOf(root, result.Settings),
            Groups = root.List("groups", row => GroupOf(row, result.Settings)),
            Models = root.List("models", model => ModelOf(model, root)),
            Variables = root.List("variables", VariableOf),
            CovariateCurves = root.List("covariate_curves", CovariateCurveOf),
            Warnings = root.Warnings(),
        };
        return
            read.Groups.Length == (groups ?? read.Groups.Length) && read.Models.Length == (models ?? read.Models.Length)
            ? Estimands.Label(read)
            : throw new FormatException("a group or a model is missing, or repeated");
    }

    /// <summary>Data that were not read from a file have no hash.</summary>
    private static DataSource? SourceOf(JsonObject root, AnalysisOptions options)
    {
        var input = root.Need("input");
        return input.OptionalText("sha256") is not { } hash ? null : new()
        {
            File = input.OptionalText("file"),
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
        IsInfinite = row.Flag("infinite"),
    };

    private static GroupSummary GroupOf(JsonNode row, AnalysisOptions options)
    {
        var checks = row.Need("diagnostics");
        var at =
            checks["tail_profile"] is null ? null : options.At.ElementAtOrDefault(checks.Integer("tail_profile") - 1);
        return new()
        {
            Label = row.Text("label"),
            Count = row.Integer("n"),
            Events = row.Integer("events"),
            CompetingEvents = row.OptionalInteger("competing_events"),
            Clusters = row.OptionalInteger("clusters"),
            EventShare = row["event_share"] is { } share ? EstimateOf(share) : null,
            MedianTime = row.OptionalNumber("median_uncured"),
            EffectiveSize = row.OptionalNumber("effective_n"),
            Cure = EstimateOf(row.Need("cure")),
            Mst = EstimateOf(row.Need("mst")),
            SmallSampleMst = row["mst_small_sample"] is { } wider ? EstimateOf(wider) : null,
            Diagnostics = new()
            {
                CensoredShare = checks.Number("censored_share"),
                LastEvent = row.Number("last_event"),
                Plateau = row.Integer("plateau"),
                PlateauLength = checks.Number("plateau_length"),
                MallerZhou = checks.Number("maller_zhou"),
                MedianFollowUp = checks.OptionalNumber("median_follow_up"),
                FollowUp = checks["follow_up"] is null ? null : checks.Choice<FollowUpSupport>("follow_up"),
                FollowUpModel = checks.OptionalText("follow_up_model"),
                RemainingUncured = checks.OptionalNumber("remaining_uncured"),
                Tail = checks.OptionalNumber("tail_estimate") is { } estimate
                    ? new(estimate, checks.OptionalNumber("tail_without_last_event"), at)
                    : null,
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
        AdjustedPValue = row.OptionalNumber("p_adjusted"),
        DegreesOfFreedom = row.OptionalInteger("df"),
        IsStandardized = row.Flag("standardized"),
        Group1 = row.OptionalText("group1"),
        Group2 = row.OptionalText("group2"),
        Resampling = ResamplingOf(row),
    };

    private static GlobalTest GlobalTestOf(JsonNode row) => new()
    {
        Quantity = row.Choice<Quantity>("quantity"),
        Method = row.Choice<InferenceMethod>("method"),
        At = row["at"]?.AsProfile(),
        Statistic = row.OptionalNumber("statistic"),
        DegreesOfFreedom = row.Integer("df"),
        PValue = row.OptionalNumber("p_value"),
        Resampling = ResamplingOf(row),
    };

    private static Resampling? ResamplingOf(JsonNode row) => row["resamples"] is null ? null : new()
    {
        Resamples = row.Integer("resamples"),
        Dropped = row.Integer("dropped"),
        Exact = row.Flag("exact"),
        MonteCarloError = row.OptionalNumber("p_value_mc_error"),
    };

    private static TippingPoint TippingPointOf(JsonNode row) => new()
    {
        Quantity = row.Choice<Quantity>("quantity"),
        Group = row.Text("group"),
        At = row["at"]?.AsProfile(),
        Group1 = row.OptionalText("group1"),
        Group2 = row.OptionalText("group2"),
        LateTime = row.Number("late_time"),
        Share = row.OptionalNumber("share"),
        Events = row.OptionalNumber("events"),
        HigherBefore = row.OptionalText("higher_before"),
        HigherAfter = row.OptionalText("higher_after"),
    };

    private static BreakEven BreakEvenOf(JsonNode row) => new()
    {
        At = row["at"]?.AsProfile(),
        Group1 = row.OptionalText("group1"),
        Group2 = row.OptionalText("group2"),
        Ratio = row.OptionalNumber("weight_ratio"),
        Preferred = row.OptionalText("preferred"),
    };

    private static ModelFit ModelOf(JsonNode model, JsonObject root)
    {
        var group = model.Text("group");
        var name = model.OptionalText("model") ?? "cox";
        var hasCure = model["has_cure"] is null || model.Flag("has_cure");
        bool IsOwn(JsonNode row) => row.Text("group") == group
            && (row["has_cure"] is null || (row.Text("model") == name && row.Flag("has_cure") == hasCure));
        ImmutableArray<T> Own<T>(string table, Func<JsonNode, T> read) =>
            [.. root.List(table, row => row).Where(IsOwn).Select(read)];
        static ImmutableArray<double?> MatrixRow(JsonNode row) =>
            [.. row.AsArray().Select(value => value?.AsNumber("covariance"))];

        return new()
        {
            Group = group,
            Model = name,
            HasCure = hasCure,
            Bic = model.OptionalNumber("bic"),
            LogLikelihood = model.OptionalNumber("log_likelihood") ?? 0,
            HasLikelihood = model["log_likelihood"] is not null,
            IsAtBoundary = model.Flag("at_boundary"),
            Coefficients = Own("coefficients", CoefficientOf),
            Covariance = model.List("covariance", MatrixRow),
            Predictions = Own("predictions", row => PredictionOf(row) with { HasSteps = name == "aft" }),
            LifeYears = model["life_years"] is { } years ? EstimateOf(years) : null,
            LifeCurve = CurveTables.Life.Read(model["life_curve"]),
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
        Scale = row.Text("scale"),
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
        UncuredBeyondFollowUp = row.OptionalNumber("uncured_beyond_follow_up"),
        EffectiveSize = row.OptionalNumber("effective_n"),
        EffectiveEvents = row.OptionalNumber("effective_events"),
        Curve = CurveTables.Predicted.Read(row["curve"]),
    };

    private static ModelVariable VariableOf(JsonNode row) => new()
    {
        Name = row.Text("term"),
        Levels = row.Texts("levels"),
        Least = row.OptionalNumber("least"),
        Most = row.OptionalNumber("most"),
    };

    private static CovariateCurve CovariateCurveOf(JsonNode row) => new()
    {
        Along = new(row.Text("term"), row.Number("bandwidth")),
        Group = row.OptionalText("group"),
        Quantity = row.Text("quantity"),
        Points = CurveTables.Covariate.Read(row["curve"]),
    };

    private static HazardsCheck HazardsCheckOf(JsonNode row) => new()
    {
        Term = row.Text("term"),
        Statistic = row.OptionalNumber("statistic"),
        PValue = row.OptionalNumber("p_value"),
        AdjustedPValue = row.OptionalNumber("p_adjusted"),
        Residuals = CurveTables.Residuals.Read(row["residuals"]),
    };
}
