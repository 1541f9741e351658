module MstInterop.FSharp.Tests.TableTests

open System.IO
open System.Reflection
open Xunit
open MstInterop.Tables
open MstInterop.FSharp
open MstInterop.FSharp.Tests.Support

let read (change: TableOptions -> TableOptions) (text: string) =
    use stream = new MemoryStream(System.Text.Encoding.Latin1.GetBytes text)
    Table.readStream (change TableOptions.defaults) stream

let subjects data =
    data |> Result.bind Sample.ofData |> orFail |> Sample.toList

[<Fact>]
let ``Columns, rows and codings are chosen`` () =
    let options =
        TableOptions.withTime "t"
        >> TableOptions.withEvent "end"
        >> TableOptions.withEventValue "relapse"
        >> TableOptions.withGroup "arm"
        >> TableOptions.withGroups ("é", "b")
        >> TableOptions.withWhere "site" "x"
        >> TableOptions.withWhere "stage" "1"
        >> TableOptions.withCovariates [ "dose"; "stage" ]
        >> TableOptions.withFactors [ "stage" ]
        >> TableOptions.withDecimalMark DecimalMark.Comma
        >> TableOptions.withEncoding "iso-8859-1"

    let data =
        [
            "t;end;arm;site;stage;dose"
            "1,500;relapse;é;x;1;5"
            "2;lost;b;x;1;6"
            "3;lost;c;x;1;7"
            "4;lost;b;y;1;8"
            "5;lost;b;x;2;9"
        ]
        |> String.concat "\n"
        |> read options

    same [ 1.5, true; 2.0, false ] (subjects data)
    same (Some [ "é"; "b" ]) (Data.groups (orFail data))
    same (Some [ Number 5.0; Number 6.0 ]) (Data.covariate "dose" (orFail data))
    same (Some [ Level "1"; Level "1" ]) (Data.covariate "stage" (orFail data))
    same (TableOptions()) TableOptions.defaults

[<Fact>]
let ``Dates are read in the order that an error asks for`` () =
    let text = "from,to,cnsr\n01/02/2024,03/02/2024,0"

    let dates =
        TableOptions.withStart "from"
        >> TableOptions.withEnd "to"
        >> TableOptions.withCensor "cnsr"
        >> TableOptions.withoutGroup

    says "TableOptions.withDateOrder DateOrder.Dmy" (read dates text)
    same [ 2.0, true ] (subjects (read (dates >> TableOptions.withDateOrder DateOrder.Dmy) text))

[<Fact>]
let ``Errors name F#'s functions`` () =
    let text = "time,status,group\n1,1,a"
    says "TableOptions.withSheet" (read (TableOptions.withSheet "1") text)
    says "TableOptions.withGroup" (read id "time,status\n1,1")
    says "TableOptions.withCovariates" (read (TableOptions.withCovariates [ "age" ]) text)
    says "TableOptions.withFactors" (read (TableOptions.withFactors [ "age" ]) text)
    Assert.True((failure (Table.read TableOptions.defaults (inRepository "examples/absent.csv"))).IsInvalidData)

[<Fact>]
let ``Every option of a table has its function`` () =
    let functions = typeof<RError>.Assembly.GetType "MstInterop.FSharp.TableOptions"

    // The hidden ones are set from the analysis, by forRequest.
    let options =
        typeof<TableOptions>.GetProperties(BindingFlags.Public ||| BindingFlags.Instance)
        |> Seq.filter (fun each -> not (each.IsDefined typeof<System.ComponentModel.EditorBrowsableAttribute>))

    for option in options do
        Assert.True(
            not (isNull (functions.GetMethod $"with{option.Name}")),
            $"TableOptions.with{option.Name} is missing"
        )

[<Fact>]
let ``A stored result says how to read its file again`` () =
    let path = inRepository "examples/colon.csv"

    let data =
        Table.read (TableOptions.defaults |> TableOptions.withWhere "sex" "1") path
        |> orFail

    let again options =
        options
        |> Result.bind (fun options -> Table.readAsync options path |> Async.RunSynchronously)

    let stored =
        Mst.compare CompareOptions.defaults data
        |> orFail
        |> Comparison.toJson
        |> Comparison.ofJson
        |> orFail

    let verification =
        again (TableOptions.ofComparison stored)
        |> Result.bind (Mst.verify VerifyOptions.defaults stored)
        |> orFail

    let hash = Data.source data |> Option.map _.Sha256
    same (true, (hash, hash)) (Verification.passed verification, Verification.hashes verification)

    let model =
        Mst.fit
            Options.defaults
            { Model.ofCovariates [] with
                Variance = Information
            }
            data
        |> orFail

    same (Ok data.Count) (again (TableOptions.ofModel model) |> Result.map _.Count)

[<Fact>]
let ``Conditions, missing codes, several events and identifiers are chosen`` () =
    let options =
        TableOptions.withoutGroup
        >> TableOptions.withEventValues [ "1"; "2" ]
        >> TableOptions.withMissing [ "99" ]
        >> TableOptions.withId "who"

    let text = "who,time,status\na,1,1\nb,2,2\nc,99,0\nd,4,0\nd,5,0"
    let early = options >> TableOptions.withConditions [ "time<5" ]
    same [ 1.0, true; 2.0, true; 4.0, false ] (subjects (read early text))
    Assert.True(read options text |> Result.isError)
