namespace MstInterop.SelfTesting;

/// <summary>An analysis of the invented trial, whose numbers were recorded from R under this name.</summary>
/// <param name="Name">What it covers.</param>
/// <param name="Options">Their type chooses the analysis.</param>
/// <param name="Arms">The letters of the arms that it reads.</param>
internal sealed record RecordedCase(string Name, AnalysisOptions Options, string Arms = "ab")
{
    public SurvivalData Data => InventedTrial.Of(Arms);

    public AnalysisResult Run(CancellationToken cancellation = default) =>
        Verifier.Rerun(Options, Data, progress: null, cancellation);
}
