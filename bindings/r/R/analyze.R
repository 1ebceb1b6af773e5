# The analysis of one matrix.

with_births <- function(source, births) {
  if (!is.null(births)) source$births <- within_place("births", source_of(births))
  source
}

perron_analyze <- function(x, births = NULL, ...) {
  source <- with_births(source_of(x), births)
  result <- answer("analyze", source, list(...))
  labels <- result[["labels"]]
  named <- function(part, states) {
    if (!is.null(labels)) for (end in c("value", "lower", "upper")) names(part[[end]]) <- labels[states]
    part
  }
  for (name in c("right", "left")) result[[name]] <- named(result[[name]], TRUE)
  for (at in seq_along(result[["stationary"]])) {
    result$stationary[[at]] <- named(result$stationary[[at]], result$stationary[[at]]$states)
  }
  for (name in intersect(c("sensitivity", "elasticity"), names(result))) {
    result[[name]] <- structure(result[[name]], dimension = length(result$right$value), labels = labels,
                                form = source[["form"]], class = "perron_entries")
  }
  class(result) <- c("perron_analysis", class(result))
  result
}

as.matrix.perron_entries <- function(x, ...) {
  size <- attr(x, "dimension")
  raw <- list(dim = c(size, size), x = x$value, p = c(0, cumsum(tabulate(x$row, size))), j = x$column)
  restored_matrix(raw, attr(x, "form"), attr(x, "labels"))
}

as.data.frame.perron_entries <- function(x, ...) as.data.frame(unclass(x)[names(x)])

sure_texts <- function(part, at = 1, digits = 6) {
  vapply(at, function(k) .Call(C_sure_text, part$lower[[k]], part$upper[[k]], digits), "")
}

largest_entries <- function(entries, rows, heading) {
  # Rounded, so that values which look equal are listed by their place.
  at <- utils::head(order(-signif(abs(entries$value), 7)), rows)
  name <- function(index) if (is.null(attr(entries, "labels"))) index else attr(entries, "labels")[index]
  table <- data.frame(name(entries$row[at]), name(entries$column[at]), sure_texts(entries, at))
  if (nrow(table) > 0) print(structure(table, names = c("row", "column", heading)), row.names = FALSE)
}

print.perron_entries <- function(x, rows = 20, ...) {
  largest_entries(x, rows, "value")
  if (length(x$value) > rows) cat("and", length(x$value) - rows, "more, none larger\n")
  invisible(x)
}

analysis_lines <- function(x) {
  parts <- x[["structure"]]
  if (is.null(parts)) return(NULL)
  shape <- c(if (parts$irreducible) "irreducible" else paste0("reducible, ", parts$classes, " classes"),
             if (parts$period > 1) sprintf("period %.0f", parts$period),
             if (is.na(parts$simple)) "not known to be simple" else if (!parts$simple) "not simple")
  sure <- function(name) if (!is.null(x[[name]])) sure_texts(x[[name]], digits = 7)
  c(R0 = sure("r0"), "generation time" = sure("generation_time"), structure = paste(shape, collapse = ", "))
}

# A row for each of the first `size` indices. `entries` gives some of a vector's. The classes are disjoint, so their
# laws share one column.
vectors_table <- function(x, size, entries) {
  table <- data.frame(right = entries(x$right, seq_len(size)), left = entries(x$left, seq_len(size)))
  laws <- x[["stationary"]]
  law_column <- rep(0, size)
  class_column <- rep(NA_integer_, size)
  for (number in seq_along(laws)) {
    at <- which(laws[[number]]$states <= size)
    law_column[laws[[number]]$states[at]] <- entries(laws[[number]], at)
    class_column[laws[[number]]$states[at]] <- number
  }
  if (length(laws) > 0) table$stationary <- law_column
  if (length(laws) > 1) table$class <- class_column
  if (!is.null(x[["labels"]])) rownames(table) <- make.unique(x$labels[seq_len(size)])
  table
}

as.data.frame.perron_analysis <- function(x, ...) {
  vectors_table(x, length(x$right$value), function(part, at) unname(part$value[at]))
}

print_analysis <- function(x, lines, rows) {
  size <- length(x$right$value)
  print_report(lines, vectors_table(x, min(size, rows), sure_texts), rows, size)
  for (name in utils::head(intersect(c("elasticity", "sensitivity"), names(x)), 1)) {
    cat("\n")
    largest_entries(x[[name]], 5, paste("largest", name))
  }
}

print.perron_analysis <- function(x, rows = 20, ...) {
  print_analysis(x, headlines(x), rows)
  invisible(x)
}

summary.perron_analysis <- function(object, ...) {
  structure(list(lines = summary_lines(object, length(object$right$value)), analysis = object),
            class = "summary.perron_analysis")
}

print.summary.perron_analysis <- function(x, rows = 20, ...) {
  print_analysis(x$analysis, x$lines, rows)
  invisible(x)
}
