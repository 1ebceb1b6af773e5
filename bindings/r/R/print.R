# A result for a person.

stop_causes <- c(
  "iteration-limit" = "the iteration limit was reached", "time-limit" = "the time limit was reached",
  cancelled = "the callback stopped it", precision = "precision ran out; try exact = TRUE or a larger tolerance",
  "out-of-reach" = "the target is out of reach"
)

sought <- function(x, discrete = "radius") if (is.null(x[["continuous"]])) discrete else "leading eigenvalue"

result_title <- function(x) {
  if (attr(x, "run")$command == "analyze") return(sought(x, "spectral radius"))
  if (x$status != "optimal") return("best so far")
  if (!is.null(x$question$norm)) return(paste0("distance (", x$question$norm, "-norm)"))
  if (attr(x, "run")$command == "eigen") return(sought(x, "spectral radius"))
  paste(if (x$question$sense == "max") "largest" else "smallest", sought(x))
}

value_lines <- function(x) {
  run <- attr(x, "run")
  number <- function(value) sprintf("%.*g", run$digits, value)
  exact <- x[["exact"]]
  distance <- x[["distance"]]
  value <- if (is.null(exact)) number(c(distance, x$rho)[1]) else c(exact$fraction, exact$decimal)[1]
  if (is.null(exact) && run$command == "analyze") value <- sure_texts(x, digits = run$digits)
  c(structure(value, names = result_title(x)),
    bounds = if (is.null(exact$formula)) run$bounds,
    "root of" = if (is.null(exact$fraction)) exact$formula,
    if (!is.null(distance)) structure(number(x$rho), names = paste("new", sought(x))))
}

headlines <- function(x) {
  status <- paste0(x$status, " after ", x$iterations, " iteration", if (x$iterations != 1) "s")
  is_allocation <- attr(x, "run")$command == "allocate"
  causes <- if (is_allocation) replace(stop_causes, "precision", "precision ran out") else stop_causes
  c(if (is_allocation) allocation_lines(x) else value_lines(x), analysis_lines(x),
    status = paste(c(status, causes[x[["reason"]]]), collapse = ": "),
    warning = if (x$sensitive) "the eigenvector is not confirmed, and rounding may have changed it; the bounds hold",
    structure(x$notes, names = rep("note", length(x$notes))))
}

print_report <- function(lines, table, rows, size = nrow(table)) {
  cat(paste0(format(names(lines)), "  ", lines, "\n"), sep = "")
  if (ncol(table) == 0) return()
  cat("\n")
  print(utils::head(table, rows), digits = 6)
  if (size > rows) cat("and", size - rows, "more\n")
}

as.data.frame.perron_result <- function(x, ...) {
  has_choice <- attr(x, "run")$command != "eigen" && !all(is.na(x$choice))
  columns <- list(chosen = if (has_choice) x[[if (is.null(x[["chosen"]])) "choice" else "chosen"]],
                  eigenvector = x$eigenvector, left_eigenvector = x[["left_eigenvector"]])
  table <- as.data.frame(lapply(Filter(length, columns), unname))
  if (!is.null(x[["labels"]]) && nrow(table) > 0) rownames(table) <- make.unique(x$labels)
  table
}

print.perron_result <- function(x, rows = 20, ...) {
  print_report(headlines(x), as.data.frame(x), rows)
  invisible(x)
}

summary_lines <- function(x, dimension) {
  work <- x$work
  c(headlines(x), dimension = dimension, methods = paste(work$methods, collapse = ", "),
    work = sprintf("%.0f products, %.0f scored rows, %.0f factorisations",
                   work$products, work$scored_rows, work$factorisations),
    seconds = sprintf("%.2g to read, %.2g to solve", x$seconds$read, x$seconds$solve))
}

summary.perron_result <- function(object, ...) {
  lines <- summary_lines(object, length(c(object[["choice"]], object[["coverage"]])))
  table <- as.data.frame(object)
  if (length(object$eigenvector) > 0) {
    table$share <- table$eigenvector / sum(table$eigenvector)
    table <- table[order(-table$eigenvector), , drop = FALSE]
  }
  structure(list(lines = lines, table = table), class = "summary.perron_result")
}

print.summary.perron_result <- function(x, rows = 20, ...) {
  print_report(x$lines, x$table, rows)
  invisible(x)
}
