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
    /// <param name="covariates">Names and selectors. Numbers and booleans are numeric; strings, characters and enumerations make factors.</param>
    /// <exception cref="MstException">A value is null, NaN or out of range.</exception>
    public static SurvivalData FromRecords<T>(IEnumerable<T> records, Func<T, double> time, Func<T, bool> isEvent, Func<T, string>? group = null, params (string Name, Func<T, object?> Select)[] covariates)
    {
        var rows = records.ToArray();
        var data = Create([.. rows.Select(time)], [.. rows.Select(isEvent)]);
        data = group is null ? data : data.WithGroups([.. rows.Select(group)]);
        foreach (var (name, select) in covariates)
        {
            object?[] values = [.. rows.Select(select)];
            data = values[0] is string or char or Enum
                ? data.WithFactor(name, [.. values.Select((value, row) => AsLabel(value, row, name))])
                : data.WithCovariate(name, [.. values.Select((value, row) => AsNumber(value, row, name))]);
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
    public static SurvivalData FromReader(DbDataReader reader, string time, string isEvent, string? group = null, params string[] covariates)
    {
        string[] names = [.. Enumerable.Range(0, reader.FieldCount).Select(reader.GetName)];
        int Column(string name) => Categories.Find(names, name) is >= 0 and var found
            ? found
            : throw MstException.BadOption($"There is no column {Words.Quote(name)}. The columns are {Words.QuotedList(names)}.");

        var (timeColumn, eventColumn, groupColumn) = (Column(time), Column(isEvent), group is null ? -1 : Column(group));
        var covariateColumns = Array.ConvertAll(covariates, Column);
        var rows = new List<(int Row, object[] Cells)>();
        while (reader.Read())
        {
            var cells = new object[names.Length];
            reader.GetValues(cells);
            rows.Add((rows.Count, cells));
        }

        return FromRecords(
            rows,
            record => AsNumber(record.Cells[timeColumn], record.Row, time),
            record => AsFlag(record.Cells[eventColumn], record.Row, isEvent),
            group is null ? null : record => AsLabel(record.Cells[groupColumn], record.Row, group),
            [.. covariates.Select((name, j) => (name, (Func<(int Row, object[] Cells), object?>)(record => record.Cells[covariateColumns[j]])))]);
    }

    private static string AsLabel(object? value, int row, string column) =>
        value is null or DBNull ? throw Unusable(value, row, column, "a label") : Convert.ToString(value, CultureInfo.InvariantCulture) ?? "";

    private static double AsNumber(object? value, int row, string column) =>
        value is IConvertible number and not Enum && number.GetTypeCode() is TypeCode.Boolean or (>= TypeCode.SByte and <= TypeCode.Decimal)
            ? number.ToDouble(CultureInfo.InvariantCulture)
            : throw Unusable(value, row, column, "a number");

    private static bool AsFlag(object? value, int row, string column) => AsNumber(value, row, column) switch
    {
        1 => true,
        0 => false,
        _ => throw Unusable(value, row, column, "1 for an event or 0 for a censoring"),
    };

    private static MstException Unusable(object? value, int row, string column, string expected) => MstException.BadData(value is null or DBNull
        ? $"Row {row + 1} of {Words.Quote(column)} is missing. Leave the row out."
        : $"Row {row + 1} of {Words.Quote(column)} is {Words.Quote(AsLabel(value, row, column))}, not {expected}.");
}
