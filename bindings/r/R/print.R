# A result for a person.

stop_causes <- c(
  "iteration-limit" = "the iteration limit was reached", "time-limit" = "the time limit was reached",
  cancelled = "the callback stopped it", precision = "precision ran out; try exact = TRUE or a larger tolerance"
)

result_title <- function(x) {
  if (x$status != "optimal") return("best so far")
  if (!is.null(x$question$norm)) return(paste0("distance (", x$question$norm, "-norm)"))
  if (attr(x, "run")$command == "eigen") return("spectral radius")
  if (x$question$sense == "max") "largest radius" else "smallest radius"
}

value_lines <- function(x) {
  run <- attr(x, "run")
  number <- function(value) sprintf("%.*g", run$digits, value)
  exact <- x[["exact"]]
  distance <- x[["distance"]]
  value <- if (is.null(exact)) number(c(distance, x$rho)[1]) else c(exact$fraction, exact$decimal)[1]
  c(structure(value, names = result_title(x)),
    bounds = if (is.null(exact$formula)) run$bounds,
    "root of" = if (is.null(exact$fraction)) exact$formula,
    "new radius" = if (!is.null(distance)) number(x$rho))
}

headlines <- function(x) {
  status <- paste0(x$status, " after ", x$iterations, " iteration", if (x$iterations != 1) "s")
  c(value_lines(x),
    status = paste(c(status, stop_causes[x[["reason"]]]), collapse = ": "),
    warning = if (x$sensitive) "the eigenvector is not confirmed, and rounding may have changed it; the bounds hold",
    structure(x$notes, names = rep("note", length(x$notes))))
}

print_report <- function(lines, table, rows) {
  cat(paste0(format(names(lines)), "  ", lines, "\n"), sep = "")
  if (ncol(table) == 0) return()
  cat("\n")
  print(utils::head(table, rows), digits = 6)
  if (nrow(table) > rows) cat("and", nrow(table) - rows, "more\n")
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

summary.perron_result <- function(object, ...) {
  work <- object$work
  lines <- c(headlines(object), dimension = length(object$choice), methods = paste(work$methods, collapse = ", "),
             work = sprintf("%.0f products, %.0f scored rows, %.0f factorisations",
                            work$products, work$scored_rows, work$factorisations),
             seconds = sprintf("%.2g to read, %.2g to solve", object$seconds$read, object$seconds$solve))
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
