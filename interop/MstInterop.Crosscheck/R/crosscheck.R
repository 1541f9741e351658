# Everything that mst crosscheck compares, as a flat list named as its report names the quantities.

# list(a = 1, a.b = 2) and "x" give list("a[x]" = 1, "a[x].b" = 2).
tagged <- function(values, ...) {
  tag <- paste0("[", paste(c(...), collapse = ", "), "]")
  stats::setNames(values, paste0(sub("[.].*", "", names(values)), tag, sub("^[^.]*", "", names(values))))
}

with_error <- function(name, estimate) {
  stats::setNames(list(estimate[1], sqrt(estimate[2])), paste0(name, c("", ".std_error")))
}

one_side_level <- function(input) if (input$alternative == "two-sided") (1 + input$level) / 2 else input$level

p_value <- function(z, input) {
  switch(input$alternative,
    greater = stats::pnorm(-z),
    less = stats::pnorm(z),
    2 * stats::pnorm(-abs(z))
  )
}

contrast_row <- function(name, estimate, error, p, limits, input) {
  if (input$alternative == "greater") limits[2] <- Inf
  if (input$alternative == "less") limits[1] <- -Inf
  if (name == "cure_difference") limits <- pmin(pmax(limits, -1), 1)
  if (name == "mst_ratio") {
    limits <- exp(limits)
    estimate <- exp(estimate)
    error <- estimate * error
  }
  fields <- paste0(name, c("", ".std_error", ".p_value", ".conf_low", ".conf_high"))
  stats::setNames(list(estimate, error, p, limits[1], limits[2]), fields)
}

wald <- function(name, first, second, input, null = 0) {
  estimate <- first[1] - second[1]
  error <- sqrt(first[2] + second[2])
  limits <- estimate + c(-1, 1) * stats::qnorm(one_side_level(input)) * error
  contrast_row(name, estimate, error, p_value((estimate - null) / error, input), limits, input)
}

# Klein's test, and the interval that combines the two log-log intervals by squaring and adding.
klein <- function(groups, first, second, input) {
  level <- one_side_level(input)
  reach <- function(rows, cure) (cure_limits(rows, max(abs(2 * level - 1), 1e-300)) - cure[1])^2
  margins <- sign(level - 0.5) * sqrt(reach(groups[[1]], first) + rev(reach(groups[[2]], second)))
  log_log <- function(cure) c(log(-log(cure[1])), cure[2] / (cure[1] * log(cure[1]))^2)
  z <- (log_log(second)[1] - log_log(first)[1]) / sqrt(log_log(first)[2] + log_log(second)[2])
  estimate <- first[1] - second[1]
  limits <- estimate + c(-1, 1) * margins
  contrast_row("cure_difference", estimate, sqrt(first[2] + second[2]), p_value(z, input), limits, input)
}

shared_contrasts <- function(first, second, input) {
  logarithm <- function(estimate) c(log(estimate[1]), estimate[2] / estimate[1]^2)
  time_gained <- (1 - first$cure[1]) * first$mst[1] - (1 - second$cure[1]) * second$mst[1]
  c(
    wald("mst_difference", first$residual, second$residual, input, input$null),
    wald("mst_ratio", logarithm(first$residual), logarithm(second$residual), input),
    if (any(input$utility != 0)) {
      c(
        wald("utility_difference", first$utility, second$utility, input),
        break_even = -time_gained / (first$cure[1] - second$cure[1])
      )
    }
  )
}

unadjusted_contrasts <- function(groups, input) {
  estimates <- lapply(groups, function(rows) {
    later <- rows
    if (!is.null(input$landmark)) {
      later <- rows[rows$time > input$landmark, ]
      later$time <- later$time - input$landmark
    }
    c(uncured_estimates(rows, input$utility), list(residual = uncured_estimates(later)$mst))
  })
  cures <- klein(groups, estimates[[1]]$cure, estimates[[2]]$cure, input)
  c(shared_contrasts(estimates[[1]], estimates[[2]], input), cures)
}

model_values <- function(fit, label, input) {
  coefficients <- Map(function(estimate, term) {
    tagged(with_error("coefficient", estimate), label, term)
  }, fit$coefficients, input$terms)
  profiles <- Map(function(at, number) {
    tagged(c(with_error("cure", at$cure), with_error("mst", at$mst)), label, paste("profile", number))
  }, fit$profiles, seq_along(fit$profiles))
  c(tagged(fit["log_likelihood"], label), unlist(c(coefficients, profiles), recursive = FALSE))
}

smcure_values <- function(answers, label, input) {
  unlist(lapply(seq_along(input$terms), function(j) tagged(lapply(answers, `[`, j), label, input$terms[j])), FALSE)
}

adjusted_values <- function(groups, input) {
  covariates <- lapply(groups, function(rows) do.call(cbind, unname(input$covariates))[rows$row, , drop = FALSE])
  fits <- lapply(1:2, function(g) model_estimates(groups[[g]], covariates[[g]], input))
  use_smcure <- length(input$incidence) * length(input$latency) > 0 && requireNamespace("smcure", quietly = TRUE)
  per_group <- lapply(1:2, function(g) {
    if (!is.null(fits[[g]])) {
      c(
        model_values(fits[[g]], input$labels[g], input),
        if (use_smcure) smcure_values(smcure_answers(groups[[g]], covariates[[g]], input), input$labels[g], input)
      )
    }
  })
  contrasts <- lapply(seq_len(min(length(fits[[1]]$profiles), length(fits[[2]]$profiles))), function(number) {
    first <- fits[[1]]$profiles[[number]]
    second <- fits[[2]]$profiles[[number]]
    rows <- c(shared_contrasts(first, second, input), wald("cure_difference", first$cure, second$cure, input))
    tagged(rows, paste("profile", number))
  })
  unlist(c(per_group, contrasts), recursive = FALSE)
}

crosscheck <- function(input) {
  loadNamespace("survival")
  rows <- data.frame(time = merge_times(input$time), status = input$status, row = seq_along(input$time))
  groups <- unname(split(rows, input$group))
  values <- c(
    unlist(lapply(1:2, function(g) tagged(group_summary(groups[[g]], input$level), input$labels[g])), FALSE),
    if (length(input$covariates) == 0) unadjusted_contrasts(groups, input) else adjusted_values(groups, input)
  )
  if (!is.null(input$horizon)) {
    means <- lapply(groups, function(rows) restricted_mean(curve_of(rows), input$horizon))
    values <- c(values, wald("rmst_difference", means[[1]], means[[2]], input))
  }
  packages <- Filter(function(name) requireNamespace(name, quietly = TRUE), c(survival = "survival", smcure = "smcure"))
  versions <- lapply(packages, function(name) utils::packageDescription(name)$Version)
  list(versions = c(list(R = as.character(getRversion())), versions), values = lapply(values, as.numeric))
}
