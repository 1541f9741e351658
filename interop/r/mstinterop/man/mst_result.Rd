\name{mst_result}
\alias{mst_result}
\alias{print.mst_result}
\alias{summary.mst_result}
\alias{coef.mst_result}
\alias{confint.mst_result}
\alias{vcov.mst_result}
\alias{anova.mst_result}
\alias{drop1.mst_result}
\alias{AIC.mst_result}
\alias{BIC.mst_result}
\alias{update.mst_result}
\alias{fitted.mst_result}
\alias{residuals.mst_result}
\alias{model.matrix.mst_result}
\alias{tidy.mst_result}
\alias{glance.mst_comparison}
\alias{glance.mst_model}
\alias{augment.mst_result}
\alias{tidy.mst_survey}
\alias{tidy.mst_subgroups}
\alias{print.summary.mst_result}
\alias{print.mst_survey}
\alias{print.mst_subgroups}
\alias{glance.mst_subgroups}
\alias{logLik.mst_result}
\alias{nobs.mst_result}
\alias{deviance.mst_result}
\alias{formula.mst_result}
\alias{terms.mst_result}
\alias{model.frame.mst_result}
\title{Methods for Comparisons and Cure Models}
\description{
Methods for the results of \code{\link{mst_compare}} and \code{\link{mst_fit}}. \code{coef}, \code{confint} and
\code{tidy} give a comparison's contrasts, and a model's coefficients. What does not exist or is unbounded is \code{NA}.
\code{logLik}, \code{AIC}, \code{BIC}, \code{deviance}, \code{nobs}, \code{formula}, \code{terms} and \code{model.frame}
work too.
}
\usage{
\method{print}{mst_result}(x, digits = 4, ...)
\method{summary}{mst_result}(object, ...)
\method{coef}{mst_result}(object, component = NULL, ...)
\method{confint}{mst_result}(object, parm, level = object$level,
  component = NULL, ...)
\method{vcov}{mst_result}(object, component = NULL, ...)
\method{anova}{mst_result}(object, ..., test = c("Chisq", "LRT"))
\method{drop1}{mst_result}(object, scope = NULL,
  test = c("Chisq", "LRT", "none"), k = 2, ...)
\method{update}{mst_result}(object, formula., ..., evaluate = TRUE)
\method{fitted}{mst_result}(object, type = c("cure", "mst"), ...)
\method{residuals}{mst_result}(object,
  type = c("martingale", "deviance", "coxsnell"), ...)
\method{model.matrix}{mst_result}(object,
  part = c("incidence", "latency"), ...)
\method{tidy}{mst_result}(x, component = NULL, exponentiate = FALSE,
  conf.level = x$level, ...)
\method{glance}{mst_comparison}(x, ...)
\method{glance}{mst_model}(x, ...)
\method{augment}{mst_result}(x, data = NULL, newdata = NULL, ...)
\method{tidy}{mst_survey}(x, component = "models", ...)
\method{tidy}{mst_subgroups}(x, ...)
}
\arguments{
\item{x, object}{A result.}
\item{digits}{The significant digits to print.}
\item{component}{\code{"contrasts"} or \code{"coefficients"}; only the latter have a \code{vcov}. For \code{tidy} also
\code{"groups"}, \code{"predictions"}, \code{"models"}, \code{"global_tests"}, \code{"log_rank"}, \code{"balance"},
\code{"proportional_hazards"}, \code{"schoenfeld"}, \code{"break_even"}, \code{"sensitivity"}, \code{"curves"},
\code{"predicted_curves"} or \code{"warnings"}.}
\item{parm}{The names or numbers of the rows.}
\item{level, conf.level}{For anything but coefficients, another level runs the analysis again, with the same seed.}
\item{exponentiate}{Exponentiate the coefficients and their limits. The standard errors stay as they are.}
\item{test}{The likelihood ratio test, under either name.}
\item{scope}{The terms to drop, each in turn. By default, all that are no part of an interaction.}
\item{k}{The AIC's penalty for each coefficient.}
\item{formula.}{As in \code{update}. A dot in \code{covariates}, \code{incidence}, \code{latency} or \code{propensity}
also stands for what it was.}
\item{evaluate}{If \code{FALSE}, give the call.}
\item{type}{The fitted cure probability or MST, or the kind of residual.}
\item{part}{The part of the model.}
\item{data}{The table of the fit, in the same order, to add columns to. By default, the model frame.}
\item{newdata}{New rows to add columns to. A comparison gives each once for each \code{.group}.}
\item{...}{For \code{anova}, more fits; for \code{update}, arguments to change; for subgroups, those of \code{tidy}. Any
other argument is an error.}
}
\details{
The Cox-Snell residual is \eqn{H = -\log S(t)}{H = -log S(t)}, where \eqn{S} is the subject's fitted survival, cure
included. The martingale residual is the status less \eqn{H}. Each subject of a comparison has its own group's model.

\code{anova} tests nested fits to the same rows, or the terms of one fit as they are added in turn. There and in
\code{drop1}, a term leaves the incidence and the latency together. These tests need Cox's model or a parametric one,
without weights, clusters or Firth's penalty. Cox's likelihood is not on the scale of a parametric one, so
\code{anova}, \code{AIC} and \code{BIC} refuse to put them side by side. Do not compare their separate AICs either.

\code{update} uses the result's own data and seed, unless it is given others.

In \code{tidy}, the columns \code{term}, \code{component} and \code{contrast} tell the rows apart for \code{mice::pool}.
They are the term, the part and the group of a coefficient; and the quantity, the method, and the pair and profile of a
contrast. Pooling uses estimates and standard errors alone, so it gives no permutation test. It gets the ratio
on the log scale, as \code{log_mst_ratio}.
}
\value{
\code{tidy}, \code{glance} and \code{augment} give data frames. \code{augment} adds \code{.cure}, \code{.mst} and the
martingale \code{.resid}. \code{glance} of a comparison has the asymptotic tests of the first pair at the first profile.
The tables of subgroups gain the columns \code{subgroup} and \code{error}.
}
