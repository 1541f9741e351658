# One model frame for the covariates of all formulas.

# Formulas that were made in different places may see different functions.
collect_functions <- function(expression, env, found) {
  for (name in setdiff(all.names(expression), names(found))) {
    own <- get0(name, env, mode = "function")
    if (!is.null(own) && !identical(own, get0(name, found, mode = "function"))) found[[name]] <- own
  }
}

# The variables with a value for each row, and an environment that keeps the others as they are now.
gather_variables <- function(terms, source) {
  found <- new.env(parent = environment(terms[[1]]))
  expressions <- list()
  for (part in terms) {
    env <- environment(part)
    for (variable in variables_in(part)) {
      expressions[[deparse1(variable)]] <- collect(variable, env, source, found)
      collect_functions(variable, env, found)
    }
  }
  used <- intersect(c(names(source$data), unlist(lapply(expressions, all.vars))), names(found))
  rows <- Filter(function(value) is_column(value, source), mget(used, found))
  rm(list = names(rows), envir = found)
  list(expressions = expressions, rows = new_frame(rows, source$count), env = found)
}

# A missing value spoils its row, unless the expression gives it a meaning, as is.na(x) does.
spoiled_rows <- function(expression, rows, env) {
  gaps <- has_any_gap(rows[intersect(all.vars(expression), names(rows))])
  value <- if (any(gaps)) attempt(eval(expression, rows, env))
  if (NROW(value) == nrow(rows)) gaps & has_gap(value) else gaps
}

# The frame has a row for each of `places`. Those are complete, so that poly() and median() work beside missing values.
read_all_covariates <- function(formulas, roles, source, is_eligible) {
  others <- if (length(formulas) > 0) source$data[setdiff(names(source$data), roles)]
  given <- Map(read_covariates, formulas, names(formulas), list(others))
  expressions <- lapply(given, term_expressions)
  if (sum(lengths(expressions)) == 0) {
    return(NULL)
  }
  variables <- gather_variables(given, source)
  joined <- function(arguments) terms_of(unlist(expressions[arguments], use.names = FALSE), variables$env)
  with_expressions <- function(terms) {
    names <- vapply(variables_in(terms), deparse1, "")
    structure(terms, predvars = as.call(c(quote(list), unname(variables$expressions[names]))))
  }

  is_spoiled <- Reduce(`|`, lapply(variables$expressions, spoiled_rows, variables$rows, variables$env))
  places <- which(is_eligible & !is_spoiled)
  if (length(places) == 0) refuse("Every row has a missing value.")
  rows <- variables$rows[places, , drop = FALSE]
  everything <- with_expressions(joined(names(given)))
  frame <- or_refuse(stats::model.frame(everything, rows, na.action = stats::na.pass), "In the covariates")
  penalised <- names(Filter(function(column) inherits(column, "coxph.penalty"), frame))
  if (length(penalised) > 0) refuse(ticked(penalised), " cannot be fitted. ", special_advice[["ridge"]])

  shared <- c("formula", "covariates")
  parts <- list(incidence = c(shared, "incidence"), latency = c(shared, "latency"), propensity = "propensity")
  model <- with_expressions(joined(c(shared, "incidence", "latency")))
  list(
    rows = variables$rows, frame = frame, places = places, parts = lapply(parts, joined),
    formulas = lapply(given, stats::formula), terms = for_new_rows(model, frame, rows)
  )
}
