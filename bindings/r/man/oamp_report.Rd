\name{oamp_report}
\alias{oamp_report}
\title{Save the Report of a Fit}
\description{
Writes a self-contained web page with the verdict on a fit, its spectrum, and its scores beside PCA's.
}
\usage{
oamp_report(fit, file = tempfile("report-", fileext = ".html"))
}
\arguments{
\item{fit}{A result of \code{\link{oamp}}.}
\item{file}{Where to write the page.}
}
\value{
The name of the file.
}
\examples{
fit <- oamp(mtcars, rank. = 2, scale. = TRUE, labels = "cyl")
page <- oamp_report(fit)
if (interactive()) browseURL(page)
}
