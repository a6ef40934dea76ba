\name{oamp}
\alias{oamp}
\alias{print.oamp}
\alias{summary.oamp}
\alias{biplot.oamp}
\title{Principal Components with Less Noise}
\description{
Estimates principal components, using the shape of the signal and the spectrum of the noise, both learned from the
matrix. Where they do not help, it gives PCA's. The result works where one from \code{\link[stats]{prcomp}} does.
}
\usage{
oamp(x, rank. = NULL, center = TRUE, scale. = FALSE,
     normalize = c("none", "log-counts"), keep_outliers = FALSE,
     labels = NULL, seed = 0, threads = NULL, progress = interactive(),
     options = character())
}
\arguments{
\item{x}{A matrix, a data frame or a sparse \code{Matrix}, with samples as rows and \code{NA} for a missing cell.
  Columns that are not numbers are set aside, with a warning.}
\item{rank.}{The number of components. \code{NULL} keeps as many as stand out from the noise, which may be none.}
\item{center, scale.}{Whether each column is centred, and scaled to unit variance. A sparse matrix stays sparse.}
\item{normalize}{\code{"log-counts"} first takes log(1 + count), with each row scaled to the median total.}
\item{keep_outliers}{Whether gross cells, rows and columns are fitted as they stand, as PCA would. Otherwise they are
  kept from bending the components, and a warning names them.}
\item{labels}{A group for each row, or the name of a column of the data frame. It only colours the report.}
\item{seed}{The seed of the program's randomness. R's own is neither used nor changed.}
\item{threads}{The number of threads. \code{NULL} gives one for each processor.}
\item{progress}{Whether progress is shown.}
\item{options}{More of the model's flags for \command{oamp denoise}, such as \code{c("--u-prior", "rademacher")}.}
}
\details{
The work is done by the \command{oamp} program, which is found through the environment variable \env{OAMP}, or else on
the path. Its refusals and failures become errors of class \code{oamp_error}, and its warnings have the class
\code{oamp_warning}.
}
\value{
A list of class \code{c("oamp", "prcomp")}, with methods for \code{print}, \code{summary},
\code{\link[=predict.oamp]{predict}}, \code{biplot} and \code{screeplot}.
\item{x, rotation, center, scale}{As for \code{prcomp}. The scores are denoised, so they differ from the product of
  the data and \code{rotation}.}
\item{sdev}{The standard deviation of each component's signal. PCA's is a little larger, since it counts the noise
  along the component.}
\item{total_variance}{That of the whole centred and scaled matrix.}
\item{x_sd}{The standard deviations of the scores.}
\item{accuracy, pca_accuracy}{The estimated squared cosine of the scores with the true signal, and that of plain PCA's.}
\item{warnings}{What to know before trusting the fit.}
\item{summary}{The program's \file{summary.json}.}
\item{kept}{What \code{predict} and \code{\link{oamp_report}} need. It survives \code{saveRDS}.}
}
\references{
Haohua Chen, Songbin Liu and Junjie Ma. Orthogonal Approximate Message Passing with Optimal Spectral Initializations
for Rectangular Spiked Matrix Models.
}
\examples{
fit <- oamp(mtcars, rank. = 2, scale. = TRUE)
summary(fit)
biplot(fit)
screeplot(fit)
}
