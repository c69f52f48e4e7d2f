# The resident JVM: one for each R process, spoken to in lines of JSON over its standard input and output.

engine <- new.env()

get_java <- paste(
  "wold needs Java 17 or later. Install it with 'apt install default-jre-headless', 'brew install openjdk',",
  "'conda install -c conda-forge openjdk' or from https://adoptium.net, and put it on the PATH or set JAVA_HOME."
)

fail <- function(..., kind = "input", call = NULL) {
  stop(errorCondition(paste0(...), class = c(sprintf("wold_%s_error", kind), "wold_error"), call = call))
}

start_java <- function() {
  home <- Sys.getenv("JAVA_HOME")
  java <- Sys.which(if (nzchar(home)) file.path(home, "bin", "java") else "java")
  if (!nzchar(java)) {
    where <- if (nzchar(home)) sprintf("JAVA_HOME is %s, which has no Java. ", home) else "Java was not found. "
    fail(where, get_java, kind = "java")
  }
  library <- system.file("java", package = "wold", mustWork = TRUE)
  own <- scan(text = Sys.getenv(c("JAVA_OPTS", "WOLD_OPTS")), what = "", quiet = TRUE)
  # The JVM refuses two collectors, so ours yields to the user's.
  chosen <- c(own, Sys.getenv(c("JAVA_TOOL_OPTIONS", "JDK_JAVA_OPTIONS")))
  collector <- if (any(grepl("\\+Use(G1|Serial|Z|Shenandoah)GC", chosen))) "-XX:-UseParallelGC"
  arguments <- c(
    paste0("@", file.path(library, "jvm.options")), collector, own,
    "-cp", file.path(library, "wold.jar"), "dev.wold.cli.internal.resident.Resident"
  )
  engine$said <- character()
  engine$log <- tempfile("wold-", fileext = ".log")
  engine$owner <- Sys.getpid()
  engine$jvm <- processx::process$new(
    java, arguments,
    stdin = "|", stdout = "|", stderr = engine$log, windows_hide_window = TRUE
  )
}

# Ends the JVM, and tells how it ended. It has three seconds to remove its unfinished outputs.
end_java <- function() {
  jvm <- engine$jvm
  engine$jvm <- NULL
  if (is.null(jvm)) {
    return("")
  }
  on.exit(jvm$kill())
  close(jvm$get_input_connection())
  jvm$wait(3000)
  said <- utils::tail(c(engine$said, readLines(engine$log, warn = FALSE)), 10)
  unlink(engine$log)
  paste(c(paste("status", jvm$get_exit_status()), said), collapse = "; ")
}

# A forked child leaves its parent's JVM alone, and keeps hold of it so that collecting it cannot end it.
disown_java <- function() {
  if (!is.null(engine$jvm) && engine$owner != Sys.getpid()) {
    engine$inherited <- c(engine$inherited, engine$jvm)
    engine$jvm <- NULL
  }
}

wold_stop <- function() {
  disown_java()
  end_java()
  invisible(NULL)
}

.onUnload <- function(libpath) { # nolint: object_name_linter. R chose the name.
  wold_stop()
}

# The next thing that Java says, as JSON text, or NULL if it has ended.
next_event <- function() {
  repeat {
    line <- engine$jvm$read_output_lines(1)
    if (length(line) == 0) {
      if (!engine$jvm$is_incomplete_output()) {
        return(NULL)
      }
      processx::poll(list(engine$jvm$get_output_connection()), 1000)
    } else if (startsWith(line, "{")) {
      return(line)
    } else {
      engine$said <- c(engine$said, line)
    }
  }
}

# Whether Java is there and has taken the request.
send <- function(bytes) {
  while (length(bytes) > 0) {
    bytes <- tryCatch(engine$jvm$write_input(bytes), error = function(ended) raw())
  }
  !is.null(next_event())
}

# Runs one command and returns its reply as JSON text. An interruption ends the JVM, and so the work.
ask <- function(request, listener) {
  bytes <- charToRaw(paste0(enc2utf8(to_json(request)), "\n"))
  disown_java()
  answered <- FALSE
  on.exit(if (!answered) end_java())
  if (is.null(engine$jvm) || !send(bytes)) {
    end_java()
    start_java()
    if (!send(bytes)) {
      fail("Java could not start (", end_java(), "). Check WOLD_OPTS and JAVA_OPTS if set. ", get_java, kind = "java")
    }
  }
  while (!is.null(line <- next_event())) {
    event <- jsonlite::parse_json(line)
    answered <- event$event != "progress"
    if (answered) {
      return(line)
    }
    listener(event$stage, event$done, event$total)
  }
  fail(
    "Java ended during the call (", end_java(), "). The next call starts it again. ",
    "If the system ran out of memory, limit Java's, as in Sys.setenv(WOLD_OPTS = \"-Xmx4g\").",
    kind = "java"
  )
}

# Shows long work: a bar that is redrawn in an interactive session, and a line now and then in a log.
progress_line <- function(start = Sys.time()) {
  force(start)
  due <- if (interactive()) 1 else 10
  drawn <- 0
  show <- function(stage, done, total) {
    elapsed <- as.numeric(Sys.time() - start, units = "secs")
    share <- min(1, done / max(total, 1))
    state <- sprintf("%.0f%%, %.0f s", 100 * share, elapsed)
    if (elapsed >= due && interactive()) {
      line <- sprintf("%s [%s%s] %s", stage, strrep("#", round(30 * share)), strrep("-", 30 - round(30 * share)), state)
      message("\r", format(line, width = drawn), appendLF = FALSE)
      drawn <<- nchar(line)
    } else if (elapsed >= due) {
      message(stage, ": ", state)
      due <<- elapsed + 10
    }
  }
  list(show = show, wipe = function() if (drawn > 0) message("\r", strrep(" ", drawn), "\r", appendLF = FALSE))
}
