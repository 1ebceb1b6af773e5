\name{perron_family}
\alias{perron_family}
\alias{perron_read}
\alias{perron_generate}
\alias{perron_export}
\alias{print.perron_family}
\alias{as.matrix.perron_family}
\title{Make, Read or Write a Product Family}
\description{
  \code{perron_read} reads a matrix, a stack, a long table, an edge list or a family file, or several square matrices, in
  any format that the program reads. The family keeps the files' contents. \code{perron_generate} draws one of the paper's
  random inputs, and \code{perron_export} writes a family.
}
\usage{
perron_family(x, ...)
perron_read(path, ...)
perron_generate(kind, dimension, ...)
perron_export(family = NULL, output, ..., degrees = NULL)
\method{as.matrix}{perron_family}(x, ...)
}
\arguments{
  \item{x, family}{anything that \code{\link{perron_solve}} takes.}
  \item{path}{one or more files.}
  \item{kind}{\code{"positive"}, \code{"sparse"}, \code{"thin"}, \code{"polytope"}, \code{"degrees"},
    \code{"positive-matrix"} or \code{"sparse-matrix"}.}
  \item{dimension}{the number of sets.}
  \item{output}{a file, whose extension picks the format. JSON and CSV state every number exactly.}
  \item{degrees}{in place of a family, the degrees whose boxes are to be written.}
  \item{...}{the options below.}
}
\section{Options}{
  They are the program's, with \code{_} for \code{-}.
  \describe{
    \item{for matrices and files}{\code{columns}; \code{set_size}, for a stack whose sets have that many rows;
      \code{matrices}, for a stack of that many whole matrices; \code{ignore_labels}; \code{empty_as_zero}; and
      \code{continuous}, which allows a negative diagonal, and then holds for every call on the family. Matrices may also
      have one without it, if each call then has that option.}
    \item{for files}{\code{format}, \code{encoding}, \code{delimiter}, \code{decimal}, \code{skip}, \code{header},
      \code{labels}, \code{sheet}, \code{variable}. An error names the one that is needed.}
    \item{for long tables and edge lists}{\code{from}, \code{to}, \code{value}, \code{unweighted}, \code{by},
      \code{directed}, \code{repeats}, and \code{where}, as in \code{where = c(site = "north")}.}
    \item{for \code{perron_generate}}{\code{seed}, \code{set_size}, \code{density}, \code{entries}, \code{min_degree},
      \code{max_degree}.}
    \item{for \code{perron_export}}{\code{output_format}; \code{radius} and \code{norm}, for the matrices near one;
      \code{no_loops}.}
  }
}
\value{
  A family is a list with \code{dimension}, \code{set_sizes}, \code{columns}, \code{continuous}, \code{labels} and
  \code{notes}. \code{as.matrix} gives the rows of its finite sets, one set after another. \code{perron_generate} gives a matrix or
  degrees for those kinds.
}
\seealso{\code{\link{perron_sets}}}
\examples{
family <- perron_generate("positive", 4, set_size = 3, seed = 1)
file <- tempfile(fileext = ".json")
perron_export(family, file)
perron_solve(perron_read(file), "min")$rho
perron_family(rbind(c(0, 1), c(1, 1), c(1, 0), c(0, 1)), set_size = 2)
}
