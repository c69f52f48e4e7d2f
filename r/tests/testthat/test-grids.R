test_that("a fill equals the command line's", {
  withr::local_dir(withr::local_tempdir())
  writeLines(apply(gappy, 1, function(row) paste(sprintf("%.17g", row), collapse = ",")), "grid.csv")
  info <- command_line("fill", "grid.csv", "-o", "v.csv", "--se", "s.csv", "--lower", "l.csv", "--level", "0.9",
                       "--transform", "log", "--seed", "7")
  result <- wold_fill(gappy, transform = "log", seed = 7)
  written <- function(file) unname(as.matrix(utils::read.csv(file, header = FALSE)))
  expect_equal(result$values, written("v.csv"), tolerance = 1e-14)
  expect_equal(result$se, written("s.csv"), tolerance = 1e-14)
  expect_equal(wold_interval(result, 0.9)$lower, written("l.csv"), tolerance = 1e-14)
  expect_equal(coef(result$model), unlist(info$model$parameters))
})

test_that("a fill is kriging, and keeps a matrix's names", {
  named <- structure(gappy, dimnames = list(letters[1:20], NULL))
  exponential <- list(family = "matern", parameters = c(range = 4, smoothness = 0.5, intercept = 11))
  result <- wold_fill(named, model = exponential, level = 0.9)
  gaps <- c(is.na(gappy))
  covariance <- unname(exp(-as.matrix(dist(expand.grid(1:20, 1:25))) / 4))
  expected <- 11 + covariance[gaps, !gaps] %*% solve(covariance[!gaps, !gaps], gappy[!gaps] - 11)
  expect_equal(result$values[gaps], c(expected), tolerance = 1e-5)
  expect_equal(wold_interval(result, 0.9)$upper, result$values + qnorm(0.95) * result$se)
  expect_identical(dimnames(result$se), dimnames(named))
})

test_that("an array's layers come last, and a mask may be logical", {
  keep <- col(layers[, , 1]) < 8
  values <- suppressWarnings(wold_fill(layers, model = known, mask = keep))$values
  expect_identical(is.na(values), is.na(layers) & !c(keep))
  expect_identical(values[, , 2], wold_fill(layers[, , 2], model = known, mask = keep)$values)
})

test_that("a SpatRaster keeps its place, names, times and units", {
  raster <- stats::setNames(as_raster(layers), c("a", "b", "c", "d"))
  terra::time(raster) <- dates
  terra::units(raster) <- "K"
  result <- wold_fill(raster, model = known)
  for (each in list(result$values, result$se, wold_interval(result)$lower)) {
    expect_true(terra::compareGeom(each, raster))
    expect_identical(list(names(each), terra::time(each), terra::units(each)), list(names(raster), dates, rep("K", 4)))
  }
  expect_identical(terra::as.array(result$values), wold_fill(layers, model = known)$values)
})

test_that("a stars object comes back whatever the order and direction of its dimensions", {
  upright <- stars::st_set_dimensions(stars::st_as_stars(as_raster(layers)), 3, values = dates, names = "time")
  expected <- aperm(wold_fill(layers, model = known)$values, c(2, 1, 3))
  expect_identical(c(wold_fill(upright, model = known)$values[[1]]), c(expected))
  turned <- stars::st_set_dimensions(stars::st_flip(upright, "y"), "y", offset = 5e6, delta = 30)
  turned <- aperm(sf::st_set_crs(turned, 32633), c(3, 2, 1))
  result <- wold_fill(turned, model = known)
  expect_identical(stars::st_dimensions(result$se), stars::st_dimensions(turned))
  expect_identical(c(result$values[[1]]), c(aperm(expected[, 12:1, ], c(3, 2, 1))))
  keep <- row(turned[[1]][1, , ]) < 6
  masked <- suppressWarnings(wold_fill(turned, model = known, mask = keep))$values[[1]]
  expect_identical(c(is.na(masked[2, , ])), c(is.na(turned[[1]][2, , ]) & !keep))

  file <- withr::local_tempfile(fileext = ".tif")
  wold_run("fill", turned, model = known, output = file)
  expect_true(terra::compareGeom(terra::rast(file), as_raster(layers)))
})

test_that("each attribute of a stars object is filled, in its units", {
  both <- c(stars::st_as_stars(t(gappy)), stars::st_as_stars(t(gappy[20:1, ])))
  names(both) <- c("a", "b")
  both$b <- units::set_units(both$b, "m")
  result <- wold_fill(both, model = known)
  expect_identical(result$values$a, wold_fill(both["a"], model = known)$values$a)
  expect_identical(units(wold_interval(result)$upper$b), units(both$b))
  expect_identical(c(as.numeric(result$se$b) > 0), c(is.na(both$b)))
  expect_equal(result$info$filled, 48)
})

test_that("errors and warnings are R's own, and name its arguments", {
  refused <- function(call, message) expect_error(call, message, class = "wold_input_error", fixed = TRUE)
  refused(wold_fill(gappy, max_distanse = 2), "Did you mean max_distance")
  refused(wold_fill(gappy, max_distance = "far"), "`max_distance`")
  refused(wold_fill(gappy, holes_only = NA), "`holes_only = TRUE`")
  refused(wold_fill(gappy, model = known, trend = "linear"), "`trend` has no effect")
  refused(wold_fill(gappy, gappy), "needs its name")
  refused(wold_fill(as.data.frame(gappy)), "as.matrix")
  refused(wold_fill(layers, band = 2), "`band` is for files")
  refused(wold_fill(1:10), "`data` must be a matrix")
  refused(wold_fill(matrix("a", 3, 3)), "must hold numbers")
  refused(wold_fill(replace(gappy, 1, Inf)), "`data`")
  caught <- expect_warning(wold_fill(gappy * 0), class = "wold_warning")
  expect_identical(caught$code, "constant-field")
  expect_identical(caught$call[[1]], quote(wold_fill))
})
