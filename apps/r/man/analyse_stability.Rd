\name{analyse_stability}
\alias{analyse_stability}
\title{Analyse the Approach to the Final Size}
\description{
Shows how the optimal animal (VGO) approaches its final size, by the switching curve and its slope there.
}
\usage{
analyse_stability(..., survival = NULL, mortality = NULL, h = NULL,
                  v0 = NULL, beta = NULL, from = NULL)
}
\arguments{
  \item{\dots}{Further arguments, by name. See \link{biphase_arguments}.}
  \item{survival}{Annual survival, from 0.01 to 0.995.}
  \item{mortality}{Mortality per year, in place of \code{survival}.}
  \item{h}{Growth in size \eqn{v} over a whole season (1). At the usual \code{beta}, \eqn{v} is length.}
  \item{v0}{Size \eqn{v} at age 0 (0).}
  \item{beta}{The exponent of net production on weight (2/3).}
  \item{from}{A result of \code{\link{estimate_mortality}}, \code{\link{fit_growth}} or
    \code{\link{compare_growth}}, or the path of one that the program wrote as JSON. It supplies what is not given.}
}
\value{
A result of class \code{biphase_stability}; see \link{biphase_result}. \code{tidy()} gives the switching curve.
}
\examples{
analyse_stability(survival = 0.7, beta = 0.7)
}
