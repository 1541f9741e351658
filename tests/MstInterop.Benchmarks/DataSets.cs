using MstInterop.Tables;

namespace MstInterop.Benchmarks;

/// <summary>
/// The benchmarks run from the repository's root, with the paper's data in the folder that MST_PAPER_DATA names.
/// </summary>
internal static class DataSets
{
    public static SurvivalData Read(string name) =>
        name switch
        {
            "leukaemia" => SurvivalTable.Read(InPaper("kersey1987_leukaemia.csv")),
            "colon" => SurvivalTable.Read("examples/colon.csv"),
            "breast" => SurvivalTable.Read(
                InPaper("wang2005_breast.csv"),
                new() { Covariates = ["age", "tumor_stage"] }),
            _ => SurvivalTable.Read(
                InPaper("e1684_melanoma.csv"),
                new()
                {
                    Time = "FAILTIME",
                    Event = "FAILCENS",
                    Group = "TRT",
                    Covariates = ["AGE", "SEX"],
                }),
        };

    private static string InPaper(string file) =>
        Path.Combine(
            Environment.GetEnvironmentVariable("MST_PAPER_DATA")
                ?? throw new InvalidOperationException("Set MST_PAPER_DATA to the folder of the paper's data."),
            file);
}
