# The user's grids. Each kind is a list that knows:
#   extension, save(file)     how it goes into a file
#   restore(file, errors)     how a result comes back as the same kind
#   beside(helper, name)      how a plain mask or guide is to be taken
#   stack(results)            how several results become one
#   picture(grid, layer)      one layer as a matrix, north up
#   times, classes, extent    what it says of itself, if anything

is_grid <- function(x) is.array(x) || inherits(x, c("SpatRaster", "stars"))

grid_of <- function(x, name) {
  if (inherits(x, "SpatRaster")) {
    terra_grid(x, name)
  } else if (inherits(x, "stars")) {
    stars_grid(x, name)
  } else {
    array_grid(x, name)
  }
}

as_it_is <- function(helper, name) helper

# Writes an array of columns by rows by layers, which is the order of a .npy file's cells.
write_npy <- function(cells, file) {
  sides <- dim(cells)
  shape <- c(if (length(sides) > 2) prod(sides[-(1:2)]), sides[2:1])
  header <- sprintf("{'descr': '<f8', 'fortran_order': False, 'shape': (%s)}", toString(sprintf("%.0f", shape)))
  connection <- file(file, "wb")
  on.exit(close(connection))
  writeBin(c(as.raw(0x93), charToRaw("NUMPY"), as.raw(c(1, 0, 118, 0))), connection)
  writeBin(charToRaw(sprintf("%-117s\n", header)), connection)
  writeBin(as.double(cells), connection, endian = "little")
}

read_npy <- function(file) {
  connection <- file(file, "rb")
  on.exit(close(connection))
  readBin(connection, "raw", 8)
  header <- readChar(connection, readBin(connection, "integer", size = 2, endian = "little"), useBytes = TRUE)
  sides <- rev(as.numeric(strsplit(sub(".*\\((.*)\\).*", "\\1", header), ",")[[1]]))
  size <- if (grepl("<f4", header, fixed = TRUE)) 4 else 8
  if (!grepl("<f[48]", header)) fail("Results come back as numbers of R's own type. Leave out `type`.")
  cells <- readBin(connection, "double", prod(sides), size, endian = "little")
  cells[is.nan(cells)] <- NA
  array(cells, sides)
}

require_numbers <- function(cells, name) {
  if (!typeof(cells) %in% c("double", "integer", "logical") || length(dim(cells)) < 2 || length(cells) == 0) {
    fail("`", name, "` must hold numbers in rows and columns, with NA for gaps.")
  }
}

swap_map <- function(cells) aperm(cells, c(2, 1, seq_along(dim(cells))[-(1:2)]))

layer_of <- function(cells, layer) {
  size <- prod(dim(cells)[1:2])
  matrix(as.double(cells)[(layer - 1) * size + seq_len(size)], nrow(cells))
}

# A result with the shape, names, units or levels of the cells that went in. Errors have no levels.
like <- function(original, cells, errors) {
  kept <- attributes(original)
  if (is.factor(original)) {
    if (errors) kept[c("levels", "class", "colors", "exclude")] <- NULL else cells <- as.integer(round(cells))
  }
  attributes(cells) <- kept
  cells
}

# A matrix, or an array of rows by columns by layers.
array_grid <- function(x, name) {
  require_numbers(x, name)
  list(
    extension = "npy",
    classes = is.factor(x),
    save = function(file) write_npy(swap_map(unclass(x)), file),
    restore = function(file, errors = FALSE) like(x, swap_map(read_npy(file)), errors),
    beside = as_it_is,
    stack = stack_arrays,
    picture = layer_of
  )
}

stack_arrays <- function(results) array(unlist(results), c(dim(results[[1]]), length(results)))

# A terra raster, which terra writes and reads by blocks.
terra_grid <- function(x, name) {
  if (!terra::hasValues(x)) fail("`", name, "` has no values.")
  classes <- all(terra::is.factor(x) | terra::has.colors(x))
  list(
    extension = "tif",
    classes = classes,
    times = if (terra::nlyr(x) > 1 && !anyNA(terra::time(x))) terra::time(x),
    extent = as.vector(terra::ext(x)),
    save = function(file) {
      plain <- if (any(terra::is.factor(x) | terra::has.colors(x))) x + 0 else x
      type <- if (all(terra::datatype(x) == "FLT4S")) "FLT4S" else "FLT8S"
      terra::writeRaster(plain, file, datatype = type, gdal = "COMPRESS=NONE", progress = 0)
    },
    restore = function(file, errors = FALSE) terra_like(x, file, classes && !errors),
    beside = as_it_is,
    stack = function(results) stats::setNames(terra::rast(results), paste0("draw", seq_along(results))),
    picture = function(grid, layer) {
      shown <- terra::spatSample(grid[[layer]], 4e6, method = "regular", as.raster = TRUE)
      matrix(terra::values(shown), terra::nrow(shown), byrow = TRUE)
    }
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
    step <- terra::timeInfo(x)$step
    terra::time(result, tstep = if (step %in% c("years", "months", "yearmonths")) step else "") <- terra::time(x)
  }
  result
}
