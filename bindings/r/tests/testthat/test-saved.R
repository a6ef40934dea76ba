# What earlier releases saved, by saved/make.R. A name ends in the version of the stored fit that is inside.
read_saved <- function(name) readRDS(test_path("saved", paste0(name, ".rds")))

predict_saved <- function(saved, ...) quietly(do.call(predict, c(list(saved$fit, ...), saved$arguments)))

test_that("a saved fit gives the scores that it gave", {
  for (name in c("scaled-fit-3", "covariates-fit-3", "formula-fit-3")) {
    saved <- read_saved(name)
    expect_equal(predict_saved(saved), saved$scores, label = name)
  }
})

test_that("a fit of version 2 keeps its own rows, and puts new ones well within their error bars", {
  saved <- read_saved("scaled-fit-2")
  now <- predict_saved(saved, se.fit = TRUE)
  expect_equal(now$fit[1:40, ], saved$scores[1:40, ])
  expect_lt(max(abs(now$fit - saved$scores) / now$se.fit), 0.1)
})

test_that("a saved fit has a summary, and broom tidies it", {
  skip_if_not_installed("broom")
  for (name in c("scaled-fit-2", "scaled-fit-3")) {
    fit <- read_saved(name)$fit
    expect_output(print(summary(fit)), "Accuracy")
    shares <- broom::tidy(fit, matrix = "eigenvalues")$percent
    expect_equal(shares[1:2], fit$summary$components$variance_explained, tolerance = 1e-4)
  }
})
