# Likelihood ratio tests of nested fits.

# The families that hold each family at a value of a shape that is no boundary.
wider_families <- list(
  exponential = c("weibull", "gamma", "gompertz", "gengamma"),
  weibull = "gengamma",
  gamma = "gengamma",
  lognormal = "gengamma"
)

spans <- function(larger, smaller) {
  rank_of <- function(columns) qr(cbind(1, scale(columns)))$rank
  rank_of(cbind(larger, smaller)) == rank_of(larger)
}

is_nested <- function(smaller, larger) {
  columns <- function(x, part) x$design$columns[, x$design$parts[[part]], drop = FALSE]
  is_spanned <- function(part) spans(columns(larger, part), columns(smaller, part))
  family <- smaller$models$model[1]
  has_same_link <- (smaller$options$link %||% "logit") == (larger$options$link %||% "logit")
  larger$models$model[1] %in% c(family, wider_families[[family]]) &&
    (has_same_link || ncol(columns(smaller, "incidence")) == 0) && is_spanned("incidence") && is_spanned("latency")
}

check_comparable <- function(fits) {
  if (!all(vapply(fits, inherits, NA, "mst_result"))) {
    refuse("`anova()` takes one fit, or nested fits, as in anova(update(fit, . ~ . - age), fit).")
  }
  subjects_of <- function(x) list(x$design$outcome[names(x$design$outcome) != "strata"], x$horizon)
  for (fit in fits) {
    need_model(fit)
    need_data(fit)
    if (fit$models$model[1] %in% c("aft", "local")) refuse("This model has no likelihood ratio test. See `tidy()`.")
    if (!identical(subjects_of(fit), subjects_of(fits[[1]]))) {
      refuse("The fits must have the same rows, times, groups and horizon. A missing value may have dropped rows.")
    }
    is_weighted <- !is.null(fit$weights) || length(fit$design$parts$propensity) > 0
    if (isTRUE(fit$options$firth) || is_weighted || is_clustered(fit)) {
      refuse("With `firth`, weights or clusters, the likelihood ratio is not chi-squared.")
    }
    if (any(fit$models$at_boundary)) warn("boundary_fit", "A fit is at a boundary, so the p-value is approximate.")
  }
  check_same_scale(fits)
}

describe_model <- function(x) {
  listed <- function(part) toString(colnames(x$design$columns)[x$design$parts[[part]]] %||% "1")
  paste0(x$models$model[1], "; incidence: ", listed("incidence"), "; latency: ", listed("latency"))
}

# The first row has no test.
ratio_tests <- function(likelihoods, gains, degrees) {
  statistics <- c(NA, 2 * gains * sign(degrees))
  degrees <- c(NA, abs(degrees))
  table <- data.frame(likelihoods, statistics, degrees, stats::pchisq(statistics, degrees, lower.tail = FALSE))
  stats::setNames(table, c("loglik", "Chisq", "Df", "Pr(>|Chi|)"))
}

anova.mst_result <- function(object, ..., test = c("Chisq", "LRT")) {
  match.arg(test)
  fits <- list(object, ...)
  check_comparable(fits)
  if (length(fits) == 1) {
    return(terms_in_turn(object))
  }
  likelihoods <- vapply(fits, function(fit) as.numeric(logLik(fit)), 0)
  sizes <- vapply(fits, function(fit) nrow(fit$coefficients), 0)
  for (i in seq_along(fits)[-1]) {
    pair <- fits[c(i - 1, i)][order(sizes[c(i - 1, i)])]
    if (sizes[i - 1] == sizes[i] || !is_nested(pair[[1]], pair[[2]])) {
      refuse("Of fits ", i - 1, " and ", i, ", neither is a smaller case of the other. Compare them by `AIC()`.")
    }
  }
  table <- ratio_tests(likelihoods, diff(likelihoods), diff(sizes))
  models <- paste0(" Model ", seq_along(fits), ": ", vapply(fits, describe_model, ""))
  heading <- c("Likelihood ratio tests of mixture cure models", models)
  structure(table, heading = heading, class = c("anova", "data.frame"))
}
