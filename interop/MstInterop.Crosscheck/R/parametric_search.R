# The search for the maximum of a parametric likelihood.

# Five-point differences, by Richardson's rule.
fine_jacobian <- function(f, theta) (4 * jacobian(f, theta, 1e-3) - jacobian(f, theta, 2e-3)) / 3

# The largest size of each parameter.
limits_of <- function(model, theta) c(rep(Inf, length(theta) - length(model$law$limits)), model$law$limits)

objective_of <- function(model) function(theta) parametric_objective(model, theta)

climb <- function(start, objective, limits) {
  loss <- function(theta) if (is.finite(value <- objective(theta))) -value else 1e100
  found <- stats::nlminb(start, loss, lower = -limits, upper = limits, control = list(iter.max = 500, eval.max = 1000))
  list(theta = found$par, height = -found$objective)
}

best_climb <- function(objective, starts, limits = Inf) {
  climbs <- lapply(starts, climb, objective, limits)
  climbs[[which.max(vapply(climbs, `[[`, 0, "height"))]]
}

# The best of several climbs, from starts that owe nothing to the estimate being checked.
own_search <- function(model) {
  later <- if (model$is_rate) -1 else 1
  starts <- join(lapply(model$law$starts, function(shapes) {
    lapply(0:1, function(step) {
      c(1.5 * step * (seq_len(ncol(model$x)) == 1), later * step, numeric(ncol(model$z) - 1), shapes)
    })
  }))
  best_climb(objective_of(model), starts, limits_of(model, starts[[1]]))
}

# Where R's fit goes on from, and how far its best climb gets above our estimate. It goes on from ours only where that
# leads higher than all of R's own starts.
challenge <- function(model, ours) {
  own <- own_search(model)
  from_ours <- climb(ours, objective_of(model), limits_of(model, ours))
  needs_ours <- from_ours$height > own$height + 1e-4
  list(
    near = if (needs_ours) from_ours$theta else own$theta, needs_ours = needs_ours,
    gain = max(c(own$height, from_ours$height) - parametric_objective(model, ours), 0)
  )
}

# nlminb stops some 1e-5 short, so Newton's method goes on. NULL unless it ends at a proper maximum.
polish <- function(objective, theta, limits = Inf) {
  score <- function(theta) fine_jacobian(objective, theta)
  rough <- -jacobian(score, theta, 1e-4)
  if (min(eigen(rough + t(rough), only.values = TRUE)$values) < 1e-3) {
    return(NULL)
  }
  for (iteration in 1:20) {
    step <- solve(rough, score(theta))
    theta <- theta + step
    if (max(abs(step)) < 1e-9 && all(abs(theta) < limits)) {
      return(list(theta = theta, information = function() -fine_jacobian(score, theta)))
    }
  }
  NULL
}
