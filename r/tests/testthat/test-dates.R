days <- c(0, 4, 8, 16, 20)
dates <- as.Date("2021-02-20") + days
pattern <- outer(sin(1:10), cos(1:12 / 2))
rising <- outer(pattern, days, "+")

test_that("an array takes listed dates and leaves far ones", {
  at <- as.Date(c("2021-02-22", "2021-06-01"))
  result <- suppressWarnings(wold_fill(rising, times = dates, at = at, max_time_gap = "30d"))
  expect_equal(dimnames(result$values)[[3]], format(at))
  expect_lt(max(abs(result$values[, , 1] - pattern - 2)), 0.3)
  expect_true(all(is.na(result$values[, , 2])))
})

test_that("terra and stars objects get the new time axis", {
  raster <- terra::rast(rising)
  terra::time(raster) <- dates
  wanted <- dates[1] + c(2, 4, 6)
  result <- suppressWarnings(wold_fill(raster, every = "2d", from = wanted[1], to = wanted[3]))
  expect_equal(terra::time(result$values), wanted)
  expect_lt(max(abs(terra::as.array(result$values) - outer(pattern, c(2, 4, 6), "+"))), 0.3)
  axes <- stars::st_dimensions(x = 1:10, y = 1:12, time = dates, .raster = c("x", "y"), point = TRUE)
  cube <- stars::st_as_stars(list(level = rising), dimensions = axes)
  result <- suppressWarnings(wold_fill(cube, every = as.difftime(2, units = "days"), from = wanted[1], to = wanted[3]))
  expect_equal(stars::st_get_dimension_values(result$values, "time"), wanted)
  expect_lt(max(abs(result$values[[1]] - outer(pattern, c(2, 4, 6), "+"))), 0.3)
})
