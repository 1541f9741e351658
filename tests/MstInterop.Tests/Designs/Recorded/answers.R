# The numbers of a result that the cross-check leaves out, as they follow from those that it checks. This is read after
# the cross-check's own code, and adds values to what its functions return. It never sees a result.

checked <- mget(
  c(
    "wald", "klein", "shared_contrasts", "small_sample_values", "tipping_values", "follow_up_summary", "by_curves",
    "model_estimates", "global_asymptotic", "global_permutation", "check_comparison"
  ),
  envir = environment()
)

# Contrasts

# A permutation test has Wald's statistic, also where the asymptotic test has Klein's.
sides_of <- function(name, first, second, input, statistic = wald_z) {
  difference <- difference_of(name, first, second)
  wald_z <- (difference[1] - null_of(name, input)) / difference[2]
  side <- function(estimates) share_of(sub("ratio", "difference", name), estimates)[1]
  fields_of(name, list(
    estimate1 = side(first), estimate2 = side(second), statistic = statistic, studentized = wald_z, df = input$freedom
  ))
}

wald <- function(name, first, second, input) {
  c(checked$wald(name, first, second, input), sides_of(name, first, second, input))
}

klein <- function(first, second, input, name = "cure_difference") {
  shares <- list(first$cure, second$cure)
  if (name != "cure_difference") shares <- lapply(list(second$share, first$share), rest_of)
  statistic <- klein_z(shares[[1]], shares[[2]], correlation_of(name, first))
  c(checked$klein(first, second, input, name), sides_of(name, first, second, input, statistic))
}

# Only a positive ratio of weights makes the groups break even.
shared_contrasts <- function(first, second, input) {
  values <- checked$shared_contrasts(first, second, input)
  c(values, list(weight_ratio = if (isTRUE(values[["break_even"]] > 0)) values[["break_even"]] else NA))
}

small_sample_values <- function(groups, error, input) {
  lacking <- list(dropped = sum(is.na(input$small_sample$lows)))
  c(checked$small_sample_values(groups, error, input), fields_of("mst_difference.small_sample", lacking))
}

# Tipping points: the first share of late events at which the p-value crosses the test's size.

first_root <- function(f) {
  shares <- c(seq(0, 0.995, 0.005), 1 - 1e-9)
  signs <- sign(vapply(shares, f, 0))
  crossed <- which(signs != signs[1])[1]
  if (is.na(crossed)) NA else stats::uniroot(f, shares[crossed - 1:0], tol = 1e-14)$root
}

tipping_point <- function(quantity, profile, group, estimates, input) {
  time <- if (is.null(late_time)) 1.5 * max(input$time) else late_time
  share <- first_root(function(share) {
    input$tipping <- list(list(quantity = quantity, profile = profile, group = group, time = time, share = share))
    checked$tipping_values(estimates, input)[[1]] - (1 - input$level)
  })
  cured <- estimates(profile, "cure_difference")[[group]]$cure[1] *
    sum(input$group == group & input$time > max(-1, input$outlasting))
  name <- sprintf("tipping[%s, %s, profile %d]", quantity, input$labels[group], profile)
  fields_of(name, list(late_time = time, share = share, events = share * cured))
}

tipping_values <- function(estimates, input) {
  points <- expand.grid(
    quantity = c("mst_difference", "cure_difference"), profile = seq_along(input$profiles), group = 1:2,
    stringsAsFactors = FALSE
  )
  solved <- function(...) attempt(tipping_point(..., estimates, input))
  c(checked$tipping_values(estimates, input), join(Map(solved, points$quantity, points$profile, points$group)))
}

# Groups and their models

follow_up_summary <- function(rows) {
  summary <- checked$follow_up_summary(rows)
  c(summary, list(plateau_length = max(rows$time) - summary$last_event))
}

without_last_event <- function(rows) {
  rows$status[max(which(of_interest(rows)))] <- 0
  rows
}

by_curves <- function(groups, rows, input) {
  compared <- checked$by_curves(groups, rows, input)
  mean_time <- function(rows) uncured_estimates(after_landmark(rows, input$landmark))$mst[1]
  tails <- Map(function(rows, label) {
    tagged(list(tail_estimate = mean_time(rows), tail_without_last_event = mean_time(without_last_event(rows))), label)
  }, groups, input$labels)
  compared$values <- c(compared$values, join(tails))
  compared
}

# The tail is judged at the profile whose mean time moves furthest beyond its standard error.
model_estimates <- function(rows, bootstrap, label, input) {
  estimates <- checked$model_estimates(rows, bootstrap, label, input)
  places <- length(input$terms) + 3 * seq_along(input$profiles)
  before <- estimates$values[places]
  after <- fit_model(without_last_event(rows), input)$values[places]
  worst <- which.max(abs(after - before) - sqrt(diag(estimates$covariance))[places])
  of_bootstrap <- function(tally) estimates$others[[sprintf("bootstrap[%s].%s", label, tally)]]
  estimates$others <- c(estimates$others, tagged(list(
    tail_estimate = before[worst], tail_without_last_event = after[worst],
    tail_profile = if (length(input$profiles[[1]]) > 0) worst,
    resamples = length(bootstrap$counts), dropped = sum(of_bootstrap("dropped")),
    resamples_at_boundary = length(bootstrap$counts) - sum(of_bootstrap("converged"))
  ), label))
  estimates
}

# All groups at once

df_of <- function(test) max(length(test$groups), length(test$values)) - 1

global_asymptotic <- function(test) {
  values <- checked$global_asymptotic(test)
  c(values, fields_of(test$name, list(statistic = values[[1]], studentized = values[[1]], df = df_of(test))))
}

global_permutation <- function(test) {
  values <- checked$global_permutation(test)
  is_dropped <- is.na(values[[1]])
  error <- monte_carlo_error(values[[2]], sum(!is_dropped), FALSE)
  c(values, fields_of(test$name, list(
    resamples = length(is_dropped), dropped = sum(is_dropped), p_value_mc_error = error
  )))
}

# A group is in several pairs, so its own values are repeated without the name of a pair.
check_comparison <- function(input) {
  answer <- checked$check_comparison(input)
  own <- stats::setNames(answer$values, sub("^. against .: ", "", names(answer$values)))
  own <- own[!duplicated(names(own))]
  freedom <- length(unique(input$log_rank$group)) - 1
  statistic <- own[["log_rank"]]
  log_rank <- if (!is.null(statistic)) {
    list(statistic = statistic, df = freedom, p_value = stats::pchisq(statistic, freedom, lower.tail = FALSE))
  }
  answer$values <- c(answer$values, own, adjusted_hazards(own), fields_of("log_rank", log_rank))
  answer
}
