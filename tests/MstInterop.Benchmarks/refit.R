# The time of one bootstrap refit in intsurv and smcure, each at its default convergence settings, without variances.
library(survival)
folder <- Sys.getenv("MST_PAPER_DATA")
breast <- read.csv(file.path(folder, "wang2005_breast.csv"))
e1684 <- na.omit(read.csv(file.path(folder, "e1684_melanoma.csv")))
groups <- c(
  split(with(breast, data.frame(time, status, a = age - mean(age), b = tumor_stage)), paste0("breast:", breast$group)),
  split(with(e1684, data.frame(time = FAILTIME, status = FAILCENS, a = AGE, b = SEX)), paste0("e1684:", e1684$TRT))
)

# intsurv gets matrices, so that the parsing of formulas does not count against it.
fitters <- list(
  intsurv = function(rows) intsurv::cox_cure.fit(rows$x, rows$x, rows$time, rows$status),
  smcure = function(rows) smcure::smcure(Surv(time, status) ~ a + b, ~ a + b, data = rows, model = "ph", Var = FALSE)
)
resamples <- c(intsurv = 400, smcure = 40)

for (package in Filter(function(name) requireNamespace(name, quietly = TRUE), names(fitters))) {
  for (name in names(groups)) {
    set.seed(1)
    rows <- groups[[name]]
    rows$x <- as.matrix(rows[c("a", "b")])
    drawn <- replicate(resamples[[package]], rows[sample(nrow(rows), replace = TRUE), ], simplify = FALSE)
    capture.output(seconds <- system.time(suppressWarnings(lapply(drawn, fitters[[package]])))[["elapsed"]])
    cat(sprintf("%-8s %-11s %8.0f us a refit\n", package, name, 1e6 * seconds / length(drawn)))
  }
}
