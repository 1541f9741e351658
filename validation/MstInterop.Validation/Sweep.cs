using MstInterop.R;
using Xunit.Abstractions;

namespace MstInterop.Validation;

/// <summary>A base for tests that cross-check many analyses in one R. It prints how closely they agree.</summary>
public abstract class Sweep(ITestOutputHelper output) : IDisposable
{
    private readonly Lazy<IRSession> session = new(Needs.OpenR);

    protected List<CheckedQuantity> Checks { get; } = [];

    /// <summary>Each round gives every family other options.</summary>
    protected static int Rounds =>
        int.TryParse(Environment.GetEnvironmentVariable("MST_SWEEP_ROUNDS"), out var rounds) ? rounds : 1;

    public void Dispose()
    {
        GC.SuppressFinalize(this);
        if (session.IsValueCreated)
        {
            session.Value.Dispose();
        }

        static double Difference(CheckedQuantity check) =>
            Math.Abs(check.Difference ?? 0) / Math.Max(Math.Abs(check.Ours ?? 0), 1);
        foreach (var kind in Checks.Where(check => check.Passed is not null).GroupBy(KindOf))
        {
            output.WriteLine($"largest difference, {kind.Key}: {kind.Max(Difference):G2} over {kind.Count()} checks");
        }

        foreach (var reason in Checks.Where(check => check.Passed is null).GroupBy(check => check.Note))
        {
            output.WriteLine($"{reason.Count()} not checked: {reason.Key}");
        }
    }

    private static string KindOf(CheckedQuantity check) => check switch
    {
        _ when check.Quantity.Contains("survreg") => "survreg",
        { Basis: CheckBasis.OurValues } => "recomputed from our resampled values",
        { Basis: CheckBasis.OurDraws } => "refits and permuted statistics",
        _ when check.Quantity.Contains(".gain") => "gain over our maximum",
        _ when check.Quantity.Split('[')[0] is "log_likelihood" or "aic" or "bic" => "log-likelihood and criteria",
        _ when check.Quantity.Contains('.') || check.Quantity.Contains("covariance") => "errors, intervals and tests",
        _ => "estimates",
    };

    protected void Check(SurvivalData data, AnalysisOptions options, string description)
    {
        var result = Crosscheck.Run(data, options, session.Value, TimeSpan.FromMinutes(5));
        foreach (var difference in result.Differences)
        {
            output.WriteLine($"{options.Model}, {description}: {difference}");
        }

        if (result.Analysis!.Models.Any(model => model.IsAtBoundary))
        {
            output.WriteLine($"{options.Model}, {description}: at a boundary");
        }

        Assert.DoesNotContain(result.Warnings, warning => warning.Code == "r_warning");
        Checks.AddRange(result.Checks);
    }
}
