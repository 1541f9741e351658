# Finds and runs the mst command.

is_windows <- function() .Platform$OS.type == "windows"

# Sys.which starts a process, which takes as long as a small analysis.
find_program <- function(name) {
  if (is_windows()) {
    return(unname(Sys.which(name)))
  }
  folders <- strsplit(Sys.getenv("PATH"), ":", fixed = TRUE)[[1]]
  paths <- if (grepl("/", name, fixed = TRUE)) name else file.path(folders, name)
  c(paths[file.access(paths, 1) == 0 & !dir.exists(paths)], "")[1]
}

command_name <- function() if (is_windows()) "mst.exe" else "mst"

mst_path <- function() {
  given <- Sys.getenv("MST_BIN")
  if (nzchar(given)) {
    return(find_program(path.expand(given)))
  }
  own <- c(system.file("bin", command_name(), package = "mstinterop"), file.path(installed_folder(), command_name()))
  if (any(file.exists(own))) own[file.exists(own)][1] else find_program("mst")
}

needed_path <- function() {
  path <- mst_path()
  if (!nzchar(path)) {
    given <- Sys.getenv("MST_BIN")
    where <- if (nzchar(given)) paste0(" at '", given, "', which MST_BIN names")
    fail("mst_not_found", "The mst command was not found", where, ". `mst_install()` installs it for this package.")
  }
  path
}

mst_available <- function() nzchar(mst_path())

# Seventeen digits identify a double. Whole numbers are written several times faster as integers.
digits <- function(x) {
  is_whole <- all(abs(x) < 2^31 & x == round(x), na.rm = TRUE)
  if (is_whole) sprintf("%d", as.integer(x)) else sprintf("%.17g", x)
}

# A message may quote an option, which should then look as it was typed.
shortest_digits <- function(x) ifelse(is.na(x) | signif(x, 15) != x, sprintf("%.17g", x), sprintf("%.15g", x))

as_arguments <- function(options) {
  is_given <- vapply(options, function(value) length(value) > 0 && !isFALSE(value), NA)
  as_argument <- function(name, value) {
    if (!is.atomic(value) || anyNA(value)) refuse("`", name, "` must be a number, a text or a flag, and not missing.")
    text <- if (is.numeric(value)) paste(shortest_digits(as.double(value)), collapse = ",") else as.character(value)
    paste0("--", chartr("_", "-", name), "=", text)
  }
  unlist(Map(as_argument, names(options)[is_given], options[is_given]), use.names = FALSE)
}

# The process's number keeps the files of forked workers apart.
scratch_file <- function(extension = "") tempfile(paste0("mst", Sys.getpid()), fileext = extension)

read_text <- function(file) {
  text <- readChar(file, file.size(file), useBytes = TRUE)
  Encoding(text) <- "UTF-8"
  text
}

write_text <- function(lines, file) writeLines(enc2utf8(lines), file, useBytes = TRUE)

# Texts are written as they are, so those of the user are in quotes already.
write_columns <- function(columns, file) {
  cells <- lapply(unname(columns), function(column) if (is.character(column)) column else digits(column))
  lines <- if (length(cells) == 1) cells[[1]] else do.call(paste, c(cells, sep = ","))
  write_text(c(paste(names(columns), collapse = ","), lines), file)
}

# The package reads the commands that share the first two numbers of its version.
check_version <- function(stamp, which = paste0("'", mst_path(), "'")) {
  theirs <- attempt(package_version(sub("[+-].*", "", stamp)))
  ours <- package_version(getNamespaceVersion("mstinterop"))
  if (length(theirs) == 1 && !is.na(theirs) && theirs[, 1:2] != ours[, 1:2]) {
    is_older <- theirs < ours
    fail(
      c("mst_wrong_version", "mst_failed"), "The command ", which, " is version ", format(theirs), ", which is ",
      if (is_older) "older" else "newer", " than the R package ", format(ours), " can read. Update ",
      if (is_older) "the command" else "the R package", ", or name a command of version ", format(ours[, 1:2]),
      " in MST_BIN."
    )
  }
}

# What the command prints, with its other lines as `said`. `meanings` is what the placeholders in those stand for. A
# check ends with status 1 if it finds a difference, and has a result all the same.
run_mst <- function(arguments, meanings = character(), stdin = "") {
  path <- needed_path()
  files <- c(scratch_file(), scratch_file())
  on.exit(unlink(files))
  status <- suppressWarnings(system2(path, shQuote(arguments), stdout = files[1], stderr = files[2], stdin = stdin))
  said <- if (file.exists(files[2])) readLines(files[2], encoding = "UTF-8", warn = FALSE)
  said <- restore(in_r_words(sub("^mst: ", "", as.character(said))), meanings)
  printed <- if (file.exists(files[1])) read_text(files[1]) else ""
  if (is_cancelled(status, said, printed)) interrupt()
  if (status != 0 && !(status == 1 && arguments[1] %in% c("verify", "crosscheck", "selftest"))) stopped(status, said)
  structure(printed, said = said)
}

# R gives the number of the signal that ended the shell, which for Ctrl-C is 2.
is_cancelled <- function(status, said, printed) {
  status == 130 || identical(said, "Cancelled.") || (status == 2 && !any(nzchar(c(said, printed))))
}

stopped <- function(status, said) {
  # Another version's likeliest complaint is of an option that it does not know.
  check_version(attempt(system2(mst_path(), "--version", stdout = TRUE, stderr = FALSE))[1])
  class <- switch(as.character(status), "2" = "mst_bad_input", "3" = "mst_no_estimate", "mst_failed")
  fail(class, paste(said %||% paste0("The mst command stopped with status ", status, "."), collapse = " "))
}

parse_result <- function(text) {
  force(text)
  json <- attempt(jsonlite::parse_json(text))
  if (!is.list(json)) fail("mst_failed", "'", mst_path(), "' gave no result. Check that it is the mst command.")
  check_version(json$version)
  if (!identical(json$schema, 1L)) fail("mst_failed", "This mst writes a newer format. Update the R package.")
  structure(json, text = c(text))
}

# Runs the command on the table of `as_input`.
run_on_table <- function(command, input, options) {
  file <- scratch_file(".csv")
  folder <- scratch_file()
  on.exit(unlink(c(file, folder), recursive = TRUE))
  options$life_table <- input$life_table
  if (is.data.frame(input$life_table)) {
    dir.create(folder)
    options$life_table <- file.path(folder, "life-table.csv")
    write_columns(as_cells(input$life_table), options$life_table)
  }
  write_columns(input$columns, file)
  arguments <- as_arguments(c(input$options, options, format = "json", decimal = "point"))
  renumber <- function(error) refuse(in_own_rows(error$message, input$rows))

  # What the user keeps should not name a temporary file.
  is_piped <- isTRUE(input$is_named)
  arguments <- c(command, if (is_piped) c("-", if (command[1] != "power") "--in-memory") else file, arguments)
  parse_result(tryCatch(run_mst(arguments, input$meanings, if (is_piped) file else ""), mst_bad_input = renumber))
}

# A name that starts with a hyphen would be taken for a flag.
as_path <- function(path, argument) {
  if (!is.null(path)) {
    if (!is.character(path) || anyNA(path)) refuse("`", argument, "` must be the name of a file.")
    sub("^-", "./-", path.expand(path))
  }
}
