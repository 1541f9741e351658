# A life table on its way to the command: as a file's name, or as a data frame that is written for each run.

# survival's rates are per day, at ages in days and from dates.
ratetable_rows <- function(table) {
  names <- attr(table, "dimid") %||% names(dimnames(table))
  if (!"age" %in% names || !all(names %in% c("age", "sex", "year"))) {
    refuse("A ratetable may go by age, sex and year only, not by ", toString(names), ". Take one slice of it.")
  }
  keys <- Map(function(name, labels, edges) {
    switch(name,
      age = round(edges / 365.25, 2),
      year = as.numeric(format(if (is.numeric(edges)) as.Date(edges, "1960-01-01") else as.Date(edges), "%Y")),
      labels
    )
  }, names, dimnames(table), attr(table, "cutpoints"))
  cbind(expand.grid(keys, stringsAsFactors = FALSE), rate = 365.25 * c(unclass(table)))
}

as_life_table <- function(table) {
  if (inherits(table, "ratetable")) {
    return(ratetable_rows(table))
  }
  if (is.character(table) && length(table) == 1) {
    return(normalizePath(as_path(table, "life_table"), mustWork = FALSE))
  }
  if (!is.null(table) && !is.data.frame(table)) {
    refuse("`life_table` must be a ratetable, a data frame or a file's name.")
  }
  table
}

# The roles that the table needs. Of a file's, R knows only those that the user names or the data have.
needed_roles <- function(table, match, source) {
  if (is.character(table)) {
    return(c("age", intersect(c("sex", "year"), c(names(match), names(source$data)))))
  }
  names <- tolower(names(table))
  has_years <- "year" %in% names && length(unique(table[[match("year", names)]])) > 1
  c("age", if (any(c("sex", "gender", "male", "female") %in% names)) "sex", if (has_years) "year")
}

checked_match <- function(given) {
  match <- as.list(given$match)
  are_known <- all((names(match) %||% "") %in% c("age", "sex", "year", "male", "female"))
  if (length(match) > 0 && (is.null(given$life_table) || !are_known)) {
    refuse("`match` goes with `life_table`, and names its age, sex, year, male or female, as in c(age = \"AGE\").")
  }
  match
}

# The subjects' columns for the table, named match_age and so on.
matched_columns <- function(given, env, source) {
  match <- checked_match(given)
  roles <- if (!is.null(given$life_table)) needed_roles(given$life_table, match, source)
  columns <- lapply(roles, function(role) {
    if (is.null(match[[role]]) && !role %in% names(source$data) && !is.null(source$data)) {
      refuse("The life table needs each subject's ", role, ". Name its column in `match`.")
    }
    values <- named_column(match[[role]] %||% role, env, source, "match")
    if (role == "sex") {
      return(as.character(as_categories(values)))
    }
    if (inherits(values, c("Date", "POSIXt"))) format(values, "%Y-%m-%d") else as_numbers(values, role)
  })
  stats::setNames(columns, sprintf("match_%s", roles))
}

sex_codes <- function(match) unlist(as.list(match)[intersect(c("male", "female"), names(match))])

# The command's --match for those columns.
match_option <- function(design) {
  columns <- grep("^match_", names(design$outcome), value = TRUE)
  items <- c(
    sprintf("%s=%s", sub("match_", "", columns), columns),
    sprintf("%s=%s", names(design$sexes), in_quotes(design$sexes)[seq_along(design$sexes)])
  )
  if (length(items) > 0) paste(items, collapse = ",")
}
