/// Holds each package's public API to its file in Surface. After a change that is meant, run the tests with
/// MST_UPDATE_SURFACE set and commit the files. A line that goes or changes breaks users, and so does a record's new
/// field or a union's new case.
module MstInterop.FSharp.Tests.SurfaceTests

open System
open System.IO
open System.Reflection
open System.Text.RegularExpressions
open Microsoft.FSharp.Reflection
open PublicApiGenerator
open Xunit
open MstInterop.FSharp.Tests.Support

let private options =
    ApiGeneratorOptions(
        ExcludeAttributes =
            [|
                "Microsoft.FSharp.Core.CompilationMappingAttribute"
                "System.Diagnostics.CodeAnalysis.DynamicDependencyAttribute"
                "System.Diagnostics.DebuggerBrowsableAttribute"
                "System.Diagnostics.DebuggerDisplayAttribute"
                "System.Diagnostics.DebuggerTypeProxyAttribute"
                "System.Reflection.AssemblyMetadataAttribute"
                "System.Runtime.Versioning.TargetFrameworkAttribute"
            |]
    )

/// The generator leaves out what the compiler makes for a union, and so the fields of its cases.
let private unionCases (assembly: Assembly) : string list =
    [
        for union in assembly.GetExportedTypes() |> Array.sortBy _.FullName do
            if FSharpType.IsUnion union && not union.IsNested then
                for case in FSharpType.GetUnionCases union do
                    let fields =
                        [ for field in case.GetFields() -> $" ({field.Name}: {field.PropertyType})" ]

                    $"case {union.Name}.{case.Name}" + String.concat "" fields
    ]

let private surface (assembly: Assembly) : string =
    let declarations = assembly.GeneratePublicApi(options).ReplaceLineEndings "\n"

    let compact =
        Regex.Replace(declarations, @"\n +(?=\d)", " ").Replace("Microsoft.FSharp.Core.", "")

    String.concat "\n" [ compact; yield! unionCases assembly; "" ]

[<Theory; InlineData "MstInterop.FSharp"; InlineData "MstInterop.FSharp.Tools">]
let ``The public API is as listed`` (package: string) =
    let path = inRepository $"tests/MstInterop.FSharp.Tests/Surface/{package}.txt"

    let current = surface (Assembly.Load package)

    if not (isNull (Environment.GetEnvironmentVariable "MST_UPDATE_SURFACE")) then
        File.WriteAllText(path, current)

    let listed, found = File.ReadAllText(path).Split '\n', current.Split '\n'

    let only (mark: string) these those =
        [ for line in Array.except those these -> mark + line ]

    let changes = String.concat "\n" (only "- " listed found @ only "+ " found listed)
    Assert.True((listed = found), $"{path} is out of date. If that is meant, set MST_UPDATE_SURFACE.\n{changes}")

[<Fact>]
let ``No further record or union can capture a program's names`` () =
    let unqualified =
        [
            for package in [ "MstInterop.FSharp"; "MstInterop.FSharp.Tools" ] do
                for exported in (Assembly.Load package).GetExportedTypes() do
                    let isData = FSharpType.IsRecord exported || FSharpType.IsUnion exported

                    if
                        isData
                        && not exported.IsNested
                        && not (exported.IsDefined typeof<RequireQualifiedAccessAttribute>)
                    then
                        exported.Name
        ]

    let allowed =
        "Alternative BreakEven Coefficient CompareOptions Comparison Contrast CovariateValue CureModel Diagnostics \
         Estimate Group Method Model ModelFit MstError Options Part Prediction Quantity Resampling Variance Warning"

    same (List.ofArray (allowed.Split ' ')) (List.sort unqualified)
