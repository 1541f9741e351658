# Life tables and life-years. Times here are in years, and a start is a subject's sex (from 0), age and year at time 0.

table_rates <- function(table) array(table$rates, c(length(table$ages), length(table$years), table$sexes))

# A time a billionth of a year before a birthday or a new year is at it.
hazard_at <- function(table, starts, years) {
  place <- function(start, edges) pmax(findInterval(start + years + 1e-9, edges), 1)
  table_rates(table)[cbind(place(starts[[2]], table$ages), place(starts[[3]], table$years), starts[[1]] + 1)]
}

# A subject's birthdays and new years.
anniversaries <- function(start, end) c(outer(c(-start[[2]] %% 1, -start[[3]] %% 1), 0:min(end, 250), `+`))

# Each subject's expected survival at some times, as a row.
expected_survivals <- function(table, starts, years) {
  keys <- do.call(paste, starts)
  firsts <- which(!duplicated(keys))
  curves <- vapply(firsts, function(first) {
    start <- lapply(starts, `[`, first)
    edges <- sort(unique(c(0, anniversaries(start, max(years)), max(years) + 1)))
    cumulative <- cumsum(c(0, diff(edges) * hazard_at(table, start, utils::head(edges, -1))))
    exp(-stats::approx(edges, cumulative, years)$y)
  }, years)
  t(curves)[match(keys, keys[firsts]), , drop = FALSE]
}

# Everyone's mean expected survival, by survival's survexp. That ignores weights, so it gives a curve for each one.
by_survexp <- function(table, starts, weights, years) {
  names <- list(age = table$ages, year = table$years, sex = paste0("s", seq_len(table$sexes) - 1))
  ratetable <- structure(
    table_rates(table),
    dimnames = names, type = c(2, 2, 1), cutpoints = list(table$ages, table$years, NULL), class = "ratetable"
  )
  subjects <- data.frame(age = starts[[2]], year = starts[[3]], sex = paste0("s", starts[[1]]))
  subjects$kind <- factor(match(weights, unique(weights)))
  curves <- survival::survexp(~kind, subjects, times = years[-1], ratetable = ratetable, method = "ederer")$surv
  c(1, matrix(curves, length(years) - 1) %*% rowsum(weights, subjects$kind) / sum(weights))
}

# Gauss's rule of five nodes on panels that are short beside their distance from 0, and beside a year.
life_nodes <- function(life, table) {
  edges <- life$until * 2^-(0:160 / 4)
  if (!is.null(table)) {
    end <- life$until / table$per_year
    edges <- c(edges, table$per_year * c(anniversaries(lapply(life$starts, `[`, 1), end), seq(0, min(end, 150), 1 / 8)))
  }
  edges <- sort(unique(c(0, edges[edges <= life$until])))
  away <- sqrt(5 + c(2, -2) * sqrt(10 / 7)) / 3
  shares <- (322 + c(-13, 13) * sqrt(70)) / 900
  list(
    time = c(outer(1 + c(-away, 0, rev(away)), diff(edges) / 2) + rep(utils::head(edges, -1), each = 5)),
    weight = c(outer(c(shares, 128 / 225, rev(shares)), diff(edges) / 2))
  )
}

# The input with what its life-years need: each distinct profile, and its subjects' share of the expected survival at
# some times. There are none where that would take R too long.
with_lifetime <- function(input) {
  life <- input$lifetime
  table <- input$table
  if (is.null(life)) {
    return(input)
  }
  nodes <- life_nodes(life, table)
  times <- c(nodes$time, life$grid)
  if (length(life$shares) * length(times) > 1e7) {
    return(input)
  }
  expected <- matrix(1, length(life$shares), length(times))
  if (!is.null(table)) expected <- expected_survivals(table, life$starts, times / table$per_year)
  keys <- do.call(paste, c(list(0 * life$shares), life$columns))
  columns <- matrix(as.numeric(unlist(life$columns)), length(keys))
  input$lifetime <- c(life, list(
    profiles = columns[!duplicated(keys), , drop = FALSE], times = times,
    expected = rowsum(expected * life$shares / sum(life$shares), keys, reorder = FALSE),
    areas = nodes$weight * exp(-life$force * nodes$time)
  ))
  input
}

# A model's all-cause survival over everyone, at the nodes or else on the grid.
all_cause <- function(model, theta, design, input, at_nodes = TRUE) {
  life <- input$lifetime
  chosen <- (seq_along(life$times) <= length(life$areas)) == at_nodes
  parts <- split_parametric(model, theta)
  profiles <- design$standardized(life$profiles)
  design <- cbind(1, profiles[, input$incidence, drop = FALSE])
  eta <- drop(design[, seq_along(parts$gamma), drop = FALSE] %*% parts$gamma)
  m <- drop(cbind(1, profiles[, input$latency, drop = FALSE]) %*% parts$beta)
  times <- rep(life$times[chosen] / model$unit, each = length(m))
  colSums(life$expected[, chosen, drop = FALSE] * ifelse(times == 0, 1, left_at(model, eta, m, parts$shapes, times)))
}

life_years_of <- function(model, theta, design, input) {
  if (!is.null(input$lifetime)) {
    if (is.null(input$lifetime$areas)) NA else sum(input$lifetime$areas * all_cause(model, theta, design, input))
  }
}

life_table_values <- function(input) {
  table <- input$table
  life <- input$lifetime
  if (!is.null(table)) {
    list(
      background_hazard = hazard_at(table, input$starts, input$time / table$per_year) / table$per_year,
      expected_survival = if (!is.null(life)) by_survexp(table, life$starts, life$shares, life$grid / table$per_year)
    )
  }
}
