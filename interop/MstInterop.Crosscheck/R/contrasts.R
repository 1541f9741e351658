# Asymptotic tests and intervals for two groups.

one_side_level <- function(input) if (input$alternative == "two-sided") (1 + input$level) / 2 else input$level

p_value <- function(z, input) {
  switch(input$alternative,
    greater = stats::pnorm(-z),
    less = stats::pnorm(z),
    2 * stats::pnorm(-abs(z))
  )
}

# There is no test, and no interval, without a standard error above 0.
is_testable <- function(estimate, error) is.finite(estimate + error) && error > 0

null_of <- function(name, input) if (name == "mst_difference") input$null else 0

# Opens the side that a one-sided interval does not bound, and goes to the quantity's own scale and range.
reported_limits <- function(name, limits, input) {
  if (input$alternative == "greater") limits[2] <- Inf
  if (input$alternative == "less") limits[1] <- -Inf
  switch(name,
    cure_difference = pmin(pmax(limits, -1), 1),
    mst_ratio = exp(limits),
    limits
  )
}

contrast_row <- function(name, estimate, error, p, limits, input) {
  if (!is.finite(estimate)) {
    return(NULL)
  }
  limits <- reported_limits(name, limits, input)
  if (!is_testable(estimate, error)) p <- limits <- NA
  if (name == "mst_ratio") {
    estimate <- exp(estimate)
    error <- estimate * error
  }
  fields <- paste0(name, c("", ".std_error", ".p_value", ".conf_low", ".conf_high"))
  stats::setNames(list(estimate, error, p, limits[1], limits[2]), fields)
}

# One group's share of a contrast, on the scale where the groups are subtracted.
share_of <- function(name, estimates) {
  time <- if (is.null(estimates$residual)) estimates$mst else estimates$residual
  switch(name,
    mst_difference = time,
    mst_ratio = c(log(time[1]), time[2] / time[1]^2),
    cure_difference = estimates$cure,
    utility_difference = estimates$utility,
    rmst_difference = estimates$restricted
  )
}

# An adjustment ties the groups together, and leaves each quantity's correlation with their estimates.
correlation_of <- function(name, estimates) sum(estimates$correlations[[name]])

combined <- function(a, b, correlation) sqrt(a^2 + b^2 - 2 * correlation * a * b)

# The difference between two groups' estimates, and its standard error.
difference_of <- function(name, first, second) {
  correlation <- correlation_of(name, first)
  first <- share_of(name, first)
  second <- share_of(name, second)
  c(first[1] - second[1], combined(sqrt(first[2]), sqrt(second[2]), correlation))
}

wald <- function(name, first, second, input) {
  difference <- difference_of(name, first, second)
  estimate <- difference[1]
  error <- difference[2]
  limits <- estimate + c(-1, 1) * stats::qnorm(one_side_level(input)) * error
  contrast_row(name, estimate, error, p_value((estimate - null_of(name, input)) / error, input), limits, input)
}

klein_z <- function(first, second, correlation) {
  log_log <- function(cure) c(log(-log(cure[1])), sqrt(cure[2]) / abs(cure[1] * log(cure[1])))
  (log_log(second)[1] - log_log(first)[1]) / combined(log_log(first)[2], log_log(second)[2], correlation)
}

# A cure fraction of 0 has only its value.
log_log_limits <- function(cure, level) {
  margin <- stats::qnorm((1 + level) / 2) * sqrt(cure[2]) / abs(cure[1] * log(cure[1]))
  if (cure[1] == 0) c(0, 0) else cure[1]^exp(c(margin, -margin))
}

# Klein's test, and the interval that combines the two log-log intervals by squaring and adding.
klein <- function(first, second, input) {
  level <- one_side_level(input)
  correlation <- correlation_of("cure_difference", first)
  reach <- function(cure) {
    limits <- log_log_limits(cure, abs(2 * level - 1))
    # At a one-sided level under one half, the lower limit lies above the estimate and the upper below it.
    abs((if (level < 0.5) rev(limits) else limits) - cure[1])
  }
  margins <- sign(level - 0.5) * combined(reach(first$cure), rev(reach(second$cure)), correlation)
  p <- p_value(klein_z(first$cure, second$cure, correlation), input)
  difference <- difference_of("cure_difference", first, second)
  contrast_row("cure_difference", difference[1], difference[2], p, difference[1] + c(-1, 1) * margins, input)
}

shared_contrasts <- function(first, second, input) {
  time_gained <- (1 - first$cure[1]) * first$mst[1] - (1 - second$cure[1]) * second$mst[1]
  cure_gained <- first$cure[1] - second$cure[1]
  c(
    wald("mst_difference", first, second, input),
    wald("mst_ratio", first, second, input),
    if (any(input$utility != 0)) {
      c(
        wald("utility_difference", first, second, input),
        break_even = if (isTRUE(abs(cure_gained) >= 1e-12)) -time_gained / cure_gained
      )
    }
  )
}

unadjusted_contrasts <- function(groups, input) {
  estimates <- lapply(groups, function(rows) {
    residual <- uncured_estimates(after_landmark(rows, input$landmark))$mst
    c(uncured_estimates(rows, input$utility), list(residual = residual))
  })
  cures <- klein(estimates[[1]], estimates[[2]], input)
  c(shared_contrasts(estimates[[1]], estimates[[2]], input), cures)
}

adjusted_contrasts <- function(first, second, input) {
  join(lapply(seq_along(input$profiles), function(number) {
    at <- lapply(list(first, second), at_profile, number, input)
    rows <- c(shared_contrasts(at[[1]], at[[2]], input), wald("cure_difference", at[[1]], at[[2]], input))
    if (length(input$profiles[[number]]) > 0) tagged(rows, paste("profile", number)) else rows
  }))
}

restricted_contrast <- function(groups, input) {
  means <- lapply(groups, function(rows) restricted_estimates(rows, input$horizon))
  wald("rmst_difference", means[[1]], means[[2]], input)
}
