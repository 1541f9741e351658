# Curves in base graphics.

colours <- c("#0072B2", "#D55E00", "#009E73", "#CC79A7", "#E69F00", "#56B4E9", "#000000")

shown_labels <- function(x) {
  if (length(x$profiles) > 0) profile_labels(x$design, x$profiles) else paste("profile", seq_len(nrow(x$predictions)))
}

# What both kinds of graphics draw: for each label a curve from time 0, with limits and censorings where it has them.
curves_to_draw <- function(x, type) {
  if (type == "predicted") need_model(x)
  curves <- if (type == "predicted") x$predicted_curves else x$curves
  labels <- x$groups$label
  if (type == "predicted") {
    profiles <- shown_labels(x)[x$predictions$profile]
    profiles[is.na(profiles)] <- "standardized"
    labels <- if (is.null(x$design$labels)) profiles else paste0(x$predictions$group, ", ", profiles)
  }
  column <- c(survival = "estimate", uncured = "uncured_survival", predicted = "survival")[[type]]
  from_zero <- function(curve) {
    drawn <- list(time = c(0, curve$time), estimate = c(1, curve[[column]]))
    limits <- list(low = c(1, curve$conf_low), high = c(1, curve$conf_high), is_censored = c(FALSE, curve$n_censor > 0))
    new_frame(c(drawn, if (type == "survival") limits))
  }
  is_smooth <- type == "predicted" && is_parametric(x)
  if (!all(lengths(curves) > 0)) refuse("This result was stored without its curves.")
  end <- max(x$groups$last_event + if (type == "survival" || is_smooth) x$groups$plateau_length else 0)
  list(
    curves = lapply(curves, from_zero), labels = labels, is_smooth = is_smooth, end = min(end, x$horizon),
    ylab = paste0("Share", if (type == "uncured") " of the uncured", " without an event")
  )
}

# The corners of a curve's steps.
as_steps <- function(curve) {
  corners <- rep(seq_len(nrow(curve)), each = 2)
  with_columns(take_rows(curve, corners[-length(corners)]), list(time = curve$time[corners[-1]]))
}

# A row for each group and a column for each time. These are subjects, whatever their weights.
numbers_at_risk <- function(x, times) {
  outcome <- x$design$outcome
  count <- function(group, time) sum(outcome$group == group & outcome$time >= time & (outcome$entry %||% 0) <= time)
  outer(x$groups$label, times, Vectorize(count))
}

# The numbers stand inside the frame, below 0, so that the margins stay as the user set them.
draw_at_risk <- function(x, col, top, line) {
  times <- Filter(function(time) time >= 0, graphics::axTicks(1))
  counts <- numbers_at_risk(x, times)
  graphics::text(graphics::par("usr")[1], top - line, "At risk", adj = -0.1, cex = 0.8)
  heights <- top - line * (row(counts) + 1)
  graphics::text(times[col(counts)], heights, counts, col = col[row(counts)], cex = 0.8, xpd = NA)
}

draw_curve <- function(curve, is_smooth, has_band, col, lty) {
  if (has_band) {
    band <- as_steps(curve[!is.na(curve$low + curve$high), ])
    fill <- grDevices::adjustcolor(col, 0.15)
    graphics::polygon(c(band$time, rev(band$time)), c(band$low, rev(band$high)), col = fill, border = NA)
  }
  graphics::lines(curve$time, curve$estimate, type = if (is_smooth) "l" else "s", col = col, lty = lty, lwd = 2)
  graphics::points(curve$time[curve$is_censored], curve$estimate[curve$is_censored], pch = 3, cex = 0.5, col = col)
}

# nolint start: object_name_linter. conf.int is survfit's name.
plot.mst_result <- function(x, type = c("survival", "uncured", "predicted"), col = NULL, xlab = "Time", ylab = NULL,
                            conf.int = TRUE, at_risk = TRUE, xlim = NULL, ylim = c(0, 1), ...) {
  # nolint end
  type <- match.arg(type)
  drawn <- curves_to_draw(x, type)
  col <- rep_len(col %||% colours, length(drawn$curves))
  lines_below <- if (at_risk && type == "survival" && !inherits(x, "mst_stored")) nrow(x$groups) + 1 else 0
  share_below <- min(0.5, lines_below * graphics::par("csi") / graphics::par("pin")[2])
  below <- diff(ylim) * share_below / (1 - share_below)
  frame <- list(
    x = xlim %||% c(0, drawn$end), y = ylim - c(below, 0), type = "n", xlab = xlab, ylab = ylab %||% drawn$ylab,
    las = 1, bty = "l", yaxt = if (below > 0) "n" else "s"
  )
  do.call(graphics::plot, utils::modifyList(frame, list(...)), quote = TRUE)
  if (below > 0) {
    graphics::axis(2, Filter(function(tick) tick >= ylim[1], pretty(ylim)), las = 1)
    draw_at_risk(x, col, ylim[1], below / lines_below)
    graphics::abline(h = ylim[1], col = "grey80")
  }
  for (i in seq_along(drawn$curves)) {
    draw_curve(drawn$curves[[i]], drawn$is_smooth, conf.int && type == "survival", col[i], i)
  }
  graphics::legend("topright", legend = drawn$labels, col = col, lty = seq_along(col), lwd = 2, bty = "n")
  invisible(x)
}
