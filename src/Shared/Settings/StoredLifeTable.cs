using System.Text.Json.Nodes;

namespace MstInterop;

/// <summary>A life table and the columns that are matched to it, among a result's settings.</summary>
internal static class StoredLifeTable
{
    /// <summary>The rates run by sex, then by year, then by age.</summary>
    public static JsonObject? Write(LifeTable? table) => table is null ? null : new()
    {
        ["file"] = table.Name,
        ["sexes"] = Json.Array(table.Sexes, sex => sex),
        ["first_year"] = table.FirstYear,
        ["last_year"] = table.LastYear,
        ["first_age"] = table.FirstAge,
        ["last_age"] = table.LastAge,
        ["rates"] = Json.Array(table.Rows, row => row.Rate),
    };

    /// <summary>A file's name gives no table, as only a front end can read it.</summary>
    public static LifeTable? Read(JsonNode? stored)
    {
        if (stored is not JsonObject)
        {
            return null;
        }

        var (sexes, rates) = (stored.Texts("sexes"), stored.List("rates", rate => rate.AsNumber("rates")));
        var (firstAge, firstYear) = (stored.Integer("first_age"), stored.OptionalInteger("first_year"));
        var ages = 1L + stored.Integer("last_age") - firstAge;
        var years = (1L + stored.OptionalInteger("last_year") - firstYear) ?? 1;
        if (ages < 1 || years < 1 || (double)ages * years * Math.Max(sexes.Length, 1) != rates.Length)
        {
            throw new FormatException("its life table lacks a rate for some sex, year or age");
        }

        var table = LifeTable.Create(rates.Select((rate, place) => new LifeTableRow(
            firstAge + (int)(place % ages),
            rate,
            sexes.ElementAtOrDefault((int)(place / ages / years)),
            firstYear + (int)(place / ages % years))));
        return table.OrThrow() with { Name = stored.OptionalText("file") };
    }

    /// <summary>Such as <c>age=AGE,male=1</c>, without what is at its default.</summary>
    public static string? Write(LifeTableMatch match)
    {
        (string Role, string? Value)[] all =
            [
            ("age", match.Age), ("sex", match.Sex), ("year", match.Year),
            ("male", match.Male), ("female", match.Female),
        ];
        var given = all.Where((each, place) => each.Value is not null && (place > 2 || each.Value != each.Role));
        var text = string.Join(',', given.Select(each => $"{each.Role}={SettingText.Guarded(each.Value!)}"));
        return text == "" ? null : text;
    }

    public static LifeTableMatch ReadMatch(string? text)
    {
        static LifeTableMatch With(LifeTableMatch match, string item)
        {
            var (role, quoted) = QuotedText.Assignment(item) ?? ("", "");
            var value = QuotedText.Unquote(quoted);
            return (value == "" ? "" : role.ToLowerInvariant()) switch
            {
                "age" => match with { Age = value },
                "sex" => match with { Sex = value },
                "year" => match with { Year = value },
                "male" => match with { Male = value },
                "female" => match with { Female = value },
                _ => throw Refusal.OfOption(
                    $"{Words.Quote(item)} matches nothing to the life table.",
                    "In {match}, give age=COLUMN, sex=COLUMN, year=COLUMN, male=CODE or female=CODE."),
            };
        }

        return text is null ? new() : QuotedText.Split(text, ',').Aggregate(new LifeTableMatch(), With);
    }
}
