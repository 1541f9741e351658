namespace MstInterop.FSharp

open System
open System.Collections.Immutable
open MstInterop.Tables

// The compiler reads the strings of a Nullable struct tuple from C# as nullable.
#nowarn 3261

/// Which columns and rows of a table to read, and how. Column names match whatever their case and spacing.
[<RequireQualifiedAccess>]
module TableOptions =
    /// The columns time, status and group.
    let defaults: TableOptions = TableOptions()

    /// The options that read a stored comparison's file as it was read then, for Mst.verify.
    let ofComparison (stored: Comparison) : Result<TableOptions, MstError> =
        MstError.catch (fun () -> TableOptions.Of stored.Details)

    /// The options that read a stored model's file as it was read then, for Mst.verifyModel.
    let ofModel (stored: CureModel) : Result<TableOptions, MstError> =
        MstError.catch (fun () -> TableOptions.Of stored.Details)

    /// The column of times.
    let withTime (column: string) (options: TableOptions) : TableOptions =
        Copy.set <@ options.Time @> column options

    /// Instead of times, the column of dates that time counts from, in days.
    let withStart (column: string) (options: TableOptions) : TableOptions =
        Copy.set <@ options.Start @> column options

    /// The column of dates of event or censoring.
    let withEnd (column: string) (options: TableOptions) : TableOptions =
        Copy.set <@ options.End @> column options

    /// The column of event flags.
    let withEvent (column: string) (options: TableOptions) : TableOptions =
        Copy.set <@ options.Event @> column options

    /// The value that marks an event; all others are censorings.
    let withEventValue (value: string) (options: TableOptions) : TableOptions =
        Copy.set <@ options.EventValue @> value options

    /// The codes or labels that mark an event; all others are censorings.
    let withEventValues (values: string list) (options: TableOptions) : TableOptions =
        Copy.set <@ options.EventValues @> (ImmutableArray.CreateRange values) options

    /// Instead of event flags, a column in which 0 is an event, as CDISC's CNSR.
    let withCensor (column: string) (options: TableOptions) : TableOptions =
        Copy.set <@ options.Censor @> column options

    /// The column of group labels.
    let withGroup (column: string) (options: TableOptions) : TableOptions =
        Copy.set <@ options.Group @> column options

    /// Reads a table that lacks the column of group labels as one group.
    let withGroupIsOptional (isOptional: bool) (options: TableOptions) : TableOptions =
        Copy.set <@ options.GroupIsOptional @> isOptional options

    /// Reads all rows as one group.
    let withoutGroup (options: TableOptions) : TableOptions =
        Copy.set <@ options.Group @> null options

    /// Reads only the rows of two groups.
    let withGroups (first: string, second: string) (options: TableOptions) : TableOptions =
        Copy.set <@ options.Groups @> (Nullable(struct (first, second))) options

    /// Reads only the rows of any number of groups.
    let withGroupList (labels: string list) (options: TableOptions) : TableOptions =
        Copy.set <@ options.GroupList @> (options.GroupList.Clear().AddRange labels) options

    /// Reads only the rows with a value in a column, besides any earlier conditions.
    let withWhere (column: string) (value: string) (options: TableOptions) : TableOptions =
        Copy.set <@ options.Where @> (options.Where.Add(struct (column, value))) options

    /// Reads only the rows that meet conditions such as "age>=65" or "stage!=I,II".
    let withConditions (conditions: string list) (options: TableOptions) : TableOptions =
        Copy.set <@ options.Conditions @> (ImmutableArray.CreateRange conditions) options

    /// The column that identifies subjects. A subject with more than one row is then refused.
    let withId (column: string) (options: TableOptions) : TableOptions =
        Copy.set <@ options.Id @> column options

    /// More codes for a missing value, such as "999" in every column, or "age=99" in one.
    let withMissing (codes: string list) (options: TableOptions) : TableOptions =
        Copy.set <@ options.Missing @> (ImmutableArray.CreateRange codes) options

    /// The columns of covariates. Text columns become factors.
    let withCovariates (columns: string list) (options: TableOptions) : TableOptions =
        Copy.set <@ options.Covariates @> (ImmutableArray.CreateRange columns) options

    /// The covariates that are factors whatever they hold.
    let withFactors (columns: string list) (options: TableOptions) : TableOptions =
        Copy.set <@ options.Factors @> (ImmutableArray.CreateRange columns) options

    /// An Excel sheet's name or number, or the name of a data frame in an .rda file or of a zipped file.
    let withSheet (sheet: string) (options: TableOptions) : TableOptions =
        Copy.set <@ options.Sheet @> sheet options

    /// The decimal mark, for files whose numbers do not show it.
    let withDecimalMark (mark: DecimalMark) (options: TableOptions) : TableOptions =
        Copy.set <@ options.DecimalMark @> (Nullable mark) options

    /// The order of day and month, for files whose dates do not show it.
    let withDateOrder (order: DateOrder) (options: TableOptions) : TableOptions =
        Copy.set <@ options.DateOrder @> (Nullable order) options

    /// The name of a text file's encoding.
    let withEncoding (name: string) (options: TableOptions) : TableOptions =
        Copy.set <@ options.Encoding @> name options
