\name{oamp_files}
\alias{oamp_files}
\title{A Matrix That Stays in Its Files}
\description{
Stands in for the matrix in \code{\link{oamp}} and \code{\link[=predict.oamp]{predict}}, so that R never holds it.
}
\usage{
oamp_files(paths, keep = NULL, remove = NULL, extract = NULL, exclude = NULL,
           options = character())
}
\arguments{
\item{paths}{Files in any format that the program reads, folders of them, or PLINK prefixes. Genotypes are joined by
  variants, and all else by rows.}
\item{keep, remove}{The only rows to use, and rows to leave out: a file with one on each line, a vector of names, or a
  data frame of FID and IID. One string is a file, unless it is wrapped in \code{I()}.}
\item{extract, exclude}{The same for the columns.}
\item{options}{More flags for reading, such as \code{c("--chromosomes", "1-22")}.}
}
\details{
With files, \code{labels}, \code{covariates}, \code{protect} and \code{row_weights} are each a file, the name of a column
of the input, a data frame with the rows' names, or a named vector. Genotypes usually want \code{scale. = TRUE}.
}
\value{
An object of class \code{oamp_files}. Nothing is read until it is used.
}
\examples{
parts <- c(tempfile(fileext = ".csv"), tempfile(fileext = ".csv"))
write.csv(USArrests[1:25, ], parts[1])
write.csv(USArrests[26:50, ], parts[2])
oamp(oamp_files(parts, remove = c("Alaska", "Hawaii")), rank. = 1, scale. = TRUE)
}
