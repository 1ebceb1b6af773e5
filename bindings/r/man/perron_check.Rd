\name{perron_check}
\alias{perron_check}
\alias{perron_certificate}
\alias{perron_read_certificate}
\alias{perron_write_certificate}
\alias{print.perron_certificate}
\alias{as.character.perron_certificate}
\alias{print.perron_verdict}
\title{Certify a Result, and Check the Certificate}
\description{
  \code{perron_certificate} makes the strongest certificate that is cheap. \code{perron_check} judges one against the
  input, in exact arithmetic and with no solver code. The program and the checker that is proved in Coq read the same
  certificates.
}
\usage{
perron_certificate(result, prove = NULL, threads = NULL)
perron_check(family = NULL, certificate, ..., degrees = NULL, matrix = NULL,
             births = NULL)
perron_read_certificate(path)
perron_write_certificate(certificate, path)
}
\arguments{
  \item{result}{a \code{\link{perron_result}}.}
  \item{prove}{try for nothing stronger than \code{"bounds"}, \code{"optimal-choice"} or \code{"exact-value"}. The
    default is that of the solver's call, or else the last.}
  \item{threads}{use at most so many.}
  \item{family}{the family or the matrix that was solved.}
  \item{certificate}{a certificate, its JSON, or its path.}
  \item{...}{the options with which the input was read, such as \code{columns} and \code{continuous}. A certificate
    states its own question; to insist on yours, give \code{problem}, \code{sense}, \code{target}, \code{norm} or
    \code{no_loops}. For \code{\link{perron_allocate}}, give \code{cost}, \code{efficacy}, \code{max_coverage},
    \code{reciprocal} and \code{r0} as they were, and to insist on it the \code{budget}.}
  \item{degrees}{in place of a family, those of \code{\link{perron_graph}}.}
  \item{matrix}{a matrix that must be exactly the chosen one, as \code{perron_matrix(result, exact = TRUE)} is.}
  \item{births}{those that were given to \code{\link{perron_analyze}}.}
  \item{path}{a file.}
}
\value{
  A certificate is a list with \code{proves}, \code{claim} and \code{json}. A verdict has \code{accepted}, and then either
  \code{reason}, or \code{proves}, \code{statement} and \code{claim}.
}
\examples{
family <- list(rbind(c(0, 1), c(1, 0)), rbind(c(1, 1), c(0, 1)))
certificate <- perron_certificate(perron_solve(family, "max"))
perron_check(family, certificate, sense = "max")
perron_check(family, certificate, sense = "min")
}
