# The text that a plot draws.
drawn <- function(result, ...) {
  file <- withr::local_tempfile(fileext = ".pdf")
  withr::with_pdf(file, plot(result, ...), compress = FALSE, useKerning = FALSE)
  paste(grep(" Tj$", readLines(file, warn = FALSE), value = TRUE, useBytes = TRUE), collapse = "")
}

test_that("a fit is a model for the other functions, and its file holds the same", {
  file <- withr::local_tempfile(fileext = ".json")
  model <- wold_fit(gappy, family = "matern", method = "whittle-debiased", fix = c(smoothness = 1.5), output = file)
  expect_identical(coef(model)[["smoothness"]], 1.5)
  expect_gt(model$standard_errors[["range"]], 0)
  expect_identical(wold_fill(gappy, model = model)$values, wold_fill(gappy, model = file)$values)
  expect_output(print(model), "smoothness")
  expect_match(drawn(model), "range.*Estimate")
})

test_that("draws follow the seed, and agree with a given grid", {
  draws <- wold_simulate(known, size = c(6, 9), count = 2, seed = 5)
  expect_identical(dim(draws), c(6L, 9L, 2L))
  expect_identical(wold_simulate(known, size = c(6, 9), seed = 5), draws[, , 1])
  expect_false(identical(wold_simulate(known, size = c(6, 9)), draws[, , 1]))
  given <- terra::as.array(wold_simulate(known, given = as_raster(gappy), count = 2))
  expect_identical(given[, , 1] != given[, , 2], is.na(gappy))
  expect_equal(dim(wold_simulate(known, given = stars::st_as_stars(gappy), count = 3))[["draw"]], 3)
})

test_that("validation gives a data frame", {
  result <- wold_validate(gappy, candidates = "car:1", models = known, rounds = 1)
  expect_equal(sum(!result$candidates$baseline), 2)
  expect_true(all(result$candidates$interval_score > 0))
  expect_match(drawn(result), "RMSE")
})

test_that("a fill prints, summarises, plots and reports", {
  result <- wold_fill(as_raster(layers), model = known)
  expect_output(print(result), "SpatRaster: 64 cells filled from 608")
  expect_output(print(summary(result)), "matern")
  expect_match(drawn(result, layer = 3), "Input, layer 3.*Filled.*Standard error")
  expect_error(plot(result, layer = 5), "from 1 to 4")
  expect_match(readLines(wold_report(result, withr::local_tempfile()), 1), "DOCTYPE", ignore.case = TRUE)
})

test_that("a trial equals the command line's, and keeps the table", {
  plots <- expand.grid(row = 1:6, col = 1:8)
  plots$variety <- factor(c("A", "B, late", "C", "D")[(plots$row + plots$col) %% 4 + 1])
  plots$yield <- replace(round(c(gappy[1:6, 1:8]) + (plots$variety == "A"), 2), 5, NA)
  file <- withr::local_tempfile(fileext = ".csv")
  utils::write.csv(plots, file, row.names = FALSE)
  expected <- command_line("trial", file, "--value", "yield", "--treatment", "variety", "--contrast", "A,C")
  result <- wold_trial(plots, "yield", "variety", contrasts = c("A", "C"))
  expect_identical(result$means$standard_error, expected$means$standardError)
  expect_identical(result$contrasts$p, expected$contrasts$p)
  expect_identical(result$plots$variety, plots$variety)
  expect_identical(is.na(result$plots$residual), is.na(plots$yield))
  expect_match(drawn(result), "B, late")
  both <- wold_trial(transform(plots, height = 2 * yield), c("height", "yield"), "variety")
  expect_identical(both$means$mean[both$means$trait == "yield"], result$means$mean)
  expect_identical(both$plots$yield_trend, result$plots$trend)
  expect_identical(ncol(both$plots), ncol(plots) + 7L)
})

test_that("any command is reachable", {
  expect_equal(wold_run("describe", gappy)$info$mean, mean(gappy, na.rm = TRUE))
  chain <- list(family = "arma", parameters = c("ar[1,0]" = 0.5))
  expect_equal(wold_run("predictor", chain, past = "quarter", missing = c(-1, 0))$info$errorVariance, 1.25)
  expect_output(print(wold_run("inspect", help = TRUE)), "--lags")
})

test_that("a result's files go with it", {
  result <- wold_fill(gappy, model = known)
  scratch <- attr(result, "job")$scratch
  expect_true(dir.exists(scratch))
  rm(result)
  gc()
  expect_false(dir.exists(scratch))
})
