# Everything that the cross-check compares, as a flat list named as its report names the quantities.

join <- function(lists) unlist(unname(lists), recursive = FALSE)

# list(a = 1, a.b = 2) and "x" give list("a[x]" = 1, "a[x].b" = 2).
tagged <- function(values, ...) {
  tag <- paste0("[", paste(c(...), collapse = ", "), "]")
  if (length(values) > 0) {
    stats::setNames(values, paste0(sub("[.].*", "", names(values)), tag, sub("^[^.]*", "", names(values))))
  }
}

# "x" and list(a = 1) give list(x.a = 1).
fields_of <- function(name, fields) if (length(fields) > 0) stats::setNames(fields, paste0(name, ".", names(fields)))

# A result has values, and the obstacles to those that it lacks. Where a name repeats, its first value counts.
merged <- function(results) {
  list(values = join(lapply(results, `[[`, "values")), obstacles = join(lapply(results, `[[`, "obstacles")))
}

prefixed <- function(result, prefix) {
  lapply(result, function(items) if (length(items) > 0) stats::setNames(items, paste0(prefix, names(items))))
}

# Resamples refer to the rows by time, with events first, and then by their other columns.
sorted_rows <- function(input) {
  times <- merge_times(c(input$time, input$entries))
  rows <- data.frame(row = seq_along(input$time), status = input$status, group = input$group)
  rows$time <- times[rows$row]
  rows$weight <- input$weights
  rows$entry <- if (any(input$entries > 0)) from_start(times[-rows$row])
  rows$stratum <- if (is.null(input$strata)) 0 else input$strata
  rows$cluster <- input$clusters
  rows$competing <- input$competing
  ties <- Filter(length, c(input$covariates, input[c("weights", "entries", "strata", "clusters", "competing")]))
  rows[do.call(order, c(list(rows$time, -rows$status), unname(ties))), ]
}

package_versions <- function() {
  packages <- Filter(function(name) requireNamespace(name, quietly = TRUE), c(survival = "survival", smcure = "smcure"))
  c(list(R = as.character(getRversion())), lapply(packages, function(name) utils::packageDescription(name)$Version))
}

# The contrasts' values, any obstacles, and a function that gives both groups' estimates for a tipping point.
by_curves <- function(groups, rows, input) {
  if (has_propensity(input)) {
    results <- propensity_results(rows, input)
    return(list(values = results$values, estimates = function(profile, quantity) results$estimates))
  }
  list(values = unadjusted_contrasts(groups, input), estimates = function(profile, quantity) {
    landmark <- if (quantity == "mst_difference") input$landmark
    if (is.null(landmark)) {
      return(curve_estimates(groups, input))
    }
    lapply(groups, function(rows) uncured_estimates(after_landmark(rows, landmark)))
  })
}

# As by_curves.
by_models <- function(groups, rows, input) {
  models <- lapply(1:2, function(g) model_estimates(groups[[g]], input$bootstraps[[g]], input$labels[g], input))
  per_group <- lapply(1:2, function(g) model_values(models[[g]], input$labels[g], input))
  averaged <- if (!is.null(input$adjustment)) standardized_results(models, rows, input)
  list(
    values = c(join(per_group), adjusted_contrasts(models, input), averaged$values),
    obstacles = c(join(lapply(models, `[[`, "obstacles")), averaged$obstacles),
    estimates = function(profile, quantity) {
      if (is.null(averaged)) models_at(models, profile, input) else averaged$estimates
    }
  )
}

# The environment keeps each group's verdict on follow-up, as a group can be in many pairs.
group_summaries <- function(whole, input, verdicts) {
  merged(lapply(seq_along(input$labels), function(group) {
    label <- input$labels[group]
    rows <- whole[whole$group == group, ]
    seen <- outlasting(up_to(rows, input$until), input)
    key <- paste(c("group", charToRaw(label)), collapse = "")
    if (is.null(verdicts[[key]])) verdicts[[key]] <- verdict_of(rows, input)
    summary <- group_summary(seen, input$level)
    handed <- input$group_draws[[group]]
    small_sample <- if (!is.null(handed)) group_small_sample(seen, summary, handed, input)
    values <- c(summary, follow_up_summary(rows), verdicts[[key]]$values, small_sample)
    list(values = tagged(values, label), obstacles = tagged(verdicts[[key]]$obstacles, label))
  }))
}

check_pair <- function(input, verdicts) {
  whole <- sorted_rows(input)
  if (has_propensity(input)) whole <- with_propensity(whole, input)
  rows <- if (extrapolates(input$model)) whole else outlasting(up_to(whole, input$until), input)
  groups <- unname(split(rows, rows$group))
  input <- with_lifetime(c(input, list(freedom = freedom_of(rows, 2), factor = factor_of(rows, 2))))
  compared <- if (is.null(input$model)) by_curves(groups, rows, input) else by_models(groups, rows, input)
  error <- compared$values[["mst_difference.std_error"]]
  others <- c(
    attempt(tipping_values(compared$estimates, input)), life_table_values(input),
    if (!is.null(input$horizon)) restricted_contrast(lapply(groups, outlasting, input), input),
    join(lapply(input$families, permutation_values, rows, input)),
    if (!is.null(input$small_sample)) small_sample_values(groups, error, input)
  )
  prefixed(merged(list(compared, group_summaries(whole, input, verdicts), list(values = others))), input$prefix)
}

check_comparison <- function(input) {
  of_all <- c(
    if (!is.null(input$global)) global_values(input$global),
    if (!is.null(input$log_rank)) list(log_rank = attempt(log_rank(input$log_rank)))
  )
  merged(c(lapply(input$pairs, check_pair, new.env()), list(list(values = of_all))))
}

# The input has one analysis, or one for each subgroup.
crosscheck <- function(input) {
  loadNamespace("survival")
  result <- merged(lapply(input$analyses, function(analysis) {
    check <- if (is.null(analysis$input$pairs)) check_fits else check_comparison
    prefixed(check(analysis$input), analysis$prefix)
  }))
  list(
    versions = package_versions(),
    values = lapply(result$values, as.numeric),
    obstacles = lapply(result$obstacles, as.character)
  )
}
