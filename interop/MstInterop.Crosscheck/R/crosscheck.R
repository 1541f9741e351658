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
    values = if (is.null(fit)) rep(NA_real_, value_count(input)) else fit$values,
    covariance = model_covariance(fit, inverse, bootstrap, input),
    obstacles = tagged(list(fit = no_fit, information = no_inverse, hazards = no_test), label),
    others = c(
      if (!is.null(fit)) tagged(list(log_likelihood = fit$log_likelihood), label),
      if (!is.null(fit)) smcure_values(rows, label, input),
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

# Resamples refer to the rows by time, with events first, and then by covariates.
sorted_rows <- function(input) {
  rows <- data.frame(time = merge_times(input$time), status = input$status, group = input$group)
  rows$row <- seq_len(nrow(rows))
  rows[do.call(order, c(list(rows$time, -rows$status), unname(input$covariates))), ]
}

package_versions <- function() {
  packages <- Filter(function(name) requireNamespace(name, quietly = TRUE), c(survival = "survival", smcure = "smcure"))
  c(list(R = as.character(getRversion())), lapply(packages, function(name) utils::packageDescription(name)$Version))
}

crosscheck <- function(input) {
  loadNamespace("survival")
  whole <- sorted_rows(input)
  seen <- up_to(whole, input$until)
  rows <- if (is.null(input$model) || input$model == "cox") seen else whole
  groups <- unname(split(rows, rows$group))
  values <- join(lapply(1:2, function(g) {
    summary <- c(group_summary(seen[seen$group == g, ], input$level), follow_up_summary(whole[whole$group == g, ]))
    tagged(summary, input$labels[g])
  }))
  models <- NULL
  if (is.null(input$model)) {
    values <- c(values, unadjusted_contrasts(groups, input))
  } else {
    models <- lapply(1:2, function(g) model_estimates(groups[[g]], input$bootstraps[[g]], input$labels[g], input))
    per_group <- lapply(1:2, function(g) model_values(models[[g]], input$labels[g], input))
    values <- c(values, join(per_group), adjusted_contrasts(models[[1]], models[[2]], input))
  }
  estimates <- function(profile, quantity) {
    landmark <- if (quantity == "mst_difference") input$landmark
    by_curve <- function(rows) uncured_estimates(after_landmark(rows, landmark))
    if (is.null(models)) lapply(groups, by_curve) else lapply(models, at_profile, profile, input)
  }
  values <- c(
    values,
    tipping_values(estimates, input),
    if (!is.null(input$horizon)) restricted_contrast(groups, input),
    join(lapply(input$families, permutation_values, rows, input)),
    if (!is.null(input$small_sample)) small_sample_values(groups, values[["mst_difference.std_error"]], input)
  )
  list(
    versions = package_versions(),
    values = lapply(values, as.numeric),
    obstacles = lapply(join(lapply(models, `[[`, "obstacles")), as.character)
  )
}
