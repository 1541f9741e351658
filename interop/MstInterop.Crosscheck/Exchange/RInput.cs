using MstInterop.R;

namespace MstInterop.Checking;

/// <summary>Our values as R gets them: all numbers as doubles, and NA for what is not finite.</summary>
internal static class RInput
{
    /// <summary>R gets the rows unsorted and their times unmerged, so that it checks those steps too.</summary>
    public static IEnumerable<(string Name, RValue Value)> RowsAndSettings(
        PreparedComparison prepared,
        Comparison comparison)
    {
        var options = prepared.Options;
        var terms = prepared.Terms;
        var termNames = comparison.Models.Take(1)
            .SelectMany(model => model.Coefficients)
            .Select(row => Names.Term(row.Part, row.Term));
        return
        [
            ("time", Numbers(prepared.Rows.Times)),
            ("status", Flags(prepared.Rows.Events)),
            ("group", Numbers(prepared.InFirst().Select(isFirst => isFirst ? 1.0 : 2))),
            ("labels", RValue.Texts(prepared.Labels.First, prepared.Labels.Second)),
            ("covariates", RValue.UnnamedList(prepared.Columns().Select(column => Numbers(column)))),
            ("weights", Optional(prepared.Sampling.Weights)),
            ("entries", Optional(prepared.Sampling.Entries)),
            ("strata", Optional([.. prepared.Sampling.Strata.Select(stratum => (double)stratum)])),
            ("model", options.UsesModel ? RValue.Texts(prepared.Estimator.Name) : RValue.Null),
            ("link", RValue.Texts(Words.Name(options.Link))),
            ("firth", Flags([options.Firth])),
            ("background", Flags([options.BackgroundHazard is not null])),
            ("incidence", Numbers(terms.Incidence.Select(column => column + 1.0))),
            ("latency", Numbers(terms.Latency.Select(column => column + 1.0))),
            ("terms", RValue.Texts(termNames)),
            ("latency_names", RValue.Texts(terms.Latency.Select(column => terms.Names[column]))),
            ("profiles", RValue.UnnamedList(prepared.Plan.Targets.Profiles.Select(profile => Numbers(profile)))),
            ("variance", RValue.Texts(Words.Name(options.Variance))),
            ("level", RValue.Numbers(options.Level)),
            ("alternative", RValue.Texts(Words.Name(options.Alternative, '-'))),
            ("two_sided", RValue.Texts(Words.Name(options.TwoSided))),
            ("null", RValue.Numbers(options.NullValue)),
            ("permutations", RValue.Numbers(prepared.Plan.Permutations)),
            ("landmark", Optional(options.Landmark)),
            ("until", Optional(options.Horizon)),
            ("horizon", Optional(options.RmstHorizon)),
            ("utility", RValue.Numbers(options.Utility?.Cure ?? 0, options.Utility?.Time ?? 0)),
        ];
    }

    public static RValue Numbers(IEnumerable<double> values) => RValue.Numbers(values.Select(Ours.Finite));

    public static RValue Flags(IEnumerable<bool> flags) => Numbers(flags.Select(flag => flag ? 1.0 : 0));

    public static RValue Optional(double? value) => value is null ? RValue.Null : RValue.Numbers(value);

    public static RValue Optional(ImmutableArray<double> values) => values.IsEmpty ? RValue.Null : Numbers(values);

    /// <summary>Bootstrap resamples, each as how often every row is drawn.</summary>
    public static RValue Counts(IEnumerable<ImmutableArray<int>> resamples) =>
        RValue.UnnamedList(resamples.Select(counts => Numbers(counts.Select(count => (double)count))));
}
