# The design as the command's table and options. The user's labels and names travel as placeholders, and are put back.

placeholders <- function(kind, count) sprintf("mst%s%dx", kind, seq_len(count))

restore <- function(texts, meanings) {
  places <- match(texts, names(meanings))
  is_whole <- !is.na(places)
  texts[is_whole] <- as.character(meanings[places[is_whole]])
  meaning_of <- function(codes) ifelse(codes %in% names(meanings), meanings[codes], codes)
  texts[!is_whole] <- replace_matches(texts[!is_whole], "mst(group|term|id|stratum)[0-9]+x", meaning_of)
  texts
}

codes_of <- function(design) {
  list(groups = placeholders("group", length(design$labels)), terms = placeholders("term", ncol(design$columns)))
}

# One value of --at for each row of a design matrix.
as_profiles <- function(rows, codes) {
  settings <- lapply(seq_len(ncol(rows)), function(j) paste0(codes[j], "=", digits(rows[, j])))
  do.call(paste, c(settings, sep = ","))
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

# Incomplete rows go last, with their gaps, so that the command judges whether they are missing by chance.
as_input <- function(design, profiles = NULL, codes = codes_of(design)) {
  outcome <- Map(c, design$outcome, design$incomplete)
  padding <- rep(NA, nrow(design$incomplete))
  terms <- lapply(seq_along(codes$terms), function(j) c(design$columns[, j], padding))
  strata <- encode_texts(outcome[names(outcome) %in% c("strata", "cluster")], "stratum")
  identifiers <- encode_texts(lapply(design$identifiers, function(id) c(as.character(id), padding)), "id")
  outcome$group <- if (!is.null(design$labels)) codes$groups[match(outcome$group, design$labels)]
  outcome[names(strata$columns)] <- strata$columns
  sex <- outcome$match_sex
  if (!is.null(sex)) outcome$match_sex <- ifelse(is.na(sex), NA, in_quotes(sex))
  roles <- intersect(c("entry", "weights", "strata", "cluster", "background_hazard"), names(outcome))
  list(
    columns = c(outcome, stats::setNames(terms, codes$terms), identifiers$columns),
    rows = c(design$rows, design$incomplete_rows), life_table = design$life_table,
    options = c(
      stats::setNames(as.list(roles), roles),
      lapply(design$parts, function(columns) if (length(columns) > 0) paste(codes$terms[columns], collapse = ",")),
      list(
        id = if (design$has_id) "id", match = match_option(design),
        event_value = if (design$has_competing) 1, competing_value = if (design$has_competing) 2,
        groups = if (design$is_comparison) paste(codes$groups, collapse = ","),
        control = codes$groups[match(design$control, design$labels)],
        at = if (!is.null(profiles)) as_profiles(profiles, codes$terms)
      )
    ),
    meanings = c(
      stats::setNames(as.character(c(design$labels, colnames(design$columns))), c(codes$groups, codes$terms)),
      strata$meanings,
      identifiers$meanings
    )
  )
}
