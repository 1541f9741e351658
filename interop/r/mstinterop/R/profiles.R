# Completes, checks and encodes the rows of `at` and `newdata`.

# The variables behind any factor, flag, text or index of the model.
categorical_variables <- function(terms) {
  under_factor <- function(expression) {
    if (head_of(expression) == "factor") {
      return(all.vars(expression))
    }
    if (head_of(expression) == "[") {
      return(all.vars(expression[-2]))
    }
    if (is.call(expression)) unlist(lapply(Filter(is.call, as.list(expression)), under_factor))
  }
  expressions <- as.list(attr(terms, "predvars"))[-1]
  is_number <- grepl("^(numeric|nmatrix)", attr(terms, "dataClasses"))
  unlist(c(lapply(expressions[!is_number], all.vars), lapply(expressions, under_factor)))
}

# Whether a variable enters as factor(x) only, so that "1" and 1 name the same level.
is_only_factor <- function(name, terms) {
  uses <- Filter(function(variable) name %in% all.vars(variable), variables_in(terms))
  is_factor <- function(use) head_of(use) %in% c("factor", "as.factor", "ordered") && identical(use[[2]], as.name(name))
  length(uses) > 0 && all(vapply(uses, is_factor, NA))
}

typical_value <- function(values, is_categorical) {
  values <- without_labels(values)
  if (is.matrix(values)) {
    return(t(colMeans(values, na.rm = TRUE)))
  }
  if (is.numeric(values) && !is_categorical) {
    return(mean(values, na.rm = TRUE))
  }
  distinct <- sort(unique(values))
  distinct[which.max(tabulate(match(values, distinct)))]
}

as_rows <- function(rows, argument) {
  context <- paste0("`", argument, "` must be a data frame or a named list")
  if (!is.data.frame(rows) && is.atomic(rows) && is.null(dim(rows))) rows <- as.list(rows)
  or_refuse(as.data.frame(rows, check.names = FALSE), context)
}

# One row for each given row. Variables that are not named take their mean, or their commonest value.
complete_rows <- function(design, given, count) {
  categorical <- if (ncol(design$data) > 0) categorical_variables(design$encoder$terms)
  # A subject's start-stop rows count once.
  subjects <- if (design$has_id) !duplicated(design$identifiers$id, incomparables = NA) else TRUE
  column_of <- function(name) {
    if (name %in% names(given)) {
      return(given[[name]])
    }
    values <- take(design$data[[name]], subjects)
    is_categorical <- name %in% categorical || (design$is_local && length(unique(values)) <= 2)
    take(typical_value(values, is_categorical), rep(1, count))
  }
  repeated <- intersect(names(given)[duplicated(names(given))], names(design$data))
  if (length(repeated) > 0) refuse(ticked(repeated), " is given twice.")
  new_frame(sapply(names(design$data), column_of, simplify = FALSE), count)
}

complete_profiles <- function(design, at) {
  if (!is.null(at)) {
    at <- as_rows(at, "at")
    unknown <- setdiff(names(at), names(design$data))
    if (length(unknown) > 0) refuse("`at` names ", ticked(unknown), ", not in the model.")
  }
  complete_rows(design, at, max(nrow(at), 1L))
}

is_misspelling <- function(given, wanted) {
  simple <- function(name) gsub("[^[:alnum:]]", "", tolower(name))
  letters_of <- function(name) sort(strsplit(simple(name), "")[[1]])
  allowed <- findInterval(nchar(simple(wanted)), c(3, 6))
  utils::adist(simple(given), simple(wanted)) <= allowed || identical(letters_of(given), letters_of(wanted))
}

# A variable may be left out, but not where another column seems meant for it.
check_names <- function(design, newdata) {
  absent <- setdiff(names(design$data), names(newdata))
  unused <- setdiff(names(newdata), names(design$data))
  for (name in absent) {
    similar <- Filter(function(given) is_misspelling(given, name), setdiff(unused, design$known_names))
    if (length(similar) > 0) refuse("`newdata` has ", ticked(similar), ", but the model's variable is `", name, "`.")
  }
  if (length(absent) > 0 && length(absent) == ncol(design$data)) {
    refuse("`newdata` has none of the model's variables: ", ticked(absent), ".")
  }
  if (length(absent) > 0 && length(unused) > 0) {
    warn(
      "typical_value", "`newdata` lacks ", ticked(absent), ", so the typical value is taken. Its columns ",
      ticked(utils::head(unused, 8)), if (length(unused) > 8) " and more", " are not in the model."
    )
  }
}

kind_of <- function(values) {
  if (is.matrix(values) && ncol(values) > 1) {
    return(paste("a matrix of", ncol(values), "columns"))
  }
  if (is.factor(values) || is.character(values)) {
    return("a factor or text")
  }
  if (is.numeric(values)) "numeric" else class(values)[1]
}

as_known_levels <- function(values, fitted, name, argument) {
  values <- as.character(values)
  unknown <- setdiff(values, c(levels(fitted), NA))
  if (length(unknown) > 0) {
    refuse("In `", argument, "`, `", name, "` is '", unknown[1], "', not one of ", toString(levels(fitted), 200), ".")
  }
  factor(values, levels(fitted), exclude = NULL, ordered = is.ordered(fitted))
}

# A flag for a 0 or a 1, and a text for a level of factor(x), have one meaning only.
as_meant_numbers <- function(values, fitted, name, design, argument) {
  if (kind_of(values) == "a factor or text" && is_only_factor(name, design$encoder$terms)) {
    return(as.numeric(as.character(as_known_levels(values, factor(fitted), name, argument))))
  }
  if (is.logical(values) && all(fitted %in% c(0, 1, NA))) values + 0 else values
}

# New values in the fitted variable's own type, after one of its values: ns() and poly() fail on too few rows.
conform <- function(values, name, design, argument) {
  fitted <- design$data[[name]]
  values <- without_labels(without_codes(values, name, design$missing))
  if (all(is.na(values))) {
    return(take(fitted, c(1, rep(NA, NROW(values)))))
  }
  if (is.numeric(fitted)) values <- as_meant_numbers(values, without_labels(fitted), name, design, argument)
  if (kind_of(values) != kind_of(fitted)) {
    refuse("`", name, "` was fitted as ", kind_of(fitted), ", but in `", argument, "` it is ", kind_of(values), ".")
  }
  after_first(fitted, if (is.factor(fitted)) as_known_levels(values, fitted, name, argument) else values)
}

after_first <- function(fitted, values) {
  if (is.matrix(fitted)) {
    is_reordered <- !is.null(colnames(fitted)) && setequal(colnames(values), colnames(fitted))
    columns <- if (is_reordered) values[, colnames(fitted), drop = FALSE] else cbind(values)
    return(rbind(fitted[1, , drop = FALSE], columns))
  }
  if (is.factor(fitted)) {
    return(factor(c(as.character(fitted[1]), as.character(values)), levels(fitted), ordered = is.ordered(fitted)))
  }
  if (inherits(fitted, "difftime")) units(values) <- units(fitted)
  joined <- c(without_labels(fitted)[1], if (is.factor(values)) as.character(values) else values)
  if (inherits(fitted, "haven_labelled")) haven::labelled(joined, attr(fitted, "labels")) else joined
}

# The model's columns at these rows. A row is NA if a value that it needs is missing.
encode <- function(design, rows, argument, row_names = NULL) {
  encoder <- design$encoder
  if (length(encoder$kept) == 0) {
    return(matrix(0, nrow(rows), 0))
  }
  values <- new_frame(Map(conform, rows, names(rows), list(design), argument))
  context <- paste0("In `", argument, "`")
  frame <- or_refuse(stats::model.frame(encoder$terms, values, na.action = NULL, xlev = encoder$levels), context)
  or_refuse(stats::.checkMFClasses(attr(encoder$terms, "dataClasses"), frame), context)
  matrices <- Map(part_matrix, encoder$parts, list(frame), encoder$contrasts)
  columns <- do.call(cbind, unname(matrices))[-1, encoder$kept, drop = FALSE]

  is_undefined <- !is.finite(rowSums(columns))
  wrong <- which(is_undefined & !has_any_gap(values)[-1])
  if (length(wrong) > 0) {
    is_cause <- function(column) anyNA(take(column, wrong + 1)) || any(is.infinite(unclass(take(column, wrong + 1))))
    refuse(
      context, ", ", ticked(names(Filter(is_cause, frame))), " has no finite value, or a new level, in ",
      name_rows(wrong, row_names), "."
    )
  }
  columns[is_undefined, ] <- NA
  columns
}

encode_profiles <- function(design, profiles) {
  columns <- encode(design, profiles, "at")
  if (anyNA(columns)) refuse("`at` has a missing value in ", name_rows(which(has_gap(columns))), ".")
  columns
}
