# The objects of Bioconductor and Seurat, whose samples are columns. Their packages are only suggested.

# nolint start: object_name_linter. The names are prcomp()'s and Seurat's.
oamp.SummarizedExperiment <- function(x, rank. = NULL, ..., assay = NULL, features = NULL) {
  fit_samples(x, list(assay = assay), features, rank. = rank., ...)
}

oamp.ExpressionSet <- oamp.SummarizedExperiment

oamp.SingleCellExperiment <- function(x, rank. = 50, ..., assay = "logcounts", features = NULL, name = "PCA") {
  fit <- fit_samples(x, list(assay = assay), features, rank. = rank., retx = TRUE, distances = TRUE, ...)
  variances <- component_sdev(fit)^2
  SingleCellExperiment::reducedDim(x, name) <- structure(
    fit$x,
    varExplained = variances, percentVar = 100 * variances / fit$total_variance, rotation = fit$rotation
  )
  SummarizedExperiment::colData(x)[paste0(name, "_", names(fit$distances))] <- as.list(fit$distances)
  S4Vectors::metadata(x)$oamp <- fit
  x
}

oamp.Seurat <- function(x, rank. = npcs, ..., assay = NULL, layer = NULL, features = NULL,
                        reduction.name = "pca", reduction.key = "PC_", npcs = 50) {
  assay <- assay %||% SeuratObject::DefaultAssay(x)
  layer <- layer %||% usual_layer(x, assay, list(...)$normalize)
  if (is.null(features)) {
    variable <- intersect(SeuratObject::VariableFeatures(x[[assay]]), rownames(seurat_layer(x, assay, layer)))
    features <- if (length(variable) > 0) variable
  }
  fit <- fit_samples(x, list(assay = assay, layer = layer), features, rank. = rank., retx = TRUE, distances = TRUE, ...)
  if (ncol(fit$x) == 0) refuse("no component stands out from the noise, so there is no reduction; give rank.")
  keyed <- function(table) `colnames<-`(table, paste0(reduction.key, seq_len(ncol(table))))
  x[[reduction.name]] <- SeuratObject::CreateDimReducObject(
    embeddings = keyed(fit$x), loadings = keyed(fit$rotation), assay = assay, stdev = component_sdev(fit),
    key = reduction.key, misc = list(total.variance = fit$total_variance, oamp = fit)
  )
  SeuratObject::AddMetaData(x, stats::setNames(fit$distances, paste0(reduction.name, "_", names(fit$distances))))
}
# nolint end

usual_layer <- function(x, assay, normalize) {
  if (nrow(seurat_layer(x, assay, "scale.data")) > 0) {
    return("scale.data")
  }
  # Before version 5, the layer of normalised data starts as a copy of the counts.
  data <- seurat_layer(x, assay, "data")
  if (nrow(data) > 0 && !identical(data, seurat_layer(x, assay, "counts"))) {
    return("data")
  }
  if (is.null(normalize)) {
    refuse(
      "the assay '", assay, "' was never normalised; run NormalizeData(), or give normalize = \"log-counts\", ",
      "or to fit it as it stands layer = \"counts\""
    )
  }
  "counts"
}

is_container <- function(x) {
  isS4(x) && inherits(x, c("SummarizedExperiment", "ExpressionSet", "Seurat"))
}

fit_samples <- function(x, source, features, ..., labels = NULL, covariates = NULL, protect = NULL,
                        row_weights = NULL) {
  values <- values_of(x, source)
  if (is.character(features) && !all(features %in% rownames(values))) {
    refuse("these features are not in the matrix: ", toString(setdiff(features, rownames(values)), width = 200))
  }
  if (!is.null(features)) values <- values[features, , drop = FALSE]
  if (is.character(labels) && length(labels) != ncol(values)) labels <- annotations_of(x, labels, colnames(values))
  known <- list(covariates = covariates, protect = protect, row_weights = row_weights)
  named <- Filter(\(own) are_names(own, x), known)
  known[names(named)] <- lapply(named, annotations_of, x = x, samples = colnames(values))
  fit <- oamp.default(
    turned(values), ...,
    labels = labels, covariates = known$covariates, protect = known$protect, row_weights = known$row_weights
  )
  fit$kept$covariates <- named$covariates
  fit$kept$source <- source
  fit
}

new_samples <- function(fit, x) {
  if (identical(fit$kept$source$layer, "scale.data")) {
    warn(
      "Each object's scale.data is centred on its own cells, so new cells may land off the fitted ones. ",
      "To avoid that, fit with layer = \"data\" and scale. = TRUE."
    )
  }
  turned(values_of(x, fit$kept$source))
}

# Features by samples.
values_of <- function(x, source) {
  if (inherits(x, "Seurat")) {
    layer <- source$layer %||% "data"
    values <- seurat_layer(x, source$assay %||% SeuratObject::DefaultAssay(x), layer)
    if (nrow(values) == 0) refuse("the layer '", layer, "' is empty; run NormalizeData() or ScaleData(), or give layer")
    values
  } else if (inherits(x, "ExpressionSet")) {
    Biobase::assayDataElement(x, known_assay(source$assay %||% "exprs", Biobase::assayDataElementNames(x)))
  } else {
    usual <- if (inherits(x, "SingleCellExperiment")) "logcounts" else 1
    assay <- known_assay(source$assay %||% usual, SummarizedExperiment::assayNames(x))
    SummarizedExperiment::assay(x, assay)
  }
}

seurat_layer <- function(x, assay, layer) {
  known_assay(assay, SeuratObject::Assays(x))
  arguments <- list(x[[assay]], layer)
  names(arguments) <- c("object", if (utils::packageVersion("SeuratObject") >= "5") "layer" else "slot")
  # Version 5 warns of an empty layer.
  suppressWarnings(do.call(SeuratObject::GetAssayData, arguments))
}

known_assay <- function(assay, names) {
  if (is.character(assay) && !isTRUE(assay %in% names)) {
    refuse("there is no assay '", assay, "'; the object has ", toString(names))
  }
  assay
}

sample_table <- function(x) {
  if (inherits(x, "Seurat")) {
    x[[]]
  } else if (inherits(x, "ExpressionSet")) {
    Biobase::pData(x)
  } else {
    SummarizedExperiment::colData(x)
  }
}

turned <- function(values) {
  values <- as_cells(values)
  if (is.matrix(values)) t(values) else Matrix::t(values)
}

`%||%` <- function(value, otherwise) {
  if (is.null(value)) otherwise else value
}
