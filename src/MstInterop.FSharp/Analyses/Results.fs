namespace MstInterop.FSharp

/// What a contrast compares.
type Quantity =
    /// In the mean survival time of the uncured; after a landmark, in their mean residual time.
    | MstDifference
    /// In the probability of being cured.
    | CureDifference
    /// The ratio of the mean survival times of the uncured.
    | MstRatio
    /// In the restricted mean survival time of all subjects.
    | RmstDifference
    /// In w1 p + w2 (1 − p) MST.
    | UtilityDifference

/// How a contrast's test and interval were found.
type Method =
    /// From the normal approximation.
    | Asymptotic
    /// From the studentized permutation distribution.
    | Permutation
    /// From random draws of both curves that allow for an unseen tail.
    | SmallSample

/// A part of the model.
type Part =
    /// The log odds of being uncured: a positive coefficient means fewer cures.
    | Incidence
    /// The log hazard of the uncured: a positive coefficient means earlier events.
    | Latency

/// A value with its standard error and interval. What does not exist or is unbounded is None, and a warning says why.
type Estimate =
    {
        /// The estimate.
        Value: float option
        /// Its standard error, on the same scale.
        StandardError: float option
        /// The interval's lower limit.
        Lower: float option
        /// The interval's upper limit.
        Upper: float option
    }

/// A reason to distrust a result.
type Warning =
    {
        /// A stable name, such as no_plateau.
        Code: string
        /// What was seen, and what to do.
        Message: string
    }

/// The evidence that a group was followed long enough to tell the cured from the uncured.
type Diagnostics =
    {
        /// The share of subjects who are censored.
        CensoredShare: float
        /// The time of the last event.
        LastEvent: float
        /// The number of subjects censored after the last event.
        Plateau: int
        /// The time from the last event to the end of follow-up.
        PlateauLength: float
        /// Below 0.05 it supports sufficient follow-up. It is a diagnostic, not a proof.
        MallerZhou: float
        /// Whether MallerZhou is below 0.05.
        HasSufficientFollowUp: bool
        /// The cure fraction with the last event censored, if another is left.
        CureWithoutLastEvent: float option
        /// The MST with the last event censored, if another is left.
        MstWithoutLastEvent: float option
        /// Whether the estimates hang on the last event.
        IsTailSensitive: bool
    }

/// One group's Kaplan-Meier summary.
type Group =
    {
        /// The group's label.
        Label: string
        /// The number of subjects.
        Count: int
        /// The number of events.
        Events: int
        /// The cure fraction.
        Cure: Estimate
        /// The mean survival time of the uncured.
        Mst: Estimate
        /// The evidence of sufficient follow-up.
        Diagnostics: Diagnostics
    }

/// The resamples behind a test.
type Resampling =
    {
        /// How many were drawn or enumerated.
        Resamples: int
        /// How many of them gave no statistic.
        Dropped: int
        /// Whether every assignment to the groups was enumerated.
        Exact: bool
        /// The standard error that random resampling adds to the p-value.
        MonteCarloError: float option
    }

/// One quantity compared between the groups by one method.
type Contrast =
    {
        /// What is compared.
        Quantity: Quantity
        /// How the test and the interval were found.
        Method: Method
        /// The profile, with a model.
        At: Profile option
        /// First − Second, or First / Second for a ratio.
        Estimate: Estimate
        /// The test's statistic.
        Statistic: float option
        /// The p-value.
        PValue: float option
        /// The resamples behind the test, if any.
        Resampling: Resampling option
    }

/// A coefficient, with a two-sided test against 0.
type Coefficient =
    {
        /// The part of the model.
        Part: Part
        /// (Intercept), a covariate's name, or factor=level.
        Term: string
        /// The coefficient, with its interval.
        Estimate: Estimate
        /// The p-value.
        PValue: float option
    }

/// What a model says of a subject with given covariates.
/// Two are equal if their profiles and estimates are; a stored one need not hold its curve.
[<CustomEquality; NoComparison>]
type Prediction =
    {
        /// The value of every covariate in the model.
        Profile: Profile
        /// The probability of being cured.
        Cure: Estimate
        /// The mean survival time if uncured.
        Mst: Estimate
        /// The mean residual time if uncured and event-free at the landmark, if there is one.
        MeanResidual: Estimate option
        /// The probability of no event by a time, cured or not.
        SurvivalAt: float -> float option
    }

    member private this.Content = this.Profile, this.Cure, this.Mst, this.MeanResidual

    /// Whether the profiles and the estimates are equal.
    member this.Equals(other: Prediction) : bool = this.Content = other.Content

    /// Whether the other is a prediction with the same profile and estimates.
    override this.Equals(other: obj | null) =
        match other with
        | :? Prediction as prediction -> this.Equals prediction
        | _ -> false

    /// A hash of the profile and the estimates.
    override this.GetHashCode() = hash this.Content

/// The logistic-Cox model of one group.
type ModelFit =
    {
        /// The group's label.
        Group: string
        /// The maximised log-likelihood.
        LogLikelihood: float
        /// Whether some coefficient runs to infinity.
        IsAtBoundary: bool
        /// The intercept, the other incidence terms, then the latency terms.
        Coefficients: Coefficient list
        /// One for each profile, in the order given.
        Predictions: Prediction list
        /// Each latency term, with the p-value of its test of proportional hazards.
        ProportionalHazards: (string * float option) list
    }

/// How the preferred group depends on the utility's weights.
type BreakEven =
    {
        /// The profile, with a model.
        At: Profile option
        /// The w1 / w2 at which the preferred group changes, if it does.
        Ratio: float option
        /// The group preferred above that ratio.
        Preferred: string option
    }

/// Two groups compared. Every difference is First minus Second.
[<StructuredFormatDisplay "{Text}">]
type Comparison =
    {
        /// The group that every contrast subtracts from.
        First: Group
        /// The group that is subtracted.
        Second: Group
        /// By profile, then by quantity, then by method.
        Contrasts: Contrast list
        /// Each group's model. Empty without covariates.
        Models: ModelFit list
        /// With utility weights, one for each profile.
        BreakEvens: BreakEven list
        /// The reasons to distrust the result. Read them first.
        Warnings: Warning list
        /// The same result for the C# API: its curves, its text, and MstInterop.Reports.
        Details: MstInterop.Comparison
    }

    member internal this.Text: string = string this.Details

/// One model fitted to all subjects.
[<StructuredFormatDisplay "{Text}">]
type CureModel =
    {
        /// The Kaplan-Meier summary of all subjects.
        Subjects: Group
        /// The coefficients, the predictions and the checks.
        Fit: ModelFit
        /// The reasons to distrust the result. Read them first.
        Warnings: Warning list
        /// The same result for the C# API: its curves, its text, and MstInterop.Reports.
        Details: MstInterop.CureModel
    }

    member internal this.Text: string = string this.Details
