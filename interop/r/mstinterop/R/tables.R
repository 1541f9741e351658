# The JSON result as data frames, with broom's column names.

# A null is a missing number, unless it stands among texts or flags.
as_column <- function(cells) {
  is_null <- lengths(cells) == 0
  if (all(is_null)) {
    return(rep(NA_real_, length(cells)))
  }
  if (any(is_null)) cells[is_null] <- NA
  unlist(cells, use.names = FALSE)
}

flatten <- function(row) {
  row <- row[!names(row) %in% c("at", "curve", "life_curve", "residuals", "covariance")]
  if (isTRUE(row[["infinite"]])) row["estimate"] <- Inf
  row[["infinite"]] <- NULL
  nested <- vapply(row, is.list, NA)
  if (any(nested)) c(row[!nested], unlist(lapply(row[nested], flatten), recursive = FALSE)) else row
}

as_frame <- function(rows, meanings) {
  if (length(rows) == 0) {
    return(new_frame(list()))
  }
  rows <- lapply(rows, flatten)
  fields <- unique(unlist(lapply(rows, names)))
  fields <- fields[order(startsWith(fields, "estimand."))]
  columns <- lapply(fields, function(field) as_column(lapply(rows, `[[`, field)))
  is_text <- vapply(columns, is.character, NA)
  columns[is_text] <- lapply(columns[is_text], restore, meanings)
  fields <- sub("diagnostics.", "", fields, fixed = TRUE)
  names(columns) <- gsub("(std|conf|p)_(error|low|high|value)", "\\1.\\2", fields, perl = TRUE)
  new_frame(columns)
}

# Rows of one kind come in the order of the profiles.
as_profiled_frame <- function(rows, meanings, keys) {
  columns <- unclass(as_frame(rows, meanings))
  if (length(columns) == 0) {
    return(new_frame(columns))
  }
  if (!is.null(columns[["standardized"]])) columns$standardized <- columns$standardized %in% TRUE
  has_profile <- !vapply(rows, function(row) is.null(row[["at"]]) || isTRUE(row[["standardized"]]), NA)
  profile <- rep(NA_integer_, length(rows))
  if (any(has_profile)) {
    kinds <- columns[intersect(c(keys, "group1", "group2"), names(columns))]
    kind <- do.call(paste, lapply(unname(kinds), function(key) match(key, key)))[has_profile]
    profile[has_profile] <- stats::ave(seq_along(kind), kind, FUN = seq_along)
  }
  new_frame(c(columns[keys], list(profile = profile), columns[setdiff(names(columns), keys)]))
}

as_matrix <- function(rows) matrix(as.numeric(unlist(lapply(rows, as_column))), length(rows))

as_curves <- function(rows, field = "curve") {
  lapply(rows, function(row) new_frame(lapply(row[[field]], function(cells) as.numeric(as_column(cells)))))
}

# R reports the rows that it drops. The command's report is needed only if it dropped more.
as_warnings <- function(json, input, design) {
  has_dropped_more <- isTRUE(json[["input"]]$rows_used < length(design$rows))
  warnings <- Filter(function(warning) warning$code != "rows_dropped" || has_dropped_more, json$warnings)
  own <- design$warnings
  field <- function(rows, name) vapply(rows, `[[`, "", name)
  if (length(own) + length(warnings) == 0) {
    return(new_frame(list()))
  }
  messages <- restore(in_own_rows(in_r_words(field(warnings, "message")), input$rows), input$meanings)
  new_frame(list(code = field(c(own, warnings), "code"), message = c(field(own, "message"), messages)))
}

signal_warnings <- function(warnings) {
  for (i in seq_len(nrow(warnings))) warn(warnings$code[i], warnings$message[i])
}

# The warnings that the command printed, beside an output that has no place for them.
signal_said <- function(lines) {
  for (line in lines) warn(sub("^warning: (\\w+).*", "\\1", line), sub("^warning: \\w+: ", "", line))
}

# A factor x with the level 1 and a number x1 both give the term x1.
with_unique_terms <- function(coefficients) {
  if (anyDuplicated(coefficients$term) > 0) {
    keys <- coefficients[intersect(c("group", "model", "has_cure", "part"), names(coefficients))]
    coefficients$term <- stats::ave(coefficients$term, keys, FUN = make.unique)
  }
  coefficients
}

# All of a model's predictions have one estimand, which a result holds once.
without_estimands <- function(rows) lapply(rows, function(row) row[names(row) != "estimand"])

as_tables <- function(json, meanings) {
  by_model <- c("group", if (json$command == "models") c("model", "has_cure"))
  list(
    groups = as_frame(json$groups, meanings),
    contrasts = as_profiled_frame(json$contrasts, meanings, c("quantity", "method")),
    coefficients = with_unique_terms(as_frame(json$coefficients, meanings)),
    predictions = as_profiled_frame(without_estimands(json$predictions), meanings, by_model),
    proportional_hazards = as_frame(json$proportional_hazards, meanings),
    models = as_frame(json$models, meanings),
    break_even = as_frame(json$break_even, meanings),
    sensitivity = as_profiled_frame(json$sensitivity, meanings, c("quantity", "group")),
    global_tests = as_frame(json$global_tests, meanings),
    log_rank = as_frame(if (!is.null(json$log_rank)) list(json$log_rank), meanings),
    balance = as_frame(json$balance, meanings),
    covariances = lapply(json$models, function(model) as_matrix(model$covariance)),
    curves = as_curves(json$groups),
    predicted_curves = as_curves(json$predictions),
    life_curves = if (!is.null(json$settings$life_years)) as_curves(json$models, "life_curve"),
    schoenfeld = as_curves(json$proportional_hazards, "residuals"),
    answer = restore(in_r_words(as.character(json$answer)), meanings), version = json$version, commit = json$commit,
    estimand = if (length(json$predictions) > 0) json$predictions[[1]]$estimand
  )
}
