\name{predict.mst_result}
\alias{predict.mst_result}
\title{Predict from a Cure Model}
\description{
The cure probability and the MST, or the survival curve, at new rows. The command computes them.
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
\item{variance}{\code{"bootstrap"}, \code{"information"} or \code{"sandwich"}: the kind of standard errors, if not
that of the fit.}
\item{...}{Any other argument is an error.}
}
\details{
The estimates come from the stored fit. For standard errors and limits the model is fitted again, with the same
resamples, so a row gets what it would have got in \code{at}. That takes about as long as the fit did, and
\code{se.fit = FALSE} saves the time. For more than 10,000 different estimates the errors are \code{NA}, with a warning,
unless \code{se.fit = TRUE}.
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
