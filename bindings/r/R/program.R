# Runs the command line, and turns what it says into R's errors and warnings.

refuse <- function(...) {
  stop(errorCondition(paste0(...), class = "oamp_error"))
}

warn <- function(...) {
  warning(warningCondition(paste0(...), class = "oamp_warning"))
}

find_program <- function() {
  named <- Sys.getenv("OAMP")
  # Sys.which() would pass the name to a shell.
  folders <- strsplit(Sys.getenv("PATH"), .Platform$path.sep, fixed = TRUE)[[1]]
  launcher <- if (.Platform$OS.type == "windows") "oamp.cmd" else "oamp"
  candidates <- if (nzchar(named)) path.expand(named) else file.path(folders, launcher)
  found <- candidates[file.access(candidates, 1) == 0 & !dir.exists(candidates)]
  if (length(found) == 0) {
    refuse(
      if (nzchar(named)) sprintf("OAMP is '%s', which is not a program.", named) else "The oamp program was not found.",
      "\nTo build it, run 'mvn package -Pimage -Dmaven.test.skip' in a clone of oamp, with Maven and JDK 17 or later.",
      "\nThen put oamp-cli/target/image/bin on the PATH, or call Sys.setenv(OAMP = \"/path/to/image/bin/oamp\")."
    )
  }
  normalizePath(found[[1]])
}

# Calls work(folder) with a folder that is gone afterwards, however the work ends.
with_folder <- function(work) {
  folder <- tempfile("oamp-", tmpdir = tempdir(check = TRUE))
  dir.create(folder)
  on.exit(unlink(folder, recursive = TRUE))
  work(folder)
}

# Runs a command whose files are in the folder, and returns its summary.
run <- function(arguments, folder, progress) {
  printed <- file.path(folder, "printed.json")
  process <- processx::process$new(
    find_program(), c(arguments, "--json", "--progress"),
    stdout = printed, stderr = "|", encoding = "UTF-8"
  )
  on.exit(process$kill())
  said <- follow(process, folder, progress)
  process$wait()
  status <- process$get_exit_status()
  if (status != 0) {
    failure <- cumsum(startsWith(said, "oamp: ")) > 0
    # Java's own complaints, such as that of a heap that cannot be had, go to standard output.
    reason <- if (any(failure)) sub("^oamp: ", "", said[failure]) else c(said, readLines(printed, warn = FALSE))
    refuse(if (status != 2) paste0("oamp ended with status ", status, ": "), paste(reason, collapse = "\n"))
  }
  summary <- jsonlite::read_json(printed, simplifyVector = TRUE)
  summary$warnings <- as.character(summary$warnings)
  for (sentence in summary$warnings) warn(sentence)
  summary
}

# Shows progress on one line that is wiped at the end, and returns all else that was said.
follow <- function(process, folder, progress) {
  shown <- ""
  show <- function(line) {
    message("\r", strrep(" ", nchar(shown)), "\r", line, appendLF = FALSE)
    shown <<- line
  }
  on.exit(if (nzchar(shown)) show(""))
  said <- character()
  while (process$is_incomplete_error()) {
    process$poll_io(-1)
    lines <- gsub(file.path(folder, ""), "", process$read_error_lines(), fixed = TRUE)
    steps <- startsWith(lines, "progress: ")
    said <- c(said, lines[!steps])
    if (progress) {
      for (step in sub("^progress: ", "", lines[steps])) show(paste("oamp:", substr(step, 1, 60), "..."))
    }
  }
  said
}
