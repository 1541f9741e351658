namespace MstInterop.FSharp

open System.ComponentModel

module private Covariance =
    let rows (fit: MstInterop.ModelFit) : float option list list =
        [ for row in fit.Covariance -> [ for cell in row -> Option.ofNullable cell ] ]

/// Stores comparisons, and reads what their records do not hold.
[<RequireQualifiedAccess; CompilationRepresentation(CompilationRepresentationFlags.ModuleSuffix)>]
[<EditorBrowsable(EditorBrowsableState.Never)>]
module Comparison =
    /// A result of the C# API as a record.
    let ofFacade (result: MstInterop.Comparison) : Comparison = OfFacade.comparison result

    /// Every number at full precision, with the settings that rerun it.
    let toJson (comparison: Comparison) : string = comparison.Details.ToJson()

    /// As toJson, with the Kaplan-Meier curves, the predicted curves and the residuals.
    let toJsonWithCurves (comparison: Comparison) : string =
        comparison.Details.ToJson(curves = true)

    /// Reads a comparison that this or any earlier release stored.
    let ofJson (json: string) : Result<Comparison, MstError> =
        MstError.catch (fun () -> ofFacade (MstInterop.Comparison.FromJson json))

    /// The options used, with the groups, the profiles and the number of permutations filled in. It raises if they hold
    /// a setting of the Analysis module; Request.ofAnswer gives those too.
    let options (comparison: Comparison) : CompareOptions =
        CompareOptions.ofFacade comparison.Details.Options

    /// The warnings as values, for the AnalysisWarning module.
    let warnings (comparison: Comparison) : MstInterop.AnalysisWarning list = List.ofSeq comparison.Details.Warnings

    /// Each group's verdict on follow-up; None in a result that was stored without it.
    let followUp (comparison: Comparison) : MstInterop.FollowUpSupport option list =
        [
            for group in comparison.Details.Groups -> Option.ofNullable group.Diagnostics.FollowUp
        ]

    /// How many late events would change each conclusion.
    let sensitivity (comparison: Comparison) : MstInterop.TippingPoint list =
        List.ofSeq comparison.Details.Sensitivity

    /// The contrasts that are averaged over all subjects. Contrasts has those at the profiles.
    let standardized (comparison: Comparison) : Contrast list =
        List.ofSeq comparison.Details.Contrasts
        |> List.filter _.IsStandardized
        |> List.choose OfFacade.tryContrast

    /// With a propensity, how far the groups differ in each term, before and after weighting.
    let balance (comparison: Comparison) : MstInterop.TermBalance list = List.ofSeq comparison.Details.Balance

    /// The model of the uncured's times, such as cox, or None for Kaplan-Meier.
    let modelName (comparison: Comparison) : string option =
        comparison.Details.Models |> Seq.tryHead |> Option.map _.Model

    /// For each of Models, the rows of its coefficients' covariance matrix; None where one has no estimate.
    let covariances (comparison: Comparison) : float option list list list =
        [ for fit in comparison.Details.Models -> Covariance.rows fit ]

/// Stores models, and reads what their records do not hold.
[<RequireQualifiedAccess; CompilationRepresentation(CompilationRepresentationFlags.ModuleSuffix)>]
[<EditorBrowsable(EditorBrowsableState.Never)>]
module CureModel =
    /// A result of the C# API as a record.
    let ofFacade (result: MstInterop.CureModel) : CureModel = OfFacade.model result

    /// Every number at full precision, with the predicted curves and the settings that rerun it.
    let toJson (model: CureModel) : string = model.Details.ToJson()

    /// As toJson, with the Kaplan-Meier curve and the residuals.
    let toJsonWithCurves (model: CureModel) : string = model.Details.ToJson(curves = true)

    /// Reads a model that this or any earlier release stored.
    let ofJson (json: string) : Result<CureModel, MstError> =
        MstError.catch (fun () -> ofFacade (MstInterop.CureModel.FromJson json))

    /// The options used, with the profiles filled in. It raises if they hold a setting of the Analysis module.
    let options (model: CureModel) : Options * Model =
        FitOptions.ofFacade model.Details.Options

    /// The warnings as values, for the AnalysisWarning module.
    let warnings (model: CureModel) : MstInterop.AnalysisWarning list = List.ofSeq model.Details.Warnings

    /// The model of the uncured's times, such as cox.
    let modelName (model: CureModel) : string = model.Details.Fit.Model

    /// The rows of the coefficients' covariance matrix; None where one has no estimate.
    let covariance (model: CureModel) : float option list list = Covariance.rows model.Details.Fit
