# A model's bootstrap. A resample comes as the number of times that each of the group's sorted rows is drawn.

refit <- function(rows, counts, input, ours = NULL) {
  fit_model(rows[rep(seq_along(counts), counts), ], input, cycles = 100, ours)$values
}

# Each pair of values has its covariance over the resamples that give both.
bootstrap_covariance <- function(resampled) stats::cov(resampled, use = "pairwise.complete.obs")

# The covariance from R's own refits, or NULL unless all converge.
refitted_covariance <- function(rows, resamples, input) {
  resampled <- matrix(NA_real_, length(resamples), value_count(input))
  for (b in seq_along(resamples)) {
    values <- refit(rows, resamples[[b]], input)
    if (is.null(values)) {
      return(NULL)
    }
    resampled[b, ] <- values
  }
  bootstrap_covariance(resampled)
}

# The values that .NET found in all resamples. A quantity without an estimate has none.
handed_resamples <- function(bootstrap) {
  resampled <- do.call(cbind, unname(bootstrap$resampled))
  resampled[, bootstrap$has_estimate == 0] <- NA
  resampled
}

bootstrap_values <- function(rows, bootstrap, label, input) {
  refits <- lapply(seq_along(bootstrap$refit), function(j) {
    refit(rows, bootstrap$counts[[bootstrap$refit[j]]], input, bootstrap$coefficients[[j]])
  })
  converged <- !vapply(refits, is.null, TRUE)
  by_value <- lapply(seq_len(value_count(input)), function(j) vapply(refits[converged], `[`, 0, j))
  predictions <- bootstrap$resampled[bootstrap$has_estimate == 1 & seq_len(value_count(input)) > length(input$terms)]
  lacks <- lapply(bootstrap$resampled, is.na)
  tallies <- list(
    resamples = if (length(lacks) > 0) length(lacks[[1]]),
    # A resample without any value may have failed, or be at a boundary.
    at_boundary = if (length(lacks) > 0 && !any(Reduce(`&`, lacks))) sum(Reduce(`|`, lacks[seq_along(input$terms)])),
    converged = converged,
    subjects = vapply(bootstrap$counts, sum, 0),
    events = vapply(bootstrap$counts, function(counts) sum(counts * rows$status), 0),
    dropped = if (length(bootstrap$resampled) > 0) sum(Reduce(`|`, lapply(predictions, is.na), FALSE))
  )
  c(
    stats::setNames(by_value, paste0(value_names(label, input), ".bootstrap")),
    fields_of(paste0("bootstrap[", label, "]"), tallies)
  )
}
