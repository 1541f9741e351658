namespace MstInterop.FSharp

open System.ComponentModel

/// A covariate's value in a profile.
type CovariateValue =
    /// Of a numeric covariate.
    | Number of float
    /// Of a factor.
    | Level of string

/// Covariate values to estimate at. One that is not named takes its mean, or its commonest level.
type Profile = (string * CovariateValue) list

/// How a model's standard errors are found.
type Variance =
    /// From refits to resampled subjects.
    | Bootstrap of resamples: int
    /// As smcure does. This understates the variance of a cure probability.
    | BootstrapByStatus of resamples: int
    /// From the observed information. It assumes that the model holds.
    | Information
    /// From the subjects' scores.
    | Sandwich

/// The alternative hypothesis, of the first group against the second.
type Alternative =
    /// Two-sided; a permutation test doubles its smaller tail.
    | TwoSided
    /// Two-sided; a permutation test counts |T*| ≥ |T|.
    | TwoSidedAbsolute
    /// The first group's value is the larger.
    | Greater
    /// The first group's value is the smaller.
    | Less

/// A logistic-Cox model, the profiles to read it at, and its variance.
type Model =
    {
        /// Covariates for the probability of being uncured.
        Incidence: string list
        /// Covariates for the hazard of the uncured.
        Latency: string list
        /// Empty means the typical profile.
        At: Profile list
        /// How standard errors are found.
        Variance: Variance
    }

/// Builds models.
[<RequireQualifiedAccess>]
[<EditorBrowsable(EditorBrowsableState.Never)>]
module Model =
    /// The same covariates in both parts, at the typical profile, with the default bootstrap.
    let ofCovariates (names: string list) : Model =
        {
            Incidence = names
            Latency = names
            At = []
            Variance = Bootstrap(MstInterop.FitOptions().Bootstrap)
        }

/// The options of every analysis.
type Options =
    {
        /// Of every interval.
        ConfidenceLevel: float
        /// Replaces the MST by the mean residual time of the uncured who outlast it.
        Landmark: float option
        /// Of all resampling.
        Seed: int64
        /// None means all cores. It never changes a result.
        Threads: int option
        /// Told the finished share of the resampling, on any thread.
        Progress: (float -> unit) option
    }

/// Builds options.
[<RequireQualifiedAccess>]
[<EditorBrowsable(EditorBrowsableState.Never)>]
module Options =
    /// A level of 0.95 and seed 1.
    let defaults: Options =
        let standard = MstInterop.FitOptions()

        {
            ConfidenceLevel = standard.Level
            Landmark = None
            Seed = standard.Seed
            Threads = None
            Progress = None
        }

/// The options of a comparison.
type CompareOptions =
    {
        /// Differences are the first minus the second. None means the two labels, sorted.
        Groups: (string * string) option
        /// None compares Kaplan-Meier estimates.
        Model: Model option
        /// None means 9999 without a model, and none with one.
        Permutations: int option
        /// Bootstrap resamples within each permutation.
        InnerBootstrap: int
        /// Of every contrast.
        Alternative: Alternative
        /// The difference in MST under the null hypothesis.
        NullValue: float
        /// Adds the restricted mean difference up to this time.
        RmstHorizon: float option
        /// Adds the difference in w1 p + w2 (1 − p) MST.
        Utility: (float * float) option
        /// Adds an interval that allows for an unseen tail. Without a model only.
        SmallSample: bool
        /// The options that fitting one model has too.
        General: Options
    }
