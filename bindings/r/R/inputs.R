# R's matrices, to the lists that src/inputs.cpp reads, and back.

# Where the input does not suggest a form, a matrix comes back dense up to this many entries.
most_dense_entries <- 2000^2

is_real <- function(x) (is.numeric(x) || is.logical(x)) && !inherits(x, "integer64")

# Doubles, or the texts of exact values.
numbers <- function(x) {
  if (is.character(x)) return(x)
  if (!is_real(x)) {
    fail("the entries must be real numbers, or their texts, not of the class ", class(x[0])[1])
  }
  if (is.double(x)) x else as.double(x)
}

is_sparse <- function(x) isS4(x) && methods::is(x, "sparseMatrix")

is_matrix <- function(x) is.matrix(x) || is.data.frame(x) || (isS4(x) && methods::is(x, "Matrix"))

# A base matrix or a dgCMatrix.
plain_matrix <- function(x) {
  if (!is_matrix(x)) fail("a matrix is needed, not an object of the class ", class(x)[1])
  if (is_sparse(x)) return(methods::as(methods::as(methods::as(x, "CsparseMatrix"), "generalMatrix"), "dMatrix"))
  if (is.data.frame(x)) {
    is_number <- vapply(x, is_real, NA)
    if (!all(is_number)) {
      fail("the column '", names(x)[!is_number][1], "' has no numbers; if it has labels, make them the row names")
    }
  }
  if (is.matrix(x) && !inherits(x, "ftable")) x else as.matrix(x)
}

raw_matrix <- function(x) {
  if (is_sparse(x)) list(dim = x@Dim, x = x@x, p = x@p, i = x@i) else list(dim = dim(x), x = numbers(x))
}

label_texts <- function(labels) if (!is.null(labels)) enc2utf8(as.character(labels))

raw_table <- function(x, name) {
  if (is.character(x) && length(x) == 1 && !is.matrix(x)) return(list(name = enc2utf8(name), path = file_name(x)))
  within_place(name, {
    x <- plain_matrix(x)
    list(name = enc2utf8(name), matrix = raw_matrix(x), rows = label_texts(rownames(x)),
         columns = label_texts(colnames(x)))
  })
}

# The matrices x[, , k] of an array.
layers <- function(x) {
  each <- lapply(seq_len(dim(x)[3]), function(k) array(x[, , k], dim(x)[1:2], dimnames(x)[1:2]))
  structure(each, names = dimnames(x)[[3]])
}

tables_source <- function(matrices, names) {
  form <- if (any(vapply(matrices, is_sparse, NA))) "sparse" else "dense"
  list(kind = "tables", items = unname(Map(raw_table, matrices, names)), form = form)
}

list_source <- function(x) {
  if (!is.list(x) || is.object(x)) {
    fail("a matrix, a list of them, an array with three axes, a family or a path is needed, ",
         "not an object of the class ", class(x)[1])
  }
  if (any(vapply(x, inherits, NA, "perron_set"))) return(sets_source(x))
  given <- if (is.null(names(x))) character(length(x)) else names(x)
  tables_source(x, ifelse(nzchar(given), given, paste("matrix", seq_along(x))))
}

# What the compiled code takes. A family's own options for reading are in `options`.
source_of <- function(x) {
  if (inherits(x, "perron_family")) return(attr(x, "source"))
  if (is_matrix(x)) return(tables_source(list(x), ""))
  if (length(dim(x)) == 3) return(list_source(layers(x)))
  if (!is.character(x)) return(list_source(x))
  if (is.null(names(x))) list(kind = "paths", items = file_name(x)) else list_source(as.list(x))
}

degrees_source <- function(degrees) {
  if (!is.numeric(degrees) || is.matrix(degrees) ||
        !isTRUE(all(degrees >= 0 & degrees == round(degrees) & degrees < 2^31))) {
    fail("the degrees must be a vector of whole numbers from 0 up")
  }
  list(kind = "degrees", items = as.integer(degrees), labels = names(degrees))
}

# The size and the time of each file that a call would read again.
file_stamps <- function(source, words = character()) {
  paths <- switch(source$kind, paths = source$items, tables = unlist(lapply(source$items, `[[`, "path")))
  paths <- c(paths, unname(words[names(words) %in% group_options]))
  c(if (length(paths) > 0) c(file.size(paths), as.double(file.mtime(paths))),
    if (!is.null(source[["births"]])) file_stamps(source$births))
}

source_keywords <- function(source, options) c(source$options, keywords(options))

# `raw` is stored by rows, and repeats no column in a row.
restored_matrix <- function(raw, form, rows, columns = rows) {
  names <- if (!is.null(columns)) list(rows, columns)
  size <- raw$dim
  if (is.null(raw$p)) return(matrix(raw$x, size[1], size[2], byrow = TRUE, dimnames = names))
  row <- rep(seq_len(size[1]), diff(raw$p))
  if (identical(form, "sparse") || (is.null(form) && prod(size) > most_dense_entries)) {
    return(Matrix::sparseMatrix(row, raw$j, x = raw$x, dims = size, dimnames = names))
  }
  dense <- matrix(if (is.character(raw$x)) "0" else 0, size[1], size[2], dimnames = names)
  dense[cbind(row, raw$j)] <- raw$x
  dense
}
