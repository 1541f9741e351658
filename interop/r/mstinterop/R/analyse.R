mst_compare <- function(formula, data, covariates = NULL, incidence = NULL, latency = NULL, at = NULL, groups = NULL,
                        permutations = NULL, variance = NULL, bootstrap = NULL, inner_bootstrap = NULL,
                        bootstrap_scheme = NULL, level = NULL, alternative = NULL, null = NULL, two_sided = NULL,
                        landmark = NULL, rmst = NULL, utility = NULL, small_sample = FALSE,
                        seed = sample.int(.Machine$integer.max, 1), threads = NULL, id = NULL, missing = NULL) {
  design <- build_design(formula, data, covariates, incidence, latency, TRUE, groups, id, missing)
  analyse(design, at, list(
    permutations = permutations, variance = variance, bootstrap = bootstrap, inner_bootstrap = inner_bootstrap,
    bootstrap_scheme = bootstrap_scheme, level = level, null = null, two_sided = two_sided,
    alternative = sub(".", "-", alternative, fixed = TRUE),
    landmark = landmark, rmst = rmst, utility = utility, small_sample = small_sample, seed = seed, threads = threads
  ))
}

mst_fit <- function(formula, data, incidence = NULL, latency = NULL, at = NULL, variance = NULL, bootstrap = NULL,
                    bootstrap_scheme = NULL, level = NULL, landmark = NULL,
                    seed = sample.int(.Machine$integer.max, 1), threads = NULL, id = NULL, missing = NULL) {
  formula <- stats::formula(stats::terms(formula, data = data))
  design <- build_design(stats::update(formula, . ~ 1), data, formula[-2], incidence, latency, FALSE, NULL, id, missing)
  analyse(design, at, list(
    variance = variance, bootstrap = bootstrap, bootstrap_scheme = bootstrap_scheme, level = level,
    landmark = landmark, seed = seed, threads = threads
  ))
}

analyse <- function(design, at, options) {
  grouped <- !is.null(design$labels)
  encoded <- encode_both(design, design$data)
  terms <- colnames(encoded$columns)
  term_codes <- placeholders("term", length(terms))
  group_codes <- placeholders("group", length(design$labels))
  profiles <- complete_profiles(design, at)
  identifiers <- code_identifiers(design$identifiers)
  columns <- c(
    design$outcome[c("time", "status")],
    if (grouped) list(group = group_codes[match(design$outcome$group, design$labels)]),
    stats::setNames(as.data.frame(encoded$columns), term_codes),
    identifiers$columns
  )
  model <- list(
    id = if (isTRUE(design$has_id)) "id",
    groups = if (grouped) paste(group_codes, collapse = ","),
    incidence = term_codes[match(encoded$names[[1]], terms)],
    latency = term_codes[match(encoded$names[[2]], terms)],
    at = if (length(terms) > 0) {
      rows <- encode_both(design, profiles)$columns
      apply(rows, 1, function(row) paste0(term_codes, "=", digits(row), collapse = ","))
    }
  )
  meanings <- stats::setNames(c(design$labels, terms, character()), c(group_codes, term_codes))
  json <- run_mst(if (grouped) "compare" else "fit", columns, c(model, options), c(meanings, identifiers$meanings))
  for (warning in json$warnings) warn(warning$code, warning$message)
  structure(
    c(as_tables(json), list(profiles = profiles, level = json$settings$level, design = design, options = options)),
    class = c(if (grouped) "mst_comparison" else "mst_model", "mst_result")
  )
}
