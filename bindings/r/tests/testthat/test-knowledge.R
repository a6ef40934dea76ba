# The batches' names look like numbers, and their effects are not in line with those.
set.seed(7)
known <- data.frame(batch = factor(rep(c(5, 15, 25), 100)), age = rnorm(300, 50, 10), row.names = rownames(cells))
batched <- cells + matrix(rnorm(600), 3)[known$batch, ] + outer(known$age, rnorm(200, 0, 0.1))
old <- 1:250
new <- 251:300

expect_follows <- function(scores, rows) testthat::expect_gt(cos2(scores, truth[rows, 1]), 0.7)

test_that("covariates are removed from old rows and new", {
  expect_lt(cos2(quietly(oamp(batched, 1))$x, truth[, 1]), 0.1)
  for (given in list(known, model.matrix(~ batch + age, known)[, -1])) {
    fit <- quietly(oamp(unname(batched[old, ]), 1, covariates = given[old, ]))
    expect_follows(fit$x, old)
    expect_follows(quietly(predict(fit, batched[new, ], covariates = given[new, ])), new)
    expect_error(predict(fit, batched[new, ]), "covariates", class = "oamp_error")
  }
  expect_error(oamp(batched, covariates = 1:3), "each of the 300 rows", class = "oamp_error")
  expect_error(oamp(batched, covariates = replace(known$batch, 4, NA)), "r4", class = "oamp_error")
})

test_that("covariates may be columns of the frame, with a formula too", {
  frame <- data.frame(known, batched)
  fits <- list(
    quietly(oamp(frame[old, ], 1, covariates = names(known), labels = "batch")),
    quietly(oamp(~ . - batch - age, frame, old, rank. = 1, covariates = names(known)))
  )
  for (fit in fits) {
    expect_identical(rownames(fit$rotation), colnames(cells))
    expect_follows(fit$x, old)
    expect_follows(quietly(predict(fit, frame[new, ])), new)
  }
  expect_error(oamp(frame, covariates = "absent"), "no column 'absent'", class = "oamp_error")
})

test_that("covariates may be columns of an object's table of samples", {
  skip_if_not_installed("SummarizedExperiment")
  skip_if_not_installed("SeuratObject")
  experiment <- SummarizedExperiment::SummarizedExperiment(t(batched), colData = known)
  fit <- quietly(oamp(experiment[, old], 1, covariates = names(known)))
  expect_follows(quietly(predict(fit, experiment[, new])), new)
  seurat <- suppressWarnings(SeuratObject::CreateSeuratObject(t(batched + 50), meta.data = known))
  seurat <- quietly(oamp(seurat, 1, layer = "counts", covariates = names(known)))
  expect_follows(SeuratObject::Embeddings(seurat[["pca"]]), 1:300)
})

test_that("a part is forced or forbidden", {
  choices <- quietly(oamp(cells[1:120, ], 2, weights = TRUE))$summary$choices
  expect_true(choices$used[choices$part == "weights"])
  for (name in c("weights", "neighbouring_rows", "neighbouring_columns", "relatives", "regions", "steps")) {
    fit <- quietly(do.call(oamp, c(list(cells[1:40, 1:30], 1), stats::setNames(list(FALSE), name))))
    page <- rawToChar(fit$kept$report)
    expect_identical(regmatches(page, gregexpr("[a-z-]+=never", page))[[1]], sprintf("--%s=never", sub("_", "-", name)))
  }
  expect_error(oamp(cells, weights = "always"), "TRUE or FALSE, or NULL", class = "oamp_error")
})

test_that("low gaps lower the centres", {
  center <- function(gaps) mean(quietly(oamp(replace(cells, cells < 5, NA)[1:120, ], 1, gaps = gaps))$center)
  expect_lt(center("low"), center("random") - 0.02)
})

test_that("covariates with the rows' names are matched by them", {
  x <- `rownames<-`(cells[1:60, 1:40], paste0("s", 1:60))
  known <- data.frame(age = sin(1:60), row.names = rownames(x))
  expected <- quietly(oamp(x, rank. = 1, covariates = known))$x
  expect_identical(quietly(oamp(x, rank. = 1, covariates = known[60:1, , drop = FALSE]))$x, expected)
  rownames(known)[3] <- "other"
  expect_error(oamp(x, covariates = known), "not those of the rows", class = "oamp_error")
})

test_that("amounts can be logged, and huge values keep their scores", {
  x <- cells[1:60, 1:40]
  expected <- quietly(oamp(x, rank. = 1))$x
  expect_equal(quietly(oamp(exp(x), rank. = 1, normalize = "log"))$x, expected, tolerance = 1e-4)
  expect_equal(quietly(oamp(x * 1e160, rank. = 1))$x / 1e160, expected, tolerance = 1e-4)
})
