# A formula with no response, as prcomp() takes one.

oamp.formula <- function(formula, data = NULL, subset, na.action = stats::na.pass, ..., # nolint: object_name_linter.
                         labels = NULL, covariates = NULL) {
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
  call$labels <- if (is_column(labels, data)) data[[labels]] else labels
  named <- if (are_names(covariates, data)) covariates
  if (!is.null(named)) covariates <- annotations(data, named)
  call$places <- if (!is.null(covariates)) seq_len(NROW(covariates))
  frame <- eval.parent(call)
  places <- frame[["(places)"]]
  covariates <- if (is.null(dim(covariates))) covariates[places] else covariates[places, , drop = FALSE]

  levels <- ordered_levels(frame[used_variables(frame)])
  fit <- oamp.default(formula_cells(frame, levels), ..., labels = frame[["(labels)"]], covariates = covariates)
  fit$kept$covariates <- named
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
