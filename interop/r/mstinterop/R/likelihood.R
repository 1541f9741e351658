# Likelihoods, and when they may be compared.

logLik.mst_result <- function(object, ...) {
  need_model(object)
  if (object$models$model[1] == "local") refuse("Local estimates have no likelihood.")
  structure(
    sum(object$models$log_likelihood),
    df = nrow(object$coefficients), nobs = sum(object$groups$n), class = "logLik"
  )
}

deviance.mst_result <- function(object, ...) -2 * as.numeric(logLik(object))

# A parametric likelihood holds densities, which change with the unit of time, and Cox's holds jumps, which do not.
check_same_scale <- function(fits) {
  fits <- Filter(function(fit) inherits(fit, "mst_result") && nrow(fit$models) > 0, fits)
  kinds <- unique(vapply(fits, function(fit) if (is_parametric(fit)) "parametric" else fit$models$model[1], ""))
  if (length(kinds) > 1) {
    refuse(
      "The likelihoods of ", paste(kinds, collapse = " and "), " models are not on one scale, so neither a test nor ",
      "an AIC can compare them. Compare their curves with Kaplan-Meier's, or parametric families by `mst_models()`."
    )
  }
  question_of <- function(fit) list(fit$horizon, has_population_hazard(fit), fit$options$smr)
  if (length(unique(lapply(fits, question_of))) > 1) {
    refuse("Likelihoods can be compared only with the same horizon and the same population hazard.")
  }
}

AIC.mst_result <- function(object, ..., k = 2) { # nolint: object_name_linter.
  check_same_scale(list(object, ...))
  NextMethod()
}

BIC.mst_result <- function(object, ...) { # nolint: object_name_linter.
  check_same_scale(list(object, ...))
  NextMethod()
}
