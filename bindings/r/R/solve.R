# The solving commands.

answer <- function(command, source, options) {
  callback <- options[["callback"]]
  if (!is.null(callback) && !is.function(callback)) fail("callback must be a function")
  options[["callback"]] <- NULL
  words <- source_keywords(source, options)
  stamps <- file_stamps(source, words)
  found <- unless_failed(.Call(C_answer, command, source, words, callback))
  warn_of(found$warnings)
  result <- found$fields
  if (command == "graph") result$labels <- source$labels
  for (name in c("choice", "chosen", "eigenvector", "left_eigenvector")) {
    if (length(result[[name]]) > 0) names(result[[name]]) <- result[["labels"]]
  }
  run <- c(found[c("pointer", "digits", "bounds")],
           list(command = command, source = source, words = words, stamps = stamps))
  result <- structure(result, run = run, class = "perron_result")
  if (command != "eigen" && length(result$choice) > 0) result$matrix <- perron_matrix(result)
  result
}

perron_solve <- function(family, sense, ...) answer("solve", source_of(family), list(sense = sense, ...))

perron_eigen <- function(x, ...) answer("eigen", source_of(x), list(...))

perron_graph <- function(degrees, sense, no_loops = FALSE, ...) {
  answer("graph", degrees_source(degrees), list(sense = sense, no_loops = no_loops, ...))
}

perron_stabilize <- function(x, target = NULL, norm = NULL, ...) {
  answer("stabilize", source_of(x), list(target = target, norm = norm, ...))
}

perron_destabilize <- function(x, target = NULL, norm = NULL, ...) {
  answer("destabilize", source_of(x), list(target = target, norm = norm, ...))
}

# The solver's own record of a result. One that was saved or sent has lost it, and is solved again.
solution <- function(result) {
  if (!inherits(result, "perron_result")) fail("a result of one of the solvers is needed")
  run <- attr(result, "run")
  if (.Call(C_is_alive, run$pointer)) return(run$pointer)
  if (any(result[["reason"]] %in% c("time-limit", "cancelled"))) {
    fail("a run that was cut short cannot be repeated, so ask for this before saving it", kind = "perron_unsupported")
  }
  if (!identical(file_stamps(run$source, run$words), run$stamps)) {
    fail("a file has changed since it was solved; solve it again")
  }
  words <- run$words[!names(run$words) %in% c("output", "output_format", "certificate", "report", "time_limit")]
  again <- unless_failed(.Call(C_answer, run$command, run$source, words, NULL))
  is_same <- function(name) identical(again$fields[[name]], unname(result[[name]]))
  if (!all(vapply(c("choice", "exact_coverage", "upper"), is_same, NA))) {
    fail("this processor or this version finds another answer; solve it again")
  }
  again$pointer
}

perron_matrix <- function(result, exact = FALSE) {
  raw <- unless_failed(.Call(C_found_matrix, solution(result), flag(exact, "exact")))
  restored_matrix(raw, if (exact) "dense" else attr(result, "run")$source$form, result[["labels"]])
}
