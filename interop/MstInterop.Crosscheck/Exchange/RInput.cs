using MstInterop.Core;
using MstInterop.R;

namespace MstInterop.Checking;

/// <summary>Our values as R gets them: all numbers as doubles, and NA for what is not finite.</summary>
internal static class RInput
{
    /// <summary>R gets the rows unsorted and their times unmerged, so that it checks those steps too.</summary>
    public static IEnumerable<(string Name, RValue Value)> Rows(
        SurvivalData rows,
        IEnumerable<int> groups,
        IEnumerable<string> labels,
        ImmutableArray<ImmutableArray<double>> columns,
        Sampling sampling) =>
    [
        ("time", Numbers(rows.Times)),
        ("status", Flags(rows.Events)),
        ("group", Places(groups)),
        ("labels", RValue.Texts(labels)),
        ("covariates", RValue.UnnamedList(columns.Select(column => Numbers(column)))),
        ("weights", Optional(sampling.Weights)),
        ("entries", Optional(sampling.Entries)),
        ("strata", Optional([.. sampling.Strata.Select(stratum => (double)stratum)])),
        .. Further(sampling, "clusters"),
    ];

    /// <summary>Any clusters, under a name, and any marks of competing events.</summary>
    public static IEnumerable<(string Name, RValue Value)> Further(Sampling sampling, string clusters) =>
    [
        (clusters, sampling.Clusters.IsEmpty ? RValue.Null : Places(sampling.Clusters)),
        ("competing", sampling.Competing.IsEmpty ? RValue.Null : Flags(sampling.Competing)),
    ];

    /// <summary>The settings that every analysis has.</summary>
    public static IEnumerable<(string Name, RValue Value)> Settings(
        AnalysisOptions options,
        ModelTerms terms,
        Targets targets) =>
    [
        ("link", RValue.Texts(Words.Name(options.Link))),
        ("background", Flags([options.IsRelative])),
        ("latency", Places(terms.Latency)),
        ("latency_names", RValue.Texts(terms.Latency.Select(column => terms.Names[column]))),
        ("half_widths", Numbers(terms.Names.Select(name =>
            options.Bandwidths.FirstOrDefault(each => each.Covariate == name).HalfWidth))),
        ("profiles", RValue.UnnamedList(targets.Profiles.Select(profile => Numbers(profile)))),
        ("variance", RValue.Texts(Words.Name(options.Variance))),
        ("level", RValue.Numbers(options.Level)),
        ("landmark", Optional(options.Landmark)),
        ("outlasting", Optional(Estimands.OutlastingOf(options))),
        ("until", Optional(options.Horizon)),
    ];

    /// <summary>The settings in which the fits of a survey differ.</summary>
    /// <param name="estimator">Null for Kaplan-Meier.</param>
    /// <param name="terms">The analysis's terms.</param>
    /// <param name="fit">Gives the coefficients' names.</param>
    public static IEnumerable<(string Name, RValue Value)> Model(Estimator? estimator, ModelTerms terms, ModelFit? fit)
    {
        var hasCure = estimator?.AllowsCure ?? true;
        return
        [
            ("model", estimator is null ? RValue.Null : RValue.Texts(estimator.Name)),
            ("has_cure", Flags([hasCure])),
            ("firth", Flags([estimator?.Incidence.Firth == true])),
            ("incidence", Places(hasCure ? terms.Incidence : [])),
            ("terms", RValue.Texts(fit?.Coefficients.Select(row => Names.Term(row.Part, row.Term)) ?? [])),
        ];
    }

    /// <summary>The settings of two groups' contrasts.</summary>
    public static IEnumerable<(string Name, RValue Value)> Contrasts(CompareOptions options, ContrastPlan plan) =>
    [
        ("alternative", RValue.Texts(Words.Name(options.Alternative, '-'))),
        ("two_sided", RValue.Texts(Words.Name(options.TwoSided))),
        ("target", RValue.Texts(Words.Name(options.Target))),
        ("null", RValue.Numbers(options.NullValue)),
        ("permutations", RValue.Numbers(plan.Permutations)),
        ("horizon", Optional(options.RmstHorizon)),
        ("utility", RValue.Numbers(options.Utility?.Cure ?? 0, options.Utility?.Time ?? 0)),
    ];

    /// <summary>R counts from 1.</summary>
    public static RValue Places(IEnumerable<int> places) => Numbers(places.Select(place => place + 1.0));

    public static RValue Numbers(IEnumerable<double> values) => RValue.Numbers(values.Select(Ours.Finite));

    public static RValue Flags(IEnumerable<bool> flags) => Numbers(flags.Select(flag => flag ? 1.0 : 0));

    public static RValue Optional(double? value) => value is null ? RValue.Null : RValue.Numbers(value);

    public static RValue Optional(ImmutableArray<double> values) => values.IsEmpty ? RValue.Null : Numbers(values);

    /// <summary>Bootstrap resamples, each as how often every row is drawn.</summary>
    public static RValue Counts(IEnumerable<ImmutableArray<int>> resamples) =>
        RValue.UnnamedList(resamples.Select(counts => Numbers(counts.Select(count => (double)count))));
}
