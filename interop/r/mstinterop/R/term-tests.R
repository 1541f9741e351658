# Likelihood ratio tests of one fit's terms. A term leaves the incidence and the latency together.

variables_of_term <- function(term) {
  sort(if (head_of(term) == ":") unlist(lapply(as.list(term)[-1], variables_of_term)) else deparse1(term))
}

# For each term, with the simpler ones first: its variables, and its columns of the design.
model_terms <- function(x) {
  sources <- x$design$sources[seq_along(x$design$encoder$kept)]
  variables <- lapply(sources, variables_of_term)
  first <- match(variables, variables)
  places <- unique(first[order(lengths(variables))])
  terms <- lapply(places, function(place) list(variables = variables[[place]], columns = which(first == place)))
  stats::setNames(terms, vapply(sources[places], deparse1, ""))
}

# The log-likelihood, and the number of coefficients.
without_terms <- function(x, terms) {
  design <- x$design

  # A row that the fit left out stays out, even if only these terms lack a value there.
  design[c("incomplete", "incomplete_rows")] <- list(take_rows(design$incomplete, integer()), integer())
  design$parts <- lapply(design$parts, setdiff, unlist(lapply(terms, `[[`, "columns")))
  kept <- x$options[intersect(c("link", "horizon", "landmark", "smr", "time_unit", "threads"), names(x$options))]
  json <- run_on_table(x$command, as_input(design), c(kept, model = x$models$model[1], variance = "information"))
  c(sum(vapply(json$models, `[[`, 0, "log_likelihood")), length(json$coefficients))
}

own_likelihood <- function(x) c(as.numeric(logLik(x)), nrow(x$coefficients))

terms_in_turn <- function(x) {
  terms <- model_terms(x)
  fits <- vapply(seq_along(terms), function(i) without_terms(x, terms[i:length(terms)]), c(0, 0))
  fits <- cbind(fits, own_likelihood(x))
  table <- ratio_tests(fits[1, ], diff(fits[1, ]), diff(fits[2, ]))
  row.names(table) <- c("NULL", names(terms))
  heading <- c("Likelihood ratio tests of the terms, added in turn", describe_model(x))
  structure(table, heading = heading, class = c("anova", "data.frame"))
}

# By default, a term that is part of an interaction stays.
terms_in_scope <- function(terms, scope) {
  variables <- lapply(terms, `[[`, "variables")
  if (is.null(scope)) {
    is_within <- function(own, other) length(other) > length(own) && all(own %in% other)
    return(terms[!vapply(variables, function(own) any(vapply(variables, is_within, NA, own = own)), NA)])
  }
  if (is.character(scope)) scope <- stats::reformulate(scope)
  whole <- stats::reformulate(names(terms) %||% "1")
  wanted <- term_expressions(stats::terms(stats::update(whole, scope)))
  places <- match(lapply(wanted, variables_of_term), variables)
  if (anyNA(places)) refuse("`scope` must name some of the model's terms: ", ticked(names(terms)), ".")
  terms[places]
}

drop1.mst_result <- function(object, scope = NULL, test = c("Chisq", "LRT", "none"), k = 2, ...) {
  refuse_unused(...)
  check_comparable(list(object))
  terms <- terms_in_scope(model_terms(object), scope)
  fits <- cbind(own_likelihood(object), vapply(terms, function(term) without_terms(object, list(term)), c(0, 0)))
  tests <- ratio_tests(fits[1, ], fits[1, -1] - fits[1, 1], fits[2, -1] - fits[2, 1])
  table <- data.frame(Df = tests$Df, AIC = k * fits[2, ] - 2 * fits[1, ], row.names = c("<none>", names(terms)))
  if (match.arg(test) != "none") table[c("LRT", "Pr(>Chi)")] <- tests[c("Chisq", "Pr(>|Chi|)")]
  structure(table, heading = c("Single term deletions", describe_model(object)), class = c("anova", "data.frame"))
}
