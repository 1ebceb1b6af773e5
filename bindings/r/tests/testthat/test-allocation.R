# A diagonal matrix is best levelled. Here the radius r costs 100(1 - r/4) + 300(1 - r/2), up to r = 2.
ages <- c("young", "old")
diagonal <- matrix(c(4, 0, 0, 2), 2, dimnames = list(ages, ages))
people <- c(old = 300, young = 100)

expect_encloses <- function(result, value) {
  testthat::expect_true(all(result$status == "optimal" & result$lower <= value & value <= result$upper))
  testthat::expect_true(all(result$upper - result$lower <= 1e-6 * result$upper))
}

test_that("costs come in any form, and are matched by name", {
  path <- tempfile(fileext = ".csv")
  writeLines(c("old,300", "young,100"), path)
  for (cost in list(people, c(100L, 300L), c("100", "300"), as.table(people), data.frame(people), path)) {
    result <- perron_allocate(diagonal, cost = cost, budget = 225)
    expect_encloses(result, 1)
    expect_equal(result$coverage, c(young = 0.75, old = 0.5), tolerance = 1e-4)
    expect_true(perron_check(diagonal, perron_certificate(result), cost = cost, budget = 225)$accepted)
  }
  saved <- unserialize(serialize(result, NULL))
  expect_identical(perron_check(diagonal, perron_certificate(saved), cost = people)$claim$budget, "225")
  expect_match(perron_check(diagonal, perron_certificate(saved), cost = people, budget = 1)$reason, "^budget=1")
  writeLines(c("old,3", "young,1"), path)
  expect_refused(perron_certificate(saved), "a file has changed")
})

test_that("the doubles are rounded the safe way", {
  # The nearest double is above a tenth, and below three tenths.
  expect_lt(perron_allocate(matrix(1), 10, budget = 1, max_coverage = "0.1")$coverage, 0.1)
  result <- perron_allocate(matrix(10), 1, target = 7, max_coverage = "0.3")
  expect_identical(result$exact_coverage, "0.3")
  expect_gt(result$coverage, 0.3)
})

test_that("a target, a frontier and the printed result", {
  result <- perron_allocate(diagonal, people, target = 1, frontier = 3)
  expect_encloses(result, 225)
  expect_identical(result$frontier$budget, c(0, 200, 400))
  expect_encloses(result$frontier, c(4, 8 / 7, 0))
  expect_equal(result$frontier$coverage[2, ], c(young = 5 / 7, old = 3 / 7), tolerance = 1e-4)
  expect_equal(unname(result$matrix), diag(2), tolerance = 1e-4)
  expect_output(print(result), "^least cost +225.*gain +25.0% over equal.*young +0.75.* 200 1.14286 optimal")
  expect_output(print(summary(result)), "dimension +2")
  expect_output(print(perron_allocate(diagonal, 1, target = 1, efficacy = 0.5)), "^least radius +2\n.*out of reach")
  expect_encloses(perron_allocate(rbind(c(0, 1), c(3, 0)), 1, 0.75, reciprocal = TRUE, r0 = 3), 1.5)
})

test_that("a callback stops it, and bad input is refused", {
  hard <- outer(1:30, 1:30, function(i, j) ((i * i + 7 * i * j + j) %% 31)^8)
  expect_identical(perron_allocate(hard, 1, 15, callback = function(step) FALSE)$reason, "cancelled")
  expect_refused(perron_allocate(diagonal, 1:3, 1), "^cost: there are 3 numbers")
  expect_refused(perron_allocate(diagonal, c(1, NA), 1), "^cost: number 2 is NA")
  expect_refused(perron_allocate(diagonal, c(young = 1, aged = 2), 1), "ignore_labels=TRUE")
  expect_refused(perron_allocate(diagonal, factor(1:2), 1), "^cost: .*factor")
  expect_refused(perron_allocate(diagonal, 1, 1, efficacy = numeric()), "^efficacy: there are no")
  expect_refused(perron_allocate(diagonal, 1), "budget, target or frontier")
})
