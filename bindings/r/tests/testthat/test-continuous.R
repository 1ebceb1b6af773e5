# Its eigenvalues are 1 and -3.
growing <- rbind(c(-1, 2), c(2, -1))

test_that("every form of a family agrees with brute force in continuous time", {
  set.seed(2)
  shifted <- list(matrix(runif(9), 3), matrix(runif(9), 3))
  best <- brute_force(shifted, "max") - 4
  matrices <- lapply(shifted, function(x) x - 4 * diag(3))
  sets <- lapply(1:3, function(i) rbind(matrices[[1]][i, ], matrices[[2]][i, ]))
  file <- tempfile(fileext = ".json")
  for (make in list(function(...) perron_family(matrices, ...), function(...) perron_sets(sets, ...),
                    function(...) perron_family(do.call(rbind, sets), set_size = 2, ...))) {
    expect_refused(perron_solve(make(), "max"), "(row|set) 1.*column 1.*negative.*continuous=TRUE")
    expect_equal(perron_solve(make(), "max", continuous = TRUE)$rho, best)
    family <- make(continuous = TRUE)
    result <- perron_solve(family, "max")
    expect_output(print(result), "^largest leading eigenvalue")
    expect_true(perron_check(family, perron_certificate(result), matrix = result$matrix)$claim$continuous)
    perron_export(family, file)
    expect_equal(perron_solve(perron_read(file, continuous = TRUE), "max")$rho, best)
  }
  convex <- list(perron_box(lower = c(-3, 1), upper = c(-1, 2)), perron_l1_ball(c(2, -1), 0))
  expect_equal(perron_solve(convex, "max", continuous = TRUE)$rho, 1)
})

test_that("only the diagonal may be negative, wherever the names put it", {
  named <- structure(growing, dimnames = list(c("a", "b"), c("a", "b")))
  for (x in list(growing, Matrix::Matrix(growing, sparse = TRUE), named[, 2:1])) {
    expect_equal(perron_eigen(x, continuous = TRUE)$rho, 1)
    expect_refused(perron_eigen(x), "negative.*continuous=TRUE")
    expect_refused(perron_eigen(-x), "negative[^;]*$")
    expect_refused(perron_eigen(-x, continuous = TRUE), "negative[^;]*$")
  }
  expect_refused(perron_eigen(rbind(c(-1, 0), c(-1, 0)), continuous = TRUE), "^row 2, column 1")
  expect_refused(perron_eigen(rbind(c(-1, NA), c(0, 0)), continuous = TRUE), "^row 1, column 2.*NA")
})

test_that("a target has any sign, and is 0 by default", {
  # With equal row sums, the distance is the change of the eigenvalue.
  expect_optimal(perron_stabilize(growing, continuous = TRUE), 1)
  expect_optimal(perron_stabilize(growing, -2, continuous = TRUE), 3)
  expect_optimal(perron_destabilize(growing - 3 * diag(2), continuous = TRUE), 2)
  expect_optimal(perron_stabilize(matrix(3)), 2)
})

test_that("R0 is the rate of infection over that of recovery", {
  result <- perron_analyze(rbind(c(-2, 0), c(2, -0.25)), rbind(c(0, 0.75), c(0, 0)), continuous = TRUE)
  expect_true(result$r0$lower <= 3 && 3 <= result$r0$upper)
  expect_output(print(result), "^leading eigenvalue")
})
