\name{mst_selftest}
\alias{mst_selftest}
\alias{print.mst_selftest}
\title{Check the Installation}
\description{
Runs every estimator of the \command{mst} command on built-in data, against answers that were recorded from R, and gives
a dated record. It checks the command that this package calls, and not the package's own handling of formulas.
}
\usage{
mst_selftest(report = NULL)

\method{print}{mst_selftest}(x, ...)
}
\arguments{
\item{report}{A file for the record as a self-contained page, with a name that ends in \file{.html}. It is written
whether or not the test passes.}
\item{x}{A record.}
\item{...}{Not used.}
}
\value{
A list of class \code{mst_selftest}.
\item{passed}{Whether every case passed.}
\item{time}{When the test started.}
\item{version, commit}{The release of the command, and the commit that it was built from.}
\item{os, architecture, framework, runtime, vector_bits}{Where and how it ran.}
\item{recorded_with}{The versions of R and survival that gave the answers.}
\item{cases}{A data frame with each case's number of values, largest difference, verdict and any error.}
\item{failures}{A data frame with each value that is not R's.}

A failure is an error of class \code{mst_selftest_failed}, so that a script stops. Its \code{result} is the record.
}
\examples{
if (mst_available()) mst_selftest()
}
