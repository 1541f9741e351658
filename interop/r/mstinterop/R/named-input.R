# The design under the user's own names and labels, for what is shown or stored. Those travel in quotes.

in_quotes <- function(texts) paste0("\"", gsub("\"", "\"\"", texts, fixed = TRUE), "\"")

# The command trims names and ignores their case.
distinct_names <- function(names, reserved = character()) {
  names <- trimws(gsub("\\s+", " ", names))
  names[!nzchar(names)] <- "(blank)"
  keys <- c(reserved, tolower(names))
  suffixes <- substring(make.unique(keys), nchar(keys) + 1)
  paste0(names, suffixes[length(reserved) + seq_along(names)])
}

# Each row stands at its place in the user's table, which is how the page numbers the dropped ones.
at_own_places <- function(input) {
  if (anyDuplicated(input$rows) == 0) {
    places <- match(seq_len(max(input$rows)), input$rows)
    input$rows <- seq_along(places)
    input$columns <- lapply(input$columns, `[`, places)
    if (anyNA(places)) {
      input$columns$selected <- as.numeric(!is.na(places))
      input$options$where <- "selected=1"
    }
  }
  input
}

# Any table's columns, as the command reads them.
as_cells <- function(table) {
  cells <- lapply(table, function(column) {
    if (inherits(column, "difftime")) column <- as.numeric(column)
    texts <- if (is.numeric(column)) digits(without_labels(column)) else in_quotes(as.character(column))
    ifelse(is.na(column), "NA", texts)
  })
  stats::setNames(cells, in_quotes(names(table)))
}

# The user's name of each role's column, where that is a plain variable.
own_names <- function(given, group) {
  response <- given$formula[[2]]
  times <- if (head_of(response) == "Surv") as.list(match.call(Surv, response))[c("time", "time2", "event")]
  times <- Filter(Negate(is.null), times)
  names(times) <- utils::tail(c("entry", "time", "status"), length(times))
  further <- given[intersect(c("weights", "strata", "cluster", "background_hazard", "id"), names(given))]
  matched <- as.list(given$match)[intersect(c("age", "sex", "year"), names(given$match))]
  roles <- c(
    times, list(group = group$expression, match_age = "age", match_sex = "sex", match_year = "year"), further,
    stats::setNames(matched, sprintf("match_%s", names(matched)))
  )
  name_of <- function(role) {
    if (is_one_sided(role)) role <- role[[2]]
    if (is.name(role) || (is.character(role) && length(role) == 1)) as.character(role)
  }
  unlist(lapply(roles[!duplicated(names(roles), fromLast = TRUE)], name_of))
}

# For each column of the design: the variable, and any factor that the command turns into those very columns.
own_variables <- function(design) {
  variable_of <- function(source, name) {
    inner <- if (head_of(source) %in% c("factor", "as.factor") && length(source) == 2) source[[2]] else source
    values <- design$frame[[deparse1(source)]]
    if (!is.name(inner) || is.null(values) || is.matrix(values)) {
      return(list(name = name))
    }
    if (is.numeric(values)) {
      return(list(name = as.character(inner)))
    }
    values <- as.factor(values)
    own <- design$columns[, vapply(design$sources, identical, NA, source), drop = FALSE]
    is_plain <- identical(c(own), c(outer(as.integer(values), seq_len(nlevels(values))[-1], "==") + 0))
    is_plain <- is_plain && are_plain_labels(levels(values))
    if (is_plain) list(name = as.character(inner), factor = values) else list(name = name)
  }
  Map(variable_of, design$sources, colnames(design$columns))
}

# Whether the command takes each for a level of its own, and none for a missing value.
are_plain_labels <- function(labels) {
  identical(labels, distinct_names(labels)) && !any(labels %in% c("NA", ".", "#N/A", "N/A", "n/a", "NULL", "<NA>"))
}

# A factor's indicators become the factor again, with its levels in their order.
with_factors <- function(input, variables, codes) {
  for (code in unique(codes[lengths(variables) > 1])) {
    values <- variables[[match(code, codes)]]$factor
    as_factor <- function(columns) {
      own <- which(names(columns) == code)
      places <- 1 + Reduce(`+`, Map(`*`, columns[own], seq_along(own)))
      if (length(own) > 0) columns[[own[1]]] <- in_quotes(levels(values))[places]
      columns[setdiff(seq_along(columns), own[-1])]
    }
    input[c("columns", "at")] <- lapply(input[c("columns", "at")], as_factor)
    input$options$factor <- c(input$options$factor, code)
    input$options$reference <- c(input$options$reference, paste0(code, "=", toString(in_quotes(levels(values)))))
  }
  input
}

# A column that has a role and is also a covariate is written once.
with_own_roles <- function(input, own) {
  as_texts <- function(column) if (is.character(column)) column else ifelse(is.na(column), NA, in_quotes(column))
  is_same <- function(one, other) identical(as_texts(one), as_texts(other))
  for (role in intersect(names(own), names(input$columns))) {
    place <- match(role, names(input$columns))
    twin <- match(tolower(own[[role]]), tolower(sub("^\"(.*)\"$", "\\1", names(input$columns)[-place])))
    is_twin <- !is.na(twin) && is_same(input$columns[-place][[twin]], input$columns[[place]])
    if (is.na(twin) || is_twin) {
      names(input$columns)[place] <- in_quotes(own[[role]])
      if (is_twin) input$columns[[place]] <- NULL
      input$options <- with_role_named(input$options, role, own[[role]])
    }
  }
  input
}

with_role_named <- function(options, role, name) {
  if (startsWith(role, "match_")) {
    options$match <- sub(paste0("=", role), paste0("=", in_quotes(name)), options$match, fixed = TRUE)
  } else {
    options[[if (role == "status") "event" else role]] <- if (role == "strata") in_quotes(name) else name
  }
  options
}

named_input <- function(design, profiles) {
  variables <- own_variables(design)
  names <- vapply(variables, `[[`, "", "name")
  keys <- ifelse(lengths(variables) > 1, vapply(design$sources, deparse1, ""), seq_along(names))
  reserved <- c(names(design$outcome), tolower(names(design$identifiers)), "event", "selected")
  terms <- if (length(names) > 0) in_quotes(distinct_names(names[!duplicated(keys)], reserved))
  codes <- list(
    groups = if (!is.null(design$labels)) in_quotes(distinct_names(design$labels)),
    terms = terms[match(keys, unique(keys))]
  )
  input <- with_factors(as_input(design, profiles, codes), variables, codes$terms)
  as_text <- function(values) ifelse(is.na(values), NA, in_quotes(restore(values, input$meanings)))
  for (name in names(design$identifiers)) input$columns[[name]] <- as_text(input$columns[[name]])
  is_own <- setequal(names(input$at), c(in_quotes(names(profiles)), ".label"))
  input$at$.label <- if (!is_own && !is.null(input$at$.label)) as_text(input$at$.label)
  input$options$at <- as_profiles(input$at)
  input$options$control <- distinct_names(design$labels %||% "")[match(design$control, design$labels)]
  input$is_named <- TRUE
  with_own_roles(at_own_places(input), design$own_names)
}
