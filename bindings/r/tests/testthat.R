# testthat may load processx before the package can ask for this.
Sys.setenv(PROCESSX_NOTIFY_OLD_SIGCHLD = "true")
library(testthat)
library(oamp)

test_check("oamp")
