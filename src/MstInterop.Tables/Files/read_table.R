# Inputs: path, format, sheet (or NULL), row_limit, used (column names) and coded (the names of the event column).
read_rda <- function(path, sheet) {
  objects <- new.env()
  load(path, objects)
  frames <- sort(names(Filter(is.data.frame, as.list(objects))))
  if (is.null(sheet) && length(frames) == 1L) sheet <- frames
  if (is.null(sheet) || !sheet %in% frames) {
    return(structure(list(frames = frames), class = "undecided"))
  }
  objects[[sheet]]
}

is_among <- function(name, candidates) tolower(trimws(name)) %in% tolower(candidates)

# Value labels replace the codes where every code has one, so that categories are not read as amounts.
plain_column <- function(column, name) {
  if (!is_among(name, used)) {
    return(NULL)
  }
  if (is.list(column) && !inherits(column, "POSIXlt") || NCOL(column) > 1L) {
    stop("the column '", name, "' is not a plain vector")
  }
  if (inherits(column, "integer64")) stop("convert the 64-bit column '", name, "' with as.numeric")
  labels <- attr(column, "labels", exact = TRUE)
  if (is.null(labels)) {
    return(column)
  }
  codes <- as.vector(unclass(column))
  if (!is_among(name, coded) && all(is.na(codes) | codes %in% labels)) names(labels)[match(codes, labels)] else codes
}

table <- switch(format,
  rds = readRDS(path),
  rda = read_rda(path, sheet),
  xpt = haven::read_xpt(path),
  sas = haven::read_sas(path),
  stata = haven::read_dta(path),
  spss = haven::read_sav(path)
)
if (inherits(table, "undecided") && length(table$frames) > 0L) {
  unclass(table)
} else if (is.data.frame(table)) {
  list(rows = nrow(table), columns = if (nrow(table) <= row_limit) Map(plain_column, as.list(table), names(table)))
} else {
  stop("it holds no data frame")
}
