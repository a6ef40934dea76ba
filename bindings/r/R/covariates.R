# What is known of each row.

# Whether they name columns, and are not a word for each row.
are_names <- function(covariates, x) {
  is.character(covariates) && is.null(dim(covariates)) &&
    (is_container(x) || is.data.frame(x) && (all(covariates %in% names(x)) || length(covariates) != nrow(x)))
}

# Some columns of a data frame, or of the table that describes an object's samples.
annotations <- function(x, names) {
  table <- if (is_container(x)) sample_table(x) else x
  if (!all(names %in% colnames(table))) {
    refuse("the samples have no column '", setdiff(names, colnames(table))[1], "', only ", toString(colnames(table)))
  }
  as.data.frame(table[names], optional = TRUE)
}

# The same for these samples, since one of Seurat's assays may have only some of the cells.
annotations_of <- function(x, names, samples) {
  table <- annotations(x, names)
  if (inherits(x, "Seurat")) table[samples, , drop = FALSE] else table
}

# A table or a vector, lined up with rows of these names by its own. One whose names mean nothing goes by order.
in_order_of <- function(rows, known, what) {
  own <- if (is.null(dim(known))) names(known) else rownames(known)
  numbers <- as.character(seq_along(rows))
  named <- any(rows %in% own) && anyDuplicated(own) == 0 && (!identical(own, numbers) || all(rows %in% own))
  if (identical(own, rows) || !named) {
    return(known)
  }
  if (identical(own, numbers) || !all(rows %in% own)) {
    refuse("the names of ", what, " are not those of the rows; put them in the rows' order, with the same names")
  }
  if (is.null(dim(known))) known[rows] else known[match(rows, own), , drop = FALSE]
}

# The lines of the program's table, from a data frame, a matrix or a vector.
covariate_lines <- function(covariates, rows, what) {
  if (is.null(dim(covariates))) covariates <- stats::setNames(data.frame(covariates), sub("s$", "", what))
  if (nrow(covariates) != length(rows)) {
    refuse(what, " must name columns, or have values for each of the ", length(rows), " rows")
  }
  # This lays out a column that is itself a matrix.
  columns <- do.call(data.frame, c(as.list(as.data.frame(covariates)), check.names = FALSE))
  fields <- lapply(columns, function(values) {
    # A category gets a word in front, so that none is read as a number or as a gap.
    text <- if (holds_numbers(values)) sprintf("%.17g", as.double(values)) else paste("level", values)
    quoted(replace(text, is.na(values), ""))
  })
  c(
    paste(quoted(c("row name", names(columns))), collapse = ","),
    do.call(paste, c(list(quoted(rows)), unname(fields), sep = ","))
  )
}
