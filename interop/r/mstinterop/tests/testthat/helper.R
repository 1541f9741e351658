colon <- droplevels(subset(survival::colon, etype == 1 & rx != "Lev"))

needs_mst <- function() {
  if (!mstinterop::mst_available() && nzchar(Sys.getenv("MST_REQUIRE_ALL"))) stop("the mst command is required")
  testthat::skip_if_not(mstinterop::mst_available(), "the mst command is not on PATH or in MST_BIN")
}

quietly <- function(value) suppressWarnings(value, classes = "mst_warning")

warnings_of <- function(call) {
  found <- list()
  withCallingHandlers(call, mst_warning = function(warning) {
    found[[warning$code]] <<- conditionMessage(warning)
    invokeRestart("muffleWarning")
  })
  found
}

fit_of <- function(formula, data = colon, ...) quietly(mst_fit(formula, data, variance = "information", ...))

expect_refusal <- function(call, text) testthat::expect_error(call, text, fixed = TRUE, class = "mst_bad_input")

# With nobody censored before the last event, the incidence is a logistic regression of the status.
followed <- transform(colon, time = ifelse(status == 1, time, 1e4))

logistic_of <- function(formula, data = followed) {
  glm(as.formula(call("~", quote(status), formula[[2]])), binomial, data, epsilon = 1e-14)
}

with_variables <- function(variables, value) {
  before <- Sys.getenv(names(variables), names = TRUE)
  on.exit(do.call(Sys.setenv, as.list(before)))
  do.call(Sys.setenv, as.list(variables))
  value
}

without_mst <- function(value) with_variables(c(MST_BIN = file.path(tempdir(), "absent")), value)
