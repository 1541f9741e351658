namespace MstInterop.Analysis;

/// <summary>How warnings name times and quantities.</summary>
internal static class WarningWords
{
    /// <summary>A time, with its unit if that is known.</summary>
    public static string Time(this AnalysisOptions options, double? time) =>
        $"{Words.Number(time)} {options.TimeUnit}".TrimEnd();

    /// <summary>Such as "p = 0.015".</summary>
    public static string P(double? value) => Words.InProse(Words.PValue(value));

    public static string InWords(this Quantity quantity) => quantity switch
    {
        Quantity.MstDifference => "the difference in MST",
        Quantity.MstRatio => "the ratio of the MSTs",
        Quantity.CureDifference => "the difference in cure",
        Quantity.EventShareDifference => "the difference in the share with the event of interest",
        Quantity.RmstDifference => "the difference in restricted mean",
        Quantity.LifeYearsDifference => "the difference in life-years",
        _ => "the difference in utility",
    };
}
