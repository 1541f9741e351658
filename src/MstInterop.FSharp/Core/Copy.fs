namespace MstInterop.FSharp

open MstInterop
open MstInterop.Core

/// C#'s `with` expression, which F# lacks for C# records. A test holds each copy to every property of its record.
type internal Copy =
    static member Of(old: Execution, ?progress, ?cancellation) : Execution =
        Execution(old.Threads, defaultArg progress old.Progress, defaultArg cancellation old.Cancellation)

    static member Of(old: VerifyOptions, ?tolerance, ?threads) : VerifyOptions =
        VerifyOptions(Tolerance = defaultArg tolerance old.Tolerance, Threads = defaultArg threads old.Threads)

    static member Of(old: Subgroups, ?items) : Subgroups =
        Subgroups(Column = old.Column, GroupLabels = old.GroupLabels, Items = defaultArg items old.Items)

    static member Of(old: Targets, ?profiles, ?landmark, ?restrictedTo) : Targets =
        Targets(
            Profiles = defaultArg profiles old.Profiles,
            Landmark = defaultArg landmark old.Landmark,
            RestrictedTo = defaultArg restrictedTo old.RestrictedTo,
            Horizon = old.Horizon,
            IsConditional = old.IsConditional,
            Lifetime = old.Lifetime,
            Times = old.Times
        )

    static member Of
        (old: ContrastPlan, ?quantities, ?targets, ?utility, ?hypothesis, ?count, ?variance, ?inner, ?small, ?seed)
        : ContrastPlan =
        let method, resamples, scheme =
            defaultArg variance (old.Variance, old.Bootstrap, old.BootstrapScheme)

        ContrastPlan(
            Quantities = defaultArg quantities old.Quantities,
            Targets = defaultArg targets old.Targets,
            Utility = defaultArg utility old.Utility,
            Hypothesis = defaultArg hypothesis old.Hypothesis,
            Permutations = defaultArg count old.Permutations,
            Variance = method,
            Bootstrap = resamples,
            BootstrapScheme = scheme,
            InnerBootstrap = defaultArg inner old.InnerBootstrap,
            SmallSample = defaultArg small old.SmallSample,
            TestsAtBoundary = old.TestsAtBoundary,
            Seed = defaultArg seed old.Seed
        )
