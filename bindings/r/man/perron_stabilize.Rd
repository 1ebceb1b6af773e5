\name{perron_stabilize}
\alias{perron_stabilize}
\alias{perron_destabilize}
\title{The Closest Stable or Unstable Matrix}
\description{
  These find the closest non-negative matrix whose spectral radius is at most, or at least, a target. The bounds and the
  tolerance are about the distance. The matrix found is rounded so that it meets the target exactly.
}
\usage{
perron_stabilize(x, target = NULL, norm = NULL, ...)
perron_destabilize(x, target = NULL, norm = NULL, ...)
}
\arguments{
  \item{x}{a matrix, as for \code{\link{perron_eigen}}.}
  \item{target}{a number, or its text for an exact decimal or fraction. The default is 1. With
    \code{continuous = TRUE} it bounds the leading eigenvalue, may be negative, and is 0 by default.}
  \item{norm}{\code{"inf"} measures the change by its largest row sum, and \code{1} by its largest column sum. The default
    is \code{"inf"}, or \code{1} with \code{columns = TRUE}.}
  \item{...}{the options of \code{\link{perron_solve}}.}
}
\value{A \code{\link{perron_result}} with a \code{distance}.}
\examples{
contacts <- rbind(c(1.2, 0.4), c(0.3, 0.9))
result <- perron_stabilize(contacts, target = "0.9")
result$distance
result$matrix
}
