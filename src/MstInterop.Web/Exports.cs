using System.Runtime.InteropServices.JavaScript;
using System.Runtime.Versioning;
using System.Text.Json.Nodes;
using MstInterop.Tables;

[assembly: SupportedOSPlatform("browser")]

namespace MstInterop.Web;

/// <summary>What worker.js calls. Each answer is JSON, with an <c>error</c> if the input was refused.</summary>
internal static partial class Exports
{
    private const int MostRows = 200_000;

    private static Outcome? last;

    /// <summary>The settings, for the form to be made from.</summary>
    [JSExport]
    public static string Describe() => Json.Text(Fields.Describe(), indented: false);

    [JSExport]
    public static string Example() => typeof(Exports).Assembly.ReadText("colon.csv");

    /// <summary>Keeps a file in the runtime's own memory, where the readers find it by its name.</summary>
    [JSExport]
    public static void Put(string name, byte[] content) => File.WriteAllBytes(Path.GetFileName(name), content);

    [JSExport]
    public static string Preview(string request) => Answer(request, typed =>
    {
        var preview = SurvivalTable.Preview(typed.File, TableSettings.Read(typed.Settings), MostRows);
        Refusal.Require(
            preview.Rows <= MostRows,
            $"The table has over {Words.Count(MostRows, "row")}, which is too many for this page. The command takes "
                + $"it: mst compare {Words.ForShell(typed.File, typed.IsWindows)}");
        return Fields.Describe(preview);
    });

    [JSExport]
    public static string Analyse(
        string request, [JSMarshalAs<JSType.Function<JSType.Number>>] Action<double> progress) =>
        Answer(request, typed => (last = new(typed, new Reporter(progress))).Describe());

    /// <summary>The last result as <c>json</c>, <c>csv</c>, or a zip file of its figures.</summary>
    [JSExport]
    public static byte[] Export(string kind) => last!.Export(kind);

    private static void Main()
    {
        Directory.CreateDirectory("/files");
        Environment.CurrentDirectory = "/files";
    }

    private static string Answer(string request, Func<Request, JsonObject> work)
    {
        var typed = new Request(JsonNode.Parse(request)!);
        try
        {
            return Json.Text(work(typed), indented: false);
        }
        catch (MstException error)
        {
            var message = error.Failure.WordedBy(Fields.Naming);
            return Json.Text(new JsonObject { ["error"] = message, ["field"] = typed.FieldOf(error.Failure) });
        }
    }

    /// <summary>A <see cref="Progress{T}"/> would wait for the work to end, as there is only one thread.</summary>
    private sealed class Reporter(Action<double> report) : IProgress<double>
    {
        public void Report(double value) => report(value);
    }
}
