# The one `oamp serve` of this process, which spares every call but the first the start of Java.

helper <- new.env()

refused <- 2
unknown_fit <- 3
# SIGKILL, as processx and a shell report it.
killed <- c(-9, 137)

.onUnload <- function(libpath) { # nolint: object_name_linter.
  stop_helper()
}

# Calls work(folder) with a folder that is gone afterwards, even if R is killed.
with_job <- function(work, launch_flags = character()) {
  command <- c(find_program(), "serve", launch_flags)
  begin <- c("begin", tempdir(check = TRUE))
  # It may have ended since the last call, to give its memory back.
  begun <- ask_if_running(begin, command)
  if (is.null(begun)) {
    start_helper(command)
    begun <- ask(begin)
  }
  helper$folder <- file.path(begin[2], begun$folder)
  on.exit({
    if (is_ours()) try(ask("end"), silent = TRUE)
    helper$folder <- NULL
  })
  work(helper$folder)
}

# The reply, or NULL if there is no helper to give it.
ask_if_running <- function(request, command = c(find_program(), "serve")) {
  if (is_ours() && identical(helper$surroundings, surroundings(command))) {
    tryCatch(ask(request), oamp_error = function(error) if (is_ours()) stop(error))
  }
}

# The reply. Unless the helper answers or refuses, it is stopped, since its state is then unknown.
ask <- function(request, progress = FALSE) {
  sound <- FALSE
  on.exit(if (!sound) stop_helper())
  send(request)
  heard <- listen(progress)
  status <- heard$reply$status
  sound <- isTRUE(status != 1)
  if (sound && status != refused) {
    return(heard$reply)
  }
  failure <- cumsum(startsWith(heard$said, "oamp: ")) > 0
  # Java's own complaints, such as that of a heap that cannot be had, have no prefix.
  reason <- trimws(paste(if (any(failure)) sub("^oamp: ", "", heard$said[failure]) else heard$said, collapse = "\n"))
  if (sound) refuse(reason)
  if (is.null(status)) status <- helper$process$wait(5000)$get_exit_status()
  advice <- if (isTRUE(status == refused)) "\nThe program may be older than this package; see ?oamp_install."
  if (isTRUE(status %in% killed)) {
    advice <- "\nIt was killed, most likely for lack of memory. Free some, or set a limit as in JAVA_OPTS=-Xmx8g."
  }
  refuse("oamp ended with status ", status, ": ", reason, advice)
}

send <- function(request) {
  unsent <- charToRaw(enc2utf8(paste0(jsonlite::toJSON(as.character(request)), "\n")))
  # A helper that has ended may have said why.
  tryCatch(
    while (length(unsent <- helper$process$write_input(unsent)) > 0) Sys.sleep(0.001),
    error = function(error) NULL
  )
}

# Shows progress on one line that is wiped at the end. Returns the reply, if one came, and all else that was said.
listen <- function(progress) {
  shown <- ""
  show <- function(line) {
    message("\r", strrep(" ", nchar(shown)), "\r", line, appendLF = FALSE)
    shown <<- line
  }
  on.exit(if (nzchar(shown)) show(""))
  said <- character()
  while (helper$process$is_incomplete_output()) {
    helper$process$poll_io(-1)
    lines <- tryCatch(helper$process$read_output_lines(), error = function(error) NULL)
    if (is.null(lines)) break
    done <- startsWith(lines, "done: ")
    text <- lines[!done]
    if (!is.null(helper$folder)) text <- gsub(file.path(helper$folder, ""), "", text, fixed = TRUE)
    steps <- startsWith(text, "progress: ")
    said <- c(said, text[!steps])
    if (progress) {
      for (step in sub("^progress: ", "", text[steps])) show(paste("oamp:", substr(step, 1, 60), "..."))
    }
    if (any(done)) {
      return(list(reply = jsonlite::parse_json(sub("done: ", "", lines[done], fixed = TRUE)), said = said))
    }
  }
  list(said = said)
}

start_helper <- function(command) {
  stop_helper()
  load_processx()
  # It ends when its input does. Cleaning up after it would let a fork's garbage collector kill the parent's.
  helper$process <- processx::process$new(
    command[1], command[-1],
    stdin = "|", stdout = "|", stderr = "2>&1", encoding = "UTF-8", cleanup = FALSE, poll_connection = FALSE
  )
  helper$owner <- Sys.getpid()
  helper$surroundings <- surroundings(command)
}

# Unless processx is loaded with this variable, it hides the ends of mclapply()'s forks, and R waits for them at exit.
load_processx <- function() {
  if (!nzchar(Sys.getenv("PROCESSX_NOTIFY_OLD_SIGCHLD"))) {
    Sys.setenv(PROCESSX_NOTIFY_OLD_SIGCHLD = "true")
    on.exit(Sys.unsetenv("PROCESSX_NOTIFY_OLD_SIGCHLD"))
  }
  loadNamespace("processx")
}

stop_helper <- function() {
  if (is_ours()) {
    helper$process$kill()
    unlink(helper$folder, recursive = TRUE)
  }
  helper$process <- helper$owner <- helper$folder <- NULL
}

# A fork starts with its parent's.
is_ours <- function() {
  identical(helper$owner, Sys.getpid())
}

# Paths among the options are relative to the working directory.
surroundings <- function(command) {
  list(command, getwd(), Sys.getenv(c("JAVA_HOME", "JAVA_OPTS", "OAMP_PLUGINS")))
}
