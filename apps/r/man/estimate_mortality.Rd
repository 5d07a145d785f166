\name{estimate_mortality}
\alias{estimate_mortality}
\title{Estimate Adapted, Natural and Current Mortality}
\description{
Finds the mortality to which a population's growth and maturation are nearly the best answer (the adapted M), predicts
the natural M from it and from longevity, and estimates the current Z from the catch curve.
}
\usage{
estimate_mortality(data, ..., by = NULL, where = NULL, oldest_age = NULL,
                   recruitment_age = NULL, current_mortality = NULL,
                   age_sample = NULL, sampling = NULL, method = NULL,
                   stock_oldest_age = NULL, unfished = NULL, stocks = NULL)
}
\arguments{
  \item{data}{A data frame with one animal to a row. Columns are found by their names, or named by arguments such as
    \code{age = "otolith"}. Without it, give \code{stocks}, or any of \code{linf}, \code{k}, \code{t0}, \code{l50}, \code{a50}
    and the oldest ages.}
  \item{\dots}{Further arguments, by name. See \link{biphase_arguments}.}
  \item{by}{Names of columns. Each of their values is analysed apart.}
  \item{where}{The rows to keep, as \code{c(sex = "F")}, \code{"sex!=M"} or \code{"age=5..20"}.}
  \item{oldest_age}{The species' record age, in years.}
  \item{stock_oldest_age}{The greatest age found in this stock when it was little fished. It is the best guide to M.}
  \item{unfished}{\code{TRUE} if nothing fishes the stock. Z is then a measurement of M, and otherwise a bound on it.}
  \item{stocks}{A data frame with a stock to a row, and any of the columns \code{Linf}, \code{K}, \code{t0}, \code{L50},
    \code{A50}, \code{stock_oldest_age}, \code{oldest_age}, \code{Z} and \code{unfished}.}
  \item{recruitment_age}{The first age of the catch curve. The default lies past the commonest age and the age at maturity.}
  \item{current_mortality}{A known Z, in place of the sample's own.}
  \item{age_sample}{A data frame with a random sample of ages, from which to take the catch curves.}
  \item{sampling}{\code{"random"}, or \code{"by-length"} if a few animals of each length were chosen for ageing. Keep the
    unaged in the data, with an age of \code{NA}.}
  \item{method}{\code{"ml"} for maximum likelihood, the default, or \code{"bayes"}.}
}
\details{
From animals, the adapted M needs age, length and maturity, and its interval holds within the theory. For the real rate of death
from causes other than fishing, quote the natural M, whose interval allows for the error of the predictions on real
populations. A catch curve assumes that ages were sampled at random, and that recruitment has no trend.
}
\value{
A result of classes \code{biphase_mortality} and \code{biphase_fit}; see \link{biphase_fit}. Its coefficients are
\code{adapted_M}, \code{natural_M} and \code{Z}, each per year. Give a method \code{model = "vgo"} for that exact fit.
}
\seealso{
\code{\link{solve_life_history}} and \code{vignette("size-limit", package = "biphase")}.
}
\examples{
m <- estimate_mortality(lake_trout, model = "vgo", oldest_age = 40)
m
confint(m, "natural_M")
coef(m, model = "vgo")
estimate_mortality(linf = 80, k = 0.1, l50 = 55, a50 = 9)
}
