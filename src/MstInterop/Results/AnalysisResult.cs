using System.Text.Json.Nodes;
using System.Text.Json.Serialization;
using MstInterop.Storage;

namespace MstInterop;

/// <summary>
/// What comparing groups and fitting models all give. Immutable, and safe to share between threads. Results
/// compare by content, apart from what a stored one need not hold: curves, residuals, resampled statistics, the
/// number of threads, the release and the wording of warnings.
/// </summary>
[JsonDerivedType(typeof(Comparison), "compare")]
[JsonDerivedType(typeof(CureModel), "fit")]
[JsonDerivedType(typeof(ModelSurvey), "models")]
public abstract record AnalysisResult : StoredResult
{
    private readonly Contents<GroupSummary> groups;
    private readonly Contents<ModelFit> models;
    private readonly Contents<AnalysisWarning> warnings;
    private readonly Detail<string> version = new(Release.Version);
    private readonly Detail<string?> commit = new(Release.Commit);
    private readonly Detail<string?> storedText;
    private readonly Detail<ImmutableArray<ModelVariable>?> variables;
    private readonly Detail<Lazy<ImmutableArray<CovariateCurve>>?> covariateCurves;

    private protected AnalysisResult()
    {
    }

    /// <summary>The Kaplan-Meier summary of each group.</summary>
    public ImmutableArray<GroupSummary> Groups { get => groups; init => groups = value; }

    /// <summary>Each group's model. Empty for a comparison by Kaplan-Meier.</summary>
    public ImmutableArray<ModelFit> Models { get => models; init => models = value; }

    /// <summary>The columns that the models' terms are made of. Empty in a result of version 0.1.0.</summary>
    public ImmutableArray<ModelVariable> Variables { get => variables.Value ?? []; init => variables = new(value); }

    /// <summary>
    /// Local estimates along a model's numeric covariates, computed on first use. Empty in a result that was stored
    /// without curves.
    /// </summary>
    public ImmutableArray<CovariateCurve> CovariateCurves
    {
        get => covariateCurves.Value?.Value ?? [];
        init => covariateCurves = new(new(value));
    }

    /// <summary>The reasons to distrust the result, and why any part of it is null. Read them first.</summary>
    public ImmutableArray<AnalysisWarning> Warnings { get => warnings; init => warnings = value; }

    /// <summary>The file that the data were read from, if any.</summary>
    public DataSource? Source { get; init; }

    /// <summary>The release that computed it.</summary>
    public string Version { get => version.Value; init => version = new(value); }

    /// <summary>The commit that the release was built from, or null if that is not known.</summary>
    public string? Commit { get => commit.Value; init => commit = new(value); }

    /// <summary>The options used.</summary>
    [JsonIgnore]
    public abstract AnalysisOptions Settings { get; }

    internal Func<ImmutableArray<CovariateCurve>> LazyCovariateCurves { init => covariateCurves = new(new(value)); }

    /// <summary>The JSON that it was read from, which also holds fields that no property keeps.</summary>
    internal string StoredText { init => storedText = new(value); }

    /// <summary>Reads a comparison, a model or a survey that this or any earlier release stored.</summary>
    /// <param name="json">The text of <see cref="ToJson"/>.</param>
    /// <param name="name">Its file's name, for messages.</param>
    /// <exception cref="MstException">It is not such a result, or is incomplete.</exception>
    public static AnalysisResult FromJson(string json, string? name = null) =>
        Json.Read(json, "result", name, ResultReader.Read);

    /// <summary>Every number at full precision, with the settings that rerun it.</summary>
    /// <param name="curves">
    /// Whether to add the Kaplan-Meier curves, the predicted curves and the residuals, if the result has them. A single
    /// model always has its predicted curves.
    /// </param>
    public string ToJson(bool curves = false) => Json.Text(ResultWriter.ToStore(this, curves));

    /// <summary>The same as a tree, to read by field names or to put into other JSON.</summary>
    /// <param name="curves">As for <see cref="ToJson"/>. Null leaves out a single model's predicted curves too.</param>
    public JsonObject ToJsonObject(bool? curves = null) =>
        curves is { } all ? ResultWriter.ToStore(this, all) : ResultWriter.Write(this, false, predictedCurves: false);

    /// <summary>The JSON that it was read from, or its own if it was never stored or has been edited since.</summary>
    internal JsonObject AsStored() =>
        storedText.Value is { } text && JsonNode.Parse(text) is JsonObject root && ResultReader.Read(root) == this
            ? root
            : ResultWriter.ToStore(this, curves: true);

    private protected string Describe(IEnumerable<object> rows) =>
        string.Join('\n', [.. Groups, .. Models, .. rows, .. Warnings.Select(warning => $"Warning, {warning}")]);
}
