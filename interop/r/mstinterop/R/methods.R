estimate_columns <- c("estimate", "std.error", "conf.low", "conf.high", "p.value")

prediction_columns <- c("group", "profile", "cure.estimate", "mst.estimate", "uncured_beyond_follow_up")

is_parametric <- function(x) nrow(x$models) > 0 && x$models$model[1] != "cox"

main_table <- function(x) if (inherits(x, "mst_comparison")) "contrasts" else "coefficients"

row_labels <- function(table) {
  keys <- table[intersect(c("group", "quantity", "method", "profile", "part", "term"), names(table))]
  keys <- Filter(function(column) !all(is.na(column) | column == "all"), keys)
  sub(":NA$", "", do.call(paste, c(unname(keys), sep = ":")))
}

show_table <- function(title, table, columns = names(table), ...) {
  if (nrow(table) > 0 && ncol(table) > 0) {
    cat("\n", title, "\n", sep = "")
    shown <- table[intersect(columns, names(table))]
    print(Filter(function(column) !all(is.na(column)), shown), row.names = FALSE, ...)
  }
}

show_coefficients <- function(x, ...) {
  first <- x$coefficients[!duplicated(x$coefficients$part), ]
  title <- paste0("Coefficients (", paste(first$part, first$scale, sep = ": ", collapse = "; "), ")")
  show_table(title, x$coefficients, c("group", "part", "term", estimate_columns), ...)
}

show_main <- function(x, ...) {
  cat("Cure and mean survival time of the uncured (MST), with ", 100 * x$level, "% intervals\n", sep = "")
  if (!is.null(x$horizon)) {
    cat("Here cure means event-free at ", format(x$horizon), ", and the MST is that of the events by then.\n", sep = "")
  } else if (any(x$groups$follow_up == "no_cure_seen")) {
    cat("No cure is seen in ", toString(x$groups$label[x$groups$follow_up == "no_cure_seen"]), ".\n", sep = "")
  }
  columns <- c("label", "n", "events", "plateau", "cure.estimate", "mst.estimate", "follow_up")
  show_table("Kaplan-Meier", x$groups, columns, ...)
  show_table("Profiles", x$profiles, ...)
  title <- paste(x$groups$label, collapse = " minus ")
  show_table(title, x$contrasts, c("quantity", "method", "profile", estimate_columns), ...)
}

show_warnings <- function(x) {
  if (nrow(x$warnings) > 0) cat("\nWarnings", strwrap(paste("-", x$warnings$message), exdent = 2), sep = "\n")
  invisible(x)
}

print.mst_result <- function(x, digits = 4, ...) {
  show_main(x, digits = digits)
  if (is_parametric(x)) show_table("Predictions", x$predictions, prediction_columns, digits = digits)
  if (inherits(x, "mst_model")) show_coefficients(x, digits = digits)
  show_warnings(x)
}

summary.mst_result <- function(object, ...) structure(unclass(object), class = "summary.mst_result")

print.summary.mst_result <- function(x, digits = 4, ...) {
  show_main(x, digits = digits)
  diagnostics <- c("label", "median_follow_up", "maller_zhou", "follow_up_verdict", "tail_verdict")
  show_table("Follow-up", x$groups, diagnostics, digits = digits)
  show_coefficients(x, digits = digits)
  show_table("Predictions", x$predictions, digits = digits)
  show_table("Proportional hazards", x$proportional_hazards, digits = digits)
  show_table("Late events that would change a conclusion", x$sensitivity, digits = digits)
  show_table("Where the utility's preference changes", x$break_even, digits = digits)
  show_warnings(x)
}

tidy.mst_result <- function(x, component = NULL, ...) {
  choices <- c(
    "contrasts", "coefficients", "groups", "predictions", "proportional_hazards", "break_even", "sensitivity",
    "warnings"
  )
  x[[match.arg(if (is.null(component)) main_table(x) else component, choices)]]
}

glance.mst_comparison <- function(x, ...) {
  first <- function(quantity) x$contrasts[x$contrasts$quantity == quantity, ][1, ]
  data.frame(
    nobs = sum(x$groups$n), events = sum(x$groups$events),
    mst.difference = first("mst_difference")$estimate, mst.p.value = first("mst_difference")$p.value,
    cure.difference = first("cure_difference")$estimate, cure.p.value = first("cure_difference")$p.value,
    warnings = nrow(x$warnings)
  )
}

glance.mst_model <- function(x, ...) {
  data.frame(
    nobs = x$groups$n, events = x$groups$events, logLik = x$models$log_likelihood,
    at.boundary = x$models$at_boundary, warnings = nrow(x$warnings), AIC = x$models$aic
  )
}

coef.mst_result <- function(object, ...) {
  table <- object[[main_table(object)]]
  stats::setNames(table$estimate, row_labels(table))
}

vcov.mst_model <- function(object, ...) {
  labels <- row_labels(object$coefficients)
  structure(object$covariances[[1]], dimnames = list(labels, labels))
}

# The same analysis again, with the same seed.
rerun <- function(x, at, ...) analyse(x$design, at, utils::modifyList(x$options, list(...)))

confint.mst_result <- function(object, parm, level = object$level, ...) {
  if (level != object$level) {
    object <- suppressWarnings(rerun(object, object$profiles, level = level), classes = "mst_warning")
  }
  table <- object[[main_table(object)]]
  limits <- as.matrix(table[c("conf.low", "conf.high")])
  rownames(limits) <- row_labels(table)
  if (missing(parm)) limits else limits[parm, , drop = FALSE]
}

# Under Cox's model only the cured are left after the last event. A parametric curve is interpolated between its 200
# points, and is not known here beyond the follow-up.
survival_at <- function(curve, cure, times, is_smooth) {
  if (nrow(curve) == 0) {
    return(NA * times)
  }
  if (is_smooth) {
    if (any(times > max(curve$time), na.rm = TRUE)) {
      fail("mst_bad_input", "A parametric curve is given up to the end of follow-up, at ", max(curve$time), ".")
    }
    return(stats::splinefun(c(0, curve$time), c(1, curve$survival), "monoH.FC")(pmax(times, 0)))
  }
  ifelse(times > max(curve$time), cure, c(1, curve$survival)[findInterval(times, curve$time) + 1])
}

predict.mst_result <- function(object, newdata = NULL, times = NULL, ...) {
  if (nrow(object$models) == 0) fail("mst_bad_input", "A comparison by Kaplan-Meier has no model to predict from.")
  if (!is.null(newdata)) {
    newdata <- as.data.frame(newdata, check.names = FALSE)
    used <- newdata[intersect(names(newdata), names(object$profiles))]
    if (ncol(used) == 0) fail("mst_bad_input", "newdata has none of the model's variables.")
    object <- rerun(object, used, permutations = if (inherits(object, "mst_comparison")) 0)
  }
  rows <- object$predictions
  if (is.null(times)) {
    return(cbind(rows, object$profiles[rows$profile, , drop = FALSE], row.names = NULL))
  }
  if (any(times > c(object$horizon, Inf)[1], na.rm = TRUE)) fail("mst_bad_input", "`times` go beyond the horizon.")
  survival <- Map(survival_at, object$predicted_curves, rows$cure.estimate, list(times), is_parametric(object))
  keys <- rows[rep(seq_len(nrow(rows)), each = length(times)), c("group", "profile")]
  data.frame(keys, time = times, survival = unlist(survival), row.names = NULL)
}
