using System.Globalization;
using System.Text;
using MstInterop.R;
using MstInterop.SelfTesting;

namespace MstInterop.Tests.Designs;

/// <summary>
/// Asks R for every number of some cases, and writes its answers as a <see cref="Recording"/> reads them. R runs the
/// cross-check's code with the additions of answers.R. Of our result, only the names of the numbers are used.
/// </summary>
internal static class Recorder
{
    private const double OfFormula = 1e-9;
    private const double OfFit = 1e-6;

    public static string Folder { get; } = Path.Combine(Needs.Root, "tests", "MstInterop.Tests", "Designs", "Recorded");

    public static string Record(IEnumerable<RecordedCase> cases)
    {
        using var session = Needs.OpenR();
        var text = new StringBuilder();
        IEnumerable<SoftwareVersion> versions = [];
        foreach (var recorded in cases)
        {
            var r = new WithAnswers(session, (recorded.Options as CompareOptions)?.LateTime);
            var check = Crosscheck.Run(recorded.Data, recorded.Options, r);

            // R takes resampled values from us, so it must have found the same ones by itself.
            var doubts = check.Checks.Where(row => row.Passed == false || row is { Passed: null, Basis: > 0 });
            Assert.True(!doubts.Any(), $"{recorded.Name}: {string.Join('\n', doubts)}");
            versions = check.Versions.Where(software => software.Name != "smcure");
            text.AppendJoin('\n', Lines(check.Analysis!, r).Prepend($"case\t{recorded.Name}")).Append('\n');
        }

        return $"versions\t{string.Join('\t', versions)}\n{text}";
    }

    private static IEnumerable<string> Lines(AnalysisResult result, WithAnswers r)
    {
        var rows =
            from number in ResultNumber.AllOf(result)
            group number by (number.RowName, Tolerance: ToleranceOf(number, result)) into row
            let fields = string.Join('\t', row.Select(number => number.Field))
            let values = row.Select(number => Rounded(r.Answer(number), row.Key.Tolerance))
            group $"{row.Key.RowName}\t{string.Join('\t', values)}"
                by $"fields\t{Rounded(row.Key.Tolerance, row.Key.Tolerance)}\t{fields}";
        return rows.SelectMany(alike => alike.Prepend(alike.Key));
    }

    private static double ToleranceOf(ResultNumber number, AnalysisResult result)
    {
        var isOfCurves = number.RowName.Split('[')[0] is "groups" or "log_rank" && !number.Field.Contains("tail_");
        var isClosed = result.Models.IsEmpty || isOfCurves || number.RowName.Contains("rmst");
        return isClosed && number.Field != "diagnostics.remaining_uncured" ? OfFormula : OfFit;
    }

    /// <summary>To a two-hundredth of the tolerance.</summary>
    private static string Rounded(double? value, double tolerance) =>
        value?.ToString(tolerance == OfFormula ? "g12" : "g9", CultureInfo.InvariantCulture) ?? "NA";

    /// <summary>Puts answers.R between the cross-check's functions and its call, and keeps all of R's values.</summary>
    private sealed class WithAnswers(IRSession session, double? lateTime) : IRSession
    {
        private const string Call = "\ncrosscheck(input)";

        private RList values = RValue.List();

        public RResult Evaluate(string code, RList? inputs, TimeSpan? timeout, CancellationToken cancellationToken)
        {
            var late = lateTime?.ToString(CultureInfo.InvariantCulture) ?? "NULL";
            var additions = $"\nlate_time <- {late}\n{File.ReadAllText(Path.Combine(Folder, "answers.R"))}";
            var extended = code.Insert(code.LastIndexOf(Call, StringComparison.Ordinal), additions);
            var result = session.Evaluate(extended, inputs, timeout, cancellationToken);
            values = (RList)((RList)result.Value)["values"];
            return result;
        }

        public double? Answer(ResultNumber number)
        {
            var (name, place) = NamesInR.Of(number);
            var found = values.Items.FirstOrDefault(item => item.Name == name).Value as RVector<double?>;
            return found?.Values.ElementAtOrDefault(place) is { } value && double.IsFinite(value) ? value : null;
        }

        public void Dispose()
        {
            // The session is its opener's to close.
        }
    }
}
