namespace MstInterop.Cli;

/// <summary>Holds a file's name to what is written in it.</summary>
internal static class Extensions
{
    private const string Archive = "an archive";
    private const string OpenCsv = "Write a .csv file, and open it there.";
    private const string PrintPage = "Write --report FILE.html, and print or convert that page from a browser.";
    private const string UsePlots = "--plots DIR writes the plots as SVG, which a drawing program converts.";

    /// <summary>Formats that mst never writes, and in which a program cannot open what it does write.</summary>
    private static readonly (string Extensions, string Promise, string Remedy)[] Foreign =
    [
        ("xlsx xlsm xlsb xls ods numbers", "a spreadsheet", OpenCsv),
        ("parquet pq feather arrow ipc orc avro h5 hdf5 sqlite db duckdb", "a binary table", OpenCsv),
        ("sav zsav por dta sas7bdat xpt mat pkl pickle npy npz", "a statistics program's own file", OpenCsv),
        ("rds rda rdata qs fst", "R's binary data", "Write a .csv or .json file, and read that in R."),
        ("pdf docx doc odt rtf pages pptx ppt odp epub xps", "a document", PrintPage),
        ("png jpg jpeg gif tif tiff bmp webp eps ps emf wmf svg svgz", "a picture", UsePlots),
        ("gz gzip tgz bz2 xz zst lz4 zip 7z rar tar", Archive, "Write the plain file, and compress it after."),
    ];

    /// <summary>Kinds of text, which can be read whatever the name says.</summary>
    private static readonly (string Extensions, string Promise)[] Textual =
    [
        ("json", "JSON"),
        ("csv", "CSV"),
        ("html htm xhtml", "HTML"),
        ("r", "R code"),
        ("tsv tab", "tab-separated text"),
        ("jsonl ndjson", "JSON lines"),
        ("yaml yml", "YAML"),
        ("xml", "XML"),
        ("tex", "LaTeX"),
        ("rmd qmd ipynb", "a notebook"),
        ("py sas do sps jl", "code in another language"),
    ];

    /// <summary>Refuses a name that promises another format, or warns where the file is of use all the same.</summary>
    /// <param name="option">The option that gave the name.</param>
    /// <param name="name">The file's name.</param>
    /// <param name="content">What is written: text, JSON, CSV, HTML or R code.</param>
    /// <param name="isChosen">Whether the user asked for that content by another option.</param>
    public static AnalysisWarning? Check(string option, string name, string content, bool isChosen)
    {
        var foreign = Array.Find(Foreign, format => Lists(format.Extensions, name));
        var promise = foreign.Promise ?? Array.Find(Textual, format => Lists(format.Extensions, name)).Promise;
        if (promise is null || promise == content)
        {
            return null;
        }

        var seen = $"{option} writes {content} here, but the name '{Words.Printable(name)}' promises {promise}.";
        var rename = $"End the name in {Usual(content)}.";

        // Only mst reads a checkpoint, and its readers find a table's separator by themselves.
        var isUsable = option == "--checkpoint"
            || (foreign.Promise is null && (isChosen || (content, promise) is ("CSV", "tab-separated text")));
        var remedy = (option, promise) switch
        {
            (_, Archive) => foreign.Remedy,
            ("--output", "HTML") => "--report FILE.html writes a page.",
            ("--report", "JSON" or "CSV") => $"{rename} --output writes {promise}.",
            ("--output" or "--report", _) when foreign.Remedy is not null && !(isChosen && content == "JSON") =>
                option == "--report" && foreign.Remedy == OpenCsv ? $"{rename} --output writes CSV." : foreign.Remedy,
            ("--output", _) when !isChosen => "End the name in .txt, .json or .csv.",
            _ => rename,
        };
        return isUsable ? new("misleading_name", seen, rename) : throw Refusal.OfOption($"{seen} {remedy}");
    }

    /// <summary>Refuses to make a folder whose name promises a file.</summary>
    public static void CheckPlotFolder(string name) => Refusal.Require(
        !Lists("html htm", name) && !Array.Exists(Foreign, format => Lists(format.Extensions, name)),
        $"--plots writes a folder of SVG and CSV files, but the name '{Words.Printable(name)}' promises one file. "
        + "Name a folder, and convert its SVG files, or write one page with --report FILE.html.");

    private static bool Lists(string extensions, string name) =>
        extensions.Split(' ').Contains(Path.GetExtension(name).TrimStart('.'), StringComparer.OrdinalIgnoreCase);

    private static string Usual(string content) => content switch
    {
        "text" => ".txt",
        "R code" => ".R",
        _ => $".{content.ToLowerInvariant()}",
    };
}
