namespace MstInterop.Checking;

/// <summary>The relative differences that pass.</summary>
internal static class Tolerance
{
    /// <summary>Counts agree exactly.</summary>
    public const double Exact = 0;

    /// <summary>A share of counts is a division or two, and one resample in ten million must show.</summary>
    public const double Share = 1e-12;

    /// <summary>Closed formulas agree but for rounding, which adds up over long sums.</summary>
    public const double Formula = 1e-9;

    /// <summary>A normal p-value magnifies the rounding of an estimate that is large beside its error.</summary>
    public const double PValue = 1e-7;

    /// <summary>EM converges slowly, and so stops short of the maximum.</summary>
    public const double Iterated = 1e-6;

    /// <summary>R differentiates numerically for a model's information, and then inverts it.</summary>
    public const double Differentiated = 1e-5;
}
