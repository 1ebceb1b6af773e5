\name{perron_analyze}
\alias{perron_analyze}
\alias{print.perron_analysis}
\alias{summary.perron_analysis}
\alias{print.summary.perron_analysis}
\alias{as.data.frame.perron_analysis}
\alias{print.perron_entries}
\alias{as.matrix.perron_entries}
\alias{as.data.frame.perron_entries}
\title{Both Perron Vectors, Elasticities and R0, with Error Bars}
\description{
  For one matrix, this gives the stable structure, the reproductive values, the sensitivities and the elasticities, and
  for a Markov chain its stationary laws. Every number is enclosed, and printing shows only digits that are sure.
}
\usage{
perron_analyze(x, births = NULL, ...)
\method{as.matrix}{perron_entries}(x, ...)
}
\arguments{
  \item{x}{a matrix, as for \code{\link{perron_eigen}}. For \code{as.matrix}, the \code{sensitivity} or the
    \code{elasticity} of an analysis.}
  \item{births}{a non-negative matrix. \code{x} then holds the other transitions, and the analysis is that of their sum.}
  \item{...}{the options of \code{\link{perron_solve}}, such as \code{continuous} and \code{report}.}
}
\value{
  A \code{\link{perron_result}} that has these elements in place of the choice, the eigenvectors and the matrix. In each,
  \code{lower} and \code{upper} enclose the numbers, and \code{value} estimates them. The status is \code{"optimal"} only
  if every enclosure is within 1e-6, relatively.
  \item{structure}{\code{irreducible}; \code{classes}, their number; the \code{period} of the dominant class; and
    \code{simple}, whether the radius is a simple root, or \code{NA} if that could not be decided.}
  \item{right, left}{the Perron vectors. Each sums to 1.}
  \item{sensitivity, elasticity}{if the radius is simple, a \code{row}, a \code{column} and an enclosure for each entry that
    is not zero. \code{as.matrix} puts the values in a matrix, which is sparse if the input is, and has 0 where the input
    has 0. \code{as.data.frame} lists them.}
  \item{stationary}{for a stochastic matrix or a generator, a list with a law for each closed class. Its \code{states}
    are their indices.}
  \item{r0, generation_time}{with \code{births}. Each also says whether it is \code{infinite}.}
}
\examples{
stages <- list(c("young", "adult"), c("young", "adult"))
survival <- matrix(c(0, 0.5, 0, 0.5), 2, dimnames = stages)
births <- matrix(c(0, 0, 3, 0), 2, dimnames = stages)
result <- perron_analyze(survival, births = births)
result
as.matrix(result$elasticity)
perron_analyze(rbind(c(-1, 1), c(3, -3)), continuous = TRUE)$stationary[[1]]$value
}
