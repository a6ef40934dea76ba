# Errors and warnings that a caller can tell from others.

refuse <- function(...) {
  stop(errorCondition(paste0(...), class = "oamp_error"))
}

warn <- function(...) {
  warning(warningCondition(paste0(...), class = "oamp_warning"))
}
