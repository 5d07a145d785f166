\name{solve_life_history}
\alias{solve_life_history}
\title{Find the Best Life History}
\description{
Finds the split of energy between growth and reproduction that leaves the most offspring. VGO is the best life if the
share for gonads can vary with age, and FGO the best with a fixed share. With fishing, it also gives the yield and the
spawning potential, both of the unfished life kept unchanged and of the life adapted to the fishery.
}
\usage{
solve_life_history(..., survival = NULL, mortality = NULL, h = NULL,
                   v0 = NULL, beta = NULL, model = NULL, fishing = NULL,
                   size_limit = NULL, from = NULL)
}
\arguments{
  \item{\dots}{Further arguments, by name. See \link{biphase_arguments}.}
  \item{survival}{Annual survival, from 0.01 to 0.995.}
  \item{mortality}{Mortality per year, in place of \code{survival}.}
  \item{h}{Growth in size \eqn{v} over a whole season (1). At the usual \code{beta}, \eqn{v} is length.}
  \item{v0}{Size \eqn{v} at age 0 (0).}
  \item{beta}{The exponent of net production on weight (2/3).}
  \item{model}{Any of \code{"vgo"}, \code{"fgo"}, \code{"gb"}, \code{"fg"}, \code{"vb"} and \code{"vgo-gb"}. The
    default is the first two, or the one that \code{from} supplies.}
  \item{fishing}{Fishing mortality per year.}
  \item{size_limit}{Only animals above this length are taken.}
  \item{from}{A result of \code{\link{estimate_mortality}}, \code{\link{fit_growth}} or
    \code{\link{compare_growth}}, or the path of one that the program wrote as JSON. It supplies what is not given.}
}
\details{
The adapted life shows where selection points, and the report says how fast a stock would follow.
\code{\link{evolve_life_history}} gives the course. Recruitment is held fixed unless \code{steepness} is given.
}
\value{
A result of class \code{biphase_scenario}; see \link{biphase_result}. \code{glance()} gives a row for each model,
and \code{tidy()} each life by age.
}
\seealso{
\code{\link{sweep_life_history}}
}
\examples{
glance(solve_life_history(mortality = 0.2, h = 55, v0 = 80))

fished <- solve_life_history(mortality = 0.2, h = 55, v0 = 80, model = "vgo",
                             fishing = 0.1, size_limit = 300,
                             skip_reference_rates = TRUE)
glance(fished)

own <- solve_life_history(production = ~ 3 * W^(2 / 3), hazard = ~ 0.1 + c / L,
                          let = c(c = 0.5), w0 = 1)
glance(own)
}
