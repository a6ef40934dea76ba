# The tables that a fit or new rows get only if they are asked for.

asked_tables <- function(distances, test_columns, corrected) {
  c("distances", "column_tests", "corrected")[
    c(as_switch("distances", distances), as_switch("test_columns", test_columns), as_switch("corrected", corrected))
  ]
}

table_flags <- function(asked, folder, x) {
  tables <- c("scores", "scores_sd", "loadings", "loadings_sd", "columns", asked, if (are_files(x)) "names")
  c(
    "--tables", paste(tables, collapse = ","),
    if ("column_tests" %in% asked) "--test-columns",
    if ("corrected" %in% asked) c("--corrected", file.path(folder, "corrected.npy"))
  )
}

with_answers <- function(fit, asked, folder, sides) {
  out <- file.path(folder, "out")
  if ("distances" %in% asked) fit$distances <- read_distances(out, sides[[1]], fit$kept$unit)
  if ("column_tests" %in% asked) {
    fit$column_tests <- as_frame(read_npy(out, "column_tests", NULL), sides[[2]], c("statistic", "p", "scan_p"))
  }
  if ("corrected" %in% asked) fit$corrected <- `dimnames<-`(read_npy(folder, "corrected", NULL), sides)
  fit
}

read_distances <- function(folder, rows, unit) {
  table <- as_frame(read_npy(folder, "distances", NULL), rows, c("t2", "t2_p", "q", "q_p"))
  table$q <- table$q / unit^2
  table
}

# A data frame takes no name twice.
as_frame <- function(values, rows, headings) {
  table <- stats::setNames(as.data.frame(values), headings)
  if (!is.null(rows)) rownames(table) <- make.unique(replace(rows, is.na(rows), "NA"))
  table
}

# The distances of new rows, or their labels.
question <- function(fit, x, covariates, type, progress) {
  flag <- if (type == "labels") "--assign" else "--distances"
  found <- ask_of_fit(fit, x, covariates, flag, progress, \(folder, reply, sides) {
    if (type == "distances") {
      return(list(table = read_distances(folder, sides[[1]], fit$kept$unit)))
    }
    headings <- c("label", "probability", "unfamiliar")
    list(table = as_frame(lapply(reply[headings], unlist), sides[[1]], headings))
  })
  for (sentence in found$warnings) warn(sentence)
  found$table
}
