using System.IO.Hashing;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using MstInterop.Tables.Cells;

namespace MstInterop.Tables.Rows;

/// <summary>Looks for subjects that have several rows, in a column that identifies them.</summary>
internal sealed class Identifiers(TableColumn column, bool isDeclared)
{
    /// <summary>A column that is only named like some identifier has at most this many rows for each subject.</summary>
    private const int MostRowsEach = 5;

    private static readonly string[] Subjects =
    [
        "usubj", "subj", "subject", "patient", "pat", "pt", "participant", "person", "individual", "case", "record",
        "submitter", "animal", "mouse", "mrn",
    ];

    private static readonly string[] Endings = ["identifier", "id", "number", "num", "no", "nr", "code", "barcode"];

    private static readonly string[] Clusters =
    [
        "site", "centre", "center", "hospital", "clinic", "inst", "country", "region", "arm", "group", "treatment",
        "project", "batch", "stratum", "block", "inv", "investigator", "cage",
    ];

    /// <summary>Hashes take a fraction of the memory that the texts would.</summary>
    private readonly List<ulong> hashes = [];

    public TableColumn Column { get; } = column;

    public static bool IsNamedLikeOne(string name) =>
        NamesSubjects(name)
        || (
            ColumnNames.WordsOf(name) is [.., "id"] or ["id", ..]
            && !ColumnNames.WordsOf(name).Intersect(Clusters).Any());

    /// <summary>The column that the user named, or else all that are named like identifiers and have no role.</summary>
    public static IEnumerable<string> Candidates(IEnumerable<string> unusedNames)
    {
        var names = unusedNames.Where(IsNamedLikeOne).ToList();

        // CDISC's SUBJID is unique only within a study.
        var unique = names.FindAll(name => Labels.Alike(name, "USUBJID"));
        return unique.Count > 0 ? unique : names.OrderByDescending(NamesSubjects);
    }

    public static ulong Hash(ReadOnlySpan<char> text) => XxHash3.HashToUInt64(MemoryMarshal.AsBytes(text));

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Add(in Cell cell)
    {
        if (cell.Value is not Unreadable && !Column.Missing.Include(cell))
        {
            hashes.Add(Hash(cell.Text));
        }
    }

    /// <summary>Refuses repeats in the user's column, and warns of them in another. True if it warned.</summary>
    public bool Report(Findings findings)
    {
        hashes.Sort();
        var repeated = hashes.Where((hash, i) => i > 0 && hash == hashes[i - 1]).ToList();
        var subjects = hashes.Count - repeated.Count;
        var isIdentifier = subjects > 2 && (NamesSubjects(Column.Name) || subjects * MostRowsEach >= hashes.Count);
        if (repeated.Count == 0 || !(isDeclared || isIdentifier))
        {
            return false;
        }

        var example = Column.Cells().First(cell => repeated.BinarySearch(Hash(cell.Text)) >= 0);
        var seen = $"The {Words.Count(hashes.Count, "row")} have only {Words.Count(subjects, "different value")} of "
            + $"{Words.Quote(Column.Name)}; {Words.Quote(example.Text)} is repeated. A subject who is counted twice "
            + "makes standard errors too small.";
        const string Remedy = "Keep one row for each subject, for example with {where}.";
        if (isDeclared)
        {
            throw Refusal.OfData(seen, Remedy);
        }

        findings.Warn(
                "repeated_subjects",
                seen,
                Remedy + " If another column identifies subjects, name it with {id}. If the rows belong together, as "
                    + "two eyes do, name this one with {cluster}.");
        return true;
    }

    private static bool NamesSubjects(string name)
    {
        var words = ColumnNames.WordsOf(name);
        var letters = string.Concat(words);
        return letters is "id" or "pid" or "identifier"
            || Subjects.Any(subject => letters == subject || Endings.Any(ending => letters == subject + ending))
            || (words is [.., var noun, var last] && Subjects.Contains(noun) && Endings.Contains(last));
    }
}
