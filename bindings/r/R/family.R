# A family is its source with a description, all plain R data, so it can be saved and sent to other processes.

new_family <- function(source, options = list()) {
  source$options <- source_keywords(source, options)
  structure(unless_failed(.Call(C_describe, source, source$options)), source = source, class = "perron_family")
}

file_bytes <- function(path) {
  if (!file.exists(path) || dir.exists(path) || file.access(path, 4) != 0) fail(path, ": cannot be read")
  connection <- file(path, "rb", raw = TRUE)
  on.exit(close(connection))
  readBin(connection, "raw", file.size(path))
}

perron_read <- function(path, ...) {
  paths <- file_name(path)
  new_family(list(kind = "files", names = paths, items = lapply(paths, file_bytes)), list(...))
}

perron_family <- function(x, ...) {
  source <- source_of(x)
  if (source$kind == "paths") perron_read(x, ...) else new_family(source, list(...))
}

perron_sets <- function(sets, continuous = NULL) new_family(sets_source(sets), list(continuous = continuous))

perron_generate <- function(kind, dimension, ...) {
  kind <- option_text("kind", kind)
  source <- list(kind = "random", items = keywords(list(kind = kind, dimension = dimension, ...)))
  if (identical(kind, "sparse-matrix")) source$form <- "sparse"
  family <- new_family(source)
  if (kind == "degrees") family$degrees else if (endsWith(kind, "matrix")) as.matrix(family) else family
}

family_or_degrees <- function(family, degrees) {
  if (is.null(family) == is.null(degrees)) fail("give either a family or degrees")
  if (is.null(degrees)) source_of(family) else degrees_source(degrees)
}

perron_export <- function(family = NULL, output, ..., degrees = NULL) {
  source <- family_or_degrees(family, degrees)
  warn_of(unless_failed(.Call(C_export_to, source, source_keywords(source, list(output = output, ...)))))
  invisible(output)
}

as.matrix.perron_family <- function(x, ...) {
  source <- attr(x, "source")
  raw <- unless_failed(.Call(C_stack, source, source$options))
  restored_matrix(raw, source$form, if (!is.null(x$labels)) rep(x$labels, pmax(x$set_sizes, 0, na.rm = TRUE)), x$labels)
}

print.perron_family <- function(x, ...) {
  convex <- sum(is.na(x$set_sizes))
  cat("A product family of dimension ", x$dimension, ": ", sum(x$set_sizes, na.rm = TRUE),
      if (x$columns) " columns" else " rows", if (convex > 0) paste0(" and ", convex, " convex sets"),
      if (isTRUE(x[["continuous"]])) ", in continuous time", "\n", sep = "")
  cat(sprintf("note: %s\n", x$notes), sep = "")
  invisible(x)
}
