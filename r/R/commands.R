# The functions. Their arguments are the command line's options, spelt as R spells them; man/ describes each.

# The arguments of the function that calls this, in their order, less the switches that are off.
own_arguments <- function() {
  frame <- parent.frame()
  defaults <- formals(sys.function(sys.parent()))
  given <- sapply(setdiff(names(defaults), "..."), get, envir = frame, simplify = FALSE)
  off <- vapply(names(given), function(name) isFALSE(given[[name]]) && isFALSE(defaults[[name]]), NA)
  c(given[!off], eval(quote(list(...)), frame))
}

# The job for those arguments, of which the first is the command's.
job_for <- function(command, given, call) {
  first <- names(given)[1]
  value <- given[[1]]
  wanted <- switch(first, data = is_grid, table = is.data.frame, model = is.list)
  if (!wanted(value) && !(is.character(value) && length(value) == 1) && !is.data.frame(value)) {
    kinds <- switch(first, data = "a matrix, array, SpatRaster or stars object", table = "a data frame", "a model")
    fail("`", first, "` must be ", kinds, " or a file's name, not ", class(value)[1], ".", call = call)
  }
  options <- given[!names(given) %in% c(first, "progress", "report")]
  new_job(command, given[1], options, given$progress, call)
}

# What a grid says of itself counts where the call is silent.
add_implied <- function(job, names) {
  for (name in setdiff(names, names(job$request$options))) {
    implied <- job$grid[[name]]
    if (!is.null(implied) && !isFALSE(implied)) job$request$options[[name]] <- stage(name, implied, job)
  }
}

run_with_report <- function(job, report, outputs = list()) {
  reply <- run_job(job, c(outputs, if (!is.null(report)) list(report = "html")))
  job$page <- reply$files$report
  if (is.character(report)) copy_page(job, report)
  reply
}

# The format in which a grid comes back.
extension_for <- function(job) {
  if (!is.null(job$grid) && "band" %in% names(job$request$options)) {
    fail("`band` is for files. Index the data, or the result, to have one layer.", call = job$call)
  }
  if (is.null(job$grid)) "npy" else job$grid$extension
}

restore <- function(job, file, errors = FALSE) {
  on.exit(unlink(file))
  if (is.null(job$grid)) swap_map(read_npy(file)) else job$grid$restore(file, errors)
}

wold_fill <- function(data, ..., guides = NULL, times = NULL, mask = NULL, clouds = NULL, covariates = NULL,
                      range = NULL, classes = NULL, transform = NULL, separately = FALSE, seen_only = FALSE,
                      holes_only = FALSE, footprint = FALSE, max_distance = NULL, max_hole = NULL,
                      keep_outliers = FALSE, wrap = NULL, model = NULL, family = NULL, order = NULL, trend = NULL,
                      check = FALSE, truth = NULL, level = NULL, report = NULL, seed = NULL, threads = NULL,
                      progress = TRUE, errors = NULL, circular = NULL, every = NULL, from = NULL, to = NULL, at = NULL,
                      max_time_gap = NULL) {
  fill <- if (inherits(data, "stars") && length(data) > 1) fill_attributes else fill_grid
  fill(own_arguments(), sys.call())
}

fill_grid <- function(given, call, subject = NULL) {
  job <- job_for("fill", given, call)
  job$subject <- subject
  level <- given$level
  add_implied(job, c("times", "classes", if (!isTRUE(job$grid$classes)) "range"))
  wanted <- c("output", "se", if (!is.null(level)) c("lower", "upper"))
  reply <- run_with_report(job, given$report, sapply(wanted, function(name) extension_for(job), simplify = FALSE))
  redated <- !is.null(reply$json$dates) && !is.null(job$grid)
  if (redated) {
    layers <- max(1, length(reply$json$bands))
    job$grid <- grid_of(job$grid$redated(reply$info$dates, layers), "data")
  }
  if (!is.null(level)) keep_interval(job, level, reply$files)
  new_result(
    reply, job, "wold_fill",
    values = restore(job, reply$files$output), se = restore(job, reply$files$se, errors = TRUE),
    input = if (!redated) given$data, model = model_of(reply$json[["model"]])
  )
}

# Fills each attribute of a stars object by itself.
fill_attributes <- function(given, call) {
  if (!is.null(given$report)) fail("Each attribute has its own report. Fill one, as in data[1].", call = call)
  parts <- sapply(names(given$data), simplify = FALSE, function(name) {
    fill_grid(replace(given, "data", list(given$data[name])), call, paste0(name, ": "))
  })
  each <- function(...) lapply(parts, `[[`, c(...))
  reply <- list(
    text = paste0(names(parts), "\n", each("text"), collapse = "\n"),
    info = list(
      observed = Reduce(`+`, each("info", "observed")), filled = Reduce(`+`, each("info", "filled")),
      warnings = do.call(rbind, each("info", "warnings"))
    )
  )
  new_result(reply, NULL, "wold_fill", values = join(each("values")), se = join(each("se")), parts = parts)
}

join <- function(attributes) do.call(c, unname(attributes))

keep_interval <- function(job, level, files) {
  job$intervals[[as.character(level)]] <- lapply(files[c("lower", "upper")], restore, job = job)
}

wold_interval <- function(result, level = 0.95) {
  if (!inherits(result, "wold_fill")) fail("`result` must come from wold_fill().", call = sys.call())
  if (!is.null(result$parts)) {
    ends <- lapply(result$parts, wold_interval, level)
    return(list(lower = join(lapply(ends, `[[`, "lower")), upper = join(lapply(ends, `[[`, "upper"))))
  }
  job <- attr(result, "job")
  if (is.null(job$intervals[[as.character(level)]])) {
    kind <- extension_for(job)
    files <- run_job(job, list(output = kind, lower = kind, upper = kind), list(level = level))$files
    unlink(files$output)
    keep_interval(job, level, files)
  }
  job$intervals[[as.character(level)]]
}

wold_fit <- function(data, ..., family = NULL, order = NULL, max_order = NULL, select = NULL, method = NULL,
                     trend = NULL, covariates = NULL, transform = NULL, symmetry = NULL, memory = NULL,
                     nugget = FALSE, fix = NULL, report = NULL, seed = NULL, threads = NULL, progress = TRUE,
                     errors = NULL) {
  job <- job_for("fit", own_arguments(), sys.call())
  reply <- run_with_report(job, report)
  model_of(reply$json, reply, job)
}

wold_simulate <- function(model, ..., size = NULL, given = NULL, count = NULL, covariates = NULL, seed = NULL,
                          threads = NULL, progress = TRUE) {
  job <- job_for("simulate", own_arguments(), sys.call())
  files <- run_job(job, list(output = extension_for(job)))$info$files
  if (is.null(count)) restore(job, files[[1]]) else restore_draws(job, files)
}

wold_validate <- function(data, ..., candidates = NULL, models = NULL, gaps = NULL, rounds = NULL, mask = NULL,
                          trend = NULL, transform = NULL, report = NULL, seed = NULL, threads = NULL,
                          progress = TRUE) {
  job <- job_for("validate", own_arguments(), sys.call())
  add_implied(job, "times")
  reply <- run_with_report(job, report)
  new_result(reply, job, "wold_validation", candidates = table_of(reply$info$candidates))
}

wold_trial <- function(table, value, treatment, ..., fixed = NULL, random = NULL, covariates = NULL, field = NULL,
                       contrasts = NULL, level = NULL, coordinates = NULL, family = NULL, report = NULL, seed = NULL,
                       threads = NULL, progress = TRUE) {
  job <- job_for("trial", own_arguments(), sys.call())
  reply <- run_with_report(job, report, if (is.data.frame(table)) list(plots = "csv"))
  plots <- if (is.data.frame(table)) utils::read.csv(reply$files$plots, check.names = FALSE, encoding = "UTF-8")
  # The input's own columns keep their types and row names.
  added <- utils::tail(seq_along(plots), 3 * length(unique(value)))
  if (!is.null(plots) && identical(nrow(plots), nrow(table))) plots <- cbind(table, plots[added])
  traits <- reply$info$traits
  of_traits <- function(key) {
    if (is.null(traits)) return(table_of(reply$info[[key]]))
    tables <- lapply(traits[[key]], table_of)
    cbind(trait = rep(traits$value, vapply(tables, nrow, 1L)), do.call(rbind, tables))
  }
  new_result(
    reply, job, "wold_trial", plots = plots,
    means = of_traits("means"), contrasts = of_traits("contrasts"),
    model = model_of(reply$json[["model"]])
  )
}

wold_run <- function(command, ..., progress = TRUE) {
  given <- list(...)
  named <- if (is.null(names(given))) logical(length(given)) else nzchar(names(given))
  arguments <- stats::setNames(given[!named], sprintf("argument %d", seq_len(sum(!named))))
  job <- new_job(command, arguments, given[named], progress, sys.call())
  new_result(run_job(job), NULL, NULL)
}

wold_report <- function(result, file = tempfile("wold-", fileext = ".html")) {
  job <- attr(result, "job")
  if (!is.null(result$parts)) fail("Each attribute has its own report. Pass one of the result's $parts.")
  if (is.null(job)) fail("This result has no report of its own. wold_run() takes report = \"page.html\".")
  if (is.null(job$page)) job$page <- run_job(job, list(report = "html"))$files$report
  copy_page(job, file)
  if (missing(file) && interactive()) getOption("viewer", utils::browseURL)(file)
  invisible(file)
}

copy_page <- function(job, file) {
  if (!suppressWarnings(file.copy(job$page, file, overwrite = TRUE))) {
    fail("Cannot write the report to ", file, ". Check that its folder exists.")
  }
}
