\name{perron-package}
\alias{perron-package}
\alias{perron}
\docType{package}
\title{Smallest and Largest Spectral Radius over Product Families, with Proof}
\description{
  Row \eqn{i} of a non-negative matrix may be any member of its own set. \code{\link{perron_solve}} finds the smallest
  or largest spectral radius over all such matrices, with bounds that include rounding errors, and
  \code{\link{perron_check}} confirms the answer in exact arithmetic. \code{\link{perron_allocate}} shares one budget
  among the rows.
}
\section{Which way round a matrix is read}{
  A matrix is read as it is printed. The \emph{rows} are chosen, and \code{eigenvector} is the right one,
  \eqn{Av = \rho v}.

  In a projection matrix of ecology, \code{a[i, j]} leads from stage \code{j} to stage \code{i}, so the right eigenvector
  is the stable structure. Management acts on the source stage, which is a column, so give \code{columns = TRUE}. The
  result then also has \code{left_eigenvector}, the reproductive values.

  The stationary law of a Markov chain whose rows sum to 1 is the left eigenvector, and so is centrality by incoming edges.
  \code{\link{perron_analyze}} gives both eigenvectors and the stationary laws, with error bars.
}
\section{Numbers}{
  A double means the binary number that it holds, so \code{0.1} is not quite a tenth. Text, in a file or in a character
  matrix, means what is written: \code{"0.1"} or \code{"1/3"}. Indices start at 1, except in files and certificates.
}
\section{Errors}{
  Every error has the class \code{perron_error}. Bad input also has \code{perron_input_error}, valid input that a solver
  cannot take has \code{perron_unsupported}, and a failed write has \code{perron_output_error}. A run that meets a limit
  is a result, not an error.
}
\examples{
p <- rbind(c(0.9, 0.1), c(0.3, 0.7))
perron_analyze(p)$stationary[[1]]$value
}
