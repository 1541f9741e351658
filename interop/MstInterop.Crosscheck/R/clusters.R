# Clusters. Rows have the column cluster, numbered from 1, only where there are any.

# With K clusters and so many means: the degrees of freedom, and the factor of a variance.
freedom_of <- function(rows, means = 1) if (is.null(rows$cluster)) Inf else length(unique(rows$cluster)) - means

factor_of <- function(rows, means = 1) 1 + means / freedom_of(rows, means)

# The columns of the subjects' influences, summed within each of the clusters up to a number.
by_cluster <- function(influence, rows, count = max(rows$cluster)) {
  if (is.null(rows$cluster)) {
    return(as.matrix(influence))
  }
  sums <- matrix(0, count, NCOL(influence))
  sums[sort(unique(rows$cluster)), ] <- rowsum(influence, rows$cluster)
  sums
}

robust_covariance <- function(influence, rows) factor_of(rows) * crossprod(by_cluster(influence, rows))

# How one group's values move with each cluster, or in each resample, for every quantity that it has.
moves_by_quantity <- function(estimates, input) {
  moves <- estimates$moves
  weights <- input$utility
  time <- if (is.null(input$landmark)) moves$mst else moves$residual
  list(
    cure_difference = moves$cure, mst_difference = time, mst_ratio = time, rmst_difference = moves$restricted,
    event_share_difference = moves$share, life_years_difference = moves$life,
    utility_difference = (weights[1] - weights[2] * estimates$mst[1]) * moves$cure +
      weights[2] * (1 - estimates$cure[1]) * moves$mst
  )
}

# Two groups' estimates as their contrast takes them: with its factor in place of their own, and their correlations.
paired <- function(pair, input, is_resampled = FALSE) {
  if (is.null(input$clusters)) {
    return(pair)
  }
  correlation <- function(a, b) {
    if (length(a) == 0 || length(b) == 0 || !any(is.finite(a + b))) {
      return(0)
    }
    moves <- cbind(a, b)[is.finite(a + b), , drop = FALSE]
    products <- if (is_resampled) stats::cov(moves) else crossprod(moves)
    value <- products[1, 2] / sqrt(prod(diag(products)))
    if (is.finite(value)) value else 0
  }
  correlations <- Map(correlation, moves_by_quantity(pair[[1]], input), moves_by_quantity(pair[[2]], input))
  lapply(pair, function(own) {
    scale <- input$factor / own$factor
    values <- intersect(c("cure", "mst", "residual", "restricted", "share", "life", "utility"), names(own))
    own[values] <- lapply(own[values], `*`, c(1, scale))
    own$covariance <- scale * own$covariance
    c(own, list(correlations = correlations))
  })
}

# Kaplan-Meier estimates with those moves, from the subjects' influences on each of some values.
with_moves <- function(estimates, rows, input, ...) {
  if (is.null(rows$cluster)) {
    return(estimates)
  }
  summed <- function(influence) drop(by_cluster(influence, rows, max(input$clusters)))
  c(estimates, list(factor = factor_of(rows), moves = lapply(Filter(length, list(...)), summed)))
}

# Hotelling's test of the groups' differences from the last one. Its statistic and p-value.
clustered_global <- function(groups, quantity) {
  everyone <- list(cluster = unlist(lapply(groups, `[[`, "cluster")))
  estimates <- lapply(groups, uncured_estimates)
  column <- match(quantity, c("cure", "mst", "share"))
  moves <- mapply(
    function(own, rows) by_cluster(own$influence[, column], rows, max(everyone$cluster)), estimates, groups
  )
  size <- length(groups) - 1
  contrasts <- cbind(diag(size), -1)
  gaps <- contrasts %*% vapply(estimates, function(own) own[[quantity]][1], 0)
  statistic <- sum(gaps * solve(factor_of(everyone, size + 1) * crossprod(moves %*% t(contrasts)), gaps))
  left <- freedom_of(everyone, 2 * size)
  c(statistic, stats::pf(statistic * left / (size * freedom_of(everyone, size + 1)), size, left, lower.tail = FALSE))
}
