\name{plot.mst_result}
\alias{plot.mst_result}
\alias{autoplot.mst_result}
\alias{plot.mst_survey}
\alias{plot.mst_subgroups}
\alias{mst_report}
\title{Plots and the Report}
\description{
\code{plot} draws a result's curves, and \code{autoplot} does so in ggplot2. \code{mst_report} runs the analysis again,
with the same seed, and writes the command's self-contained page or its SVG plots.
}
\usage{
\method{plot}{mst_result}(x, type = c("survival", "uncured", "predicted"),
  col = NULL, xlab = "Time", ylab = NULL, conf.int = TRUE, at_risk = TRUE,
  xlim = NULL, ylim = c(0, 1), ...)
\method{autoplot}{mst_result}(object,
  type = c("survival", "uncured", "predicted"), conf.int = TRUE,
  at_risk = TRUE, ...)
\method{plot}{mst_survey}(x, model = "weibull", col = NULL, xlab = "Time",
  ylab = "Share without an event", ...)

mst_report(x, file = NULL, plots = NULL, time_unit = NULL, endpoint = NULL,
  time_end = NULL, time_step = NULL)
}
\arguments{
\item{x, object}{A result. One with \code{by} gets a panel, or a part of the page, for each subgroup.}
\item{type}{The Kaplan-Meier curves, those of the uncured, or the model's at each profile.}
\item{conf.int, at_risk}{Whether Kaplan-Meier curves get pointwise bands, and the numbers of subjects at risk.}
\item{col, xlab, ylab, xlim, ylim, ...}{As in \code{plot}.}
\item{model}{The family of \code{\link{mst_models}} to draw over Kaplan-Meier.}
\item{file}{The page, with a name that ends in \file{.html}.}
\item{plots}{A folder for the plots as SVG, and their curves as CSV.}
\item{time_unit}{The unit to name with the times.}
\item{endpoint}{The endpoint's name, for the title and the curves.}
\item{time_end, time_step}{Where the time axes end, and the step between their ticks and numbers at risk.}
}
\value{
\code{autoplot} gives a ggplot. Invisibly, \code{plot} gives \code{x}, and \code{mst_report} the names that it wrote.
}
