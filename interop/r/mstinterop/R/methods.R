# The accessors that R's models have.

is_parametric <- function(x) nrow(x$models) > 0 && !x$models$model[1] %in% c("cox", "aft", "local")

is_clustered <- function(x) !is.null(x$design$outcome$cluster)

main_table <- function(x) if (inherits(x, "mst_comparison")) "contrasts" else "coefficients"

# A result's contrasts or coefficients.
estimates_named <- function(x, component) {
  component <- choose_one(component %||% main_table(x), c("contrasts", "coefficients"), "component")
  if (component == "coefficients") need_model(x)
  if (nrow(x[[component]]) == 0) refuse("One model has no contrasts. Compare groups with `mst_compare()`.")
  component
}

pair_labels <- function(x, table, minus = "-") {
  labels <- paste(table$group1 %||% x$groups$label[1], minus, table$group2 %||% x$groups$label[2])
  rep_len(labels, nrow(table))
}

row_labels <- function(x, table) {
  keys <- table[intersect(c("group", "quantity", "method", "profile", "part", "term"), names(table))]
  if (is.null(x$design$labels)) keys$group <- NULL
  if (nrow(x$groups) > 2 && !is.null(table$group1)) keys <- c(list(pair_labels(x, table)), keys)
  if (any(table$standardized)) keys$profile[table$standardized] <- "standardized"
  Reduce(function(labels, key) ifelse(is.na(key), labels, paste(labels, key, sep = ":")), keys)
}

coef.mst_result <- function(object, component = NULL, ...) {
  refuse_unused(..., known = "complete")
  table <- object[[estimates_named(object, component)]]
  stats::setNames(table$estimate, row_labels(object, table))
}

# The groups' models are independent, unless they share a cluster.
vcov.mst_result <- function(object, component = NULL, ...) {
  refuse_unused(..., known = "complete")
  if (estimates_named(object, component) == "contrasts") {
    refuse(
      "The contrasts have standard errors, in `tidy()`, but no joint covariance. ",
      "That of a model's coefficients is `vcov(x, \"coefficients\")`."
    )
  }
  if (is_clustered(object) && anyDuplicated(unique(object$design$outcome[c("cluster", "group")])$cluster) > 0) {
    refuse("The groups share clusters, so their coefficients are correlated. Each group's own are in `x$covariances`.")
  }
  labels <- row_labels(object, object$coefficients)
  covariance <- matrix(0, length(labels), length(labels), dimnames = list(labels, labels))
  for (i in seq_along(object$covariances)) {
    own <- object$coefficients$group == object$models$group[i]
    covariance[own, own] <- object$covariances[[i]]
  }
  covariance
}

# A coefficient's interval is Wald's. Others may come from resamples, so the analysis runs again.
table_at_level <- function(x, name, level) {
  if (level == x$level) {
    return(x[[name]])
  }
  if (name != "coefficients" || nrow(x$coefficients) == 0 || is_clustered(x)) {
    return(at_level(x, level)[[name]])
  }
  table <- x$coefficients
  margin <- stats::qnorm((1 + level) / 2) * table$std.error
  with_columns(table, list(conf.low = table$estimate - margin, conf.high = table$estimate + margin))
}

confint.mst_result <- function(object, parm, level = object$level, component = NULL, ...) {
  refuse_unused(...)
  check_level(level, "level")
  table <- table_at_level(object, estimates_named(object, component), level)
  limits <- as.matrix(table[c("conf.low", "conf.high")])
  rownames(limits) <- row_labels(object, table)
  if (missing(parm)) limits else or_refuse(limits[parm, , drop = FALSE], "`parm` must name or number rows of `coef()`")
}

nobs.mst_result <- function(object, ...) nrow(object$design$outcome)

# The design's formula stands in a copy of the variables that it uses, within the user's own environment.
formula.mst_result <- function(x, ...) {
  need_data(x)
  structure(x$design$formula, .Environment = parent.env(environment(x$design$formula)))
}

terms.mst_result <- function(x, ...) stats::terms(formula(x))

model.frame.mst_result <- function(formula, ...) {
  need_data(formula)
  refuse_unused(...)
  structure(formula$design$frame, terms = terms(formula), na.action = formula$na.action)
}

model.matrix.mst_result <- function(object, part = c("incidence", "latency"), ...) {
  need_data(object)
  need_model(object)
  refuse_unused(...)
  part <- match.arg(part)
  columns <- object$design$columns[, object$design$parts[[part]], drop = FALSE]
  if (part == "incidence" || is_parametric(object)) columns <- cbind("(Intercept)" = rep(1, nobs(object)), columns)
  rownames(columns) <- row.names(object$design$frame)
  columns
}

# The default methods would give NULL.
refuse_several <- function(object, ...) {
  refuse("This result holds several analyses. Use `tidy()`, take a subgroup with [[ ]], or fit one with `mst_fit()`.")
}
