# The R half of Protocol.cs, in base R. Evaluate it in an environment of its own: its value is a function from a
# request's bytes to the response's.
tags <- c("NULL", "logical", "integer", "double", "character", "list", "data.frame")

read_value <- function(input) {
  integers <- function(n) readBin(input, "integer", n, size = 4L, endian = "little")
  tag <- tags[integers(1L) + 1L]
  n <- integers(1L)
  switch(tag,
    "NULL" = NULL,
    logical = as.logical(integers(n)),
    integer = integers(n),
    double = readBin(input, "double", n, size = 8L, endian = "little"),
    character = {
      places <- integers(n)
      distinct <- vapply(seq_len(integers(1L)), function(i) rawToChar(readBin(input, "raw", integers(1L))), "")
      Encoding(distinct) <- "UTF-8"
      distinct[places]
    },
    {
      items <- lapply(seq_len(n), function(i) read_value(input))
      names(items) <- read_value(input)
      if (tag == "data.frame" && length(unique(lengths(items))) > 1L) stop("the columns differ in length")
      if (tag == "data.frame") list2DF(items) else items
    }
  )
}

write_integers <- function(x, output) writeBin(as.integer(x), output, size = 4L, endian = "little")

write_text <- function(value, output) {
  distinct <- unique(value[!is.na(value)])
  write_integers(c(match(value, distinct), length(distinct)), output)
  for (text in distinct) {
    bytes <- charToRaw(if (Encoding(text) == "unknown" && validUTF8(text)) text else enc2utf8(text))
    write_integers(length(bytes), output)
    writeBin(bytes, output)
  }
}

write_value <- function(value, output) {
  if (inherits(value, "POSIXt")) value <- format(value, "%Y-%m-%dT%H:%M:%S")
  if (inherits(value, c("factor", "Date"))) value <- as.character(value)
  tag <- if (is.data.frame(value)) "data.frame" else typeof(value)
  if (!tag %in% tags) stop("a value of type ", tag, " cannot be returned")
  value <- unclass(value)
  write_integers(c(match(tag, tags) - 1L, length(value)), output)
  if (tag == "double") {
    writeBin(as.vector(value), output, size = 8L, endian = "little")
  } else if (tag == "character") {
    write_text(value, output)
  } else if (is.list(value)) {
    lapply(value, write_value, output)
    write_value(if (is.null(names(value))) character(length(value)) else names(value), output)
  } else {
    write_integers(value, output)
  }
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
