# The analyses. Arguments that do not describe the data go to the command under their own names.

# nolint start: object_name_linter. na.action is R's name.
mst_compare <- function(formula, data = NULL, covariates = NULL, incidence = NULL, latency = NULL, at = NULL,
                        groups = NULL, permutations = NULL, variance = NULL, bootstrap = NULL, inner_bootstrap = NULL,
                        bootstrap_scheme = NULL, level = NULL, alternative = NULL, null = NULL, two_sided = NULL,
                        landmark = NULL, rmst = NULL, utility = NULL, small_sample = FALSE,
                        seed = sample.int(.Machine$integer.max, 1), threads = NULL, id = NULL, missing = NULL,
                        model = NULL, link = NULL, firth = FALSE, background_hazard = NULL, horizon = NULL,
                        sensitivity = FALSE, late_time = NULL, subset = NULL, weights = NULL,
                        na.action = getOption("na.action"), propensity = NULL, standardize = standardise,
                        standardise = FALSE, strata = NULL, control = NULL, by = NULL, competing_value = NULL,
                        target = NULL, cluster = NULL, count = NULL, life_table = NULL, match = NULL, smr = NULL,
                        life_years = NULL, discount = NULL, time_unit = NULL, bandwidth = NULL, reference = NULL) {
  run_analysis("compare", arguments_of(environment()), match.call(), parent.frame())
}

mst_fit <- function(formula, data = NULL, incidence = NULL, latency = NULL, at = NULL, variance = NULL,
                    bootstrap = NULL, bootstrap_scheme = NULL, level = NULL, landmark = NULL,
                    seed = sample.int(.Machine$integer.max, 1), threads = NULL, id = NULL, missing = NULL,
                    model = NULL, link = NULL, firth = FALSE, background_hazard = NULL, horizon = NULL,
                    subset = NULL, weights = NULL, na.action = getOption("na.action"), by = NULL,
                    cluster = NULL, count = NULL, life_table = NULL, match = NULL, smr = NULL,
                    life_years = NULL, discount = NULL, time_unit = NULL, bandwidth = NULL, reference = NULL) {
  run_analysis("fit", arguments_of(environment()), match.call(), parent.frame())
}

mst_models <- function(formula, data = NULL, covariates = NULL, incidence = NULL, latency = NULL, at = NULL,
                       link = NULL, firth = FALSE, background_hazard = NULL, variance = NULL, bootstrap = NULL,
                       level = NULL, seed = sample.int(.Machine$integer.max, 1), threads = NULL, id = NULL,
                       missing = NULL, horizon = NULL, bootstrap_scheme = NULL, subset = NULL, weights = NULL,
                       na.action = getOption("na.action"), by = NULL,
                       cluster = NULL, count = NULL, life_table = NULL, match = NULL, smr = NULL,
                       life_years = NULL, discount = NULL, time_unit = NULL, reference = NULL) {
  run_analysis("models", arguments_of(environment()), match.call(), parent.frame())
}
# nolint end

# A function's arguments, with `subset`, `weights` and `count` left as expressions.
arguments_of <- function(frame) {
  unevaluated <- intersect(c("subset", "weights", "count"), names(frame))
  expression_of <- function(name) do.call(substitute, list(as.name(name), frame))
  c(mget(setdiff(names(frame), unevaluated), frame), sapply(unevaluated, expression_of, simplify = FALSE))
}

data_arguments <- c(
  "formula", "data", "covariates", "incidence", "latency", "at", "groups", "id", "missing", "background_hazard",
  "subset", "weights", "na.action", "propensity", "strata", "control", "by", "competing_value", "cluster", "count",
  "life_table", "match", "bandwidth", "reference"
)

check_shapes <- function(options) {
  flags <- options[names(options) %in% c("small_sample", "firth", "sensitivity", "standardize", "resume", "se.fit")]
  wrong <- names(Filter(function(flag) !(is.null(flag) || isTRUE(flag) || isFALSE(flag)), flags))
  if (length(wrong) > 0) refuse(ticked(wrong), " must be TRUE or FALSE.")
  pairs <- Filter(is.numeric, options[names(options) %in% c("utility", "sizes", "shard")])
  if (any(lengths(pairs) != 2)) refuse(ticked(names(pairs)[lengths(pairs) != 2]), " must be two numbers.")
}

options_of <- function(given) {
  options <- given[!names(given) %in% c(data_arguments, "standardise")]
  check_shapes(options)
  if (identical(options$alternative, "two.sided")) options$alternative <- "two-sided"
  options
}

run_analysis <- function(command, given, call, caller) {
  given <- as_they_are_now(given, caller)
  subjects <- read_subjects(command, given, caller)
  kept <- row_variables(given, subjects$source, caller)
  analyse_rows <- function(rows) {
    design <- build_design(subjects, given$na.action, rows)
    result <- analyse(command, design, complete_profiles(design, given[["at"]]), options_of(given))
    result[c("call", "given", "kept")] <- list(call, given, kept)
    result
  }
  if (!is.null(given$by)) {
    return(analyse_subgroups(subjects, given$by, analyse_rows, call))
  }
  result <- analyse_rows(subjects$selected)
  signal_warnings(result$warnings)
  result
}

result_classes <- list(
  compare = c("mst_comparison", "mst_result"),
  fit = c("mst_model", "mst_result"),
  models = "mst_survey"
)

analyse <- function(command, design, profiles, options) {
  input <- as_input(design, profiles)
  json <- run_on_table(command, input, c(options, curves = TRUE, words = TRUE))
  fields <- list(
    warnings = as_warnings(json, input, design),
    level = json$settings$level, horizon = json$settings[["horizon"]], profiles = profiles,
    command = command, design = design, options = options, json = attr(json, "text"), meanings = input$meanings,
    na.action = design$na_action, weights = design$outcome$weights
  )
  structure(c(as_tables(json, input$meanings), fields), class = result_classes[[command]])
}

# The same analysis with the same seed, at another level.
at_level <- function(x, level) {
  need_data(x)
  analyse(x$command, x$design, x$profiles, replace(x$options, "level", level))
}
