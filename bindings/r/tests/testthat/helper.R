# Four groups of rows, on two components.
set.seed(1)
truth <- matrix(sample(c(-1, 1), 600, TRUE), 300)
signal <- truth %*% (matrix(rnorm(400), 2) * c(0.3, 0.17)) + rep(5 + 1:200 / 50, each = 300)
cells <- signal + rnorm(length(signal))
dimnames(cells) <- list(paste0("r", 1:300), paste0("c", 1:200))

quietly <- function(work) suppressWarnings(work, classes = "oamp_warning")

cos2 <- function(a, b) unname(diag(cor(a, b))^2)

leftovers <- function() list.files(tempdir(), "^oamp-")

with_variables <- function(variables, work) {
  before <- Sys.getenv(names(variables), names = TRUE)
  on.exit(do.call(Sys.setenv, as.list(before)))
  do.call(Sys.setenv, as.list(variables))
  work
}

write_script <- function(path, script) {
  testthat::skip_on_os("windows")
  dir.create(dirname(path), showWarnings = FALSE, recursive = TRUE)
  writeLines(c("#!/bin/sh", script), path)
  Sys.chmod(path, "755")
  path
}

# Puts a shell script in the program's place.
with_stand_in <- function(script, work) {
  with_variables(c(OAMP = write_script(tempfile("a b'$(c);"), script)), work)
}

# Acts once, at the work's first line of progress.
at_progress <- function(act, work) {
  first <- TRUE
  withCallingHandlers(work, message = function(line) {
    if (first) {
      first <<- FALSE
      act()
    }
    invokeRestart("muffleMessage")
  })
}
