# Certificates, the checker, and the comparison with the exact solver.

new_certificate <- function(fields) structure(unless_failed(fields), class = "perron_certificate")

perron_certificate <- function(result, prove = NULL, threads = NULL) {
  new_certificate(.Call(C_certify, solution(result), keywords(list(prove = prove, threads = threads))))
}

perron_read_certificate <- function(path) new_certificate(.Call(C_read_certificate, file_name(path), TRUE))

certificate_of <- function(x) {
  if (inherits(x, "perron_certificate")) x <- x$json
  if (!is.character(x) || length(x) != 1 || is.na(x)) fail("a certificate is needed, or its JSON or its path")
  if (grepl("^\\s*[{]", x)) new_certificate(.Call(C_read_certificate, x, FALSE)) else perron_read_certificate(x)
}

perron_write_certificate <- function(certificate, path) {
  unless_failed(.Call(C_write_certificate, certificate_of(certificate)$json, file_name(path)))
  invisible(path)
}

as.character.perron_certificate <- function(x, ...) x$json

print.perron_certificate <- function(x, ...) {
  cat("A certificate that claims ", x$proves, "\n", sep = "")
  invisible(x)
}

perron_check <- function(family = NULL, certificate, ..., degrees = NULL, matrix = NULL, births = NULL) {
  source <- with_births(family_or_degrees(family, degrees), births)
  certificate <- certificate_of(certificate)
  verdict <- unless_failed(.Call(C_judge, source, certificate$json, source_keywords(source, list(...)),
                                 if (!is.null(matrix)) source_of(matrix)))
  if (verdict$accepted) verdict$claim <- utils::modifyList(verdict$claim, certificate$claim)
  structure(verdict, class = "perron_verdict")
}

print.perron_verdict <- function(x, ...) {
  writeLines(if (x$accepted) c(paste("accepted:", x$proves), x$statement) else paste("rejected:", x$reason))
  invisible(x)
}

one_number <- function(value, name) {
  if (!is.null(value) && (!is.numeric(value) || length(value) != 1)) fail(name, " must be one number")
  value
}

perron_compare <- function(family, sense, rho = NULL, lower = NULL, upper = NULL, choice = NULL, optimal = TRUE,
                           tolerance = 1e-10, ...) {
  if (length(c(rho, lower, upper, choice)) == 0) fail("there is nothing to compare: give rho, bounds or a choice")
  rows <- suppressWarnings(as.integer(choice))
  if (!isTRUE(all((rows == choice) | is.na(choice)))) fail("choice must hold the index of a row for each set")
  claim <- list(option_text("sense", sense), as.double(flag(optimal, "optimal")),
                one_number(c(tolerance, numeric()), "tolerance"), one_number(rho, "rho"), one_number(lower, "lower"),
                one_number(upper, "upper"), pmax(rows - 1L, -1L, na.rm = TRUE))
  source <- source_of(family)
  found <- unless_failed(.Call(C_compare_claim, source, source_keywords(source, list(...)), claim))
  structure(list(agrees = length(found$kind) == 0, differences = as.data.frame(found[c("kind", "message")]),
                 optimum = found$optimum, optimal_choice = found$optimal_choice), class = "perron_comparison")
}

print.perron_comparison <- function(x, ...) {
  writeLines(if (x$agrees) "agrees" else x$differences$message)
  invisible(x)
}
