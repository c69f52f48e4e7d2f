# The user's grids. Each kind is a list that knows:
#   extension, save(file)     how it goes into a file
#   restore(file, errors)     how a result comes back as the same kind
#   beside(helper, name)      how a plain mask or guide is to be taken
#   redated(dates, layers)    an empty grid of this kind for results of so many layers, at other dates
#   stack(results)            how several results become one
#   picture(grid, layer)      one layer as a matrix, north up
#   times, classes, range, extent    what it says of itself, if its file does not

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

# The number in its file of each level of a factor. stars notes which numbers it has dropped, or makes them the levels.
level_codes <- function(cells) {
  dropped <- attr(cells, "exclude")
  spelt <- suppressWarnings(as.numeric(levels(cells)))
  if (is.logical(dropped) && any(dropped) && sum(!dropped) == nlevels(cells)) {
    which(!dropped) - 1
  } else if (!anyNA(spelt)) {
    spelt
  } else {
    seq_len(nlevels(cells)) - is.logical(dropped)
  }
}

# The numbers that a file of the cells would hold.
stored_numbers <- function(cells) {
  array(if (is.factor(cells)) level_codes(cells)[as.integer(cells)] else as.double(unclass(cells)), dim(cells))
}

# R has forgotten the code of a quality band's gaps. It is taken as 0, which is clear unless a rule names it.
with_codes <- function(cells, name) if (name == "clouds") replace(cells, is.na(cells), 0) else cells

# ISO 8601. format() gives the years before 1000 too few digits.
date_text <- function(times) {
  text <- if (inherits(times, "POSIXt")) {
    format(as.POSIXct(times), "%Y-%m-%dT%H:%M:%S", tz = "UTC")
  } else {
    as.character(times)
  }
  digits <- regexpr("-", text, fixed = TRUE) - 1
  paste0(strrep("0", ifelse(grepl("^\\d+-\\d\\d-\\d\\d", text), pmax(0, 4 - digits), 0)), text)
}

# The reverse, or plain numbers.
parsed_dates <- function(text) {
  if (!all(grepl("^\\d+-\\d\\d-\\d\\d", text))) {
    as.numeric(text)
  } else if (any(grepl("T", text, fixed = TRUE))) {
    as.POSIXct(paste0(text, "T00:00:00"), format = "%Y-%m-%dT%H:%M:%S", tz = "UTC")
  } else {
    as.Date(text)
  }
}

# Writes the side file in which GDAL and wold look for a grid's place and the descriptions of its layers.
write_side_file <- function(file, crs = NULL, transform = NULL, layers = NULL) {
  element <- function(tag, text) sprintf("<%s>%s</%s>", tag, gsub("<", "&lt;", gsub("&", "&amp;", text)), tag)
  xml <- c(
    element("SRS", crs),
    if (!is.null(transform)) element("GeoTransform", toString(sprintf("%.17g", transform))),
    sprintf("<PAMRasterBand band=\"%d\">%s</PAMRasterBand>", seq_along(layers), element("Description", layers))
  )
  writeLines(enc2utf8(c("<PAMDataset>", xml, "</PAMDataset>")), paste0(file, ".aux.xml"), useBytes = TRUE)
}

# A result with the shape, names, units or levels of the cells that went in. Errors have no levels.
like <- function(original, cells, errors) {
  kept <- attributes(original)
  if (is.factor(original) && errors) kept[c("levels", "class", "colors", "exclude")] <- NULL
  if (is.factor(original) && !errors) cells <- match(round(cells), level_codes(original))
  attributes(cells) <- kept
  cells
}

# A matrix, or an array of rows by columns by layers.
array_grid <- function(x, name) {
  require_numbers(x, name)
  list(
    extension = "npy",
    classes = is.factor(x),
    save = function(file) write_npy(swap_map(with_codes(stored_numbers(x), name)), file),
    restore = function(file, errors = FALSE) like(x, swap_map(read_npy(file)), errors),
    beside = as_it_is,
    redated = function(dates, layers) {
      array(NA_real_, c(dim(x)[1:2], layers), list(rownames(x), colnames(x), rep(dates, each = layers / length(dates))))
    },
    stack = stack_arrays,
    picture = layer_of
  )
}

stack_arrays <- function(results) array(unlist(results), c(dim(results[[1]]), length(results)))
