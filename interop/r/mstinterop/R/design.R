# Builds the numeric columns of both parts of the model with R's own formula rules.

part_formula <- function(shared, own, data) {
  given <- Filter(Negate(is.null), list(shared, own))
  if (!all(vapply(given, function(f) inherits(f, "formula") && length(f) == 2, NA))) {
    fail("mst_bad_input", "Covariates must be one-sided formulas, such as ~ age + sex.")
  }
  terms <- lapply(given, stats::terms, data = data)
  if (any(vapply(terms, function(part) !is.null(attr(part, "offset")), NA))) {
    fail("mst_bad_input", "The model has no offsets.")
  }
  labels <- unlist(lapply(terms, attr, "term.labels"))
  stats::reformulate(c("1", labels), env = if (length(given) > 0) environment(given[[1]]) else baseenv())
}

# What is needed to encode new rows in the same way: the terms keep the bases of poly() and splines.
encoder <- function(formula, data) {
  frame <- stats::model.frame(formula, data, na.action = stats::na.pass, drop.unused.levels = TRUE)
  terms <- attr(frame, "terms")
  categorical <- as.list(attr(terms, "variables"))[-1][!vapply(frame, is.numeric, NA)]
  list(
    terms = terms, levels = stats::.getXlevels(terms, frame),
    contrasts = attr(stats::model.matrix(terms, frame), "contrasts"),
    categorical = unlist(lapply(categorical, all.vars))
  )
}

encode <- function(encoder, rows) {
  frame <- stats::model.frame(encoder$terms, rows, na.action = stats::na.pass, xlev = encoder$levels)
  stats::model.matrix(encoder$terms, frame, contrasts.arg = encoder$contrasts)[, -1, drop = FALSE]
}

encode_both <- function(design, rows) {
  parts <- lapply(design$encoders, encode, rows)
  both <- do.call(cbind, parts)
  list(columns = both[, !duplicated(colnames(both)), drop = FALSE], names = lapply(parts, colnames))
}

typical_value <- function(values, categorical) {
  if (is.numeric(values) && !categorical) {
    return(mean(values))
  }
  distinct <- sort(unique(values))
  distinct[which.max(tabulate(match(values, distinct)))]
}

# One row for each profile. Variables that are not named take their mean, or their commonest value.
complete_profiles <- function(design, at) {
  at <- as.data.frame(at, check.names = FALSE)
  unknown <- setdiff(names(at), names(design$data))
  if (length(unknown) > 0) fail("mst_bad_input", "The profile names ", toString(unknown), ", not in the model.")
  if (anyNA(at)) fail("mst_bad_input", "The profile has a missing value.")
  profiles <- data.frame(row.names = seq_len(max(nrow(at), 1)))
  categorical <- unlist(lapply(design$encoders, `[[`, "categorical"))
  for (name in names(design$data)) {
    profiles[[name]] <- if (name %in% names(at)) {
      at[[name]]
    } else {
      typical_value(design$data[[name]], name %in% categorical)
    }
  }
  profiles
}

read_outcome <- function(formula, data, grouped) {
  frame <- stats::model.frame(formula, data, na.action = stats::na.pass)
  outcome <- stats::model.response(frame)
  if (!inherits(outcome, "Surv") || attr(outcome, "type") != "right") {
    fail("mst_bad_input", "The left side must be right-censored times, as in Surv(time, status).")
  }
  if (grouped && ncol(frame) != 2) fail("mst_bad_input", "The right side must be the group alone.")
  data.frame(time = outcome[, 1], status = outcome[, 2], group = if (grouped) as.factor(frame[[2]]) else "all")
}

# TRUE chooses all that there are.
choose_groups <- function(group, groups) {
  present <- levels(droplevels(group))
  if (isTRUE(groups)) {
    return(present)
  }
  groups <- if (is.null(groups)) present else as.character(groups)
  if (length(groups) != 2 || anyDuplicated(groups) > 0 || !all(groups %in% present)) {
    fail("mst_bad_input", "Name two of these groups in `groups`: ", toString(present), ".")
  }
  groups
}

build_design <- function(formula, data, covariates, incidence, latency, grouped, groups = NULL, id = NULL,
                         missing = NULL, background_hazard = NULL) {
  data <- without_codes(as.data.frame(data), missing)
  outcome <- read_outcome(formula, data, grouped)
  if (!is.null(background_hazard)) {
    if (!is.character(background_hazard) || !is.numeric(data[[background_hazard[1]]])) {
      fail("mst_bad_input", "`background_hazard` must be the name of a numeric column of `data`.")
    }
    outcome$background <- data[[background_hazard[1]]]
  }
  labels <- if (grouped) choose_groups(outcome$group, groups)
  candidates <- data[setdiff(names(data), c(all.vars(formula), background_hazard))]
  formulas <- lapply(list(incidence, latency), part_formula, shared = covariates, data = candidates)
  whole <- data
  data <- data[intersect(names(data), unlist(lapply(formulas, all.vars)))]
  wanted <- !grouped | is.na(outcome$group) | outcome$group %in% labels
  complete <- stats::complete.cases(cbind(outcome, data))
  if (any(wanted & !complete)) {
    rows <- which(wanted & !complete)
    warn("rows_dropped", paste0(length(rows), " rows with a missing value were left out: ", toString(rows, 80), "."))
  }
  data <- data[wanted & complete, , drop = FALSE]
  unused <- names(whole) %in% c(id, setdiff(names(candidates), names(data)))
  list(
    outcome = outcome[wanted & complete, ], labels = labels, data = data, encoders = lapply(formulas, encoder, data),
    identifiers = identifier_columns(whole[wanted & complete, unused, drop = FALSE], id), has_id = !is.null(id)
  )
}
