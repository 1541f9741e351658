# The JSON result as data frames, with broom's column names.

with_infinity <- function(estimate) {
  if (isTRUE(estimate$infinite)) estimate["estimate"] <- Inf
  estimate[names(estimate) != "infinite"]
}

as_frame <- function(rows) {
  rows <- lapply(rows, function(row) {
    row <- row[!names(row) %in% c("at", "curve", "residuals", "covariance")]
    if (!is.null(row$diagnostics[["tail"]])) {
      row$diagnostics <- c(row$diagnostics, tail = row$diagnostics[["tail"]][c("estimate", "without_last_event")])
      row$diagnostics[["tail"]] <- NULL
    }
    nested <- vapply(row, is.list, NA)
    row[nested] <- lapply(row[nested], with_infinity)
    c(row[!nested], unlist(row[nested], recursive = FALSE))
  })
  fields <- unique(unlist(lapply(rows, names)))
  columns <- lapply(fields, function(field) {
    unlist(lapply(rows, function(row) if (is.null(row[[field]])) NA_real_ else row[[field]]))
  })
  names(columns) <- gsub("(std|conf|p)_(error|low|high|value)", "\\1.\\2", sub("^diagnostics[.]", "", fields))
  as.data.frame(columns, stringsAsFactors = FALSE)
}

# Rows of one kind come in the order of the profiles.
with_profile <- function(frame, rows, keys) {
  if (nrow(frame) > 0) {
    number <- stats::ave(seq_len(nrow(frame)), frame[keys], FUN = seq_along)
    number[vapply(rows, function(row) is.null(row$at), NA)] <- NA
    frame <- cbind(frame[keys], profile = number, frame[setdiff(names(frame), keys)])
  }
  frame
}

as_matrix <- function(rows) {
  cells <- unlist(lapply(rows, lapply, function(cell) if (is.null(cell)) NA_real_ else cell))
  matrix(as.numeric(cells), length(rows))
}

as_tables <- function(json) {
  contrasts <- with_profile(as_frame(json$contrasts), json$contrasts, c("quantity", "method"))
  if ("exact" %in% names(contrasts)) contrasts$exact <- as.logical(contrasts$exact)
  by_model <- c("group", if (json$command == "models") c("model", "has_cure"))
  curves <- function(rows) lapply(rows, function(row) as.data.frame(lapply(row$curve, as.numeric)))
  list(
    groups = as_frame(json$groups), contrasts = contrasts, coefficients = as_frame(json$coefficients),
    predictions = with_profile(as_frame(json$predictions), json$predictions, by_model),
    proportional_hazards = as_frame(json$proportional_hazards), models = as_frame(json$models),
    break_even = as_frame(json$break_even), warnings = as_frame(json$warnings),
    sensitivity = with_profile(as_frame(json$sensitivity), json$sensitivity, c("quantity", "group")),
    covariances = lapply(json$models, function(model) as_matrix(model$covariance)),
    curves = curves(json$groups), predicted_curves = curves(json$predictions)
  )
}
