namespace MstInterop;

/// <summary>
/// A rule of the reader that changed what a file's cells say, such as a declared missing code. A stored result that
/// lacks it was read without it, which <see cref="Verification.Corrections"/> reports.
/// </summary>
/// <param name="Code">A stable name, such as <c>missing_codes</c>.</param>
/// <param name="Description">The rule, as a sentence.</param>
public sealed record ReadingRule(string Code, string Description);
