mst_compare <- function(formula, data, covariates = NULL, incidence = NULL, latency = NULL, at = NULL, groups = NULL,
                        permutations = NULL, variance = NULL, bootstrap = NULL, inner_bootstrap = NULL,
                        bootstrap_scheme = NULL, level = NULL, alternative = NULL, null = NULL, two_sided = NULL,
                        landmark = NULL, rmst = NULL, utility = NULL, small_sample = FALSE,
                        seed = sample.int(.Machine$integer.max, 1), threads = NULL, id = NULL, missing = NULL,
                        model = NULL, link = NULL, firth = FALSE, background_hazard = NULL, horizon = NULL,
                        sensitivity = FALSE, late_time = NULL) {
  design <- build_design(formula, data, covariates, incidence, latency, TRUE, groups, id, missing, background_hazard)
  analyse(design, at, list(
    permutations = permutations, variance = variance, bootstrap = bootstrap, inner_bootstrap = inner_bootstrap,
    bootstrap_scheme = bootstrap_scheme, level = level, null = null, two_sided = two_sided,
    alternative = sub(".", "-", alternative, fixed = TRUE),
    landmark = landmark, rmst = rmst, utility = utility, small_sample = small_sample, seed = seed, threads = threads,
    model = model, link = link, firth = firth, horizon = horizon, sensitivity = sensitivity, late_time = late_time
  ))
}

mst_fit <- function(formula, data, incidence = NULL, latency = NULL, at = NULL, variance = NULL, bootstrap = NULL,
                    bootstrap_scheme = NULL, level = NULL, landmark = NULL,
                    seed = sample.int(.Machine$integer.max, 1), threads = NULL, id = NULL, missing = NULL,
                    model = NULL, link = NULL, firth = FALSE, background_hazard = NULL, horizon = NULL) {
  formula <- stats::formula(stats::terms(formula, data = data))
  design <- build_design(
    stats::update(formula, . ~ 1), data, formula[-2], incidence, latency, FALSE, NULL, id, missing, background_hazard
  )
  analyse(design, at, list(
    variance = variance, bootstrap = bootstrap, bootstrap_scheme = bootstrap_scheme, level = level,
    landmark = landmark, seed = seed, threads = threads,
    model = model, link = link, firth = firth, horizon = horizon
  ))
}

mst_models <- function(formula, data, covariates = NULL, incidence = NULL, latency = NULL, at = NULL, link = NULL,
                       firth = FALSE, background_hazard = NULL, variance = NULL, bootstrap = NULL, level = NULL,
                       seed = sample.int(.Machine$integer.max, 1), threads = NULL, id = NULL, missing = NULL,
                       horizon = NULL) {
  grouped <- length(attr(stats::terms(formula, data = data), "term.labels")) > 0
  design <- build_design(formula, data, covariates, incidence, latency, grouped, TRUE, id, missing, background_hazard)
  options <- list(
    link = link, firth = firth, variance = variance, bootstrap = bootstrap, level = level, seed = seed,
    threads = threads, horizon = horizon
  )
  analyse(design, at, options, "models")
}

analyse <- function(design, at, options, command = if (is.null(design$labels)) "fit" else "compare") {
  grouped <- !is.null(design$labels)
  encoded <- encode_both(design, design$data)
  terms <- colnames(encoded$columns)
  term_codes <- placeholders("term", length(terms))
  group_codes <- placeholders("group", length(design$labels))
  profiles <- complete_profiles(design, at)
  identifiers <- code_identifiers(design$identifiers)
  columns <- c(
    design$outcome[names(design$outcome) != "group"],
    if (grouped) list(group = group_codes[match(design$outcome$group, design$labels)]),
    stats::setNames(as.data.frame(encoded$columns), term_codes),
    identifiers$columns
  )
  model <- list(
    id = if (isTRUE(design$has_id)) "id",
    background_hazard = if (!is.null(design$outcome$background)) "background",
    groups = if (command == "compare") paste(group_codes, collapse = ","),
    incidence = term_codes[match(encoded$names[[1]], terms)],
    latency = term_codes[match(encoded$names[[2]], terms)],
    at = if (length(terms) > 0) {
      rows <- encode_both(design, profiles)$columns
      apply(rows, 1, function(row) paste0(term_codes, "=", digits(row), collapse = ","))
    }
  )
  meanings <- stats::setNames(c(design$labels, terms, character()), c(group_codes, term_codes))
  json <- run_mst(command, columns, c(model, options), c(meanings, identifiers$meanings))
  for (warning in json$warnings) warn(warning$code, warning$message)
  settings <- list(level = json$settings$level, horizon = json$settings$horizon)
  structure(
    c(as_tables(json), settings, list(profiles = profiles, design = design, options = options)),
    class = switch(command,
      compare = c("mst_comparison", "mst_result"),
      fit = c("mst_model", "mst_result"),
      "mst_survey"
    )
  )
}
