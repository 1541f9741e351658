using System.Reflection;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;
using MstInterop.Cli;
using MstInterop.Cli.Commands;
using MstInterop.Core;
using MstInterop.Reports;
using MstInterop.SelfTesting;
using NJsonSchema;

namespace MstInterop.Tests.Cli;

public class SelfTestTests : Scratch
{
    private const string Cure = "groups[a].cure.estimate";

    private static readonly Recording BuiltIn = Recording.BuiltIn;
    private static readonly RecordedCase First = BuiltInCases.All[0];

    /// <summary>A record of every kind of case, from which every format is known without running anything.</summary>
    private static readonly SelfTestResult Mixed = new()
    {
        Time = new(2026, 3, 4, 17, 6, 7, TimeSpan.FromHours(2)),
        Version = "1.2.3",
        Commit = "abc",
        OperatingSystem = "Plan 9",
        Architecture = "arm64",
        Framework = ".NET 10",
        Runtime = "jit",
        VectorBits = 128,
        RecordedWith = ["R 4", "survival 3"],
        Cases =
        [
            new() { Name = "Sound", Values = 12, LargestDifference = 2.5e-12 },
            new()
            {
                Name = "Wrong",
                Values = 5,
                LargestDifference = 0.25,
                Failures = [new() { Name = "x", Ours = 3, R = 4, Tolerance = 1e-9 }, new() { Name = "y", R = 2 }],
            },
            new() { Name = "Broken", Error = "It threw." },
        ],
    };

    [Fact]
    public async Task The_self_test_passes_and_records_when_and_where()
    {
        var before = DateTimeOffset.UtcNow.AddSeconds(-1);
        var ran = Ran.Mst("selftest", "--format", "json", "--report", At("record.html"));
        var record = ran.Json;
        Assert.True(ran.Code == 0 && (bool)record["passed"]!, ran.Output);
        Assert.InRange((DateTimeOffset)record["time"]!, before, DateTimeOffset.UtcNow);
        Assert.Equal(new Comparison().Version, (string?)record["version"]);
        Assert.Equal(new Comparison().Commit, (string?)record["commit"]);
        Assert.Equal(RuntimeInformation.OSDescription, (string?)record["os"]);
        Assert.Equal($"{RuntimeInformation.ProcessArchitecture}", (string?)record["architecture"], ignoreCase: true);
        Assert.Equal(RuntimeInformation.FrameworkDescription, (string?)record["framework"]);
        Assert.Equal("jit", (string?)record["runtime"]);
        var bits = Vector512.IsHardwareAccelerated ? 512 : Vector256.IsHardwareAccelerated ? 256 : 128;
        Assert.Equal(bits, (int)record["vector_bits"]!);
        Assert.Matches(@"^R \d\S+,survival \d\S+$", string.Join(',', record["recorded_with"]!.AsArray()));
        Assert.Equal(
            BuiltIn.Answers.Where(answer => answer.Value is not null).CountBy(answer => answer.Case),
            record["cases"]!.AsArray().Select(each => KeyValuePair.Create($"{each!["name"]}", (int)each["values"]!)));
        var values = BuiltIn.Answers.Count(answer => answer.Value is not null);
        Assert.Contains(
            FormattableString.Invariant($"passed: {values:N0} values in {BuiltInCases.All.Length} cases agree with R"),
            File.ReadAllText(At("record.html")));

        var schema = await JsonSchema.FromFileAsync(Path.Combine(Needs.Root, "docs", "selftest.schema.json"));
        Assert.Empty(schema.Validate(ran.Output));
        Assert.Empty(schema.Validate(Mixed.ToJson()));
    }

    [SkippableTheory]
    [InlineData("DOTNET_EnableAVX512", 256)]
    [InlineData("DOTNET_EnableHWIntrinsic", 128)]
    public void The_self_test_passes_with_narrower_vectors_and_reports_their_width(string variable, int bits)
    {
        Skip.If(bits == 256 && !Avx2.IsSupported, "this processor has no vectors of 256 bits");
        var start = Ran.MstProcess("selftest", "--format", "json");
        start.Environment[variable] = "0";
        var ran = Ran.Process(start);
        Assert.True(ran.Code == 0, ran.Output);
        Assert.Equal(bits, (int)ran.Json["vector_bits"]!);
    }

    [Fact]
    public void A_wrong_recorded_answer_is_listed_and_exits_with_1()
    {
        using var output = new StringWriter();
        var terminal = new Terminal(() => Stream.Null, output, TextWriter.Null, ShowsProgress: false, default);
        var wrong = WithAnswer(Cure, answer => answer with { Value = 0.25 });
        var command = SelfTestCommand.Create(terminal, token => SelfTest.Against(wrong, token));
        Assert.Equal(1, command.Parse([]).Invoke());
        Assert.StartsWith($"Self-test FAILED in 1 of {BuiltInCases.All.Length} cases", $"{output}");
        Assert.Matches(@"groups\[a\]\.cure\.estimate is 0\.\d+ here and 0\.25 in R", $"{output}");
    }

    /// <summary>A cure fraction is below 1, so its difference is absolute. That of a count is relative.</summary>
    [Theory]
    [InlineData(Cure, 0.9e-9, true)]
    [InlineData(Cure, 1.1e-9, false)]
    [InlineData(Cure, -1.1e-9, false)]
    [InlineData("groups[a].n", 80e-9, true)]
    [InlineData("groups[a].n", 100e-9, false)]
    public void A_value_passes_only_within_its_tolerance(string name, double shift, bool passes)
    {
        var outcome = WithAnswer(name, answer => answer with { Value = answer.Value + shift }).Check(First);
        Assert.Equal(passes, outcome.Passed);
        Assert.Equal(passes ? [] : [name], outcome.Failures.Select(value => value.Name));
        Close.To(Math.Abs(shift) / (name == Cure ? 1 : 90), outcome.LargestDifference, 0.01);
    }

    [Fact]
    public void A_value_that_only_one_side_has_fails()
    {
        var onlyOurs = WithAnswer(Cure, answer => answer with { Value = null }).Check(First);
        Assert.EndsWith("here and none in R", $"{Assert.Single(onlyOurs.Failures)}");
        var onlyRs = WithAnswer(Cure, answer => answer with { Name = "groups[z].n", Value = 7 }).Check(First);
        Assert.Equal($"{First.Name}: failed. groups[z].n is none here and 7 in R", $"{onlyRs}");
    }

    [Fact]
    public void An_analysis_that_throws_is_a_failed_case()
    {
        var outcome = BuiltIn.Check(First with { Arms = "a" });
        Assert.False(outcome.Passed);
        Assert.StartsWith($"{First.Name}: failed. MstException: ", $"{outcome}");
    }

    [Fact]
    public void Having_nothing_to_compare_is_no_pass()
    {
        Assert.Equal("New: failed. No answers are recorded for it.", $"{BuiltIn.Check(First with { Name = "New" })}");
        Assert.False(new SelfTestResult().Passed);
    }

    [Fact]
    public void Cancelling_the_self_test_stops_it_and_fails_no_case() =>
        Assert.Throws<OperationCanceledException>(() => SelfTest.Run(new(canceled: true)));

    [Fact]
    public void The_text_has_the_installation_each_case_and_each_failing_value() => Assert.Equal(
        """
        Self-test FAILED in 2 of 3 cases

        Installation
        Date          2026-03-04 15:06:07 UTC
        Software      MstInterop 1.2.3
        Commit        abc
        System        Plan 9
        Architecture  arm64
        Runtime       .NET 10, JIT
        Vector width  128 bits
        Answers from  R 4, survival 3

        Case    Values  Largest difference  Verdict
        Sound       12             2.5e-12  passed
        Wrong        5             2.5e-1   FAILED
        Broken       0                 n/a  FAILED
        A difference is relative to R's value, or absolute where that value is below 1.

        Failed: Wrong
        x is 3 here and 4 in R; the tolerance is 1.0e-9.
        y is none here and 2 in R; the tolerance is 0.0e0.

        Failed: Broken
        It threw.

        """,
        Presentation.Of(Mixed).ToText());

    [Fact]
    public void The_csv_has_a_row_for_each_case_and_each_failing_value()
    {
        const string Where = "2026-03-04T15:06:07Z,1.2.3,abc,Plan 9,arm64,.NET 10,jit,128,\"R 4, survival 3\"";
        Assert.Equal(
            [
                "name,values,largest_difference,passed,error,quantity,ours,r,difference,tolerance,"
                    + "time,version,commit,os,architecture,framework,runtime,vector_bits,recorded_with",
                $"Sound,12,2.5E-12,true,,,,,,,{Where}",
                $"Wrong,5,0.25,false,,,,,,,{Where}",
                $"Wrong,,,false,,x,3,4,0.25,1E-09,{Where}",
                $"Wrong,,,false,,y,,2,,0,{Where}",
                $"Broken,0,,false,It threw.,,,,,,{Where}",
            ],
            Presentation.Of(Mixed).ToCsv().TrimEnd().Split('\n'));
    }

    [Fact]
    public void Every_estimator_and_adjustment_of_Core_has_a_case()
    {
        var prepared = BuiltInCases.All.Where(each => each is { Options: CompareOptions, Arms.Length: 2 })
            .Select(each => Mst.Prepare(each.Data, (CompareOptions)each.Options))
            .ToList();
        Type?[] tested =
        [
            .. prepared.Select(each => each.Estimator.GetType()),
            .. prepared.Select(each => each.Options.Standardize ? typeof(Standardization) : each.Propensity?.GetType()),
        ];
        var kinds = typeof(Estimator).Assembly.GetTypes()
            .Where(type => type.IsSubclassOf(typeof(Estimator)) || type.IsSubclassOf(typeof(Adjustment)));
        Assert.All(kinds.Where(type => !type.IsAbstract), type => Assert.Contains(type, tested));
    }

    [Fact]
    public void Every_family_link_variance_quantity_and_method_has_a_case()
    {
        static void AllOf<T>(IEnumerable<T> tested)
            where T : struct, Enum => Assert.Empty(Enum.GetValues<T>().Except(tested));
        var results = BuiltInCases.All.Select(each => each.Run()).OfType<Comparison>().ToList();
        var models = results.Select(result => result.Options).Where(options => options.UsesModel).ToList();
        AllOf(models.Select(options => options.Model ?? LatencyModel.Cox));
        AllOf(models.Select(options => options.Link));
        AllOf(models.Select(options => options.Variance));
        AllOf(models.Select(options => options.BootstrapScheme));
        AllOf(results.SelectMany(result => result.Contrasts, (_, row) => row.Quantity));
        AllOf(results.SelectMany(result => result.Contrasts, (_, row) => row.Method));
    }

    /// <summary>The data decide the way, so a case's name alone does not show that it is taken.</summary>
    [Theory]
    [InlineData("Logistic-Cox, bootstrap in vector lanes", true)]
    [InlineData("Probit-Cox, bootstrap by single refits", false)]
    public void Each_way_to_refit_a_resample_has_a_case(string name, bool inLanes)
    {
        var recorded = BuiltInCases.All.Single(each => each.Name == name);
        var prepared = Mst.Prepare(recorded.Data, (CompareOptions)recorded.Options);
        var fit = (LogisticCoxFit)prepared.Estimator.Fit(prepared.Samples.First, Execution.Serial).Value;
        var choice = typeof(Refits).GetProperty("SuitsLanes", BindingFlags.Instance | BindingFlags.NonPublic);
        Assert.Equal(inLanes, choice!.GetValue(new Refits(fit, Execution.Serial)));
    }

    private static Recording WithAnswer(string name, Func<RecordedAnswer, RecordedAnswer> change)
    {
        var answer = BuiltIn.Answers.Single(each => each.Case == First.Name && each.Name == name);
        return BuiltIn with { Answers = BuiltIn.Answers.Replace(answer, change(answer)) };
    }
}
