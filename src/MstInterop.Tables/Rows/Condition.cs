namespace MstInterop.Tables.Rows;

/// <summary>A condition on rows, as it was written.</summary>
/// <param name="Column">The column's name.</param>
/// <param name="Operator">One of <see cref="Operators"/>.</param>
/// <param name="Value">The rest of the text.</param>
/// <param name="MayBeList">Whether commas in the value may separate several values.</param>
internal sealed record Condition(string Column, string Operator, string Value, bool MayBeList = true)
{
    private static readonly string[] Operators = ["==", "!=", "<>", "<=", ">=", "=", "<", ">"];

    public bool IsNegated => Operator is "!=" or "<>";

    public bool IsOrder => !IsNegated && Operator[0] != '=';

    /// <summary>
    /// The ways to split a condition, the preferred one first. A column's name may hold an operator, as in
    /// "age>65=yes", so the table's names decide.
    /// </summary>
    public static List<Condition> Readings(string text)
    {
        var readings = new List<Condition>();
        var isQuoted = false;
        for (var place = 0; place < text.Length; place++)
        {
            isQuoted ^= text[place] == '"';
            var found = Array.Find(Operators, sign => text.AsSpan(place).StartsWith(sign));
            if (found is not null && !isQuoted && place > 0)
            {
                readings.Add(new(QuotedText.Unquote(text[..place]), found, text[(place + found.Length)..].Trim()));
            }
        }

        Refusal.Require(
            readings.Count > 0,
            $"The condition {Words.Quote(text)} has no operator.",
            "Write {where} as COLUMN=VALUE, or with !=, <, <=, > or >=.");
        return readings;
    }

    /// <summary>The reading whose column the table has. Of several, that with the longest name wins.</summary>
    public static Condition In(Header header, string text)
    {
        var readings = Readings(text);
        return readings.FindLast(reading => header.Has(reading.Column)) ?? readings[0];
    }

    public override string ToString() =>
        $"{(Column.AsSpan().ContainsAny('=', '"') ? Words.InQuotes(Column) : Column)}{Operator}{Value}";
}
