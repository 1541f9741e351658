# Simulation and power.

mst_simulate <- function(setting = NULL, scenario = NULL, sizes = NULL, repetitions = NULL, permutations = NULL,
                         alternative = NULL, small_sample = FALSE, horizon = NULL, model = NULL, link = NULL,
                         firth = FALSE, variance = NULL, bootstrap = NULL, inner_bootstrap = NULL,
                         bootstrap_scheme = NULL, level = NULL, seed = sample.int(.Machine$integer.max, 1),
                         threads = NULL, shard = NULL, output = NULL, checkpoint = NULL, resume = FALSE) {
  options <- options_of(arguments_of(environment()))
  options$output <- as_path(output, "output")
  options$checkpoint <- as_path(checkpoint, "checkpoint")
  if (!is.null(shard)) {
    if (is.null(output)) refuse("A `shard` needs an `output` file, which `mst_merge()` reads.")
    options$shard <- paste(shard, collapse = "/")
    run_scenario("simulate", options)
    return(invisible(output))
  }
  printed <- run_scenario("simulate", c(options, format = "json"))
  as_study(parse_result(if (is.null(output)) printed else read_text(options$output)), "mst_simulation")
}

mst_merge <- function(files) {
  as_study(parse_result(run_mst(c("merge", as_path(files, "files"), "--format=json"))), "mst_simulation")
}

mst_generate <- function(setting = NULL, scenario = NULL, sizes = NULL, seed = sample.int(.Machine$integer.max, 1)) {
  options <- list(setting = setting, scenario = scenario, sizes = sizes, seed = seed, write_data = "-")
  utils::read.csv(text = run_scenario("simulate", options), check.names = FALSE)
}

# nolint start: object_name_linter. na.action is R's name.
mst_power <- function(formula = NULL, data = NULL, setting = NULL, scenario = NULL, sizes = NULL, power = NULL,
                      max_size = NULL, repetitions = NULL, covariates = NULL, incidence = NULL, latency = NULL,
                      at = NULL, groups = NULL, permutations = NULL, alternative = NULL, small_sample = FALSE,
                      horizon = NULL, model = NULL, link = NULL, firth = FALSE, background_hazard = NULL,
                      variance = NULL, bootstrap = NULL, inner_bootstrap = NULL, bootstrap_scheme = NULL, level = NULL,
                      seed = sample.int(.Machine$integer.max, 1), threads = NULL, id = NULL, missing = NULL,
                      subset = NULL, na.action = getOption("na.action"), report = NULL, plots = NULL,
                      time_unit = NULL, endpoint = NULL, time_end = NULL, time_step = NULL,
                      control = NULL, bandwidth = NULL, reference = NULL) {
  # nolint end
  given <- arguments_of(environment())
  options <- options_of(given)
  options$report <- as_path(report, "report")
  options$plots <- as_path(plots, "plots")
  options$call <- if (!is.null(report)) call_as_text(match.call(), seed)
  if (!is.null(formula)) {
    return(power_of_pilot(build_design(read_subjects("power", given, parent.frame()), na.action), at, options))
  }
  stray <- names(Filter(Negate(is.null), given[setdiff(intersect(data_arguments, names(given)), "na.action")]))
  if (length(stray) > 0) refuse(ticked(stray), " is for pilot data, which need a `formula`.")
  as_study(parse_result(run_scenario("power", c(options, format = "json"))), "mst_power")
}

power_of_pilot <- function(design, at, options) {
  if (!is.null(options$setting %||% options$scenario)) refuse("Give one of `formula`, `setting` and `scenario`.")
  profiles <- complete_profiles(design, at)
  is_shown <- !is.null(options$report %||% options$plots)
  input <- if (is_shown) named_input(design, profiles) else as_input(design, profiles)
  study <- as_study(run_on_table("power", input, options), "mst_power", input, design)
  study$profiles <- profiles
  study
}

# A vector of one value is still a list in these fields.
with_arrays <- function(scenario) {
  as_array <- function(values) if (is.atomic(values) && !is.null(values)) I(unname(values)) else values
  with_group_arrays <- function(group) {
    fields <- intersect(c("incidence", "log_hazard_ratios"), names(group))
    replace(group, fields, lapply(group[fields], as_array))
  }
  if (is.data.frame(scenario[["at"]])) scenario$at <- asplit(as.matrix(scenario$at[unlist(scenario$covariates)]), 1)
  scenario$schema <- scenario$schema %||% 1
  scenario$covariates <- as_array(scenario$covariates)
  scenario$at <- if (length(scenario[["at"]]) > 0) lapply(unname(scenario$at), function(at) as_array(c(at)))
  scenario$groups <- lapply(unname(scenario$groups), with_group_arrays)
  scenario
}

run_scenario <- function(command, options) {
  if (is.null(options$setting) == is.null(options$scenario)) {
    refuse("Give one of `setting` and `scenario`", if (command == "power") ", or the `formula` of pilot data", ".")
  }
  if (!is.list(options$scenario)) {
    options$scenario <- as_path(options$scenario, "scenario")
    return(run_mst(c(command, as_arguments(options))))
  }
  file <- scratch_file(".json")
  on.exit(unlink(file))
  scenario <- or_refuse(with_arrays(options$scenario), "In `scenario`")
  jsonlite::write_json(scenario, file, auto_unbox = TRUE, digits = I(17), null = "null")
  reword <- function(error) refuse(sub(paste0("The scenario '", file, "'"), "`scenario`", error$message, fixed = TRUE))
  tryCatch(run_mst(c(command, as_arguments(replace(options, "scenario", file)))), mst_bad_input = reword)
}

# A power curve has each profile at every size.
study_table <- function(rows, meanings) {
  table <- as_frame(rows, meanings)
  profiles <- lapply(rows, `[[`, "at")
  numbers <- match(profiles, unique(Filter(length, profiles)))
  new_frame(append(unclass(table), list(profile = numbers), after = 2))
}

as_study <- function(json, class, input = NULL, design = NULL) {
  meanings <- input$meanings %||% character()
  profiles <- unique(Filter(length, lapply(json$results, `[[`, "at")))
  values_of <- function(name) as_column(lapply(profiles, `[[`, name))
  study <- list(
    results = study_table(json$results, meanings),
    curve = if (!is.null(json[["curve"]])) study_table(json$curve, meanings),
    profiles = new_frame(lapply(stats::setNames(nm = names(profiles[1][[1]])), values_of)),
    warnings = as_warnings(json, input, design), settings = json$settings,
    target = json$target_power, name = if (is.null(design)) json$settings$name else "the pilot data",
    version = json$version, commit = json$commit
  )
  signal_warnings(study$warnings)
  structure(study, class = c(class, "mst_study"))
}

tidy.mst_study <- function(x, component = "results", ...) {
  refuse_unused(...)
  x[[choose_one(component, c("results", if (!is.null(x$curve)) "curve", "profiles", "warnings"), "component")]]
}

print.mst_study <- function(x, digits = 3, ...) {
  title <- if (is.null(x$target)) "Power" else paste0("Sizes for a power of ", 100 * x$target, "%")
  if (inherits(x, "mst_simulation")) title <- paste("Simulation at sizes", paste(x$settings$sizes, collapse = " and "))
  cat(title, " for ", x$name, "\n", sep = "")
  show_table("Profiles", x$profiles, digits = digits)
  heading <- paste0(
    x$settings$repetitions, " repetitions at the level ", x$settings$level, ", with the alternative '",
    x$settings$alternative, "'"
  )
  show_table(heading, x$results, digits = digits)
  show_warnings(x)
}

plot.mst_power <- function(x, col = NULL, xlab = "Size of the first group", ylab = "Power", ...) {
  profile <- ifelse(is.na(x$curve$profile), "", paste(", profile", x$curve$profile))
  labels <- paste0(x$curve$quantity, ", ", x$curve$method, profile)
  curves <- split(x$curve, factor(labels, unique(labels)))
  col <- rep_len(col %||% colours, length(curves))
  graphics::plot(range(x$curve$n1), c(0, 1), type = "n", xlab = xlab, ylab = ylab, las = 1, bty = "l", ...)
  graphics::abline(h = x$target, col = "grey80")
  for (i in seq_along(curves)) {
    curve <- curves[[i]][order(curves[[i]]$n1), ]
    graphics::lines(curve$n1, curve$power, type = "o", pch = 20, col = col[i], lty = i, lwd = 2)
  }
  graphics::legend("bottomright", legend = names(curves), col = col, lty = seq_along(curves), lwd = 2, bty = "n")
  invisible(x)
}
