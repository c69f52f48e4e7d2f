test_that("polygons of sf and terra meet a raster in any system", {
  raster <- as_raster(gappy)
  square <- function(west, south, east, north) {
    cbind(4e5 + 30 * c(west, east, east, west, west), 5e6 + 30 * c(south, south, north, north, south))
  }
  shapes <- sf::st_sfc(
    sf::st_polygon(list(square(13, 12, 21, 18), square(14, 13, 15, 14))), sf::st_polygon(list(square(0, 19, 1, 20))),
    crs = 32633
  )
  zones <- sf::st_sf(lake = c("M\u00fdvatn", "corner"), geometry = shapes)
  for (given in list(sf::st_transform(zones, 4326), terra::vect(zones))) {
    table <- wold_zonal(raster, given, zone_name = "lake", above = 10, model = known)
    expect_identical(table$zone, zones$lake)
    expect_equal(table$area, c(47, 1) * 900, tolerance = 1e-4)
    expect_equal(table$observed, c(24, 1), tolerance = 1e-4)
    expect_equal(table$mean[2], gappy[1, 1], tolerance = 1e-4)
    expect_gt(table$area_above_se[1], 0)
  }
})

test_that("labels give a row for each zone and date", {
  table <- wold_zonal(layers, (col(layers[, , 1]) > 7) + 1, times = dates, model = known)
  expect_identical(table$zone, rep(c("1", "2"), each = 4))
  expect_identical(table$time, rep(dates, 2))
  expect_equal(table$mean[5], mean(layers[, 8:14, 1]))
})

test_that("draws and chances are of the kind that went in", {
  result <- wold_fill(gappy, model = known)
  draws <- wold_draws(result, 64)
  expect_identical(dim(draws), c(dim(gappy), 64L))
  expect_identical(draws[, , 2][!is.na(gappy)], gappy[!is.na(gappy)])
  expect_lt(max(abs(apply(draws > 10, 1:2, mean) - wold_chance_above(result, 10))), 0.25)
  series <- wold_fill(as_raster(layers), model = known)
  expect_identical(terra::nlyr(wold_draws(series, 3)), 12)
  expect_identical(terra::nlyr(wold_chance_above(series, 2)), 4)
})
