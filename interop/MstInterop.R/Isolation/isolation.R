# The value is a function that evaluates code out of reach of a profile and of earlier code, and then puts the
# session back as it was. It needs base R only.
factory_options <- list(
  OutDec = ".", scipen = 0, digits = 7L, digits.secs = NULL, width = 80L, max.print = 99999L, useFancyQuotes = FALSE,
  warn = 0L, warning.expression = NULL, error = NULL, show.error.messages = TRUE, verbose = FALSE,
  warnPartialMatchArgs = FALSE, warnPartialMatchAttr = FALSE, warnPartialMatchDollar = FALSE, check.bounds = FALSE,
  na.action = "na.omit", contrasts = c(unordered = "contr.treatment", ordered = "contr.poly"), matprod = "default",
  encoding = "native.enc", stringsAsFactors = FALSE, expressions = 5000L, keep.source = FALSE,
  keep.source.pkgs = FALSE, topLevelEnvironment = NULL, conflicts.policy = NULL, lifecycle_verbosity = NULL,
  survfit.rmean = NULL
)

# Each of these three makes a change, and returns the function that undoes it.
reset_options <- function() {
  before <- suppressWarnings(options(factory_options))
  function() suppressWarnings(options(before))
}

# Packages look in the global environment for S3 methods, and for the functions that they do not import.
hide_global_functions <- function() {
  global <- globalenv()
  is_function <- function(name) !bindingIsActive(name, global) && is.function(global[[name]])
  found <- names(global)
  hidden <- mget(found[vapply(found, is_function, NA)], global)
  locked <- names(hidden)[vapply(names(hidden), bindingIsLocked, NA, global)]
  rm(list = as.character(names(hidden)), envir = global)
  function() {
    list2env(hidden, global)
    for (name in locked) lockBinding(name, global)
  }
}

# Paths and labels come as UTF-8, which R cannot translate to most other character sets. A library whose own path is
# not UTF-8 would be lost by the change.
use_utf8 <- function() {
  before <- c(LC_CTYPE = Sys.getlocale("LC_CTYPE"), LC_NUMERIC = Sys.getlocale("LC_NUMERIC"))
  set <- function(category, locale) suppressWarnings(Sys.setlocale(category, locale))
  set("LC_NUMERIC", "C")
  if (.Platform$OS.type == "unix" && all(validUTF8(.libPaths()))) {
    for (locale in c("C.UTF-8", "en_US.UTF-8", "UTF-8", sub("([.@].*)?$", ".UTF-8", before[["LC_CTYPE"]]))) {
      if (!l10n_info()[["UTF-8"]]) set("LC_CTYPE", locale)
    }
  }
  function() for (category in names(before)) set(category, before[[category]])
}

function(code, inputs = list()) {
  force(code)
  scope <- list2env(inputs, parent = baseenv())
  undo <- list()
  on.exit(suspendInterrupts(for (step in undo) step()))
  suspendInterrupts(for (change in c(hide_global_functions, reset_options, use_utf8)) undo <- c(change(), undo))
  eval(code, scope)
}
