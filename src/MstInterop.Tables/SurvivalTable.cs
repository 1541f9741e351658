using System.Text;
using MstInterop.R;
using MstInterop.Tables.Files;

namespace MstInterop.Tables;

/// <summary>
/// Reads survival data from delimited text (also gzipped), Excel and Parquet, and through R from .rds, .rda, SAS, Stata
/// and SPSS files. Rows with a missing value in a used column are dropped, and results then carry a warning.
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
            SurvivalData Scan(IEnumerable<Func<RowReader>> readings)
            {
                var (reading, header) = Header.Find(readings, options.Wanted);
                using var rows = reading();
                return new TableScan(rows, header, options).Read(() => hash.GetAwaiter().GetResult(), cancellation);
            }

            switch (file.Format)
            {
                case FileFormat.Excel:
                    return Scan(ExcelRows.Readings(file, options));
                case FileFormat.Parquet:
                    return Scan([() => ParquetRows.Open(file, options)]);
                case not FileFormat.Text:
                    return Scan([RRows.Load(file, options, cancellation)]);
            }

            Refusal.Require(
                options.Sheet is null,
                "The file is text.",
                "Leave out {sheet}, which is for Excel and .rda files.");
            try
            {
                return Scan(DelimitedRows.Readings(file, options.Encoding));
            }
            catch (DecoderFallbackException) when (options.Encoding is null)
            {
                return Scan(DelimitedRows.Readings(file, "windows-1252"));
            }
        }
        catch (Exception error)
            when (error
                    is IOException
                        or UnauthorizedAccessException
                        or InvalidDataException
                        or DecoderFallbackException)
        {
            throw Refusal.OfData($"The file cannot be read: {error.Message}", cause: error);
        }
    }
}
