# Input: used, the numbers of some columns of the data frame that read_table.R kept. The value has a list for each: its
# kind, its values, and all that the file declares of them.

# SPSS declares missing codes one by one and as a range.
is_declared_missing <- function(codes, column) {
  range <- attr(column, "na_range", exact = TRUE)
  in_range <- if (length(range) == 2L) codes >= range[1] & codes <= range[2] else FALSE
  !is.na(codes) & (codes %in% attr(column, "na_values", exact = TRUE) | in_range)
}

# haven calls the attribute labels, and foreign value.labels. A label of a tagged NA names a reason for a missing value.
coded_column <- function(column) {
  codes <- as.vector(unclass(column))
  declared <- is_declared_missing(codes, column)
  labels <- c(attr(column, "labels", exact = TRUE), attr(column, "value.labels", exact = TRUE))
  if (is.null(names(labels))) labels <- NULL
  labels_missing <- anyNA(labels) && anyNA(codes)
  labels <- labels[!is.na(labels)]
  codes[declared] <- NA
  list(
    kind = "plain", values = codes, has_missing_codes = any(declared) || labels_missing,
    label_codes = if (is.numeric(codes)) as.numeric(labels) else as.character(labels), labels = names(labels)
  )
}

# The clock in the column's own zone, as seconds from 1970, and how far it is ahead of UTC.
instant_column <- function(column) {
  instants <- as.POSIXct(column)
  local <- as.POSIXlt(instants)
  clock <- 86400 * as.numeric(as.Date(local)) + 3600 * local$hour + 60 * local$min + local$sec
  list(kind = "instant", values = clock, offsets = round(clock - as.numeric(instants)))
}

declared_column <- function(column) {
  if (inherits(column, "POSIXt")) {
    instant_column(column)
  } else if (inherits(column, "Date")) {
    list(kind = "date", values = 86400 * floor(as.numeric(column)))
  } else if (is.factor(column)) {
    list(kind = "factor", values = as.character(column))
  } else if (inherits(column, "integer64")) {
    list(kind = "integer64")
  } else if (NCOL(column) > 1L || !typeof(column) %in% c("logical", "integer", "double", "character")) {
    list(kind = "other")
  } else {
    coded_column(column)
  }
}

lapply(unname(unclass(getOption("mstinterop.table"))[used]), declared_column)
