write_parts <- function(cells) {
  folder <- tempfile("parts")
  dir.create(folder)
  parts <- file.path(folder, c("part2.csv", "part10.csv"))
  write.csv(cells[1:100, ], parts[1])
  write.csv(cells[101:300, ], parts[2])
  parts
}

test_that("selected files give the fit of the same matrix", {
  parts <- write_parts(cells)
  kept <- cells[51:300, -1]
  sheet <- data.frame(age = sin(1:300), row.names = rownames(cells))[300:1, , drop = FALSE]
  files <- oamp_files(parts, keep = rownames(kept), exclude = I("c1"))
  fit <- quietly(oamp(files, rank. = 2, scale. = TRUE, covariates = sheet, distances = TRUE))
  expected <- quietly(oamp(kept, rank. = 2, scale. = TRUE, covariates = sheet, distances = TRUE))
  fields <- c("x", "rotation", "sdev", "distances")
  expect_equal(fit[fields], expected[fields], tolerance = 1e-5)

  listed <- tempfile()
  writeLines(rownames(kept), listed)
  expect_equal(
    quietly(predict(fit, oamp_files(parts, remove = listed), covariates = sheet)),
    quietly(predict(expected, cells[1:50, ], covariates = sheet)),
    tolerance = 1e-5
  )
})

test_that("paths serve as they are, and labels go by name", {
  parts <- write_parts(cells)
  labels <- setNames(ifelse(truth[, 1] > 0, "up", "down"), rownames(cells))
  fit <- quietly(oamp(dirname(parts[1]), rank. = 2, labels = rev(labels)))
  assigned <- quietly(predict(fit, parts, type = "labels"))
  expect_equal(rownames(assigned), rownames(cells))
  expect_gt(mean(assigned$label == labels), 0.95)
  expect_error(oamp(parts, covariates = data.frame(age = 1:300)), "have the rows' names", class = "oamp_error")
  expect_error(oamp(oamp_files(parts, keep = character())), "--keep names no row", class = "oamp_error")
})
