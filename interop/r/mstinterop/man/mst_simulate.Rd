\name{mst_simulate}
\alias{mst_simulate}
\alias{mst_merge}
\alias{mst_generate}
\alias{mst_power}
\alias{tidy.mst_study}
\alias{print.mst_study}
\alias{plot.mst_power}
\title{Simulation and Power}
\description{
\code{mst_simulate} measures bias, coverage, length and rejection rate on generated data, and \code{mst_merge} joins the
shards of such a study. \code{mst_generate} gives one data set. \code{mst_power} finds the power at given sizes, or the
sizes for a given power.
}
\usage{
mst_simulate(setting = NULL, scenario = NULL, sizes = NULL, repetitions = NULL,
  permutations = NULL, alternative = NULL, small_sample = FALSE,
  horizon = NULL, model = NULL, link = NULL, firth = FALSE, variance = NULL,
  bootstrap = NULL, inner_bootstrap = NULL, bootstrap_scheme = NULL,
  level = NULL, seed = sample.int(.Machine$integer.max, 1), threads = NULL,
  shard = NULL, output = NULL, checkpoint = NULL, resume = FALSE)

mst_merge(files)

mst_generate(setting = NULL, scenario = NULL, sizes = NULL,
  seed = sample.int(.Machine$integer.max, 1))

mst_power(formula = NULL, data = NULL, setting = NULL, scenario = NULL,
  sizes = NULL, power = NULL, max_size = NULL, repetitions = NULL,
  covariates = NULL, incidence = NULL, latency = NULL, at = NULL, groups = NULL,
  permutations = NULL, alternative = NULL, small_sample = FALSE,
  horizon = NULL, model = NULL, link = NULL, firth = FALSE,
  background_hazard = NULL, variance = NULL, bootstrap = NULL,
  inner_bootstrap = NULL, bootstrap_scheme = NULL, level = NULL,
  seed = sample.int(.Machine$integer.max, 1), threads = NULL, id = NULL,
  missing = NULL, subset = NULL, na.action = getOption("na.action"),
  report = NULL, plots = NULL, time_unit = NULL, endpoint = NULL,
  time_end = NULL, time_step = NULL,
  control = NULL, bandwidth = NULL, reference = NULL)

\method{tidy}{mst_study}(x, component = "results", ...)
\method{plot}{mst_power}(x, col = NULL, xlab = "Size of the first group",
  ylab = "Power", ...)
}
\arguments{
\item{control, bandwidth, reference}{For pilot data, as in \code{\link{mst_compare}}.}
\item{setting}{One of the paper's settings: \code{"I.1"} to \code{"I.9"}, or \code{"II.1"} to \code{"II.3"}.}
\item{scenario}{A scenario's JSON file, or a list with the same fields, as in the example.}
\item{formula, data}{Pilot data to resample, in place of a setting or a scenario.}
\item{covariates, incidence, latency, at, groups, background_hazard, id, missing, subset, na.action}{For pilot data, as in
\code{\link{mst_compare}}.}
\item{sizes}{The two groups' sizes; by default the scenario's.}
\item{power, max_size}{Find the sizes for this power, in the ratio of \code{sizes}, up to this size of the first group.}
\item{repetitions}{By default 1000.}
\item{permutations}{By default 499 by Kaplan-Meier, and 0 with a model.}
\item{alternative}{By default the scenario's, which is \code{"greater"} in the paper's Part I.}
\item{small_sample, horizon, model, link, firth, variance, bootstrap, inner_bootstrap, bootstrap_scheme, level, seed,
threads}{As in \code{\link{mst_compare}}.}
\item{shard}{\code{c(i, n)} runs part \code{i} of \code{n}, and writes it to \code{output}. Give all parts one \code{seed}.}
\item{output}{A JSON file for the result. Progress is saved beside it.}
\item{checkpoint, resume}{Another place to save progress; and whether to go on from there, which needs the same \code{seed}.}
\item{files}{The files of all shards.}
\item{report, plots}{Also write this HTML page, or SVG plots in this folder.}
\item{time_unit, endpoint, time_end, time_step}{For those, as in \code{\link{mst_report}}.}
\item{x}{A study.}
\item{component}{\code{"results"}, \code{"profiles"}, \code{"warnings"}, or the \code{"curve"} of power by size.}
\item{col, xlab, ylab, ...}{As in \code{plot}.}
}
\value{
A study, for \code{print} and \code{tidy}. \code{mst_generate} gives a data frame, and a shard the name of its file.
}
\examples{
arm <- function(cure, rate) {
  list(
    cure = cure, follow_up = 8,
    latency = list(distribution = "weibull", shape = 1.5, rate = rate),
    censoring = list(distribution = "uniform", min = 3, max = 8)
  )
}
if (mst_available()) {
  scenario <- list(groups = list(arm(0.3, 0.4), arm(0.2, 0.6)))
  print(mst_power(scenario = scenario, sizes = c(150, 150), repetitions = 100))
}
}
