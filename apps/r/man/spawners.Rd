\name{spawners}
\docType{data}
\alias{spawners}
\title{Simulated Females With Gonad Weights}
\description{
These data are \strong{simulated}: no fish was measured. They follow VGO with a \code{gamma} of 1.2 and a conversion
efficiency of 0.5. They are caught from July to October, and their gonads are ripe from September.
}
\usage{
spawners
}
\format{
A data frame of 500 rows, with \code{age} in years, \code{length_mm}, \code{mature} as 0 or 1, \code{weight_g},
\code{gonad_weight_g}, and the \code{date} of capture as text.
}
\source{
The script \file{docs/examples/make-spawners} in the project's repository.
}
\keyword{datasets}
\examples{
plot(gonad_weight_g ~ weight_g, spawners)
}
