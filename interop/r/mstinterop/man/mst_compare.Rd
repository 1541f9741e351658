\name{mst_compare}
\alias{mst_compare}
\alias{mst_fit}
\alias{mst_available}
\title{Compare Cure Fractions and the Mean Survival Time of the Uncured}
\description{
\code{mst_compare} compares two groups, by Kaplan-Meier or, given covariates, by a logistic-Cox mixture cure model for
each. \code{mst_fit} fits one such model. Both call the \command{mst} command, found in the environment variable
\env{MST_BIN} or on \env{PATH}; \code{mst_available} says whether it is there.
}
\usage{
mst_compare(formula, data, covariates = NULL, incidence = NULL,
  latency = NULL, at = NULL, groups = NULL, permutations = NULL,
  variance = NULL, bootstrap = NULL, inner_bootstrap = NULL,
  bootstrap_scheme = NULL, level = NULL, alternative = NULL, null = NULL,
  two_sided = NULL, landmark = NULL, rmst = NULL, utility = NULL,
  small_sample = FALSE, seed = sample.int(.Machine$integer.max, 1),
  threads = NULL, id = NULL, missing = NULL)

mst_fit(formula, data, incidence = NULL, latency = NULL, at = NULL,
  variance = NULL, bootstrap = NULL, bootstrap_scheme = NULL, level = NULL,
  landmark = NULL, seed = sample.int(.Machine$integer.max, 1), threads = NULL,
  id = NULL, missing = NULL)

mst_available()
}
\arguments{
\item{formula}{\code{Surv(time, status) ~ group} to compare; \code{Surv(time, status) ~ covariates} to fit.}
\item{data}{A data frame that holds every variable. Incomplete rows are left out, with a warning.}
\item{covariates}{A one-sided formula for both parts of the model. Factors, interactions and transforms work.}
\item{incidence, latency}{Further covariates for the probability of being uncured, and for the hazard of the uncured.}
\item{at}{A data frame or list of profiles. Other variables take their mean, or their commonest value.}
\item{groups}{The two groups; differences are the first minus the second. By default, the factor's two levels.}
\item{permutations}{By default 9999 without covariates, and 0 with them.}
\item{variance}{\code{"bootstrap"} (the default), \code{"information"} or \code{"sandwich"}.}
\item{bootstrap, inner_bootstrap}{Resamples: by default 1000, and 100 within each permutation.}
\item{bootstrap_scheme}{\code{"plain"} (the default), or \code{"by-status"} as in smcure.}
\item{level}{The confidence level, by default 0.95.}
\item{alternative}{\code{"two.sided"} (the default), \code{"greater"} or \code{"less"}.}
\item{null}{The difference in MST under the null hypothesis, by default 0.}
\item{two_sided}{The two-sided permutation rule: \code{"tails"} (the default) or \code{"absolute"}.}
\item{landmark}{Estimate the mean residual time of the uncured who outlast this time.}
\item{rmst}{Add the restricted mean difference up to this time.}
\item{utility}{Add the difference in \eqn{w_1 p + w_2 (1 - p) MST}{w1 p + w2 (1 - p) MST} for these two weights.}
\item{small_sample}{Add an interval that allows for an unseen tail. Without covariates only.}
\item{seed}{The seed of all resampling. By default it is drawn from R's generator, and so follows \code{set.seed}.}
\item{threads}{By default all cores. Use 1 inside \code{mclapply}. It never changes a result.}
\item{id}{The name of the column that identifies subjects. A subject with several rows is then refused. By default,
repeats in a column that is named like an identifier get a warning.}
\item{missing}{More codes for a missing value: a vector for every column, or a named list such as \code{list(age = 99)}.}
}
\value{
An object for the methods in \code{\link{mst_result}}.
}
\section{Conditions}{
Warnings have the classes \code{mst_warning} and \code{mst_<code>}, such as \code{mst_no_plateau}. Errors have the class
\code{mst_error}, and one of \code{mst_bad_input}, \code{mst_no_estimate}, \code{mst_not_found} and \code{mst_failed}.
}
\references{
Dobler and Musta, \emph{A two-sample comparison of mean survival times of uncured sub-populations}, Parts I and II.
}
\examples{
if (mst_available()) {
  colon <- subset(survival::colon, etype == 1 & rx != "Lev")
  print(mst_compare(Surv(time, status) ~ rx, colon))
  print(mst_fit(Surv(time, status) ~ age + sex, colon, variance = "information"))
}
}
