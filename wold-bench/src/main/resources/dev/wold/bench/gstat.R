# Ordinary kriging with gstat, as its users do it: Rscript gstat.R GAPPY.csv FILLED.csv SE.csv
# The variogram is the best of three families, fitted to a sample of the cells.
suppressPackageStartupMessages(library(gstat))

NEIGHBOURS <- 64
SAMPLED_CELLS <- 10000
LONGEST_LAG <- 30

files <- setNames(commandArgs(trailingOnly = TRUE), c("gappy", "filled", "se"))
rows <- length(readLines(files["gappy"]))
values <- matrix(scan(files["gappy"], sep = ",", quiet = TRUE), nrow = rows, byrow = TRUE)

as_points <- function(chosen) {
  places <- which(chosen, arr.ind = TRUE)
  sp::SpatialPointsDataFrame(places[, c("col", "row")], data.frame(value = values[chosen]))
}

missing <- is.na(values)
known <- as_points(!missing)

set.seed(1)
sampled <- known[sample.int(length(known), min(SAMPLED_CELLS, length(known))), ]
semivariances <- variogram(value ~ 1, sampled, width = 1, cutoff = min(LONGEST_LAG, max(dim(values)) / 3))
# Some of the candidates always fail to converge, and say so.
fitted <- suppressWarnings(fit.variogram(semivariances, vgm(c("Exp", "Sph", "Mat")), fit.kappa = TRUE))
answer <- krige(value ~ 1, known, as_points(missing), model = fitted, nmax = NEIGHBOURS, debug.level = 0)

save_grid <- function(base, in_gaps, file) {
  write(t(replace(base, missing, ifelse(is.na(in_gaps), NaN, in_gaps))), file, ncolumns = ncol(base), sep = ",")
}
options(digits = 15)
save_grid(values, answer$var1.pred, files["filled"])
save_grid(array(0, dim(values)), sqrt(answer$var1.var), files["se"])
