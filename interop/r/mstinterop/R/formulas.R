# Takes formulas apart, and refuses the terms that have no meaning in this model.

covariate_arguments <- c("covariates", "incidence", "latency", "propensity")

is_one_sided <- function(formula) inherits(formula, "formula") && length(formula) == 2

variables_in <- function(terms) as.list(attr(terms, "variables"))[-1]

special_advice <- c(
  offset = "The model has no offsets.",
  strata = "The model has one baseline. Use factor() to adjust, `by` for separate analyses or `strata` to permute.",
  cluster = "Name the clusters in `cluster`.",
  tt = "The model has no effects that change over time.",
  stats::setNames(
    rep("The model has no penalised terms. splines::ns() and poly() give curves.", 4),
    c("pspline", "ridge", "s", "te")
  ),
  stats::setNames(
    rep("The model has no random effects.", 4),
    c("frailty", "frailty.gamma", "frailty.gaussian", "frailty.t")
  )
)

refuse_specials <- function(expression, allowed = character()) {
  if (is.call(expression)) {
    head <- head_of(expression)
    if (head == "|" && is.numeric(expression[[2]])) head <- "frailty"
    if (head %in% setdiff(names(special_advice), allowed)) {
      refuse("`", deparse1(expression), "` cannot be fitted. ", special_advice[[head]])
    }
    for (argument in Filter(is.call, as.list(expression)[-1])) refuse_specials(argument)
  }
}

# Each term of a formula as an expression. Text would lose digits, and the brackets of (age > 50).
term_expressions <- function(terms) {
  variables <- variables_in(terms)
  factors <- attr(terms, "factors")
  interaction_of <- function(j) Reduce(function(a, b) call(":", a, b), variables[factors[, j] > 0])
  lapply(seq_along(attr(terms, "term.labels")), interaction_of)
}

terms_of <- function(expressions, env, response = NULL) {
  right <- Reduce(function(a, b) call("+", a, b), expressions, 1)
  formula <- if (is.null(response)) call("~", right) else call("~", response, right)
  stats::terms(structure(formula, class = "formula", .Environment = env))
}

# The terms of a one-sided formula, with a dot standing for `others`.
read_covariates <- function(formula, argument, others) {
  if (!is_one_sided(formula)) refuse("`", argument, "` must be a one-sided formula, such as ~ age + sex.")
  terms <- or_refuse(stats::terms(formula, data = others), paste0("In `", argument, "`"))
  for (variable in variables_in(terms)) refuse_specials(variable)
  if (attr(terms, "intercept") == 0) {
    warn("option_ignored", "The model keeps its intercept, so the `- 1` or `0` in `", argument, "` has no effect.")
  }
  terms_of(term_expressions(terms), environment(formula))
}

# The expression for the group, or NULL for ~ 1 where that is allowed.
group_expression <- function(formula, is_needed) {
  terms <- stats::terms(formula[-2])
  for (variable in variables_in(terms)) refuse_specials(variable, allowed = "strata")
  variables <- variables_in(terms_of(term_expressions(terms), emptyenv()))
  if (length(variables) > 1 || (is_needed && length(variables) == 0)) {
    refuse("The right side must be the group alone. Adjust with `covariates = ~ age`, or stratify with `strata = ~ s`.")
  }
  if (length(variables) == 1) variables[[1]]
}

read_formula <- function(formula, caller) {
  if (is.character(formula)) formula <- or_refuse(stats::as.formula(formula, caller), "In `formula`")
  if (!inherits(formula, "formula") || length(formula) != 3) {
    refuse("`formula` must have two sides, as in Surv(time, status) ~ group.")
  }
  formula
}

without_dot <- function(formula, data, excluded) {
  if (!"." %in% all.vars(formula[[3]])) {
    return(formula)
  }
  stats::formula(or_refuse(stats::terms(formula, data = data[setdiff(names(data), excluded)]), "In `formula`"))
}
