using MstInterop.Core;
using static MstInterop.Words;
using Column = (string Name, double[] Values);

namespace MstInterop.Predicting;

/// <summary>Predicts from what a result keeps of its models, or else fits them to their data again.</summary>
internal sealed class Predictor
{
    private readonly AnalysisResult result;
    private readonly PredictOptions options;
    private readonly SurvivalData? data;
    private readonly NewRows rows;
    private readonly bool hasErrors;

    /// <summary>Each line's row and time, within one group.</summary>
    private readonly (int Row, double Time)[] lines;

    public Predictor(
        AnalysisResult result, IReadOnlyList<Covariate>? columns, PredictOptions options, SurvivalData? data)
    {
        (this.result, this.options, this.data) = (result, options, data);
        var variables = VariablesOf(result, data);
        hasErrors = options.StandardErrors ?? (data is not null && options.TimeColumn is null);
        Check();
        columns ??= NewRows.ColumnsOf(Settings.At, variables);
        rows = new(columns, variables, Settings);
        var own = options.TimeColumn is { } name ? NewRows.Find(columns, name).Numbers : options.Times;
        Refusal.Require(
            own.All(time => time is >= 0 and <= 1e100) && (options.TimeColumn is null || own.Length == rows.Count),
            "The times to predict at must be numbers of 0 or more.");
        Refusal.Require(
            Estimator.Extrapolates || !own.Any(time => time > Settings.Horizon),
            $"The fit knows nothing beyond its horizon, which is {Number(Settings.Horizon)}.");
        lines = options.TimeColumn is not null
            ? [.. own.Index()]
            : [.. from row in Enumerable.Range(0, rows.Count) from time in own.DefaultIfEmpty() select (row, time)];
    }

    private AnalysisOptions Settings => result.Settings;

    private Estimator Estimator => Estimators.TraitsOf(Settings);

    private bool IsOfSurvival => options is not { Times: [], TimeColumn: null };

    /// <summary>A result of an earlier release does not list them, so they come from its data.</summary>
    public static ImmutableArray<ModelVariable> VariablesOf(AnalysisResult result, SurvivalData? data)
    {
        Refusal.Require(
            result is not ModelSurvey && !result.Models.IsEmpty,
            "Only a result with one model for each group can predict.",
            "Fit one with {covariates} or a {model}.");
        return !result.Variables.IsEmpty || result.Settings.AllCovariates.IsEmpty
            ? result.Variables
            : [.. result.Settings.VariablesIn(Needed(data, "This result does not list its variables"))
                .Select(ModelVariable.Of)];
    }

    public Predictions Run(IProgress<double>? progress, CancellationToken cancellation)
    {
        var restored = hasErrors ? [null] : result.Models.Zip(result.Groups, Restore).ToList();
        var tables = restored.Contains(null)
            ? ByRefitting(progress, cancellation)
            : [.. restored.Zip(result.Groups, (model, group) => Of(model!, Estimands.EndOf(group)))];
        Column[] keys =
        [
            ("row", Array.ConvertAll(lines, line => line.Row + 1.0)),
            .. IsOfSurvival ? [("time", Array.ConvertAll(lines, line => line.Time))] : Array.Empty<Column>(),
        ];
        tables = tables.ConvertAll(table => (Column[])[.. keys, .. table]);
        var columns =
            tables[0].Select((_, place) => tables.SelectMany(table => table[place].Values).ToImmutableArray());
        return new()
        {
            Groups = [.. result.Models.SelectMany(model => Enumerable.Repeat(model.Group, lines.Length))],
            Names = [.. tables[0].Select(column => column.Name)],
            Columns = [.. columns],
            Estimand = new Estimands(result).Reported,
            Warnings = [.. rows.Warnings, .. Warnings(tables)],
        };
    }

    private static SurvivalData Needed(SurvivalData? data, string reason) => data
        ?? throw Refusal.OfOption($"{reason}, so the predictions need the data that it was fitted to.", "Give {data}.");

    private void Check()
    {
        Refusal.Require(
            options.TimeColumn is null || (options.Times.IsEmpty && !hasErrors),
            "Each row's own time goes with no other times, and has no standard errors.");
        Refusal.Require(
            hasErrors || options is { Variance: null, Level: null },
            "There are no standard errors for a variance or a level to act on.",
            "Give {data}, or leave them out.");
    }

    private IEnumerable<AnalysisWarning> Warnings(List<Column[]> tables)
    {
        var end = result.Groups.Min(Estimands.EndOf);
        if (IsOfSurvival && Estimator.Extrapolates && lines.Any(line => line.Time > end * (1 + 1e-9)))
        {
            yield return new(
                "extrapolation",
                $"Follow-up ends at {Number(end)}. Beyond it the curve is the model's alone.",
                "See how other families differ ({model}).");
        }

        var thin = (
            from table in tables
            where table[^1].Name == "effective_events"
            from line in lines.Index()
            where Analysis.LocalEstimates.AreFew(table[^2].Values[line.Index], table[^1].Values[line.Index])
            select line.Item.Row).Distinct().Count();
        if (thin > 0)
        {
            yield return new(
                "few_nearby",
                $"Few subjects or events are near {Count(thin, "row")}, so intervals there may be too narrow.",
                "See the columns effective_n and effective_events.");
        }

        var lacking = tables.SelectMany(table => table)
            .Where(column => column.Name is "cure" or "mst" or "mean_residual" or "survival" or "cure_std_error")
            .Where(column => column.Values.AsSpan().Contains(double.NaN));
        if (QuotedList(lacking.Select(column => column.Name).Distinct()) is [_, ..] names)
        {
            yield return new(
                "undetermined",
                $"The fit leaves {names} undetermined at some rows, as at a boundary or where it has no events.",
                "Use the other rows.");
        }
    }

    private RestoredModel? Restore(ModelFit model, GroupSummary group) =>
        model.IsAtBoundary || Settings.Estimator is not null
        ? null
        : model.Predictions
            .Select(known => RestoredModel.Of(
                Estimator,
                rows.Terms,
                [.. model.Coefficients.Select(row => row.Estimate.Value ?? double.NaN)],
                (rows.Encode(known.At), Estimator.HasSmoothCurve ? [] : known.Curve, group.Diagnostics.LastEvent),
                Settings.Targets,
                (rows.Count, rows.Columns)))
            .FirstOrDefault(restored => restored is not null);

    private Column[] Of(RestoredModel model, double end) => IsOfSurvival
        ? [("survival", Array.ConvertAll(lines, line => model.Survival(line.Row, line.Time)))]
        : [
            ("cure", Array.ConvertAll(lines, line => model.Cure(line.Row))),
            ("mst", model.Means()),
            .. Settings.Landmark is null ? [] : new[] { ("mean_residual", model.Residuals()) },
            .. Beyond(row => model.UncuredBeyond(row, end)),
        ];

    private Column[] Beyond(Func<int, double> of) =>
        Estimator.Extrapolates ? [("uncured_beyond_follow_up", Array.ConvertAll(lines, line => of(line.Row)))] : [];

    /// <summary>Rows that are alike are estimated once.</summary>
    private List<Column[]> ByRefitting(IProgress<double>? progress, CancellationToken cancellation)
    {
        var reason = hasErrors ? "A result does not keep what standard errors at new rows need"
            : result.Models.Any(model => model.IsAtBoundary) ? "A fit is at a boundary"
            : "This result does not keep its models' whole curves";
        var cheapest =
            Estimator.Variances.Contains(VarianceMethod.Sandwich) ? VarianceMethod.Sandwich : Settings.Variance;
        var settings = Settings with
        {
            Variance = hasErrors ? options.Variance ?? Settings.Variance : cheapest,
            Bootstrap = hasErrors ? Settings.Bootstrap : 2,
            Level = options.Level ?? Settings.Level,
            Threads = options.Threads,
            AutoHorizon = false,
            LifeYears = null,
            Discount = 0,
        };
        var known = new Dictionary<string, int>();
        var profiles = new List<ImmutableArray<double>>();
        int PlaceOf(int row)
        {
            var values = rows.Row(row);
            var key = string.Join(' ', values.Select(BitConverter.DoubleToInt64Bits));
            profiles.AddRange(known.TryAdd(key, known.Count) ? [values] : []);
            return known[key];
        }

        int[] places = [.. Enumerable.Range(0, rows.Count).Select(PlaceOf)];
        var targets = settings.Targets with { Profiles = [.. profiles], Times = hasErrors ? options.Times : [] };
        var execution = settings.ToExecution(progress, cancellation);
        var groups = Refitted.Of(result, settings, Needed(data, reason), targets, execution);
        return [.. groups.Select(group => Of(group, targets, places, settings.Interval.Within(group.Fit.Sample)))];
    }

    private Column[] Of(FittedGroup group, Targets targets, int[] places, Hypothesis interval)
    {
        var (fit, estimates) = group;
        Column[] With(string name, Func<int, Moment> of, Func<Moment, Inferred> infer)
        {
            var moments = Enumerable.Range(0, lines.Length).Select(of).ToArray();
            var all = hasErrors ? Array.ConvertAll(moments, moment => infer(moment)) : [];
            Column Part(string ending, Func<Inferred, double?> part) =>
                ($"{name}_{ending}", Array.ConvertAll(all, each => Estimate.Finite(part(each)) ?? double.NaN));
            Column[] errors =
                [
                    Part("std_error", each => each.StandardError),
                    Part("conf_low", each => each.Lower),
                    Part("conf_high", each => each.Upper),
                ];
            return [(name, Array.ConvertAll(moments, moment => moment.Value)), .. hasErrors ? errors : []];
        }

        Inferred Share(Moment share) => interval.OfProbability(share, Estimator.CureScale);
        Inferred Time(Moment time) => Estimator.HasSkewedMeans ? interval.OfSkewedTime(time) : interval.OfTime(time);
        ImmutableArray<double> Profile(int row) => targets.Profiles[places[row]];
        ProfileEstimates At(int line) => estimates.Profiles[places[lines[line].Row]];
        Moment Survival(int line)
        {
            var (row, time) = lines[line];
            if (!estimates.Survival.IsEmpty && double.IsFinite(At(line).Whole.Cure.Variance))
            {
                return estimates.Survival[(places[row] * options.Times.Length) + (line % options.Times.Length)];
            }

            var curve = fit.CurveAt(Profile(row)) is { Succeeded: true } found ? found.Value : null;
            curve = Estimands.OutlastingOf(Settings) is { } start ? curve?.Outlasting(start) : curve;
            return new(curve?.At(time).Survival ?? double.NaN, double.NaN);
        }

        var near = ImmutableArray.CreateRange(targets.Profiles, profile => fit.EffectiveCounts(profile));
        Column[] effective = near[0] is null ? [] :
        [
            ("effective_n", Array.ConvertAll(lines, line => near[places[line.Row]]!.Value.Subjects)),
            ("effective_events", Array.ConvertAll(lines, line => near[places[line.Row]]!.Value.Events)),
        ];
        return IsOfSurvival ? [.. With("survival", Survival, Share), .. effective] :
        [
            .. With("cure", line => At(line).Whole.Cure, Share),
            .. With("mst", line => At(line).Whole.Mst, Time),
            .. Settings.Landmark is null ? [] : With("mean_residual", line => At(line).Residual!.Value, Time),
            .. Beyond(row => fit.UncuredBeyondFollowUp(Profile(row)) ?? double.NaN),
            .. effective,
        ];
    }
}
