genes <- t(cells[1:100, 1:80])
samples <- data.frame(kind = ifelse(truth[1:100, 1] > 0, "monocyte", "platelet"), row.names = colnames(genes))
plain <- quietly(oamp(t(genes[1:60, ]), rank. = 2))

test_that("Bioconductor's samples are the columns", {
  skip_if_not_installed("SummarizedExperiment")
  experiment <- SummarizedExperiment::SummarizedExperiment(list(first = genes, other = -genes), colData = samples)
  for (x in list(experiment, Biobase::ExpressionSet(genes, Biobase::AnnotatedDataFrame(samples)))) {
    fit <- quietly(oamp(x, rank. = 2, features = 1:60, labels = "kind"))
    expect_identical(fit[c("x", "rotation")], plain[c("x", "rotation")])
    expect_match(readLines(oamp_report(fit), warn = FALSE), "platelet", all = FALSE)
    expect_equal(quietly(predict(fit, x[80:1, 5:3])), fit$x[5:3, ])
    expect_error(oamp(x, assay = "absent"), "no assay 'absent'", class = "oamp_error")
    expect_error(oamp(x, labels = "absent"), "only kind", class = "oamp_error")
    expect_error(oamp(x, features = "absent"), "not in the matrix: absent", class = "oamp_error")
  }
  other <- quietly(oamp(experiment, rank. = 1, assay = "other"))
  expect_equal(other$center, -rowMeans(genes))
  expect_equal(quietly(predict(other, experiment)), other$x)
})

test_that("a SingleCellExperiment gets a reduced dimension", {
  skip_if_not_installed("SingleCellExperiment")
  assays <- list(counts = round(genes), logcounts = Matrix::Matrix(genes, sparse = TRUE))
  x <- quietly(oamp(SingleCellExperiment::SingleCellExperiment(assays), 2, features = rownames(genes)[1:60]))
  scores <- SingleCellExperiment::reducedDim(x, "PCA")
  fit <- S4Vectors::metadata(x)$oamp
  expect_equal(fit$center, plain$center, tolerance = 1e-6)
  expect_identical(scores[, ], fit$x)
  expect_equal(attr(scores, "percentVar"), 100 * fit$summary$components$variance_explained)
  expect_equal(quietly(predict(fit, x[, 2:1])), fit$x[2:1, ])
})

test_that("a Seurat object gets a reduction, from the matrix that RunPCA would use", {
  skip_if_not_installed("SeuratObject")
  x <- SeuratObject::pbmc_small
  scaled <- quietly(oamp(x, 3, labels = "groups"))[["pca"]]
  # The object comes with the result of RunPCA.
  expect_setequal(rownames(SeuratObject::Loadings(scaled)), rownames(SeuratObject::Loadings(x[["pca"]])))
  expect_identical(dimnames(SeuratObject::Embeddings(scaled)), dimnames(SeuratObject::Embeddings(x[["pca"]])[, 1:3]))
  expect_gt(cos2(SeuratObject::Embeddings(scaled), SeuratObject::Embeddings(x[["pca"]])[, 1:3])[1], 0.7)
  expect_length(SeuratObject::Stdev(scaled), 3)
  quietly(expect_warning(predict(SeuratObject::Misc(scaled)$oamp, x), "its own cells"))

  x <- quietly(oamp(x, 2, layer = "data", features = rownames(x), reduction.name = "all", reduction.key = "ALL_"))
  fit <- SeuratObject::Misc(x[["all"]])$oamp
  expect_identical(rownames(fit$rotation), rownames(x))
  expect_equal(quietly(predict(fit, x[, 1:5])), SeuratObject::Embeddings(x[["all"]])[1:5, ], ignore_attr = TRUE)
})

test_that("Seurat's npcs is the rank, and an assay that was never normalised is named", {
  skip_if_not_installed("SeuratObject")
  x <- SeuratObject::CreateSeuratObject(SeuratObject::GetAssayData(SeuratObject::pbmc_small[["RNA"]], "counts"))
  expect_error(oamp(x, npcs = 2), "never normalised", class = "oamp_error")
  expect_identical(ncol(quietly(oamp(x, npcs = 2, normalize = "log-counts"))[["pca"]]), 2L)
})

test_that("an assay with some of the cells gets their covariates", {
  skip_if_not_installed("SeuratObject")
  x <- SeuratObject::pbmc_small
  some <- colnames(x)[80:21]
  values <- SeuratObject::GetAssayData(x[["RNA"]], "data")[, some]
  # Only version 5 lets an assay be added with fewer cells.
  x@assays$part <- SeuratObject::CreateAssayObject(data = values)
  fit <- quietly(fit_samples(x, list(assay = "part"), NULL, rank. = 2, labels = "groups", covariates = "groups"))
  plain <- quietly(oamp(Matrix::t(values), rank. = 2, covariates = x[[]][some, "groups", drop = FALSE]))
  expect_equal(fit$x, plain$x)
  expect_equal(quietly(predict(fit, x)), fit$x)
})
