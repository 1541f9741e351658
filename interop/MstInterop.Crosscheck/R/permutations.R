# Permutation tests. An assignment comes as a 1 for each of the sorted rows that goes to the first group.

studentized <- function(name, first, second) {
  difference <- difference_of(name, first, second)
  if (is_testable(difference[1], difference[2])) difference[1] / difference[2] else NA_real_
}

both_have_events <- function(rows, first) all(0:1 %in% first[of_interest(rows)])

# T* of each quantity by Kaplan-Meier, NA where the permuted sample is dropped.
permuted_curves <- function(rows, first, quantities, input) {
  if (!both_have_events(rows, first)) {
    return(rep(NA_real_, length(quantities)))
  }
  estimates <- lapply(1:0, function(side) {
    group <- since(rows, first == side)
    restricted <- if (!is.null(input$horizon)) restricted_estimates(group, input$horizon, by_formula)
    c(uncured_estimates(group, input$utility, by_formula), restricted)
  })
  vapply(quantities, studentized, 0, estimates[[1]], estimates[[2]])
}

permuted_group <- function(rows, resamples, input) {
  fit <- fit_model(rows, input, cycles = 100)
  if (is.null(fit)) {
    return(NULL)
  }
  covariance <- if (input$variance == "bootstrap") {
    refitted_covariance(rows, resamples, input)
  } else {
    inverse <- fit$inverse()
    if (!is.null(inverse)) analytic_covariance(fit, inverse, input$variance == "sandwich")
  }
  if (!is.null(covariance)) list(values = fit$values, covariance = covariance)
}

# T* of each quantity at each profile by the model, or NULL where R cannot tell. Life-years come once, at the end.
permuted_models <- function(rows, assignment, quantities, input) {
  at_each <- setdiff(quantities, "life_years_difference")
  numbers <- c(rep(seq_along(input$profiles), each = length(at_each)), if (!is.null(input$lifetime)) 1)
  if (!both_have_events(rows, assignment$first)) {
    return(rep(NA_real_, length(numbers)))
  }
  first <- permuted_group(rows[assignment$first == 1, ], assignment$resamples[[1]], input)
  second <- if (!is.null(first)) permuted_group(rows[assignment$first == 0, ], assignment$resamples[[2]], input)
  of <- function(name, number) studentized(name, at_profile(first, number, input), at_profile(second, number, input))
  if (!is.null(second)) mapply(of, c(rep(at_each, length(input$profiles)), setdiff(quantities, at_each)), numbers)
}

# The share of a true difference that every sample keeps which is permuted within strata: the first
# group's expected share of the first permuted group, less its share of the second.
carried_share <- function(rows) {
  is_first <- as.numeric(rows$group == 1)
  chance <- stats::ave(is_first, rows$stratum)
  share_of <- function(sent) stats::weighted.mean(is_first, weights_of(rows) * sent)
  share_of(chance) - share_of(1 - chance)
}

# The test and the interval that the statistics of all permuted samples give, for an estimate and its standard error.
permutation_test <- function(test, exact, carried, input) {
  observed <- c(test$estimate, test$error)
  if (test$quantity == "mst_ratio") observed <- c(log(test$estimate), test$error / test$estimate)
  usable <- test$statistics[!is.na(test$statistics)]
  dropped <- list(dropped = length(test$statistics) - length(usable))
  if (length(usable) == 0 || !is_testable(observed[1], observed[2])) {
    return(dropped)
  }
  statistic <- (observed[1] - (1 - carried) * null_of(test$quantity, input)) / observed[2]
  tie <- function(value) 1e-10 * max(1, abs(value))

  # Random assignments are joined by the observed one.
  total <- length(usable) + !exact
  share <- function(extreme) max(sum(extreme) + !exact, 1) / total
  greater <- share(usable >= statistic - tie(statistic))
  less <- share(usable <= statistic + tie(statistic))
  absolute <- input$alternative == "two-sided" && input$two_sided == "absolute"
  p <- if (absolute) share(abs(usable) >= abs(statistic) - tie(statistic)) else p_of_tails(greater, less, input)

  k <- tail_count(total, 1 - if (absolute) input$level else one_side_level(input))
  critical <- function(values) {
    value <- if (k == 0) Inf else sort(values, decreasing = TRUE)[k + exact]
    value + tie(value)
  }
  reach <- if (absolute) rep(critical(abs(usable)), 2) else c(critical(usable), critical(-usable))
  limits <- reported_limits(test$quantity, (observed[1] + c(-1, 1) * reach * observed[2]) / (1 - carried), input)
  error <- if (exact) 0 else monte_carlo_error(p, length(usable), input$alternative == "two-sided" && !absolute)
  c(dropped, list(p_value = p, p_value_mc_error = error, conf_low = limits[1], conf_high = limits[2]))
}

p_of_tails <- function(greater, less, input) {
  switch(input$alternative,
    greater = greater,
    less = less,
    min(1, 2 * greater, 2 * less)
  )
}

# floor(total * tail), allowing for a level such as 0.95 that has no exact binary form.
tail_count <- function(total, tail) min(floor(total * tail + 1e-9), total - 1)

monte_carlo_error <- function(p, draws, doubled) {
  sides <- 1 + doubled
  sides * sqrt(p / sides * (1 - p / sides) / draws)
}

# A family is the tests that permute the same subjects with the same estimator.
permutation_values <- function(family, rows, input) {
  if (family$is_adjusted == 0) rows <- outlasting(rows, input)
  if (!is.null(family$landmark)) rows <- rows[rows$time > family$landmark, ]
  rows$time <- rows$time - max(0, family$landmark)
  if (!is.null(rows$entry)) rows$entry <- rows$entry - max(0, family$landmark)
  in_first <- function(first) rowsum(as.numeric(first), rows$stratum)
  assignments <- prod(round(choose(in_first(rows$group > 0), in_first(rows$group == 1))))
  exact <- assignments <= input$permutations
  permuted <- lapply(family$assignments, function(assignment) {
    if (family$is_adjusted == 1) {
      permuted_models(rows, assignment, family$quantities, input)
    } else {
      permuted_curves(rows, assignment$first, family$quantities, input)
    }
  })
  computed <- !vapply(permuted, is.null, TRUE)
  labels <- lapply(family$assignments, `[[`, "first")
  tests <- lapply(seq_along(family$tests), function(j) {
    test <- family$tests[[j]]
    fields_of(test$name, c(
      list(statistics = vapply(permuted[computed], `[`, 0, j), resamples = min(assignments, input$permutations)),
      if (!is.null(test$statistics)) permutation_test(test, exact, carried_share(rows), input)
    ))
  })
  tallies <- list(
    computed = computed,
    misplaced = sum(vapply(labels, function(first) any(in_first(first) != in_first(rows$group == 1)), TRUE)),
    repeated = if (exact) sum(duplicated(labels))
  )
  c(join(tests), fields_of(family$name, tallies))
}
