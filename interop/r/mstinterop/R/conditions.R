# Errors and warnings, and the words that they use.

fail <- function(class, ...) stop(errorCondition(paste0(...), class = c(class, "mst_error")))

refuse <- function(...) fail("mst_bad_input", ...)

warn <- function(code, ...) {
  warning(warningCondition(paste0(...), code = code, class = c(paste0("mst_", code), "mst_warning")))
}

# R's own errors in evaluating the user's code become refusals.
or_refuse <- function(value, context) {
  tryCatch(value, error = function(error) {
    if (inherits(error, "mst_error")) stop(error)
    refuse(context, ": ", conditionMessage(error))
  })
}

# The value, or NULL if there is none.
attempt <- function(value) tryCatch(suppressWarnings(value), error = function(error) NULL)

# As Ctrl-C does while R itself is at work: handlers of an interrupt see it, and those of an error do not.
interrupt <- function() {
  signalCondition(structure(list(), class = c("interrupt", "condition")))
  invokeRestart("abort")
}

ticked <- function(names) toString(paste0("`", names, "`"))

# Rows by their position in the user's table, and by their name where that differs.
name_rows <- function(rows, names = NULL) {
  shown <- utils::head(rows, 8)
  is_named <- !is.null(names) && any(names[shown] != shown)
  listed <- if (is_named) paste0(shown, " (named \"", names[shown], "\")") else shown
  paste0(if (length(rows) == 1) "row " else "rows ", toString(listed), if (length(rows) > 8) " and more")
}

count_of <- function(count, noun) paste0(count, " ", noun, if (count != 1) "s")

# A misspelt argument would leave its default in force.
refuse_unused <- function(..., known = character()) {
  given <- names(match.call(expand.dots = FALSE)$...) %||% character(...length())
  unused <- setdiff(given, known)
  if ("" %in% unused) refuse("There is an argument too many.")
  if (length(unused) > 0) refuse("There is no argument ", ticked(unused), " here.")
}

check_level <- function(level, name) {
  if (!is.numeric(level) || length(level) != 1 || !isTRUE(level > 0 && level < 1)) {
    refuse("`", name, "` must be one number between 0 and 1, such as 0.95.")
  }
}

# The command names its flags in a message, and R's users know arguments. Placeholders keep their own text out of this.
flag_wordings <- c(
  "--report" = "`mst_report()`",
  "--where" = "`subset`",
  "--factor" = "`factor()`",
  "--entry" = "`Surv(entry, time, status)`",
  "--event" = "`Surv()`",
  "--small-sample" = "`small_sample = TRUE`",
  "--firth" = "`firth = TRUE`"
)

in_r_words <- function(message) {
  message <- sub(" See 'mst [a-z ]*--help'[.]$", "", message, perl = TRUE)
  message <- gsub("--match male=1,female=0", "`match = c(male = 1, female = 0)`", message, fixed = TRUE)
  message <- gsub("--report FILE.html", "a file whose name ends in .html", message, fixed = TRUE)
  message <- gsub("'?\\bmst (compare|fit|models|power|simulate|merge|verify)\\b'?", "`mst_\\1()`", message, perl = TRUE)
  message <- gsub("'(--[a-z-]+)'", "\\1", message, perl = TRUE)
  message <- gsub("--(level|permutations|bootstrap|discount) ([0-9.]*[0-9])", "`\\1 = \\2`", message, perl = TRUE)
  choice <- "--(variance|horizon|model|target) (information|sandwich|bootstrap|auto|cox|aft|local|weibull|overlap)\\b"
  message <- gsub(choice, "`\\1 = \"\\2\"`", message, perl = TRUE)
  replace_matches(message, "--[a-z][a-z-]+", function(flags) {
    plain <- paste0("`", chartr("-", "_", substring(flags, 3)), "`")
    ifelse(flags %in% names(flag_wordings), flag_wordings[flags], plain)
  })
}

# The command counts the lines of its own table, of which `rows` are the user's numbers.
in_own_rows <- function(message, rows) {
  own <- function(places) paste("row", rows[as.integer(sub("row ([0-9]+).*", "\\1", places))])
  replace_matches(message, "row [0-9]+ [(]line [0-9]+[)]", own)
}

replace_matches <- function(texts, pattern, replacement) {
  has_match <- grepl(pattern, texts, perl = TRUE)
  if (any(has_match)) {
    matching <- texts[has_match]
    found <- gregexpr(pattern, matching, perl = TRUE)
    regmatches(matching, found) <- lapply(regmatches(matching, found), replacement)
    texts[has_match] <- matching
  }
  texts
}

choose_one <- function(value, choices, argument) {
  place <- if (is.character(value) && length(value) == 1) pmatch(value, choices) else NA
  if (is.na(place)) refuse("`", argument, "` must be one of ", toString(dQuote(choices, FALSE)), ".")
  choices[place]
}
