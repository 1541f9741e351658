# The verdict on one group's follow-up: four laws with and without cure, each with a vote of its Akaike weight.

voting_families <- c("weibull", "lognormal", "loglogistic", "gompertz")

# A run of sorted times ends at 1.02 times its first. Its events go to their mean time, and its censorings to theirs.
# Entries go to the mean of those between the same two powers of 1.02.
grouped_times <- function(rows) {
  firsts <- rows$time[1]
  repeat {
    following <- rows$time[findInterval(1.02 * max(firsts), rows$time) + 1]
    if (is.na(following)) break
    firsts <- c(firsts, following)
  }
  rows$time <- stats::ave(rows$time, 2L * findInterval(rows$time, firsts) + as.integer(rows$status))
  if (!is.null(rows$entry)) {
    late <- rows$entry > 0
    rows$entry[late] <- stats::ave(rows$entry[late], as.integer(floor(log(rows$entry[late]) / log(1.02))))
  }
  rows
}

# The events, censorings and entries, in units of the mean event time. Those that are alike add their weights.
voting_terms <- function(rows, input) {
  end <- max(rows$time)
  last_event <- max(rows$time[rows$status == 1])
  if (nrow(rows) > 2000 && input$background == 0) rows <- grouped_times(rows)
  time <- positive_times(rows)
  weight <- effective_weights(rows)
  is_event <- rows$status == 1
  unit <- mean(time[is_event])
  alike <- function(time, chosen) {
    time <- time[chosen]
    list(time = unique(time) / unit, weight = c(rowsum(weight[chosen], match(time, time))))
  }
  events <- if (input$background == 0) {
    alike(time, is_event)
  } else {
    lapply(list(time = time / unit, weight = weight, background = unit * backgrounds(rows, input)), `[`, is_event)
  }
  censored <- alike(time, !is_event & time > 0)
  entered <- if (!is.null(rows$entry)) alike(rows$entry, rows$entry > 0)
  list(
    events = events, end = end / unit, exposure = sum(weight * time) / sum(events$weight) / unit,
    unit = unit, last_event = last_event / unit,
    others = list(time = c(censored$time, entered$time), weight = c(censored$weight, -1 * entered$weight))
  )
}

# theta is the law's location and shape, and then any log odds of cure.
voting_cure <- function(theta) if (length(theta) == 3) stats::plogis(theta[3]) else 0

voting_objective <- function(terms, law) {
  events <- terms$events
  function(theta) {
    cure <- voting_cure(theta)
    left <- function(time) cure + (1 - cure) * law$survival(time, theta[1], theta[2])
    density <- (1 - cure) * law$density(events$time, theta[1], theta[2])
    if (!is.null(events$background)) density <- density + events$background * left(events$time)
    sum(events$weight * log(density)) + sum(terms$others$weight * log(left(terms$others$time)))
  }
}

# A law near the exponential, and laws with about the mean and the spread of the events.
voting_starts <- function(terms, family) {
  is_gompertz <- family == "gompertz"
  values <- if (is_gompertz) terms$events$time else log(terms$events$time)
  centre <- stats::weighted.mean(values, terms$events$weight)
  spread <- max(sqrt(stats::weighted.mean((values - centre)^2, terms$events$weight)), 0.01)
  steepness <- pi / sqrt(6) / spread
  list(
    wide = if (is_gompertz) c(-log(terms$exposure), -1 / terms$end) else c(log(terms$exposure), 0),
    of_events = switch(family,
      weibull = list(c(centre + 0.577 / steepness, log(steepness))),
      lognormal = list(c(centre, log(spread))),
      loglogistic = list(c(centre, log(sqrt(2) * steepness))),
      gompertz = list(c(log(steepness) - steepness * centre - 0.577, steepness), c(0, -0.3))
    )
  )
}

# The events that a law without cure expects after the last one. An entry's negative weight takes away its own.
unseen_events <- function(terms, law, theta) {
  hazard <- function(time) -log(law$survival(pmax(time, terms$last_event), theta[1], theta[2]))
  sum(terms$others$weight * (hazard(terms$others$time) - hazard(0)))
}

# A Gompertz law with a falling hazard has a plateau of its own. A fit is sure if it is at a proper maximum.
voting_fit <- function(terms, family, starts) {
  law <- laws[[family]]
  objective <- voting_objective(terms, law)
  near <- best_climb(objective, starts)$theta
  found <- attempt(polish(objective, near))
  theta <- if (is.null(found)) near else found$theta
  share <- voting_cure(theta)
  lasting <- lasting_of(law, theta[1], theta[2])
  late <- law$survival(terms$end, theta[1], theta[2])
  list(
    theta = theta, family = match(family, voting_families), aic = 2 * length(theta) - 2 * objective(theta),
    cure = share + (1 - share) * lasting, is_sure = !is.null(found),
    remaining = (late - lasting) / (1 - lasting) / (share + (1 - share) * late),
    unseen = unseen_events(terms, law, theta)
  )
}

# Where cure adds nothing to the likelihood, the fit with cure is the one without, with one more parameter.
voting_fits <- function(terms) {
  fits <- join(lapply(voting_families, function(family) {
    starts <- voting_starts(terms, family)
    plain <- voting_fit(terms, family, c(list(starts$wide), starts$of_events))
    mixture <- voting_fit(terms, family, c(lapply(starts$of_events, c, 0), list(c(plain$theta, -2))))
    if (!isTRUE(mixture$aic < plain$aic + 2 - 1e-7)) mixture <- replace(plain, "aic", plain$aic + 2)
    list(c(plain, is_mixture = FALSE), c(mixture, is_mixture = TRUE))
  }))
  fields <- c("family", "aic", "cure", "remaining", "unseen", "is_sure", "is_mixture")
  fits <- as.data.frame(lapply(stats::setNames(nm = fields), function(field) unlist(lapply(fits, `[[`, field))))
  fits[is.finite(fits$aic), ]
}

# The best AIC of a Weibull or log-normal mixture with a constant hazard added: a quarter, a half or all of the curve's
# own over the second half of the time to which a quarter are followed. It is infinite if the curve is level there.
# The likelihood can have narrow spikes, so there are two answers: from the mixture itself, and from all starts.
trickle_aic <- function(rows, terms) {
  end <- followed_by(rows, 0.25)
  curve <- plain_curve(rows)
  is_late <- curve$time > end / 2 & curve$time <= end
  left <- prod(1 - curve$n.event[is_late] / curve$n.risk[is_late])
  if (sum(rows$status[rows$time > end / 2 & rows$time <= end]) < 2 || left == 0 || left >= 0.98) {
    return(c(Inf, Inf))
  }
  exposure <- sum(terms$events$weight * terms$events$time) + sum(terms$others$weight * terms$others$time)
  rates <- c(0.25, 0.5, 1) * -log(left) / (end / 2) * terms$unit
  aics <- do.call(cbind, lapply(voting_families[1:2], function(family) {
    starts <- lapply(voting_starts(terms, family)$of_events, c, 0)
    without <- voting_fit(terms, family, starts)$theta
    vapply(rates, function(rate) {
      terms$events$background <- rate
      aic_from <- function(starts) voting_fit(terms, family, starts)$aic + 2 * rate * exposure + 2
      c(aic_from(list(without)), aic_from(c(starts, lapply(starts, `-`, c(0.5, 0, 0)))))
    }, numeric(2))
  }))
  c(min(aics[1, ], na.rm = TRUE), min(aics, na.rm = TRUE))
}

# The verdict (1 supported, 2 doubtful, 3 no cure seen), the best family and the weighted median of r. A slack above 0
# settles every near tie one way, and one below 0 the other way.
judge <- function(fits, is_level, slack) {
  if (nrow(fits) == 0) {
    return(c(2, NA, NA))
  }
  tied <- which(fits$aic <= min(fits$aic) + abs(slack))
  best <- if (slack > 0) max(tied) else min(tied)
  weight <- exp((min(fits$aic) - fits$aic) / 2)
  levels_off <- fits$cure > 1e-6 * (1 - 1e3 * slack)
  if (!levels_off[best]) {
    return(c(if (isTRUE(fits$unseen[best] > 3 + slack)) 2 else 3, fits$family[best], NA))
  }
  votes <- fits$cure > 0.025 * (1 - slack) & fits$remaining < 0.05 * (1 + slack)
  is_supported <- sum(weight[which(votes)]) > (0.5 - slack) * sum(weight) && is_level(fits, slack)
  ranked <- which(levels_off)[order(fits$remaining[levels_off])]
  median <- ranked[cumsum(weight[ranked]) >= (0.5 - slack) * sum(weight[ranked])][1]
  c(if (is_supported) 1 else 2, fits$family[best], fits$remaining[median])
}

# Each of the three is given only if no near tie decides it, nor a fit that is not sure.
verdict_of <- function(rows, input) {
  names <- c("follow_up", "follow_up_model", "remaining_uncured")
  withheld <- function(reasons) list(obstacles = as.list(stats::setNames(rep_len(reasons, 3), names)))
  if (input$background == 1 && nrow(rows) > 20000) {
    return(withheld("the data are too large for R to judge the follow-up"))
  }
  terms <- attempt(voting_terms(rows, input))
  fits <- attempt(voting_fits(terms))
  no_maximum <- "it depends on a law for which R finds no proper maximum"
  if (is.null(fits)) {
    return(withheld(no_maximum))
  }
  has_plateau <- sum(rows$time > max(rows$time[rows$status == 1])) >= 5
  with_trickle <- if (input$background == 0 && has_plateau) suppressWarnings(trickle_aic(rows, terms))
  is_level <- function(fits, slack) {
    of_one_wave <- min(fits$aic[fits$is_mixture & fits$family != 3], Inf)
    input$background == 1 || (has_plateau && with_trickle[1 + (slack < 0)] >= of_one_wave - slack)
  }
  verdict <- judge(fits, is_level, 1e-5)
  differs <- function(other) !mapply(function(a, b) identical(a, b) || isTRUE(abs(a - b) < 1e-9), verdict, other)
  is_tied <- differs(judge(fits, is_level, -1e-5))
  is_unsure <- differs(judge(fits[fits$is_sure, ], is_level, 1e-5)) | !any(fits$is_sure)
  is_given <- !is_tied & !is_unsure
  list(
    values = as.list(stats::setNames(verdict, names))[is_given],
    obstacles = withheld(ifelse(is_unsure, no_maximum, "the fits are too near a tie to decide it"))$obstacles[!is_given]
  )
}
