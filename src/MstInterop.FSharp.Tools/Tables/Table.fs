namespace MstInterop.FSharp

open System.IO
open MstInterop.Tables

/// Reads survival data from delimited text, Excel and Parquet, and through R from .rds, .rda, SAS, Stata and SPSS
/// files. Rows with a missing value in a used column are dropped, with a warning. A format that needs missing software
/// gives InvalidData, whose message says what to install.
[<RequireQualifiedAccess>]
module Table =
    /// Analyses have settings of these names too.
    let private naming (setting: MstInterop.Setting) : string =
        match setting.Name with
        | "groups" -> "TableOptions.withGroups"
        | "covariates" -> "TableOptions.withCovariates"
        | _ -> Setting.inFSharp setting

    let private catch (read: unit -> 'read) : Result<'read, MstError> =
        try
            Ok(read ())
        with
        | :? MstInterop.MstException as error ->
            Error(MstError.ofFailure (MstInterop.Core.Failure(error.Kind, error.Failure.WordedBy naming)))
        | :? MstInterop.R.RException as error -> Error(InvalidData error.Message)

    /// Reads a file.
    let read (options: TableOptions) (path: string) : Result<MstInterop.SurvivalData, MstError> =
        catch (fun () -> SurvivalTable.Read(path, options))

    /// Reads a file, with the columns and the groups that a request names.
    let readFor (request: Request) (options: TableOptions) (path: string) : Result<MstInterop.SurvivalData, MstError> =
        TableOptions.forRequest request options
        |> Result.bind (fun all -> read all path)

    /// Reads a table with a profile in each row, and a column for each covariate of a request's model.
    let readProfiles
        (request: Request)
        (data: MstInterop.SurvivalData)
        (path: string)
        : Result<Profile list, MstError> =
        Request.toFacade request
        |> Result.bind (fun analysis ->
            if analysis.AllCovariates.IsEmpty then
                Error(InvalidOption "Profiles need covariates that the data have. Use Request.withCovariates.")
            else
                catch (fun () -> SurvivalTable.ReadProfiles(path, analysis.VariablesIn data)))
        |> Result.map (Seq.map Vocabulary.toProfile >> List.ofSeq)

    /// As read, and stops when the computation is cancelled.
    let readAsync (options: TableOptions) (path: string) : Async<Result<MstInterop.SurvivalData, MstError>> =
        Running.cancellable (fun token -> catch (fun () -> SurvivalTable.Read(path, options, token)))

    /// Reads a stream to its end, and leaves it open.
    let readStream (options: TableOptions) (stream: Stream) : Result<MstInterop.SurvivalData, MstError> =
        catch (fun () -> SurvivalTable.ReadStream(stream, options))

    /// Reads a life table for Request.withLifeTable, from a file of any format.
    let readLifeTable (path: string) : Result<MstInterop.LifeTable, MstError> =
        catch (fun () -> SurvivalTable.ReadLifeTable path)
