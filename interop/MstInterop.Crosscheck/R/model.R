# What all models share. A model that is no law has a function such as fit_cox.

is_law <- function(model) model %in% names(laws)

# Whether it is fitted to all the rows, whatever the horizon.
extrapolates <- function(model) !is.null(model) && (is_law(model) || model == "aft")

covariates_of <- function(rows, input) {
  columns <- input$covariates[seq_len(length(input$covariates) - input$background)]
  matrix(as.numeric(unlist(lapply(columns, `[`, rows$row))), nrow(rows))
}

# The standardized covariates of each part and of the profiles, and the way back to a part's own coefficients.
design_of <- function(rows, input) {
  covariates <- covariates_of(rows, input)
  centre <- colMeans(covariates)
  spread <- sqrt(rowMeans((t(covariates) - centre)^2))
  standard <- t((t(covariates) - centre) / spread)
  list(
    x = if (input$has_cure == 1) cbind(1, standard[, input$incidence, drop = FALSE]) else standard[, 0, drop = FALSE],
    z = standard[, input$latency, drop = FALSE], link = if (input$has_cure == 1) links[[input$link]] else nobody_cured,
    weight = effective_weights(rows), standardized = function(columns) t((t(columns) - centre) / spread),
    firth = input$firth == 1, is_finite = all(is.finite(standard)),
    spread = spread, profiles = lapply(input$profiles, function(profile) (profile - centre) / spread),
    unscaled = function(coefficients, columns) {
      slopes <- coefficients[-1] / spread[columns]
      c(coefficients[1] - sum(slopes * centre[columns]), slopes)
    }
  )
}

# The fitting routines stop with an error where a covariate is redundant or a coefficient has overflowed.
attempt <- function(fitting) tryCatch(suppressWarnings(fitting), error = function(error) NULL)

# The model of some rows, or NULL without convergence. Its values are the coefficients, and then at each profile the
# cure probability, the MST and the mean residual time, which without a landmark is the MST again; then any life-years.
# A parametric fit also climbs from our coefficients, if it is given them.
fit_model <- function(rows, input, cycles = 300, ours = NULL) {
  design <- design_of(rows, input)
  if (!any(rows$status == 1) || !(design$is_finite || input$model == "local")) {
    return(NULL)
  }
  if (is_law(input$model)) {
    return(attempt(fit_parametric(rows, design, input, ours)))
  }
  attempt(get(paste0("fit_", input$model))(rows, design, input, cycles))
}

value_count <- function(input) length(input$terms) + 3 * length(input$profiles) + !is.null(input$lifetime)

# The estimates at one profile, from a model's values and their covariance. The utility has the delta method.
at_profile <- function(estimates, number, input) {
  places <- length(input$terms) + 3 * (number - 1) + 1:3
  values <- estimates$values[places]
  covariance <- estimates$covariance[places, places]
  last <- length(estimates$values)
  weights <- input$utility
  slope <- c(weights[1] - weights[2] * values[2], weights[2] * (1 - values[1]))
  list(
    cure = c(values[1], covariance[1, 1]),
    mst = c(values[2], covariance[2, 2]),
    covariance = covariance[1, 2],
    residual = c(values[3], covariance[3, 3]),
    life = c(estimates$values[last], estimates$covariance[last, last]), factor = estimates$factor,
    moves = lapply(c(cure = places[1], mst = places[2], residual = places[3], life = last), function(place) {
      estimates$moves[, place]
    }),
    utility = c(weights[1] * values[1] + slope[2] * values[2], max(slope %*% covariance[1:2, 1:2] %*% slope, 0))
  )
}
