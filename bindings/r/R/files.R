# Matrices cross in NumPy's formats, which the program reads fastest.

# Writes the input's files, and returns the arguments that name them. What is known goes by its argument's name.
hand_over <- function(x, folder, labels = NULL, known = list()) {
  if (are_files(x)) {
    return(file_arguments(x, folder, labels, known))
  }
  path <- file.path(folder, "x")
  if (is.matrix(x)) write_npy(x, path) else write_sparse(x, path)
  rows <- one_line(rownames(x))
  labels <- in_order_of(rownames(x), labels, "labels")
  known <- Filter(length, known)
  known <- Map(\(own, what) in_order_of(rownames(x), own, what), known, names(known))
  # Tables are matched to rows by name, so names that repeat, or are blank, give way to numbers.
  if ((!is.null(labels) || length(known) > 0) && length(setdiff(rows, "")) < nrow(x)) {
    rows <- one_line(seq_len(nrow(x)))
  }
  c(
    path,
    text_flag(folder, "row-names-from", rows),
    text_flag(folder, "column-names-from", one_line(colnames(x))),
    label_flags(folder, labels, rows),
    unlist(lapply(names(known), \(what) known_flag(folder, known[[what]], rows, what)))
  )
}

text_flag <- function(folder, flag, lines, name = flag) {
  if (length(lines) > 0) {
    file <- file.path(folder, name)
    writeLines(lines, file, useBytes = TRUE)
    c(paste0("--", flag), file)
  }
}

label_flags <- function(folder, labels, rows) {
  kinds <- if (is.data.frame(labels)) as.list(labels) else Filter(length, list(labels = labels))
  # The report calls a kind by its file's name.
  files <- sprintf("%s.csv", make.unique(substr(gsub("[^A-Za-z0-9_ -]", "_", names(kinds)), 1, 50)))
  label_lines <- function(own) paste(quoted(rows), quoted(ifelse(is.na(own), "", as.character(own))), sep = ",")
  unlist(Map(\(own, file) text_flag(folder, "labels", label_lines(own), file), unname(kinds), files))
}

known_flag <- function(folder, known, rows, what) {
  text_flag(folder, chartr("_", "-", what), covariate_lines(known, rows, what))
}

one_line <- function(text) {
  enc2utf8(trimws(gsub("[[:space:]]+", " ", paste(text))))
}

quoted <- function(text) {
  paste0("\"", gsub("\"", "\"\"", one_line(text), fixed = TRUE), "\"")
}

# Opens a file, and writes all that comes before the values. They follow column by column, as R holds them.
start_npy <- function(path, type, shape) {
  sides <- paste(sprintf("%.0f,", shape), collapse = " ")
  header <- sprintf("{'descr': '%s', 'fortran_order': True, 'shape': (%s), }", type, sides)
  header <- charToRaw(sprintf("%-117s\n", header))
  file <- file(path, "wb")
  writeBin(c(as.raw(0x93), charToRaw("NUMPY"), as.raw(c(1, 0, length(header), 0)), header), file)
  file
}

write_npy <- function(values, path, whole = FALSE) {
  file <- start_npy(path, if (whole) "<i4" else "<f8", if (is.matrix(values)) dim(values) else length(values))
  on.exit(close(file))
  # writeBin() takes only a plain vector, and copies it, so a large matrix goes in pieces.
  piece <- 2^17
  for (first in seq(1, by = piece, length.out = ceiling(length(values) / piece))) {
    part <- values[first:min(first + piece - 1, length(values))]
    writeBin(if (whole) as.integer(part) else as.double(part), file, endian = "little")
  }
}

# The layout of SciPy's save_npz(), from a dgCMatrix.
write_sparse <- function(x, path) {
  parts <- file.path(dirname(path), paste0(c("format", "shape", "data", "indices", "indptr"), ".npy"))
  on.exit(unlink(parts))
  layout <- start_npy(parts[1], "|S3", integer())
  writeBin(charToRaw("csc"), layout)
  close(layout)
  write_npy(dim(x), parts[2], whole = TRUE)
  write_npy(x@x, parts[3])
  write_npy(x@i, parts[4], whole = TRUE)
  write_npy(x@p, parts[5], whole = TRUE)
  zip::zip(path, parts, compression_level = 0, mode = "cherry-pick")
}

# Reads a table that the program wrote: doubles, row by row.
read_npy <- function(folder, table, row_names) {
  file <- file(file.path(folder, paste0(table, ".npy")), "rb")
  on.exit(close(file))
  readBin(file, "raw", 8)
  header <- readChar(file, readBin(file, "integer", size = 2, signed = FALSE, endian = "little"), useBytes = TRUE)
  shape <- as.numeric(regmatches(header, regexec("'shape': \\(([0-9]+), ([0-9]+)\\)", header))[[1]][-1])
  as_components(readBin(file, "double", prod(shape), endian = "little"), shape[1], row_names)
}

as_components <- function(values, rows, row_names) {
  count <- length(values) / rows
  matrix(values, rows, count, byrow = TRUE, dimnames = list(row_names, sprintf("PC%d", seq_len(count))))
}

read_bytes <- function(path) {
  readBin(path, "raw", file.size(path))
}
