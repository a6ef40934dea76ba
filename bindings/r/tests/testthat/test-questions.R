kinds <- ifelse(truth[, 1] > 0, "up", "down")

# The cosine of each of the first's columns with the nearest of the second's.
nearest <- function(a, b) apply(abs(crossprod(a, scale(unclass(b), FALSE, sqrt(colSums(b^2))))), 1, max)

test_that("rotations are those of varimax() and promax()", {
  plain <- quietly(oamp(cells, 2))
  loadings <- plain$rotation %*% diag(plain$sdev[1:2])
  for (kind in c("varimax", "promax")) {
    turned <- quietly(oamp(cells, 2, rotate = kind))
    expected <- get(kind)(varimax(loadings, eps = 1e-14)$loadings[, ])$loadings
    expect_gt(min(nearest(turned$rotation, expected)), 1 - 1e-5)
    expect_equal(tcrossprod(turned$x, turned$rotation), tcrossprod(plain$x, plain$rotation))
  }
  pca <- prcomp(USArrests, scale. = TRUE)
  small <- quietly(oamp(USArrests, 2, scale. = TRUE, rotate = "varimax"))
  expect_gt(min(nearest(small$rotation, varimax(pca$rotation[, 1:2] %*% diag(pca$sdev[1:2]))$loadings)), 0.99)
})

test_that("weights are repeated rows, also through a formula", {
  table <- cbind(USArrests, w = 1 + 9 * (USArrests$Murder > 12))
  pca <- prcomp(USArrests[rep(1:50, table$w), ], scale. = TRUE)
  fit <- quietly(oamp(table, 2, scale. = TRUE, row_weights = "w"))
  expect_equal(abs(fit$rotation), abs(pca$rotation[, 1:2]), tolerance = 1e-5)
  expect_equal(fit$center, pca$center)
  expect_equal(quietly(oamp(~ . - w, table, rank. = 2, scale. = TRUE, row_weights = "w"))$rotation, fit$rotation)
})

test_that("new rows get distances and labels", {
  fit <- quietly(oamp(cells[1:250, ], labels = data.frame(kinds, odd = 1:300 %% 2)[1:250, ], distances = TRUE))
  new <- cells[251:300, ]
  new[1, 1:20] <- new[1, 1:20] + 4
  expect_identical(which(quietly(predict(fit, new, type = "distances"))$q_p < 1e-4), 1L)
  expect_equal(quietly(predict(fit, cells[1:3, ], type = "distances")), fit$distances[1:3, ])
  assigned <- quietly(predict(fit, new, type = "labels"))
  expect_identical(assigned$label[-1], kinds[252:300])
  expect_true(assigned["r251", "unfamiliar"])
  expect_named(fit$summary$associations, c("row total", "labels", "labels: odd"))
})

test_that("the corrected matrix is what lm() leaves", {
  batch <- xor(kinds == "up", 1:300 %% 6 == 0)
  x <- cells + outer(batch, 1:200 %% 2)
  fit <- quietly(oamp(x, 2, covariates = batch, protect = kinds, corrected = TRUE, test_columns = TRUE))
  expect_equal(fit$corrected, x - outer(batch - mean(batch), coef(lm(x ~ kinds + batch))[3, ]), tolerance = 1e-6)
  expect_gt(mean(fit$column_tests$p < 0.01), 0.5)
  expect_identical(dimnames(fit$rotation_sd), dimnames(fit$rotation))
})

test_that("the cells' tables get the distances", {
  skip_if_not_installed("SeuratObject")
  skip_if_not_installed("SingleCellExperiment")
  x <- quietly(oamp(SeuratObject::pbmc_small, 3))
  expect_equal(x[[]]$pca_q_p, SeuratObject::Misc(x[["pca"]])$oamp$distances$q_p)
  y <- quietly(oamp(SingleCellExperiment::SingleCellExperiment(list(logcounts = t(cells))), 2))
  expect_equal(y$PCA_t2, S4Vectors::metadata(y)$oamp$distances$t2)
})
