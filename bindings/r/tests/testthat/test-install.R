# A real image is installed by .ci/bindings. Here Maven and the program are stand-ins.
folder <- tempfile("a b")
clone <- file.path(folder, "clone")
write_script(file.path(clone, "oamp-cli", "pom.xml"), "")
write_script(file.path(clone, "built"), "[ $1 = --version ] || { echo 'oamp: from the build'; exit 1; }")
write_script(file.path(folder, "mvn"), "mkdir -p oamp-cli/target/image/bin && cp built oamp-cli/target/image/bin/oamp")
variables <- c(OAMP = "", PATH = paste0(folder, ":", Sys.getenv("PATH")), R_USER_DATA_DIR = file.path(folder, "data"))
install <- function(from) with_variables(variables, suppressMessages(oamp_install(from)))

test_that("a clone or a git URL is built, and the result is found", {
  skip_if(Sys.which("git") == "")
  for (words in list("init", c("add", "."), c("-c", "user.name=a", "-c", "user.email=", "commit", "-m", "a"))) {
    processx::run("git", words, wd = clone)
  }
  for (from in c(paste0("file://", clone), clone)) {
    unlink(variables[["R_USER_DATA_DIR"]], recursive = TRUE)
    install(from)
    expect_error(with_variables(variables, oamp(cells)), "from the build")
  }
})

test_that("a failed install is explained, and leaves the earlier program", {
  program <- install(clone)
  expect_error(install(folder), "not the root of a clone", class = "oamp_error")
  expect_error(install(file.path(folder, "absent")), "no file, folder or git URL", class = "oamp_error")
  archive <- file.path(folder, "other.tar.gz")
  processx::run("tar", c("-czf", archive, "clone"), wd = folder)
  expect_error(install(archive), "not the .tar.gz of an image", class = "oamp_error")
  write_script(file.path(clone, "built"), "exit 126")
  expect_error(install(clone), "this system and processor", class = "oamp_error")
  write_script(file.path(folder, "mvn"), "echo 'no compiler'; exit 1")
  expect_error(install(clone), "JDK 17.*no compiler", class = "oamp_error")
  expect_identical(list.files(dirname(dirname(dirname(program)))), "image")
  expect_error(with_variables(variables, oamp(cells)), "from the build")
})
