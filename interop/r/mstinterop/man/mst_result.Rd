\name{mst_result}
\alias{mst_result}
\alias{print.mst_result}
\alias{summary.mst_result}
\alias{print.summary.mst_result}
\alias{plot.mst_result}
\alias{coef.mst_result}
\alias{confint.mst_result}
\alias{vcov.mst_model}
\alias{predict.mst_result}
\alias{tidy.mst_result}
\alias{glance.mst_comparison}
\alias{glance.mst_model}
\alias{print.mst_survey}
\alias{plot.mst_survey}
\alias{tidy.mst_survey}
\title{Methods for Comparisons and Cure Models}
\description{
Methods for the results of \code{\link{mst_compare}} and \code{\link{mst_fit}}. \code{coef}, \code{confint} and
\code{tidy} give a comparison's contrasts, and a model's coefficients. What does not exist or is unbounded is \code{NA}.
}
\usage{
\method{print}{mst_result}(x, digits = 4, ...)
\method{summary}{mst_result}(object, ...)
\method{plot}{mst_result}(x, type = c("survival", "uncured", "predicted"),
  col = c("#0072B2", "#D55E00", "#009E73"), xlab = "Time", ylab = NULL, ...)
\method{coef}{mst_result}(object, ...)
\method{confint}{mst_result}(object, parm, level = object$level, ...)
\method{vcov}{mst_model}(object, ...)
\method{predict}{mst_result}(object, newdata = NULL, times = NULL, ...)
\method{tidy}{mst_result}(x, component = NULL, ...)
\method{glance}{mst_comparison}(x, ...)
\method{glance}{mst_model}(x, ...)
\method{print}{mst_survey}(x, digits = 4, ...)
\method{plot}{mst_survey}(x, model = "weibull",
  col = c("#0072B2", "#D55E00", "#009E73"), xlab = "Time",
  ylab = "Share without an event", ...)
\method{tidy}{mst_survey}(x, ...)
}
\arguments{
\item{x, object}{A result.}
\item{digits}{The significant digits to print.}
\item{type}{The Kaplan-Meier curves, those of the uncured, or the model's at each profile.}
\item{col, xlab, ylab}{As in \code{plot}.}
\item{model}{The family of \code{\link{mst_models}} to draw over Kaplan-Meier.}
\item{parm}{The names or numbers of the rows.}
\item{level}{Another level runs the analysis again, with the same seed.}
\item{newdata}{Profiles. The analysis runs again, with the same seed.}
\item{times}{If given, predict survival at these times in place of the cure probability and the MST. A parametric
  curve is interpolated, up to the end of follow-up.}
\item{component}{\code{"contrasts"}, \code{"coefficients"}, \code{"groups"}, \code{"predictions"},
  \code{"proportional_hazards"}, \code{"break_even"}, \code{"sensitivity"} or \code{"warnings"}.}
\item{...}{Passed to \code{plot}; otherwise unused.}
}
\value{
\code{predict}, \code{tidy} and \code{glance} give data frames, and \code{confint} and \code{vcov} matrices.
\code{glance} of a comparison has the asymptotic tests at the first profile.
}
