namespace MstInterop.Paper;

/// <summary>Some options to be tried together, or the reason why the product refuses them.</summary>
/// <param name="Name">The settings that it is about.</param>
/// <param name="Options">Those, and any others that they need.</param>
/// <param name="Refusal">The product's own words, if no further setting makes them allowed.</param>
internal sealed record Design(string Name, CompareOptions Options, string? Refusal = null)
{
    /// <summary>With so many permutations a 95% interval has exactly that level.</summary>
    public const int Permutations = 79;

    public const int Resamples = 200;

    /// <summary>The resamples of a bootstrap within each permutation.</summary>
    public const int Nested = 20;

    /// <summary>Every setting of these topics changes what is estimated, or from what.</summary>
    private static readonly Topic[] Topics = [Topic.Groups, Topic.Model, Topic.Design, Topic.Question];

    /// <summary>
    /// How each setting is tried in pairs: its values, and any other setting that it cannot do without.
    /// </summary>
    private static readonly Dictionary<string, string> Paired = new()
    {
        ["covariates"] = "x",
        ["incidence"] = "z",
        ["latency"] = "z",
        ["model"] = "weibull",
        ["link"] = "probit",
        ["firth"] = "true",
        ["background_hazard"] = "background",
        ["weights"] = "weight",
        ["entry"] = "entry",
        ["at"] = "x=0.5 covariates=x",
        ["variance"] = "bootstrap|sandwich",
        ["landmark"] = "0.8",
        ["horizon"] = "3",
        ["groups"] = "A,B,C",
        ["control"] = "A",
        ["propensity"] = "x,z",
        ["standardize"] = "true",
        ["strata"] = "site",
        ["permutations"] = $"{Permutations}",
        ["rmst"] = "2.5",
        ["utility"] = "5,1",
        ["small_sample"] = "true",
        ["target"] = "first propensity=x,z|overlap propensity=x,z",
        ["competing_value"] = "competing",
        ["cluster"] = "centre",
        ["count"] = "count",
        ["life_table"] = "invented smr=1.5 time_unit=years",
        ["life_years"] = "10 discount=0.035 time_unit=years",
        ["bandwidth"] = "x=0.5 model=local covariates=x",
    };

    /// <summary>Other values and awkward data, each tried by itself.</summary>
    private static readonly string[] Alone =
    [
        "model=cox", "model=exponential", "model=gamma", "model=lognormal", "model=loglogistic", "model=gompertz",
        "model=gengamma", "link=cloglog", "horizon=auto", "horizon=auto model=weibull", "strata=tiny_site",
        "strata=tiny_site weights=weight", "strata=tiny_site groups=A,B,C", "strata=tiny_site landmark=0.8",
        "entry=late_entry landmark=1", "entry=late_entry landmark=1 model=weibull",
        "entry=late_entry landmark=1 model=weibull covariates=x standardize=true",
        "covariates=x,x^2,z,x:z", "propensity=x,x^2,z,x:z", "covariates=x,x^2 standardize=true",
        "two_sided=absolute", "life_table=invented life_years=30 time_unit=years model=weibull",
        "life_table=invented life_years=30 time_unit=years model=weibull covariates=x", "cluster=own_centre",
        "model=local covariates=x", "model=aft covariates=x", "model=aft covariates=x landmark=0.8 link=probit",
        "model=aft covariates=x horizon=3 standardize=true",
    ];

    /// <summary>The settings of those topics that need no trial, and why.</summary>
    public static Dictionary<string, string> Exempt { get; } = new()
    {
        ["estimator"] = "is the user's own code",
        ["auto_horizon"] = "is a value of `horizon`",
        ["sensitivity"] = "changes no interval",
        ["late_time"] = "changes no interval",
        ["reference"] = "changes no contrast",
        ["match"] = "only names columns",
        ["time_unit"] = "is years wherever it is needed",
        ["smr"] = "is 1.5 in every pair with a life table",
        ["discount"] = "is 3.5% in every pair with life-years",
    };

    /// <summary>What is added, in this order, until options are allowed and none is idle.</summary>
    private static readonly string[] Supports =
    [
        "", $"permutations={Permutations}", "covariates=x", "model=weibull", "covariates=x model=weibull",
        $"covariates=x permutations={Permutations}", $"model=weibull permutations={Permutations}",
    ];

    /// <summary>The settings that are tried in pairs. A declared one that has no value to try is an error.</summary>
    public static string[] Settings { get; } =
    [
        .. from setting in AnalysisSettings.All
           where setting.TakenBy.HasFlag(Takers.Compare) && !Exempt.ContainsKey(setting.Name)
           where Topics.Contains(setting.Topic) || Paired.ContainsKey(setting.Name)
           select Paired.ContainsKey(setting.Name)
               ? setting.Name
               : throw new InvalidOperationException($"The calibration study has no value for '{setting.Name}'."),
    ];

    /// <summary>No setting, each by itself, and the other values.</summary>
    public static IEnumerable<Design> Singles =>
    [
        Of("none", ""),
        .. from name in Settings from tried in Tried(name) select Of(tried.Name, tried.Settings),
        .. Alone.Select(settings => Of(settings, settings)),
    ];

    public static IEnumerable<Design> Pairs =>
        from first in Settings.Index()
        from second in Settings.Skip(first.Index + 1)
        from one in Tried(first.Item)
        from other in Tried(second)
        select Of($"{one.Name} + {other.Name}", $"{one.Settings} {other.Settings}");

    /// <summary>The estimator, the variance and the method of the primary intervals.</summary>
    public string Method => string.Join(", ", new[]
    {
        Estimators.TraitsOf(Options).Title,
        Options.UsesModel || !Options.Propensity.IsEmpty ? Words.Name(Options.Variance) : null,
        Options.Permutations > 0 ? "permutation" : null,
    }.OfType<string>());

    private static IEnumerable<(string Name, string Settings)> Tried(string name) =>
        from value in Paired[name].Split('|')
        select (value == Paired[name] ? name : $"{name}={value.Split(' ')[0]}", $"{name}={value}");

    private static Design Of(string name, string settings)
    {
        string? refusal = null;
        foreach (var support in Supports)
        {
            try
            {
                var options = OptionsOf($"{support} {settings}");
                options.Validate();
                var named = settings.Split(' ').Select(setting => setting.Split('=')[0]).ToList();
                if (options.Warnings(named).IsEmpty)
                {
                    return new(name, options);
                }
            }
            catch (MstException error)
            {
                refusal ??= error.Failure.Seen;
            }
        }

        return new(name, new(), refusal ?? "One of them has no effect, and is warned of.");
    }

    /// <summary>
    /// The defaults, but with fewer resamples, and with a variance from a formula unless one is named.
    /// </summary>
    private static CompareOptions OptionsOf(string settings)
    {
        var changes = settings.Split(' ', StringSplitOptions.RemoveEmptyEntries)
            .Select(setting => setting.Split('=', 2))
            .Select(parts => new Setting(parts[0], parts[1]))
            .ToList();
        var table = changes.RemoveAll(change => change.Name == "life_table") > 0 ? Population.Table : null;
        var options = new CompareOptions { Threads = 1, LifeTable = table }.With(changes);
        var isAdjusted = options.UsesModel || !options.Propensity.IsEmpty;
        var isRobust = (options.Weights ?? options.Cluster) is not null;
        var usual = isAdjusted || isRobust ? 0 : Permutations;
        options = options with { Permutations = options.Permutations ?? usual };
        var hasChoice = Estimators.TraitsOf(options).Variances.Length > 1;
        if (isAdjusted && hasChoice && !changes.Exists(change => change.Name == "variance"))
        {
            var needsRobust = isRobust || !options.UsesModel || options.Permutations > 0;
            return options with { Variance = needsRobust ? VarianceMethod.Sandwich : VarianceMethod.Information };
        }

        return !isAdjusted || options.Variance != VarianceMethod.Bootstrap ? options
            : options.Permutations > 0 ? options with { Bootstrap = Nested, InnerBootstrap = Nested }
            : options with { Bootstrap = Resamples };
    }
}
