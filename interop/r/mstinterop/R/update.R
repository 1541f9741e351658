# Runs an analysis again on the data that it had, whatever has become of their names since.

row_arguments <- c("subset", "weights", "count")

# What some names stand for now, but for columns of the data and base R's own.
current_values <- function(names, env, data) {
  values <- sapply(setdiff(names, c(names(data), "...")), function(name) attempt(get0(name, env)), simplify = FALSE)
  Filter(length, values[!vapply(names(values), function(name) identical(values[[name]], baseenv()[[name]]), NA)])
}

# Each formula keeps its own variables and functions, so that it means the same after a loop, or when it is reloaded.
as_they_are_now <- function(given, caller) {
  given$formula <- read_formula(given$formula, caller)
  for (name in names(Filter(function(value) inherits(value, "formula"), given))) {
    env <- environment(given[[name]]) %||% caller
    environment(given[[name]]) <- list2env(current_values(all.names(given[[name]]), env, given$data), parent = env)
  }
  given
}

row_variables <- function(given, source, caller) {
  values_of <- function(expression) {
    current_values(all.vars(expression), home_of(expression, given$formula, source, caller), source$data)
  }
  do.call(c, lapply(unname(given[intersect(row_arguments, names(given))]), values_of))
}

# In `covariates = ~ . + sex` the dot is what the argument was, as it is in the main formula.
changed_argument <- function(x, name, change, caller) {
  has_dot <- name %in% covariate_arguments && head_of(change) == "~" && "." %in% all.vars(change)
  if (has_dot) updated_formula(x$design$formulas[[name]] %||% ~1, eval(change, caller), x$given$data) else change
}

# A variable that is new to the formula is found where the change was written.
updated_formula <- function(old, change, data) {
  formula <- stats::update(old, change)
  added <- current_values(setdiff(all.names(formula), all.names(old)), environment(change) %||% globalenv(), data)
  structure(formula, .Environment = list2env(added, parent = environment(old)))
}

# Whether the changes need a column that the data have gained since the fit.
needs_new_columns <- function(x, changes, caller) {
  wanted <- unlist(lapply(changes, function(change) if (is.language(change)) all.vars(change) else change))
  lacking <- setdiff(Filter(is.character, as.list(wanted)), names(x$given$data))
  is.name(x$call$data) && any(lacking %in% names(get0(as.character(x$call$data), caller)))
}

check_changes <- function(object, changes) {
  unknown <- setdiff(names(changes) %||% character(length(changes)), names(object$given))
  if ("" %in% unknown) refuse("Name each argument that `update()` is to change.")
  if (length(unknown) > 0) refuse("There is no argument ", ticked(unknown), " here.")
}

run_changed <- function(object, changes, call, caller) {
  if (!"data" %in% names(changes) && needs_new_columns(object, changes, caller)) changes$data <- call$data
  if ("standardise" %in% names(changes)) changes$standardize <- changes$standardise
  is_value <- !names(changes) %in% row_arguments
  changes[is_value] <- lapply(changes[is_value], eval, caller)
  kept <- object$kept[setdiff(names(object$kept), unlist(lapply(changes[!is_value], all.vars)))]
  given <- object$given
  given[names(changes)] <- changes
  run_analysis(object$command, given, call, list2env(as.list(kept), parent = caller))
}

update.mst_result <- function(object, formula., ..., evaluate = TRUE) { # nolint: object_name_linter.
  need_data(object)
  caller <- parent.frame()
  changes <- as.list(match.call(expand.dots = FALSE)$...)
  check_changes(object, changes)
  for (name in names(changes)) changes[name] <- list(changed_argument(object, name, changes[[name]], caller))
  if (!missing(formula.)) changes$formula <- updated_formula(object$design$formula, formula., object$given$data)
  call <- object$call
  for (name in names(changes)) if (!is.null(changes[[name]]) || name %in% names(call)) call[[name]] <- changes[[name]]
  if (evaluate) run_changed(object, changes, call, caller) else call
}
