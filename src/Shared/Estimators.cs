using MstInterop.Core;

namespace MstInterop;

/// <summary>The one place where an estimator is chosen.</summary>
internal static class Estimators
{
    public static Estimator Of(AnalysisOptions options, ModelTerms terms) => TraitsOf(options).WithTerms(terms);

    /// <summary>
    /// The estimator before it is given any covariates. A survey has the traits that its families share.
    /// </summary>
    public static Estimator TraitsOf(AnalysisOptions options) => options switch
    {
        { Estimator: { } own } => own,
        CompareOptions { UsesModel: false } => KaplanMeier.Estimator,
        SurveyOptions => Parametric(LatencyModel.Weibull, options),
        { Model: null or LatencyModel.Cox } =>
            LogisticCox.Estimator(ModelTerms.Both(), new(options.Link, options.Firth)),
        { Model: LatencyModel.Aft } => new AcceleratedFailureTime(ModelTerms.Both(), new(options.Link, options.Firth)),
        { Model: LatencyModel.Local } => new LocalModel { Bandwidths = options.Bandwidths },
        { Model: { } family } => Parametric(family, options),
    };

    /// <summary>Every family with cure, each followed by the same without.</summary>
    public static IEnumerable<ParametricModel> Families(AnalysisOptions options, ModelTerms terms) =>
        from family in ParametricModel.Families
        let mixture = Parametric(family, options) with { Terms = terms }
        let plain = mixture with { HasCure = false, Firth = false, Terms = new(terms.Names, [], terms.Latency) }
        from model in new[] { mixture, plain }
        select model;

    private static ParametricModel Parametric(LatencyModel family, AnalysisOptions options) =>
        new(family)
        {
            Link = options.Link,
            Firth = options.Firth,
            HasBackground = options.IsRelative,
        };
}
