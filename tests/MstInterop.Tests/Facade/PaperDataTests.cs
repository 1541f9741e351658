using MstInterop.Tables;

namespace MstInterop.Tests.Facade;

/// <summary>
/// The paper's three data sets. Expected values are the paper's, or from an independent implementation in R.
/// </summary>
public class PaperDataTests
{
    private const string Leukaemia = "kersey1987_leukaemia.csv";
    private const string Breast = "wang2005_breast.csv";
    private const string Melanoma = "e1684_melanoma.csv";

    public static TheoryData<string, double[]> Nonparametric => new()
    {
        // Per group: n, events, cure, its SE, MST, its SE. Then the difference, its SE, p, and Klein's p.
        {
            Leukaemia,
            [
                46, 33, 0.26337792642, 0.069281379816, 265.8093076, 60.066304521,
                45, 36, 0.19444444444, 0.060131742654, 136.8137931, 23.08353039,
                128.9955145, 64.349128309, 0.045003745194, 0.45287260337,
            ]
        },
        {
            Breast,
            [
                203, 78, 0.61085259022, 0.034543958728, 36.510025628, 2.3345511693,
                75, 27, 0.64, 0.055425625842, 20.518518519, 2.1451897703,
                15.99150711, 3.1704839241, 4.5621054452e-07, 0.65944340744,
            ]
        },
        {
            Melanoma,
            [
                140, 105, 0.16635626772, 0.072349302642, 1.7371298991, 0.55769618586,
                145, 92, 0.35436702545, 0.040525994273, 1.1905227015, 0.13134927542,
                0.54660719757, 0.57295520582, 0.34007663546, 0.039828939986,
            ]
        },
    };

    public static TheoryData<string, int, double, double[], double[], double[]> Coefficients => new()
    {
        // The group, the log-likelihood, the estimates, and their information and sandwich errors.
        {
            Breast, 0, -430.13569791, [0.1201090002, -0.017772216108, 0.27161000842, -0.013568961569, 0.48211247497],
            [0.816248, 0.0121666, 0.293943, 0.00975801, 0.248639], [0.794067, 0.0120535, 0.292601, 0.00961305, 0.239237]
        },
        {
            Breast, 1, -129.32816271, [-0.30147097693, 0.011206882268, -0.56767067156, 0.0096538631965, 0.43677159319],
            [1.28245, 0.0201865, 0.486951, 0.0172899, 0.402227], [1.22252, 0.0194067, 0.487823, 0.0181037, 0.361734]
        },
        {
            Melanoma, 0, -540.40658981, [2.06855238, 0.040893019114, -0.47459793014, -0.012117671777, 0.087460655049],
            [0.803244, 0.0375673, 0.723802, 0.00913102, 0.324581], [0.726534, 0.0320732, 0.722862, 0.0073884, 0.326419]
        },
        {
            Melanoma, 1, -490.2519675, [0.51670545924, 0.014543048701, 0.17198256034, -0.0021706187394, -0.165712418],
            [0.22269, 0.0142423, 0.370497, 0.00824809, 0.232065], [0.222326, 0.0145988, 0.370715, 0.0090748, 0.236238]
        },
    };

    public static TheoryData<string, double[], double[], double[]> Profiles => new()
    {
        // The profile. Then both MSTs, and their difference's information and sandwich errors.
        // Then the same for the cure probability.
        {
            Breast, [43.9, 1],
            [38.948063058, 24.320759637, 5.38969, 5.63139],
            [0.59591704462, 0.59318783069, 0.108159, 0.105865]
        },
        {
            Breast, [53.9, 1],
            [41.507675496, 23.224837351, 4.57918, 4.15916],
            [0.63788667795, 0.56588728288, 0.0965984, 0.0963375]
        },
        {
            Breast, [63.9, 1],
            [44.084966994, 22.148639891, 5.16627, 4.16991],
            [0.6778536799, 0.53818099408, 0.115633, 0.115536]
        },
        {
            Breast, [43.9, 2],
            [30.349973995, 19.555996443, 4.62239, 4.35252],
            [0.52918460597, 0.72007429963, 0.0995636, 0.100427]
        },
        {
            Breast, [53.9, 2],
            [32.659808417, 18.589660443, 4.19774, 4.20591],
            [0.57312030719, 0.69693848932, 0.0898809, 0.0898568]
        },
        {
            Breast, [63.9, 2],
            [35.06583615, 17.662677687, 5.06355, 5.25505],
            [0.61593167939, 0.67275950156, 0.107617, 0.105115]
        },
        {
            Melanoma, [0, 1],
            [1.7137254746, 1.2790891661, 0.87805, 0.825558],
            [0.16882826072, 0.33432499335, 0.140729, 0.130703]
        },
        {
            Melanoma, [0, 0],
            [1.9188202305, 1.0887434911, 0.549909, 0.48574],
            [0.1121911468, 0.37362292965, 0.0954836, 0.0891293]
        },
        {
            Melanoma, [10, 0],
            [2.2213380765, 1.1123503046, 0.635003, 0.569344],
            [0.077451888986, 0.3402599642, 0.0979681, 0.0905694]
        },
        {
            Melanoma, [-20, 1],
            [1.2157002318, 1.2269990465, 0.816923, 0.734836],
            [0.31516231384, 0.40183452732, 0.158657, 0.157511]
        },
    };

    [SkippableTheory]
    [MemberData(nameof(Nonparametric))]
    public void Kaplan_Meier_results(string file, double[] expected)
    {
        var result = Mst.Compare(Read(file, adjusted: false), new() { Permutations = 0 });
        var mst = result.GetContrast(Quantity.MstDifference);
        double?[] actual =
        [
            .. result.Groups.SelectMany(Summary),
            mst.Estimate,
            mst.StandardError,
            mst.PValue,
            result.GetContrast(Quantity.CureDifference).PValue,
        ];
        Assert.All(expected.Index(), pair => Close.To(pair.Item, actual[pair.Index], 1e-9));
    }

    [SkippableTheory]
    [MemberData(nameof(Coefficients))]
    public void Model_coefficients(
        string file,
        int group,
        double logLikelihood,
        double[] estimates,
        double[] information,
        double[] sandwich)
    {
        Check(VarianceMethod.Information, information);
        Check(VarianceMethod.Sandwich, sandwich);

        void Check(VarianceMethod variance, double[] errors)
        {
            var options = new CompareOptions { Covariates = Covariates(file), Variance = variance };
            var model = Mst.Compare(Read(file), options).Models[group];
            var actual = model.Coefficients.Select(row => row.Estimate).ToList();
            Close.To(logLikelihood, model.LogLikelihood, 1e-9);
            Assert.All(estimates.Index(), pair => Close.To(pair.Item, actual[pair.Index].Value, 1e-6));
            Assert.All(errors.Index(), pair => Close.To(pair.Item, actual[pair.Index].StandardError, 1e-3));
        }
    }

    [SkippableTheory]
    [MemberData(nameof(Profiles))]
    public void Model_contrasts(string file, double[] profile, double[] mst, double[] cure)
    {
        var options = new CompareOptions { Covariates = Covariates(file), At = [At(file, profile[0], profile[1])] };
        Check(VarianceMethod.Information, errorColumn: 2);
        Check(VarianceMethod.Sandwich, errorColumn: 3);

        void Check(VarianceMethod variance, int errorColumn)
        {
            var result = Mst.Compare(Read(file), options with { Variance = variance });
            Matches(mst, result.GetContrast(Quantity.MstDifference));
            Matches(cure, result.GetContrast(Quantity.CureDifference));

            void Matches(double[] expected, Contrast actual)
            {
                Close.To(expected[0], actual.First, 1e-6);
                Close.To(expected[1], actual.Second, 1e-6);
                Close.To(expected[errorColumn], actual.StandardError, 1e-3);
            }
        }
    }

    [SkippableFact]
    public void The_leukaemia_permutation_test()
    {
        // The reference is of ten million permutations. A million give p to 0.0003, and each limit to about 0.2.
        static Contrast Test(TwoSidedRule rule) =>
            Mst.Compare(Read(Leukaemia, adjusted: false), new() { Permutations = 1_000_000, TwoSided = rule })
                .GetContrast(Quantity.MstDifference, InferenceMethod.Permutation);

        var tails = Test(TwoSidedRule.Tails);
        Close.To(0.0450, tails.PValue, 0.001, 1);
        Close.To(0.0439, Test(TwoSidedRule.Absolute).PValue, 0.001, 1);
        Assert.InRange(tails.Lower!.Value, 2.2 - 0.7, 2.2 + 0.7);
        Assert.InRange(tails.Upper!.Value, 254.9 - 0.7, 254.9 + 0.7);
    }

    [SkippableFact]
    public void The_papers_breast_cancer_coefficients()
    {
        var data = Read(Breast);
        var ages = data.Covariates[0].Numbers;
        var centred = data.WithCovariate("centred", [.. ages.Select(age => age - ages.Average())]);
        var options = new CompareOptions
        {
            Covariates = ["centred", "tumor_stage"],
            Variance = VarianceMethod.Information,
        };
        var coefficients = Mst.Compare(centred, options).Models.SelectMany(model => model.Coefficients);
        Assert.Equal(
            [-0.838, -0.018, 0.272, -0.014, 0.482, 0.303, 0.011, -0.568, 0.010, 0.437],
            coefficients.Select(row => Math.Round(row.Estimate.Value!.Value, 3)));
    }

    [SkippableFact]
    public void The_papers_breast_cancer_differences()
    {
        // The difference, then the asymptotic and the permutation limits, in whole months.
        double[][] paper =
        [
            [15, 2, 27, 2, 27],
            [18, 9, 27, 9, 27],
            [22, 13, 31, 13, 31],
            [11, 2, 19, 0, 19],
            [14, 6, 23, 4, 22],
            [17, 6, 28, 5, 28],
        ];
        double[] stages = [1, 2];
        double[] ages = [43.9, 53.9, 63.9];
        var options = new CompareOptions
        {
            Covariates = Covariates(Breast),
            At = [.. from stage in stages from age in ages select At(Breast, age, stage)],
            Permutations = 999,
            BootstrapScheme = BootstrapScheme.ByStatus,
        };
        var result = Mst.Compare(Read(Breast), options);
        foreach (var (profile, expected) in paper.Index())
        {
            var asymptotic = result.GetContrast(Quantity.MstDifference, profile: profile);
            var permutation = result.GetContrast(Quantity.MstDifference, InferenceMethod.Permutation, profile);
            Assert.Equal(expected[0], Math.Round(asymptotic.Estimate!.Value));

            // Three errors of the paper's limits, beyond their rounding:
            // 100 resamples give an SE to 7%, and 500 permutations a quantile to 0.12.
            var error = asymptotic.StandardError!.Value * double.Hypot(1.96 * 0.07, 0.12);
            double?[] limits = [asymptotic.Lower, asymptotic.Upper, permutation.Lower, permutation.Upper];
            Assert.All(limits.Zip(expected[1..]), pair => Close.To(0, pair.First - pair.Second, 1, 0.5 + (3 * error)));
        }
    }

    [SkippableFact]
    public void Resampling_by_status_understates_the_error_of_a_cure_probability()
    {
        var table = new TableOptions { Covariates = Covariates(Breast), Where = [("group", "ER+")] };
        var data = SurvivalTable.Read(Needs.PaperData(Breast), table);
        double? Error(BootstrapScheme scheme)
        {
            var result = Mst.Fit(data, new() { Covariates = Covariates(Breast), BootstrapScheme = scheme });
            return result.Fit.Predictions[0].Cure.StandardError;
        }

        Close.To(0.034, Error(BootstrapScheme.Plain), 0.1);
        Close.To(0.0066, Error(BootstrapScheme.ByStatus), 0.15);
    }

    [SkippableFact]
    public void Diagnostics_fire_on_the_melanoma_control_arm_and_not_on_the_breast_data()
    {
        var melanoma = Mst.Compare(Read(Melanoma), new() { Covariates = Covariates(Melanoma) });
        var unstable = Assert.Single(melanoma.Warnings, warning => warning.Code == "tail_sensitive");
        Assert.StartsWith("Group '0'", unstable.Message);
        Assert.InRange(melanoma.Models[0].BootstrapAtBoundary, 50, 150);
        Assert.InRange(melanoma.Models[0].BootstrapDropped, 0, 10);
        Assert.Empty(Mst.Compare(Read(Breast), new() { Covariates = Covariates(Breast) }).Warnings);

        var leukaemia = Mst.Diagnose(Read(Leukaemia, adjusted: false));
        Close.To(0.129, leukaemia[0].Diagnostics.MallerZhou, 0.005);
        Close.To(3.5e-32, leukaemia[1].Diagnostics.MallerZhou, 0.015);
    }

    private static double?[] Summary(GroupSummary group) =>
    [
        group.Count,
        group.Events,
        group.Cure.Value,
        group.Cure.StandardError,
        group.Mst.Value,
        group.Mst.StandardError,
    ];

    private static ImmutableArray<string> Covariates(string file) =>
        file == Breast ? ["age", "tumor_stage"] : ["AGE", "SEX"];

    private static Profile At(string file, double first, double second) =>
        Profile.Typical.With(Covariates(file)[0], first).With(Covariates(file)[1], second);

    private static SurvivalData Read(string file, bool adjusted = true)
    {
        var columns = file == Melanoma
            ? new TableOptions { Time = "FAILTIME", Event = "FAILCENS", Group = "TRT" }
            : new TableOptions();
        var options = columns with { Covariates = adjusted ? Covariates(file) : [] };
        return SurvivalTable.Read(Needs.PaperData(file), options);
    }
}
