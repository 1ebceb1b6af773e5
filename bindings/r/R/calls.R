# Options on their way to the compiled code, and failures on their way back.

fail <- function(..., kind = "perron_input_error") {
  stop(errorCondition(paste0(...), class = unique(c(kind, "perron_error"))))
}

unless_failed <- function(value) {
  if (is.list(value) && !is.null(value[["failure"]])) fail(value$message, kind = value$failure)
  value
}

# Evaluates `code`, and puts `place` before the message if its input is refused.
within_place <- function(place, code) {
  if (!nzchar(place)) return(code)
  tryCatch(code, perron_input_error = function(error) fail(place, ": ", conditionMessage(error)))
}

warn_of <- function(warnings) {
  for (text in warnings) warning(text, call. = FALSE)
}

flag <- function(value, name) {
  if (!isTRUE(value) && !isFALSE(value)) fail(name, " must be TRUE or FALSE")
  value
}

file_name <- function(path, what = "the path") {
  if (!is.character(path) || length(path) == 0 || anyNA(path)) fail(what, " must be the name of a file")
  enc2native(path.expand(path))
}

filter_texts <- function(where) {
  enc2utf8(if (is.null(names(where))) as.character(where) else paste0(names(where), "=", where))
}

# Each is the very double that was given, all of whose digits are needed.
exact_options <- c("target", "radius", "budget", "r0")

option_text <- function(name, value) {
  if (!is.atomic(value) || anyNA(value) || !length(value) %in% c(1, 1 + (name == "density"))) {
    fail(name, " must be one value, and not NA")
  }
  if (name %in% c("output", "certificate", "report")) return(file_name(value, name))
  if (is.logical(value)) return(tolower(value))
  if (!is.numeric(value)) return(enc2utf8(as.character(value)))
  paste(tolower(sprintf(if (name %in% exact_options) "%.800g" else "%.17g", value)), collapse = ",")
}

option_words <- function(name, value) {
  if (name %in% group_options) return(group_words(name, value))
  texts <- if (name == "where") filter_texts(value) else option_text(name, value)
  structure(texts, names = rep(name, length(texts)))
}

keywords <- function(options) {
  if (length(options) > 0 && (is.null(names(options)) || !all(nzchar(names(options))))) {
    fail("every option must have a name")
  }
  words <- character()
  for (at in seq_along(options)) {
    name <- names(options)[at]
    value <- options[[at]]
    if (is.null(value) || (name %in% c("time_limit", "max_iterations") && identical(value, Inf))) next
    words <- c(words, option_words(name, value))
  }
  words
}
