frame <- data.frame(cells[1:80, 1:6] + 3 * truth[1:80, 1], kind = ifelse(truth[1:80, 1] > 0, "upper", "lower"))

test_that("a formula chooses, transforms and subsets, for new rows too", {
  by_hand <- with(frame, cbind(c1, c2, c3^2, c4 > 5))
  plain <- quietly(oamp(by_hand[1:60, ], rank. = 1, scale. = TRUE))
  last <- 60
  fit <- quietly(oamp(~ c1 + c2 + I(c3^2) + I(c4 > 5), frame, seq_len(last), rank = 1, scale = TRUE, labels = "kind"))
  expect_equal(fit$x, plain$x, ignore_attr = TRUE)
  expect_equal(quietly(predict(fit, frame[61:80, ])), quietly(predict(plain, unname(by_hand[61:80, ]))),
    ignore_attr = TRUE
  )
  expect_match(readLines(oamp_report(fit), warn = FALSE), "upper", all = FALSE)
  expect_identical(rownames(quietly(oamp(~ . - kind, data = frame, rank. = 1))$rotation), names(frame)[1:6])
  expect_error(oamp(~., data = frame), "kind is neither", class = "oamp_error")
  expect_error(oamp(c1 ~ c2 + c3, data = frame), "left", class = "oamp_error")
})

test_that("a formula keeps rows with gaps unless told otherwise", {
  frame$c2[3] <- NA
  expect_false(anyNA(quietly(oamp(~ c1 + c2 + c3, frame, rank. = 1))$x[1:80, ]))
  excluded <- quietly(oamp(~ c1 + c2 + c3, frame, na.action = na.exclude, rank. = 1))
  expect_identical(which(is.na(excluded$x)), 3L)
  expect_identical(excluded$summary$rows, 79L)
})

test_that("ordered factors count as ranks, and new rows are matched by label", {
  answers <- data.frame(lapply(frame[1:6], cut, 4, c("never", "seldom", "often", "always"), ordered_result = TRUE))
  expected <- quietly(oamp(data.matrix(answers), rank. = 1))$x
  for (fit in list(quietly(oamp(answers, rank. = 1)), quietly(oamp(~., answers, rank. = 1)))) {
    expect_equal(fit$x, expected, ignore_attr = TRUE)
    as_text <- data.frame(lapply(answers, as.character))
    expect_equal(quietly(predict(fit, as_text[3:4, ])), expected[3:4, ], ignore_attr = TRUE)
    as_text$c2[1] <- "daily"
    expect_error(predict(fit, as_text), "c2 has the value 'daily'", class = "oamp_error")
  }
})

test_that("a column that is a matrix is fitted and scored", {
  spectra <- data.frame(note = "text", weight = frame$c1)
  spectra$NIR <- unname(as.matrix(frame[2:6]))
  for (fit in list(quietly(oamp(spectra["NIR"], rank. = 1)), quietly(oamp(~ weight + NIR, spectra, rank. = 1)))) {
    expect_silent(scores <- predict(fit, spectra[9:7, ]))
    expect_equal(scores, fit$x[9:7, ], ignore_attr = TRUE)
  }
})
