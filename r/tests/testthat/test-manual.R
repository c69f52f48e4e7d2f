# Holds the package to the manual and to promises/r.txt, which WOLD_REGENERATE=1 rewrites.

in_repository <- function(path) {
  file <- file.path(Sys.getenv("WOLD_REPOSITORY", "../../.."), path)
  testthat::skip_if_not(file.exists(file), "needs wold's repository")
  normalizePath(file)
}

test_that("the examples run", {
  pages <- lapply(c("README.md", "docs/r.md"), function(page) readLines(in_repository(page), encoding = "UTF-8"))
  examples <- in_repository("examples")
  withr::local_dir(withr::local_tempdir())
  withr::local_pdf("plots.pdf")
  file.symlink(examples, "examples")
  for (lines in pages) {
    fences <- startsWith(lines, "```")
    last_fence <- c("", lines[fences])[cumsum(fences) + 1]
    session <- new.env()
    utils::capture.output(eval(parse(text = lines[last_fence == "```r" & !fences]), session))
  }
  expect_gt(session$result$info$filled, 0)
})

test_that("the public functions only grow", {
  signature <- function(name) {
    arguments <- formals(get(name))
    places <- seq_along(arguments)
    early <- places < match("...", names(arguments), length(arguments) + 1)
    defaults <- sub(" = $", "", sprintf("%s = %s", names(arguments), vapply(arguments, deparse1, "")))
    c(name, sprintf("%s(%s)%s", name, defaults, ifelse(early, paste(" at", places), "")))
  }
  methods <- getNamespaceInfo("wold", "S3methods")
  current <- c(unlist(lapply(getNamespaceExports("wold"), signature)), paste(methods[, 1], "of", methods[, 2]))
  file <- in_repository("promises/r.txt")
  if (nzchar(Sys.getenv("WOLD_REGENERATE"))) writeLines(sort(current, method = "radix"), file)
  expect_true("wold_fill(guides = NULL)" %in% readLines(file))
  expect_identical(setdiff(readLines(file), current), character())
})

test_that("every argument is known to Java", {
  for (command in c("fill", "fit", "simulate", "validate", "trial", "zonal")) {
    help <- wold_run(command, help = TRUE)$text
    known <- chartr("-", "_", regmatches(help, gregexpr("(?<=--)[a-z-]+", help, perl = TRUE))[[1]])
    arguments <- names(formals(paste0("wold_", command)))[-1]
    expect_setequal(setdiff(arguments, c(known, paste0(known, "s"))), c("...", "progress"))
  }
})
