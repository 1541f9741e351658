# Chooses the rows of one analysis, and builds the numeric columns of its model.

# As glm's: the response, the variables, and the further columns in brackets.
whole_frame <- function(subjects, rows) {
  columns <- list(subjects$response[rows])
  names(columns) <- deparse1(subjects$formula[[2]])
  if (!is.null(subjects$group)) columns[[deparse1(subjects$group$expression)]] <- subjects$group$values[rows]
  covariates <- take_rows(subjects$covariates$frame, match(rows, subjects$covariates$places))
  columns[names(covariates)] <- covariates
  further <- intersect(c("weights", "strata", "cluster", "background_hazard"), names(subjects$outcome))
  further <- c(further, grep("^match_", names(subjects$outcome), value = TRUE))
  columns[sprintf("(%s)", further)] <- take_rows(unclass(subjects$outcome)[further], rows)
  new_frame(columns, length(rows))
}

row_names_of <- function(source, rows) {
  names <- if (is.null(source$names)) rows else source$names[rows]
  if (anyDuplicated(names) > 0) make.unique(as.character(names)) else names
}

# The places in the frame that `na.action` keeps, and its record of the others.
apply_na_action <- function(frame, is_incomplete, action, rows, source) {
  if (!any(is_incomplete)) {
    return(list(kept = seq_along(rows)))
  }
  where <- paste("There are missing values in", name_rows(rows[is_incomplete], source$names))
  result <- or_refuse(match.fun(action %||% identity)(frame), paste0(where, ", and `na.action` stops"))
  kept <- match(row.names(result), row.names(frame))
  if (anyNA(kept) || any(is_incomplete[kept])) refuse(where, ". `na.action` must leave them out, as na.omit does.")
  if (length(kept) == 0) refuse("Every row has a missing value.")
  list(kept = kept, record = attr(result, "na.action"))
}

dropped_warning <- function(rows, source) {
  message <- paste0(
    count_of(length(rows), "row"), " with a missing value ", if (length(rows) == 1) "was" else "were", " left out: ",
    name_rows(rows, source$names), "."
  )
  list(code = "rows_dropped", message = message)
}

check_values <- function(outcome, frame, rows, source) {
  refuse_rows <- function(is_bad, ...) if (any(is_bad)) refuse(..., " in ", name_rows(rows[is_bad], source$names), ".")
  words <- c(time = "The time", entry = "The entry", weights = "`weights`", background_hazard = "`background_hazard`")
  for (name in intersect(names(words), names(outcome))) {
    refuse_rows(!is.finite(outcome[[name]]) | outcome[[name]] < 0, words[[name]], " is negative or infinite")
  }
  for (name in names(frame)) {
    values <- unclass(frame[[name]])
    if (is.double(values)) refuse_rows(rowSums(as.matrix(is.infinite(values))) > 0, "`", name, "` is infinite")
  }
}

without_unused_levels <- function(values, name) {
  if (is.character(values) || is.factor(values)) {
    if (length(unique(values)) < 2) refuse("`", name, "` has one level in the rows that are used. Leave it out.")
    if (is.factor(values) && length(unique(values)) < nlevels(values)) {
      if (!is.null(attr(values, "contrasts"))) {
        warn("option_ignored", "The contrasts of `", name, "` are dropped, as some of its levels have no rows.")
      }
      values <- values[, drop = TRUE]
    }
  }
  values
}

part_matrix <- function(terms, frame, contrasts = NULL) {
  whole <- stats::model.matrix(terms, structure(frame, terms = terms), contrasts.arg = contrasts)
  columns <- whole[, -1, drop = FALSE]
  rownames(columns) <- NULL
  sources <- term_expressions(terms)[attr(whole, "assign")[-1]]
  structure(columns, contrasts = attr(whole, "contrasts"), sources = sources)
}

# The parts share a column only if its name and its values agree.
build_columns <- function(covariates, frame, is_local) {
  if (is.null(covariates)) {
    return(list(columns = matrix(0, nrow(frame), 0), parts = list()))
  }
  # Local estimates match on a factor's levels, which they know by their indicators.
  treated <- function(terms) {
    factors <- names(Filter(is.factor, frame[vapply(variables_in(terms), deparse1, "")]))
    if (is_local && length(factors) > 0) sapply(factors, function(name) "contr.treatment", simplify = FALSE)
  }
  matrix_of <- function(terms) part_matrix(terms, frame, treated(terms))
  matrices <- or_refuse(lapply(covariates$parts, matrix_of), "In the covariates")
  all <- do.call(cbind, unname(matrices))
  part <- factor(rep(names(matrices), vapply(matrices, ncol, 0L)), names(matrices))
  first <- vapply(seq_along(part), function(j) {
    is_twin <- function(i) i == j || (part[i] != part[j] && part[j] == "latency" && identical(all[, i], all[, j]))
    Find(is_twin, which(colnames(all) == colnames(all)[j]))
  }, 0L)
  distinct <- unique(first)
  in_model <- c("incidence", "latency")
  encoder <- list(
    terms = covariates$terms, parts = covariates$parts[in_model],
    contrasts = lapply(matrices[in_model], attr, "contrasts"),
    levels = stats::.getXlevels(covariates$terms, frame), kept = distinct[part[distinct] != "propensity"]
  )
  list(
    columns = all[, distinct, drop = FALSE], parts = split(match(first, distinct), part), encoder = encoder,
    sources = do.call(c, lapply(unname(matrices), attr, "sources"))[distinct]
  )
}

build_design <- function(subjects, action, rows = subjects$selected) {
  source <- subjects$source
  frame <- structure(whole_frame(subjects, rows), row.names = row_names_of(source, rows))
  is_incomplete <- has_any_gap(frame)
  chosen <- apply_na_action(frame, is_incomplete, action, rows, source)
  used <- rows[chosen$kept]
  if (length(used) < length(rows)) frame <- frame[chosen$kept, , drop = FALSE]
  outcome <- take_rows(subjects$outcome, used)
  absent <- setdiff(subjects$labels, outcome$group)
  if (subjects$is_comparison && length(absent) > 0) fail("mst_no_estimate", "Group '", absent[1], "' has no rows.")

  names <- names(subjects$covariates$frame)
  check_values(outcome, unclass(frame)[names], used, source)
  for (name in names) frame[[name]] <- without_unused_levels(frame[[name]], name)
  variables <- intersect(names(subjects$covariates$rows), all.vars(attr(subjects$covariates$terms, "predvars")))
  identifiers <- lapply(subjects$identifiers, take, used)
  design <- list(
    formula = subjects$formula, formulas = subjects$covariates$formulas,
    frame = frame, na_action = chosen$record, outcome = outcome,
    data = take_rows(unclass(subjects$covariates$rows)[variables], used),
    labels = setdiff(subjects$labels, absent), is_comparison = subjects$is_comparison, control = subjects$control,
    identifiers = if (subjects$has_id) identifiers else Filter(anyDuplicated, identifiers), has_id = subjects$has_id,
    has_competing = subjects$has_competing, life_table = subjects$life_table, sexes = subjects$sexes,
    is_local = subjects$is_local, bandwidth = subjects$bandwidth, own_names = subjects$own_names,
    rows = used, incomplete_rows = rows[is_incomplete], incomplete = take_rows(subjects$outcome, rows[is_incomplete]),
    row_count = source$count, known_names = names(source$data), missing = source$missing,
    warnings = if (length(used) < length(rows)) list(dropped_warning(rows[-chosen$kept], source))
  )
  c(design, build_columns(subjects$covariates, frame, subjects$is_local))
}
