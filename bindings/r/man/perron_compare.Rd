\name{perron_compare}
\alias{perron_compare}
\alias{print.perron_comparison}
\title{Hold Another Solver against the Exact One}
\description{Solves a small family exactly, and judges what another solver says of it. Only what is given is judged.}
\usage{
perron_compare(family, sense, rho = NULL, lower = NULL, upper = NULL, choice = NULL,
               optimal = TRUE, tolerance = 1e-10, ...)
}
\arguments{
  \item{family, sense}{as for \code{\link{perron_solve}}.}
  \item{rho}{the radius of the matrix found.}
  \item{lower, upper}{bounds on the optimum. They are judged exactly.}
  \item{choice}{the chosen row of each set, from 1.}
  \item{optimal}{whether the solver says that it reached the optimum.}
  \item{tolerance}{relative. It applies to \code{rho}, to \code{choice} and to the width of the bounds.}
  \item{...}{the options of \code{\link{perron_read}}.}
}
\value{
  A list with \code{agrees}, a data frame of \code{differences}, the \code{optimum} to 40 digits, and an
  \code{optimal_choice}.
}
\examples{
family <- list(rbind(c(0, 1), c(1, 0)), rbind(c(1, 1), c(0, 1)))
perron_compare(family, "max", rho = 1, choice = c(1, 1))
}
