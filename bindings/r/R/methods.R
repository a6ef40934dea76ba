# What a fit does differently from one of prcomp().

predict.oamp <- function(object, newdata, se.fit = FALSE, progress = interactive(), ...) { # nolint: object_name_linter.
  chkDots(...)
  scored <- if (missing(newdata)) {
    list(fit = object$x, se.fit = object$x_sd)
  } else {
    project(object, as_cells(fitted_columns(object, newdata)), progress)
  }
  if (se.fit) scored else scored$fit
}

fitted_columns <- function(object, newdata) {
  wanted <- rownames(object$rotation)
  if (is.null(wanted) || is.null(colnames(newdata))) {
    return(newdata)
  }
  known <- colnames(newdata) %in% wanted
  if (!any(known)) {
    refuse("newdata has none of the fit's columns: ", toString(wanted, width = 200))
  }
  newdata[, known, drop = FALSE]
}

project <- function(object, x, progress) {
  with_folder(function(folder) {
    stored <- file.path(folder, "fit")
    out <- file.path(folder, "out")
    dir.create(stored)
    Map(writeBin, object$kept$stored_fit, file.path(stored, names(object$kept$stored_fit)))
    run(c("project", stored, hand_over(x, folder), "--out", out, "--npy"), folder, progress)
    list(
      fit = read_npy(out, "scores", rownames(x)) / object$kept$unit,
      se.fit = read_npy(out, "scores_sd", rownames(x)) / object$kept$unit
    )
  })
}

# The inherited method would take the fitted components for the whole of the variance.
summary.oamp <- function(object, ...) {
  chkDots(...)
  share <- object$sdev^2 / object$total_variance
  object$importance <- rbind(
    "Standard deviation" = object$sdev,
    "Proportion of Variance" = round(share, 5),
    "Cumulative Proportion" = round(cumsum(share), 5),
    "Accuracy (cos2)" = round(object$accuracy, 5),
    "Accuracy of PCA" = round(object$pca_accuracy, 5)
  )
  colnames(object$importance) <- colnames(object$rotation)
  structure(object, class = "summary.prcomp")
}

print.oamp <- function(x, ...) {
  if (length(x$sdev) > 0) NextMethod() else cat("No component stands out from the noise.\n")
  if (length(x$warnings) > 0) {
    writeLines(c("", strwrap(paste("Warning:", x$warnings), exdent = 2)))
  }
  invisible(x)
}

biplot.oamp <- function(x, choices = 1:2, ...) {
  if (max(choices) > ncol(x$x)) {
    refuse("the plot needs ", max(choices), " components, but the fit has ", ncol(x$x), "; fit again with rank.")
  }
  if (all(x$x[, choices] == 0)) {
    refuse("these components cannot be told from noise, so their scores are zero, and there is nothing to plot")
  }
  # The inherited method divides by sdev, which can be zero for a component that cannot be told from noise.
  spread <- sqrt(colSums(x$x^2) / (nrow(x$x) - 1))
  x$sdev <- ifelse(spread > 0, spread, 1)
  class(x) <- "prcomp"
  biplot(x, choices, ...)
}

oamp_report <- function(fit, file = tempfile("report-", fileext = ".html")) {
  if (!inherits(fit, "oamp")) {
    refuse("fit must be a result of oamp()")
  }
  writeBin(fit$kept$report, file)
  file
}
