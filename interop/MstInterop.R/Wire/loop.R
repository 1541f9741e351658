# The value is a function that serves RscriptSession with the function of protocol.R.
# Data go through files, as R's standard streams are not binary on Windows. A line on standard input announces each
# request, and its echo the response.
function(answer) {
  folder <- Sys.getenv("MST_R_FOLDER")
  # The folder's bytes are the file system's, and must not be translated if the locale changes.
  Encoding(folder) <- if (.Platform$OS.type == "unix") "unknown" else Encoding(folder)
  request <- paste0(folder, "/request")
  response <- paste0(folder, "/response")
  commands <- file("stdin", "r", encoding = "native.enc")
  while (length(token <- readLines(commands, 1L)) == 1L) {
    writeBin(answer(readBin(request, "raw", file.size(request))), response)
    while (sink.number() > 0L) sink()
    cat("\n", token, "\n", sep = "")
    flush(stdout())
  }
}
