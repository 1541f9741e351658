share_title <- function(type) paste0("Share", if (type == "uncured") " of the uncured", " without an event")

axis_end <- function(x, with_plateau) min(max(x$groups$last_event + with_plateau * x$groups$plateau_length), x$horizon)

plot.mst_result <- function(x, type = c("survival", "uncured", "predicted"), col = c("#0072B2", "#D55E00", "#009E73"),
                            xlab = "Time", ylab = NULL, ...) {
  type <- match.arg(type)
  if (type == "predicted" && nrow(x$models) == 0) fail("mst_bad_input", "There is no model to plot.")
  curves <- if (type == "predicted") x$predicted_curves else x$curves
  labels <- x$groups$label
  if (type == "predicted") labels <- paste0(x$predictions$group, ", profile ", x$predictions$profile)
  column <- c(survival = "estimate", uncured = "uncured_survival", predicted = "survival")[[type]]
  if (is.null(ylab)) ylab <- share_title(type)
  joining <- if (type == "predicted" && is_parametric(x)) "l" else "s"
  col <- rep_len(col, length(curves))
  end <- axis_end(x, with_plateau = type == "survival" || joining == "l")
  graphics::plot(c(0, end), c(0, 1), type = "n", xlab = xlab, ylab = ylab, las = 1, bty = "l", ...)
  for (i in seq_along(curves)) {
    curve <- curves[[i]]
    graphics::lines(c(0, curve$time), c(1, curve[[column]]), type = joining, col = col[i], lty = i, lwd = 2)
    if (type == "survival") {
      censored <- curve$n_censor > 0
      graphics::points(curve$time[censored], curve$estimate[censored], pch = 3, cex = 0.5, col = col[i])
    }
  }
  graphics::legend("topright", legend = labels, col = col, lty = seq_along(curves), lwd = 2, bty = "n")
  invisible(x)
}
