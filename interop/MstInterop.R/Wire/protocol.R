# The R half of WireFormat.cs and RProtocol.cs, in base R. Its value is a function from a request's bytes to the
# response's. It sees only base R, while the code of a request sees the global environment.
types <- c("NULL", "logical", "integer", "double", "character", "list")
kept_attributes <- c("names", "dim", "dimnames", "levels", "row.names", "class")

read_integers <- function(input, n = 1L) readBin(input, "integer", n, size = 4L, endian = "little")

read_text <- function(input, n) {
  places <- read_integers(input, n)
  count <- read_integers(input)
  sizes <- read_integers(input, count)
  distinct <- vapply(sizes, function(size) rawToChar(readBin(input, "raw", size)), "")
  Encoding(distinct) <- "UTF-8"
  distinct[places]
}

read_attributes <- function(input) {
  found <- list()
  for (i in seq_len(read_integers(input))) {
    name <- kept_attributes[read_integers(input) + 1L]
    found[[name]] <- read_value(input)
  }
  found
}

# Automatic row names travel only with a frame that has no column to give their number.
frame_row_names <- function(columns, given) {
  rows <- unique(vapply(columns, NROW, 0L))
  if (length(rows) > 1L) stop("the columns differ in length")
  if (length(rows) == 0L) rows <- length(given)
  if (is.null(given) || identical(given, seq_len(rows))) .set_row_names(rows) else given
}

read_value <- function(input) {
  type <- types[read_integers(input) + 1L]
  n <- read_integers(input)
  value <- switch(type,
    "NULL" = NULL,
    logical = as.logical(read_integers(input, n)),
    integer = read_integers(input, n),
    double = readBin(input, "double", n, size = 8L, endian = "little"),
    character = read_text(input, n),
    list = lapply(seq_len(n), function(i) read_value(input))
  )
  found <- read_attributes(input)
  if (identical(found[["class"]], "data.frame")) found[["row.names"]] <- frame_row_names(value, found[["row.names"]])
  if (length(found) > 0L) attributes(value) <- found
  value
}

write_integers <- function(x, output) writeBin(as.integer(x), output, size = 4L, endian = "little")

write_text <- function(value, output) {
  distinct <- unique(value[!is.na(value)])
  write_integers(c(match(value, distinct), length(distinct)), output)
  # Unmarked text that is valid UTF-8 is taken for it, whatever the locale.
  foreign <- Encoding(distinct) != "unknown" | !validUTF8(distinct)
  distinct[foreign] <- enc2utf8(distinct[foreign])
  bytes <- lapply(distinct, charToRaw)
  write_integers(lengths(bytes), output)
  writeBin(as.raw(unlist(bytes)), output)
}

shape_of <- function(value) {
  present <- attributes(value)
  present[names(present) %in% c("names", "dim", "dimnames")]
}

dates_as_text <- function(value) {
  text <- if (inherits(value, "Date")) as.character(value) else format(value, "%Y-%m-%dT%H:%M:%S")
  # A POSIXlt is a list, whose own names are those of its fields.
  attributes(text) <- if (is.list(value)) list(names = names(value)) else shape_of(value)
  text
}

factor_attributes <- function(value) {
  codes <- unclass(value)
  labels <- levels(value)
  if (any(codes < 1L | codes > length(labels), na.rm = TRUE)) stop("malformed factor")
  list(
    levels = if (is.character(labels)) labels else as.character(labels),
    class = c(if (is.ordered(value)) "ordered", "factor")
  )
}

frame_attributes <- function(value) {
  rows <- attr(value, "row.names")
  implied <- length(rows) == 0L || (length(value) > 0L && identical(rows, seq_along(rows)))
  c(if (!implied) list(row.names = rows), list(class = "data.frame"))
}

class_attributes <- function(value) {
  if (is.factor(value)) {
    factor_attributes(value)
  } else if (is.data.frame(value)) {
    frame_attributes(value)
  } else if (is.table(value)) {
    list(class = "table")
  }
}

write_attributes <- function(kept, output) {
  write_integers(length(kept), output)
  for (name in names(kept)) {
    write_integers(match(name, kept_attributes) - 1L, output)
    write_value(kept[[name]], output)
  }
}

write_value <- function(value, output) {
  if (inherits(value, c("POSIXt", "Date"))) value <- dates_as_text(value)
  type <- typeof(value)
  if (!type %in% types) stop("a value of type ", type, " cannot be returned")
  kept <- c(shape_of(value), class_attributes(value))
  attributes(value) <- NULL
  write_integers(c(match(type, types) - 1L, length(value)), output)
  switch(type,
    double = writeBin(value, output, size = 8L, endian = "little"),
    character = write_text(value, output),
    list = lapply(value, write_value, output),
    write_integers(value, output)
  )
  write_attributes(kept, output)
}

encode <- function(value) {
  output <- rawConnection(raw(0L), "wb")
  on.exit(close(output))
  write_value(value, output)
  rawConnectionValue(output)
}

answer <- function(bytes) {
  input <- rawConnection(bytes, "rb")
  on.exit(close(input))
  request <- read_value(input)
  scope <- list2env(request$inputs, parent = globalenv())
  warnings <- character()
  value <- withCallingHandlers(
    eval(parse(text = request$code, keep.source = FALSE, encoding = "UTF-8"), scope),
    warning = function(condition) {
      warnings <<- c(warnings, conditionMessage(condition))
      invokeRestart("muffleWarning")
    }
  )
  encode(list(value = value, warnings = warnings))
}

function(bytes) {
  tryCatch(
    answer(bytes),
    packageNotFoundError = function(condition) encode(list(package = condition$package)),
    error = function(condition) encode(list(error = conditionMessage(condition))),
    interrupt = function(condition) encode(list(error = "interrupted"))
  )
}
