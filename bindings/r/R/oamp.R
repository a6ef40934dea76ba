# The fit, in the shape that prcomp() gives it.

oamp <- function(x, rank. = NULL, center = TRUE, scale. = FALSE, # nolint: object_name_linter. These are prcomp()'s.
                 normalize = c("none", "log-counts"), keep_outliers = FALSE, labels = NULL,
                 seed = 0, threads = NULL, progress = interactive(), options = character()) {
  flags <- c(
    number_flag("rank", rank.), number_flag("seed", seed), number_flag("threads", threads),
    axis_flag("center", center), axis_flag("scale", scale.), paste0("--normalize=", match.arg(normalize)),
    if (as_switch("keep_outliers", keep_outliers)) "--keep-outliers", options
  )
  if (is.data.frame(x) && is.character(labels) && length(labels) == 1 && labels %in% names(x)) {
    column <- labels
    labels <- x[[column]]
    x[[column]] <- NULL
  }
  x <- as_cells(x)
  if (!is.null(labels) && length(labels) != nrow(x)) {
    refuse("labels must name a column of a data frame, or have an entry for each of the ", nrow(x), " rows")
  }
  with_folder(function(folder) {
    out <- file.path(folder, "out")
    summary <- run(c("denoise", hand_over(x, folder, labels), "--out", out, "--npy", flags), folder, progress)
    read_fit(out, summary, x, center, scale.)
  })
}

read_fit <- function(out, summary, x, centered, scaled) {
  # The program's standard deviation divides by n, and R's by n - 1.
  unit <- if (scaled) sqrt(nrow(x) / (nrow(x) - 1)) else 1
  columns <- read_npy(out, "columns", colnames(x))
  of_each_component <- function(key) as.numeric(summary$components[[key]])
  total_variance <- summary$total_variance / unit^2
  structure(
    list(
      sdev = sqrt(of_each_component("variance_explained") * total_variance),
      rotation = read_npy(out, "loadings", colnames(x)),
      center = if (centered) columns[, 1] else FALSE,
      scale = if (scaled) columns[, 2] * unit else FALSE,
      x = read_npy(out, "scores", rownames(x)) / unit,
      x_sd = read_npy(out, "scores_sd", rownames(x)) / unit,
      total_variance = total_variance,
      accuracy = of_each_component("predicted_cos2_u"),
      pca_accuracy = of_each_component("pca_cos2_u"),
      warnings = summary$warnings,
      summary = summary,
      kept = list(
        unit = unit,
        stored_fit = sapply(list.files(out, "[.]oamp$"), \(name) read_bytes(file.path(out, name)), simplify = FALSE),
        report = read_bytes(file.path(out, "report.html"))
      )
    ),
    class = c("oamp", "prcomp")
  )
}

# A matrix of numbers, or a dgCMatrix.
as_cells <- function(x) {
  if (length(dim(x)) != 2) {
    refuse("the data must be a matrix or a data frame; to keep one row a matrix, index with drop = FALSE")
  }
  if (inherits(x, "sparseMatrix")) {
    return(methods::as(methods::as(methods::as(x, "dMatrix"), "generalMatrix"), "CsparseMatrix"))
  }
  if (is.data.frame(x)) {
    numbers <- vapply(x, function(column) is.numeric(column) || is.logical(column), NA)
    if (!all(numbers)) {
      warn("These columns are not numbers, and were set aside: ", toString(names(x)[!numbers], width = 200), ".")
    }
    x <- x[numbers]
  }
  x <- as.matrix(x)
  if (!is.numeric(x) && !is.logical(x)) {
    refuse("the matrix must hold real numbers, but its type is ", typeof(x))
  }
  x
}

number_flag <- function(name, value) {
  if (!is.null(value)) {
    if (!is.numeric(value) || length(value) != 1 || !isTRUE(value == round(value))) {
      refuse(name, " must be one whole number, got ", deparse(value, nlines = 1))
    }
    sprintf("--%s=%.0f", name, value)
  }
}

axis_flag <- function(name, value) {
  wanted <- as_switch(name, value, "; to use values of your own, apply them first with scale()")
  paste0("--", name, "=", if (wanted) "columns" else "none")
}

as_switch <- function(name, value, advice = "") {
  if (!isTRUE(value) && !isFALSE(value)) {
    refuse(name, " must be TRUE or FALSE", advice)
  }
  value
}
