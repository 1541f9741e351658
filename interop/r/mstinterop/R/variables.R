# Finds the user's variables as glm does: in `data`, and then in the formula's environment.

new_source <- function(formula, data, missing) {
  if (is.null(data)) {
    count <- NROW(or_refuse(suppressWarnings(eval(formula[[2]], environment(formula))), "In `formula`"))
    return(list(data = NULL, count = count, names = NULL, missing = missing))
  }
  if (!identical(class(data), "data.frame")) data <- or_refuse(as.data.frame(data), "`data` must be a data frame")
  unknown <- setdiff(names(missing), names(data))
  if (length(unknown) > 0) refuse("`missing` names ", ticked(unknown), ", not in `data`.")
  list(data = data, count = nrow(data), names = own_row_names(data), missing = missing)
}

with_references <- function(source, reference) {
  if (length(reference) > 0 && !all((names(reference) %||% "") %in% names(source$data))) {
    refuse("`reference` must give a level for some columns of `data`, as in c(stage = \"II\").")
  }
  for (name in names(reference)) {
    values <- as_categories(without_codes(source$data[[name]], name, source$missing))
    first <- levels_named(reference[[name]], values)
    if (anyNA(first)) refuse("The `reference` of `", name, "` must be one of ", toString(levels(values), 200), ".")
    source$data[[name]] <- factor(values, union(first, levels(values)), ordered = FALSE)
  }
  source
}

own_row_names <- function(data) if (.row_names_info(data) > 0) attr(data, "row.names")

is_labelled <- function(values) inherits(values, c("haven_labelled", "labelled"))

without_labels <- function(values) if (is_labelled(values) && !is.factor(values)) as.vector(unclass(values)) else values

# A vector of codes holds for every variable, and a named list for those that it names. SPSS declares its own.
without_codes <- function(values, name, missing) {
  codes <- c(unlist(if (is.null(names(missing))) missing else as.list(missing)[[name]]), attr(values, "na_values"))
  range <- attr(values, "na_range")
  if (inherits(values, "haven_labelled") && !requireNamespace("haven", quietly = TRUE)) {
    refuse("`", name, "` has value labels, which need the package haven.")
  }
  if (length(c(codes, range)) == 0 || !is.null(dim(values))) {
    return(values)
  }
  plain <- without_labels(values)
  is_coded <- plain %in% codes
  if (!is.null(range)) is_coded <- is_coded | (plain >= range[1] & plain <= range[2])
  values[which(is_coded)] <- NA
  values
}

# Value labels become the levels, in the order of their codes. Two codes with one label stay apart.
as_categories <- function(values) {
  labels <- attr(values, "labels", exact = TRUE)
  categories <- as.factor(without_labels(values))
  if (!is.null(names(labels)) && !is.factor(values)) {
    codes <- levels(categories)
    named <- names(labels)[match(codes, as.character(labels))]
    named <- ifelse(is.na(named), codes, named)
    levels(categories) <- ifelse(named %in% named[duplicated(named)], paste0(named, " (", codes, ")"), named)
    attr(categories, "codes") <- codes
  }
  categories
}

# The name of the function that an expression calls, without its package.
head_of <- function(expression) {
  head <- if (is.call(expression)) expression[[1]]
  if (is.call(head) && head_of(head) %in% c("::", ":::")) head <- head[[3]]
  if (is.name(head)) as.character(head) else ""
}

# As d$age is, but not doses[arm].
is_from_other_table <- function(expression, env, source) {
  head <- head_of(expression)
  if (!head %in% c("$", "[[", "[")) {
    return(FALSE)
  }
  searched <- if (head == "$") expression[[2]] else expression
  !any(all.vars(searched) %in% names(source$data)) && is.list(attempt(eval(expression[[2]], env)))
}

collect_one <- function(expression, env, source, found) {
  name <- if (is.name(expression)) as.character(expression) else deparse1(expression)
  if (sum(names(source$data) == name) > 1) refuse("`data` has several columns named `", name, "`.")
  value <- if (name %in% names(source$data)) source$data[[name]] else attempt(eval(expression, env))
  if (is.null(value) || is.function(value)) {
    return(expression)
  }
  if (is_column(value, source)) value <- without_codes(value, name, source$missing)
  if (!is.null(found[[name]]) && !identical(found[[name]], value)) {
    refuse("`", name, "` means different things in two formulas. Make it a column of `data`.")
  }
  found[[name]] <- value
  as.name(name)
}

is_column <- function(value, source) NROW(value) == source$count && !is.data.frame(value)

# Collects an expression's variables in `found`, and gives the expression that reads them from there.
collect <- function(expression, env, source, found) {
  if (is.name(expression) || is_from_other_table(expression, env, source)) {
    return(collect_one(expression, env, source, found))
  }
  if (is.call(expression) && !head_of(expression) %in% c("::", ":::")) {
    places <- if (head_of(expression) == "$") 2 else seq_along(expression)[-1]
    for (i in places[nzchar(as.character(expression)[places])]) {
      expression[i] <- list(collect(expression[[i]], env, source, found))
    }
    if (is.call(expression[[1]])) expression[[1]] <- collect(expression[[1]], env, source, found)
  }
  expression
}

evaluate <- function(expression, env, source, argument) {
  found <- new.env(parent = env)
  value <- or_refuse(eval(collect(expression, env, source, found), found), paste0("In `", argument, "`"))
  if (is.function(value)) refuse("In `", argument, "`: there is no variable `", deparse1(expression), "`.")
  value
}

# A value for each row.
evaluate_column <- function(expression, env, source, argument) {
  value <- evaluate(expression, env, source, argument)
  if (NROW(value) != source$count) {
    refuse("In `", argument, "`: there are ", count_of(NROW(value), "value"), " for ", source$count, " rows.")
  }
  value
}

# The variables that an argument names, as a text or in a one-sided formula.
named_columns <- function(given, env, source, argument) {
  if (is_one_sided(given)) {
    env <- environment(given)
    expressions <- variables_in(stats::terms(given))
  } else {
    is_known <- function(name) name %in% names(source$data) || (is.null(source$data) && exists(name, env))
    are_names <- is.character(given) && length(given) < source$count && all(vapply(given, is_known, NA))
    expressions <- if (are_names) lapply(given, as.name)
  }
  if (length(expressions) == 0) {
    refuse("`", argument, "` must be the name of a column of `data`, or a formula such as ~ site.")
  }
  columns <- lapply(expressions, evaluate_column, env, source, argument)
  stats::setNames(columns, vapply(expressions, deparse1, ""))
}

named_column <- function(given, env, source, argument) {
  columns <- named_columns(given, env, source, argument)
  if (length(columns) > 1) refuse("`", argument, "` must name one column.")
  columns[[1]]
}

# Unused columns with repeats, whose names the command may take for an identifier's.
possible_identifiers <- function(data, used) {
  names <- setdiff(names(data), used)
  names <- names[grepl("^[A-Za-z0-9_. ]+$", names) & grepl("id|subj|pat|pt|case|record|mrn", tolower(names))]
  columns <- Filter(function(column) is.atomic(column) && is.null(dim(column)), unclass(data)[names])
  lapply(columns, without_labels)
}
