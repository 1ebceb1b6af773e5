\name{perron_sets}
\alias{perron_sets}
\alias{perron_box}
\alias{perron_polytope}
\alias{perron_l1_ball}
\alias{perron_ellipsoid}
\alias{perron_custom_set}
\title{A Family from Sets of Any Kind}
\description{
  Each row has its own set, which in discrete time lies within \eqn{x \ge 0}. A vector is one number for each column, one number for
  all, or a \code{sparseVector}. Whatever has names is put in the order of the sets' names.
}
\usage{
perron_sets(sets, continuous = NULL)
perron_box(lower = 0, upper, min_sum = NULL, max_sum = NULL)
perron_polytope(a, b, lower = 0, upper = NULL)
perron_l1_ball(center, radius)
perron_ellipsoid(center, radii)
perron_custom_set(best_row)
}
\arguments{
  \item{sets}{a list with one set for each row. A matrix is the finite set of its rows, and a vector is one row.}
  \item{continuous}{if \code{TRUE}, every call on the family is for continuous time. There, set \eqn{i} may be negative in
    column \eqn{i}.}
  \item{lower, upper}{vectors that bound the entries.}
  \item{min_sum, max_sum}{bounds on their sum.}
  \item{a, b}{the constraints \code{a \%*\% x <= b}, of any sign. The set must be bounded.}
  \item{center, radius}{the rows with \code{sum(abs(x - center)) <= radius}.}
  \item{radii}{the rows with \code{sum(((x - center) / radii)^2) <= 1}. A zero radius fixes that entry.}
  \item{best_row}{a function of a non-negative vector and \code{"max"} or \code{"min"}, which returns the member whose
    product with it is the best. The bounds assume that it does, and there is no certificate.}
}
\value{\code{perron_sets} gives a \code{\link{perron_family}}, and the others give a set for it.}
\examples{
family <- perron_sets(list(rbind(c(0, 2), c(1, 0.5)), perron_box(upper = 1, max_sum = 1.5)))
perron_solve(family, "max")$matrix

one_entry <- perron_custom_set(function(vector, sense) {
  3 * (seq_along(vector) == if (sense == "max") which.max(vector) else which.min(vector))
})
perron_solve(perron_sets(list(one_entry, c(4, 1))), "max")$rho
}
