namespace MstInterop.FSharp

open System
open System.ComponentModel
open System.Collections.Immutable
open MstInterop.Tables

// The compiler reads the strings of a Nullable struct tuple from C# as nullable.
#nowarn 3261

/// Which columns and rows of a table to read, and how. Column names match whatever their case and spacing.
[<RequireQualifiedAccess>]
module TableOptions =
    /// The columns time, status and group.
    let defaults: TableOptions = TableOptions()

    /// The options that read a stored answer's file as it was read then, for Answer.verify.
    let ofAnswer (stored: Answer) : Result<TableOptions, MstError> =
        MstError.catch (fun () -> TableOptions.OfSubgroups(Answer.toFacade stored))

    /// The same options, with the covariates, the groups and the column of subgroups that a request names.
    let forRequest (request: Request) (options: TableOptions) : Result<TableOptions, MstError> =
        let by = (Request.settings request).TryFind "by" |> Option.toList

        let add (columns: ImmutableArray<string>) =
            columns.AddRange(List.except columns by)

        Request.toFacade request
        |> Result.map (fun analysis ->
            let read = options.For analysis

            let needsNoGroup =
                analysis :? MstInterop.SurveyOptions && read.Group = defaults.Group

            let isOptional = read.GroupIsOptional || needsNoGroup
            Copy.Of(read, covariates = add read.Covariates, factors = add read.Factors, groupIsOptional = isOptional))

    /// The options that read a stored comparison's file as it was read then, for Mst.verify.
    [<EditorBrowsable(EditorBrowsableState.Never)>]
    let ofComparison (stored: Comparison) : Result<TableOptions, MstError> =
        MstError.catch (fun () -> TableOptions.Of stored.Details)

    /// The options that read a stored model's file as it was read then, for Mst.verifyModel.
    [<EditorBrowsable(EditorBrowsableState.Never)>]
    let ofModel (stored: CureModel) : Result<TableOptions, MstError> =
        MstError.catch (fun () -> TableOptions.Of stored.Details)

    /// The column of times.
    let withTime (column: string) (options: TableOptions) : TableOptions = Copy.Of(options, time = column)

    /// Instead of times, the column of dates that time counts from, in days.
    let withStart (column: string) (options: TableOptions) : TableOptions = Copy.Of(options, start = column)

    /// The column of dates of event or censoring.
    let withEnd (column: string) (options: TableOptions) : TableOptions = Copy.Of(options, finish = column)

    /// The column of event flags.
    let withEvent (column: string) (options: TableOptions) : TableOptions = Copy.Of(options, event = column)

    /// The value that marks an event; all others are censorings.
    let withEventValue (value: string) (options: TableOptions) : TableOptions = Copy.Of(options, eventValue = value)

    /// The codes or labels that mark an event; all others are censorings.
    let withEventValues (values: string list) (options: TableOptions) : TableOptions =
        Copy.Of(options, eventValues = ImmutableArray.CreateRange values)

    /// Instead of event flags, a column in which 0 is an event, as CDISC's CNSR.
    let withCensor (column: string) (options: TableOptions) : TableOptions = Copy.Of(options, censor = column)

    /// The column of group labels.
    let withGroup (column: string) (options: TableOptions) : TableOptions = Copy.Of(options, group = column)

    /// Reads a table that lacks the column of group labels as one group.
    let withGroupIsOptional (isOptional: bool) (options: TableOptions) : TableOptions =
        Copy.Of(options, groupIsOptional = isOptional)

    /// Reads all rows as one group.
    let withoutGroup (options: TableOptions) : TableOptions = Copy.Of(options, group = null)

    /// Reads only the rows of two groups.
    let withGroups (first: string, second: string) (options: TableOptions) : TableOptions =
        Copy.Of(options, groups = Nullable(struct (first, second)))

    /// Reads only the rows of any number of groups.
    let withGroupList (labels: string list) (options: TableOptions) : TableOptions =
        Copy.Of(options, groupList = options.GroupList.Clear().AddRange labels)

    /// Reads only the rows with a value in a column, besides any earlier conditions.
    let withWhere (column: string) (value: string) (options: TableOptions) : TableOptions =
        Copy.Of(options, where = options.Where.Add(struct (column, value)))

    /// Reads only the rows that meet conditions such as "age>=65" or "stage!=I,II".
    let withConditions (conditions: string list) (options: TableOptions) : TableOptions =
        Copy.Of(options, conditions = ImmutableArray.CreateRange conditions)

    /// The column that identifies subjects. A subject with more than one row is then refused.
    let withId (column: string) (options: TableOptions) : TableOptions = Copy.Of(options, id = column)

    /// More codes for a missing value, such as "999" in every column, or "age=99" in one.
    let withMissing (codes: string list) (options: TableOptions) : TableOptions =
        Copy.Of(options, missing = ImmutableArray.CreateRange codes)

    /// The columns of covariates. Text columns become factors.
    let withCovariates (columns: string list) (options: TableOptions) : TableOptions =
        Copy.Of(options, covariates = ImmutableArray.CreateRange columns)

    /// The covariates that are factors whatever they hold.
    let withFactors (columns: string list) (options: TableOptions) : TableOptions =
        Copy.Of(options, factors = ImmutableArray.CreateRange columns)

    /// An Excel sheet's name or number, or the name of a data frame in an .rda file or of a zipped file.
    let withSheet (sheet: string) (options: TableOptions) : TableOptions = Copy.Of(options, sheet = sheet)

    /// The decimal mark, for files whose numbers do not show it.
    let withDecimalMark (mark: DecimalMark) (options: TableOptions) : TableOptions =
        Copy.Of(options, decimalMark = Nullable mark)

    /// The order of day and month, for files whose dates do not show it.
    let withDateOrder (order: DateOrder) (options: TableOptions) : TableOptions =
        Copy.Of(options, dateOrder = Nullable order)

    /// The name of a text file's encoding.
    let withEncoding (name: string) (options: TableOptions) : TableOptions = Copy.Of(options, encoding = name)
