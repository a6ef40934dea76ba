# A formula with no response, as prcomp() takes one.

oamp.formula <- function(formula, data = NULL, subset, na.action = stats::na.pass, ..., # nolint: object_name_linter.
                         labels = NULL, covariates = NULL, protect = NULL, row_weights = NULL) {
  if (attr(stats::terms(formula, data = data), "response") > 0) {
    refuse("the formula must have nothing on the left of the ~")
  }
  call <- match.call()
  call <- call[c(1, match(c("formula", "subset"), names(call), 0))]
  call[[1]] <- quote(stats::model.frame)
  call$formula <- formula
  call$data <- data
  call$na.action <- na.action
  # As part of the frame, labels and covariates lose the same rows.
  if (are_columns(labels, data)) labels <- annotations(data, labels)
  known <- list(covariates = covariates, protect = protect, row_weights = row_weights)
  named <- Filter(\(own) are_names(own, data), known)
  known[names(named)] <- lapply(named, annotations, x = data)
  known <- Filter(Negate(is.null), c(known, list(labels = labels)))
  if (length(unique(vapply(known, NROW, 0))) > 1) refuse(toString(names(known)), " must have the same number of rows")
  call$places <- if (length(known) > 0) seq_len(NROW(known[[1]]))
  frame <- eval.parent(call)
  places <- frame[["(places)"]]
  known <- lapply(known, \(own) if (is.null(dim(own))) own[places] else own[places, , drop = FALSE])

  levels <- ordered_levels(frame[used_variables(frame)])
  fit <- oamp.default(
    formula_cells(frame, levels), ...,
    labels = known$labels, covariates = known$covariates, protect = known$protect, row_weights = known$row_weights
  )
  fit$kept$covariates <- named$covariates
  fit$kept$terms <- attr(frame, "terms")
  fit$kept$levels <- levels
  fit$na.action <- attr(frame, "na.action")
  for (field in intersect(c("x", "x_sd"), names(fit))) fit[[field]] <- stats::napredict(fit$na.action, fit[[field]])
  fit
}

# A model frame also holds those that the formula takes away.
used_variables <- function(frame) {
  uses <- attr(attr(frame, "terms"), "factors")
  if (length(uses) == 0) refuse("the formula names no variable")
  which(rowSums(uses) > 0)
}

formula_cells <- function(frame, levels) {
  terms <- attr(frame, "terms")
  used <- used_variables(frame)
  frame <- with_ranks(frame, levels)
  for (j in seq_along(frame)) {
    if (j %in% used && !holds_numbers(frame[[j]])) {
      refuse(names(frame)[j], " is neither numbers nor an ordered factor; take it out of the formula")
    }
    # model.matrix() would make contrasts of anything but numbers.
    frame[[j]] <- if (j %in% used) frame[[j]] + 0 else numeric(nrow(frame))
  }
  attr(terms, "intercept") <- 0L
  stats::model.matrix(terms, frame)
}
