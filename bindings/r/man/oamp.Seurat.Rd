\name{oamp.Seurat}
\alias{oamp.Seurat}
\alias{oamp.SingleCellExperiment}
\alias{oamp.SummarizedExperiment}
\alias{oamp.ExpressionSet}
\title{Components of Seurat and Bioconductor Objects}
\description{
These objects have their samples as columns, and the scores are the samples'.
}
\usage{
\method{oamp}{Seurat}(x, rank. = npcs, ..., assay = NULL, layer = NULL, features = NULL,
     reduction.name = "pca", reduction.key = "PC_", npcs = 50)

\method{oamp}{SingleCellExperiment}(x, rank. = 50, ..., assay = "logcounts",
     features = NULL, name = "PCA")

\method{oamp}{SummarizedExperiment}(x, rank. = NULL, ..., assay = NULL, features = NULL)

\method{oamp}{ExpressionSet}(x, rank. = NULL, ..., assay = NULL, features = NULL)
}
\arguments{
\item{x}{The object.}
\item{rank., \dots}{As for \code{\link{oamp}}. \code{labels} and \code{covariates} may name columns of the table that
  describes the samples.}
\item{npcs}{Seurat's name for \code{rank.}.}
\item{assay}{The assay. \code{NULL} is Seurat's default one, the first of a \code{SummarizedExperiment}, and
  \code{"exprs"} of an \code{ExpressionSet}.}
\item{layer}{Seurat's layer, or slot. \code{NULL} is \code{"scale.data"} if there is one, and otherwise \code{"data"}.
  An assay that was never normalised needs \code{normalize}, which then applies to its \code{"counts"}.}
\item{features}{The features to use, by name, number or mask. \code{NULL} is Seurat's variable features if there are
  any, and otherwise all.}
\item{reduction.name, reduction.key, name}{Where the result goes, and the start of its columns' names.}
}
\value{
For Seurat, \code{x} with a reduction as \code{RunPCA} leaves one, and the fit in \code{Misc(x[["pca"]])$oamp}.

For a \code{SingleCellExperiment}, \code{x} with the scores in \code{reducedDim(x, "PCA")}, which has the attributes
\code{varExplained}, \code{percentVar} and \code{rotation}. The fit is in \code{metadata(x)$oamp}.

Both get each cell's distances in their table of cells, under the reduction's name, as in \code{pca_t2},
\code{pca_t2_p}, \code{pca_q} and \code{pca_q_p}.

For the others, the fit itself. \code{\link[=predict.oamp]{predict}} takes any of these objects as new data.
}
