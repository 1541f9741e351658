namespace MstInterop.Core;

/// <summary>The two groups' shares of one estimand at one profile.</summary>
internal readonly record struct Difference(
    Estimand Estimand,
    int Profile,
    Moment First,
    Moment Second,
    double Correlation = 0)
{
    public Quantity Quantity => Estimand.Quantity;

    public Moment Observed => First.Minus(Second, Correlation);

    /// <summary>The test and interval of the normal approximation, on the scale of the shares.</summary>
    public Inferred Asymptotic(Hypothesis ofMst, ProbabilityScale cureScale) => (Quantity, cureScale) switch
    {
        (Quantity.CureDifference, ProbabilityScale.LogLog) =>
            LogLogScale.Compare(First, Second, ofMst.For(Quantity), Correlation),

        // So without a competing event it mirrors the difference in cure.
        (Quantity.EventShareDifference, _) =>
            LogLogScale.Compare(Second.Complement(), First.Complement(), ofMst.For(Quantity), Correlation),
        _ => ofMst.For(Quantity).Wald(Observed),
    };

    public ContrastRow Row(InferenceMethod method, Inferred inferred) =>
        new(Quantity, method, Profile, Estimand.Report(First), Estimand.Report(Second), Estimand.Report(inferred))
        {
            Correlation = Correlation,
        };
}
