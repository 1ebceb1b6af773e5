cycling <- perron_sets(list(rbind(c(1, 1, 1), c(0, 5, 10), c(0, 10, 5), c(12, 0, 0)), rbind(c(1, 1, 1), c(0, 10, 0)),
                            rbind(c(1, 1, 3), c(0, 0, 10))))

test_that("the paper's example goes step by step", {
  for (exact in c(FALSE, TRUE)) {
    result <- perron_solve(cycling, "max", start = "first", trace = TRUE, exact = exact)
    expect_optimal(result, 12)
    expect_identical(result$choice, c(4L, 1L, 1L))
    expect_equal(vapply(result$trace, `[[`, 0, "rho"), c(4, 10, 12, 12))
    expect_equal(result$eigenvector, c(49, 5, 6) / 49)
  }
})

test_that("limits and callbacks stop a run with bounds that hold", {
  stop_by <- function(...) perron_solve(cycling, "max", start = "first", ...)
  results <- list(stop_by(max_iterations = 1), stop_by(time_limit = 0),
                  stop_by(callback = function(step) step$iteration < 2))
  expect_identical(vapply(results, `[[`, "", "reason"), c("iteration-limit", "time-limit", "cancelled"))
  for (result in results) expect_true(result$lower <= 12 && 12 <= result$upper)
  expect_error(stop_by(callback = function(step) stop("my own")), "my own")
  expect_optimal(stop_by(callback = function(step) perron_eigen(skew, exact = TRUE), time_limit = Inf), 12)
})

test_that("an interrupt ends a long run", {
  # The simplex method changes one row a step, and would take many minutes here.
  family <- perron_generate("thin", 30000)
  system(sprintf("(sleep 2; kill -INT %d)", Sys.getpid()), wait = FALSE)
  ended <- tryCatch(perron_solve(family, "max", method = "simplex", start = "first"),
                    interrupt = function(signal) "interrupt")
  expect_identical(ended, "interrupt")
  expect_optimal(perron_eigen(skew), 4)
})

test_that("graphs and distances have their known optima", {
  expect_identical(perron_graph(c(2, 1, 1), "max", exact = TRUE)$exact$polynomial, c("-1", "-1", "1"))
  loopless <- perron_graph(c(2, 2, 2), "min", no_loops = TRUE)
  expect_equal(loopless$matrix, 1 - diag(3))
  expect_false(perron_check(degrees = c(2, 2, 2), certificate = perron_certificate(loopless))$claim$loops)
  # Every column sums to 4, so adding 1 to each is the least that reaches 5.
  expect_optimal(perron_destabilize(skew, 5, norm = 1), 1)
  expect_optimal(perron_destabilize(skew, 5, columns = TRUE), 1)
  # The double 0.1 is above a tenth.
  result <- perron_stabilize(matrix(2), "0.1", exact = TRUE)
  expect_lt(result$matrix[1, 1], 0.1)
  expect_identical(perron_stabilize(matrix(2), 0.1)$question$target, "3602879701896397/36028797018963968")
})

test_that("a certificate is accepted for its own question alone", {
  result <- perron_solve(cycling, "max")
  certificate <- perron_certificate(result)
  file <- perron_write_certificate(certificate, tempfile())
  expect_identical(perron_read_certificate(file), certificate)
  for (form in list(certificate, as.character(certificate), file)) {
    verdict <- perron_check(cycling, form, sense = "max", matrix = perron_matrix(result, exact = TRUE))
    expect_identical(c(verdict$proves, verdict$claim$upper), c("exact-value", "12"))
  }
  expect_match(perron_check(cycling, certificate, sense = "min")$reason, "sense=\"min\"")
  expect_false(perron_check(cycling, certificate, matrix = diag(3))$accepted)
  expect_false(perron_check(skew * 2, perron_certificate(perron_eigen(skew)))$accepted)
  expect_refused(perron_check(cycling, "{"), "line 1")
})

test_that("a result can be certified after it was saved, or in another process", {
  saved <- unserialize(serialize(perron_solve(pair, "max", columns = TRUE), NULL))
  expect_true(perron_check(pair, perron_certificate(saved), columns = TRUE, matrix = saved$matrix)$accepted)
  for (result in parallel::mclapply(c("max", "min"), perron_solve, family = cycling, mc.cores = 2)) {
    expect_true(perron_check(cycling, perron_certificate(result))$accepted)
  }
  stopped <- unserialize(serialize(perron_solve(cycling, "max", start = "first", time_limit = 0), NULL))
  expect_error(perron_certificate(stopped), "before saving", class = "perron_unsupported")
})

test_that("compare passes the optimum and names what is wrong", {
  expect_true(perron_compare(pair, "max", rho = golden, choice = c(2, 1))$agrees)
  comparison <- perron_compare(pair, "max", choice = c(1, 1), lower = 1, upper = 1.5, optimal = FALSE)
  expect_identical(comparison$differences$kind, "upper-bound")
  expect_identical(comparison$optimal_choice, c(2L, 1L))
  expect_identical(perron_compare(pair, "max", choice = c(0, 1))$differences$kind, "invalid-choice")
  expect_refused(perron_compare(pair, "max", rho = 1, optimal = 1), "TRUE or FALSE")
  expect_refused(perron_compare(pair, "max", rho = 1, tolerance = 1:2), "one number")
})

test_that("everything prints, also when R collects garbage at every step", {
  expect_output(print(perron_solve(pair, "max")), "largest radius  1.618033989\nbounds +\\[1.618033988, 1.618033989\\]")
  expect_output(print(summary(perron_stabilize(skew))), "distance \\(inf-norm\\).*new radius +1\n.*products.*share")
  expect_output(print(perron_eigen(matrix(1, 50, 50))), "and 30 more")
  expect_output(print(cycling), "dimension 3: 8 rows")
  gctorture2(50)
  on.exit(gctorture2(0))
  result <- perron_solve(pair, "max", exact = TRUE, trace = TRUE, callback = identity)
  expect_output(print(result), "root of +x\\^2 - x - 1")
  expect_output(print(perron_check(pair, perron_certificate(result))), "accepted: exact-value")
})
