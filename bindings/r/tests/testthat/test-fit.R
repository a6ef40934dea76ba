old <- cells[1:250, ]
fit <- quietly(oamp(old, scale. = TRUE))
pca <- prcomp(old, rank. = 2, scale. = TRUE)

test_that("a fit has prcomp's layout and units, and better scores", {
  expect_s3_class(fit, c("oamp", "prcomp"), exact = TRUE)
  expect_equal(fit[c("center", "scale")], pca[c("center", "scale")])
  expect_identical(dimnames(fit$x), dimnames(pca$x))
  expect_identical(dimnames(fit$rotation), dimnames(pca$rotation))
  expect_equal(unname(colSums(fit$rotation^2)), c(1, 1))
  expect_gt(min(cos2(fit$rotation, pca$rotation)), 0.9)
  expect_equal(fit$sdev[1:2], pca$sdev[1:2], tolerance = 0.2)
  expect_equal(unname(apply(fit$x, 2, sd)), fit$sdev[1:2], tolerance = 0.2)
  expect_true(all(cos2(fit$x, truth[1:250, ]) > cos2(pca$x, truth[1:250, ])))
  expect_equal(fit$accuracy, cos2(fit$x, truth[1:250, ]), tolerance = 0.1)
})

test_that("summary gives shares of the whole variance", {
  expect_equal(fit$total_variance, sum(pca$sdev^2))
  expect_equal(summary(fit)$importance[2:3, ], summary(pca)$importance[2:3, 1:2], tolerance = 0.4)
  expect_output(print(summary(fit)), "Cumulative Proportion.*Accuracy")
  expect_output(print(fit), "Rotation \\(n x k\\) = \\(200 x 2\\)")
})

test_that("sdev gives shares of the whole variance, at any rank", {
  expect_length(fit$sdev, length(pca$sdev))
  expect_equal(fit$sdev[1:2]^2 / sum(fit$sdev^2), fit$summary$components$variance_explained)
  for (x in list(cells[1:40, 1:5], cells[1:5, 1:40])) {
    full <- quietly(oamp(x, rank. = 99))
    expect_identical(dim(full$rotation), dim(prcomp(x, rank. = 99)$rotation))
    expect_length(full$sdev, 5)
    expect_equal(sum(full$sdev^2), sum(apply(x, 2, var)))
  }
})

test_that("broom tidies a fit", {
  skip_if_not_installed("broom")
  for (part in c("scores", "loadings", "eigenvalues")) {
    ours <- broom::tidy(fit, matrix = part)
    theirs <- broom::tidy(pca, matrix = part)
    expect_identical(dimnames(ours), dimnames(theirs))
  }
  expect_equal(ours$percent[1:2], unname(summary(fit)$importance[2, ]))
})

test_that("tol drops weak components, and retx the scores", {
  first <- quietly(oamp(old, scale. = TRUE, tol = (1 + fit$sdev[2] / fit$sdev[1]) / 2, retx = FALSE))
  expect_identical(first$rotation, fit$rotation[, 1, drop = FALSE])
  expect_identical(summary(first)$importance, summary(fit)$importance[, 1, drop = FALSE])
  expect_equal(quietly(predict(first, old)), fit$x[, 1, drop = FALSE])
  expect_null(first$x)
  expect_error(predict(first), "retx", class = "oamp_error")
})

test_that("fitted rows keep their scores, in any order and among new ones", {
  expect_identical(predict(fit), fit$x)
  expect_equal(quietly(predict(fit, old)), fit$x)
  expect_equal(quietly(predict(fit, old[9, , drop = FALSE])), fit$x[9, , drop = FALSE])
  mixed <- quietly(predict(fit, data.frame(note = "text", cells[300:201, 200:1]), se.fit = TRUE))
  expect_equal(mixed$fit[51:100, ], fit$x[250:201, ])
  expect_equal(mixed$se.fit[51:100, ], fit$x_sd[250:201, ])
  expect_gt(min(cos2(mixed$fit[1:50, ], truth[300:251, ])), 0.6)
  expect_equal(apply(mixed$fit[1:50, ], 2, sd), apply(fit$x, 2, sd), tolerance = 0.2)
})

test_that("a saved fit scores rows that lack some columns", {
  file <- tempfile()
  saveRDS(fit, file)
  quietly(expect_warning(scores <- predict(readRDS(file), cells[251:300, -7]), "c7", class = "oamp_warning"))
  expect_gt(min(cos2(scores, truth[251:300, ])), 0.6)
  expect_error(predict(fit, cells[1, ]), "drop = FALSE", class = "oamp_error")
  expect_error(predict(fit, data.frame(a = 1, b = 2)), "none of the fit's columns: c1, c2", class = "oamp_error")
  expect_error(predict(fit, unname(cells[, 1:50])), "200 columns", class = "oamp_error")
})

test_that("gaps are filled by the scores and the rotation", {
  gapped <- replace(cells, seq(1, length(cells), 11), NA)
  filled <- quietly(oamp(gapped, rank. = 2))
  expect_false(filled$scale)
  # The noise has a variance of 1, and the components one of 0.12.
  expect_lt(mean((sweep(filled$x %*% t(filled$rotation), 2, filled$center, "+") - signal)^2), 0.04)
  expect_equal(quietly(predict(filled, gapped[20:11, ])), filled$x[20:11, ])
})

test_that("a gross cell takes a component only if outliers are kept", {
  spoiled <- cells
  spoiled[4, 7] <- 1e6
  expect_lt(abs(quietly(oamp(spoiled, rank. = 1))$rotation[7]), 0.5)
  expect_gt(abs(quietly(oamp(spoiled, rank. = 1, keep_outliers = TRUE))$rotation[7]), 0.99)
})

test_that("sparse and whole numbers arrive as they are", {
  skip_if_not_installed("Matrix")
  set.seed(2)
  counts <- matrix(rpois(length(signal), exp(signal - 7)), 300)
  logged <- log1p(counts / rowSums(counts) * median(rowSums(counts)))
  for (x in list(counts, methods::as(Matrix::Matrix(counts, sparse = TRUE), "TsparseMatrix"))) {
    read <- quietly(oamp(x, rank. = 1, normalize = "log-counts"))
    expect_equal(read$center, colMeans(logged), tolerance = 1e-5)
    expect_equal(read$total_variance, sum(apply(logged, 2, var)), tolerance = 1e-5)
  }
  expect_equal(quietly(predict(read, counts[3:1, ])), read$x[3:1, , drop = FALSE])
})

test_that("plots are drawn, even of components that are noise", {
  set.seed(3)
  noise <- matrix(rnorm(8000), 100)
  pdf(NULL)
  on.exit(dev.off())
  expect_silent(screeplot(fit))
  expect_silent(biplot(fit))
  faint <- fit
  faint$sdev[2] <- 0
  faint$x[, 2] <- 0
  expect_silent(biplot(faint))
  faint$x[, 1] <- 0
  expect_error(biplot(faint), "nothing to plot", class = "oamp_error")
  none <- quietly(oamp(noise))
  expect_identical(dim(none$x), c(100L, 0L))
  expect_output(print(none), "No component")
  expect_output(print(summary(none)), "Importance")
  expect_identical(dim(quietly(predict(none, noise[1:2, ]))), c(2L, 0L))
  expect_error(biplot(none), "rank", class = "oamp_error")
})

test_that("linear scores are a linear map of new rows", {
  linear <- quietly(oamp(old, rank. = 2, scores = "linear"))
  placed <- function(rows) unname(quietly(predict(linear, rows)))
  one <- cells[251:275, ]
  other <- cells[276:300, ]
  expect_equal(placed((one + other) / 2), (placed(one) + placed(other)) / 2, tolerance = 1e-5)
})
