# Saves fits as a user of one release would, with that release's scores. Run it here, with that release installed.
library(oamp)
set.seed(1)
signal <- matrix(sample(c(-1, 1), 100, TRUE), 50) %*% (matrix(rnorm(48), 2) * c(1, 0.6))
rows <- 5 + (signal + rnorm(1200)) * rep(seq(1, 3, length.out = 24), each = 50)
dimnames(rows) <- list(paste0("r", 1:50), paste0("c", 1:24))
rows[cbind(c(4, 46), c(8, 3))] <- NA

save_fit <- function(name, fit, ...) {
  version <- sub("oamp-fit,(\\d+).*", "\\1", rawToChar(fit$kept$stored_fit$fit.oamp))
  saved <- list(fit = fit, arguments = list(...), scores = predict(fit, ...))
  saveRDS(saved, sprintf("%s-fit-%s.rds", name, version), compress = "xz")
}

save_fit("scaled", oamp(rows[1:40, ], rank. = 2, scale. = TRUE), rows)
if (!is.null(getS3method("oamp", "formula", optional = TRUE))) {
  known <- data.frame(batch = rep(c("a", "b"), 25), age = rnorm(50))
  shifted <- as.data.frame(rows + cbind(known$batch == "a", known$age) %*% matrix(rnorm(48), 2))
  save_fit("covariates", oamp(shifted[1:40, ], rank. = 2, covariates = known[1:40, ]), shifted, covariates = known)
  save_fit("formula", oamp(~ . - c3 - c8, as.data.frame(rows[1:40, ]), rank. = 2), as.data.frame(rows))
}
