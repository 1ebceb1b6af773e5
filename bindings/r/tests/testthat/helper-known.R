# Optima come from brute force or a formula.

golden <- (1 + sqrt(5)) / 2
# The largest radius is that of rbind(c(1, 1), c(1, 0)).
pair <- list(rbind(c(0, 1), c(1, 0)), rbind(c(1, 1), c(0, 1)))
# Its radius is 4. Its right eigenvector is (2/3, 1), and its left one (1, 1).
skew <- rbind(c(1, 2), c(3, 2))

brute_force <- function(matrices, sense) {
  size <- nrow(matrices[[1]])
  choices <- as.matrix(expand.grid(rep(list(seq_along(matrices)), size)))
  radii <- apply(choices, 1, function(choice) {
    max(Mod(eigen(t(vapply(seq_len(size), function(i) matrices[[choice[i]]][i, ], numeric(size))))$values))
  })
  if (sense == "max") max(radii) else min(radii)
}

# `error` is that of `value` itself, relatively.
expect_optimal <- function(result, value, error = 0) {
  testthat::expect_identical(result$status, "optimal")
  testthat::expect_lte(result$upper - result$lower, 1e-10 * result$upper)
  testthat::expect_lte(result$lower, value * (1 + error))
  testthat::expect_gte(result$upper, value * (1 - error))
}

expect_refused <- function(code, pattern) testthat::expect_error(code, pattern, class = "perron_input_error")
