namespace MstInterop;

/// <summary>What comparing two groups and fitting one model both give. Immutable, and safe to share between threads.</summary>
public abstract class AnalysisResult
{
    private protected AnalysisResult()
    {
    }

    /// <summary>The Kaplan-Meier summary of each group.</summary>
    public ImmutableArray<GroupSummary> Groups { get; internal init; } = [];

    /// <summary>Each group's logistic-Cox model. Empty for a comparison without covariates.</summary>
    public ImmutableArray<ModelFit> Models { get; internal init; } = [];

    /// <summary>The reasons to distrust the result, and why any part of it is null. Read them first.</summary>
    public ImmutableArray<AnalysisWarning> Warnings { get; internal init; } = [];

    /// <summary>The file that the data were read from, if any.</summary>
    public DataSource? Source { get; internal init; }

    internal abstract AnalysisOptions Settings { get; }

    private protected string Describe(IEnumerable<object> rows) =>
        string.Join('\n', [.. Groups, .. Models, .. rows, .. Warnings.Select(warning => $"Warning, {warning}")]);
}
