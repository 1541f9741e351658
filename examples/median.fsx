#r "nuget: MstInterop.FSharp.Tools"

open MstInterop.FSharp

let median = KaplanMeier.fit >> Result.map Fit.uncuredMedian

Table.read TableOptions.defaults "examples/colon.csv"
|> Result.bind Sample.pair
|> Result.bind (Permutation.test (seed 1) 9999 (Statistic.difference median))
|> printfn "Difference in the median time of the uncured: %A"
