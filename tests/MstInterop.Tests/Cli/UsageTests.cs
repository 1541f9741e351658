using MstInterop.Tests.Tables;

namespace MstInterop.Tests.Cli;

/// <summary>Slips in a command line are refused, or warned of if the result is right all the same.</summary>
public class UsageTests : Messy
{
    [Theory]
    [InlineData("--output needs a value", "--output", "--small-sample")]
    [InlineData("--time-unit needs a value", "--time-unit", "--smal-sample")]
    [InlineData("Did you mean '--permutations'?", "--permutatoins", "9")]
    [InlineData("Did you mean '--level'?", "-level=0.9")]
    [InlineData("Did you mean 'status'?", "--event", "staus")]
    [InlineData("Did you mean 'greater'?", "--alternative", "greter")]
    [InlineData("belongs to: simulate, power", "--setting", "I.1")]
    public void A_slip_is_refused(string words, params string[] options) =>
        Ran.Mst(["compare", Colon, .. options]).IsRefusal(2, words);

    [Fact]
    public void A_mistyped_command_gets_a_hint() => Ran.Mst("comapre", Colon).IsRefusal(2, "Did you mean 'compare'?");

    [Theory]
    [InlineData("--variance", "--variance", "bootstrap")]
    [InlineData("--variance", "--variance", "sandwich")]
    [InlineData("--two-sided", "--two-sided", "absolute")]
    [InlineData("--bootstrap", "--covariates", "age", "--variance", "information", "--bootstrap", "50")]
    public void An_option_without_effect_is_warned_of_once(string flag, params string[] options) =>
        Assert.Contains($"Leave out {flag},", Assert.Single(Warnings(Compare(Colon, options), "option_ignored")));

    [Fact]
    public void A_studys_option_without_effect_is_warned_of()
    {
        string[] study = ["--setting", "I.1", "--repetitions", "5", "--permutations", "0", "--format", "json"];
        Warns(Ran.Mst(["simulate", .. study, "--bootstrap", "9"]), "option_ignored", "--bootstrap");
        Warns(Ran.Mst(["power", .. study, "--time", "days"]), "option_ignored", "--time");
    }

    [Fact]
    public void So_it_is_in_the_library()
    {
        var warning = Assert.Single(new CompareOptions { Variance = VarianceMethod.Sandwich }.Warnings());
        Assert.Contains("Leave out Variance,", warning.Message);
        Assert.Empty(new CompareOptions().Warnings());
    }

    [Fact]
    public void A_level_that_is_meant_as_a_test_size_is_warned_of() =>
        Warns(Compare(Colon, "--level", "0.05"), "low_level", "--level 0.95");

    [Fact]
    public void A_whole_number_may_have_a_point()
    {
        var ran = Ran.Mst("simulate", "--scenario", Untidy("whole-number-with-point.json"), "--repetitions", "2");
        Assert.True(ran.Code == 0, ran.Error);
    }

    [Fact]
    public void A_scenario_that_is_not_UTF_8_is_warned_of()
    {
        var text = File.ReadAllText(Needs.Example("scenario.json")).Replace("More cures", "Guérisons");
        File.WriteAllText(At("latin.json"), text, System.Text.Encoding.Latin1);
        var ran = Ran.Mst("simulate", "--scenario", At("latin.json"), "--repetitions", "2");
        Assert.Contains("lost letters", ran.Error);
    }

    [Fact]
    public void Resamples_that_are_left_out_are_not_said_to_count()
    {
        var ran = Compare(Untidy("rare-covariate.csv"), "--covariates", "x", "--bootstrap", "200");
        Warns(ran, "resamples_dropped", "left out");
        Assert.DoesNotContain(Warnings(ran, "boundary_resamples"), message => message.Contains("They count"));
    }
}
