test_that("every kind of matrix is read as it is printed", {
  sparse <- Matrix::Matrix(skew, sparse = TRUE)
  kinds <- list(skew, matrix(as.integer(skew), 2), matrix(as.character(skew), 2), as.data.frame(skew), as.table(skew),
                sparse, methods::as(sparse, "TsparseMatrix"), methods::as(sparse, "RsparseMatrix"),
                Matrix::Matrix(skew, sparse = FALSE))
  for (x in kinds) {
    expect_optimal(perron_eigen(x), 4)
    turned <- perron_eigen(x, columns = TRUE)
    expect_equal(unname(c(turned$eigenvector, turned$left_eigenvector)), c(2 / 3, 1, 1, 1))
    expect_equal(unname(as.matrix(perron_matrix(turned))), skew)
  }
})

test_that("what Matrix leaves unstored counts", {
  expect_optimal(perron_eigen(Matrix::sparseMatrix(1, 2, x = 3, dims = c(2, 2), symmetric = TRUE)), 3)
  expect_optimal(perron_eigen(Matrix::Diagonal(3)), 1)
  triangular <- Matrix::sparseMatrix(c(1, 1, 2), c(1, 2, 2), x = c(1, 5, 1), triangular = TRUE)
  expect_optimal(perron_eigen(Matrix::diagN2U(triangular)), 1)
  expect_optimal(perron_eigen(Matrix::sparseMatrix(c(1, 1, 2, 2), c(1, 2, 1, 2))), 2)
  expect_optimal(perron_eigen(methods::as(c(2L, 3L, 1L), "pMatrix")), 1)
  expect_optimal(perron_eigen(matrix(TRUE, 3, 3)), 3)
})

test_that("lists, arrays and stacks agree with brute force, by rows and by columns", {
  set.seed(1)
  for (trial in 1:10) {
    layers <- array(sample(0:3, 27, TRUE) * runif(27), c(3, 3, 3))
    matrices <- lapply(1:3, function(k) layers[, , k])
    forms <- list(matrices, layers, lapply(matrices, Matrix::Matrix, sparse = TRUE), perron_family(matrices))
    for (sense in c("max", "min")) {
      for (form in forms) {
        result <- perron_solve(form, sense)
        expect_optimal(result, brute_force(matrices, sense), 1e-9)
        expect_equal(as.matrix(result$matrix)[2, ], layers[2, , result$choice[2]])
        expect_optimal(perron_solve(form, sense, columns = TRUE), brute_force(lapply(matrices, t), sense), 1e-9)
      }
      stack <- do.call(rbind, lapply(1:3, function(i) t(layers[i, , ])))
      expect_optimal(perron_solve(perron_family(stack, set_size = 3), sense), brute_force(matrices, sense), 1e-9)
    }
  }
})

test_that("dimnames are kept and matched", {
  names <- c("\u0153uf", "adult")
  named <- lapply(pair, `dimnames<-`, list(names, names))
  result <- perron_solve(list(first = named[[1]][, 2:1], second = named[[2]][2:1, 2:1]), "max")
  expect_optimal(result, golden, 1e-15)
  expect_identical(result$chosen, structure(c("second", "first"), names = names))
  expect_identical(result$matrix, matrix(c(1, 1, 1, 0), 2, dimnames = list(names, names)))
  expect_s4_class(perron_stabilize(Matrix::Matrix(named[[2]] * 2, sparse = TRUE))$matrix, "dgCMatrix")
})

test_that("labels decide, or are refused, where position would mislead", {
  chain <- table(0:2, 1:3)
  expect_refused(perron_eigen(chain), "empty_as_zero=TRUE")
  expect_optimal(perron_eigen(chain, empty_as_zero = TRUE), 0)
  crossed <- table(from = c("a", "b", "a"), to = factor(c("b", "a", "a"), c("b", "a")))
  expect_optimal(perron_eigen(ftable(crossed)), golden, 1e-15)
  expect_identical(perron_eigen(crossed, columns = TRUE)$labels, c("a", "b"))
  frame <- data.frame(a = c(1, 3), b = c(2, 2))
  expect_refused(perron_solve(list(frame, frame[, 2:1]), "max"), "label both")
  expect_refused(perron_eigen(data.frame(source = 0:2, target = c(1, 2, 0), weight = 1:3)), "list of entries")
  sides <- perron_polytope(rbind(u = c(1, 0), v = c(0, 1)), c(v = 1, u = 5))
  for (set in list(sides, perron_box(upper = t(c(b = 1, a = 5))))) {
    expect_optimal(perron_solve(list(a = set, b = c(0, 0)), "max"), 5)
  }
  expect_named(perron_graph(c(x = 1, y = 2), "max")$eigenvector, c("x", "y"))
  expect_refused(perron_graph(skew, "max"), "vector")
})

test_that("equal sets give their extreme row sums", {
  cases <- list(list(perron_box(upper = 1, min_sum = "1/2", max_sum = 1.5), 0.5, 1.5),
                list(perron_polytope(rbind(c(1, 1), c(-1, -1)), c(3, -1)), 1, 3),
                list(perron_l1_ball(Matrix::sparseVector(2, 2, 2), 0.25), 1.75, 2.25),
                list(perron_ellipsoid(5, c(3, 4)), 5, 15), list(rbind(c(1, 1), c(0, 5)), 2, 5), list(c(1, 2), 3, 3))
  for (case in cases) {
    family <- perron_sets(case[c(1, 1)])
    expect_optimal(perron_solve(family, "min"), case[[2]])
    expect_optimal(perron_solve(family, "max"), case[[3]])
  }
  result <- perron_solve(perron_sets(list(a = c(b = 2, a = 1), b = perron_box(upper = c(b = 2, a = 3)))), "max")
  expect_equal(unname(result$matrix), skew)
  expect_identical(result$choice, c(a = 1L, b = NA))
})

test_that("a set of one's own may call Perron, and its errors reach the caller", {
  nested <- perron_custom_set(function(vector, sense) {
    expect_refused(perron_eigen(matrix(-1)), "negative")
    3 * perron_eigen(matrix(1))$rho * (seq_along(vector) == which.max(vector))
  })
  result <- perron_solve(list(nested, c(4, 1)), "max")
  expect_optimal(result, 4, 1e-15)
  expect_error(perron_certificate(result), "custom set", class = "perron_unsupported")
  expect_error(perron_solve(list(perron_custom_set(function(...) stop("my own"))), "max"), "my own")
  expect_refused(perron_solve(list(perron_custom_set(function(...) 1:2)), "max"), "must return 1")
})

test_that("files mean what is written, and a family outlives its file", {
  file <- tempfile(fileext = ".csv")
  writeLines(c("x,y,n,site", "a,b,4,north", "b,a,0.01,north", "a,a,9,south"), file)
  options <- list(from = "x", to = 2, value = "n", where = c(site = "north"))
  expect_identical(do.call(perron_eigen, c(file, options, exact = TRUE))$exact$fraction, "1/5")
  family <- do.call(perron_read, c(file, options))
  expect_error(perron_eigen(family, output = file), class = "perron_output_error")
  copy <- perron_export(family, tempfile(fileext = ".csv"))
  expect_identical(perron_solve(list(a = copy, b = diag(0, 2)), "max")$chosen, c(a = "a", b = "a"))
  saved <- unserialize(serialize(perron_eigen(copy), NULL))
  cat("\n", file = copy, append = TRUE)
  expect_refused(perron_matrix(saved), "has changed")
  expect_identical(perron_eigen(copy, exact = TRUE)$exact$fraction, "1/5")
  unlink(file)
  expect_equal(as.matrix(family), matrix(c(0, 0.01, 4, 0), 2, dimnames = list(c("a", "b"), c("a", "b"))))
  expect_identical(perron_generate("degrees", 3, min_degree = 2, max_degree = 2), c(2L, 2L, 2L))
  expect_s4_class(perron_generate("sparse-matrix", 30), "dgCMatrix")
})

test_that("bad input is refused with its place, counted from 1", {
  negative <- rbind(c(1, -2), c(3, 4))
  expect_refused(perron_eigen(negative), "^row 1, column 2.*negative")
  expect_refused(perron_solve(list(skew, Matrix::Matrix(negative, sparse = TRUE)), "max"), "^matrix 2: row 1, column 2")
  expect_refused(perron_eigen(rbind(c("1", "x"), c("1", "1"))), "^row 1, column 2")
  expect_refused(perron_eigen(matrix(NA)), "row 1, column 1.*NaN")
  expect_refused(perron_eigen(matrix(1, 2, 3)), "2 x 3, not square")
  expect_refused(perron_eigen(matrix(0, 0, 0)), "empty")
  expect_refused(perron_eigen(matrix(1i)), "real numbers")
  expect_refused(perron_eigen(data.frame(stage = "a", a = 1)), "row names")
  expect_refused(perron_eigen(1:4), "class integer")
  expect_refused(perron_eigen(pair), "one matrix")
  expect_refused(perron_solve(list(), "max"), "at least one")
  expect_refused(perron_solve(matrix(1, 4, 2), "max"), "give matrices=2")
  expect_refused(perron_solve(list(1:2, perron_box(2, 1)), "max"), "^set 2.*empty")
  expect_refused(perron_solve(list(perron_box(upper = 1), c(1, -1)), "max"), "^set 2, row 1, column 2")
  expect_refused(perron_sets(list(1:2, perron_box(upper = 1:3))), "^set 2: upper: has 3")
  expect_refused(perron_sets(list(a = 1:2, b = c(a = 1, z = 2))), "^set 2: its names")
  expect_refused(perron_graph(c(1, 3), "max"), "2")
  expect_refused(perron_graph(c(1, 0.5), "max"), "whole")
  expect_refused(perron_read(tempfile()), "cannot be read")
  expect_refused(perron_solve(pair, "largest"), "max, min")
  expect_refused(perron_solve(pair, "max", tolerence = 1), "no option named 'tolerence'")
  expect_refused(perron_solve(pair, "max", tolerance = NA), "tolerance")
  expect_refused(perron_solve(pair, "max", 1e-3), "name")
  expect_error(perron_eigen(skew, output = file.path(tempfile(), "a.csv")), class = "perron_output_error")
})
