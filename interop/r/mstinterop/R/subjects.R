# The user's missing codes and subjects' identifiers.

# A vector of codes holds for every column, and a named list for the columns that it names.
without_codes <- function(data, missing) {
  codes <- if (is.null(names(missing))) lapply(data, function(column) unlist(missing)) else as.list(missing)
  unknown <- setdiff(names(codes), names(data))
  if (length(unknown) > 0) fail("mst_bad_input", "`missing` names ", toString(unknown), ", not in `data`.")
  for (name in names(Filter(length, codes))) {
    if (is.null(dim(data[[name]]))) is.na(data[[name]]) <- data[[name]] %in% codes[[name]]
  }
  data
}

# The column that the user named, or else those with repeats whose names the command may take for an identifier's.
identifier_columns <- function(data, id) {
  if (is.null(id)) {
    named <- grepl("^[A-Za-z0-9_. ]+$", names(data)) & grepl("id|subj|pat|pt|case|record|mrn", tolower(names(data)))
    return(Filter(function(column) is.atomic(column) && is.null(dim(column)) && anyDuplicated(column), data[named]))
  }
  if (!is.character(id) || length(id) != 1 || !id %in% names(data)) {
    fail("mst_bad_input", "`id` must be the name of a column of `data`.")
  }
  list(id = data[[id]])
}

# The identifiers as placeholders, and what those stand for.
code_identifiers <- function(columns) {
  texts <- lapply(columns, as.character)
  distinct <- unique(stats::na.omit(unlist(texts, use.names = FALSE)))
  codes <- placeholders("id", length(distinct))
  list(
    columns = lapply(texts, function(text) codes[match(text, distinct)]),
    meanings = stats::setNames(as.character(distinct), codes)
  )
}
