\name{perron_allocate}
\alias{perron_allocate}
\alias{print.perron_allocation}
\alias{as.data.frame.perron_allocation}
\title{Share One Budget among the Groups of a Matrix}
\description{
  Covering the share \eqn{x} of a group multiplies its row by \code{1 - efficacy * x}, and costs \code{cost * x}. This
  finds the least spectral radius within a budget, or the least cost of a target, with bounds on the global optimum.
}
\usage{
perron_allocate(x, cost, budget = NULL, target = NULL, efficacy = NULL,
                max_coverage = NULL, reciprocal = FALSE, r0 = NULL,
                frontier = NULL, ...)
}
\arguments{
  \item{x}{a non-negative matrix, as for \code{\link{perron_eigen}}.}
  \item{cost, efficacy, max_coverage}{one number for all groups, a vector, or the path of a file. Names are matched to the
    matrix's. Texts such as \code{"0.9"} are exact. The last two lie from 0 to 1, and are 1 by default.}
  \item{budget, target}{give one: the most that the coverage may cost, or the largest radius that it may leave.}
  \item{reciprocal}{first make a contact matrix reciprocal, with the costs as populations.}
  \item{r0}{then scale the matrix to this radius.}
  \item{frontier}{also find the least radius at so many budgets, from nothing to everything.}
  \item{...}{the options of \code{\link{perron_solve}}, without \code{exact}, \code{continuous}, \code{method},
    \code{start} and \code{accuracy}. The default \code{tolerance} is 1e-6, and an iteration is a box of the search.}
}
\value{
  A \code{\link{perron_result}} that has these elements in place of the choice and the eigenvectors. Its \code{matrix} is
  the covered one. \code{lower} and \code{upper} enclose the least radius, or for a target the least cost. If no coverage
  reaches the target, the \code{reason} is \code{"out-of-reach"}, and they enclose the least radius possible.
  \item{coverage}{the share of each group. Each is rounded down for a budget and up for a target, so that these very
    doubles keep to it.}
  \item{exact_coverage}{the shares that the certificate has, as texts.}
  \item{cost, group_cost}{that of the coverage, and of each group's share.}
  \item{uncovered_rho}{the radius with no coverage.}
  \item{equal_coverage}{\code{share}, \code{cost} and \code{rho} when all groups get one share.}
  \item{frontier}{a data frame with \code{budget}, \code{status}, \code{reason}, \code{rho}, \code{lower} and
    \code{upper}, and the matrices \code{coverage} and \code{exact_coverage}.}
}
\examples{
groups <- c("young", "old")
contacts <- matrix(c(4, 0, 0, 2), 2, dimnames = list(groups, groups))
people <- c(old = 100, young = 100)
result <- perron_allocate(contacts, cost = people, budget = 125)
result
perron_check(contacts, perron_certificate(result), cost = people, budget = 125)$accepted
}
