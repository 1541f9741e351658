using MstInterop.Tables;

namespace MstInterop.Tests.Tables;

/// <summary>What a typed file declares is kept.</summary>
public class DeclarationTests : Messy
{
    [SkippableTheory]
    [InlineData]
    [InlineData("--event-value", "dead")]
    [InlineData("--event-value", "0")]
    public void Value_labels_say_which_code_is_the_event(params string[] options)
    {
        Needs.R("haven");
        var ran = Compare(Untidy("labels-0-is-dead.sav"), options);
        IsClean(ran);
        Assert.Empty(Warnings(ran, "event_coding"));
    }

    [SkippableTheory]
    [InlineData("2 - d$status, c(Yes = 1, No = 2)")]
    [InlineData("1 - d$status, c(`Died of disease` = 0, `Alive, no disease` = 1)")]
    [InlineData("1 - d$status, c(`Not censored` = 0, Censored = 1)")]
    [InlineData("d$status + 0, c(`Relapse-free` = 0, Relapse = 1, Unknown = 9)")]
    public void Labels_in_other_words_do_too(string labelled) =>
        IsClean(Compare(FromR($"d$status <- haven::labelled({labelled})", "dta")));

    [SkippableFact]
    public void Labels_that_contradict_the_codes_but_do_not_decide_are_refused() =>
        Compare(FromR("d$status <- haven::labelled(1 - d$status, c(Dead = 0, `Still in the study` = 1))"))
            .IsRefusal(2, "'0' = 'Dead'", "--event-value");

    [SkippableFact]
    public void Labels_that_are_not_understood_are_shown() =>
        Warns(Compare(FromR("d$status <- haven::labelled(d$status, c(Lebt = 0L, Tot = 1L))")), "event_coding", "'Tot'");

    [SkippableFact]
    public void A_declared_missing_code_drops_its_row()
    {
        Needs.R();
        Close.To(8.5, (double?)Compare(Untidy("user-missing.rds")).Json["groups"]![0]!["mst"]!["estimate"]);
    }

    [SkippableFact]
    public void So_does_a_declared_range() => IsClean(Compare(FromR(
        "d[25, ] <- list(-3, 1, 'A'); d$time <- haven::labelled_spss(d$time, na_range = c(-9, -1))")));

    [SkippableFact]
    public void A_tagged_missing_value_is_no_level()
    {
        Needs.R("haven");
        var data = SurvivalTable.Read(Untidy("tagged-covariate.dta"), new() { Group = null, Covariates = ["smoker"] });
        Assert.Equal(12, data.Source!.RowsRead - data.Count);
    }

    [SkippableFact]
    public void A_factor_with_digits_for_levels_is_a_factor()
    {
        Needs.R();
        var path = Untidy("factor-with-digit-levels.rds");
        var ran = Ran.Mst(
            "fit",
            path,
            "--covariates",
            "site",
            "--at",
            "site=2",
            "--variance",
            "information",
            "--format",
            "json");
        Assert.Equal(0.6464215, (double)ran.Json["predictions"]![0]!["cure"]!["estimate"]!, 7);
        Assert.Equal(261.5366, (double)ran.Json["predictions"]![0]!["mst"]!["estimate"]!, 4);
    }

    [SkippableFact]
    public void Amounts_with_some_labels_and_text_with_digits_are_warned_of()
    {
        var path = FromR("d$x <- haven::labelled(c(99, 2:24), c(Refused = 99)); d$y <- as.character(1:24)");
        var data = SurvivalTable.Read(path, new() { Covariates = ["x", "y"] });
        Assert.Equal(["labelled_numbers", "text_as_numbers"], Codes(data));
        Assert.Equal(23, SurvivalTable.Read(path, new() { Covariates = ["x"], Missing = ["refused"] }).Count);
    }

    [SkippableFact]
    public void Codes_that_share_a_label_stay_apart()
    {
        Needs.R("haven");
        var labels = Compare(Untidy("same-label.sav")).Json["groups"]!.AsArray().Select(group => $"{group!["label"]}");
        Assert.Equal(["Active (2)", "Active (3)"], labels.Where(label => label.StartsWith('A')));
    }

    [SkippableFact]
    public void A_condition_may_name_a_code_or_its_label()
    {
        var path = FromR("d$sex <- haven::labelled(rep(1:2, 12), c(Male = 1L, Female = 2L))");
        int Count(string condition) => SurvivalTable.Read(path, new() { Conditions = [condition] }).Count;
        Assert.Equal([12, 12, 12], [Count("sex=female"), Count("sex=2"), Count("sex>1")]);
    }

    [SkippableFact]
    public void Times_are_compared_in_their_zones()
    {
        Needs.R();
        var zoned = Compare(Untidy("two-zones.rds"), "--start", "start", "--end", "end");
        Close.To(Difference(Compare(Untidy("base.csv"))), Difference(zoned), 1e-9);
    }

    [SkippableFact]
    public void A_stored_number_has_no_thousands_mark()
    {
        var data = SurvivalTable.Read(FromR("d$time[1] <- 1.234"), new() { DecimalMark = DecimalMark.Comma });
        Assert.Equal(1.234, data.Times[0]);
    }

    [SkippableFact]
    public void Verify_says_that_a_misread_result_was_corrected_and_passes_a_right_one()
    {
        Needs.R("haven");
        var ran = Ran.Mst("verify", Fixture("schema-1-misread.json"), Untidy("user-missing.rds"));
        Assert.Equal(1, ran.Code);
        Assert.Contains("Corrected: Codes that the file declares missing", ran.Output);
        Assert.Equal(0, Ran.Mst("verify", Fixture("schema-1-labelled.json"), Untidy("labels-0-is-dead.sav")).Code);
    }
}
