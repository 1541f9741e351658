using System.Globalization;

namespace MstInterop.Tables.Cells;

/// <summary>What a typed file declares a cell to be. Every reader fills this one model.</summary>
/// <param name="Text">How the cell reads as a label, and in a message.</param>
internal abstract record Value(string Text)
{
    /// <summary>Its other name, by which a user may mean it: a code's label, or a label's code.</summary>
    public virtual string? Alias => null;

    /// <summary>A reader library's object as a value. Null and NaN are missing.</summary>
    public static Value Of(object? value) => value switch
    {
        Value typed => typed,
        null or double.NaN or float.NaN => Blank.Missing,
        string text => new DeclaredText(text.Trim()),
        bool flag => new Level(flag ? "TRUE" : "FALSE"),
        DateTime date => Stamp.Of(date),
        DateOnly date => Stamp.Of(date.ToDateTime(TimeOnly.MinValue)),
        DateTimeOffset instant => Stamp.Of(instant),
        double number => new Amount(number, Words.Exact(number)),

        // A shorter type stands for the digits that it prints as, so 0.1f is 0.1.
        _ when Convert.ToString(value, CultureInfo.InvariantCulture) is { } text =>
            Words.TryParse(text, out var number) ? new Amount(number, text) : new DeclaredText(text),
        _ => Blank.Missing,
    };
}

/// <summary>No value, or one that the file declares missing.</summary>
internal sealed record Blank(string Text) : Value(Text)
{
    public static Blank Missing { get; } = new("NA");

    /// <summary>A spreadsheet's empty cell. A row of these is no row at all.</summary>
    public static Blank Empty { get; } = new("");
}

/// <summary>A number, which no decimal mark can change. It may have a label, in a column where not all do.</summary>
internal sealed record Amount(double Number, string Text, string? Label = null) : Value(Text)
{
    public override string? Alias => Label;
}

/// <summary>
/// A category: a factor's level, or the label of a code. It is never an amount, whatever it looks like.
/// </summary>
internal sealed record Level(string Text, string? Code = null) : Value(Text)
{
    public override string? Alias => Code;
}

/// <summary>Text in a column that the file declares to be text.</summary>
internal sealed record DeclaredText(string Text) : Value(Text);

/// <summary>A date or a time.</summary>
/// <param name="Text">In ISO's form.</param>
/// <param name="Clock">What a calendar and a clock there showed.</param>
/// <param name="Offset">How far that clock was ahead of UTC, if the file has a time zone.</param>
internal sealed record Stamp(string Text, DateTime Clock, TimeSpan? Offset) : Value(Text)
{
    private const string Iso = "yyyy-MM-ddTHH:mm:ss.FFFFFFF";

    public static Stamp Of(DateTime clock) => new(clock.ToString(Iso, CultureInfo.InvariantCulture), clock, null);

    public static Stamp Of(DateTimeOffset instant) =>
        new(instant.ToString(Iso + "zzz", CultureInfo.InvariantCulture), instant.DateTime, instant.Offset);
}

/// <summary>A cell whose value cannot be had. It is refused if it is used.</summary>
/// <param name="Reason">Follows the cell's place in a sentence, such as "is a formula without a result."</param>
/// <param name="Remedy">What to do.</param>
internal sealed record Unreadable(string Reason, string? Remedy = null) : Value("?")
{
    public MstException Refuse(Place place, string column) =>
        Refusal.OfData($"The cell in {place}, column {Words.Quote(column)}, {Reason}", Remedy);
}
