# The small-sample interval. Tied events are taken one at a time, and a draw comes as an exponential variate for each
# event and one more for the late event.

# The share of the curve that falls at each event.
falls_of <- function(shares) shares * cumprod(c(1, 1 - shares))[seq_along(shares)]

at_risk_of <- function(rows) rev(seq_along(rows$time))[rows$status == 1]

late_event <- function(rows) {
  times <- rows$time[rows$status == 1]
  events <- length(times)
  weights <- falls_of(1 / at_risk_of(rows))
  latest <- utils::tail(seq_len(events)[-1], ceiling(sqrt(events)))
  excess <- if (events > 1) stats::weighted.mean(times[latest] - times[latest[1] - 1], weights[latest]) else 0
  deviations <- times - stats::weighted.mean(times, weights)
  variance <- stats::weighted.mean(deviations^2, weights) * events / (events - 1)
  plateau <- rows$time[rows$time > max(times)]
  list(
    time = min(max(times) + 5 * excess, if (length(plateau) > 0) stats::median(plateau) else max(times)),
    weight = if (excess > 0) min(1, excess^2 / variance * sqrt(10 / events)) else 0
  )
}

# The low and the high MST of each draw, as two rows. The late event can fall on a censoring but for rounding, so
# those censored from then on are counted from .NET's time for it, which is checked against R's.
drawn_means <- function(rows, group, late) {
  times <- c(rows$time[rows$status == 1], late$time)
  followed <- sum(rows$status == 0 & rows$time >= group$late_time * (1 - 1e-12))
  rates <- c(1 / at_risk_of(rows), late$weight / (1 + followed))
  vapply(group$variates, function(variates) {
    # 1 - exp(-E / R) has the law Beta(1, R).
    falls <- falls_of(-expm1(-variates * rates))
    c(stats::weighted.mean(utils::head(times, -1), utils::head(falls, -1)), stats::weighted.mean(times, falls))
  }, numeric(2))
}

drawn_limits <- function(lows, highs, tail) {
  k <- tail_count(length(lows) + 1, tail)
  if (k == 0) c(-Inf, Inf) else c(sort(lows)[k], sort(highs, decreasing = TRUE)[k])
}

# One group's interval is two-sided, is cut at 0, and holds its plain interval, without which there is none.
group_small_sample <- function(rows, summary, handed, input) {
  means <- drawn_means(rows, handed, late_event(rows))
  limits <- drawn_limits(handed$lows, handed$highs, (1 - input$level) / 2)
  interval <- if (!is.null(summary$mst.conf_low)) {
    list(conf_low = min(max(limits[1], 0), summary$mst.conf_low), conf_high = max(limits[2], summary$mst.conf_high))
  }
  fields <- list(std_error = summary$mst.std_error, low_draws = means[1, ], high_draws = means[2, ])
  c(list(mst_small_sample = summary$mst), fields_of("mst_small_sample", c(fields, interval)))
}

# The test and the interval from all draws of low1 - high2 and of high1 - low2.
small_sample_test <- function(lows, highs, input) {
  total <- length(lows) + 1
  p <- p_of_tails((1 + sum(lows <= input$null)) / total, (1 + sum(highs >= input$null)) / total, input)
  limits <- reported_limits("mst_difference", drawn_limits(lows, highs, 1 - one_side_level(input)), input)
  error <- monte_carlo_error(p, length(lows), input$alternative == "two-sided")

  # It is widened to hold the permutation interval, whose open sides come as NA.
  held <- input$small_sample$held
  if (length(held) > 0) {
    limits <- c(min(limits[1], held[3]), max(limits[2], held[4]))
    if (held[1] > p) error <- held[2]
    p <- max(p, held[1])
  }
  list(p_value = p, p_value_mc_error = error, conf_low = limits[1], conf_high = limits[2])
}

small_sample_values <- function(groups, error, input) {
  handed <- input$small_sample
  groups <- lapply(groups, after_landmark, input$landmark)
  late <- lapply(groups, late_event)
  means <- Map(drawn_means, groups, handed$groups, late)
  fields <- c(
    list(
      low_draws = means[[1]][1, ] - means[[2]][2, ], high_draws = means[[1]][2, ] - means[[2]][1, ],
      resamples = max(input$permutations, 1999)
    ),
    if (!is.null(handed$lows) && error > 0) small_sample_test(handed$lows, handed$highs, input)
  )
  late_values <- Map(fields_of, paste0("late_event[", input$labels, "]"), late)
  c(join(late_values), fields_of("mst_difference.small_sample", fields))
}
