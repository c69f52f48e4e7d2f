# A stars object of one attribute, with its dimensions in any order. wold sees it north up, with time varying slowest.
stars_grid <- function(x, name) {
  if (inherits(x, "stars_proxy")) x <- stars::st_as_stars(x)
  if (length(x) != 1) {
    fail("`", name, "` has the attributes ", toString(names(x)), ". Pass one, as in ", name, "[1], or merge() them.")
  }
  require_numbers(x[[1]], name)
  dimensions <- stars::st_dimensions(x)
  raster <- attr(dimensions, "raster")
  if (anyNA(raster$dimensions)) {
    fail("`", name, "` is no raster. Name its map's dimensions, as in stars::st_set_dimensions(xy = c(\"x\", \"y\")).")
  }
  along <- function(dimension) stars::st_get_dimension_values(x, dimension, center = dimension %in% raster$dimensions)
  layers <- setdiff(names(dimensions), raster$dimensions)
  time <- Filter(function(layer) inherits(along(layer), c("Date", "POSIXt", "PCICt")), layers)
  order <- match(c(raster$dimensions, setdiff(layers, time), time), names(dimensions))
  place <- stars_place(x, name)
  flip <- function(cells) {
    sides <- dim(cells)
    if (place$rising) cells <- array(cells, c(sides[1:2], prod(sides[-(1:2)])))[, rev(seq_len(sides[2])), ]
    array(cells, sides)
  }
  upright <- function(grid) flip(aperm(stored_numbers(grid[[1]]), order))
  list(
    extension = "npy",
    classes = is.factor(x[[1]]),
    extent = place$extent,
    save = function(file) {
      write_npy(with_codes(upright(x), name), file)
      slowest_last <- c(setdiff(layers, time), time)
      write_side_file(file, place$crs, place$transform, layer_names(sapply(slowest_last, along, simplify = FALSE)))
    },
    restore = function(file, errors = FALSE) {
      x[[1]] <- like(x[[1]], aperm(flip(array(read_npy(file), dim(x)[order])), order(order)), errors)
      x
    },
    beside = function(helper, name) if (is.array(helper)) stars_beside(x, helper, name) else helper,
    redated = function(dates, layers) stars_redated(x, names(dimensions)[order], dates, layers),
    stack = function(results) do.call(c, c(results, list(along = list(draw = seq_along(results))))),
    picture = function(grid, layer) t(layer_of(upright(grid), layer))
  )
}

# Time varies slowest, so it is the last of the dimensions in wold's order.
stars_redated <- function(x, order, dates, layers) {
  dimensions <- stars::st_dimensions(x)
  time <- if (length(order) > 2) order[length(order)] else "time"
  others <- prod(dim(x)[setdiff(order[-(1:2)], time)])
  values <- rep(parsed_dates(dates), each = layers / length(dates) / others)
  dimensions[[time]] <- stars::st_dimensions(time = values, point = TRUE)[[1]]
  stars::st_as_stars(stats::setNames(list(array(NA_real_, dim(dimensions))), names(x)), dimensions = dimensions)
}

# What a file would call each layer, given the values along each dimension: its date, and its label or level.
layer_names <- function(axes) {
  texts <- Map(function(axis, values) {
    if (is.character(values) || is.factor(values) || inherits(values, c("Date", "POSIXt", "PCICt"))) {
      date_text(values)
    } else {
      paste0(axis, "=", if (is.atomic(values)) as.numeric(values) else seq_along(values))
    }
  }, names(axes), axes)
  if (length(texts) > 0) do.call(paste, rev(expand.grid(unname(texts), stringsAsFactors = FALSE)))
}

# A plain helper has the axes of the object's own array, or of its map, and gets their coordinates.
stars_beside <- function(x, helper, name) {
  dimensions <- stars::st_dimensions(x)
  map <- which(names(dimensions) %in% attr(dimensions, "raster")$dimensions)
  if (length(dim(helper)) == 2) dimensions <- dimensions[map]
  if (!identical(as.numeric(dim(helper)), as.numeric(dim(dimensions)))) {
    fail("`", name, "` must have the dimensions ", toString(dim(x)[map]), " as the data do, or be a stars object.")
  }
  stars::st_as_stars(list(helper = array(stored_numbers(helper), dim(dimensions))), dimensions = dimensions)
}

# Whether the rows run northwards, and the place as GDAL states one.
stars_place <- function(x, name) {
  raster <- attr(stars::st_dimensions(x), "raster")
  if (raster$curvilinear) {
    return(list(rising = FALSE))
  }
  axes <- lapply(raster$dimensions, function(dimension) stars_axis(x, dimension))
  across <- axes[[1]]
  down <- axes[[2]]
  rising <- down$step > 0 && all(raster$affine == 0)
  if (!across$even || !down$even) {
    message <- paste0("The coordinates of `", name, "` are not evenly spaced, but are modelled as if they were.")
    warning(warningCondition(message, code = "uneven-coordinates", class = "wold_warning"))
    return(list(rising = rising))
  }
  if (rising) down <- list(start = down$end, end = down$start, step = -down$step)
  transform <- c(across$start, across$step, raster$affine[1], down$start, raster$affine[2], down$step)
  crs <- sf::st_crs(x)
  list(
    rising = rising, crs = if (!is.na(crs)) crs$wkt, transform = transform,
    extent = c(across$start, across$end, down$end, down$start)
  )
}

stars_axis <- function(x, dimension) {
  own <- stars::st_dimensions(x)[[dimension]]
  cells <- dim(x)[[dimension]]
  step <- as.numeric(own$delta)
  start <- as.numeric(own$offset) + (own$from - 1) * step
  even <- TRUE
  if (is.na(start)) {
    centres <- as.numeric(stars::st_get_dimension_values(x, dimension, center = TRUE))
    step <- if (cells > 1) (centres[cells] - centres[1]) / (cells - 1) else 1
    start <- centres[1] - step / 2
    even <- all(abs(centres - start - (seq_len(cells) - 0.5) * step) < 0.1 * abs(step))
  }
  list(start = start, end = start + cells * step, step = step, even = even)
}
