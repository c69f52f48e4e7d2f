test_that("a quality band gives its codes, whichever package read it", {
  file <- withr::local_tempfile(fileext = ".tif")
  codes <- as_raster(ifelse(is.na(gappy), 9, 4))
  codes[1] <- NA
  levels(codes) <- data.frame(id = c(4, 9), class = c("vegetation", "cloud"))
  terra::writeRaster(codes, file, datatype = "INT1U", NAflag = 0)
  data <- as_raster(replace(gappy, is.na(gappy), 11))
  for (clouds in list(file, codes, terra::rast(file), stars::read_stars(file))) {
    expect_equal(wold_fill(data, clouds = clouds, cloud_values = c(0, 9), model = known)$info$filled, 25)
  }
  classes <- suppressWarnings(wold_fill(stars::read_stars(file)))$values[[1]]
  expect_equal(c(table(classes)), c(vegetation = 476, cloud = 24))
})

test_that("a helper's dates go with it", {
  data <- as_raster(replace(layers, is.na(layers), 1))
  terra::time(data) <- dates
  clouds <- as_raster(is.na(layers) + 0)
  terra::time(clouds) <- c(dates[-1], dates[4] + 1)
  for (helper in list(clouds, stars::st_as_stars(clouds))) {
    result <- suppressWarnings(wold_fill(data, clouds = helper, model = known))
    expect_identical(c(terra::as.array(result$se) > 0), c(logical(168), is.na(layers[, , 1:3])))
    expect_true("dates-differ" %in% result$info$warnings$code)
  }
})

test_that("every kind of terra's times goes in and comes back", {
  months <- as.Date(c("2020-11-01", "2020-12-01", "2021-01-01", "2021-04-01"))
  kinds <- list(yearmonths = months, years = 2001:2004, months = c(1, 2, 5, 6), days = as.Date("0001-01-16") + 1:4)
  for (step in names(kinds)) {
    data <- as_raster(layers)
    terra::time(data, tstep = if (step == "days") "" else step) <- kinds[[step]]
    result <- wold_fill(data, model = known)
    expect_identical(terra::time(result$values), terra::time(data))
    third <- c(yearmonths = "2021-01-01", years = "2003-01-01", months = "5", days = "0001-01-19")
    expect_identical(result$info$bands$time[3], third[[step]])
  }
})

test_that("a file's valid range holds until arithmetic changes the values", {
  file <- withr::local_tempfile(fileext = ".tif")
  terra::writeRaster(as_raster(replace(gappy, is.na(gappy), 250)), file)
  item <- "<Metadata><MDI key=\"valid_range\">0, 100</MDI></Metadata>"
  xml <- c("<PAMDataset><PAMRasterBand band=\"1\">", item, "</PAMRasterBand></PAMDataset>")
  writeLines(xml, paste0(file, ".aux.xml"))
  expect_equal(wold_fill(terra::rast(file), model = known)$info$filled, 24)
  expect_equal(suppressWarnings(wold_fill(terra::rast(file) - 11, model = known))$info$observed, 500)
})

test_that("nothing is computed from a file that has changed", {
  file <- withr::local_tempfile(fileext = ".tif")
  terra::writeRaster(as_raster(gappy), file)
  result <- wold_fill(file, model = known)
  terra::writeRaster(as_raster(gappy + 1), file, overwrite = TRUE)
  expect_error(wold_interval(result), "has changed", class = "wold_input_error")
})
