# One budget for all rows.

group_options <- c("cost", "efficacy", "max_coverage")

# The keywords for a number, a file, or a number for each group.
group_words <- function(name, value) {
  if (is.data.frame(value)) value <- as.matrix(value)
  if (is.matrix(value)) {
    if (min(dim(value)) > 1) fail(name, ": one number for each group is needed, not a matrix")
    value <- structure(c(value), names = if (ncol(value) == 1) rownames(value) else colnames(value))
  }
  labels <- label_texts(names(value))
  value <- within_place(name, numbers(value))
  if (length(value) == 0) fail(name, ": there are no numbers")
  is_bad <- is.na(value) | is.infinite(value)
  if (any(is_bad)) fail(name, ": number ", which(is_bad)[1], " is ", value[is_bad][1])
  if (is.character(value) && length(value) == 1 && is.null(labels)) return(structure(file_name(value), names = name))
  texts <- if (is.character(value)) as.vector(value) else sprintf("%.800g", value)
  structure(c(texts, labels), names = rep(paste(name, c("number", "label")), c(length(texts), length(labels))))
}

frontier_frame <- function(points, labels) {
  column <- function(name) unlist(lapply(points, `[[`, name))
  frame <- as.data.frame(sapply(c("budget", "status", "reason", "rho", "lower", "upper"), column, simplify = FALSE))
  for (name in c("coverage", "exact_coverage")) {
    frame[[name]] <- matrix(column(name), length(points), byrow = TRUE, dimnames = list(NULL, labels))
  }
  frame
}

perron_allocate <- function(x, cost, budget = NULL, target = NULL, efficacy = NULL, max_coverage = NULL,
                            reciprocal = FALSE, r0 = NULL, frontier = NULL, ...) {
  result <- answer("allocate", source_of(x),
                   list(cost = cost, budget = budget, target = target, efficacy = efficacy, max_coverage = max_coverage,
                        reciprocal = reciprocal, r0 = r0, frontier = frontier, ...))
  for (name in c("coverage", "exact_coverage", "group_cost")) names(result[[name]]) <- result[["labels"]]
  if (!is.null(result[["frontier"]])) result$frontier <- frontier_frame(result$frontier, result[["labels"]])
  result$matrix <- perron_matrix(result)
  class(result) <- c("perron_allocation", class(result))
  result
}

is_out_of_reach <- function(x) identical(x[["reason"]], "out-of-reach")

bounds_cost <- function(x) !is.null(x$question[["target"]]) && !is_out_of_reach(x)

# Populations read better without an exponent.
amount <- function(value) sprintf(if (value >= 1e5 && value < 1e15) "%.0f" else "%.6g", value)

gain_lines <- function(x) {
  if (is_out_of_reach(x) || is.infinite(x$upper)) return(NULL)
  equal <- x$equal_coverage
  field <- if (bounds_cost(x)) "cost" else "rho"
  gain <- if (equal[[field]] > x[[field]]) 1 - x[[field]] / equal[[field]] else 0
  c("equal coverage" = sprintf("share %.6g, cost %s, radius %.6g", equal$share, amount(equal$cost), equal$rho),
    gain = sprintf("%.1f%% over equal coverage", 100 * gain))
}

allocation_lines <- function(x) {
  run <- attr(x, "run")
  title <- if (x$status == "optimal" || is_out_of_reach(x)) "least %s" else "best %s so far"
  values <- if (bounds_cost(x)) c(cost = x$cost, "new radius" = x$rho) else c(radius = x$rho, cost = x$cost)
  c(structure(sprintf("%.*g", run$digits, values[1]), names = sprintf(title, names(values)[1])), bounds = run$bounds,
    structure(amount(values[2]), names = names(values)[2]),
    "with no coverage" = sprintf("radius %.6g", x$uncovered_rho), gain_lines(x))
}

as.data.frame.perron_allocation <- function(x, ...) {
  data.frame(coverage = unname(x$coverage), cost = unname(x$group_cost),
             row.names = if (!is.null(x[["labels"]])) make.unique(x$labels))
}

print.perron_allocation <- function(x, rows = 20, ...) {
  print_report(headlines(x), as.data.frame(x), rows)
  if (!is.null(x[["frontier"]])) {
    cat("\n")
    shown <- round(seq(1, nrow(x$frontier), length.out = min(nrow(x$frontier), rows + 1)))
    print(x$frontier[shown, c("budget", "rho", "status")], digits = 6, row.names = FALSE)
  }
  invisible(x)
}
