# Expected values come from base R or a formula.

stages <- list(c("young", "adult"), c("young", "adult"))
# Their sum has the radius 3/2, the vectors (2/3, 1/3) and (1/4, 3/4), and R0 = 3.
survival <- matrix(c(0, 0.5, 0, 0.5), 2, dimnames = stages)
births <- matrix(c(0, 0, 3, 0), 2, dimnames = stages)

perron_vector <- function(x) {
  vector <- Re(eigen(x)$vectors[, which.max(Re(eigen(x)$values))])
  vector / sum(vector)
}

# The margin is for the expected values' own error.
expect_encloses <- function(part, expected) {
  testthat::expect_equal(part$value, expected, tolerance = 1e-9)
  testthat::expect_true(all(part$lower <= expected * (1 + 1e-12) & expected * (1 - 1e-12) <= part$upper))
}

test_that("an analysis agrees with eigen() and solve()", {
  set.seed(1)
  x <- (matrix(runif(25) * (runif(25) < 0.4), 5) + diag(5)[c(2:5, 1), ]) / 6
  f <- diag(runif(5))
  right <- perron_vector(x + f)
  left <- perron_vector(t(x + f))
  sensitivity <- outer(left, right) / sum(left * right)
  for (form in list(identity, function(y) Matrix::Matrix(y, sparse = TRUE), perron_family)) {
    result <- perron_analyze(form(x), births = form(f))
    expect_optimal(result, max(Mod(eigen(x + f)$values)), 1e-13)
    expect_encloses(result$right, right)
    expect_encloses(result$left, left)
    expect_encloses(result$sensitivity, sensitivity[cbind(result$sensitivity$row, result$sensitivity$column)])
    elasticity <- as.matrix(result$elasticity)
    expect_identical(isS4(elasticity), isS4(form(x)))
    expect_equal(unname(as.matrix(elasticity)), sensitivity * (x + f) / result$rho, tolerance = 1e-9)
    expect_encloses(result$r0, max(Mod(eigen(f %*% solve(diag(5) - x))$values)))
  }
})

test_that("births are matched by their names, and a saved analysis is certified", {
  file <- tempfile(fileext = ".csv")
  write.csv(births[2:1, 2:1], file)
  for (given in list(births[2:1, 2:1], file, perron_read(file, columns = TRUE))) {
    result <- unserialize(serialize(perron_analyze(survival, given), NULL))
    expect_encloses(result$right, c(young = 2 / 3, adult = 1 / 3))
    expect_encloses(result$generation_time, log(3) / log(1.5))
    expect_equal(as.matrix(result$elasticity)["young", "adult"], 0.4)
    expect_true(perron_check(survival, perron_certificate(result), births = given)$accepted)
  }
  expect_false(perron_check(survival, perron_certificate(result), births = 2 * births)$accepted)
  expect_equal(as.data.frame(result), data.frame(right = 2:1 / 3, left = c(1, 3) / 4, row.names = stages[[1]]))
  expect_identical(names(as.data.frame(result$elasticity)), c("row", "column", "value", "lower", "upper"))
  expect_true(perron_analyze(matrix(2), matrix(1))$r0$infinite)
  expect_refused(perron_analyze(survival, -diag(2), continuous = TRUE), "^births: row 1, column 1.*negative[^;]*$")
  expect_refused(perron_analyze(survival, matrix(1)), "births are 1 x 1")
})

test_that("each closed class has its law", {
  chain <- rbind(a = c(0.5, 0, 0.5, 0), b = c(0, 1, 0, 0), c = c(0.25, 0, 0.75, 0), d = c(0.5, 0.5, 0, 0))
  result <- perron_analyze(chain)
  expect_identical(result$structure, list(irreducible = FALSE, classes = 3L, period = 1, simple = FALSE))
  expect_identical(lapply(result$stationary, `[[`, "states"), list(c(1L, 3L), 2L))
  expect_encloses(result$stationary[[1]], c(a = 1 / 3, c = 2 / 3))
  expect_null(result$elasticity)
  expect_output(print(result, rows = 3), "not simple.*0.666667 +1\nand 1 more")
})

test_that("only sure digits are printed", {
  result <- perron_analyze(survival, births)
  expect_output(print(summary(result)), "spectral radius +1.5\n.*R0 +3\n.*dimension +2\n.*adult +0.333333 +0.75")
  expect_output(print(result$elasticity, rows = 2), "young +adult +0.4.*and 1 more")
  result$r0[c("lower", "upper")] <- list(2.5, 4)
  result$right$lower[1] <- 0.6651
  expect_output(print(result), "R0 +\\[2.49, 4\\]\n.*young +0.67 ")
})

test_that("a report is written once, and replaces no input", {
  file <- tempfile(fileext = ".html")
  result <- perron_solve(pair, "max", report = file)
  expect_null(result$trace)
  expect_match(readLines(file, encoding = "UTF-8"), "<b>1.618033989</b>", all = FALSE)
  unlink(file)
  perron_certificate(unserialize(serialize(result, NULL)))
  expect_false(file.exists(file))
  write.csv(births, file)
  expect_error(perron_analyze(survival, file, report = file), "also an input", class = "perron_output_error")
})
