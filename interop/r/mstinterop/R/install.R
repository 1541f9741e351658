# Puts the mst command into the user's R folder.

installed_folder <- function() file.path(tools::R_user_dir("mstinterop", "data"), "bin")

# Whether a tool succeeds. What it prints goes to the log.
succeeds <- function(program, arguments, log) {
  suppressWarnings(system2(find_program(program), shQuote(arguments), stdout = log, stderr = log)) == 0
}

install_failed <- function(what, log = NULL) {
  said <- if (!is.null(log)) utils::tail(readLines(log, warn = FALSE), 8)
  fail(c("mst_install_failed", "mst_failed"), paste(c(what, said), collapse = "\n"))
}

need_program <- function(program, what) {
  if (!nzchar(find_program(program))) {
    install_failed(paste0("Building mst needs ", what, ", which is not on PATH. A release archive does not."))
  }
}

unpack <- function(archive, work, staged) {
  if (grepl("^(https?|file)://", archive)) {
    copy <- file.path(work, basename(archive))
    or_refuse(utils::download.file(archive, copy, mode = "wb", quiet = TRUE), "The archive cannot be fetched")
    archive <- copy
  }
  if (!file.exists(archive)) refuse("There is no file '", archive, "'.")
  folder <- file.path(work, "archive")
  extract <- if (endsWith(archive, ".zip")) utils::unzip else utils::untar
  attempt(extract(archive, exdir = folder))
  files <- list.files(folder, recursive = TRUE, full.names = TRUE)
  found <- files[basename(files) == command_name()]
  if (length(found) != 1) refuse("'", archive, "' is no release for this system: it lacks ", command_name(), ".")
  file.copy(c(found, files[grepl("^(LICENSE|THIRD-PARTY)", basename(files))]), staged)
}

clone <- function(url, ref, work, log) {
  need_program("git", "git")
  folder <- file.path(work, "checkout")
  if (!succeeds("git", c("clone", "--quiet", "--", url, folder), log)) install_failed("git cannot clone that URL.", log)
  if (!is.null(ref) && !succeeds("git", c("-C", folder, "switch", "--quiet", "--detach", "--", ref), log)) {
    install_failed(paste0("The repository has no '", ref, "'."), log)
  }
  folder
}

# The native file needs a C compiler to link it. Without one, the command is built to run on the SDK's .NET.
build <- function(checkout, staged, log) {
  project <- file.path(checkout, "src", "MstInterop.Cli")
  if (!dir.exists(project)) refuse("'", checkout, "' is no checkout of MstInterop.")
  need_program("dotnet", "the .NET 10 SDK")
  message("Building mst, which takes a few minutes.")
  publish <- function(...) succeeds("dotnet", c("publish", project, "--output", staged, ...), log)
  if (!publish("-p:PublishProfile=Native")) {
    message("The native file could not be built, so this mst will need .NET to run.")
    if (!publish()) install_failed("The build failed.", log)
  }
}

# Where the package itself came from, if remotes or pak installed it.
own_origin <- function() {
  fields <- utils::packageDescription("mstinterop")
  hosted <- if (identical(fields$RemoteType, "github") && identical(fields$RemoteHost, "api.github.com")) {
    paste0("https://github.com/", fields$RemoteUsername, "/", fields$RemoteRepo, ".git")
  }
  list(url = hosted %||% fields$RemoteUrl, ref = fields$RemoteSha)
}

check_runs <- function(command) {
  Sys.chmod(command, "755", use_umask = FALSE)
  stamp <- attempt(system2(command, "--version", stdout = TRUE, stderr = TRUE))
  if (length(stamp) != 1 || !is.null(attr(stamp, "status"))) {
    install_failed(paste(c("That mst does not run on this machine.", stamp), collapse = " "))
  }
  check_version(stamp, "to be installed")
}

mst_install <- function(from = NULL, ref = NULL) {
  origin <- if (is.null(from)) own_origin()
  from <- as_path(from %||% origin$url, "from")
  if (length(from) != 1) refuse("Give `from`: a release archive, a checkout of MstInterop, or its git URL.")
  folder <- installed_folder()
  work <- scratch_file()
  staged <- tempfile("new", dirname(folder))
  on.exit(unlink(c(work, staged), recursive = TRUE))
  for (path in c(work, staged)) dir.create(path, recursive = TRUE)
  log <- file.path(work, "log")
  if (grepl("[.](tar[.]gz|tgz|zip)$", from)) {
    unpack(from, work, staged)
  } else {
    is_checkout <- dir.exists(file.path(from, "src")) && is.null(ref %||% origin$ref)
    build(if (is_checkout) from else clone(from, ref %||% origin$ref, work, log), staged, log)
  }

  # An earlier command stays until the new one is known to run.
  check_runs(file.path(staged, command_name()))
  unlink(folder, recursive = TRUE)
  if (!file.rename(staged, folder)) install_failed(paste0("'", folder, "' cannot be written."))
  path <- file.path(folder, command_name())
  message("Installed ", path, if (mst_path() != path) ". MST_BIN or a bundled command still comes before it", ".")
  invisible(path)
}
