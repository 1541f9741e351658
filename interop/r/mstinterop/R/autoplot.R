# The same curves in ggplot2.

utils::globalVariables(".data")

at_risk_layers <- function(x, end) {
  times <- Filter(function(time) time <= end, pretty(c(0, end)))
  counts <- numbers_at_risk(x, times)
  numbers <- data.frame(
    curve = factor(x$groups$label, x$groups$label)[row(counts)], time = times[col(counts)],
    estimate = -0.05 * (c(row(counts)) + 1), count = c(counts)
  )
  list(
    ggplot2::geom_text(ggplot2::aes(label = .data$count), numbers, size = 3, show.legend = FALSE),
    ggplot2::annotate("text", 0, -0.05, label = "At risk", size = 3, hjust = 0.25),
    ggplot2::scale_x_continuous(breaks = times)
  )
}

# nolint start: object_name_linter. The generic is ggplot2's, and conf.int is survfit's name.
autoplot.mst_result <- function(object, type = c("survival", "uncured", "predicted"), conf.int = TRUE, at_risk = TRUE,
                                ...) {
  # nolint end
  refuse_unused(...)
  type <- match.arg(type)
  drawn <- curves_to_draw(object, type)
  keys <- list(curve = factor(drawn$labels, drawn$labels))
  lines <- stack_tables(keys, if (drawn$is_smooth) drawn$curves else lapply(drawn$curves, as_steps))
  points <- stack_tables(keys, drawn$curves)
  band <- ggplot2::aes(ymin = .data$low, ymax = .data$high, fill = .data$curve)
  palette <- rep_len(colours, length(drawn$labels))
  layers <- list(
    if (conf.int && type == "survival") ggplot2::geom_ribbon(band, colour = NA, alpha = 0.15, na.rm = TRUE),
    ggplot2::geom_path(ggplot2::aes(linetype = .data$curve)),
    if (type == "survival") ggplot2::geom_point(data = points[points$is_censored, ], shape = 3, size = 1),
    if (at_risk && type == "survival" && !inherits(object, "mst_stored")) at_risk_layers(object, drawn$end),
    ggplot2::scale_colour_manual(values = palette, aesthetics = c("colour", "fill")),
    ggplot2::scale_y_continuous(breaks = 0:5 / 5, minor_breaks = NULL),
    ggplot2::expand_limits(y = 0),
    ggplot2::coord_cartesian(xlim = c(0, drawn$end)),
    ggplot2::labs(x = "Time", y = drawn$ylab, colour = NULL, fill = NULL, linetype = NULL)
  )
  ggplot2::ggplot(lines, ggplot2::aes(.data$time, .data$estimate, colour = .data$curve)) + layers
}
