using MathNet.Numerics;
using MathNet.Numerics.Distributions;
using MstInterop.Core;

namespace MstInterop.Paper;

/// <summary>A subject's covariates: x is uniform on (−1, 1) but for confounding, and z has two levels.</summary>
internal readonly record struct Traits(double X, bool Z);

/// <summary>
/// The laws of a trial in which all that some options assume is true, and all that they allow for is there. Covariates
/// act in the parts that list them, and confound the groups.
/// </summary>
internal sealed class World(CompareOptions options)
{
    public const int Size = 200;

    public const double LeastBackground = 0.002;
    public const double MostBackground = 0.02;

    /// <summary>A competing event comes at this share of the time that one of interest would.</summary>
    public const double CompetingScale = 0.6;

    /// <summary>Counted subjects have their times rounded to this.</summary>
    private const double Grid = 0.02;

    /// <summary>Each group's share of uncured, scale of time, and lean towards high covariates.</summary>
    private static readonly (double Uncured, double Scale, double Lean)[] Arms =
        [(0.5, 1.6, 0.35), (0.62, 2.1, -0.35), (0.56, 1.3, 0)];

    private static readonly Dictionary<LatencyModel, Law> Laws = new()
    {
        [LatencyModel.Weibull] = new(t => Math.Exp(-t * Math.Sqrt(t))),
        [LatencyModel.Exponential] = new(t => Math.Exp(-1.8 * t)),
        [LatencyModel.Gamma] = new(t => SpecialFunctions.GammaUpperRegularized(2.5, 3 * t)),
        [LatencyModel.Lognormal] = new(t => Normal.CDF(0, 0.8, -Math.Log(3 * t))),
        [LatencyModel.Loglogistic] = new(t => 1 / (1 + Math.Pow(2.5 * t, 3))),

        // The finite times of a falling hazard, whose own plateau of e^−1.2 is part of the cured.
        [LatencyModel.Gompertz] = new(t => double.ExpM1(1.2 * Math.Exp(-1.5 * t)) / double.ExpM1(1.2)),
        [LatencyModel.Gengamma] = new(t => SpecialFunctions.GammaUpperRegularized(4, 4 * Math.Pow(1.5 * t, 0.5 / 0.6))),
    };

    private readonly Law law = Laws.GetValueOrDefault(options.Model ?? default, Laws[LatencyModel.Weibull]);
    private readonly string[] ofIncidence = [.. options.Covariates.Union(options.Incidence).Union(options.Propensity)];
    private readonly string[] ofLatency = [.. options.Covariates.Union(options.Latency).Union(options.Propensity)];
    private readonly string[] ofGroups = [.. options.AllCovariates.Union(options.Propensity)];

    public CompareOptions Options => options;

    public string[] Groups { get; } = options.GroupList.IsEmpty ? ["A", "B"] : [.. options.GroupList];

    /// <summary>The density of a group's covariates, up to a factor that keeps it under 1.</summary>
    public double Density(int group, Traits traits) =>
        Math.Exp((Arms[group].Lean * Sum(ofGroups, traits)) - (Math.Abs(Arms[group].Lean) * ofGroups.Length));

    public double Uncured(int group, Traits traits)
    {
        var (share, effect) = (Arms[group].Uncured, 0.45 * Sum(ofIncidence, traits));
        return options.Link switch
        {
            IncidenceLink.Logit => SpecialFunctions.Logistic(SpecialFunctions.Logit(share) + effect),
            IncidenceLink.Probit => Normal.CDF(0, 1, Normal.InvCDF(0, 1, share) + (0.6 * effect)),
            _ => 1 - Math.Pow(1 - share, Math.Exp(0.6 * effect)),
        };
    }

    /// <summary>
    /// The share of the uncured who outlast a time. Under Weibull's law the hazards are proportional too.
    /// </summary>
    public Func<double, double> UncuredSurvival(int group, Traits traits)
    {
        var scale = Scale(group, traits);
        return time => double.IsInfinity(time) ? 0 : law.Survival(time / scale);
    }

    /// <summary>The share of a group's events that are competing ones.</summary>
    public double Competing(int group) => options.CompetingValues.IsEmpty ? 0 : 0.3 - (0.1 * group);

    /// <summary>The entry at a quantile of its law. Only group B enters late.</summary>
    public double Entry(int group, double share) => (options.Entry, group) switch
    {
        ("entry", 1) => 2 * Math.Max(share - 0.4, 0) / 0.6,
        ("late_entry", 1) => 0.7 + (0.3 * share),
        _ => 0,
    };

    /// <summary>
    /// Under weights the cured are half as likely to be sampled, and everyone by a class of three too.
    /// </summary>
    public double Sampled(bool isUncured) => options.Weights is null || isUncured ? 1 : 0.5;

    public SurvivalData Draw(RandomStream stream)
    {
        var rows = new List<Row>();
        var centres =
            options.Cluster is { } name ? new Centres(name == "centre" ? 1 : Groups.Length, ref stream) : null;
        for (var group = 0; group < Groups.Length; group++)
        {
            while (rows.Count < (group + 1) * Size)
            {
                if (Candidate(group, centres, ref stream) is { } row)
                {
                    rows.Add(row);
                }
            }
        }

        (string, Func<Row, object?>)[] columns =
        [
            ("x", row => row.Traits.X), ("z", row => row.Traits.Z ? "b" : "a"), ("weight", row => row.Weight),
            ("background", row => row.Background), ("entry", row => row.Entry), ("late_entry", row => row.Entry),
            ("site", row => row.Site), ("tiny_site", row => row.Site), ("centre", row => row.Centre),
            ("own_centre", row => row.Centre), ("age", row => row.Age), ("sex", row => row.IsMale ? "M" : "F"),
        ];
        var needed = TermSyntax.Candidates(options.NeededColumns).ToList();
        var used = Array.FindAll(columns, column => needed.Contains(column.Item1));
        var counts = Enumerable.Repeat(1.0, rows.Count);
        if (options.Count is not null)
        {
            var alike = rows.GroupBy(row => (row.Group, row.Time, row.IsEvent, row.IsCompeting,
                string.Join(',', used.Select(column => column.Item2(row))))).ToList();
            (rows, counts) = (alike.ConvertAll(each => each.First()), alike.Select(each => (double)each.Count()));
        }

        return SurvivalData.FromRecords(rows, row => row.Time, row => row.IsEvent, row => Groups[row.Group], used)
            .WithCovariate("count", [.. counts])
            .WithCauses([.. rows.Select(row => row.IsCompeting ? "competing" : "")]);
    }

    private static double Sum(string[] terms, Traits traits)
    {
        var (x, z) = (traits.X, traits.Z ? 0.5 : -0.5);
        return terms.Sum(term => term switch
        {
            "x" => x,
            "z" => z,
            "x^2" => (x * x) - (1.0 / 3),
            _ => x * z,
        });
    }

    private double Scale(int group, Traits traits) => Arms[group].Scale * Math.Exp(-0.2 * Sum(ofLatency, traits));

    /// <summary>One of a group's population, or null if the trial does not take that subject.</summary>
    private Row? Candidate(int group, Centres? centres, ref RandomStream stream)
    {
        var traits = new Traits((2 * stream.Uniform()) - 1, stream.Uniform() < 0.5);
        if (stream.Uniform() > Density(group, traits))
        {
            return null;
        }

        // Half of the sites have 15% more uncured, and half as many fewer, so all together keep the group's law.
        var site = stream.Below(options.Strata is ["tiny_site"] ? 200 : 40);
        var ofSite = options.Strata.IsEmpty ? 1 : 0.85 + (0.3 * (site % 2));
        var clustered = centres?.Draw(group, ref stream);
        var isUncured = (clustered?.First ?? stream.Uniform()) < ofSite * Uncured(group, traits);
        var time = isUncured ? Scale(group, traits) * law.Times.Draw(ref stream) : double.PositiveInfinity;
        if (isUncured && clustered is { Second: var late })
        {
            // The earlier or the later of two times, with even chances, has the law of one.
            var other = Scale(group, traits) * law.Times.Draw(ref stream);
            time = late < 0.5 ? Math.Min(time, other) : Math.Max(time, other);
        }

        var isCompeting = Competing(group) > 0 && stream.Uniform() < Competing(group);
        time *= isCompeting ? CompetingScale : 1;
        var (age, isMale, death) =
            options.LifeTable is null ? (0, false, double.PositiveInfinity) : Population.Draw(options.Smr, ref stream);
        time = Math.Min(time, death);
        var background = double.Lerp(LeastBackground, MostBackground, stream.Uniform());
        time = options.BackgroundHazard is null ? time : Math.Min(time, stream.Exponential() / background);
        var chance = Sampled(isUncured) / (options.Weights is null ? 1 : 1 + stream.Below(3));
        var entry = Entry(group, stream.Uniform());
        var end = Math.Min(entry + (stream.Exponential() / 0.03), 12 + (8 * stream.Uniform()));
        var rounded = Grid * (Math.Floor(Math.Min(time, end) / Grid) + 0.5);
        var exit = options.Count is not null && rounded > entry ? rounded : Math.Min(time, end);
        return stream.Uniform() < chance && time > entry
            ? new(group, exit, time < end, traits, 1 / chance, entry, background, site)
            {
                IsCompeting = isCompeting && time < end,
                Centre = clustered?.Centre ?? 0,
                Age = age,
                IsMale = isMale,
            }
            : null;
    }

    private sealed record Law(Func<double, double> Survival)
    {
        public TimeLaw Times { get; } = TimeLaw.OfSurvival("", Survival);
    }

    private sealed record Row(
        int Group,
        double Time,
        bool IsEvent,
        Traits Traits,
        double Weight,
        double Entry,
        double Background,
        int Site)
    {
        public bool IsCompeting { get; init; }

        public int Centre { get; init; }

        public int Age { get; init; }

        public bool IsMale { get; init; }
    }
}
