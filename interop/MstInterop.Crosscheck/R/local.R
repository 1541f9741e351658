# Local estimates: survfit under each profile's kernel weights. A half-width of 0 asks for a match.

nearby <- function(rows, profile, input) {
  distance <- t((t(covariates_of(rows, input)) - profile) / input$half_widths)
  distance[is.nan(distance)] <- 0
  rows$weight <- weights_of(rows) * apply(cbind(1, pmax(1 - distance^2, 0)), 1, prod)
  rows$cluster <- NULL
  rows
}

# The cure fraction and the MST, and each subject's influences on them. NA without an event.
local_estimates <- function(rows, from = NULL) {
  is_used <- rows$weight > 0 & rows$time > max(-1, from)
  influence <- matrix(0, nrow(rows), 2)
  if (!any(rows$status[is_used] == 1)) {
    return(list(values = c(NA, NA), influence = influence))
  }
  estimates <- uncured_estimates(since(rows, is_used, max(0, from)))
  influence[is_used, ] <- estimates$influence[, 1:2]
  list(values = c(estimates$cure[1], estimates$mst[1]), influence = influence)
}

kish <- function(weights) if (any(weights > 0)) sum(weights)^2 / sum(weights^2) else 0

# The values are their own parameters, and the influences their scores.
fit_local <- function(rows, design, input, ...) {
  near <- lapply(input$profiles, nearby, rows = rows, input = input)
  parts <- join(lapply(near, function(rows) {
    later <- local_estimates(rows, input$landmark)
    list(local_estimates(rows), list(values = later$values[2], influence = later$influence[, 2]))
  }))
  values <- unlist(lapply(parts, `[[`, "values"))
  list(
    theta = numeric(length(values)), values = values, values_of = identity,
    inverse = function() diag(length(values)), scores = function() do.call(cbind, lapply(parts, `[[`, "influence")),
    curve_of = function(number) {
      own <- near[[number]][near[[number]]$weight > 0, ]
      curve <- if (any(own$status == 1)) curve_of(own)
      cure <- min(curve$surv, 1)
      steps <- curve$n.event > 0
      list(time = curve$time[steps], uncured = (curve$surv[steps] - cure) / (1 - cure), cure = cure)
    },
    of_profile = function(number) {
      weights <- near[[number]]$weight
      list(effective_n = kish(weights), effective_events = kish(weights[rows$status == 1]))
    }
  )
}
