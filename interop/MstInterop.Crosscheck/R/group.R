# One group's Kaplan-Meier summary.

uncured_heights <- function(curve, rows) {
  if (has_competing(rows)) interest_after(rows, curve$time) else (curve$surv - min(curve$surv)) / (1 - min(curve$surv))
}

# survfit sums the influences within clusters, but has no factor for their number, and no Student's t.
banded_curve <- function(rows, level) {
  curve <- curve_of(rows, level, rows$cluster)
  if (!is.null(rows$cluster)) {
    curve$std.err <- curve$std.err * sqrt(factor_of(rows))
    limits <- mapply(function(...) log_log_limits(c(...), level, freedom_of(rows)), curve$surv, curve$std.err^2)
    curve[c("lower", "upper")] <- list(limits[1, ], limits[2, ])
  }
  curve
}

# By survival's rule, for the curve of the uncured.
uncured_median <- function(curve, rows) {
  curve$surv <- uncured_heights(curve, rows)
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
    curve.uncured = uncured_heights(curve, rows), curve.time = curve$time,
    curve.at_risk = from(rows$time) - from(rows$entry), curve.events = count(1), curve.censored = count(0)
  )
}

# The estimates with their errors and limits: log-log ones for the shares, and Wald's cut at 0 for the MST.
curve_intervals <- function(estimates, rows, level) {
  freedom <- freedom_of(rows)
  fields <- function(name, estimate, limits) {
    errors <- list(std_error = sqrt(estimate[2]), conf_low = limits[1], conf_high = limits[2])
    c(stats::setNames(list(estimate[1]), name), fields_of(name, errors))
  }
  log_log <- function(share) if (share[1] > 1e-14) log_log_limits(share, level, freedom)
  margin <- stats::qt((1 + level) / 2, freedom) * sqrt(estimates$mst[2])
  c(
    fields("cure", estimates$cure, log_log(estimates$cure)),
    fields("mst", estimates$mst, if (isTRUE(margin > 0)) pmax(estimates$mst[1] + c(-1, 1) * margin, 0)),
    if (!is.null(rows$competing)) fields("event_share", estimates$share, 1 - rev(log_log(rest_of(estimates$share))))
  )
}

# Whether censoring the last event moves the MST by more than its standard error. NA where rounding would decide.
moves_beyond_error <- function(mst, without) {
  excess <- if (is.null(without)) Inf else abs(without[1] - mst[1]) - sqrt(mst[2])
  if (abs(excess) > 1e-9 * mst[1]) excess > 0 else NA
}

group_summary <- function(rows, level) {
  curve <- banded_curve(rows, level)
  estimates <- uncured_estimates(rows)
  trimmed <- rows
  trimmed$status[max(which(of_interest(rows)))] <- 0
  without <- if (any(of_interest(trimmed))) uncured_estimates(trimmed)
  c(curve_points(curve, rows), curve_intervals(estimates, rows, level), list(
    n = nrow(rows), effective_n = if (!is.null(rows$weight)) sum(effective_weights(rows)),
    events = sum(of_interest(rows)), clusters = if (!is.null(rows$cluster)) length(unique(rows$cluster)),
    competing_events = if (!is.null(rows$competing)) sum(rows$status) - sum(of_interest(rows)),
    censored_share = mean(rows$status == 0), tail_sensitive = moves_beyond_error(estimates$mst, without$mst),
    median_uncured = uncured_median(curve, rows),
    cure_without_last_event = without$cure[1], mst_without_last_event = without$mst[1]
  ))
}
