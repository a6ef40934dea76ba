# From what users pass to what the program takes.

# A matrix of numbers, a dgCMatrix, or files. `levels` has those of each column whose values count as their ranks.
as_cells <- function(x, levels = list()) {
  if (are_paths(x) || are_files(x)) {
    return(if (are_files(x)) x else oamp_files(x))
  }
  if (length(dim(x)) != 2) {
    refuse("the data must be a matrix or a data frame; to keep one row a matrix, index with drop = FALSE")
  }
  if (inherits(x, "sparseMatrix")) {
    return(methods::as(methods::as(methods::as(x, "dMatrix"), "generalMatrix"), "CsparseMatrix"))
  }
  if (is.data.frame(x)) {
    x <- with_ranks(as.data.frame(x), levels)
    numbers <- vapply(x, holds_numbers, NA)
    if (!all(numbers)) {
      warn("These columns are not numbers, and were set aside: ", toString(names(x)[!numbers], width = 200), ".")
    }
    x <- x[numbers]
  }
  x <- as.matrix(x)
  if (!holds_numbers(x)) {
    refuse("the matrix must hold real numbers, but its type is ", typeof(x))
  }
  x
}

holds_numbers <- function(x) {
  is.numeric(x) || is.logical(x)
}

ordered_levels <- function(x) {
  if (is.data.frame(x)) lapply(Filter(is.ordered, as.list(x)), levels) else list()
}

# Levels are matched by their labels, since new rows may have fewer of them, or come as text.
with_ranks <- function(frame, levels) {
  for (j in which(names(frame) %in% names(levels))) {
    known <- levels[[names(frame)[j]]]
    given <- as.character(frame[[j]])
    unknown <- setdiff(given, c(known, NA))
    if (length(unknown) > 0) {
      refuse(names(frame)[j], " has the value '", unknown[1], "', but its levels are ", toString(known, width = 200))
    }
    frame[[j]] <- match(given, known)
  }
  frame
}

# New rows, with only the columns that a fit knows.
new_cells <- function(fit, newdata) {
  if (is_container(newdata)) {
    newdata <- new_samples(fit, newdata)
  } else if (!is.null(fit$kept$terms)) {
    frame <- stats::model.frame(fit$kept$terms, as.data.frame(newdata), na.action = stats::na.pass)
    newdata <- formula_cells(frame, fit$kept$levels)
  }
  wanted <- rownames(fit$rotation)
  if (is.null(wanted) || is.null(colnames(newdata))) {
    return(as_cells(newdata))
  }
  if (is.data.frame(newdata)) {
    # The columns of a matrix in a frame get their names only once it is laid out.
    laid_out <- vapply(newdata, function(column) is.matrix(column) && holds_numbers(column), NA)
    newdata <- as_cells(as.data.frame(newdata)[laid_out | names(newdata) %in% wanted], fit$kept$levels)
  }
  known <- colnames(newdata) %in% wanted
  if (!any(known)) {
    refuse("newdata has none of the fit's columns: ", toString(wanted, width = 200))
  }
  as_cells(newdata[, known, drop = FALSE])
}
