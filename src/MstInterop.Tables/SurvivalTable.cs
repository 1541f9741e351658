using System.Text;
using MstInterop.R;
using MstInterop.Tables.Files;

namespace MstInterop.Tables;

/// <summary>
/// Reads survival data from delimited text, Excel and Parquet, and through R from .rds, .rda, SAS, Stata and SPSS
/// files, also zipped. Rows with a missing value in a used column are dropped, and results then carry a warning.
/// </summary>
public static class SurvivalTable
{
    /// <summary>Reads a file.</summary>
    /// <param name="path">The file.</param>
    /// <param name="options">
    /// The columns and rows to read. Null reads <c>time</c>, <c>status</c> and <c>group</c>.
    /// </param>
    /// <param name="cancellationToken">Stops the reading.</param>
    /// <exception cref="MstException">The file is unreadable, malformed, ambiguous or past a limit.</exception>
    /// <exception cref="RException">The format needs R or its haven package, which is missing.</exception>
    public static SurvivalData Read(
        string path,
        TableOptions? options = null,
        CancellationToken cancellationToken = default
    ) => Read(() => InputFile.At(path, cancellationToken), options ?? new(), cancellationToken);

    /// <summary>Reads a stream to its end, by way of a temporary file. The stream is left open.</summary>
    /// <param name="stream">A file's bytes.</param>
    /// <param name="options">
    /// The columns and rows to read. Null reads <c>time</c>, <c>status</c> and <c>group</c>.
    /// </param>
    /// <param name="cancellationToken">Stops the reading.</param>
    /// <exception cref="MstException">The content is unreadable, malformed, ambiguous or past a limit.</exception>
    /// <exception cref="RException">The format needs R or its haven package, which is missing.</exception>
    public static SurvivalData ReadStream(
        Stream stream,
        TableOptions? options = null,
        CancellationToken cancellationToken = default
    ) => Read(() => InputFile.From(stream, "", cancellationToken), options ?? new(), cancellationToken);

    private static SurvivalData Read(Func<InputFile> open, TableOptions options, CancellationToken cancellation)
    {
        options.Check();
        try
        {
            using var file = open();
            var hash = Task.Run(file.Sha256, cancellation);
            return new TableFile(options, () => hash.GetAwaiter().GetResult(), cancellation).Read(file);
        }
        catch (Exception error) when (IsUnreadable(error))
        {
            throw Refusal.OfData($"The file cannot be read: {error.Message}", cause: error);
        }
    }

    private static bool IsUnreadable(Exception error) =>
        error is IOException or UnauthorizedAccessException or InvalidDataException or DecoderFallbackException;
}
