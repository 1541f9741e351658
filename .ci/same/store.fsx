#r "nuget: MstInterop.FSharp.Tools"

open MstInterop.FSharp

let request =
    Request.compare
    |> Request.withCovariates [ "age"; "sex" ]
    |> Request.withVariance (Bootstrap 50)

Table.readFor request TableOptions.defaults "examples/colon.csv"
|> Result.bind (Request.run request)
|> Result.defaultWith (MstError.message >> failwith)
|> fun answer -> System.IO.File.WriteAllText(fsi.CommandLineArgs[1], Answer.toJson answer)
