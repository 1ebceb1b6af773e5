# The kinds of set from which a row may be chosen.

new_set <- function(kind, ...) structure(list(kind = kind, ...), class = "perron_set")

perron_box <- function(lower = 0, upper, min_sum = NULL, max_sum = NULL) {
  new_set("box", lower = lower, upper = upper, min_sum = min_sum, max_sum = max_sum)
}

perron_polytope <- function(a, b, lower = 0, upper = NULL) {
  b <- plain_vector(b)
  if (!is.null(names(b)) && !is.null(rownames(a)) && !identical(names(b), rownames(a))) {
    if (anyDuplicated(names(b)) > 0 || !setequal(names(b), rownames(a))) fail("b must have the names of the rows of a")
    b <- b[rownames(a)]
  }
  new_set("polytope", a = a, b = b, lower = lower, upper = upper)
}

perron_l1_ball <- function(center, radius) new_set("l1_ball", center = center, radius = radius)

perron_ellipsoid <- function(center, radii) new_set("ellipsoid", center = center, radii = radii)

perron_custom_set <- function(best_row) new_set("custom", best_row = match.fun(best_row))

# Where each of the family's labels is among `given`.
label_order <- function(given, labels) {
  order <- match(labels, given)
  if (length(given) != length(labels) || anyNA(order)) fail("its names must be those of the sets, each once")
  order
}

# A matrix of one row or one column gives its names.
plain_vector <- function(x) {
  if (is_matrix(x)) x <- drop(as.matrix(plain_matrix(x)))
  if (is.matrix(x)) fail("must be a vector, not a matrix")
  x
}

raw_vector <- function(x, labels, dimension) {
  x <- plain_vector(x)
  is_listed <- isS4(x) && methods::is(x, "sparseVector")
  if (length(x) != dimension && (is_listed || length(x) != 1)) {
    fail("has ", length(x), " entries, but the dimension is ", dimension)
  }
  if (is_listed) {
    x <- methods::as(x, "dsparseVector")
    return(list(i = as.integer(x@i - 1), x = x@x))
  }
  if (!is.null(labels) && !is.null(names(x))) x <- x[label_order(names(x), labels)]
  list(x = numbers(x))
}

raw_rows <- function(x, labels) {
  if (is.atomic(x) && !is.null(x) && length(dim(x)) < 2) x <- matrix(x, 1, dimnames = list(NULL, names(x)))
  x <- plain_matrix(x)
  if (!is.null(labels) && !is.null(colnames(x))) x <- x[, label_order(colnames(x), labels), drop = FALSE]
  raw_matrix(x)
}

checked_best_row <- function(best_row, labels, dimension) {
  force(best_row)
  force(labels)
  force(dimension)
  function(vector, sense) {
    row <- best_row(structure(vector, names = labels), sense)
    if (!is.numeric(row) || length(row) != dimension) fail("best_row must return ", dimension, " numbers")
    within_place("the row that best_row returned", raw_vector(row, labels, dimension)$x)
  }
}

raw_field <- function(name, value, labels, dimension) {
  if (name %in% c("min_sum", "max_sum", "radius") && length(value) != 1) fail("must be one number")
  switch(name,
    kind = value,
    best_row = checked_best_row(value, labels, dimension),
    a = raw_rows(value, labels),
    b = , min_sum = , max_sum = , radius = numbers(value),
    raw_vector(value, labels, dimension)
  )
}

raw_set <- function(set, labels, dimension) {
  if (!inherits(set, "perron_set")) return(list(kind = "finite", rows = raw_rows(set, labels)))
  optional <- if (set$kind == "polytope") "upper" else c("min_sum", "max_sum")
  fields <- unclass(set)[!(names(set) %in% optional & vapply(set, is.null, NA))]
  Map(function(name, value) within_place(name, raw_field(name, value, labels, dimension)), names(fields), fields)
}

# The names of the columns in a set, if it has any.
own_labels <- function(set, dimension) {
  parts <- if (inherits(set, "perron_set")) set[names(set) != "b"] else list(set)
  found <- lapply(parts, function(part) if (is_matrix(part)) colnames(part) else names(part))
  Find(function(labels) length(labels) == dimension, found)
}

sets_source <- function(sets) {
  if (!is.list(sets) || is.object(sets)) fail("sets must be a list with one set for each row")
  labels <- names(sets)
  for (set in sets) if (is.null(labels)) labels <- own_labels(set, length(sets))
  if (anyDuplicated(labels) > 0 || !all(nzchar(labels))) fail("the sets must have different names, or none")
  items <- lapply(seq_along(sets), function(at) {
    within_place(paste("set", at), raw_set(sets[[at]], labels, length(sets)))
  })
  list(kind = "sets", items = items, labels = label_texts(labels))
}
