# Follow-up, a horizon, and the sensitivity to late events.

# Whoever outlasts the horizon is censored just after it.
up_to <- function(rows, horizon) {
  if (!is.null(horizon)) {
    later <- rows$time > horizon * (1 + 1e-12)
    rows$time[later] <- horizon * (1 + 1e-6)
    rows$status[later] <- 0
    if (!is.null(rows$entry)) rows$entry <- pmin(rows$entry, horizon * (1 + 1e-12))
  }
  rows
}

# Under delayed entry, only those who outlast a landmark count, and only from then on.
outlasting <- function(rows, input) {
  if (!is.null(input$outlasting)) {
    rows <- rows[rows$time > input$outlasting, ]
    if (!is.null(rows$entry)) rows$entry <- pmax(rows$entry, input$outlasting)
  }
  rows
}

# By reverse Kaplan-Meier. At a tie the events leave first, so each is moved to a time between ranks.
followed_by <- function(rows, share) {
  times <- sort(unique(rows$time))
  entry <- if (!is.null(rows$entry)) findInterval(rows$entry, times)
  ranks <- match(rows$time, times) - rows$status / 2
  curve <- curve_of(list(time = ranks, status = 1 - rows$status, weight = rows$weight, entry = entry))
  c(times[curve$time[curve$surv < share * (1 - 1e-9)]], max(times))[1]
}

# What is said of the whole follow-up, whatever the horizon.
follow_up_summary <- function(rows) {
  last <- max(rows$time[rows$status == 1])
  window <- rows$status == 1 & rows$time > 2 * last - max(rows$time) * (1 - 1e-12)
  list(
    last_event = last, plateau = sum(rows$time > last), maller_zhou = (1 - mean(window))^nrow(rows),
    plateau_length = max(rows$time) - last, median_follow_up = followed_by(rows, 0.5)
  )
}

# The MST if a share of the cured have the event at a late time. Its variance is by the delta method, numerically.
with_late_events <- function(estimates, share, time) {
  moved <- function(x) ((1 - x[1]) * x[2] + share * x[1] * time) / (1 - (1 - share) * x[1])
  at <- c(estimates$cure[1], estimates$mst[1])
  slope <- vapply(1:2, function(j) derivative(function(step) moved(at + step * (1:2 == j))), 0)
  covariance <- matrix(c(estimates$cure[2], estimates$covariance, estimates$covariance, estimates$mst[2]), 2)
  list(cure = estimates$cure * (1 - share)^(1:2), mst = c(moved(at), slope %*% covariance %*% slope))
}

# The p-value at each of our tipping points, where it must be the test's size.
tipping_values <- function(estimates, input) {
  join(lapply(input$tipping, function(point) {
    at <- estimates(point$profile, point$quantity)
    time <- point$time - if (point$quantity == "mst_difference") max(0, input$landmark) else 0
    correlations <- list(correlations = at[[1]]$correlations)
    at[[point$group]] <- with_late_events(at[[point$group]], point$share, time)
    at <- lapply(at, function(group) c(group[c("cure", "mst")], correlations))
    is_klein <- point$quantity == "cure_difference" && is.null(input$model)
    difference <- difference_of(point$quantity, at[[1]], at[[2]])
    wald_z <- (difference[1] - null_of(point$quantity, input)) / difference[2]
    z <- if (is_klein) klein_z(at[[1]]$cure, at[[2]]$cure, correlation_of(point$quantity, at[[1]])) else wald_z
    stats::setNames(list(p_value(z, input)), point$name)
  }))
}
