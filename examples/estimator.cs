using System.Collections.Immutable;
using MstInterop;
using MstInterop.Core;
using MstInterop.Reports;
using MstInterop.Tables;

var options = new CompareOptions { Estimator = new Stratified(), Covariates = ["node4"], Standardize = true };
var colon = SurvivalTable.Read("examples/colon.csv", new TableOptions { Factors = ["node4"] }.For(options));
Console.WriteLine(Mst.Compare(colon, options).ToText());

// Kaplan-Meier among the subjects who have exactly the covariates of a profile.
sealed record Stratified : Estimator
{
    public override string Name => "stratified";

    public override string Title => "stratified Kaplan-Meier";

    public override Outcome<Fit> Fit(Sample sample, Execution execution) => new StratifiedFit(this, sample);
}

sealed class StratifiedFit(Estimator estimator, Sample sample) : Fit(estimator, sample)
{
    public override int ProfileLength => Sample.Covariates.Length;

    protected override Estimates Analytic(Targets targets, bool sandwich)
    {
        var none = new ProfileEstimates(new(Moment.Undetermined, Moment.Undetermined, double.NaN));
        ProfileEstimates At(ImmutableArray<double> profile) => Within(profile)
            .Bind(fit => fit.Estimate(targets with { Profiles = [[]] }))
            .Map(all => all.Profiles[0])
            .Or(none);
        return new() { Profiles = [.. targets.Profiles.Select(At)] };
    }

    protected override CureCurve? CurveOf(ImmutableArray<double> profile) =>
        Within(profile) is { Succeeded: true } fit ? fit.Value.Curve() : null;

    private Outcome<KaplanMeierFit> Within(ImmutableArray<double> profile)
    {
        bool Has(int row) => Sample.Covariates.Select(column => column[row]).SequenceEqual(profile);
        var rows = Enumerable.Range(0, Sample.Count).Where(Has).ToList();
        return Sample.Create([.. rows.Select(row => Sample.Times[row])], [.. rows.Select(row => Sample.Events[row])])
            .Bind(KaplanMeier.Fit);
    }
}
