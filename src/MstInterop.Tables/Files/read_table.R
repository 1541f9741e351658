# Inputs: path, format and sheet (or NULL). Keeps the file's data frame in an option, for read_columns.R. The value is
# its name, its columns' names and its number of rows; or the names of the data frames, if one has to be chosen.
read_rda <- function(path) {
  objects <- new.env()
  load(path, objects)
  Filter(is.data.frame, as.list(objects, sorted = TRUE))
}

# R stops at the end of its object, before xz's checksum, and only warns of damage. So the whole file is read first.
unpacked_size <- function(path) {
  connection <- gzfile(path, "rb")
  on.exit(close(connection))
  size <- 0
  repeat {
    count <- tryCatch(length(readBin(connection, "raw", 2^20)), warning = function(seen) stop("it is damaged"))
    size <- size + count
    if (size > 2^31) stop("it unpacks to over the limit of 2 GB")
    if (count == 0) {
      return(size)
    }
  }
}

starts_with <- function(text) identical(readBin(path, "raw", nchar(text)), charToRaw(text))

# A connection ends quietly at a bzip2 block that fails its checksum, which shows only as some error of the reader.
is_damaged_bzip2 <- function() {
  starts_with("BZh") && inherits(try(memDecompress(readBin(path, "raw", file.size(path)), "bzip2"), TRUE), "try-error")
}

# R and haven allocate whatever length a file claims. So R's vectors get only the memory that the file could fill.
within_possible_memory <- function(frames) {
  packs_itself <- format == "sas" || starts_with("$FL3")
  megabytes <- 128 + unpacked_size(path) * (if (packs_itself) 1e4 else 64) / 2^20
  usual <- mem.maxVSize()
  on.exit(mem.maxVSize(usual))
  mem.maxVSize(min(usual, megabytes))
  tryCatch(frames, error = function(error) {
    if (grepl("vector memory", conditionMessage(error))) stop("it is damaged, as it claims more values than it holds")
    if (is_damaged_bzip2()) stop("it is damaged") else stop(error)
  })
}

frames <- within_possible_memory(switch(format,
  rds = list(readRDS(path)),
  rda = read_rda(path),
  xpt = list(haven::read_xpt(path, .name_repair = "minimal")),
  sas = list(haven::read_sas(path, .name_repair = "minimal")),
  stata = list(haven::read_dta(path, .name_repair = "minimal")),
  spss = list(haven::read_sav(path, .name_repair = "minimal"))
))
chosen <- if (format == "rda" && !is.null(sheet)) frames[names(frames) == sheet] else frames
if (length(frames) == 0L || !is.data.frame(frames[[1]])) stop("it holds no data frame")
if (length(chosen) == 1L) {
  options(mstinterop.table = chosen[[1]])
  list(frame = names(chosen), names = names(chosen[[1]]), rows = nrow(chosen[[1]]))
} else {
  list(frames = names(frames))
}
