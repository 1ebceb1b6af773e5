\name{perron_result}
\alias{perron_result}
\alias{perron_matrix}
\alias{print.perron_result}
\alias{summary.perron_result}
\alias{print.summary.perron_result}
\alias{as.data.frame.perron_result}
\title{The Result of a Solver}
\description{
  A result is a list whose elements are named after the fields of the program's JSON. It keeps its input, so it can still
  be certified after \code{saveRDS} or in another process; it is then solved again. \code{summary} adds the work done, and
  sorts the rows by their share of the eigenvector.
}
\usage{
perron_matrix(result, exact = FALSE)
\method{print}{perron_result}(x, rows = 20, ...)
\method{summary}{perron_result}(object, ...)
\method{as.data.frame}{perron_result}(x, ...)
}
\arguments{
  \item{result, x, object}{a result.}
  \item{exact}{if \code{TRUE}, give a character matrix of the exact entries.}
  \item{rows}{how many rows to show.}
  \item{...}{not used.}
}
\value{
  \code{perron_matrix} gives the matrix found. A result has these elements, as they apply:
  \item{status, reason}{\code{"optimal"} if the bounds have met. Otherwise \code{"stopped"}, and why.}
  \item{rho, distance}{the spectral radius of the matrix found, and its distance from the input.}
  \item{continuous}{\code{TRUE} in continuous time, where \code{rho} is the leading eigenvalue.}
  \item{lower, upper}{they enclose the optimum, or the least distance, whatever the status.}
  \item{choice, chosen}{the index of each set's chosen row or matrix, \code{NA} for a set that is not finite; and its name.}
  \item{matrix}{the matrix found, sparse if the input is. \code{perron_eigen} leaves it out.}
  \item{eigenvector, left_eigenvector}{the selected right eigenvector, with the largest entry 1, and with
    \code{columns = TRUE} the left one.}
  \item{sensitive}{whether an eigenvector was checked and could not be confirmed.}
  \item{exact}{texts: \code{decimal}, \code{fraction}, \code{polynomial} with its constant first, \code{formula},
    \code{interval} and \code{eigenvector}.}
  \item{labels, notes, question}{the names of the indices; how the input was taken; what was asked.}
  \item{iterations, trace, work, seconds, proves}{what the run did.}
}
\examples{
result <- perron_solve(list(rbind(c(0, 1), c(1, 0)), rbind(c(1, 1), c(0, 1))), "max")
c(result$lower, result$upper)
result$matrix
summary(result)
}
