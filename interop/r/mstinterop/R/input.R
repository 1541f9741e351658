# The design as the command's table and options. The user's labels and names travel as placeholders, and are put back.

placeholders <- function(kind, count) sprintf("mst%s%dx", kind, seq_len(count))

restore <- function(texts, meanings) {
  places <- match(texts, names(meanings))
  is_whole <- !is.na(places)
  texts[is_whole] <- as.character(meanings[places[is_whole]])
  meaning_of <- function(codes) ifelse(tolower(codes) %in% names(meanings), meanings[tolower(codes)], codes)
  texts[!is_whole] <- replace_matches(texts[!is_whole], "[Mm]st(group|term|id|stratum|profile)[0-9]+x", meaning_of)
  texts
}

codes_of <- function(design) {
  list(groups = placeholders("group", length(design$labels)), terms = placeholders("term", ncol(design$columns)))
}

# One value of --at for each row of some columns.
as_profiles <- function(columns) {
  setting <- function(name, values) paste0(name, "=", if (is.character(values)) values else digits(values))
  do.call(paste, c(unname(Map(setting, names(columns), columns)), sep = ","))
}

as_columns <- function(rows, names) stats::setNames(lapply(seq_len(ncol(rows)), function(j) rows[, j]), names)

# Profiles in the user's own variables, whatever the model's columns are.
profile_labels <- function(design, profiles) {
  shown <- function(values) {
    texts <- if (is.numeric(values)) as.character(signif(values, 4)) else as.character(values)
    if (is.matrix(values)) apply(array(texts, dim(values)), 1, paste, collapse = " ") else texts
  }
  values <- lapply(shown_profiles(profiles, design), shown)
  do.call(paste, c(unname(Map(function(name, value) paste(name, "=", value), names(values), values)), sep = ", "))
}

bandwidth_option <- function(design, codes) {
  widths <- unlist(design$bandwidth)
  places <- match(names(widths), colnames(design$columns))
  if (length(widths) > 0 && (!is.numeric(widths) || length(places) == 0 || anyNA(places))) {
    refuse("`bandwidth` must give a number for some of the model's covariates, as in c(age = 10).")
  }
  if (length(widths) > 0) as_profiles(stats::setNames(as.list(widths), codes[places]))
}

# Texts as placeholders of one kind, and what those stand for.
encode_texts <- function(columns, kind) {
  texts <- lapply(columns, as.character)
  distinct <- unique(unlist(texts, use.names = FALSE))
  distinct <- as.character(distinct[!is.na(distinct)])
  codes <- placeholders(kind, length(distinct))
  coded <- lapply(texts, function(text) codes[match(text, distinct)])
  list(columns = coded, meanings = stats::setNames(distinct, codes))
}

# The command resamples in the order of the labels, so with its own labels a seed means the same in every front end.
encode_categories <- function(columns) {
  is_plain <- vapply(columns, function(column) are_plain_labels(unique(column[!is.na(column)])), NA)
  encoded <- encode_texts(columns[!is_plain], "stratum")
  quoted <- lapply(columns[is_plain], function(column) ifelse(is.na(column), NA, in_quotes(column)))
  list(columns = c(quoted, encoded$columns), meanings = encoded$meanings)
}

# Incomplete rows go last, with their gaps, so that the command judges whether they are missing by chance.
as_input <- function(design, profiles = NULL, codes = codes_of(design)) {
  labels <- encode_texts(list(.label = if (!is.null(profiles)) profile_labels(design, profiles)), "profile")
  rows <- if (!is.null(profiles)) encode_profiles(design, profiles)
  at <- c(if (!is.null(rows)) as_columns(rows, codes$terms[seq_len(ncol(rows))]), Filter(length, labels$columns))
  outcome <- Map(c, design$outcome, design$incomplete)
  padding <- rep(NA, nrow(design$incomplete))
  terms <- lapply(seq_along(codes$terms), function(j) c(design$columns[, j], padding))
  strata <- encode_categories(outcome[names(outcome) %in% c("strata", "cluster")])
  identifiers <- encode_texts(lapply(design$identifiers, function(id) c(as.character(id), padding)), "id")
  outcome$group <- if (!is.null(design$labels)) codes$groups[match(outcome$group, design$labels)]
  outcome[names(strata$columns)] <- strata$columns
  sex <- outcome$match_sex
  if (!is.null(sex)) outcome$match_sex <- ifelse(is.na(sex), NA, in_quotes(sex))
  parts <- design$parts
  if (identical(parts$incidence, parts$latency)) parts <- c(list(covariates = parts$latency), parts["propensity"])
  roles <- intersect(c("entry", "weights", "strata", "cluster", "background_hazard"), names(outcome))
  list(
    columns = c(outcome, stats::setNames(terms, codes$terms), identifiers$columns),
    at = at, rows = c(design$rows, design$incomplete_rows), life_table = design$life_table,
    options = c(
      stats::setNames(as.list(roles), roles),
      lapply(parts, function(part) if (length(part) > 0) paste(unique(codes$terms[part]), collapse = ",")),
      list(
        id = if (design$has_id) "id", match = match_option(design),
        event_value = if (design$has_competing) 1, competing_value = if (design$has_competing) 2,
        groups = if (design$is_comparison) paste(codes$groups, collapse = ","),
        control = codes$groups[match(design$control, design$labels)],
        at = as_profiles(at), bandwidth = bandwidth_option(design, codes$terms)
      )
    ),
    meanings = c(
      stats::setNames(as.character(c(design$labels, colnames(design$columns))), c(codes$groups, codes$terms)),
      strata$meanings, identifiers$meanings, labels$meanings
    )
  )
}
