using MstInterop.Core;

namespace MstInterop.Analysis;

/// <summary>The one place where an estimator is chosen.</summary>
internal static class Estimators
{
    public static Estimator Of(AnalysisOptions options, ModelTerms terms) => options switch
    {
        CompareOptions { UsesModel: false } => KaplanMeier.Estimator,
        { IsParametric: true, Model: { } family } => Parametric(family, options, terms),
        _ => LogisticCox.Estimator(terms, new(options.Link, options.Firth)),
    };

    /// <summary>Every family with cure, each followed by the same without.</summary>
    public static IEnumerable<ParametricModel> Families(AnalysisOptions options, ModelTerms terms) =>
        from family in ParametricModel.Families
        let mixture = Parametric(family, options, terms)
        let plain = mixture with { HasCure = false, Firth = false, Terms = new(terms.Names, [], terms.Latency) }
        from model in new[] { mixture, plain }
        select model;

    private static ParametricModel Parametric(LatencyModel family, AnalysisOptions options, ModelTerms terms) =>
        new(family, terms)
        {
            Link = options.Link,
            Firth = options.Firth,
            HasBackground = options.BackgroundHazard is not null,
        };
}
