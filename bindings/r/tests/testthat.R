library(testthat)
library(oamp)

test_check("oamp")
