namespace MstInterop.Tests.Designs;

/// <summary>
/// A base for tests on the example with three made-up columns: a weight w, an entry time and a third arm.
/// </summary>
public abstract class ColonDesigns : Scratch
{
    protected string Table => field ??= Write("designs.csv", string.Join('\n', File.ReadLines(Colon).Select(Extended)));

    private protected Ran Run(string command, string options) =>
        Ran.Mst([command, Table, .. options.Split(' ', StringSplitOptions.RemoveEmptyEntries)]);

    private static string Extended(string line, int row)
    {
        var entry = row > 0 && int.Parse(line.Split(',')[0], null) > 150 ? 50 * (row % 4) : 0;
        return row == 0 ? $"{line},w,entry,arm" : $"{line},{1 + (row % 5)}.5,{entry},{"abc"[row % 3]}";
    }
}
