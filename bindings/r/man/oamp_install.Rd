\name{oamp_install}
\alias{oamp_install}
\title{Build or Unpack the Program}
\description{
Puts the \command{oamp} program, with its own Java, in \code{tools::R_user_dir("oamp")}, where later sessions find it.
Call it once, and again after updating the package. An earlier program stays unless the new one runs.
}
\usage{
oamp_install(from)
}
\arguments{
\item{from}{The folder of a clone of oamp or its git URL, which takes Maven and JDK 17 or later to build. Or the
  \file{.tar.gz} of an image that was built for this system and processor, which takes neither.}
}
\value{
The path of the program, invisibly.
}
\examples{
\dontrun{
oamp_install("~/src/oamp")
oamp_install("oamp-0.1.0-linux-amd64.tar.gz")
}
}
