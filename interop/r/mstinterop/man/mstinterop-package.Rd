\name{mstinterop-package}
\alias{mstinterop}
\alias{mstinterop-package}
\docType{package}
\title{Compare Two Groups When Some Subjects Are Cured}
\description{
When survival curves level off, a hazard ratio mixes two questions: how many are cured, and how long the uncured last.
This package answers each by itself. The first answer is the cure fraction, which is the height at which a curve levels
off. The second is the mean survival time of the uncured (MST).
}
\details{
\tabular{ll}{
Compare groups, with or without covariates \tab \code{\link{mst_compare}} \cr
Fit one cure model, or every parametric family \tab \code{\link{mst_fit}}, \code{\link{mst_models}} \cr
Get tables, tests and residuals \tab \code{\link{mst_result}} \cr
Predict for new subjects \tab \code{\link{predict.mst_result}} \cr
Plot the curves, or write a report \tab \code{\link{plot.mst_result}}, \code{\link{mst_report}} \cr
Plan a trial \tab \code{\link{mst_power}}, \code{\link{mst_simulate}} \cr
Check a result against plain R \tab \code{\link{mst_crosscheck}} \cr
Store a result, and check it in a later release \tab \code{\link{mst_write}}, \code{\link{mst_verify}} \cr
Install the command, and check the installation \tab \code{\link{mst_install}}, \code{\link{mst_selftest}}
}

The \command{mst} command computes every estimate. \code{vignette("trial", "mstinterop")} analyses a trial from start
to end. Read a result's warnings: they say when it should not be trusted.
}
\references{
Dobler and Musta, \emph{A two-sample comparison of mean survival times of uncured sub-populations}, Parts I and II.
}
\examples{
if (mst_available()) {
  colon <- subset(survival::colon, etype == 1 & rx != "Lev")
  mst_compare(Surv(time, status) ~ rx, colon, time_unit = "days")
}
}
