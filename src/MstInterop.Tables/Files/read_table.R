# Inputs: path, format and sheet (or NULL). Keeps the file's data frame in an option, for read_columns.R. The value is
# its name, its columns' names and its number of rows; or the names of the data frames, if one has to be chosen.
read_rda <- function(path) {
  objects <- new.env()
  load(path, objects)
  Filter(is.data.frame, as.list(objects, sorted = TRUE))
}

frames <- switch(format,
  rds = list(readRDS(path)),
  rda = read_rda(path),
  xpt = list(haven::read_xpt(path, .name_repair = "minimal")),
  sas = list(haven::read_sas(path, .name_repair = "minimal")),
  stata = list(haven::read_dta(path, .name_repair = "minimal")),
  spss = list(haven::read_sav(path, .name_repair = "minimal"))
)
chosen <- if (format == "rda" && !is.null(sheet)) frames[names(frames) == sheet] else frames
if (length(frames) == 0L || !is.data.frame(frames[[1]])) stop("it holds no data frame")
if (length(chosen) == 1L) {
  options(mstinterop.table = chosen[[1]])
  list(frame = names(chosen), names = names(chosen[[1]]), rows = nrow(chosen[[1]]))
} else {
  list(frames = names(frames))
}
