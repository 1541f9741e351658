using MstInterop.Core;

namespace MstInterop.Analysis;

/// <summary>The one place where an estimator is chosen.</summary>
internal static class Estimators
{
    public static Estimator Of(CompareOptions options, ModelTerms terms) =>
        options.IsAdjusted ? ModelOf(terms) : KaplanMeier.Estimator;

    public static Estimator ModelOf(ModelTerms terms) => LogisticCox.Estimator(terms);
}
