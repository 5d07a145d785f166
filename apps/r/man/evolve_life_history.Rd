\name{evolve_life_history}
\alias{evolve_life_history}
\alias{glance.biphase_evolution}
\title{Follow a Stock as It Evolves Under Fishing}
\description{
Gives maturation, final size, yield, spawning potential and generation time, year by year, for a stock that had adapted
to no fishing. Heritability and the scatter of the traits are never known, so each change has a range over half to
twice the values given, and over the interval of M in \code{from}.
}
\usage{
evolve_life_history(..., survival = NULL, mortality = NULL, h = NULL,
                    v0 = NULL, fishing = NULL, size_limit = NULL,
                    from = NULL, years = NULL, heritability = NULL,
                    trait_cv = NULL)
}
\arguments{
  \item{\dots}{Further arguments, by name. See \link{biphase_arguments}.}
  \item{survival, mortality, h, v0, fishing, size_limit, from}{The scenario, as in \code{\link{solve_life_history}}.}
  \item{years}{How long to follow the stock (100).}
  \item{heritability}{Of the sizes at maturation and at the end (0.2).}
  \item{trait_cv}{Their scatter among animals (0.1).}
}
\value{
A result of class \code{biphase_evolution}; see \link{biphase_result}. \code{tidy()} gives a row for each year.
\code{glance()} gives the yield over its first value and the years until a tenth of it is lost, with their ranges.
}
\seealso{
\code{\link{sweep_life_history}}, whose \code{years} ranks many rules.
}
\examples{
course <- evolve_life_history(mortality = 0.2, h = 55, v0 = 80,
                              fishing = 0.3, size_limit = 400)
glance(course)
head(tidy(course), 3)
}
