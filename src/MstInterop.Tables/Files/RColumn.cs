using MstInterop.R;
using MstInterop.Tables.Cells;

namespace MstInterop.Tables.Files;

/// <summary>A column as read_columns.R describes it, as typed values.</summary>
internal sealed class RColumn
{
    private readonly string? kind;
    private readonly RValue values;
    private readonly ImmutableArray<double?> offsets;

    /// <summary>What each labelled code stands for, by its text.</summary>
    private readonly Dictionary<string, Value> labelled = [];

    public RColumn(RList column)
    {
        kind = column.Vector<string?>("kind")[0];
        values = column["values"];
        offsets = column.Vector<double?>("offsets");
        if (column.Vector<bool?>("has_missing_codes") is [true])
        {
            Rules.Add(ReadingRules.MissingCodes);
        }

        if (column.Vector<string?>("labels") is [_, ..] labels)
        {
            Label(column["label_codes"], labels);
        }
    }

    public List<ReadingRule> Rules { get; } = [];

    public object? Cell(int row) => (kind, Element(values, row)) switch
    {
        ("integer64", _) => new Unreadable("is a 64-bit integer of the package bit64.", "Convert it with as.numeric."),
        ("other", _) => new Unreadable("is not part of a plain vector."),
        ("factor", string level) => new Level(level.Trim()),
        ("date" or "instant", double seconds) => StampOf(seconds, offsets.ElementAtOrDefault(row)),
        (_, { } code) when labelled.Count > 0 => labelled.GetValueOrDefault(Value.Of(code).Text) ?? code,
        (_, var plain) => plain,
    };

    private static object? Element(RValue vector, int row) => vector switch
    {
        RVector<double?> numbers => numbers.Values[row],
        RVector<int?> integers => integers.Values[row],
        RVector<bool?> flags => flags.Values[row],
        RVector<string?> texts => texts.Values[row],
        _ => null,
    };

    private static Value StampOf(double seconds, double? offset)
    {
        const double Year1 = -62135596800;
        const double Year9999 = 253370764800;
        if (seconds is not (> Year1 + 86400 and < Year9999))
        {
            return double.IsNaN(seconds) ? Blank.Missing : new Unreadable("is a date outside the years 1 to 9999.");
        }

        var stamp = Stamp.Of(DateTime.UnixEpoch.AddSeconds(seconds));
        return offset is { } ahead
            ? stamp with
            {
                Text = FormattableString.Invariant($"{stamp.Text} UTC{ahead / 3600:+0.##;-0.##;}"),
                Offset = TimeSpan.FromSeconds(ahead),
            }
            : stamp;
    }

    /// <summary>Where every code has a label, the column holds categories. Otherwise it holds amounts.</summary>
    private void Label(RValue codes, ImmutableArray<string?> labels)
    {
        var present = Enumerable.Range(0, values.Length)
            .Select(row => Element(values, row))
            .Distinct()
            .Select(Value.Of)
            .Where(value => value is not Blank && !MissingValues.IsClassicMark(value.Text))
            .Select(value => value.Text)
            .ToHashSet();
        var used = labels
            .Select((label, place) => (Code: Value.Of(Element(codes, place)), Label: label?.Trim() ?? ""))
            .Where(pair => present.Contains(pair.Code.Text) && pair.Label.Length > 0)
            .DistinctBy(pair => pair.Code.Text)
            .ToList();
        var sharing = used.CountBy(pair => pair.Label).ToDictionary();
        foreach (var (code, label) in used)
        {
            if (used.Count < present.Count)
            {
                labelled[code.Text] = code is Amount amount ? amount with { Label = label } : code;
            }
            else if (sharing[label] > 1 && !MissingValues.IsMark(label))
            {
                labelled[code.Text] = new Level($"{label} ({code.Text})", code.Text);
                Rules.Add(ReadingRules.SharedLabels);
            }
            else
            {
                labelled[code.Text] = new Level(label, code.Text);
            }
        }
    }
}
