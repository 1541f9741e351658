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
    ) => Read(() => InputFile.At(path, cancellationToken), path, options ?? new(), cancellationToken);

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
    ) => Read(() => InputFile.From(stream, "", cancellationToken), null, options ?? new(), cancellationToken);

    /// <summary>Reads a profile from each row of a file of any format.</summary>
    /// <param name="path">The file. It has a column for every covariate, or else for some and no other column.</param>
    /// <param name="covariates">The model's covariates, as the data have them.</param>
    /// <param name="cancellationToken">Stops the reading.</param>
    /// <exception cref="MstException">The file is unreadable, or lacks a column or a value.</exception>
    /// <exception cref="RException">The format needs R or its haven package, which is missing.</exception>
    public static ImmutableArray<Profile> ReadProfiles(
        string path,
        IReadOnlyList<Covariate> covariates,
        CancellationToken cancellationToken = default)
    {
        var options =
            new TableOptions { Group = null, Covariates = [.. covariates.Select(covariate => covariate.Name)] };
        var table = new TableFile<ImmutableArray<Profile>>(
            options,
            [.. options.Covariates.Select(name => new[] { name })],
            (header, findings) => ProfileScan.Read(header, covariates, findings),
            cancellationToken);
        return With(() => InputFile.At(path, cancellationToken), file => table.Read(file));
    }

    /// <summary>Reads some columns of a table, as the new rows of <see cref="Mst.Predict"/>.</summary>
    /// <param name="path">
    /// The file, of any format. Its other columns are ignored, and a missing value is refused.
    /// </param>
    /// <param name="variables">The columns, such as a result's variables. Those with levels are read as labels.</param>
    /// <param name="cancellationToken">Stops the reading.</param>
    /// <exception cref="MstException">The file is unreadable, or lacks a column or a value.</exception>
    /// <exception cref="RException">The format needs R or its haven package, which is missing.</exception>
    public static ImmutableArray<Covariate> ReadColumns(
        string path,
        IEnumerable<ModelVariable> variables,
        CancellationToken cancellationToken = default)
    {
        var wanted = variables.Select(each => (each.Name, !each.Levels.IsEmpty)).ToList();
        var table = new TableFile<ImmutableArray<Covariate>>(
            new() { Group = null, Covariates = [.. wanted.Select(each => each.Name)] },
            [.. wanted.Select(each => new[] { each.Name })],
            (header, findings) => [.. ProfileScan.Columns(header, wanted, findings).Columns],
            cancellationToken);
        return With(() => InputFile.At(path, cancellationToken), file => table.Read(file));
    }

    /// <summary>
    /// Reads a life table from a file of any format, or from a text file of the Human Mortality Database.
    /// </summary>
    /// <param name="path">
    /// The file. It has the columns <c>age</c>, and <c>rate</c> (per year) or <c>qx</c>, and optionally <c>sex</c> and
    /// <c>year</c>. In place of <c>sex</c> and <c>rate</c>, it may have a column of rates for each sex.
    /// </param>
    /// <param name="cancellationToken">Stops the reading.</param>
    /// <exception cref="MstException">The file is unreadable, or no life table in years.</exception>
    /// <exception cref="RException">The format needs R or its haven package, which is missing.</exception>
    public static LifeTable ReadLifeTable(string path, CancellationToken cancellationToken = default)
    {
        var table = new TableFile<LifeTable>(
            new() { Group = null, Covariates = LifeTableScan.Columns },
            LifeTableScan.Wanted,
            (header, findings) => new LifeTableScan(header, findings).Read(),
            cancellationToken);
        return With(() => InputFile.At(path, cancellationToken), file => table.Read(file)) with { Name = path };
    }

    /// <summary>Takes a first look at a table, and guesses its columns of times, events and groups.</summary>
    /// <param name="path">The file, of any format.</param>
    /// <param name="options">Only its sheet and its encoding count.</param>
    /// <param name="mostRows">The reading stops after so many rows.</param>
    /// <param name="cancellationToken">Stops the reading.</param>
    /// <exception cref="MstException">The file is unreadable.</exception>
    /// <exception cref="RException">The format needs R or its haven package, which is missing.</exception>
    public static TablePreview Preview(
        string path,
        TableOptions? options = null,
        int mostRows = 1000,
        CancellationToken cancellationToken = default)
    {
        var table = new TableFile<TablePreview>(
            new() { Sheet = options?.Sheet, Encoding = options?.Encoding, UsesAll = true },
            [],
            (header, findings) => Previews.PreviewScan.Read(header, findings, mostRows),
            cancellationToken);
        return With(() => InputFile.At(path, cancellationToken), file => table.Read(file));
    }

    private static SurvivalData Read(
        Func<InputFile> open,
        string? name,
        TableOptions options,
        CancellationToken cancellation)
    {
        options.Check();
        return With(open, file =>
        {
            var hash = file.StartHash(cancellation);
            SurvivalData Scan(Header header, Findings findings)
            {
                using var scan = new TableScan(header, options.In(header), findings);
                return scan.Read(name, () => hash.GetAwaiter().GetResult(), cancellation);
            }

            return new TableFile<SurvivalData>(options, options.Wanted, Scan, cancellation).Read(file);
        });
    }

    private static T With<T>(Func<InputFile> open, Func<InputFile, T> read)
    {
        try
        {
            using var file = open();
            return read(file);
        }
        catch (Exception error) when (IsUnreadable(error))
        {
            throw Refusal.OfData($"The file cannot be read: {error.Message}", cause: error);
        }
    }

    private static bool IsUnreadable(Exception error) =>
        error is IOException or UnauthorizedAccessException or InvalidDataException or DecoderFallbackException;
}
