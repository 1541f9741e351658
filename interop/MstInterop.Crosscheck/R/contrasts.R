# Asymptotic tests and intervals for two groups.

one_side_level <- function(input) if (input$alternative == "two-sided") (1 + input$level) / 2 else input$level

p_value <- function(z, input) {
  switch(input$alternative,
    greater = stats::pt(-z, input$freedom),
    less = stats::pt(z, input$freedom),
    2 * stats::pt(-abs(z), input$freedom)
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
    event_share_difference = ,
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
    event_share_difference = estimates$share,
    life_years_difference = estimates$life,
    utility_difference = estimates$utility,
    rmst_difference = estimates$restricted
  )
}

# An adjustment or a cluster ties the groups together, and leaves each quantity's correlation with their estimates.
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
  limits <- estimate + c(-1, 1) * stats::qt(one_side_level(input), input$freedom) * error
  contrast_row(name, estimate, error, p_value((estimate - null_of(name, input)) / error, input), limits, input)
}

klein_z <- function(first, second, correlation) {
  log_log <- function(cure) c(log(-log(cure[1])), sqrt(cure[2]) / abs(cure[1] * log(cure[1])))
  (log_log(second)[1] - log_log(first)[1]) / combined(log_log(first)[2], log_log(second)[2], correlation)
}

# A cure fraction of 0 has only its value.
log_log_limits <- function(cure, level, freedom) {
  margin <- stats::qt((1 + level) / 2, freedom) * sqrt(cure[2]) / abs(cure[1] * log(cure[1]))
  if (cure[1] == 0) c(0, 0) else cure[1]^exp(c(margin, -margin))
}

# One less a share, with its variance.
rest_of <- function(share) c(1 - share[1], share[2])

# Klein's test, and the interval that combines the two log-log intervals by squaring and adding. The shares with an
# event of interest are compared by the shares without.
klein <- function(first, second, input, name = "cure_difference") {
  level <- one_side_level(input)
  correlation <- correlation_of(name, first)
  shares <- list(first$cure, second$cure)
  if (name != "cure_difference") shares <- lapply(list(second$share, first$share), rest_of)
  reach <- function(cure) {
    limits <- log_log_limits(cure, abs(2 * level - 1), input$freedom)
    # At a one-sided level under one half, the lower limit lies above the estimate and the upper below it.
    abs((if (level < 0.5) rev(limits) else limits) - cure[1])
  }
  margins <- sign(level - 0.5) * combined(reach(shares[[1]]), rev(reach(shares[[2]])), correlation)
  p <- p_value(klein_z(shares[[1]], shares[[2]], correlation), input)
  difference <- difference_of(name, first, second)
  contrast_row(name, difference[1], difference[2], p, difference[1] + c(-1, 1) * margins, input)
}

curve_contrasts <- function(first, second, input) {
  c(
    shared_contrasts(first, second, input), klein(first, second, input),
    if (!is.null(input$competing)) klein(first, second, input, "event_share_difference")
  )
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

curve_estimates <- function(groups, input) {
  paired(lapply(groups, function(rows) {
    whole <- uncured_estimates(rows, input$utility)
    later <- if (is.null(input$landmark)) whole else uncured_estimates(after_landmark(rows, input$landmark))
    with_moves(
      c(whole, list(residual = later$mst)), rows, input,
      cure = whole$influence[, 1], mst = whole$influence[, 2], share = whole$influence[, 3],
      residual = c(numeric(nrow(rows) - nrow(later$influence)), later$influence[, 2])
    )
  }), input)
}

unadjusted_contrasts <- function(groups, input) {
  estimates <- curve_estimates(groups, input)
  curve_contrasts(estimates[[1]], estimates[[2]], input)
}

models_at <- function(models, number, input) {
  paired(lapply(models, at_profile, number, input), input, is_resampled = input$variance == "bootstrap")
}

adjusted_contrasts <- function(models, input) {
  at_profiles <- lapply(seq_along(input$profiles), function(number) {
    at <- models_at(models, number, input)
    rows <- c(shared_contrasts(at[[1]], at[[2]], input), wald("cure_difference", at[[1]], at[[2]], input))
    if (length(input$profiles[[number]]) > 0) tagged(rows, paste("profile", number)) else rows
  })
  at <- models_at(models, 1, input)
  c(join(at_profiles), if (!is.null(input$lifetime)) wald("life_years_difference", at[[1]], at[[2]], input))
}

restricted_contrast <- function(groups, input) {
  means <- paired(lapply(groups, function(rows) {
    own <- restricted_estimates(rows, input$horizon)
    with_moves(own, rows, input, restricted = own$influence)
  }), input)
  wald("rmst_difference", means[[1]], means[[2]], input)
}
