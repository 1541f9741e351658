using System.Globalization;
using MathNet.Numerics;
using MathNet.Numerics.RootFinding;
using MstInterop.Core.Simulation;
using MstInterop.Studies;

namespace MstInterop.Paper;

/// <summary>
/// One number of the paper's simulation tables, and the same from an independent rerun where there is one.
/// </summary>
/// <param name="Table">The part and the table's number in it.</param>
/// <param name="Setting">The built-in setting.</param>
/// <param name="Variant">In the study of censoring, the percentages cured and censored; otherwise empty.</param>
/// <param name="Sizes">The groups' sizes.</param>
/// <param name="Profile">From 0.</param>
/// <param name="Method">The paper's M1 or M2.</param>
/// <param name="Measure">length, coverage or rejection.</param>
/// <param name="Paper">As printed.</param>
/// <param name="Rerun">As printed, or empty.</param>
internal sealed record PublishedCell(
    string Table,
    string Setting,
    string Variant,
    (int First, int Second) Sizes,
    int Profile,
    InferenceMethod Method,
    string Measure,
    string Paper,
    string Rerun)
{
    public const int Repetitions = 1000;

    public static ImmutableArray<PublishedCell> All { get; } = Load();

    public bool IsPartOne => Table.StartsWith("I.", StringComparison.Ordinal);

    public Scenario Scenario =>
        Scenarios.BuiltIn(Setting) is var scenario && Variant.Split('/') is [var cure, var censored]
            ? scenario with
            {
                First = With(scenario.First, Parse(cure) / 100, Parse(censored) / 100),
                Second = With(scenario.Second, Parse(cure) / 100, Parse(censored) / 100),
            }
            : scenario;

    public Average Measured(StudyRow row) =>
        Measure == "length" ? row.Length
        : Measure == "coverage" ? row.Coverage
        : row.Rejection;

    public string Format(Average ours) =>
        Measure == "length"
            ? ours.Value!.Value.ToString(IsPartOne ? "F2" : "F3", CultureInfo.InvariantCulture)
            : Page.Share(ours.Value);

    public bool DiffersFromPaper(Average ours, int count) => Differs(ours, count, Paper, Repetitions);

    public bool DiffersFromRerun(Average ours, int count) =>
        Rerun.Length > 0 && Differs(ours, count, Rerun, IsPartOne ? 2000 : 1000);

    /// <summary>
    /// Whether a printed number is more than three combined Monte Carlo errors from ours, beyond its rounding.
    /// </summary>
    private bool Differs(Average ours, int count, string printed, int repetitions)
    {
        var (value, rounding) = (
            Parse(printed),
            0.5 * Math.Pow(10, printed.Contains('.') ? printed.IndexOf('.') + 1 - printed.Length : -1));
        if (Measure == "length")
        {
            // Their lengths are taken to vary as much as ours.
            return Math.Abs(ours.Value!.Value - value) - rounding
                > 3 * ours.Error * Math.Sqrt(1 + ((double)count / repetitions));
        }

        var pooled = ((ours.Value!.Value * count) + (value / 100 * repetitions)) / (count + repetitions);
        return Math.Abs(ours.Value.Value - (value / 100)) - (rounding / 100)
            > 3 * Math.Sqrt(pooled * (1 - pooled) * ((1.0 / count) + (1.0 / repetitions)));
    }

    /// <summary>
    /// The paper gives shares, not rates. The share censored is p + (1 − p) ∫ λ e^−λt S(t) dt, over the uncured's
    /// times.
    /// </summary>
    private static Arm With(Arm arm, double cure, double censored)
    {
        double Share(double rate) =>
            cure
            + (
                (1 - cure)
                * Integrate.DoubleExponential(
                    time => rate * Math.Exp(-rate * time) * arm.Latency.Survival(time),
                    0,
                    arm.LatestEvent));
        return arm with
        {
            Incidence = Arm.IncidenceOf(cure),
            Censoring = new(Family.Exponential, Brent.FindRoot(rate => Share(rate) - censored, 1e-4, 10)),
        };
    }

    private static double Parse(string text) => double.Parse(text, CultureInfo.InvariantCulture);

    private static ImmutableArray<PublishedCell> Load()
    {
        using var reader = new StreamReader(typeof(PublishedCell).Assembly.GetManifestResourceStream("published.csv")!);
        var text = reader.ReadToEnd();
        return
        [
            .. text.Split('\n', StringSplitOptions.RemoveEmptyEntries)
                .Skip(1)
                .Select(line => line.Split(','))
                .Select(cells => new PublishedCell(
                    cells[0],
                    cells[1],
                    cells[2],
                    ((int)Parse(cells[3]), (int)Parse(cells[4])),
                    (int)Parse(cells[5]) - 1,
                    Enum.Parse<InferenceMethod>(cells[6], true),
                    cells[7],
                    cells[8],
                    cells[9])),
        ];
    }
}
