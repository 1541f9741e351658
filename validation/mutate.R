# Runs mutation testing on a seeded sample of one part of the source, and lists the mutants that no test kills.
# Usage: Rscript validation/mutate.R facade|sentences|core SHARE SEED
# SHARE is the share of the part's paragraphs, the runs of lines between blank ones, whose mutants are tried.

parts <- list(
  facade = list(project = "MstInterop", folders = "", but = "^$"),
  sentences = list(project = "MstInterop.Reports", folders = c("Analyses", "Studies", "Origins"), but = "^$"),
  core = list(
    project = "MstInterop.Core", folders = "",
    but = "Lane|Kernel|LogisticCox/(Information|DenseFactor|TermBlock|Row|SubjectTerms)"
  )
)

# Tests that start a process would not see a mutant, and the score should not rest on R. File formats reach no part.
left_out <- c(
  "Tests.R.", "Crosscheck", "Tests.Tables.", "BrowserTests", "OutputTests", "SlurmScript", "VersionTests", "A_killed",
  "A_million_rows"
)
tests <- paste(c("Category!=Slow", paste0("FullyQualifiedName!~", left_out)), collapse = "&")

# Stryker's patterns for the paragraphs of a file, by their first and last characters.
paragraphs <- function(file, folder) {
  lines <- readLines(file.path(folder, file), encoding = "UTF-8")
  ends <- cumsum(nchar(lines) + 1)
  last <- c(which(lines == ""), length(lines))
  sprintf("**/%s{%d..%d}", file, c(0, ends[utils::head(last, -1)]), ends[last])
}

sampled_patterns <- function(part, share) {
  folder <- file.path("src", part$project)
  files <- list.files(folder, "[.]cs$", recursive = TRUE)
  is_inside <- Reduce(`|`, lapply(part$folders, startsWith, x = files))
  files <- sort(files[is_inside & !grepl(part$but, files) & !grepl("^(bin|obj)/", files)], method = "radix")
  all <- unlist(lapply(files, paragraphs, folder))
  sample(all, ceiling(share * length(all)))
}

mutants_of <- function(report) {
  do.call(rbind, lapply(names(report$files), function(file) {
    do.call(rbind, lapply(report$files[[file]]$mutants, function(mutant) {
      place <- paste0(basename(file), ":", mutant$location$start$line, ":", mutant$location$start$column)
      data.frame(status = mutant$status, place = place, now = substr(gsub("\\s+", " ", mutant$replacement), 1, 90))
    }))
  }))
}

arguments <- commandArgs(trailingOnly = TRUE)
stopifnot(length(arguments) == 3, arguments[1] %in% names(parts))
part <- parts[[arguments[1]]]
set.seed(as.integer(arguments[3]))
output <- file.path(getwd(), "artifacts", "mutants", paste(arguments, collapse = "-"))
dir.create(output, recursive = TRUE, showWarnings = FALSE)
config <- list(
  project = paste0(part$project, ".csproj"), configuration = "Release", concurrency = parallel::detectCores(),
  mutate = I(sampled_patterns(part, as.numeric(arguments[2]))), `test-case-filter` = tests,
  `additional-timeout` = 20000, reporters = c("json", "dots")
)
jsonlite::write_json(list(`stryker-config` = config), file.path(output, "config.json"), auto_unbox = TRUE)

setwd(file.path("tests", "MstInterop.Tests"))
options <- c("--config-file", file.path(output, "config.json"), "--output", output, "--skip-version-check")
stopifnot(system2("dotnet", shQuote(c("tool", "exec", "dotnet-stryker@5.1.0", "--yes", "--", options))) == 0)

mutants <- mutants_of(jsonlite::read_json(file.path(output, "reports", "mutation-report.json")))
tried <- mutants[mutants$status %in% c("Killed", "Timeout", "Survived", "NoCoverage"), ]
alive <- tried[tried$status %in% c("Survived", "NoCoverage"), ]
writeLines(paste(alive$status, alive$place, alive$now))
print(table(tried$status))
cat(sprintf("%d of %d mutants were killed.\n", nrow(tried) - nrow(alive), nrow(tried)))
