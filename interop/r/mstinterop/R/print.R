# Results as text.

estimate_columns <- c("estimate", "std.error", "conf.low", "conf.high", "p.value")

# The field `cure` is shown under the name that its estimand gives it, which is "Cured" only where that is supported.
in_words <- function(shown, share) {
  if (length(share) > 0) {
    names(shown) <- sub("^cure[.]", paste0(share[1], "."), names(shown))
    is_share <- shown$quantity %in% "cure_difference"
    if (any(is_share)) shown$quantity[is_share] <- paste0(share[is_share], ", difference")
  }
  shown
}

show_table <- function(title, table, columns = names(table), ..., share = table[["estimand.share_label"]]) {
  if (nrow(table) > 0 && ncol(table) > 0) {
    cat("\n", title, "\n", sep = "")
    columns <- intersect(columns[!startsWith(columns, "estimand.")], names(table))
    shown <- in_words(table[columns], share)
    print(Filter(function(column) !all(is.na(column)), shown), row.names = FALSE, ...)
  }
}

show_coefficients <- function(x, ...) {
  if (nrow(x$coefficients) == 0) {
    return()
  }
  first <- x$coefficients[!duplicated(x$coefficients$part), ]
  title <- paste0("Coefficients (", paste(first$part, first$scale, sep = ": ", collapse = "; "), ")")
  show_table(title, x$coefficients, c("group", "part", "term", estimate_columns), ...)
}

show_life_years <- function(x, models, ...) {
  if (!is.null(x$options$life_years)) {
    discount <- if (isTRUE(x$options$discount > 0)) paste0(", discounted at ", 100 * x$options$discount, "% a year")
    title <- paste0("Mean survival to ", paste(c(x$options$life_years, x$options$time_unit), collapse = " "), discount)
    columns <- c("group", "model", "has_cure", paste0("life_years.", estimate_columns))
    show_table(title, models, columns, ..., share = NULL)
  }
}

model_notes <- function(x) {
  if (isTRUE(x$design$is_local)) {
    "Model: none. The estimates are local, by Beran's estimator."
  } else if (nrow(x$models) > 0) {
    paste0(
      "Model: ", x$options$link %||% "logit", " incidence", if (isTRUE(x$options$firth)) " with Firth's penalty",
      " and ", x$models$model[1], " latency, with the ", x$options$variance %||% "bootstrap", " variance."
    )
  }
}

# Every option that changes what the numbers mean.
meaning_notes <- function(x) {
  options <- x$options
  note <- function(value, text) if (length(value) > 0) do.call(sprintf, c(text, lapply(value, format)))
  unseen <- if (is.null(x$horizon)) x$groups$label[x$groups$follow_up %in% "no_cure_seen"]
  landmark <- if (x$design$is_comparison) "the MST's contrasts are of the" else "`mean_residual` is the"
  c(
    note(x$horizon, "No event after %s counts, and the MST is that of the events by then."),
    if (length(unseen) > 0) paste0("No cure is seen in ", toString(unseen), "."),
    note(options$landmark, paste("With the landmark at %s,", landmark, "mean residual time after it.")),
    note(options[["null"]], "The MST's tests are of the null hypothesis that the difference is %s."),
    note(setdiff(options$alternative, "two-sided"), "Tests and intervals are one-sided, with the alternative '%s'."),
    note(setdiff(options$target, "all"), "The propensity's weights have the target '%s'."),
    note(options$rmst, "The restricted mean runs to %s."),
    note(options$utility, "The utility is %s p + %s (1 - p) MST.")
  )
}

design_notes <- function(design) {
  propensity <- colnames(design$columns)[design$parts$propensity]
  notes <- c(
    weights = "Subjects are weighted.", entry = "Subjects are at risk from their entry.",
    strata = "Permutations are within strata.", background_hazard = "The model is of relative survival.",
    match_age = "The model is of survival relative to the life table.",
    cluster = "Standard errors allow for the clusters, and tests are by Student's t."
  )
  c(
    unname(notes[intersect(names(notes), names(design$outcome))]),
    if (design$has_competing) "The cured have no event of any kind, and the MST is that of the events of interest.",
    if (length(propensity) > 0) paste0("Subjects are weighted by a propensity model of ", toString(propensity), ".")
  )
}

# Codes show as their value labels.
shown_profiles <- function(profiles, design) {
  shown <- function(values, fitted) {
    labels <- attr(fitted, "labels", exact = TRUE)
    values <- without_labels(values)
    if (!is.null(names(labels)) && all(values %in% labels)) names(labels)[match(values, labels)] else values
  }
  new_frame(Map(shown, profiles, design$data), nrow(profiles))
}

show_contrasts <- function(x, ...) {
  table <- x$contrasts
  if (any(table$standardized)) table$profile <- ifelse(table$standardized, "standardized", table$profile)
  has_choice <- !all(table$primary)
  if (has_choice) table$method <- paste0(table$method, ifelse(table$primary, "*", " "))
  titles <- pair_labels(x, table, "minus")
  for (title in unique(titles)) {
    show_table(title, table[titles == title, ], c("quantity", "method", "profile", estimate_columns, "p_adjusted"), ...)
  }
  if (has_choice) cat("* The primary method.\n")
}

show_answer <- function(x) {
  pairs <- unique(if (nrow(x$contrasts) > 0) pair_labels(x, x$contrasts, "minus"))
  direction <- if (length(pairs) > 0) paste0("Differences are ", paste(pairs, collapse = "; "), ".")
  cat(strwrap(paste(c(x$answer, direction), collapse = " ")), "", sep = "\n")
}

show_main <- function(x, ...) {
  show_answer(x)
  cat("Cure and mean survival time of the uncured (MST), with ", 100 * x$level, "% intervals\n", sep = "")
  notes <- c(model_notes(x), meaning_notes(x), design_notes(x$design))
  if (length(notes) > 0) cat(notes, sep = "\n")
  columns <- c("label", "n", "clusters", "events", "competing_events", "plateau", "cure.estimate")
  columns <- c(columns, "event_share.estimate", "mst.estimate", "follow_up")
  show_table("Kaplan-Meier", x$groups, columns, ...)
  show_table("Profiles", shown_profiles(x$profiles, x$design), ...)
  show_table("Tests of any difference among the groups", x$global_tests, ...)
  show_contrasts(x, ...)
  show_life_years(x, x$models, ...)
  show_table("Balance before and after weighting", x$balance, ...)
}

show_warnings <- function(x) {
  if (nrow(x$warnings) > 0) cat("\nWarnings", strwrap(paste("-", x$warnings$message), exdent = 2), sep = "\n")
  invisible(x)
}

print.mst_result <- function(x, digits = 4, ...) {
  show_main(x, digits = digits)
  if (is_parametric(x) || inherits(x, "mst_model")) {
    estimates <- paste0(c("cure", "mst", "mean_residual"), ".estimate")
    columns <- c("group", "profile", estimates, "uncured_beyond_follow_up")
    show_table("Predictions", x$predictions, columns, digits = digits, share = x$estimand$share_label)
  }
  if (inherits(x, "mst_model")) show_coefficients(x, digits = digits)
  show_warnings(x)
}

summary.mst_result <- function(object, ...) structure(unclass(object), class = "summary.mst_result")

print.summary.mst_result <- function(x, digits = 4, ...) {
  show_main(x, digits = digits)
  diagnostics <- c("label", "median_follow_up", "maller_zhou", "follow_up_verdict", "tail_verdict")
  show_table("Follow-up", x$groups, diagnostics, digits = digits)
  show_table("Log-rank test", x$log_rank, digits = digits)
  show_coefficients(x, digits = digits)
  show_table("Predictions", x$predictions, digits = digits, share = x$estimand$share_label)
  show_table("Proportional hazards", x$proportional_hazards, digits = digits)
  show_table("Late events that would change a conclusion", x$sensitivity, digits = digits)
  show_table("Where the utility's preference changes", x$break_even, digits = digits)
  show_warnings(x)
}
