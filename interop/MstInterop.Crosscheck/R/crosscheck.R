# Everything that the cross-check compares, as a flat list named as its report names the quantities.

join <- function(lists) unlist(unname(lists), recursive = FALSE)

# list(a = 1, a.b = 2) and "x" give list("a[x]" = 1, "a[x].b" = 2).
tagged <- function(values, ...) {
  tag <- paste0("[", paste(c(...), collapse = ", "), "]")
  if (length(values) > 0) {
    stats::setNames(values, paste0(sub("[.].*", "", names(values)), tag, sub("^[^.]*", "", names(values))))
  }
}

# "x" and list(a = 1) give list(x.a = 1).
fields_of <- function(name, fields) if (length(fields) > 0) stats::setNames(fields, paste0(name, ".", names(fields)))

value_names <- function(label, input) {
  at <- rep(seq_along(input$profiles), each = 3)
  c(
    paste0("coefficient[", label, ", ", input$terms, "]"),
    paste0(c("cure", "mst", "mean_residual"), "[", label, ", profile ", at, "]")
  )
}

# As parametric_group.
cox_group <- function(rows, input) {
  fit <- fit_model(rows, input)
  list(fit = fit, obstacle = if (is.null(fit)) "EM in R did not converge")
}

model_covariance <- function(fit, inverse, bootstrap, input) {
  if (length(bootstrap$resampled) > 0) {
    handed_covariance(bootstrap)
  } else if (is.null(bootstrap) && !is.null(inverse)) {
    analytic_covariance(fit, inverse, input$variance == "sandwich")
  } else {
    matrix(NA_real_, value_count(input), value_count(input))
  }
}

# One group's values and their covariance, which are NA where there is an obstacle to computing them.
model_estimates <- function(rows, bootstrap, label, input) {
  is_cox <- input$model == "cox"
  group <- if (is_cox) cox_group(rows, input) else parametric_group(rows, label, input)
  fit <- group$fit
  inverse <- if (!is.null(fit)) fit$inverse()
  no_fit <- group$obstacle
  no_inverse <- c(no_fit, if (is.null(inverse)) "the data are too large for R's dense information matrix")[1]
  is_costly <- length(fit$theta) * nrow(rows) * length(input$latency) > 4e7
  no_test <- c(no_inverse, if (is_costly) "the model is too large for R to differentiate for every term")[1]

  list(
    fit = fit, inverse = inverse,
    values = if (is.null(fit)) rep(NA_real_, value_count(input)) else fit$values,
    covariance = model_covariance(fit, inverse, bootstrap, input),
    obstacles = tagged(list(fit = no_fit, information = no_inverse, hazards = no_test), label),
    others = c(
      if (!is.null(fit)) tagged(list(log_likelihood = fit$log_likelihood), label),
      if (!is.null(fit) && is.null(rows$weight)) smcure_values(rows, label, input),
      if (is_cox && is.null(no_test)) hazards_values(fit, inverse, label, input),
      group$values,
      survreg_values(rows, label, input),
      if (!is.null(bootstrap)) bootstrap_values(rows, bootstrap, label, input)
    )
  )
}

model_values <- function(estimates, label, input) {
  quantities <- value_names(label, input)
  coefficients <- seq_along(input$terms)
  c(
    stats::setNames(as.list(estimates$values), quantities),
    stats::setNames(as.list(sqrt(diag(estimates$covariance))), paste0(quantities, ".std_error")),
    tagged(list(covariance = estimates$covariance[coefficients, coefficients]), label),
    if (input$model != "cox") parametric_intervals(estimates, label, input),
    estimates$others
  )
}

# Resamples refer to the rows by time, with events first, and then by covariates, weight, entry and stratum.
sorted_rows <- function(input) {
  merged <- merge_times(c(input$time, input$entries))
  rows <- data.frame(row = seq_along(input$time), status = input$status, group = input$group)
  rows$time <- merged[rows$row]
  rows$weight <- input$weights
  rows$entry <- if (any(input$entries > 0)) from_start(merged[-rows$row])
  rows$stratum <- if (is.null(input$strata)) 0 else input$strata
  ties <- Filter(length, c(input$covariates, input[c("weights", "entries", "strata")]))
  rows[do.call(order, c(list(rows$time, -rows$status), unname(ties))), ]
}

package_versions <- function() {
  packages <- Filter(function(name) requireNamespace(name, quietly = TRUE), c(survival = "survival", smcure = "smcure"))
  c(list(R = as.character(getRversion())), lapply(packages, function(name) utils::packageDescription(name)$Version))
}

# The contrasts' values, any obstacles, and a function that gives both groups' estimates for a tipping point.
by_curves <- function(groups, rows, input) {
  if (has_propensity(input)) {
    results <- propensity_results(rows, input)
    return(list(values = results$values, estimates = function(profile, quantity) results$estimates))
  }
  list(values = unadjusted_contrasts(groups, input), estimates = function(profile, quantity) {
    landmark <- if (quantity == "mst_difference") input$landmark
    lapply(groups, function(rows) uncured_estimates(after_landmark(rows, landmark)))
  })
}

# As by_curves.
by_models <- function(groups, rows, input) {
  models <- lapply(1:2, function(g) model_estimates(groups[[g]], input$bootstraps[[g]], input$labels[g], input))
  per_group <- lapply(1:2, function(g) model_values(models[[g]], input$labels[g], input))
  averaged <- if (!is.null(input$adjustment)) standardized_results(models, rows, input)
  list(
    values = c(join(per_group), adjusted_contrasts(models[[1]], models[[2]], input), averaged$values),
    obstacles = c(join(lapply(models, `[[`, "obstacles")), averaged$obstacles),
    estimates = function(profile, quantity) {
      if (is.null(averaged)) lapply(models, at_profile, profile, input) else averaged$estimates
    }
  )
}

# Where a name repeats, its first value counts.
check_pair <- function(input) {
  whole <- sorted_rows(input)
  if (has_propensity(input)) whole <- with_propensity(whole, input)
  seen <- up_to(whole, input$until)
  rows <- if (is.null(input$model) || input$model == "cox") seen else whole
  groups <- unname(split(rows, rows$group))
  compared <- if (is.null(input$model)) by_curves(groups, rows, input) else by_models(groups, rows, input)
  summaries <- lapply(1:2, function(g) {
    summary <- c(group_summary(seen[seen$group == g, ], input$level), follow_up_summary(whole[whole$group == g, ]))
    tagged(summary, input$labels[g])
  })
  error <- compared$values[["mst_difference.std_error"]]
  values <- c(
    compared$values,
    join(summaries),
    attempt(tipping_values(compared$estimates, input)),
    if (!is.null(input$horizon)) restricted_contrast(groups, input),
    join(lapply(input$families, permutation_values, rows, input)),
    if (!is.null(input$small_sample)) small_sample_values(groups, error, input)
  )
  prefixed <- function(items) if (length(items) > 0) stats::setNames(items, paste0(input$prefix, names(items)))
  list(values = prefixed(values), obstacles = prefixed(compared$obstacles))
}

crosscheck <- function(input) {
  loadNamespace("survival")
  pairs <- lapply(input$pairs, check_pair)
  values <- c(
    join(lapply(pairs, `[[`, "values")),
    if (!is.null(input$global)) global_values(input$global),
    if (!is.null(input$log_rank)) list(log_rank = attempt(log_rank(input$log_rank)))
  )
  list(
    versions = package_versions(),
    values = lapply(values, as.numeric),
    obstacles = lapply(join(lapply(pairs, `[[`, "obstacles")), as.character)
  )
}
