using System.Data.Common;
using System.Globalization;

namespace MstInterop;

public sealed partial class SurvivalData
{
    /// <summary>Makes data from any records, which are enumerated once.</summary>
    /// <typeparam name="T">The type of a record.</typeparam>
    /// <param name="records">One for each subject.</param>
    /// <param name="time">Selects the time of event or censoring.</param>
    /// <param name="isEvent">Selects true for an event and false for a censoring.</param>
    /// <param name="group">Selects the group's label, or null for one group.</param>
    /// <param name="covariates">
    /// Names and selectors. Numbers and booleans are numeric; strings, characters and enumerations make factors.
    /// </param>
    /// <exception cref="MstException">A value is null, NaN or out of range.</exception>
    public static SurvivalData FromRecords<T>(
        IEnumerable<T> records,
        Func<T, double> time,
        Func<T, bool> isEvent,
        Func<T, string>? group = null,
        params (string Name, Func<T, object?> Select)[] covariates)
    {
        var rows = records.ToArray();
        var data = Create([.. rows.Select(time)], [.. rows.Select(isEvent)]);
        data = group is null ? data : data.WithGroups([.. rows.Select(group)]);
        foreach (var (name, select) in covariates)
        {
            object?[] values = [.. rows.Select(select)];
            double Number(object? value, int row) =>
                value is null or DBNull && !data.Events[row] ? double.NaN : AsNumber(value, row, name);
            data = Array.Find(values, value => value is not (null or DBNull)) is string or char or Enum
                ? data.WithFactor(name, [.. values.Select((value, row) => AsLabel(value, row, name))])
                : data.WithCovariate(name, [.. values.Select(Number)]);
        }

        return data;
    }

    /// <summary>Makes data from the remaining rows of a query. The reader is left open.</summary>
    /// <param name="reader">The query's result.</param>
    /// <param name="time">The column of times.</param>
    /// <param name="isEvent">The column of event flags: booleans, or 1 for an event and 0 for a censoring.</param>
    /// <param name="group">The column of group labels, or null for one group.</param>
    /// <param name="covariates">The columns of covariates. Text columns make factors.</param>
    /// <exception cref="MstException">A column is unknown, or a value is NULL or out of range.</exception>
    public static SurvivalData FromReader(
        DbDataReader reader,
        string time,
        string isEvent,
        string? group = null,
        params string[] covariates)
    {
        string[] names = [.. Enumerable.Range(0, reader.FieldCount).Select(reader.GetName)];
        Func<Record, T> Column<T>(string name, Func<object, int, string, T> convert)
        {
            var place = Labels.Find(names, name);
            Refusal.Require(
                place >= 0,
                $"There is no column {Words.Quote(name)}.{Spelling.Hint(name, names)} The columns are "
                    + $"{Words.QuotedList(names)}.");
            return record => convert(record.Cells[place], record.Row, name);
        }

        return FromRecords(
            Records(reader),
            Column(time, AsNumber),
            Column(isEvent, AsFlag),
            group is null ? null : Column(group, AsLabel),
            [.. covariates.Select(name => (name, Column<object?>(name, (cell, _, _) => cell)))]);
    }

    private static IEnumerable<Record> Records(DbDataReader reader)
    {
        for (var row = 0; reader.Read(); row++)
        {
            var cells = new object[reader.FieldCount];
            reader.GetValues(cells);
            yield return new(row, cells);
        }
    }

    private static string AsLabel(object? value, int row, string column) => value is null or DBNull
        ? throw MissingCell(row, column)
        : Convert.ToString(value, CultureInfo.InvariantCulture) ?? "";

    private static double AsNumber(object? value, int row, string column) =>
        value is IConvertible number and not Enum
        && number.GetTypeCode() is TypeCode.Boolean or (>= TypeCode.SByte and <= TypeCode.Decimal)
            ? number.ToDouble(CultureInfo.InvariantCulture)
            : throw Unusable(value, row, column, "a number");

    private static bool AsFlag(object? value, int row, string column) => AsNumber(value, row, column) switch
    {
        1 => true,
        0 => false,
        _ => throw Unusable(value, row, column, "1 for an event or 0 for a censoring"),
    };

    private static MstException Unusable(object? value, int row, string column, string expected)
    {
        var text = Words.Quote(AsLabel(value, row, column));
        return Refusal.OfData($"Row {row + 1} of {Words.Quote(column)} is {text}, not {expected}.");
    }

    private sealed record Record(int Row, object[] Cells);
}
