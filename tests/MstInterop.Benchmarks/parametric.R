# The time of one fit in flexsurvcure, at its defaults, on the groups of ParametricBenchmarks. Colon's times are in
# years, in which all five families converge.
library(survival)
breast <- read.csv(file.path(Sys.getenv("MST_PAPER_DATA"), "wang2005_breast.csv"))
colon <- transform(read.csv("examples/colon.csv"), time = time / 365.25)
groups <- c(split(breast, paste0("breast:", breast$group)), split(colon, paste0("colon:", colon$group)))
suppressMessages(library("flexsurvcure", character.only = TRUE))

for (name in names(groups)) {
  for (family in c("weibull", "gamma", "lnorm", "llogis", "gompertz")) {
    rows <- groups[[name]]
    fit <- function() suppressWarnings(flexsurvcure::flexsurvcure(Surv(time, status) ~ 1, rows, dist = family))
    fit()
    seconds <- system.time(replicate(10, fit()))[["elapsed"]]
    cat(sprintf("%-14s %-9s %8.0f us a fit\n", name, family, 1e6 * seconds / 10))
  }
}
