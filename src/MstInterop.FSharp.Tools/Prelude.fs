namespace MstInterop.FSharp

/// The names of C# types that the tools take. Like the Prelude's, they come with the reference to the package.
module ToolsPrelude =
    /// The mark between a number's whole and fractional parts.
    type DecimalMark = MstInterop.Tables.DecimalMark

    /// The order of day and month in a date.
    type DateOrder = MstInterop.Tables.DateOrder

    /// How to show a result, as in ReportOptions(TimeUnit = "days").
    type ReportOptions = MstInterop.Reports.ReportOptions

[<assembly: AutoOpen("MstInterop.FSharp.ToolsPrelude")>]
do ()
