skip_if_not(dir.exists("/proc/self"), "processes are watched in /proc")

fit <- quietly(oamp(cells[1:250, ], rank. = 2))
new <- cells[251:300, ]

helper_id <- function() helper$process$get_pid()

has_ended <- function(id) {
  for (look in 1:3000) {
    state <- tryCatch(readLines(file.path("/proc", id, "stat")), condition = function(gone) ") Z")
    if (grepl(") Z", state, fixed = TRUE)) break
    Sys.sleep(0.02)
  }
  look < 3000
}

test_that("one process serves every fit, and outlives a refusal", {
  first <- helper_id()
  other <- quietly(oamp(cells[1:100, ], rank. = 1))
  expect_error(oamp(-cells, normalize = "log-counts"), "negative")
  for (again in 1:2) {
    expect_equal(quietly(predict(other, cells[1:2, ])), other$x[1:2, , drop = FALSE])
    expect_equal(quietly(predict(fit, cells[1:2, ])), fit$x[1:2, ])
  }
  expect_identical(helper_id(), first)
})

test_that("a few rows get the same answer with files and without", {
  rows <- new[1:4, 200:2]
  rows[1, ] <- 50 * rows[1, ]
  rows[2, 1:9] <- NA
  stop_helper()
  through_files <- evaluate_promise(predict(fit, rows, se.fit = TRUE))
  expect_match(through_files$warnings, "r251", all = FALSE)
  # Without the fit's files, only the helper's memory can answer.
  fit$kept$stored_fit <- NULL
  expect_identical(evaluate_promise(predict(fit, rows, se.fit = TRUE)), through_files)
})

test_that("a fork starts its own", {
  scores <- quietly(predict(fit, new))
  ours <- helper_id()
  forked <- parallel::mccollect(parallel::mcparallel(list(quietly(predict(fit, new)), helper_id(), gc())))[[1]]
  expect_identical(forked[[1]], scores)
  expect_true(has_ended(forked[[2]]))
  expect_identical(quietly(predict(fit, new)), scores)
  expect_identical(helper_id(), ours)
})

test_that("one that has ended is replaced", {
  scores <- quietly(predict(fit, new))
  tools::pskill(helper_id(), tools::SIGKILL)
  expect_true(has_ended(helper_id()))
  expect_identical(quietly(predict(fit, new)), scores)
})

test_that("a crash or an interrupt costs one call, and leaves nothing", {
  id <- NULL
  strikes <- list(
    oamp_error = function() tools::pskill(helper_id(), tools::SIGKILL),
    interrupt = function() tools::pskill(Sys.getpid(), tools::SIGINT) && Sys.sleep(60)
  )
  for (outcome in names(strikes)) {
    strike <- function() {
      id <<- helper_id()
      strikes[[outcome]]()
    }
    ended <- tryCatch(at_progress(strike, oamp(cells, 20, progress = TRUE)), error = identity, interrupt = identity)
    expect_s3_class(ended, outcome)
    if (outcome == "oamp_error") expect_match(conditionMessage(ended), "lack of memory")
    expect_true(has_ended(id))
    expect_length(leftovers(), 0)
    expect_identical(dim(quietly(predict(fit, new))), c(50L, 2L))
  }
})

test_that("it ends with its parent, and removes the data", {
  note <- tempfile()
  die <- function() {
    writeLines(c(helper_id(), list.files(helper$folder)), note)
    tools::pskill(Sys.getpid(), tools::SIGKILL)
  }
  suppressWarnings(parallel::mccollect(parallel::mcparallel(at_progress(die, oamp(cells, 20, progress = TRUE)))))
  expect_true("x" %in% readLines(note))
  expect_true(has_ended(readLines(note)[1]))
  expect_length(leftovers(), 0)
})
