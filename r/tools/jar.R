# Run at installation: has Maven build the jar, unless this is a built package, which holds it.

jar <- "inst/java/wold.jar"

run <- function(program, arguments, purpose) {
  if (!nzchar(Sys.which(program))) {
    stop("Installing wold from source needs ", program, " on the PATH, ", purpose, ".", call. = FALSE)
  }
  if (system2(program, shQuote(arguments)) != 0) {
    stop(program, " failed; its messages are above. It is needed ", purpose, ".", call. = FALSE)
  }
}

build <- function(root) {
  run(
    "mvn",
    c("--batch-mode", "--quiet", "-Dlauncher", "-Dmaven.test.skip", "--file", file.path(root, "pom.xml"),
      "-pl", "wold-cli", "-am", "package"),
    "to build the jar with a JDK of version 17 or later"
  )
}

# Installers keep only this folder of a repository, but note in DESCRIPTION where the whole came from.
fetch_repository <- function() {
  noted <- as.list(read.dcf("DESCRIPTION")[1, ])
  url <- noted$RemoteUrl
  if (is.null(url) && !is.null(noted$RemoteRepo)) {
    url <- sprintf("https://%s/%s/%s", sub("^api\\.|/api/v3$", "", noted$RemoteHost), noted$RemoteUsername,
                   noted$RemoteRepo)
  }
  if (is.null(url)) {
    stop("This package lacks its jar. Run 'mvn package' in wold's repository before 'R CMD build r'.", call. = FALSE)
  }
  root <- tempfile("wold")
  purpose <- "to fetch the Java source"
  run("git", c("clone", "--quiet", "--", sub("#.*", "", url), root), purpose)
  run("git", c("-C", root, "checkout", "--quiet", c(noted$RemoteSha, noted$RemoteRef, "HEAD")[1]), purpose)
  root
}

if (dir.exists("../wold-cli")) {
  sources <- list.files(sprintf("../wold-%s/src/main", c("core", "io", "cli")), recursive = TRUE, full.names = TRUE)
  if (!file.exists(jar) || any(file.mtime(sources) > file.mtime(jar))) build(normalizePath(".."))
} else if (!file.exists(jar)) {
  root <- fetch_repository()
  build(root)
  stopifnot(file.copy(file.path(root, "r", "inst"), ".", recursive = TRUE))
}
