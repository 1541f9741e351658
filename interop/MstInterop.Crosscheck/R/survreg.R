# The same family without cure, by survreg, with the coefficients as they are reported.

# NULL where survreg lacks the model, or fails. It only warns when it has not converged.
survreg_values <- function(rows, label, input) {
  is_plain <- input$background == 0 && is.null(c(rows$weight, rows$entry, rows$cluster))
  if (!input$model %in% c("exponential", "weibull", "lognormal", "loglogistic") || !is_plain) {
    return(NULL)
  }
  time <- positive_times(rows)
  z <- cbind(1, covariates_of(rows, input)[, input$latency, drop = FALSE])[time > 0, , drop = FALSE]
  fit <- tryCatch(
    survival::survreg(
      survival::Surv(time[time > 0], rows$status[time > 0]) ~ z - 1,
      dist = input$model, control = survival::survreg.control(maxiter = 200, rel.tolerance = 1e-13)
    ),
    warning = function(warning) NULL, error = function(error) NULL
  )
  if (is.null(fit) || anyNA(fit$coefficients)) {
    return(NULL)
  }
  shape <- switch(input$model,
    exponential = NULL,
    lognormal = log(fit$scale),
    -log(fit$scale)
  )
  fields_of(paste0("survreg[", label, "]"), list(
    log_likelihood = fit$loglik[2], coefficients = c(fit$coefficients, shape), std_errors = sqrt(diag(fit$var))
  ))
}
