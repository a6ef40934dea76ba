\name{oamp}
\alias{oamp}
\alias{oamp.default}
\alias{oamp.formula}
\alias{print.oamp}
\alias{summary.oamp}
\alias{biplot.oamp}
\title{Principal Components with Less Noise}
\description{
Estimates principal components, using the shape of the signal and the spectrum of the noise, both learned from the
matrix. Where they do not help, it gives PCA's. The result works where one from \code{\link[stats]{prcomp}} does.
}
\usage{
oamp(x, ...)

\method{oamp}{default}(x, rank. = NULL, center = TRUE, scale. = FALSE,
     normalize = c("none", "log-counts", "log"), keep_outliers = FALSE,
     labels = NULL, seed = 0, threads = NULL, progress = interactive(),
     options = character(), retx = TRUE, tol = NULL, ...,
     covariates = NULL, gaps = NULL, weights = NULL, neighbouring_rows = NULL,
     neighbouring_columns = NULL, relatives = NULL, regions = NULL, steps = NULL,
     scores = NULL, protect = NULL, row_weights = NULL, rotate = NULL,
     distances = FALSE, test_columns = FALSE, corrected = FALSE)

\method{oamp}{formula}(formula, data = NULL, subset, na.action = stats::na.pass, ...,
     labels = NULL, covariates = NULL, protect = NULL, row_weights = NULL)
}
\arguments{
\item{x}{A matrix, a data frame or a sparse \code{Matrix}, with samples as rows and \code{NA} for a missing cell.
  An ordered factor counts as the ranks of its levels. Other columns that are not numbers are set aside, with a
  warning. See \code{\link{oamp.Seurat}} for the objects of Seurat and Bioconductor. It may also be the paths of
  files, or \code{\link{oamp_files}}.}
\item{formula, data, subset, na.action}{As for \code{prcomp}, but rows with gaps are kept by default.}
\item{rank.}{The number of components. \code{NULL} keeps as many as stand out from the noise, which may be none.
  A number past the shorter side counts as that side.}
\item{center, scale.}{Whether each column is centred, and scaled to unit variance. A sparse matrix stays sparse.}
\item{normalize}{\code{"log-counts"} first takes log(1 + count), with each row scaled to the median total.
  \code{"log"} takes the logarithm of positive amounts.}
\item{keep_outliers}{Whether gross cells, rows and columns are fitted as they stand, as PCA would. Otherwise they are
  kept from bending the components, and a warning names them.}
\item{labels}{A group for each row, a data frame of several kinds, or the names of columns of the data frame. They colour
  the report, and \code{predict} can assign the first kind to new rows.}
\item{seed}{The seed of the program's randomness. R's own is neither used nor changed.}
\item{threads}{The number of threads. \code{NULL} gives one for each processor.}
\item{progress}{Whether progress is shown.}
\item{options}{More of the model's flags for \command{oamp denoise}, such as \code{c("--u-prior", "rademacher")}.}
\item{retx}{Whether the fit holds \code{x} and \code{x_sd}.}
\item{tol}{Of the components that \code{rank.} gives, only as many are kept as have a standard deviation above
  \code{tol} times the first's.}
\item{covariates}{Numbers or categories whose effects are removed before the components are sought: a data frame, a
  matrix or a vector in the order of the rows, or the names of columns of the data frame.}
\item{protect}{Given likewise: effects that stay while those are removed, such as a diagnosis beside a batch.}
\item{row_weights}{Given likewise: how much each row counts in the means and the axes.}
\item{rotate}{\code{"varimax"} or \code{"promax"} turns the components so that each has few large loadings.}
\item{distances, test_columns, corrected}{Whether the fit holds \code{distances}, \code{column_tests} and
  \code{corrected}.}
\item{gaps}{Why values are missing: \code{"random"}, or \code{"low"} for below a limit of detection.}
\item{scores}{\code{"denoised"}, which is the default, or \code{"linear"} for each row's least-squares place on the
  denoised axes.}
\item{weights, neighbouring_rows, neighbouring_columns, relatives, regions, steps}{\code{TRUE} or \code{FALSE} forces
  or forbids a part of the method, as the flag of that name does. With \code{NULL} the data decide, and
  \code{summary$choices} says why.}
\item{\dots}{Arguments of the default method, which itself takes no others.}
}
\details{
The work is done by the \command{oamp} program, which is found through the environment variable \env{OAMP}, or else where
\code{\link{oamp_install}} put it, or else on the path. It stays alive between calls, and ends with R or when idle.
Its refusals and failures become errors of class \code{oamp_error}, and its warnings have the class
\code{oamp_warning}.
}
\value{
A list of class \code{c("oamp", "prcomp")}, with methods for \code{print}, \code{summary},
\code{\link[=predict.oamp]{predict}}, \code{biplot}, \code{screeplot} and \code{broom::tidy}.
\item{x, rotation, center, scale}{As for \code{prcomp}. The scores are denoised, so they differ from the product of
  the data and \code{rotation}.}
\item{sdev}{The standard deviation of each component's signal. PCA's is a little larger, since it counts the noise
  along the component. The rest of the variance follows, spread evenly over the other directions, so that
  \code{sdev^2 / sum(sdev^2)} gives shares of the whole. If there are no others, it is spread over the components.}
\item{total_variance}{That of the whole centred and scaled matrix.}
\item{x_sd, rotation_sd}{The standard deviations of the scores and of the loadings.}
\item{distances}{Each row's Hotelling's \code{t2} and squared residual \code{q}, with \code{t2_p} and \code{q_p}.}
\item{column_tests}{Each column's F \code{statistic}, its \code{p} against no loading, and its \code{scan_p} against
  loading as most columns do.}
\item{corrected}{The whole matrix less the covariates' effects, after any \code{normalize}.}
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

oamp(~ mpg + log(disp) + hp + wt, data = mtcars, rank. = 1, scale. = TRUE)
}
