# The coefficients from smcure, which takes numeric columns only and needs a covariate in both parts.

smcure_coefficients <- function(rows, covariates, input, centred, ...) {
  centre <- colMeans(covariates) * centred
  data <- data.frame(rows$time, rows$status, sweep(covariates, 2, centre))
  names(data) <- c("time", "status", paste0("x", seq_along(centre)))
  latency <- stats::reformulate(paste0("x", input$latency), quote(Surv(time, status)))
  environment(latency) <- asNamespace("survival")
  utils::capture.output(fit <- suppressWarnings(smcure::smcure(
    latency,
    cureform = stats::reformulate(paste0("x", input$incidence)), data = data, model = "ph", Var = FALSE, ...
  )))
  unname(c(fit$b[1] - sum(fit$b[-1] * centre[input$incidence]), fit$b[-1], fit$beta))
}

# smcure finds glm, Surv and others on the search path, so the right ones are put first while it runs.
exports_of <- function(package) mget(getNamespaceExports(package), asNamespace(package), inherits = TRUE)

# smcure run to convergence on centred covariates, as its users run it by default, and by default but centred.
smcure_answers <- function(rows, covariates, input) {
  attach(c(exports_of("stats"), exports_of("survival")), name = "mstinterop:smcure", warn.conflicts = FALSE)
  on.exit(detach("mstinterop:smcure", character.only = TRUE))
  attempt <- function(...) tryCatch(smcure_coefficients(rows, covariates, input, ...), error = function(error) NULL)
  list(
    smcure = attempt(centred = TRUE, emmax = 5000, eps = 1e-22),
    smcure_defaults = attempt(centred = FALSE),
    smcure_defaults_centred = attempt(centred = TRUE)
  )
}

has_smcure <- function() requireNamespace("smcure", quietly = TRUE)

smcure_values <- function(rows, label, input) {
  is_its_model <- input$model == "cox" && input$link == "logit" && input$firth == 0
  if (is_its_model && length(input$incidence) * length(input$latency) > 0 && has_smcure()) {
    answers <- smcure_answers(rows, covariates_of(rows, input), input)
    join(lapply(seq_along(input$terms), function(j) tagged(lapply(answers, `[`, j), label, input$terms[j])))
  }
}
