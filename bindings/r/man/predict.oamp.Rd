\name{predict.oamp}
\alias{predict.oamp}
\title{Score Rows Against a Fit}
\description{
Gives rows the fit's preprocessing, and scores them in its units. A row that was in the fit gets the score that it had
there.
}
\usage{
\method{predict}{oamp}(object, newdata, se.fit = FALSE, progress = interactive(), ...,
        covariates = NULL, type = c("scores", "distances", "labels"))
}
\arguments{
\item{object}{A result of \code{\link{oamp}}.}
\item{newdata}{A matrix, a data frame, a sparse \code{Matrix}, an object of Seurat or Bioconductor, the paths of files,
  or \code{\link{oamp_files}}.
  Columns are matched by name if both sides have names,
  and absent ones count as missing, with a warning. If it is left out, the fit's own scores are returned.}
\item{se.fit}{Whether to return the standard deviations too.}
\item{progress}{Whether progress is shown.}
\item{covariates}{Those of the new rows, as for \code{\link{oamp}}. If the fit was given names, they are looked up in
  \code{newdata}.}
\item{type}{What to find for the rows.}
\item{\dots}{Not used.}
}
\value{
A matrix of scores, or with \code{se.fit} a list of the matrices \code{fit} and \code{se.fit}.

Distances are a data frame like the fit's own. Labels are one of the likeliest \code{label} among those that the fit was
given, its \code{probability}, and whether the row is \code{unfamiliar}, which means like none of them.
}
\examples{
fit <- oamp(mtcars[1:28, ], rank. = 2, scale. = TRUE)
predict(fit, mtcars[29:32, ], se.fit = TRUE)
}
