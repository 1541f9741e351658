\name{predict.mst_result}
\alias{predict.mst_result}
\title{Predict from a Cure Model}
\description{
The cure probability and the MST, or the survival curve, at new rows. They come from the stored coefficients and baseline.
}
\usage{
\method{predict}{mst_result}(object, newdata = NULL, times = NULL,
  level = object$level, se.fit = NULL, variance = NULL, ...)
}
\arguments{
\item{object}{A result of \code{\link{mst_fit}}, or of \code{\link{mst_compare}} with a model.}
\item{newdata}{The rows; by default the profiles of the fit. A variable that is left out takes its mean, or its commonest
value. One of another type, a new level and a misspelt name are refused. A missing value gives \code{NA} and a warning.}
\item{times}{If given, predict survival at these times in place of the cure probability and the MST.}
\item{level}{The confidence level.}
\item{se.fit}{\code{FALSE} leaves out standard errors and limits. \code{TRUE} computes them for any number of rows.}
\item{variance}{\code{"bootstrap"}, \code{"information"} or \code{"sandwich"}: fit again, with the same seed, and give the
command's own standard errors of that kind.}
\item{...}{Unused.}
}
\details{
At new rows, standard errors come from \code{vcov} by the delta method. The mean times of Cox's model also need the
baseline's covariance, which a fit does not keep. For those the command fits once more, without resampling: a bootstrapped
fit gets the information's standard errors, or with weights the sandwich's, and a message says so. Beyond 10,000 different
rows they are \code{NA}, with a warning, unless \code{se.fit = TRUE}.

A fit at a boundary has coefficients without estimates, so all its predictions come from the command in that way.
}
\value{
A data frame with a row for each group, row of \code{newdata} and time. \code{profile} numbers the rows of \code{newdata}.
}
\examples{
if (mst_available()) {
  colon <- subset(survival::colon, etype == 1 & rx == "Lev+5FU")
  fit <- mst_fit(Surv(time, status) ~ age, colon, variance = "information")
  print(predict(fit, data.frame(age = c(50, 70)), times = c(365, 1825)))
}
}
