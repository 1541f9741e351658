namespace MstInterop.FSharp

/// Why there is no result. Each case has a message that names the cause.
type MstError =
    | InvalidData of message: string
    | InvalidOption of message: string
    | DegenerateCovariate of message: string
    | NoEvents of message: string
    | NotConverged of message: string

/// What a contrast compares.
type Quantity =
    | MstDifference
    | CureDifference
    | MstRatio
    | RmstDifference
    | UtilityDifference

/// How a contrast's test and interval were found.
type Method =
    | Asymptotic
    | Permutation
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
        Value: float option
        StandardError: float option
        Lower: float option
        Upper: float option
    }

/// A reason to distrust a result.
type Warning = { Code: string; Message: string }

/// The evidence that a group was followed long enough to tell the cured from the uncured.
type Diagnostics =
    {
        CensoredShare: float
        LastEvent: float
        /// The number of subjects censored after the last event.
        Plateau: int
        PlateauLength: float
        /// Below 0.05 it supports sufficient follow-up. It is a diagnostic, not a proof.
        MallerZhou: float
        HasSufficientFollowUp: bool
        CureWithoutLastEvent: float option
        MstWithoutLastEvent: float option
        IsTailSensitive: bool
    }

/// One group's Kaplan-Meier summary.
type Group =
    {
        Label: string
        Count: int
        Events: int
        Cure: Estimate
        Mst: Estimate
        Diagnostics: Diagnostics
    }

/// The resamples behind a test.
type Resampling =
    {
        Resamples: int
        Dropped: int
        Exact: bool
        MonteCarloError: float option
    }

/// One quantity compared between the groups by one method.
type Contrast =
    {
        Quantity: Quantity
        Method: Method
        At: Profile option
        Estimate: Estimate
        Statistic: float option
        PValue: float option
        Resampling: Resampling option
    }

/// A coefficient, with a two-sided test against 0.
type Coefficient =
    {
        Part: Part
        Term: string
        Estimate: Estimate
        PValue: float option
    }

/// What a model says of a subject with given covariates.
type Prediction =
    {
        Profile: Profile
        Cure: Estimate
        Mst: Estimate
        MeanResidual: Estimate option
        /// The probability of no event by a time, cured or not.
        SurvivalAt: float -> float option
    }

/// The logistic-Cox model of one group.
type ModelFit =
    {
        Group: string
        LogLikelihood: float
        IsAtBoundary: bool
        Coefficients: Coefficient list
        Predictions: Prediction list
        /// Each latency term, with the p-value of its test of proportional hazards.
        ProportionalHazards: (string * float option) list
    }

/// How the preferred group depends on the utility's weights.
type BreakEven =
    {
        At: Profile option
        /// The w1 / w2 at which the preferred group changes, if it does.
        Ratio: float option
        /// The group preferred above that ratio.
        Preferred: string option
    }

/// Two groups compared. Every difference is First minus Second.
type Comparison =
    {
        First: Group
        Second: Group
        Contrasts: Contrast list
        Models: ModelFit list
        BreakEvens: BreakEven list
        Warnings: Warning list
        /// The same result for the C# API: its curves, its text, and MstInterop.Reports.
        Details: MstInterop.Comparison
    }

/// One model fitted to all subjects.
type CureModel =
    {
        Subjects: Group
        Fit: ModelFit
        Warnings: Warning list
        /// The same result for the C# API: its curves, its text, and MstInterop.Reports.
        Details: MstInterop.CureModel
    }
