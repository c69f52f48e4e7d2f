# One call: its grids, tables and models written to files, and its command, which can be run for more outputs.
# Java turns the options into the command line's, and checks them.

new_job <- function(command, arguments, options, progress, call) {
  if (!is.function(progress) && !isTRUE(progress) && !isFALSE(progress)) {
    fail("`progress` must be TRUE, FALSE or a function.", call = call)
  }
  if (length(options) > 0 && (is.null(names(options)) || !all(nzchar(names(options))))) {
    fail("Every further argument needs its name.", call = call)
  }
  job <- list2env(list(progress = progress, call = call, runs = 0, owner = Sys.getpid(), names = list()))
  job$scratch <- tempfile("wold-")
  dir.create(job$scratch)
  job$scratch <- normalizePath(job$scratch)
  reg.finalizer(job, remove_scratch)
  arguments <- unname(Map(stage, names(arguments), arguments, MoreArgs = list(job = job)))
  options <- Filter(Negate(is.null), options)
  job$request <- list(
    language = "r", command = command, folder = getwd(), scratch = job$scratch, arguments = arguments,
    options = Map(stage, names(options), options, MoreArgs = list(job = job))
  )
  job
}

remove_scratch <- function(job) {
  if (job$owner == Sys.getpid()) unlink(job$scratch, recursive = TRUE)
}

# A value as JSON holds it. Whatever is no plain value is written to a file, whose name stands for it.
stage <- function(name, value, job) {
  if (is_word(name, value)) {
    if (startsWith(value, "~/")) path.expand(value) else value
  } else if (name %in% c("times", "at")) {
    stage_text(job, name, "txt", date_text(value))
  } else if (is_grid(value)) {
    stage_grid(job, name, value)
  } else if (is.data.frame(value)) {
    stage_table(job, name, value)
  } else if (is.list(value) && "family" %in% names(value)) {
    file <- if (inherits(value, "wold_model")) value$file else value
    if (!is.null(file$parameters)) file$parameters <- as.list(file$parameters)
    stage_text(job, name, "json", to_json(file))
  } else {
    stage_plain(job, name, value)
  }
}

# Whether a value goes as it is. One text for `at` may be a date or a file's name.
is_word <- function(name, value) is.character(value) && length(value) == 1 && (name != "at" || file.exists(value))

stage_plain <- function(job, name, value) {
  if (!is.list(value) && !is.atomic(value)) {
    fail("`", name, "` cannot be a ", class(value)[1], ".", call = job$call)
  }
  if (inherits(value, "difftime")) value <- sprintf("%fs", as.numeric(value, units = "secs"))
  if (inherits(value, c("Date", "POSIXt"))) value <- date_text(value)
  items <- as.list(if (is.factor(value)) as.character(value) else value)
  if (name == "fix" && !is.null(names(items))) {
    items
  } else if (is.list(value) || length(value) != 1) {
    # NA or an infinite end of a range is an open one.
    lapply(unname(items), function(item) if (!is_open(item)) stage(name, item, job))
  } else if (is_open(value)) {
    paste(value)
  } else {
    items[[1]]
  }
}

is_open <- function(item) is.atomic(item) && length(item) == 1 && (is.na(item) || is.infinite(item))

# jsonlite would round numbers to 15 digits.
to_json <- function(x) {
  exact <- function(numbers) {
    text <- ifelse(is.finite(numbers), exact_text(numbers), "null")
    structure(if (length(text) == 1) text else sprintf("[%s]", toString(text)), class = "json")
  }
  jsonlite::toJSON(rapply(x, exact, "numeric", how = "replace"), auto_unbox = TRUE, null = "null", json_verbatim = TRUE)
}

# A new file in the job's folder, which messages will call by its argument's name.
new_file <- function(job, name, extension) {
  earlier <- sum(unlist(job$names) == name)
  stem <- paste0(gsub("\\W", "", name), if (earlier > 0) paste0("-", earlier + 1))
  file <- file.path(job$scratch, paste0(stem, ".", extension))
  job$names[[file]] <- name
  file
}

stage_text <- function(job, name, extension, lines) {
  file <- new_file(job, name, extension)
  writeLines(enc2utf8(lines), file, useBytes = TRUE)
  file
}

stage_table <- function(job, name, table) {
  if (name %in% c("data", "given", "mask", "clouds", "errors", "truth", "guides", "covariates")) {
    fail("`", name, "` is a data frame, not a grid. Use as.matrix(), or terra::rast() for x, y and a value.",
         call = job$call)
  }
  # write.csv() would round to 15 digits, and in some locales spell accents as codes.
  quoted <- function(text) paste0("\"", gsub("\"", "\"\"", enc2utf8(as.character(text)), fixed = TRUE), "\"")
  cells <- lapply(table, function(column) {
    text <- if (is.numeric(column)) exact_text(column) else quoted(column)
    ifelse(is.na(column), "", text)
  })
  lines <- do.call(paste, c(unname(cells), sep = ","))
  stage_text(job, name, "csv", c(paste(quoted(names(table)), collapse = ","), lines))
}

exact_text <- function(numbers) {
  short <- sprintf("%.15g", as.double(numbers))
  ifelse(suppressWarnings(as.numeric(short)) == numbers, short, sprintf("%.17g", as.double(numbers)))
}

# The first grid is the one whose kind the results take, and the others lie beside it.
stage_grid <- function(job, name, value) {
  if (name %in% c("guides", "covariates") && inherits(value, "stars") && length(value) > 1) {
    return(lapply(names(value), function(attribute) stage_grid(job, name, value[attribute])))
  }
  grid <- grid_of(if (is.null(job$grid)) value else job$grid$beside(value, name), name)
  if (is.null(job$grid)) job$grid <- grid
  file <- new_file(job, name, grid$extension)
  grid$save(file)
  file
}

# The size and time of each file that the call names, by a pattern or with a part after # too.
input_state <- function(job) {
  words <- as.character(unlist(job$request[c("arguments", "options")]))
  words <- c(words, sub("#.*", "", words))
  words <- ifelse(grepl("^([A-Za-z]:)?[/\\\\]", words), words, file.path(job$request$folder, words))
  stores <- grep("[.]zarr/?$", words, value = TRUE)
  files <- c(words, Sys.glob(words), list.files(stores, full.names = TRUE, recursive = TRUE))
  files <- unique(c(files, paste0(files, ".aux.xml"), sub("[.][^./]*$", ".prj", files)))
  facts <- file.info(files[utils::file_test("-f", files)], extra_cols = FALSE)
  stats::setNames(sprintf("%s %.0f %.6f", rownames(facts), facts$size, as.numeric(facts$mtime)), rownames(facts))
}

require_same_inputs <- function(job) {
  now <- input_state(job)
  for (file in names(c(now[!now %in% job$inputs], job$inputs[!job$inputs %in% now]))) {
    fail(file, " has changed since this result was made. Make the result again; ",
         "with `level` or `report` in that call, nothing is left to compute later.")
  }
}

# Runs the command with more options, and outputs of the given extensions. Only the first run warns.
run_job <- function(job, outputs = list(), more = list()) {
  if (!dir.exists(job$scratch)) {
    fail("This result's inputs are gone, as it was made by another R process. Make it again here.")
  }
  for (name in intersect(names(outputs), names(job$request$options))) {
    fail("`", name, "` comes back in the result. To write files, use wold_run().", call = job$call)
  }
  if (job$runs > 0) require_same_inputs(job)
  job$runs <- job$runs + 1
  files <- Map(function(name, extension) {
    tempfile(paste0("out-", name), job$scratch, paste0(".", extension))
  }, names(outputs), outputs)
  request <- job$request
  request$options[c(names(more), names(files))] <- c(more, files)
  request$names <- job$names
  line <- progress_line()
  on.exit(line$wipe())
  listener <- if (is.function(job$progress)) job$progress else if (job$progress) line$show else function(...) NULL
  text <- ask(Filter(length, request), listener)
  job$inputs <- input_state(job)
  reply <- jsonlite::parse_json(text)
  if (reply$event == "error") fail(job$subject, reply$message, kind = reply$kind, call = job$call)
  for (each in if (job$runs == 1) reply$json$warnings) {
    message <- paste0(job$subject, each$message)
    warning(warningCondition(message, code = each$code, class = "wold_warning", call = job$call))
  }
  list(info = jsonlite::parse_json(text, simplifyVector = TRUE)$json, text = reply$summary, json = reply$json,
       files = files)
}
