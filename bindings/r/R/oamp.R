# The fit, in the shape that prcomp() gives it.

oamp <- function(x, ...) {
  UseMethod("oamp")
}

oamp.default <- function(x, rank. = NULL, center = TRUE, scale. = FALSE, # nolint: object_name_linter. As in prcomp().
                         normalize = c("none", "log-counts", "log"), keep_outliers = FALSE, labels = NULL,
                         seed = 0, threads = NULL, progress = interactive(), options = character(),
                         retx = TRUE, tol = NULL, ..., covariates = NULL, gaps = NULL, weights = NULL,
                         neighbouring_rows = NULL, neighbouring_columns = NULL, relatives = NULL, regions = NULL,
                         steps = NULL, scores = NULL, protect = NULL, row_weights = NULL, rotate = NULL,
                         distances = FALSE, test_columns = FALSE, corrected = FALSE) {
  if (...length() > 0) refuse("unused arguments: ", toString(...names()))
  flags <- c(
    number_flag("seed", seed), number_flag("threads", threads),
    axis_flag("center", center), axis_flag("scale", scale.), paste0("--normalize=", match.arg(normalize)),
    if (as_switch("keep_outliers", keep_outliers)) "--keep-outliers",
    part_flag("weights", weights), part_flag("neighbouring_rows", neighbouring_rows),
    part_flag("neighbouring_columns", neighbouring_columns), part_flag("relatives", relatives),
    part_flag("regions", regions), part_flag("steps", steps), sprintf("--gaps=%s", gaps),
    sprintf("--scores=%s", scores), sprintf("--rotate=%s", rotate), options
  )
  asked <- asked_tables(distances, test_columns, corrected)
  as_switch("retx", retx)
  check_tolerance(tol)
  known <- list(covariates = covariates, protect = protect, row_weights = row_weights)
  named <- Filter(\(own) are_names(own, x), known)
  known[names(named)] <- lapply(named, annotations, x = x)
  if (is.data.frame(x)) {
    columns <- if (are_columns(labels, x)) labels
    if (!is.null(columns)) labels <- annotations(x, columns)
    x[unique(c(columns, unlist(named)))] <- NULL
  }
  levels <- ordered_levels(x)
  x <- as_cells(x, levels)
  check_labels(labels, x)
  flags <- c(number_flag("rank", rank., most = min(dim(x), Inf)), flags)
  fit <- with_job(launch_flags = launch_flags(flags), function(folder) {
    out <- file.path(folder, "out")
    files <- hand_over(x, folder, labels, known)
    ask(c("denoise", files, "--out", out, table_flags(asked, folder, x), "--progress", flags), progress)
    sides <- names_of(x, out)
    with_answers(read_fit(out, sides, center, scale.), asked, folder, sides)
  })
  for (sentence in fit$warnings) warn(sentence)
  fit$kept$levels <- levels
  fit$kept$covariates <- named$covariates
  if (!is.null(tol)) fit <- first_components(fit, sum(component_sdev(fit) > tol * fit$sdev[1]))
  if (!retx) fit[c("x", "x_sd")] <- NULL
  fit
}

check_labels <- function(labels, x) {
  if (!are_files(x) && !is.null(labels) && NROW(labels) != nrow(x)) {
    refuse("labels must name a column of a data frame, or have an entry for each of the ", nrow(x), " rows")
  }
}

# Whether they name columns, and are not a label for each row.
are_columns <- function(names, frame) {
  is.character(names) && all(names %in% names(frame)) && (length(names) == 1 || length(names) != NROW(frame))
}

# `sides` has the names of the rows and of the columns.
read_fit <- function(out, sides, centered, scaled) {
  summary <- jsonlite::read_json(file.path(out, "summary.json"), simplifyVector = TRUE)
  summary$warnings <- as.character(summary$warnings)
  # The program's standard deviation divides by n, and R's by n - 1.
  unit <- if (scaled) sqrt(summary$rows / (summary$rows - 1)) else 1
  columns <- read_npy(out, "columns", sides[[2]])
  of_each_component <- function(key) as.numeric(summary$components[[key]])
  # The summary has no number for a variance that overflows.
  total_variance <- (summary$total_variance %||% Inf) / unit^2
  shares <- of_each_component("variance_explained")
  sdev <- sqrt(replace(shares * total_variance, shares == 0, 0))
  stored <- list.files(out, "[.]oamp$")
  structure(
    list(
      sdev = with_remainder(sdev, total_variance, min(summary$rows, summary$columns)),
      rotation = read_npy(out, "loadings", sides[[2]]),
      rotation_sd = read_npy(out, "loadings_sd", sides[[2]]),
      center = if (centered) columns[, 1] else FALSE,
      scale = if (scaled) columns[, 2] * unit else FALSE,
      x = read_npy(out, "scores", sides[[1]]) / unit,
      x_sd = read_npy(out, "scores_sd", sides[[1]]) / unit,
      total_variance = total_variance,
      accuracy = of_each_component("predicted_cos2_u"),
      pca_accuracy = of_each_component("pca_cos2_u"),
      warnings = summary$warnings,
      summary = summary,
      kept = list(
        unit = unit,
        stored_fit = sapply(stored, \(name) read_bytes(file.path(out, name)), simplify = FALSE),
        key = paste(tools::md5sum(file.path(out, stored)), collapse = ""),
        report = read_bytes(file.path(out, "report.html"))
      )
    ),
    class = c("oamp", "prcomp")
  )
}

# Everyone takes sdev^2 / sum(sdev^2) for the shares of the whole variance, so what the components leave is spread
# evenly over the other directions. If there are no others it lies along the components, as in PCA.
with_remainder <- function(sdev, total_variance, directions) {
  remainder <- if (is.finite(total_variance)) max(0, total_variance - sum(sdev^2)) else Inf
  others <- directions - length(sdev)
  if (others > 0) c(sdev, rep(sqrt(remainder / others), others)) else sqrt(sdev^2 + remainder / directions)
}

component_sdev <- function(fit) {
  fit$sdev[seq_len(ncol(fit$rotation))]
}

first_components <- function(fit, count) {
  for (field in c("rotation", "rotation_sd", "x", "x_sd")) fit[[field]] <- fit[[field]][, seq_len(count), drop = FALSE]
  for (field in c("accuracy", "pca_accuracy")) fit[[field]] <- fit[[field]][seq_len(count)]
  fit
}
