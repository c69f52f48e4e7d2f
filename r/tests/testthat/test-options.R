# What only reaches Java through the files that stand for arguments: dates, places and classes.

test_that("a series equals the command line's, whatever holds its dates", {
  withr::local_dir(withr::local_tempdir())
  layers[, , 2] <- NA
  filled <- function(...) suppressWarnings(wold_fill(...))$values
  raster <- as_raster(layers)
  terra::writeRaster(raster, "series.tif", datatype = "FLT8S")
  writeLines(format(dates), "times.txt")
  command_line("fill", "series.tif", "--times", "times.txt", "-o", "filled.tif")
  expected <- terra::as.array(terra::rast("filled.tif"))
  cube <- stars::st_set_dimensions(stars::st_as_stars(raster), 3, values = as.POSIXct(dates), names = "time")
  expect_gt(max(abs(terra::as.array(filled(raster)) - expected)), 0.01)
  terra::time(raster) <- dates
  expect_identical(terra::as.array(filled(raster)), expected)
  expect_identical(c(filled(cube)[[1]]), c(aperm(expected, c(2, 1, 3))))
  expect_equal(filled(layers, times = dates), expected)
})

test_that("a stars object may have both bands and dates", {
  cube <- stars::st_set_dimensions(stars::st_as_stars(as_raster(layers)), 3, values = dates, names = "time")
  bands <- c(cube, cube * 1000, along = list(band = c("red", "blue")))
  result <- wold_fill(bands)
  expect_identical(c(result$se[[1]] > 0), c(is.na(bands[[1]])))
  expect_equal(c(result$values[[1]][, , , 2]), 1000 * c(result$values[[1]][, , , 1]), tolerance = 0.01)
})

test_that("a guide meets the data by its coordinates, and a range may be open", {
  first <- as_raster(gappy)
  guide <- as_raster(replace(gappy, is.na(gappy), 9 + sin(1:24)) + sin(1:500) / 50)
  error <- function(...) sum(terra::values(wold_fill(first, ...)$se))
  expect_lt(error(guides = list(terra::extend(guide, 2))), error() / 2)
  expect_equal(min(wold_interval(wold_fill(pmax(gappy - 10, 0), range = c(0, NA), level = 0.99), 0.99)$lower), 0)
})

test_that("categories are filled as classes, and come back", {
  cover <- as_raster(ifelse(gappy > 10, 1, 5))
  levels(cover) <- data.frame(value = c(1, 5), cover = c("forest", "water"))
  result <- wold_fill(cover)
  expect_identical(terra::levels(result$values), terra::levels(cover))
  expect_setequal(terra::values(result$values), c(1, 5))
  expect_false(terra::is.factor(result$se))
  kinds <- structure(factor(ifelse(gappy > 10, "forest", "water")), dim = dim(gappy))
  expect_identical(c(table(wold_fill(kinds)$values, useNA = "ifany") >= table(kinds)), c(forest = TRUE, water = TRUE))
})

test_that("known errors are a number or a grid", {
  noisy <- list(family = "matern", parameters = c(known$parameters, nugget = 0.25))
  expected <- wold_fill(gappy, model = noisy)$values
  expect_equal(wold_fill(gappy, model = known, errors = 0.5)$values, expected, tolerance = 1e-5)
  expect_equal(wold_fill(gappy, model = known, errors = matrix(0.5, 20, 25))$values, expected, tolerance = 1e-5)
  expect_error(wold_fit(gappy, errors = ifelse(col(gappy) == 2, -1, 0.5)), "row 1, column 2")
})
