namespace MstInterop.Core;

/// <summary>
/// The logistic-Cox mixture cure model (Dobler and Musta, Part II), fitted by maximum likelihood with Breslow's ties
/// and the zero tail: a subject censored after the last event is cured.
/// </summary>
public static class LogisticCox
{
    /// <summary>The estimator as a value, for <see cref="Contrasts"/>.</summary>
    /// <param name="terms">The covariates of each part.</param>
    public static Estimator Estimator(ModelTerms terms) => Estimator(terms, default);

    /// <summary>The estimator with another link, or with Firth's penalty.</summary>
    /// <param name="terms">The covariates of each part.</param>
    /// <param name="incidence">The link and the penalty.</param>
    public static Estimator Estimator(ModelTerms terms, IncidenceModel incidence) =>
        new LogisticCoxEstimator(terms, incidence);

    /// <summary>Fits one group. It fails without events, with a degenerate covariate, or without a maximum.</summary>
    /// <param name="sample">The group.</param>
    /// <param name="terms">The covariates of each part.</param>
    /// <param name="execution">Holds the signal to stop.</param>
    public static Outcome<Fit> Fit(Sample sample, ModelTerms terms, Execution? execution = null) =>
        Estimator(terms).Fit(sample, execution ?? Execution.Serial);

    private sealed record LogisticCoxEstimator(ModelTerms Terms, IncidenceModel Model) : Estimator
    {
        public override string Name => "cox";

        public override string Title =>
            $"{(Model.Link == IncidenceLink.Logit ? "logistic" : Words.Name(Model.Link))}-Cox";

        public override string Description => $"A {Title} mixture cure model";

        public override string HowFitted =>
            "by maximum likelihood, with Breslow's method for ties and subjects censored after the last event taken as "
            + "cured";

        public override string LatencyRatio => "Hazard ratio";

        public override ImmutableArray<VarianceMethod> Variances => AllVariances;

        public override bool TakesWeights => true;

        public override bool HasIncidenceModel => true;

        public override bool TestsHazards => true;

        public override IncidenceModel Incidence => Model;

        public override Estimator WithTerms(ModelTerms terms) => this with { Terms = terms };

        public override Outcome<Fit> Fit(Sample sample, Execution execution) =>
            sample.Sampling.IsDelayed
                ? new Failure(FailureKind.InvalidOption, "Cox's model has no delayed entry.", new("Choose a {model}."))
                : CureDesign.Of(sample, Terms, Model).Bind(design => Maximise(design, execution));

        private Outcome<Fit> Maximise(CureDesign design, Execution execution)
        {
            var solver = new NewtonSolver(design, execution);
            var once = new int[design.Sample.Count];
            Array.Fill(once, 1);
            solver.Rows.Load(once);
            if (solver.FitAfresh() is { } solution)
            {
                return new LogisticCoxFit(this, design, solver.Rows, solution, solver.LogLikelihood);
            }

            var largest = Enumerable.Range(0, Terms.Count).MaxBy(c => Math.Abs(solver.Point.Coefficients[c]));
            return new Failure(
                FailureKind.NotConverged,
                $"The fit did not converge: the {Terms.All(Model)[largest]} keeps growing, as it does when a "
                    + "covariate orders "
                    + "the events or separates the cured.",
                new("Use fewer covariates."));
        }
    }
}
