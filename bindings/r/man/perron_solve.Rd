\name{perron_solve}
\alias{perron_solve}
\alias{perron_eigen}
\alias{perron_graph}
\title{Optimise or Compute a Spectral Radius}
\description{
  \code{perron_solve} finds the smallest or largest spectral radius over a product family. \code{perron_eigen} gives the
  radius and the selected right eigenvector of one matrix. \code{perron_graph} finds the extremal digraph with given
  out-degrees. See \link{perron-package} for which way round a matrix is read.
}
\usage{
perron_solve(family, sense, ...)
perron_eigen(x, ...)
perron_graph(degrees, sense, no_loops = FALSE, ...)
}
\arguments{
  \item{family}{a list of square matrices, an array whose matrices are \code{family[, , k]}, the paths of files, or a
    \code{\link{perron_family}}. Row \eqn{i} may come from any of the matrices.}
  \item{x}{a square non-negative matrix: a base one, one of the package \pkg{Matrix}, a data frame of numbers, or a path.
    Rows and columns are matched by their names.}
  \item{sense}{\code{"max"} or \code{"min"}.}
  \item{degrees}{the number of ones in each row.}
  \item{no_loops}{whether the diagonal must be zero.}
  \item{...}{the options below, and those of \code{\link{perron_read}}.}
}
\section{Options}{
  \describe{
    \item{\code{columns}}{if \code{TRUE}, the columns are chosen independently, not the rows.}
    \item{\code{continuous}}{if \code{TRUE}, the diagonal may be negative, and the leading eigenvalue, the largest real
      part, takes the place of the radius. It is not for \code{perron_graph}.}
    \item{\code{exact}}{if \code{TRUE}, use exact arithmetic. It is for small problems.}
    \item{\code{tolerance}}{the bounds have met when \code{upper - lower <= tolerance * upper}. The default is 1e-10.}
    \item{\code{accuracy}}{\code{"entries"}, the default, gives each entry of the eigenvector to its own digits, and
      \code{"norm"} only beside the largest.}
    \item{\code{method}, \code{start}}{\code{"greedy"} (default), \code{"simplex"} or \code{"simplex-pivot"};
      \code{"auto"} (default) or \code{"first"}.}
    \item{\code{max_iterations}, \code{time_limit}, \code{threads}}{limits. A run that meets one is \code{"stopped"}, and
      its bounds still hold. An interrupt ends the call as it ends any other.}
    \item{\code{trace}}{if \code{TRUE}, keep every iteration.}
    \item{\code{callback}}{a function that gets a list for each iteration. Returning \code{FALSE} stops the run.}
    \item{\code{output}, \code{output_format}, \code{certificate}, \code{prove}}{write the matrix found, and a
      certificate, to those files.}
    \item{\code{report}}{write the answer in pictures, as one HTML page, to that file.}
  }
}
\value{A \code{\link{perron_result}}.}
\examples{
stages <- list(c("young", "adult"), c("young", "adult"))
grazed <- matrix(c(0.2, 0.5, 1.1, 0.6), 2, dimnames = stages)
mown <- matrix(c(0.4, 0.2, 1.6, 0.7), 2, dimnames = stages)
perron_eigen(grazed)
perron_solve(list(grazed = grazed, mown = mown), "max", columns = TRUE)
perron_graph(c(2, 1, 1), "max", exact = TRUE)$exact$formula
}
