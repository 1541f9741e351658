using MstInterop.R;
using MstInterop.Reports;

namespace MstInterop.Tests.R;

/// <summary>The cross-check as a library: its verdicts, and its result as a value.</summary>
public sealed class CrosscheckTests(SharedR r) : IClassFixture<SharedR>
{
    private static readonly SurvivalData Data = Generated.Of(1, size: 80).Data;
    private static readonly CompareOptions Options = new() { Permutations = 39 };

    private IRSession Session => r.Session;

    [SkippableFact]
    public void A_result_compares_by_content_and_survives_JSON()
    {
        var result = Crosscheck.Run(Data, Options, Session);
        Assert.Empty(result.Differences);
        Assert.Empty(result.NotChecked);
        Assert.Equal(result, Crosscheck.Run(Data, Options, Session));
        Assert.Equal(result, CrosscheckResult.FromJson(result.ToJson()));
        Assert.NotEqual(result, result with { Checks = result.Checks.RemoveAt(0) });
        Assert.Contains("<svg", Presentation.Of(result).ToHtml());
        Assert.Contains("0 failed", Presentation.Of(CrosscheckResult.FromJson(result.ToJson())).ToHtml());
    }

    [SkippableFact]
    public void A_stored_comparison_gets_the_same_checks_and_other_data_fail_them()
    {
        var stored = Comparison.FromJson(Mst.Compare(Data, Options).ToJson());
        var result = Crosscheck.Prepare(Data, stored).Run(Session);
        Assert.Equal(Crosscheck.Run(Data, Options, Session), result);
        Assert.False(Crosscheck.Prepare(Generated.Of(2, size: 60).Data, stored).Run(Session).Passed);
    }

    [SkippableFact]
    public void A_p_value_that_is_one_permutation_out_fails()
    {
        var result = CheckChanged(row => row with { PValue = row.PValue - (1.0 / 40) });
        Assert.Equal("mst_difference.permutation.p_value", Assert.Single(result.Differences).Quantity);
        Assert.Equal("crosscheck_failed", result.Warnings[0].Code);
        Assert.Contains("FAILED", Presentation.Of(result).ToText());
    }

    [SkippableFact]
    public void A_value_that_only_R_has_fails()
    {
        var difference = Assert.Single(CheckChanged(row => row with { Lower = null }).Differences);
        Assert.Equal("mst_difference.permutation.conf_low", difference.Quantity);
        Assert.Null(difference.Ours);
    }

    [SkippableFact]
    public void A_permutation_that_only_we_drop_fails()
    {
        static Contrast Dropped(Contrast row)
        {
            var statistics = row.Resampling!.Statistics.ToArray();
            statistics[7] = double.NaN;
            return row with { Resampling = row.Resampling with { Statistics = statistics } };
        }

        var names = CheckChanged(Dropped).Differences.Select(check => check.Quantity).ToList();
        Assert.Contains("mst_difference.permutation.statistics", names);
        Assert.Contains("mst_difference.permutation.dropped", names);
    }

    [SkippableTheory]
    [InlineData("values[['mst[A]']] * (1 + 1e-8)")]
    [InlineData("NaN")]
    [InlineData("NULL")]
    public void Another_value_in_R_fails_and_so_does_none(string value)
    {
        using var changed = new ChangedSession(Session, $"values[['mst[A]']] <- {value}");
        Assert.Equal("mst[A]", Assert.Single(Crosscheck.Run(Data, Options, changed).Differences).Quantity);
    }

    [SkippableFact]
    public void Smcures_defaults_are_explained()
    {
        const string Change = """
            term <- "[A, incidence: (Intercept)]"
            values[startsWith(names(values), "smcure")] <- NULL
            variants <- paste0(c("smcure", "smcure_defaults", "smcure_defaults_centred"), term)
            values[variants] <- as.list(values[[paste0("coefficient", term)]] + c(0, 1, 0))
            """;
        using var changed = new ChangedSession(Session, Change);
        var result = Crosscheck.Run(Generated.Of(1).Data, Generated.Options(), changed);
        Assert.True(result.Passed);
        Assert.Contains("centre", Assert.Single(result.SmcureDefaults).Reason);
        Assert.Equal(result, CrosscheckResult.FromJson(result.ToJson()));
    }

    [Fact]
    public void A_result_of_the_first_release_can_be_read_and_shown()
    {
        var path = Path.Combine(Needs.Root, "tests", "MstInterop.Tests", "Fixtures", "schema-1-crosscheck.json");
        var result = CrosscheckResult.FromJson(File.ReadAllText(path));
        Assert.True(result.Passed);
        Assert.Equal(["age"], result.Comparison.Options.Latency.ToArray());
        Assert.Equal(619, result.Comparison.Groups.Sum(group => group.Count));
        Assert.Equal(result, CrosscheckResult.FromJson(result.ToJson()));
        Assert.Contains(result.Comparison.Source!.Sha256, Presentation.Of(result).ToHtml());
        Assert.Throws<MstException>(() => CrosscheckResult.FromJson(Mst.Compare(Data, Options).ToJson()));
    }

    [SkippableFact]
    public void It_can_be_cancelled_and_timed_out()
    {
        Needs.R("survival");
        using var own = new RscriptSession();
        using var slow = new ChangedSession(own, "Sys.sleep(60)");
        var cancelled = new CancellationToken(canceled: true);
        Assert.Throws<TimeoutException>(() => Crosscheck.Run(Data, Options, slow, TimeSpan.FromSeconds(0.2)));
        Assert.ThrowsAny<OperationCanceledException>(
            () => Crosscheck.Run(Data, Options, slow, cancellationToken: cancelled));
    }

    /// <summary>Checks a comparison whose permutation test of the MST was changed.</summary>
    private CrosscheckResult CheckChanged(Func<Contrast, Contrast> change)
    {
        var comparison = Mst.Compare(Data, Options);
        var row = comparison.GetContrast(Quantity.MstDifference, InferenceMethod.Permutation);
        var contrasts = comparison.Contrasts.SetItem(comparison.Contrasts.IndexOf(row), change(row));
        return Crosscheck.Prepare(Data, comparison with { Contrasts = contrasts }).Run(Session);
    }

    /// <summary>Runs more R code on the values of an answer before it is returned.</summary>
    private sealed class ChangedSession(IRSession inner, string change) : IRSession
    {
        public RResult Evaluate(string code, RList? inputs, TimeSpan? timeout, CancellationToken cancellationToken) =>
            inner.Evaluate($"within({{\n{code}\n}}, {{\n{change}\n}})", inputs, timeout, cancellationToken);

        public void Dispose()
        {
        }
    }
}
