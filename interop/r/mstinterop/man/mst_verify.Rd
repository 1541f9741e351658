\name{mst_verify}
\alias{mst_verify}
\alias{mst_write}
\alias{mst_read}
\alias{mst_run}
\alias{mst_crosscheck}
\alias{expect_mst_verified}
\alias{expect_mst_crosschecked}
\title{Store, Verify and Cross-Check a Result}
\description{
\code{mst_write} stores a result as the JSON that the command, C#, F# and Python also write, and \code{mst_read} opens
such a file. \code{mst_run} has the command read and analyse a file by itself, and opens its result.
\code{mst_verify} runs a stored analysis again and lists all that differs. \code{mst_crosscheck} repeats an
analysis with plain R code and the survival package. The two expectations make those checks tests for testthat.
}
\usage{
mst_write(result, file, data_file = NULL)
mst_read(file)
mst_run(arguments)
mst_verify(file, data, tolerance = NULL, threads = NULL)
mst_crosscheck(result, report = NULL, script = NULL, timeout = NULL)
expect_mst_verified(file, data, ...)
expect_mst_crosschecked(result, ...)
}
\arguments{
\item{result}{A result of \code{\link{mst_compare}}, \code{\link{mst_fit}} or \code{\link{mst_models}}.}
\item{file}{The JSON file.}
\item{arguments}{The words of a command line, such as \code{c("compare", "trial.xlsx", "--sheet=2")}.}
\item{data_file}{A CSV file to write the analysed rows and columns to. The result verifies against it in any language.}
\item{data}{A data frame, the name of a file, or a new result of the same call, whose own rows are then used.}
\item{tolerance}{The largest relative change that passes: by default 1e-9, and 1e-6 for a model's values.}
\item{threads}{By default all cores.}
\item{report, script}{Files for the check as a page, and for its R side with the data, to run alone.}
\item{timeout}{The most seconds that the R side may take.}
\item{...}{Further arguments of the check.}
}
\details{
A stored result names its columns, and holds no R code. If the formulas name plain variables and unordered factors, it
verifies against your own table. A transform, an interaction or a \code{subset} is R's work, so verify such a result
against its \code{data_file}, or against a new result of the same call.

\code{mst_write} runs the analysis again under your column names, with the same seed.
}
\value{
The checks give a list with \code{passed}, and warn with the class \code{mst_check_failed} if that is \code{FALSE}.
\code{tidy} gives a cross-check's values, and the values that moved in a verification.

\code{mst_read} gives a result for \code{print}, \code{tidy}, \code{coef}, \code{confint}, \code{plot} and
\code{mst_report}. Its \code{predict(x, newdata, times, level, data)} gives standard errors if it has the \code{data}.
Methods that need the subjects' rows, such as \code{residuals}, are refused.
}
\examples{
if (mst_available()) {
  colon <- subset(survival::colon, etype == 1 & rx != "Lev")
  file <- tempfile(fileext = ".json")
  mst_write(mst_compare(Surv(time, status) ~ rx, colon, permutations = 99), file)
  mst_verify(file, colon)
}
}
