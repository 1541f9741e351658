namespace MstInterop;

/// <summary>The sizes beyond which input is refused.</summary>
internal static class Limits
{
    public const int Rows = 20_000_000;
    public const int Columns = 10_000;
    public const int CellBytes = 1 << 20;
    public const long FileBytes = 2L << 30;
    public const int Terms = 100;
    public const int Resamples = 10_000_000;

    /// <summary>Squares of larger numbers could overflow.</summary>
    public const double Magnitude = 1e100;
}
