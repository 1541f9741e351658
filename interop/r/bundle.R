# Builds the R package with the native command inside, for this kind of machine, into artifacts/r.
# Usage: Rscript interop/r/bundle.R [NATIVE-FILE]
# Without a file it publishes one first, which needs the .NET SDK and a C compiler.

run <- function(program, ...) {
  status <- suppressWarnings(system2(program, shQuote(c(...))))
  if (status != 0) stop("'", program, "' stopped with status ", status, ".", call. = FALSE)
}

# Rscript passes the spaces in a script's path as ~+~.
script <- gsub("~+~", " ", sub("^--file=", "", grep("^--file=", commandArgs(), value = TRUE)[1]), fixed = TRUE)
root <- normalizePath(file.path(dirname(script), "..", ".."))
name <- if (.Platform$OS.type == "windows") "mst.exe" else "mst"

native <- commandArgs(trailingOnly = TRUE)
if (length(native) == 0) {
  folder <- file.path(root, "artifacts", "native")
  run("dotnet", "publish", file.path(root, "src", "MstInterop.Cli"), "-p:PublishProfile=Native", "-o", folder)
  native <- file.path(folder, name)
}
if (length(native) > 1 || !file_test("-f", native)) stop("Give the path of one native mst, or none.", call. = FALSE)

package <- file.path(tempdir(), "mstinterop")
bundled <- file.path(package, "inst", "bin", name)
stopifnot(file.copy(file.path(root, "interop", "r", "mstinterop"), tempdir(), recursive = TRUE))
dir.create(dirname(bundled), recursive = TRUE, showWarnings = FALSE)
stopifnot(file.copy(native, bundled, overwrite = TRUE))
stopifnot(file.copy(file.path(root, "THIRD-PARTY-NOTICES.txt"), dirname(dirname(bundled))))
Sys.chmod(bundled, "755", use_umask = FALSE)

# The dotnet tool's launcher has the same name, but does not run away from its own folder.
version <- read.dcf(file.path(package, "DESCRIPTION"), "Version")[[1]]
answer <- tryCatch(system2(bundled, "--version", stdout = TRUE), condition = function(problem) NULL)
if (!identical(sub("[+].*", "", answer), version)) {
  stop("'", native, "' is not a native mst ", version, " that runs here.", call. = FALSE)
}

can_knit <- all(vapply(c("knitr", "markdown"), requireNamespace, NA, quietly = TRUE))
if (!can_knit) message("The vignette is not built, as it needs knitr and markdown.")

output <- file.path(root, "artifacts", "r")
dir.create(output, recursive = TRUE, showWarnings = FALSE)
setwd(output)
Sys.unsetenv("MST_BIN")
run(file.path(R.home("bin"), "R"), "CMD", "build", if (!can_knit) "--no-build-vignettes", package)
cat("Wrote ", file.path(output, paste0("mstinterop_", version, ".tar.gz")), "\n", sep = "")
