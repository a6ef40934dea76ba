test_that("names reach the warnings and the report", {
  frame <- data.frame(cells, kind = c("alone, \"first\"", rep("others", 299)), note = "text")
  frame[[3]] <- 7
  names(frame)[3] <- "gr\u00f6\u00dfe\n$(x), <b>"
  rownames(frame)[1] <- "# \"a\", b"
  said <- capture_warnings(fit <- oamp(frame, rank. = 2, labels = "kind"))
  expect_match(said[1], "set aside: note.", fixed = TRUE)
  expect_identical(said[-1], fit$warnings)
  expect_match(said, "gr\u00f6\u00dfe $(x), <b>", fixed = TRUE, all = FALSE)
  expect_identical(rownames(fit$rotation), names(frame)[1:200])
  expect_match(readLines(oamp_report(fit), warn = FALSE), "alone, ", all = FALSE)
  expect_length(leftovers(), 0)
})

test_that("rows that share a name keep their own labels", {
  same <- cells[rep(1, 40), ] + cells[1:40, ]
  fit <- quietly(oamp(same, rank. = 2, labels = rep(c("the former", "the latter"), each = 20)))
  expect_match(readLines(oamp_report(fit), warn = FALSE), "the latter", all = FALSE)
})

test_that("refusals are errors", {
  expect_error(oamp(-cells, normalize = "log-counts"), "^[^\n]*negative", class = "oamp_error")
  expect_error(oamp(cells, options = c("--u-prior", "no-such")), "no-such", class = "oamp_error")
  expect_error(oamp(cells, rank. = 1.5), "whole number", class = "oamp_error")
  expect_error(oamp(cells, tol = -1), "not negative", class = "oamp_error")
  expect_error(oamp(cells, ncomp = 2), "unused arguments: ncomp", class = "oamp_error")
  expect_error(oamp(cells, center = colMeans(cells)), "TRUE or FALSE", class = "oamp_error")
  expect_error(oamp(cells, labels = 1:3), "300 rows", class = "oamp_error")
  expect_error(oamp(array(1:27, c(3, 3, 3))), "matrix or a data frame", class = "oamp_error")
  expect_error(oamp(matrix("a", 20, 20)), "character", class = "oamp_error")
  expect_error(with_variables(c(JAVA_OPTS = "-Xmx1k"), oamp(cells)), "status 1: .*heap", class = "oamp_error")
  expect_length(leftovers(), 0)
})

test_that("progress is shown if wanted", {
  small <- cells[1:40, 1:30]
  expect_match(capture_messages(quietly(oamp(small, progress = TRUE))), "oamp: Reading x ...", all = FALSE)
  expect_silent(quietly(oamp(small, progress = FALSE)))
})

test_that("sparse stays sparse", {
  skip_if_not_installed("Matrix")
  size <- NULL
  measure <- function() size <<- file.size(file.path(helper$folder, "x"))
  expect_error(at_progress(measure, oamp(-Matrix::Diagonal(20000), normalize = "log-counts", progress = TRUE)), "negat")
  expect_lt(size, 1e6)
})

test_that("the launcher is told of Spark", {
  expect_error(with_stand_in("echo \"$@\"; exit 1", oamp(cells, options = "--engine=spark")), "serve .*--engine=spark")
})

test_that("the program is found on the path, and its absence is explained", {
  skip_on_os("windows")
  folder <- tempfile()
  dir.create(folder)
  bare <- c(OAMP = "", PATH = folder, R_USER_DATA_DIR = folder)
  expect_error(with_variables(bare, oamp(cells)), "not found.*oamp_install", class = "oamp_error")
  expect_error(with_variables(c(OAMP = folder), oamp(cells)), "not a program", class = "oamp_error")
  write_script(file.path(folder, "oamp"), "echo 'oamp: from the path' >&2; exit 2")
  expect_error(with_variables(bare, oamp(cells)), "from the path.*older than this package")
})
