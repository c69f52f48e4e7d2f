average <- function() wold_run("describe", gappy)$info$mean

long_work <- function(folder, progress) {
  wold_run("simulate", list(family = "matern", parameters = c(range = 4)), size = c(300, 300), count = 1000,
           output = file.path(folder, "draw.npy"), progress = progress)
}

test_that("one JVM outlives errors, and is replaced if it dies", {
  expected <- average()
  first <- engine$jvm
  expect_error(wold_run("describe", "absent.csv"), class = "wold_input_error")
  expect_identical(c(average(), engine$jvm$get_pid()), c(expected, first$get_pid()))
  tools::pskill(first$get_pid(), tools::SIGKILL)
  expect_identical(average(), expected)
  kill <- function(...) tools::pskill(engine$jvm$get_pid(), tools::SIGKILL)
  expect_error(long_work(withr::local_tempdir(), kill), "ended during the call", class = "wold_java_error")
})

test_that("an interrupt stops the work and leaves no file", {
  folder <- withr::local_tempdir()
  working <- NULL
  press <- function(stage, done, total) {
    working <<- engine$jvm
    tools::pskill(Sys.getpid(), tools::SIGINT)
  }
  expect_identical(tryCatch(long_work(folder, press), interrupt = function(signal) "stopped"), "stopped")
  expect_false(working$is_alive())
  expect_length(list.files(folder, all.files = TRUE, no.. = TRUE), 0)
})

test_that("a forked child has a JVM of its own", {
  expected <- average()
  first <- engine$jvm$get_pid()
  answer <- parallel::mccollect(parallel::mcparallel(c(average(), engine$jvm$get_pid())))[[1]]
  expect_identical(answer == c(expected, first), c(TRUE, FALSE))
  expect_identical(c(average(), engine$jvm$get_pid()), c(expected, first))
})

test_that("without Java the error says how to get it", {
  wold_stop()
  withr::with_envvar(c(WOLD_OPTS = "-Xmx1k"), expect_error(average(), "could not start.*heap"))
  withr::with_envvar(
    c(JAVA_HOME = withr::local_tempdir()),
    expect_error(average(), "has no Java.*apt install", class = "wold_java_error")
  )
})

test_that("only long work shows progress", {
  expect_silent(progress_line()$show("Filling", 1, 100))
  expect_message(progress_line(Sys.time() - 12)$show("Filling", 50, 100), "Filling.* 50%, 1. s")
})
