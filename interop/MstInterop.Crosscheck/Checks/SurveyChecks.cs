using static MstInterop.Checking.Tolerance;

namespace MstInterop.Checking;

/// <summary>What a survey adds to its fits: their ranking, and that R has no fit where we have none.</summary>
/// <param name="survey">The survey.</param>
/// <param name="fits">Its fits.</param>
/// <param name="lacking">The labels of those that it lacks.</param>
internal sealed class SurveyChecks(ModelSurvey survey, ImmutableArray<CheckedFit> fits, string[] lacking) : ICheckList
{
    public IEnumerable<Ours> Numbers(RAnswer answer) =>
    [
        .. survey.Groups.SelectMany(group => Ranking(group.Label, answer)),
        .. lacking.Select(label => Ours
            .Series($"log_likelihood[{label}]", [double.NaN], Formula)
            .Unless("we have no fit, and R finds no proper maximum either")),
    ];

    /// <summary>The ranking is the AICs in our order against R's sorted, so that a tie may go either way.</summary>
    private IEnumerable<Ours> Ranking(string group, RAnswer answer)
    {
        var ranked = survey.Ranked(group)
            .SelectMany(model => fits.Where(fit => ReferenceEquals(fit.Model, model)))
            .ToList();
        if (ranked is not [var best, ..])
        {
            return [];
        }

        bool IsInR(CheckedFit fit) => answer[$"aic[{fit.Label}]"].Any(double.IsFinite);
        var shared = ranked.FindAll(IsInR);
        var scale = 2 * Math.Max(Math.Abs(best.Model.LogLikelihood), 1);
        var note = $"the worst of the {shared.Count} of {ranked.Count} AICs that R has, in the order of our ranking";
        Ours AboveBest(CheckedFit fit)
        {
            var ours = Ours.One($"aic_above_best[{fit.Label}]", survey.AicAboveBest(fit.Model), 2 * Formula, scale);
            return IsInR(best)
                ? ours.Unless(answer.Obstacle("fit", fit.Label))
                : ours with { Excuse = "R has no AIC for our best fit", IsWithheld = true };
        }

        return
        [
            Ours.Series($"ranking[{group}]", shared.Select(fit => fit.Model.Aic), Formula, scale)
                .From(CheckBasis.Data, note)
                .Unless("R has no AIC for any fit"),
            .. ranked.Select(AboveBest),
        ];
    }
}
