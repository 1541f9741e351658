# The tests of all groups at once, and Holm's adjustment over their pairs.

# survdiff merges times that are close in absolute terms, so it gets their ranks.
log_rank <- function(rows) {
  rows <- up_to(rows, rows$until)
  stratum <- if (is.null(rows$stratum)) 0 * rows$time else rows$stratum
  ranked <- data.frame(time = rank(rows$time), status = rows$status, group = rows$group, stratum = stratum)
  formula <- stats::as.formula("Surv(time, status) ~ group + strata(stratum)", env = asNamespace("survival"))
  survival::survdiff(formula, ranked)$chisq
}

global_statistic <- function(values, variances) {
  if (all(is.finite(values + variances) & variances > 0)) {
    sum((values - stats::weighted.mean(values, 1 / variances))^2 / variances)
  } else {
    NA_real_
  }
}

statistic_of_curves <- function(groups, quantity, method) {
  if (!all(vapply(groups, function(rows) any(of_interest(rows)), TRUE))) {
    return(NA_real_)
  }
  estimates <- vapply(groups, function(rows) uncured_estimates(rows, method = method)[[quantity]], numeric(2))
  global_statistic(estimates[1, ], estimates[2, ])
}

handed_rows <- function(rows) utils::modifyList(rows, list(entry = from_start(rows$entry)))

global_asymptotic <- function(test) {
  names <- paste0(test$name, c("", ".p_value"))
  if (!is.null(test$pooled$cluster)) {
    found <- attempt(clustered_global(lapply(test$groups, handed_rows), test$quantity))
    return(stats::setNames(list(found[1], found[2]), names))
  }
  statistic <- if (is.null(test$groups)) {
    global_statistic(test$values, test$errors^2)
  } else {
    statistic_of_curves(lapply(test$groups, handed_rows), test$quantity, by_survfit)
  }
  p <- stats::pchisq(statistic, max(length(test$groups), length(test$values)) - 1, lower.tail = FALSE)
  stats::setNames(list(statistic, p), names)
}

global_permutation <- function(test) {
  permuted <- vapply(test$assignments, function(labels) {
    groups <- lapply(unique(labels), function(group) since(handed_rows(test$pooled), labels == group))
    statistic_of_curves(groups, test$quantity, by_formula)
  }, 0)
  usable <- test$statistics[!is.na(test$statistics)]
  extreme <- sum(usable >= test$observed - 1e-10 * max(1, test$observed))
  p <- if (length(usable) > 0) max(extreme + !test$exact, 1) / (length(usable) + !test$exact)
  fields_of(test$name, list(statistics = permuted, p_value = p))
}

global_values <- function(global) {
  by_pair <- do.call(rbind, global$p_values)
  c(
    join(lapply(global$tests, function(test) {
      if (is.null(test$exact)) global_asymptotic(test) else global_permutation(test)
    })),
    list(p_adjusted = t(apply(by_pair, 2, stats::p.adjust, "holm")))
  )
}
