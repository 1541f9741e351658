# The accelerated failure time model, with every sum over all pairs of subjects written out.

laplace <- function(x) 0.5 + sign(x) * (1 - exp(-abs(x))) / 2

# theta is c(gamma, beta, each subject's probability of being uncured). Each part takes one Newton step.
aft_step <- function(model, theta) {
  p <- ncol(model$x)
  q <- ncol(model$z)
  gamma <- theta[seq_len(p)]
  beta <- theta[p + seq_len(q)]
  uncured <- pmin(pmax(theta[-seq_len(p + q)], 0), 1)
  is_event <- model$status == 1
  eta <- drop(model$x %*% gamma)
  score <- colSums((uncured - model$link$uncured(eta)) * odds_slope(model$link, eta) * model$x)
  gamma <- gamma + shortened(solve(incidence_information(model, gamma), score + penalty_score(model, gamma)), 2)

  # A row for each event, and a column for each subject.
  residual <- (model$y - drop(model$z %*% beta)) / model$h
  gaps <- outer(-residual[is_event], residual, `+`)
  above <- laplace(gaps)
  if (q > 0) {
    own <- model$z[is_event, , drop = FALSE]
    sums <- colSums(own * drop(above %*% uncured)) - colSums(model$z * uncured * colSums(above))
    near <- t(t(0.5 - abs(above - 0.5)) * uncured) / model$h
    mixed <- t(own) %*% near %*% model$z
    slope <- crossprod(own, own * rowSums(near)) + crossprod(model$z, model$z * colSums(near)) - mixed - t(mixed)
    beta <- beta - shortened(solve(slope, sums), model$h * sqrt(sum(is_event)) / 2)
  }
  hazard <- colSums(above / (0.5 + drop(above %*% uncured)))
  eta <- drop(model$x %*% gamma)
  waiting <- model$link$uncured(eta) * laplace(max(residual[is_event]) - residual) * exp(-hazard)
  unname(c(gamma, beta, ifelse(is_event, 1, waiting / (model$link$cured(eta) + waiting))))
}

shortened <- function(step, reach) step * min(1, reach / max(abs(step)))

# Two steps are extrapolated (SQUAREM), unless the step from there is longer than the first.
aft_fixed_point <- function(model, theta, cycles) {
  for (cycle in seq_len(cycles)) {
    once <- aft_step(model, theta)
    move <- once - theta
    if (max(abs(move)) < 1e-11) {
      return(once)
    }
    if (max(abs(once[seq_len(ncol(model$x))])) > 30) break
    twice <- aft_step(model, once)
    bend <- twice - once - move
    stride <- if (max(abs(move)) < 0.02) min(max(sqrt(sum(move^2) / sum(bend^2)), 1), 50) else 1
    leap <- theta + 2 * stride * move + stride^2 * bend
    after <- if (stride > 1) attempt(aft_step(model, leap))
    theta <- if (length(after) > 0 && isTRUE(sum((after - leap)^2) < sum(move^2))) after else twice
  }
  NULL
}

# The product-limit estimate on the residuals, as times and their masses.
aft_law <- function(residual, status, uncured) {
  steps <- sort(unique(residual[status == 1]))
  hazard <- vapply(steps, function(r) sum(status[residual == r]) / sum(uncured[residual >= r]), 0)
  list(time = exp(steps), mass = -diff(c(1, cumprod(1 - utils::head(hazard, -1)), 0)))
}

fit_aft <- function(rows, design, input, cycles) {
  kept <- positive_times(rows) > 0
  if (sum(kept) * sum(rows$status) > 2e6) stop("too large")
  model <- list(
    y = log(positive_times(rows))[kept], status = rows$status[kept], link = design$link, firth = design$firth,
    x = design$x[kept, , drop = FALSE], z = design$z[kept, , drop = FALSE]
  )
  start <- stats::lm.fit(cbind(1, model$z)[model$status == 1, , drop = FALSE], model$y[model$status == 1])
  model$h <- sqrt(mean(start$residuals^2) / sum(model$status))
  theta <- aft_fixed_point(model, c(numeric(ncol(model$x)), start$coefficients[-1], model$status), cycles)
  if (is.null(theta) || model$h < 1e-9) {
    return(NULL)
  }
  gamma <- theta[seq_len(ncol(model$x))]
  beta <- theta[ncol(model$x) + seq_len(ncol(model$z))]
  law <- aft_law(model$y - colSums(t(model$z) * beta), model$status, utils::tail(theta, sum(kept)))

  # The probability of being uncured, the times of the steps, and whether each comes after one time and by another.
  at <- function(profile) {
    time <- law$time * exp(sum(profile[input$latency] * beta))
    list(
      uncured = model$link$uncured(sum(c(1, profile[input$incidence]) * gamma)), time = time,
      between = function(from, to = min(Inf, input$until)) time > from * (1 + 1e-9) & time <= to * (1 + 1e-9)
    )
  }
  sums_at <- function(profile) {
    own <- at(profile)
    sums <- function(from) own$uncured * colSums(law$mass * own$between(from) * cbind(1, own$time - from))
    c(sums(0), sums(max(0, input$landmark)))
  }
  sums <- vapply(design$profiles, sums_at, numeric(4))
  list(
    theta = c(gamma, beta), inverse = function() NULL,
    values = unname(c(
      design$unscaled(gamma, input$incidence), design$unscaled(c(0, beta), input$latency)[-1],
      rbind(1 - sums[1, ], sums[2, ] / sums[1, ], sums[4, ] / sums[3, ])
    )),
    of_subjects = function(theta, columns) t(apply(design$standardized(columns), 1, sums_at)),
    curve_of = function(number) {
      own <- at(design$profiles[[number]])
      list(time = own$time, uncured = 1 - cumsum(law$mass), cure = 1 - own$uncured)
    },
    of_profile = function(number) {
      list(uncured_beyond_follow_up = sum(law$mass[at(design$profiles[[number]])$between(max(rows$time), Inf)]))
    }
  )
}
