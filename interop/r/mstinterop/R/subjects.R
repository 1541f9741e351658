# Reads all that is known of each of the user's rows, before any is left out.

# A status of 2 is a competing event.
read_times <- function(response, competing = NULL) {
  type <- if (inherits(response, "Surv")) attr(response, "type") else ""
  if (!type %in% c("right", "counting", "mright", "mcounting")) {
    refuse("The left side must be right-censored times, as in Surv(time, status) or Surv(entry, time, status).")
  }
  columns <- unname(unclass(response))
  last <- ncol(columns)
  status <- columns[, last]
  if (startsWith(type, "m") || !is.null(competing)) {
    status <- kinds_of_event(attr(response, "states"), competing)[status + 1]
  }
  c(list(time = columns[, last - 1], status = status), if (last == 3) list(entry = columns[, 1]))
}

# The status of a censoring, and of each state.
kinds_of_event <- function(states, competing) {
  if (length(competing) == 0) {
    refuse(
      "The status has several kinds of event: ", toString(states), ". Name those that compete in `competing_value` of ",
      "`mst_compare()`, or make the status TRUE for every event."
    )
  }
  if (!all(competing %in% states) || all(states %in% competing)) {
    refuse("`competing_value` must be some of the status's kinds of event, but not all: ", toString(states), ".")
  }
  c(0, 1 + states %in% competing)
}

# Surv takes a factor's first level for a censoring. Among numbers that is 0, whether or not anyone has it.
with_states <- function(response, competing) {
  if (is.null(competing) || head_of(response) != "Surv") {
    return(response)
  }
  as_states <- function(status) {
    codes <- without_labels(status)
    if (is.character(codes)) refuse("Make the status a factor whose first level is the censoring.")
    if (is.factor(codes)) {
      return(codes)
    }
    factor(as.numeric(codes), union(0, sort(c(codes, competing[is.numeric(competing)]))))
  }
  call <- match.call(Surv, response)
  status <- intersect(c("event", "time2"), names(call))[1]
  if (!is.na(status)) call[[status]] <- as.call(list(as_states, call[[status]]))
  call
}

# Surv takes the higher code for the event, whatever its value label says.
check_status_labels <- function(response, env, source) {
  status <- if (head_of(response) == "Surv") as.list(match.call(Surv, response))[c("event", "time2")]
  status <- Find(Negate(is.null), status)
  labels <- if (is.name(status)) attr(evaluate(status, env, source, "formula"), "labels", exact = TRUE)
  codes <- labels[labels %in% 0:2]
  label <- names(codes)[which.max(codes)]
  if (any(max(codes, 0) > 0 & grepl("^(alive|living|censor|no event|event.free)", label, ignore.case = TRUE))) {
    warn(
      "event_coding", "`", deparse1(status), "` counts as an event where its label is '", label, "'. ",
      "If that is wrong, name the event, as in Surv(time, status == 0)."
    )
  }
}

as_numbers <- function(values, argument) {
  if (!is.numeric(values) || NCOL(values) > 1) refuse("`", argument, "` must be a numeric column.")
  as.double(without_labels(values))
}

as_one_category <- function(columns) {
  categories <- lapply(unname(columns), as_categories)
  if (length(categories) == 1) {
    return(categories[[1]])
  }
  codes <- interaction(lapply(categories, as.integer), drop = TRUE, lex.order = TRUE)
  texts <- do.call(paste, c(categories, sep = ", "))
  factor(codes, levels(codes), make.unique(texts[match(levels(codes), codes)]))
}

# glm looks for `subset` and `weights` beside the formula alone, and so misses those of a function that calls it.
home_of <- function(expression, formula, source, caller) {
  names <- setdiff(all.vars(expression), names(source$data))
  is_local <- !identical(caller, globalenv()) && any(names %in% names(caller))
  is_beside_formula <- all(vapply(names, exists, NA, environment(formula)))
  if (is_beside_formula && !is_local) environment(formula) else caller
}

# Weights or counts, as an expression or as a column's name.
read_numbers <- function(expression, env, source, argument) {
  numbers <- evaluate(expression, env, source, argument)
  if (is_one_sided(numbers) || (is.character(numbers) && length(numbers) == 1)) {
    numbers <- named_column(numbers, env, source, argument)
  }
  if (!is.null(numbers)) as_numbers(evaluate_column(call("identity", numbers), baseenv(), source, argument), argument)
}

# The rows' numbers, which may repeat.
read_subset <- function(expression, env, source) {
  rows <- seq_len(source$count)
  subset <- if (!is.null(expression)) evaluate(expression, env, source, "subset")
  if (is.null(subset)) {
    return(rows)
  }
  if (is.logical(subset) && length(subset) %in% c(1, source$count)) {
    return(rows[subset %in% TRUE])
  }
  chosen <- if (is.character(subset)) match(subset, row.names(source$data))
  if (is.numeric(subset)) chosen <- or_refuse(rows[subset], "In `subset`")
  if (is.null(chosen) || anyNA(chosen)) {
    refuse("`subset` must be a condition with a value for each row, or the numbers or names of rows that exist.")
  }
  chosen
}

# The levels that the user means by their labels or their codes.
levels_named <- function(given, group) {
  given <- as.character(without_labels(given))
  ifelse(given %in% levels(group), given, levels(group)[match(given, attr(group, "codes"))])
}

choose_groups <- function(group, selected, given, is_comparison) {
  present <- levels(group)[tabulate(group[selected], nlevels(group)) > 0]
  is_plain <- !is_comparison || length(present) == 2 || !is.null(given$control)
  labels <- if (is.null(given$groups) && is_plain) present else levels_named(given$groups, group)
  if (is_comparison && (length(labels) < 2 || anyDuplicated(labels) > 0 || !all(labels %in% present))) {
    refuse("Name two or more of these groups in `groups`: ", toString(present, 200), ".")
  }
  labels
}

choose_control <- function(control, group, labels) {
  label <- if (!is.null(control)) levels_named(control, group)
  if (!is.null(label) && !isTRUE(label %in% labels)) refuse("`control` must be one of ", toString(labels), ".")
  label
}

read_outcome <- function(response, group, given, source, caller) {
  env <- environment(given$formula)
  outcome <- read_times(response, given$competing_value)
  outcome$group <- if (is.null(group)) rep("all", source$count) else as.character(group)
  if (!is.null(given$background_hazard)) {
    hazards <- named_column(given$background_hazard, env, source, "background_hazard")
    outcome$background_hazard <- as_numbers(hazards, "background_hazard")
    # Only events use it.
    outcome$background_hazard[is.na(outcome$background_hazard) & outcome$status %in% 0] <- 0
  }
  if (!is.null(given$weights)) {
    home <- home_of(given$weights, given$formula, source, caller)
    outcome$weights <- read_numbers(given$weights, home, source, "weights")
  }
  for (role in c("strata", "cluster")) {
    if (!is.null(given[[role]])) {
      outcome[[role]] <- as.character(as_one_category(named_columns(given[[role]], env, source, role)))
    }
  }
  new_frame(c(outcome, matched_columns(given, env, source)))
}

# Each of the rows as often as its count says.
counted <- function(rows, count, env, source) {
  counts <- read_numbers(count, env, source, "count")[rows] %||% rep(1, length(rows))
  is_bad <- !is.finite(counts) | counts < 0 | counts != round(counts)
  if (any(is_bad)) refuse("`count` is no whole number of 0 or more in ", name_rows(rows[is_bad], source$names), ".")
  if (sum(counts) > 2e7) refuse("`count` adds up to over 20 million subjects.")
  rep(rows, counts)
}

# The names that a dot among the covariates does not stand for.
names_with_roles <- function(given) {
  names_in <- function(role) if (is.character(role)) role else if (is.language(role)) all.vars(role)
  unlist(lapply(given[c("id", "background_hazard", "by", "weights", "cluster", "count")], names_in), use.names = FALSE)
}

read_group <- function(command, formula, source) {
  expression <- if (command != "fit") group_expression(formula, is_needed = command != "models")
  if (!is.null(expression)) {
    values <- evaluate_column(expression, environment(formula), source, "formula")
    if (NCOL(values) > 1 || is.list(values)) refuse("The group must be one column of labels.")
    if (is.double(values)) values[is.nan(without_labels(values))] <- NA
    list(expression = expression, values = as_categories(values))
  }
}

# Rows that a count repeats are no repeated subjects.
read_identifiers <- function(given, used, env, source) {
  if (!is.null(given$id)) {
    if (!is.null(given[["count"]])) refuse("A row with a `count` is no one subject. Use either `count` or `id`.")
    list(id = without_labels(named_column(given$id, env, source, "id")))
  } else if (is.null(given[["count"]])) {
    possible_identifiers(source$data, used)
  }
}

# `given` holds the user's arguments, with `subset` and `weights` as expressions.
read_subjects <- function(command, given, caller) {
  formula <- read_formula(given$formula, caller)
  env <- environment(formula)
  source <- with_references(new_source(formula, given$data, given$missing), given$reference)
  formula <- without_dot(formula, source$data, names_with_roles(given))
  given$formula <- formula
  given$life_table <- as_life_table(given$life_table)
  response <- evaluate_column(with_states(formula[[2]], given$competing_value), env, source, "formula")
  check_status_labels(formula[[2]], env, source)
  group <- read_group(command, formula, source)
  outcome <- read_outcome(response, group$values, given, source, caller)

  selected <- read_subset(given$subset, home_of(given$subset, formula, source, caller), source)
  if (!is.null(outcome$weights)) selected <- selected[!outcome$weights[selected] %in% 0]
  count <- given[["count"]]
  if (!is.null(count)) selected <- counted(selected, count, home_of(count, given$formula, source, caller), source)
  if (length(selected) == 0) refuse("There are no rows to analyse.")
  is_comparison <- command %in% c("compare", "power")
  labels <- if (!is.null(group)) choose_groups(group$values, selected, given, is_comparison)
  is_other_group <- !is.null(group) & !outcome$group[selected] %in% c(labels, NA)
  is_eligible <- stats::complete.cases(outcome)
  is_eligible[selected[is_other_group]] <- FALSE

  formulas <- given[covariate_arguments]
  if (command == "fit") formulas$formula <- formula[-2]
  roles <- c(all.vars(formula[[2]]), all.vars(group$expression), names_with_roles(given))
  covariates <- read_all_covariates(Filter(Negate(is.null), formulas), roles, source, is_eligible)
  identifiers <- read_identifiers(given, c(roles, names(covariates$rows)), env, source)
  list(
    formula = formula, source = source, response = response, group = group, outcome = outcome, covariates = covariates,
    selected = selected[!is_other_group], labels = labels, is_comparison = is_comparison,
    control = choose_control(given$control, group$values, labels),
    identifiers = identifiers, has_id = !is.null(given$id),
    has_competing = !is.null(given$competing_value), life_table = given$life_table, sexes = sex_codes(given$match),
    is_local = identical(given$model, "local"), bandwidth = given$bandwidth, own_names = own_names(given, group)
  )
}
