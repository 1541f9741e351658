# One group's Kaplan-Meier summary.

# By survival's rule, for the curve of the uncured.
uncured_median <- function(curve) {
  curve$surv <- (curve$surv - min(curve$surv)) / (1 - min(curve$surv))
  stats::quantile(curve, 0.5, conf.int = FALSE, tolerance = 1e-12)[[1]]
}

# At each time of an event or a censoring. Counts are never weighted, and a height of 0 or 1 is its own limit.
curve_points <- function(curve, rows) {
  place <- match(rows$time, curve$time)
  count <- function(status) tabulate(place[rows$status == status], length(curve$time))
  from <- function(times) length(times) - findInterval(curve$time, sort(as.numeric(times)), left.open = TRUE)
  limit <- function(values) ifelse(curve$surv %in% 0:1, curve$surv, values)
  list(
    curve = curve$surv, curve.std_error = ifelse(curve$surv > 0, curve$surv^curve$logse * curve$std.err, 0),
    curve.conf_low = limit(curve$lower), curve.conf_high = limit(curve$upper),
    curve.uncured = (curve$surv - min(curve$surv)) / (1 - min(curve$surv)), curve.time = curve$time,
    curve.at_risk = from(rows$time) - from(rows$entry), curve.events = count(1), curve.censored = count(0)
  )
}

# Wald's interval, cut at 0.
mst_limits <- function(mst, level) {
  margin <- stats::qnorm((1 + level) / 2) * sqrt(mst[2])
  if (isTRUE(margin > 0)) list(mst.conf_low = max(mst[1] - margin, 0), mst.conf_high = mst[1] + margin)
}

# Whether censoring the last event moves the MST by more than its standard error. NA where rounding would decide.
moves_beyond_error <- function(mst, without) {
  excess <- if (is.null(without)) Inf else abs(without[1] - mst[1]) - sqrt(mst[2])
  if (abs(excess) > 1e-9 * mst[1]) excess > 0 else NA
}

group_summary <- function(rows, level) {
  curve <- curve_of(rows, level)
  estimates <- uncured_estimates(rows)
  trimmed <- rows
  trimmed$status[max(which(rows$status == 1))] <- 0
  without <- if (any(trimmed$status == 1)) uncured_estimates(trimmed)
  limits <- if (estimates$cure[1] > 0) c(utils::tail(curve$lower, 1), utils::tail(curve$upper, 1))
  c(curve_points(curve, rows), mst_limits(estimates$mst, level), list(
    n = nrow(rows), events = sum(rows$status), effective_n = if (!is.null(rows$weight)) sum(effective_weights(rows)),
    censored_share = mean(rows$status == 0), tail_sensitive = moves_beyond_error(estimates$mst, without$mst),
    cure = estimates$cure[1], cure.std_error = sqrt(estimates$cure[2]),
    cure.conf_low = limits[1], cure.conf_high = limits[2],
    mst = estimates$mst[1], mst.std_error = sqrt(estimates$mst[2]),
    median_uncured = uncured_median(curve),
    cure_without_last_event = without$cure[1], mst_without_last_event = without$mst[1]
  ))
}
