\name{sweep_life_history}
\alias{sweep_life_history}
\title{Solve Life Histories Over a Grid}
\description{
Solves the problem of \code{\link{solve_life_history}} at every combination of the values given. Each number that
describes the scenario may be a vector.
}
\usage{
sweep_life_history(..., survival = NULL, mortality = NULL, h = NULL,
                   v0 = NULL, beta = NULL, model = NULL, fishing = NULL,
                   size_limit = NULL, from = NULL, rows = NULL)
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
  \item{rows}{What a row is at each point: one of its \code{"models"}, the default, of its \code{"ages"}, or of the
    points on its \code{"switching-curve"}.}
}
\details{
Give five or more evenly spaced values of \code{fishing} and of one length, such as \code{size_limit}, and one value of
all else. Then \code{plot} maps the yield and \code{summary} lists the best rules. \code{skip_reference_rates = TRUE}
makes a sweep with fishing much quicker.
}
\value{
A data frame of class \code{biphase_sweep}; see \link{biphase_result}. A point that could not be solved gives its
reason in the columns \code{error} and \code{message}.
}
\examples{
lives <- sweep_life_history(survival = seq(0.6, 0.9, by = 0.05), model = "vgo")
lives[c("survival", "first_spawning_age", "length_inf")]
plot(lives, which = 1)
}
