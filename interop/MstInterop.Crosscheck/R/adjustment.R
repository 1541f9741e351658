# A propensity, and standardizing. Each gives the first group's cure probability, MST, mean residual time and restricted
# mean, and beside competing events its share with an event of interest; then the second's. What was not asked for is
# NA.

width_of <- function(input) 4 + !is.null(input$competing)

has_propensity <- function(input) !is.null(input$adjustment) && is.null(input$model)

# The rows with their inverse-probability weights, and each subject's influence on the logistic coefficients.
with_propensity <- function(rows, input) {
  x <- cbind(1, scale(covariates_of(rows, input)))
  first <- as.numeric(rows$group == 1)
  control <- list(epsilon = 1e-14, maxit = 100)
  chance <- stats::glm.fit(x, first, family = stats::binomial(), control = control)$fitted.values

  # The target's density over everyone's, and the derivative of its logarithm by the log odds.
  tilt <- switch(input$target,
    all = list(1, 0),
    first = list(chance, 1 - chance),
    overlap = list(chance * (1 - chance), 1 - 2 * chance)
  )
  rows$weight <- tilt[[1]] / ifelse(first == 1, chance, 1 - chance)
  rows$weight_slopes <- (tilt[[2]] + chance - first) * x
  rows$coefficient_influence <- ((first - chance) * x) %*% solve(crossprod(x * sqrt(chance * (1 - chance))))
  rows
}

balance_values <- function(rows, input) {
  columns <- covariates_of(rows, input)
  join(lapply(seq_len(ncol(columns)), function(j) {
    values <- split(columns[, j], rows$group)
    weighted <- unlist(Map(stats::weighted.mean, values, split(rows$weight, rows$group)))
    gaps <- list(before = -diff(vapply(values, mean, 0)), after = -diff(weighted))
    spread <- sqrt(mean(vapply(values, stats::var, 0)))
    fields_of(paste0("balance[", input$adjustment$terms[j], "]"), lapply(gaps, `/`, spread))
  }))
}

# One group's values, and everyone's influence on them.
propensity_group <- function(group, rows, input) {
  own <- rows[rows$group == group, ]
  whole <- uncured_estimates(own)
  kept <- seq_len(width_of(input))
  values <- c(whole$cure[1], whole$mst[1], NA, NA, whole$share[1])[kept]
  direct <- cbind(whole$influence[, 1:2], 0, 0, whole$influence[, 3])[, kept]
  if (!is.null(input$landmark)) {
    later <- uncured_estimates(after_landmark(own, input$landmark))
    values[3] <- later$mst[1]
    direct[own$time > input$landmark, 3] <- later$influence[, 2]
  }
  if (!is.null(input$horizon)) {
    restricted <- restricted_estimates(own, input$horizon)
    values[4] <- restricted$restricted[1]
    direct[, 4] <- restricted$influence
  }
  influence <- rows$coefficient_influence %*% crossprod(own$weight_slopes, direct)
  influence[rows$group == group, ] <- influence[rows$group == group, ] + direct
  list(values = values, influence = influence)
}

# The same for a model, averaged over all rows. Without the inverse of its information there are only the values.
standardized_group <- function(group, fit, inverse, rows, input) {
  columns <- covariates_of(rows, input)
  shares <- weights_of(rows) / sum(weights_of(rows))
  of_means <- function(means) {
    values <- c(1 - means[1], means[2] / means[1], means[4] / means[3])
    c(among_outlasting(values, values[1] + means[3], input), 0)
  }
  averaged <- function(theta) of_means(colSums(shares * fit$of_subjects(theta, columns)))
  values <- replace(averaged(fit$theta), c(if (is.null(input$landmark)) 3, 4), NA)
  if (is.null(inverse)) {
    return(list(values = values))
  }
  subjects <- fit$of_subjects(fit$theta, columns)
  means <- colSums(shares * subjects)
  by_means <- t(t(jacobian(function(factors) of_means(means * factors), rep(1, 4))) / means)
  influence <- (shares * sweep(subjects, 2, means)) %*% t(by_means)
  slopes <- jacobian(averaged, fit$theta)
  if (input$variance == "information") {
    return(list(values = values, influence = influence, of_model = slopes %*% inverse %*% t(slopes)))
  }
  influence[rows$group == group, ] <- influence[rows$group == group, ] + fit$scores() %*% (inverse %*% t(slopes))
  list(values = values, influence = influence)
}

# The values of one bootstrap resample, which comes as counts of each group's rows.
adjusted_resample <- function(counts, rows, input) {
  drawn <- rows[rep(c(which(rows$group == 1), which(rows$group == 2)), unlist(counts)), ]
  of_group <- function(group) {
    if (has_propensity(input)) {
      propensity_group(group, with_propensity(drawn, input), input)$values
    } else {
      standardized_group(group, fit_model(drawn[drawn$group == group, ], input), NULL, drawn, input)$values
    }
  }
  attempt(c(of_group(1), of_group(2)))
}

# Over the resamples that have every value which the data have.
joint_covariance <- function(groups, values, rows, input) {
  covariance <- matrix(NA_real_, length(values), length(values))
  if (!is.null(input$adjustment$resampled)) {
    resampled <- matrix(input$adjustment$resampled, ncol = length(values), byrow = TRUE)[, is.finite(values)]
    covariance[is.finite(values), is.finite(values)] <- stats::cov(resampled, use = "complete.obs")
  } else if (input$variance != "bootstrap" && all(lengths(groups) > 1)) {
    covariance <- crossprod(by_cluster(cbind(groups[[1]]$influence, groups[[2]]$influence), rows))
    for (group in if (input$variance == "information") 1:2) {
      own <- 4 * (group - 1) + 1:4
      covariance[own, own] <- covariance[own, own] + groups[[group]]$of_model
    }
  }
  input$factor * covariance
}

# Both groups' estimates, each with the correlation between the groups in every quantity.
joint_estimates <- function(groups, rows, input) {
  values <- c(groups[[1]]$values, groups[[2]]$values)
  covariance <- joint_covariance(groups, values, rows, input)
  weights <- input$utility
  time <- if (is.null(input$landmark)) 2 else 3
  slopes <- lapply(c(0, width_of(input)), function(start) {
    one <- function(place, slope = 1) replace(numeric(length(values)), start + place, slope)
    by_utility <- one(1:2, c(weights[1] - weights[2] * values[start + 2], weights[2] * (1 - values[start + 1])))
    list(
      cure_difference = one(1), whole = one(2), mst_difference = one(time), mst_ratio = one(time),
      rmst_difference = one(4), event_share_difference = one(width_of(input)), utility_difference = by_utility
    )
  })
  between <- function(a, b) sum(outer(a, b)[which(a != 0), which(b != 0)] * covariance[which(a != 0), which(b != 0)])
  correlation <- function(a, b) Find(is.finite, c(between(a, b) / sqrt(between(a, a) * between(b, b)), 0))
  Map(function(own, start) {
    of <- function(slope, value = sum((slope * values)[slope != 0])) c(value, between(slope, slope))
    cure <- values[start + 1]
    list(
      cure = of(own$cure_difference), mst = of(own$whole), covariance = covariance[start + 1, start + 2],
      residual = of(own$mst_difference), restricted = of(own$rmst_difference), share = of(own$event_share_difference),
      utility = of(own$utility_difference, weights[1] * cure + weights[2] * (1 - cure) * values[start + 2]),
      correlations = Map(correlation, slopes[[1]], slopes[[2]])
    )
  }, slopes, c(0, width_of(input)))
}

resampled_values <- function(rows, input) {
  refits <- lapply(input$adjustment$counts, adjusted_resample, rows, input)
  stats::setNames(refits, sprintf("adjustment.resample[%d]", seq_along(refits)))
}

# The estimates, and the values that follow. A group's errors replace those that take the weights as given.
propensity_results <- function(rows, input) {
  estimates <- joint_estimates(lapply(1:2, propensity_group, rows, input), rows, input)
  of_group <- function(group, label, own) {
    scaled <- lapply(group[c("cure", "mst", "share")], `*`, c(1, factor_of(own) / input$factor))
    tagged(curve_intervals(scaled, own, input$level), label)
  }
  first <- estimates[[1]]
  second <- estimates[[2]]
  list(estimates = estimates, values = c(
    join(Map(of_group, estimates, input$labels, split(rows, rows$group))), balance_values(rows, input),
    resampled_values(rows, input), curve_contrasts(first, second, input), wald("rmst_difference", first, second, input)
  ))
}

# R averages subject by subject, and differentiates that numerically.
standardized_results <- function(models, rows, input) {
  size <- max(vapply(models, function(model) length(model$fit$theta), 0))
  cost <- nrow(rows) * if (input$model == "cox") size else 500
  too_large <- "the data are too large for R to standardize"
  if (cost > 2e7 || any(vapply(models, function(model) is.null(model$fit), TRUE))) {
    return(list(obstacles = tagged(list(fit = too_large, information = too_large), "adjustment")))
  }
  is_analytic <- input$variance != "bootstrap" && cost * size < 2e8
  groups <- lapply(1:2, function(group) {
    standardized_group(group, models[[group]]$fit, if (is_analytic) models[[group]]$inverse, rows, input)
  })
  estimates <- joint_estimates(groups, rows, input)
  first <- estimates[[1]]
  second <- estimates[[2]]
  contrasts <- c(shared_contrasts(first, second, input), wald("cure_difference", first, second, input))
  list(
    estimates = estimates, values = c(fields_of("standardized", contrasts), resampled_values(rows, input)),
    obstacles = tagged(list(information = if (is.na(first$cure[2])) too_large), "adjustment")
  )
}
