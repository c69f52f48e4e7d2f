# A terra raster, which terra writes and reads by blocks.
terra_grid <- function(x, name) {
  if (!terra::hasValues(x)) fail("`", name, "` has no values.")
  classes <- all(terra::is.factor(x) | terra::has.colors(x))
  dates <- terra_dates(x)
  declared <- terra_declared(x)
  list(
    extension = "tif",
    classes = classes,
    times = if (terra::nlyr(x) > 1 && is.null(dates) && !anyNA(terra::time(x))) terra::time(x),
    range = declared$range,
    extent = as.vector(terra::ext(x)),
    save = function(file) terra_save(x, name, file, dates, declared),
    restore = function(file, errors = FALSE) terra_like(x, file, classes && !errors),
    beside = as_it_is,
    redated = function(dates, layers) terra_redated(x, dates, layers),
    stack = terra_draws,
    picture = function(grid, layer) {
      shown <- terra::spatSample(grid[[layer]], 4e6, method = "regular", as.raster = TRUE)
      matrix(terra::values(shown), terra::nrow(shown), byrow = TRUE)
    }
  )
}

terra_redated <- function(x, dates, layers) {
  bands <- layers / length(dates)
  blank <- terra::rast(x, nlyrs = layers, vals = NA_real_)
  names(blank) <- paste0(rep(dates, each = bands), if (bands > 1) paste0(" band ", seq_len(bands)))
  terra::units(blank) <- rep_len(terra::units(x)[seq_len(bands)], layers)
  terra::time(blank) <- rep(parsed_dates(dates), each = bands)
  blank
}

terra_save <- function(x, name, file, dates, declared) {
  plain <- if (any(terra::is.factor(x) | terra::has.colors(x))) x + 0 else x
  if (name == "clouds") {
    plain <- terra::classify(plain, cbind(NA, declared$gap))
  } else if (!is.null(declared$range)) {
    plain <- terra::clamp(plain, declared$range[1], declared$range[2], values = FALSE)
  }
  type <- if (all(terra::datatype(x) == "FLT4S")) "FLT4S" else "FLT8S"
  gap <- if (name == "clouds" && declared$gap != 0) declared$gap else NA
  terra::writeRaster(plain, file, datatype = type, NAflag = gap, gdal = "COMPRESS=NONE", progress = 0)
  if (!is.null(dates)) write_side_file(file, layers = paste(dates, names(x)))
}

# The layers' dates as text, unless their times are plain numbers or months of no year.
terra_dates <- function(x) {
  times <- terra::time(x)
  if (!anyNA(times)) {
    switch(terra::timeInfo(x)$step[1],
      days = , seconds = date_text(times),
      yearmonths = sprintf("%04.0f-%02.0f", round(12 * times) %/% 12, round(12 * times) %% 12 + 1),
      years = sprintf("%04.0f-01-01", as.numeric(times))
    )
  }
}

# The valid range and the code of the gaps, which terra leaves in the file. Arithmetic gives a raster that has neither.
terra_declared <- function(x) {
  sources <- unique(terra::sources(x))
  lines <- if (all(nzchar(sources))) tryCatch(terra::describe(sources[1]), error = function(problem) NULL)
  item <- function(key) {
    text <- unique(sub("^[^=]*=", "", grep(paste0("^ +", key, "="), lines, value = TRUE)))
    if (length(text) == 1) as.numeric(regmatches(text, gregexpr("[-+]?[0-9.]+([eE][-+]?[0-9]+)?", text))[[1]])
  }
  ends <- item("valid_range")
  if (length(ends) != 2) ends <- c(c(item("valid_min"), -Inf)[1], c(item("valid_max"), Inf)[1])
  packing <- unique(terra::scoff(x))
  # GDAL has applied a NetCDF file's range, which need not be in stored numbers.
  own <- length(sources) == 1 && nrow(packing) == 1 && !any(grepl("^Driver: netCDF", lines))
  list(
    range = if (own && any(is.finite(ends)) && ends[1] < ends[2]) sort(ends * packing[1] + packing[2]),
    gap = c(item("NoData Value"), 0)[1]
  )
}

terra_like <- function(x, file, classes) {
  # A large result stays in its file, which must outlast the job's folder. 2^25 cells are 256 MB.
  kept <- tempfile("wold-", fileext = ".tif")
  file.rename(file, kept)
  result <- terra::rast(kept)
  if (terra::ncell(x) * terra::nlyr(x) < 2^25) {
    cells <- terra::values(result)
    cells[is.nan(cells)] <- NA
    result <- terra::setValues(terra::rast(result), cells)
    unlink(kept)
  }
  terra::ext(result) <- terra::ext(x)
  terra::crs(result) <- terra::crs(x)
  for (layer in seq_len(if (classes) terra::nlyr(x) else 0)) {
    if (terra::is.factor(x)[layer]) terra::set.cats(result, layer, terra::cats(x)[[layer]], terra::activeCat(x, layer))
    if (terra::has.colors(x)[layer]) terra::coltab(result, layer = layer) <- terra::coltab(x)[[layer]]
  }
  names(result) <- names(x)
  terra::units(result) <- terra::units(x)
  if (!anyNA(terra::time(x))) {
    step <- terra::timeInfo(x)$step[1]
    # terra gives years and months as fractions, and takes them only as dates.
    times <- if (step == "yearmonths") as.Date(paste0(terra_dates(x), "-01")) else terra::time(x)
    terra::time(result, tstep = if (step %in% c("years", "months", "yearmonths")) step else "") <- times
  }
  result
}

terra_draws <- function(results) {
  layers <- names(results[[1]])
  draws <- paste0("draw", rep(seq_along(results), each = length(layers)))
  stats::setNames(terra::rast(results), if (length(layers) > 1) paste(draws, layers, sep = "_") else draws)
}
