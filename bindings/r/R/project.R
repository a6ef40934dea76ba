# Scores rows against a stored fit.

# Up to this many entries cross faster as text than as a file.
few_entries <- 2^15

project <- function(fit, x, covariates, progress) {
  key <- fit$kept$key
  few <- !are_files(x) && prod(dim(x)) %in% seq_len(few_entries)
  scored <- if (few && !is.null(key) && is.null(covariates)) project_few(key, x)
  scored <- scored %||% ask_of_fit(fit, x, covariates, NULL, progress, function(folder, reply, sides) {
    list(fit = read_npy(folder, "scores", sides[[1]]), se.fit = read_npy(folder, "scores_sd", sides[[1]]))
  })
  for (sentence in scored$warnings) warn(sentence)
  lapply(scored[c("fit", "se.fit")], function(table) table[, seq_len(ncol(fit$rotation)), drop = FALSE] / fit$kept$unit)
}

# The reply, with what the function reads from the job's folder. The fit is sent only if the helper does not know it.
ask_of_fit <- function(fit, x, covariates, flags, progress, read) {
  # A fit from the first release has no key, and is sent every time.
  key <- fit$kept$key
  with_job(function(folder) {
    request <- c("score", key %||% "unnamed", hand_over(x, folder, known = list(covariates = covariates)), flags)
    if (are_files(x)) request <- c(request, "--out", folder)
    reply <- if (!is.null(key)) ask(request, progress)
    if (is.null(reply) || reply$status == unknown_fit) {
      stored <- file.path(folder, "fit")
      dir.create(stored)
      # The names may come from a file that someone else made.
      Map(writeBin, fit$kept$stored_fit, file.path(stored, basename(names(fit$kept$stored_fit))))
      reply <- ask(c(request, "--fit", stored), progress)
    }
    c(reply, read(folder, reply, names_of(x, folder)))
  })
}

# Scores without files, or NULL unless a helper is running that knows the fit.
project_few <- function(key, x) {
  numbers <- jsonlite::base64_enc(writeBin(as.double(t(as.matrix(x))), raw(), endian = "little"))
  lines <- function(names) paste(sprintf("%s\n", one_line(names)), collapse = "")
  reply <- ask_if_running(
    c("rows", key, ncol(x), gsub("\n", "", numbers, fixed = TRUE), lines(rownames(x)), lines(colnames(x)))
  )
  if (!is.null(reply) && reply$status != unknown_fit) {
    table <- function(text) {
      bytes <- jsonlite::base64_dec(text)
      as_components(readBin(bytes, "double", length(bytes) / 8, endian = "little"), nrow(x), rownames(x))
    }
    c(reply, list(fit = table(reply$scores), se.fit = table(reply$scores_sd)))
  }
}
