/// Fails when the command or a C# record gains something that F# cannot reach, or would lose.
module MstInterop.FSharp.Tests.CompletenessTests

open System
open System.Collections.Immutable
open System.Diagnostics
open System.IO
open System.Reflection
open System.Runtime.CompilerServices
open System.Text.RegularExpressions
open Xunit
open MstInterop.FSharp
open MstInterop.FSharp.Tests.Support

let private packages = [ typeof<MstError>.Assembly; typeof<RError>.Assembly ]

let private settable (record: Type) =
    record.GetProperties(BindingFlags.Public ||| BindingFlags.Instance)
    |> Array.filter (fun property -> property.CanRead && property.CanWrite)

/// Every function of a module and every option of a report, as Request.withModel or ReportOptions.TimeUnit.
let private ways =
    set
        [
            for owner in packages |> Seq.collect _.GetExportedTypes() do
                for way in owner.GetMethods() -> owner.Name.Replace("Module", "") + "." + way.Name
            for option in settable typeof<ReportOptions> -> $"ReportOptions.{option.Name}"
        ]

/// The flags that are no setting. All others are named as remedies name them.
let private otherFlags =
    Map
        [
            "at-file", "Table.readProfiles"
            "format", "Report.toCsv"
            "output", "Report.toText"
            "plots", "Report.toPlotFiles"
            "call", "ReportOptions.Command"
            "in-memory", "Request.run"
            for flag in "time-unit endpoint time-end time-step details curves words".Split ' ' do
                flag, "ReportOptions." + MstInterop.Setting.InCSharp(MstInterop.Setting flag)
        ]

[<Fact>]
let ``Every flag of mst compare has a function, which remedies name`` () =
    let command =
        [ Path.Combine(AppContext.BaseDirectory, "mst.dll"); "compare"; "--help" ]

    use mst =
        Process.Start(ProcessStartInfo("dotnet", command, RedirectStandardOutput = true))

    let flags =
        [
            for found in Regex.Matches(mst.StandardOutput.ReadToEnd(), "(?m)^  --([a-z-]+)") -> found.Groups[1].Value
        ]

    let wayOf (flag: string) =
        let named =
            Setting.inFSharp (MstInterop.Setting(flag.Replace('-', '_').Replace("standardise", "standardize")))

        defaultArg (otherFlags.TryFind flag) (Regex.Match(named, @"\w+\.\w+").Value)

    Assert.Contains("horizon", flags)
    same [] (flags |> List.filter (wayOf >> ways.Contains >> not))

[<Fact>]
let ``Every property of the C# options is changed by a request`` () =
    let weibull = Request.withModel LatencyModel.Weibull
    let adjusted = Request.withCovariates [ "x" ]
    let inYears = weibull >> Request.withTimeUnit "years"
    let table = MstInterop.LifeTable.Create([ MstInterop.LifeTableRow(0, 0.01) ]).Value

    let matched =
        inYears >> Request.withLifeTable table >> Request.withMatch [ "age", "x" ]

    let changes =
        [
            adjusted >> Request.withStandardize, "Covariates Standardize"
            Request.withIncidence [ "x" ] >> Request.withProfiles [ [] ], "At Incidence"
            Request.withLatency [ "x" ] >> Request.withLink IncidenceLink.Cloglog, "Latency Link"
            weibull >> Request.withFirth >> Request.withBackgroundHazard "h", "BackgroundHazard Firth Model"
            Request.withEstimator (LogisticCox.estimator (ModelTerms.both [])), "Estimator"
            Request.withWeights "w" >> Request.withLandmark 1.0, "Landmark Weights"
            Request.withEntry "e" >> Request.withHorizon 2.0, "Entry Horizon"
            Request.withVariance Sandwich >> Request.withPropensity [ "x" ], "Propensity Variance"
            Request.withVariance (BootstrapByStatus 9), "Bootstrap BootstrapScheme"
            Request.withAutoHorizon >> Request.withLevel 0.9, "AutoHorizon Level"
            Request.withSeed 2L >> Request.withThreads 1, "Seed Threads"
            Request.withGroups [ "a"; "b" ] >> Request.withStrata [ "s" ], "Groups Strata"
            Request.withGroups [ "a"; "b"; "c" ] >> Request.withControl "a", "Control GroupList"
            Request.withPermutations 9 >> Request.withInnerBootstrap 9, "InnerBootstrap Permutations"
            Request.withAlternative Less >> Request.withNullValue 1.0, "Alternative NullValue"
            Request.withAlternative TwoSidedAbsolute >> Request.withRmstHorizon 1.0, "RmstHorizon TwoSided"
            Request.withUtility (1.0, 2.0) >> Request.withSmallSample, "SmallSample Utility"
            Request.withSensitivity >> Request.withLateTime 9.0, "LateTime Sensitivity"
            Request.withCluster "c" >> Request.withCount "n", "Cluster Count"
            Request.withModel LatencyModel.Local >> Request.withBandwidths [ "x", 0.5 ], "Bandwidths Model Variance"
            Request.withCompetingValues [ "2" ], "CompetingValues"
            adjusted >> Request.withReferences [ "x=b"; "y=c" ], "Covariates References"
            Request.withPropensity [ "x" ]
            >> Request.withTarget MstInterop.PropensityTarget.First,
            "Propensity Target"
            inYears >> Request.withLifeYears 9.0 >> Request.withDiscount 0.1, "Discount LifeYears Model TimeUnit"
            matched >> Request.withSmr 2.0, "LifeTable Match Model Smr TimeUnit"
        ]

    let properties = settable typeof<MstInterop.CompareOptions>
    let usual = MstInterop.CompareOptions()

    for change, expected in changes do
        let options = Request.toFacade (change Request.compare) |> orFail

        let changed =
            properties
            |> Seq.filter (fun each -> each.GetValue options <> each.GetValue usual)

        same expected (changed |> Seq.map _.Name |> Seq.sort |> String.concat " ")

    let all =
        [
            typeof<MstInterop.CompareOptions>
            typeof<MstInterop.FitOptions>
            typeof<MstInterop.SurveyOptions>
        ]

    let reached =
        set
            [
                for _, names in changes do
                    yield! names.Split ' '
            ]

    same Set.empty (set (Seq.collect settable all |> Seq.map _.Name) - reached)

/// A value of a type that is no property's default.
let rec private unusual (kind: Type) : obj =
    match Nullable.GetUnderlyingType kind with
    | null when kind = typeof<string> -> "unusual"
    | null when kind.IsEnum -> Enum.ToObject(kind, 99)
    | null when kind.IsPrimitive -> Convert.ChangeType(99, kind)
    | null when kind = typeof<Threading.CancellationToken> -> Threading.CancellationToken true
    | null when kind = typeof<Action<float>> -> box (Action<float> ignore)
    | null when kind = typeof<MstInterop.AnalysisResult> -> MstInterop.CureModel()
    | null when kind = typeof<MstInterop.Core.Hypothesis> -> Hypothesis.ofAlternative Less
    | null when kind.Name.StartsWith "ImmutableArray" ->
        let item = kind.GenericTypeArguments[0]

        let create =
            typeof<ImmutableArray>.GetMethod("Create", [| Type.MakeGenericMethodParameter 0 |])

        create.MakeGenericMethod(item).Invoke(null, [| unusual item |])
    | null -> RuntimeHelpers.GetUninitializedObject kind
    | inner -> unusual inner

[<Fact>]
let ``A copy of a C# record loses no property`` () =
    let copies =
        packages
        |> Seq.collect _.GetType("MstInterop.FSharp.Copy").GetMethods(BindingFlags.NonPublic ||| BindingFlags.Static)

    Assert.NotEmpty copies

    for copy in copies do
        let old = unusual copy.ReturnType

        for property in settable copy.ReturnType do
            property.SetValue(old, unusual property.PropertyType)

        let fresh =
            copy.Invoke(
                null,
                [|
                    old
                    for _ in Seq.tail (copy.GetParameters()) do
                        null
                |]
            )

        // A cross-check's Comparison is a view of its Analysis.
        for property in settable copy.ReturnType |> Seq.filter (fun each -> each.Name <> "Comparison") do
            let before, after = property.GetValue old, property.GetValue fresh
            let isKept = Object.Equals(before, after)
            Assert.True(isKept, $"A copy loses {copy.ReturnType.Name}.{property.Name}.")
