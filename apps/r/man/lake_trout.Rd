\name{lake_trout}
\docType{data}
\alias{lake_trout}
\title{Simulated Lake Trout}
\description{
These data are \strong{simulated}: no fish was measured. They follow VGO, with sizes like those of lake trout, an
adapted M of 0.163 and a current Z of 0.24.
}
\usage{
lake_trout
}
\format{
A data frame of 600 rows, with \code{age} in years, \code{length} in mm, and \code{mature} as 0 or 1.
}
\source{
The program's simulator, with a survival of 0.85, h = 55, v0 = 90 and a cv of 0.08, from age 3.
}
\keyword{datasets}
\examples{
plot(length ~ age, lake_trout, col = mature + 1)
}
