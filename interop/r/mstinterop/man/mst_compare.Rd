\name{mst_compare}
\alias{mst_compare}
\alias{mst_fit}
\alias{mst_models}
\alias{mst_available}
\title{Compare Cure Fractions and the Mean Survival Time of the Uncured}
\description{
\code{mst_compare} compares groups, by Kaplan-Meier or, given covariates or a \code{model}, by a mixture cure model for
each. \code{mst_fit} fits one such model. \code{mst_models} fits every parametric family, with and without cure, to any
number of groups or to \code{~ 1}; its default variance is the information.

All call the \command{mst} command: the one in the environment variable \env{MST_BIN}, or else the one bundled with the
package, or else that of \code{\link{mst_install}}, or else the one on \env{PATH}. \code{mst_available} says whether there is one.
}
\usage{
mst_compare(formula, data = NULL, covariates = NULL, incidence = NULL,
  latency = NULL, at = NULL, groups = NULL, permutations = NULL, variance = NULL,
  bootstrap = NULL, inner_bootstrap = NULL, bootstrap_scheme = NULL,
  level = NULL, alternative = NULL, null = NULL, two_sided = NULL,
  landmark = NULL, rmst = NULL, utility = NULL, small_sample = FALSE,
  seed = sample.int(.Machine$integer.max, 1), threads = NULL, id = NULL,
  missing = NULL, model = NULL, link = NULL, firth = FALSE,
  background_hazard = NULL, horizon = NULL, sensitivity = FALSE,
  late_time = NULL, subset = NULL, weights = NULL,
  na.action = getOption("na.action"), propensity = NULL,
  standardize = standardise, standardise = FALSE, strata = NULL,
  control = NULL, by = NULL, competing_value = NULL, target = NULL,
  cluster = NULL, count = NULL, life_table = NULL, match = NULL, smr = NULL,
  life_years = NULL, discount = NULL, time_unit = NULL, bandwidth = NULL,
  reference = NULL)

mst_fit(formula, data = NULL, incidence = NULL, latency = NULL, at = NULL,
  variance = NULL, bootstrap = NULL, bootstrap_scheme = NULL, level = NULL,
  landmark = NULL, seed = sample.int(.Machine$integer.max, 1), threads = NULL,
  id = NULL, missing = NULL, model = NULL, link = NULL, firth = FALSE,
  background_hazard = NULL, horizon = NULL, subset = NULL, weights = NULL,
  na.action = getOption("na.action"), by = NULL,
  cluster = NULL, count = NULL, life_table = NULL, match = NULL, smr = NULL,
  life_years = NULL, discount = NULL, time_unit = NULL, bandwidth = NULL,
  reference = NULL)

mst_models(formula, data = NULL, covariates = NULL, incidence = NULL,
  latency = NULL, at = NULL, link = NULL, firth = FALSE,
  background_hazard = NULL, variance = NULL, bootstrap = NULL, level = NULL,
  seed = sample.int(.Machine$integer.max, 1), threads = NULL, id = NULL,
  missing = NULL, horizon = NULL, bootstrap_scheme = NULL, subset = NULL,
  weights = NULL, na.action = getOption("na.action"), by = NULL,
  cluster = NULL, count = NULL, life_table = NULL, match = NULL, smr = NULL,
  life_years = NULL, discount = NULL, time_unit = NULL, reference = NULL)

mst_available()
}
\arguments{
\item{formula}{\code{Surv(time, status) ~ group} to compare; \code{Surv(time, status) ~ covariates} to fit. For delayed
entry, use \code{Surv(entry, time, status)}.}
\item{data}{A data frame. Variables that are not in it are found beside the formula, as in \code{glm}.}
\item{subset, weights, na.action}{As in \code{glm}. Rows of weight 0 are left out. So are incomplete rows, with a
warning.}
\item{covariates}{A one-sided formula for both parts of the model. Factors, interactions and transforms work.}
\item{incidence, latency}{Further covariates for the probability of being uncured, and for the hazard of the uncured.}
\item{at}{A data frame or list of profiles. Other variables take their mean, or their commonest value.}
\item{groups}{The groups; differences are the earlier minus the later. By default, the factor's two levels. Three or
more must be named, unless there is a \code{control}, and get global tests and Holm's adjustment over the pairs.}
\item{control}{Compare each group with this one only.}
\item{propensity}{A one-sided formula of the covariates for inverse-probability weights.}
\item{target}{Whom those weights stand for: \code{"all"} (the default), \code{"first"} or \code{"overlap"}.}
\item{competing_value}{The codes or levels of the status that are competing events. The status is then numeric with 0
for a censoring, or a factor whose first level is the censoring. Every other kind of event is of interest.}
\item{cluster}{The subjects' clusters: a one-sided formula, or the names of columns.}
\item{count}{How many subjects each row stands for. It is found as \code{weights} is.}
\item{life_table}{For a parametric model, the population's mortality: a \code{ratetable} such as \code{survexp.us}, a data
frame with \code{age}, \code{rate} or \code{qx}, and optionally \code{sex} and \code{year}, or the name of a file.}
\item{match}{The subjects' columns for that table if they have other names, as in \code{c(age = "AGE", year = "dx")}.
Ages are in years, and a year may be a date. \code{c(male = 1, female = 0)} says what a sex's codes mean.}
\item{smr}{Multiply the table's hazards by this.}
\item{life_years, discount}{Add a parametric model's mean survival up to this time, in the unit of the times; and its
yearly discount, such as 0.035. \code{tidy(x, "life_curves")} gives the curves behind it.}
\item{time_unit}{The unit of the times. A life table and a discount need \code{"days"}, \code{"weeks"}, \code{"months"} or
\code{"years"}.}
\item{standardize, standardise}{With covariates, add the contrasts averaged over everyone.}
\item{strata}{Permute within these: a one-sided formula, or the names of columns.}
\item{by}{Run one analysis for each value of these: a one-sided formula, or the names of columns.}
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
\item{model}{The uncured's times: \code{"cox"}, \code{"aft"}, \code{"local"}, \code{"exponential"}, \code{"weibull"}, \code{"gamma"},
\code{"lognormal"}, \code{"loglogistic"}, \code{"gompertz"} or \code{"gengamma"}. An infinite MST is \code{Inf}.}
\item{bandwidth}{For \code{model = "local"}, how far from a profile a subject still counts, as in \code{c(age = 10)}.}
\item{reference}{The level that a column's others are compared with, as in \code{c(stage = "II")}. It makes that column
a factor.}
\item{link, firth}{The incidence's link, \code{"logit"} (the default), \code{"probit"} or \code{"cloglog"}; and whether it
has Firth's penalty.}
\item{background_hazard}{For a parametric model, the name of the column of each subject's population hazard at exit.
It may be missing for censored subjects.}
\item{horizon}{A time, or \code{"auto"} for the shortest median follow-up. Cure then means no event by that time, and
the MST is that of the events by then.}
\item{sensitivity, late_time}{Add how many late events would change each conclusion, as is done anyway when follow-up is
warned of; and their time, by default 1.5 times the last of all.}
\item{id}{The name of the column that identifies subjects. A subject with several rows is then refused,
unless they are adjoining rows of \code{Surv(start, stop, status)}, which are joined. By default,
repeats in a column that is named like an identifier get a warning.}
\item{missing}{More codes for a missing value: a vector for every column, or a named list such as \code{list(age = 99)}.}
}
\value{
An object for the methods in \code{\link{mst_result}}, \code{\link{predict.mst_result}} and
\code{\link{plot.mst_result}}. With \code{by}, a named list of such objects, for \code{print}, \code{plot}, \code{tidy} and
\code{glance}. A subgroup without a result gets a warning, and holds its error. The elements \code{version} and
\code{commit} of a result name the command that computed it. The columns that start with \code{estimand.} say what
the numbers of each row mean, and the element \code{estimand} says so for a model's predictions. Printed tables name the
field \code{cure} by that, and say "Cured" only where the follow-up supports it.
}
\section{Terms}{
Terms are evaluated on the complete rows, and before \code{subset} and \code{by} are applied. Levels, bases, constants and
summaries such as \code{median(age)} then keep their values at profiles and new rows. A term that cannot, such as
\code{rank(age)} or \code{cut(age, 3)}, is refused, as are \code{strata}, \code{cluster}, \code{offset}, \code{tt},
penalties and random effects.

SPSS's missing codes are missing. A group's value labels are its labels. A labelled covariate is a number, as in
\code{coxph}; \code{haven::as_factor(x)} makes it a factor.
}
\section{Conditions}{
Warnings have the classes \code{mst_warning} and \code{mst_<code>}, such as \code{mst_no_plateau}. Errors have the class
\code{mst_error}, and one of \code{mst_bad_input}, \code{mst_no_estimate}, \code{mst_not_found} and \code{mst_failed}.
Ctrl-C is an interrupt, and no error. A command that is older or newer than the package can read gives \code{mst_wrong_version} too.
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
