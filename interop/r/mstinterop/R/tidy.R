# Results as data frames, as broom gives them.

components <- c(
  "contrasts", "coefficients", "groups", "predictions", "proportional_hazards", "break_even", "warnings",
  "sensitivity", "global_tests", "balance", "models", "curves", "predicted_curves", "schoenfeld", "log_rank",
  "life_curves"
)

# mice::pool tells rows apart by `term`, `component` and `contrast` alone.
with_pooling_keys <- function(x, table, name) {
  if (name == "coefficients") {
    return(with_columns(table, list(component = table$part, contrast = table$group)))
  }
  where <- ifelse(is.na(table$profile), "", paste(", profile", table$profile))
  where[table$standardized] <- ", standardized"
  keys <- list(term = table$quantity, component = table$method, contrast = paste0(pair_labels(x, table), where))
  with_columns(table, keys)
}

# mice::pool, which is known by its arguments, averages estimates and tests them against 0.
with_log_ratios <- function(table) {
  is_ratio <- endsWith(table$quantity, "_ratio")
  table$std.error[is_ratio] <- table$std.error[is_ratio] / table$estimate[is_ratio]
  for (name in c("estimate", "conf.low", "conf.high")) table[[name]][is_ratio] <- log(table[[name]][is_ratio])
  for (name in c("quantity", "term")) table[[name]][is_ratio] <- paste0("log_", table[[name]][is_ratio])
  table
}

tidy_table <- function(x, name, level) {
  if (level != x$level && name %in% c("groups", "predictions", "curves", "models")) x <- at_level(x, level)
  if (name == "curves") {
    curves <- stack_tables(list(group = x$groups$label), x$curves)
    return(stats::setNames(curves, chartr("_", ".", names(curves))))
  }
  switch(name,
    contrasts = ,
    coefficients = if (nrow(x[[name]]) > 0) with_pooling_keys(x, table_at_level(x, name, level), name) else x[[name]],
    predicted_curves = stack_tables(keys_of(x$predictions, c("group", "model", "has_cure", "profile")), x[[name]]),
    life_curves = stack_tables(keys_of(x$models, c("group", "model", "has_cure")), need_life_years(x)),
    schoenfeld = stack_tables(keys_of(x$proportional_hazards, c("group", "term")), x[[name]]),
    x[[name]]
  )
}

need_life_years <- function(x) x$life_curves %||% refuse("These curves need `life_years`.")

keys_of <- function(table, keys) table[intersect(keys, names(table))]

# nolint start: object_name_linter. conf.level is broom's name.
tidy.mst_result <- function(x, component = NULL, exponentiate = FALSE, conf.level = x$level, ...) {
  # nolint end
  refuse_unused(..., known = c("conf.int", "effects", "parametric"))
  check_level(conf.level, "conf.level")
  name <- choose_one(component %||% main_table(x), components, "component")
  table <- tidy_table(x, name, conf.level)
  if (name == "contrasts" && all(c("effects", "parametric") %in% names(list(...)))) table <- with_log_ratios(table)
  if (exponentiate && name == "coefficients" && nrow(table) > 0) {
    scaled <- c("estimate", "conf.low", "conf.high")
    table[scaled] <- exp(table[scaled])
    table$scale <- paste0("exp(", table$scale, ")")
  } else if (exponentiate) {
    warn("option_ignored", "Only coefficients are on a log scale, so `exponentiate` has no effect on the ", name, ".")
  }
  table
}

glance.mst_comparison <- function(x, ...) {
  first <- function(quantity) x$contrasts[x$contrasts$quantity == quantity, ][1, ]
  summary <- data.frame(
    nobs = sum(x$groups$n), events = sum(x$groups$events),
    mst.difference = first("mst_difference")$estimate, mst.p.value = first("mst_difference")$p.value,
    cure.difference = first("cure_difference")$estimate, cure.p.value = first("cure_difference")$p.value,
    warnings = nrow(x$warnings)
  )
  if (nrow(x$groups) > 2) summary$contrast <- pair_labels(x, first("mst_difference"))
  summary
}

glance.mst_model <- function(x, ...) {
  data.frame(
    nobs = x$groups$n, events = x$groups$events, logLik = x$models$log_likelihood,
    at.boundary = x$models$at_boundary, warnings = nrow(x$warnings), AIC = x$models$aic, BIC = stats::BIC(x)
  )
}
