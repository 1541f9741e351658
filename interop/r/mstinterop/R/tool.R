# Runs the mst command. The user's labels and term names never reach it: it sees placeholders, and they are put back.

mst_path <- function() {
  given <- Sys.getenv("MST_BIN")
  unname(Sys.which(if (nzchar(given)) path.expand(given) else "mst"))
}

mst_available <- function() nzchar(mst_path())

fail <- function(class, ...) stop(errorCondition(paste0(...), class = c(class, "mst_error")))

warn <- function(code, message) {
  warning(warningCondition(message, code = code, class = c(paste0("mst_", code), "mst_warning")))
}

# Seventeen digits identify a double.
digits <- function(x) sprintf("%.17g", x)

placeholders <- function(kind, count) sprintf("mst%s%dx", kind, seq_len(count))

restore <- function(value, meanings) {
  if (is.list(value)) {
    return(lapply(value, restore, meanings))
  }
  if (is.character(value)) {
    found <- gregexpr("mst(group|term|id)[0-9]+x", value)
    regmatches(value, found) <- lapply(regmatches(value, found), function(names) meanings[names])
  }
  value
}

# The command names its flags in a message, and R's users know arguments. Placeholders keep their own text out of this.
in_r_words <- function(message) {
  message <- gsub(" (--report)", "", message, fixed = TRUE)
  message <- gsub("with --where", "--where", message, fixed = TRUE)
  message <- gsub("--level ([0-9.]+[0-9])", "`level = \\1`", message)
  message <- gsub("--where", "by subsetting `data`", message, fixed = TRUE)
  message <- gsub("--factor", "factor()", message, fixed = TRUE)
  message <- gsub("--small-sample", "`small_sample = TRUE`", message, fixed = TRUE)
  message <- gsub("--variance (information|sandwich)", "`variance = \"\\1\"`", message)
  message <- gsub("--horizon auto", "`horizon = \"auto\"`", message, fixed = TRUE)
  flags <- gregexpr("--[a-z][a-z-]+", message)
  as_argument <- function(flag) sprintf("`%s`", chartr("-", "_", substring(flag, 3)))
  regmatches(message, flags) <- lapply(regmatches(message, flags), as_argument)
  message
}

as_arguments <- function(options) {
  options <- Filter(length, options)
  unlist(Map(function(name, value) {
    text <- if (is.numeric(value)) paste(digits(value), collapse = ",") else as.character(value)
    paste0("--", chartr("_", "-", name), "=", text)
  }, names(options), options), use.names = FALSE)
}

run_mst <- function(command, columns, options, meanings) {
  if (!mst_available()) {
    fail("mst_not_found", "The mst command was not found. Install the .NET tool, and put it on PATH or in MST_BIN.")
  }
  files <- tempfile(paste0("mst", Sys.getpid(), c("table", "result", "errors")))
  on.exit(unlink(files))
  cells <- lapply(columns, function(column) if (is.character(column)) column else digits(column))
  writeLines(c(paste(names(columns), collapse = ","), do.call(paste, c(unname(cells), sep = ","))), files[1])
  arguments <- c(command, files[1], "--format=json", "--curves", "--decimal=point", as_arguments(options))
  status <- suppressWarnings(system2(mst_path(), shQuote(arguments), stdout = files[2], stderr = files[3]))
  if (status != 0) {
    message <- sub("^mst: ", "", paste(readLines(files[3], encoding = "UTF-8"), collapse = " "))
    class <- c("2" = "mst_bad_input", "3" = "mst_no_estimate")[as.character(status)]
    fail(if (is.na(class)) "mst_failed" else class, restore(in_r_words(message), meanings))
  }
  result <- jsonlite::read_json(files[2], simplifyVector = TRUE, simplifyDataFrame = FALSE, simplifyMatrix = FALSE)
  if (!identical(result$schema, 1L)) fail("mst_failed", "This mst writes a newer format. Update the R package.")
  reword <- function(warning) list(code = warning$code, message = in_r_words(warning$message))
  result$warnings <- lapply(result$warnings, reword)
  restore(result, meanings)
}
