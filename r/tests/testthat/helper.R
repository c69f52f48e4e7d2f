# 20 by 25 cells with no symmetry, so that a flip or a transposition shows.
gappy <- withr::with_seed(1, outer(1:20, 1:25, function(row, col) 10 + sin(row / 3 + col / 5) + rnorm(500, sd = 0.2)))
gappy[4:7, 15:20] <- NA

# A given model makes a fill quick.
known <- list(family = "matern", parameters = c(range = 4, stretch = 2, angle = 0.5, intercept = 11))

# Four uneven dates of 12 by 14 cells.
dates <- as.Date(c("2020-01-01", "2020-01-02", "2020-01-09", "2020-03-01"))
layers <- withr::with_seed(2, array(rnorm(168, 0, 0.5) + rep(1:4, each = 168) + rnorm(672, 0, 0.1), c(12, 14, 4)))
for (day in 1:4) layers[2 * day + 0:3, 3 * day + -1:2, day] <- NA

as_raster <- function(cells) {
  edges <- c(4e5, 4e5, 5e6, 5e6) + 30 * c(0, ncol(cells), 0, nrow(cells))
  terra::rast(cells, extent = terra::ext(edges), crs = "EPSG:32633")
}

# Runs the command line, in a JVM of its own, and gives its JSON.
command_line <- function(...) {
  jar <- system.file("java", "wold.jar", package = "wold")
  jsonlite::fromJSON(processx::run("java", c("-XX:TieredStopAtLevel=1", "-jar", jar, ..., "--json"))$stdout)
}
