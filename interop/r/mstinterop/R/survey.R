# The methods for mst_models.

tidy.mst_survey <- function(x, component = "models", ...) {
  refuse_unused(...)
  choices <- c(
    "models", "coefficients", "groups", "predictions", "warnings", "curves", "predicted_curves", "life_curves"
  )
  name <- choose_one(component, choices, "component")
  if (name != "models") {
    return(if (name == "coefficients") x$coefficients else tidy_table(x, name, x$level))
  }
  table <- x$models[order(match(x$models$group, x$groups$label), x$models$aic), ]
  first <- c("group", "model", "has_cure", "aic", "aic_above_best", "bic")
  data.frame(table[union(first, names(table))], row.names = NULL)
}

print.mst_survey <- function(x, digits = 4, ...) {
  show_answer(x)
  show_table("Kaplan-Meier", x$groups, c("label", "n", "events", "cure.estimate", "mst.estimate"), digits = digits)
  columns <- c("group", "model", "has_cure", "aic", "bic", "cure.estimate", "mst.estimate", "mst.conf.low")
  columns <- c(columns, "mst.conf.high", "uncured_beyond_follow_up")
  show_table("Families", tidy(x), columns, digits = digits, share = x$estimand$share_label)
  show_life_years(x, tidy(x), digits = digits)
  show_warnings(x)
}

plot.mst_survey <- function(x, model = "weibull", col = NULL, xlab = "Time", ylab = "Share without an event", ...) {
  model <- choose_one(model, unique(x$models$model), "model")
  col <- rep_len(col %||% colours, nrow(x$groups))
  end <- max(x$groups$last_event + x$groups$plateau_length)
  graphics::plot(c(0, end), c(0, 1), type = "n", xlab = xlab, ylab = ylab, las = 1, bty = "l", ...)
  for (curve in x$curves) graphics::lines(c(0, curve$time), c(1, curve$estimate), type = "s", col = "grey60")
  shown <- which(x$models$model == model)
  colours <- col[match(x$models$group[shown], x$groups$label)]
  dashes <- 2 - x$models$has_cure[shown]
  for (i in seq_along(shown)) {
    curve <- x$predicted_curves[[shown[i]]]
    graphics::lines(c(0, curve$time), c(1, curve$survival), col = colours[i], lty = dashes[i], lwd = 2)
  }
  labels <- paste0(x$models$group[shown], ", ", model, ifelse(dashes == 1, "", " without cure"))
  graphics::legend("topright", legend = labels, col = colours, lty = dashes, lwd = 2, bty = "n")
  invisible(x)
}
