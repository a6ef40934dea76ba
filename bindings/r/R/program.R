# Finds the program, and builds or unpacks it.

find_program <- function() {
  named <- Sys.getenv("OAMP")
  # Sys.which() would pass the name to a shell.
  folders <- strsplit(Sys.getenv("PATH"), .Platform$path.sep, fixed = TRUE)[[1]]
  candidates <- if (nzchar(named)) path.expand(named) else launchers(c(file.path(installed_image(), "bin"), folders))
  found <- candidates[file.access(candidates, 1) == 0 & !dir.exists(candidates)]
  if (length(found) == 0) {
    refuse(
      if (nzchar(named)) sprintf("OAMP is '%s', which is not a program.", named) else "The oamp program was not found.",
      "\nCall oamp_install() once, with a clone of oamp, its git URL, or the .tar.gz of a built image.",
      "\nOr put an image's bin on the PATH, or call Sys.setenv(OAMP = \"/path/to/image/bin/oamp\")."
    )
  }
  normalizePath(found[[1]])
}

launchers <- function(folders) {
  file.path(folders, if (.Platform$OS.type == "windows") "oamp.cmd" else "oamp")
}

installed_image <- function() {
  file.path(tools::R_user_dir("oamp"), "image")
}

oamp_install <- function(from) {
  if (missing(from) || !is.character(from) || length(from) != 1 || is.na(from)) {
    refuse("from must be a clone of oamp, its git URL, or the .tar.gz of a built image")
  }
  home <- installed_image()
  # Beside its place, so that an earlier program stays until the new one is known to run.
  draft <- tempfile("draft-", dirname(home))
  if (!dir.create(draft, showWarnings = FALSE, recursive = TRUE)) {
    refuse("cannot write to ", dirname(home), "; R_USER_DATA_DIR chooses another place")
  }
  on.exit(unlink(draft, recursive = TRUE, force = TRUE))
  image <- obtain_image(path.expand(from), draft)
  run_tool(launchers(file.path(image, "bin")), "--version", "an image that was built for this system and processor")
  stop_helper()
  unlink(home, recursive = TRUE, force = TRUE)
  if (!file.rename(image, home)) refuse("cannot replace ", home)
  message("The program is in ", home, if (nzchar(Sys.getenv("OAMP"))) ". The one that OAMP names comes first", ".")
  invisible(launchers(file.path(home, "bin")))
}

# Returns a folder within the draft.
obtain_image <- function(from, draft) {
  if (dir.exists(from)) {
    return(build_image(from, draft))
  }
  if (file.exists(from)) {
    suppressWarnings(try(utils::untar(from, exdir = draft), silent = TRUE))
    image <- list.dirs(draft, recursive = FALSE)
    if (length(image) != 1 || !file.exists(file.path(image, "runtime"))) {
      refuse(from, " is not the .tar.gz of an image, which a build leaves in oamp-cli/target")
    }
    return(image)
  }
  if (!grepl("^[[:alpha:]+]+://|^[^/]+@[^/]+:", from)) {
    refuse(from, " is no file, folder or git URL")
  }
  clone <- file.path(draft, "clone")
  run_tool("git", c("clone", "--quiet", "--depth=1", "--", from, clone), "git, and access to the repository")
  build_image(clone, draft)
}

build_image <- function(clone, draft) {
  if (!file.exists(file.path(clone, "oamp-cli", "pom.xml"))) {
    refuse(clone, " is not the root of a clone of oamp")
  }
  message("Building the program, which takes about a minute ...")
  maven <- if (.Platform$OS.type == "windows") "mvn.cmd" else "mvn"
  run_tool(maven, c("-B", "-q", "package", "-Pimage", "-Dmaven.test.skip"), "Maven, and JDK 17 or later", wd = clone)
  file.copy(file.path(clone, "oamp-cli", "target", "image"), draft, recursive = TRUE, copy.date = TRUE)
  file.path(draft, "image")
}

run_tool <- function(tool, arguments, needs, ...) {
  load_processx()
  ran <- tryCatch(
    processx::run(tool, arguments, error_on_status = FALSE, stderr_to_stdout = TRUE, ...),
    error = function(error) list(status = -1, stdout = "It could not be started.")
  )
  if (!identical(ran$status, 0L)) {
    last <- utils::tail(strsplit(ran$stdout, "\n", fixed = TRUE)[[1]], 20)
    refuse(basename(tool), " failed. This step needs ", needs, ".\n", paste(last, collapse = "\n"))
  }
}
