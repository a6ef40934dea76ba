# From arguments to the program's flags. It checks the values; only what would lose its meaning as text is checked here.

number_flag <- function(name, value, most = Inf) {
  if (!is.null(value)) {
    if (!is.numeric(value) || length(value) != 1 || !isTRUE(value == round(value))) {
      refuse(name, " must be one whole number, got ", deparse(value, nlines = 1))
    }
    sprintf("--%s=%.0f", name, min(value, most))
  }
}

axis_flag <- function(name, value) {
  wanted <- as_switch(name, value, "; to use values of your own, apply them first with scale()")
  paste0("--", name, "=", if (wanted) "columns" else "none")
}

part_flag <- function(name, value) {
  if (!is.null(value)) {
    paste0("--", chartr("_", "-", name), "=", if (as_switch(name, value, ", or NULL")) "always" else "never")
  }
}

as_switch <- function(name, value, advice = "") {
  if (!isTRUE(value) && !isFALSE(value)) {
    refuse(name, " must be TRUE or FALSE", advice)
  }
  value
}

check_tolerance <- function(tol) {
  if (!is.null(tol) && !(is.numeric(tol) && isTRUE(tol >= 0))) {
    refuse("tol must be one number that is not negative, got ", deparse(tol, nlines = 1))
  }
}

# The launcher in a clone loads Spark only if its arguments ask for it.
launch_flags <- function(flags) {
  if (grepl("--engine[ =]spark", paste(flags, collapse = " "), ignore.case = TRUE)) flags
}
