\name{compare_readings}
\alias{compare_readings}
\title{Compare Readings of Age}
\description{
Measures how well repeated readings of age agree, and tests whether one differs from another more often in one direction.
}
\usage{
compare_readings(data, reads = NULL, ..., by = NULL, where = NULL)
}
\arguments{
  \item{data}{A data frame with one animal to a row.}
  \item{reads}{The names of the columns of readings. The others are tested against the first.}
  \item{\dots}{Further arguments, by name. See \link{biphase_arguments}.}
  \item{by}{Names of columns. Each of their values is analysed apart.}
  \item{where}{The rows to keep, as \code{c(sex = "F")}, \code{"sex!=M"} or \code{"age=5..20"}.}
}
\value{
A result of class \code{biphase_readings}; see \link{biphase_result}. \code{glance()} gives the agreement, the ACV
and APE, the fitted cv of a reading, and Bowker's test of symmetry.
}
\examples{
set.seed(1)
fish <- simulate_population(survival = 0.8, h = 55, v0 = 80,
                            ageing_cv = 0.1, reads = c("first", "second"))
glance(compare_readings(fish, c("first", "second")))
}
