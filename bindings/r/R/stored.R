# A matrix that stays in its files, for the program to read.

oamp_files <- function(paths, keep = NULL, remove = NULL, extract = NULL, exclude = NULL, options = character()) {
  if (!are_paths(paths) || length(paths) == 0 || anyNA(paths)) {
    refuse("paths must name one or more files, got ", deparse(paths, nlines = 1))
  }
  lists <- Filter(Negate(is.null), list(keep = keep, remove = remove, extract = extract, exclude = exclude))
  structure(list(paths = path.expand(paths), lists = lists, options = options), class = "oamp_files")
}

are_paths <- function(x) {
  is.character(x) && is.null(dim(x))
}

are_files <- function(x) {
  inherits(x, "oamp_files")
}

# The arguments that name the files. R has not seen their rows, so what is known of those must have names of its own.
file_arguments <- function(files, folder, labels, known) {
  is_source <- function(own) are_paths(own) && length(own) == 1 && is.null(names(own))
  listed <- function(own, flag) {
    if (is_source(own) && !inherits(own, "AsIs")) {
      return(c(paste0("--", flag), path.expand(own)))
    }
    columns <- lapply(as.data.frame(own), format, scientific = FALSE, trim = TRUE, justify = "none")
    # An empty list still needs its file.
    text_flag(folder, flag, c(enc2utf8(do.call(paste, unname(columns))), ""))
  }
  by_name <- function(own, what) {
    if (is_source(own)) {
      return(c(paste0("--", chartr("_", "-", what)), path.expand(own)))
    }
    rows <- if (is.null(dim(own))) names(own) else rownames(as.matrix(own[, 0]))
    if (is.null(rows)) refuse("with files, ", what, " must be a file, the name of a column, or have the rows' names")
    if (what == "labels") label_flags(folder, own, rows) else known_flag(folder, own, rows, what)
  }
  known <- Filter(length, c(list(labels = labels), known))
  sheets <- c(Map(listed, files$lists, names(files$lists)), Map(by_name, known, names(known)))
  c(files$paths, files$options, unlist(sheets, use.names = FALSE))
}

# The names of the rows and columns, which for files the program has left in the folder.
names_of <- function(x, folder) {
  if (are_files(x)) unname(jsonlite::read_json(file.path(folder, "names.json"), simplifyVector = TRUE)) else dimnames(x)
}
