# Answers beyond each cell's own: draws, chances, and statistics over zones.

wold_zonal <- function(data, zones = NULL, ..., zone_name = NULL, above = NULL, period = NULL, level = NULL,
                       report = NULL, seed = NULL, threads = NULL, progress = TRUE) {
  given <- own_arguments()
  polygons <- inherits(zones, c("sf", "sfc", "sfg", "SpatVector"))
  job <- job_for("zonal", if (polygons) given[names(given) != "zones"] else given, sys.call())
  if (polygons) job$request$options$zones <- stage_text(job, "zones", "geojson", geojson_of(zones, sys.call()))
  add_implied(job, c("times", "classes", if (!isTRUE(job$grid$classes)) "range"))
  rows <- run_with_report(job, report)$info$zones
  table <- table_of(rows)
  for (name in names(Filter(is.data.frame, rows))) {
    columns <- paste0(sub("Above", "_above", name), c("", "_se", "_lower", "_upper"))
    table[columns] <- lapply(rows[[name]], as.double)
  }
  dates <- as.Date(as.character(table$time), "%Y-%m-%d")
  if (!anyNA(dates) && all(nchar(table$time) == 10)) table$time <- dates
  table
}

# Polygons of sf or terra as GeoJSON, with their fields and their coordinate system.
geojson_of <- function(zones, call) {
  parts <- if (inherits(zones, "SpatVector")) terra_polygons(zones, call) else sf_polygons(zones)
  fields <- lapply(Filter(is.atomic, parts$fields), function(column) {
    if (is.numeric(column)) ifelse(is.na(column), NA, exact_text(column)) else enc2utf8(as.character(column))
  })
  features <- lapply(seq_along(parts$shapes), function(i) {
    properties <- if (length(fields) > 0) lapply(fields, `[[`, i)
    list(type = "Feature", properties = properties, geometry = parts$shapes[[i]])
  })
  crs <- if (!is.na(parts$crs) && nzchar(parts$crs)) list(type = "name", properties = list(name = parts$crs))
  collection <- list(type = "FeatureCollection", crs = crs, features = features)
  jsonlite::toJSON(collection, auto_unbox = TRUE, null = "null", na = "null", digits = NA)
}

sf_polygons <- function(zones) {
  shapes <- sf::st_geometry(zones)
  types <- c(POLYGON = "Polygon", MULTIPOLYGON = "MultiPolygon")
  shape <- function(own) {
    kind <- class(own)[2]
    if (kind == "GEOMETRYCOLLECTION") return(list(type = "GeometryCollection", geometries = lapply(own, shape)))
    list(type = if (kind %in% names(types)) types[[kind]] else kind, coordinates = unclass(own))
  }
  fields <- if (inherits(zones, "sf")) as.list(sf::st_drop_geometry(zones))
  list(shapes = lapply(shapes, shape), fields = fields, crs = sf::st_crs(shapes)$wkt)
}

terra_polygons <- function(zones, call) {
  if (terra::geomtype(zones) != "polygons") {
    fail("`zones` holds ", terra::geomtype(zones), ", not polygons. Use terra::buffer() first.", call = call)
  }
  points <- terra::geom(zones)
  by <- function(rows, column, make) unname(lapply(split(rows, points[rows, column]), make))
  ring <- function(rows) unname(points[rows, c("x", "y"), drop = FALSE])
  shapes <- by(seq_len(nrow(points)), "geom", function(rows) {
    list(type = "MultiPolygon", coordinates = by(rows, "part", function(part) by(part, "hole", ring)))
  })
  list(shapes = shapes, fields = as.list(terra::values(zones)), crs = terra::crs(zones))
}

restore_draws <- function(job, files) {
  draws <- lapply(files, restore, job = job)
  if (is.null(job$grid)) stack_arrays(draws) else job$grid$stack(draws)
}

# Repeats a fill for another output, or that of each attribute of a stars object.
of_fill <- function(result, call, output) {
  if (!inherits(result, "wold_fill")) fail("`result` must come from wold_fill().", call = call)
  if (is.null(result$parts)) output(attr(result, "job")) else join(lapply(result$parts, of_fill, call, output))
}

wold_draws <- function(result, count = 20) {
  of_fill(result, sys.call(), function(job) {
    reply <- run_job(job, list(ensemble = extension_for(job)), list(members = stage("count", count, job)))
    restore_draws(job, reply$info$ensemble)
  })
}

wold_chance_above <- function(result, limit) {
  of_fill(result, sys.call(), function(job) {
    files <- run_job(job, list(chance = extension_for(job)), list(above = stage("limit", limit, job)))$files
    without_unit(restore(job, files$chance, errors = TRUE))
  })
}

without_unit <- function(grid) {
  if (inherits(grid, "SpatRaster")) terra::units(grid) <- ""
  if (inherits(grid, "stars") && inherits(grid[[1]], "units")) grid[[1]] <- units::drop_units(grid[[1]])
  grid
}
