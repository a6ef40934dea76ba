# What a fit does differently from one of prcomp().

predict.oamp <- function(object, newdata, se.fit = FALSE, progress = interactive(), ..., # nolint: object_name_linter.
                         covariates = NULL, type = c("scores", "distances", "labels")) {
  chkDots(...)
  type <- match.arg(type)
  if (missing(newdata) && type != "scores") {
    refuse("give the rows as newdata; those that were fitted are recognised")
  }
  scored <- if (missing(newdata)) {
    list(fit = own_scores(object), se.fit = object$x_sd)
  } else {
    if (is.null(covariates) && (is.data.frame(newdata) || is_container(newdata))) covariates <- object$kept$covariates
    if (are_names(covariates, newdata)) covariates <- annotations(newdata, covariates)
    if (type != "scores") {
      return(question(object, new_cells(object, newdata), covariates, type, progress))
    }
    project(object, new_cells(object, newdata), covariates, progress)
  }
  if (se.fit) scored else scored$fit
}

own_scores <- function(fit) {
  fit[["x"]] %||% refuse("the fit has no scores; fit again with retx = TRUE")
}

summary.oamp <- function(object, ...) {
  chkDots(...)
  sdev <- component_sdev(object)
  share <- sdev^2 / object$total_variance
  object$importance <- rbind(
    "Standard deviation" = sdev,
    "Proportion of Variance" = round(share, 5),
    "Cumulative Proportion" = round(cumsum(share), 5),
    "Accuracy (cos2)" = round(object$accuracy, 5),
    "Accuracy of PCA" = round(object$pca_accuracy, 5)
  )
  colnames(object$importance) <- colnames(object$rotation)
  # The inherited print would look for a first component.
  if (length(sdev) == 0) object$sdev <- sdev
  structure(object, class = "summary.prcomp")
}

# broom's own method expects only prcomp's three rows in the summary.
tidy.oamp <- function(x, ...) { # nolint: object_name_linter.
  # A fit from the first release has only the components' own.
  x$sdev <- with_remainder(x$sdev, x$total_variance, min(x$summary$rows, x$summary$columns))
  broom::tidy(structure(x, class = "prcomp"), ...)
}

print.oamp <- function(x, ...) {
  if (ncol(x$rotation) > 0) {
    print(structure(replace(x, "sdev", list(component_sdev(x))), class = "prcomp"), ...)
  } else {
    cat("No component stands out from the noise.\n")
  }
  if (length(x$warnings) > 0) {
    writeLines(c("", strwrap(paste("Warning:", x$warnings), exdent = 2)))
  }
  invisible(x)
}

biplot.oamp <- function(x, choices = 1:2, ...) {
  if (max(choices) > ncol(own_scores(x))) {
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
