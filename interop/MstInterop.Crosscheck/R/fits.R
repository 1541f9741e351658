# Models that are not compared: one fit to everyone, or every family in each group.

# The mean time that is reported, with the last event censored, at the profile where it moves most beyond its error.
tail_values <- function(rows, estimates, label, input) {
  places <- length(input$terms) + 3 * seq_along(input$profiles)
  rows$status[max(which(rows$status == 1))] <- 0
  near <- if (is_law(input$model)) estimates$values[seq_along(input$terms)]
  before <- estimates$values[places]
  after <- fit_model(rows, input, ours = near)$values[places]
  if (is.null(after)) {
    return(NULL)
  }
  excess <- ifelse(is.finite(after), abs(after - before) - sqrt(diag(estimates$covariance))[places], Inf)
  worst <- which.max(ifelse(is.finite(before), excess, NA))
  fields <- list(estimate = before[worst], without_last_event = after[worst], is_sensitive = excess[worst] > 0)
  fields_of(paste0("tail[", label, "]"), fields)
}

adjusted_hazards <- function(values) {
  p <- values[startsWith(names(values), "proportional_hazards[") & endsWith(names(values), ".p_value")]
  if (length(p) > 0) stats::setNames(as.list(stats::p.adjust(p, "holm")), sub("p_value$", "p_adjusted", names(p)))
}

# A fit's own settings replace those of the analysis. Where we have no fit, R must find none.
check_fit <- function(fit, rows, input) {
  input[names(fit)] <- fit
  rows <- rows[rows$group == fit$group, ]
  if (!extrapolates(fit$model)) rows <- outlasting(up_to(rows, input$until), input)
  label <- fit$labels
  if (length(fit$estimates) == 0) {
    return(list(values = tagged(list(log_likelihood = fit_model(rows, input)$log_likelihood), label)))
  }
  estimates <- model_estimates(rows, fit$resamples, label, input)
  values <- model_values(estimates, label, input)
  tail <- if (fit$has_tail == 1 && !is.null(estimates$fit)) tail_values(rows, estimates, label, input)
  list(values = c(values, adjusted_hazards(values), tail), obstacles = estimates$obstacles)
}

# Over the fits of one group that R has: their AICs from the lowest up, and how far each is above the lowest.
ranking_values <- function(values, labels, group) {
  aic <- vapply(labels, function(label) c(values[[paste0("aic[", label, "]")]], NA)[1], 0)
  aic <- aic[!is.na(aic)]
  c(tagged(list(ranking = sort(aic)), group), stats::setNames(
    as.list(aic - min(aic, Inf)), sprintf("aic_above_best[%s]", names(aic))
  ))
}

check_fits <- function(input) {
  whole <- sorted_rows(input)
  input <- with_lifetime(input)
  fits <- merged(lapply(input$fits, check_fit, whole, input))
  rankings <- lapply(seq_along(input$labels), function(group) {
    labels <- vapply(Filter(function(fit) fit$group == group, input$fits), `[[`, "", "labels")
    list(values = ranking_values(fits$values, labels, input$labels[group]))
  })
  others <- list(values = life_table_values(input))
  merged(c(list(fits, others, group_summaries(whole, input, new.env())), if (length(input$fits) > 1) rankings))
}
