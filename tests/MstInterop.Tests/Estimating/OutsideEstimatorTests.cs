using System.Text.RegularExpressions;
using MstInterop.Reports;
using MstInterop.Studies;

namespace MstInterop.Tests.Estimating;

/// <summary>An estimator from outside the project goes through a whole analysis.</summary>
public class OutsideEstimatorTests
{
    private static readonly CompareOptions Options =
        new() { Estimator = new Stratified(), Covariates = ["x"], Standardize = true, Bootstrap = 50, Landmark = 1.5 };

    /// <summary>
    /// In A, x = 0 has 1 2 3 9+ and x = 1 has 4 6 9+ 9+. In B, each has 2 4 9+, and x = 1 has that twice.
    /// </summary>
    private static readonly SurvivalData Data = Trial.Of("1 2 3 9+ 4 6 9+ 9+", "2 4 9+ 2 4 9+ 2 4 9+").Data
        .WithFactor("x", [.. "00001111000111111".Select(level => $"{level}")]);

    [Fact]
    public void Standardizing_it_weighs_each_stratum_by_its_share_of_everyone()
    {
        var result = Mst.Compare(Data, Options);
        var (low, high) = (7 / 17.0, 10 / 17.0);
        Close.To((low / 4) + (high / 2), result.GetPrimary(Quantity.CureDifference).First);
        Close.To(1 / 3.0, result.GetPrimary(Quantity.CureDifference).Second);

        // After 1.5, half of either stratum of A still has the event: 1 and 3.5 later on average.
        Close.To((low * 1) + (high * 3.5), result.GetPrimary(Quantity.MstDifference).First);
        var whole = Mst.Compare(Data, Options with { Landmark = null }).GetPrimary(Quantity.MstDifference);
        Close.To(((low * 0.75 * 2) + (high * 0.5 * 5)) / ((low * 0.75) + (high * 0.5)), whole.First);
        Assert.True(whole is { IsStandardized: true, StandardError: > 0 });
    }

    [Fact]
    public void Its_report_names_it_and_claims_no_likelihood_and_no_command()
    {
        var result = Mst.Compare(Data.WithSource(new() { Sha256 = "0" }, []), Options);
        var page = Regex.Replace(result.ToHtml(), @"\s+", " ");
        Assert.Contains("Averaged over all subjects, by the stratified Kaplan-Meier model, ", page);
        Assert.Contains("The stratified Kaplan-Meier model was fitted to each group (incidence: x; latency: x).", page);
        Assert.All(["Cox", "logit", "mst compare"], (string word) => Assert.DoesNotContain(word, page));
        Assert.Contains("\ncure,stratified,A,x=1,", result.ToCsv());
        Assert.DoesNotContain("log_likelihood", result.ToCsv());
    }

    [Fact]
    public void Its_stored_result_is_reported_alike_and_verifies_once_it_is_given_again()
    {
        var result = Mst.Compare(Data, Options);
        var stored = Comparison.FromJson(result.ToJson(curves: true));
        Assert.Equal(result.ToJson(curves: true), stored.ToJson(curves: true));
        Assert.Equal(result.ToText() + result.ToCsv(), stored.ToText() + stored.ToCsv());
        Assert.Contains("set Estimator", Assert.Throws<MstException>(() => Mst.Verify(stored, Data)).Message);
        Assert.True(Mst.Verify(stored with { Options = stored.Options with { Estimator = new Stratified() } }, Data)
            .Passed);
    }

    [Theory]
    [InlineData("variance", "sandwich", "has no sandwich variance. Use Variance = Bootstrap.")]
    [InlineData("entry", "x", "has no delayed entry")]
    [InlineData("link", "probit", "has no incidence model")]
    [InlineData("background_hazard", "y", "has no background hazard")]
    [InlineData("model", "weibull", "Use either Estimator or Model.")]
    public void What_it_has_not_declared_is_refused_by_name(string setting, string value, string cause) =>
        Assert.Contains(cause, Assert.Throws<MstException>(Options.With(new Setting(setting, value)).Validate).Message);

    [Fact]
    public void A_study_and_a_cross_check_refuse_it_by_name()
    {
        var analysis = new CompareOptions { Estimator = new Stratified() };
        var study = Assert.Throws<MstException>(() => Study.OfPilot(Data, new() { Analysis = analysis }));
        Assert.EndsWith("Leave out Estimator.", study.Message);
        var check = Assert.Throws<MstException>(() => Crosscheck.Prepare(Data, Mst.Compare(Data, Options)));
        Assert.Contains("R has no code for the stratified Kaplan-Meier estimator", check.Message);
    }
}
