namespace MstInterop.Tables.Files;

/// <summary>The sizes beyond which a file is refused.</summary>
internal static class FileLimits
{
    public const int Columns = 10_000;
    public const int CellBytes = 1 << 20;
    public const long FileBytes = 2L << 30;
}
