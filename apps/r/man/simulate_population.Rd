\name{simulate_population}
\alias{simulate_population}
\title{Simulate a Sample of Animals}
\description{
Draws ages, sizes and maturity from a growth model. It can also mimic selective gear, ageing by length and ageing error.
\code{\link{set.seed}} governs the draws.
}
\usage{
simulate_population(..., n = NULL, model = NULL, survival = NULL, h = NULL,
                    v0 = NULL, cv = NULL, current_mortality = NULL,
                    set = NULL, from = NULL)
}
\arguments{
  \item{\dots}{Further arguments, by name. See \link{biphase_arguments}.}
  \item{n}{The number of animals (300).}
  \item{model}{One name from \code{\link{growth_models}} (\code{"vgo"}).}
  \item{survival}{Annual survival.}
  \item{h}{Growth in size \eqn{v} over a whole season.}
  \item{v0}{Size \eqn{v} at age 0.}
  \item{cv}{The SD of length at an age, over its mean (0.1).}
  \item{current_mortality}{How fast numbers fall with age. The default is the adapted M.}
  \item{set}{Values for any of the model's parameters, as \code{c(Linf = 600, K = 0.2)}. The rest take the typical
    values that \code{\link{growth_models}} lists.}
  \item{from}{A result of \code{\link{estimate_mortality}}, \code{\link{fit_growth}} or
    \code{\link{compare_growth}}, or the path of one that the program wrote as JSON. It supplies what is not given.}
}
\value{
A data frame of class \code{biphase_sample}, with the true parameters in its attribute \code{truth}; see
\link{biphase_result}.
}
\examples{
set.seed(1)
fish <- simulate_population(model = "vb", set = c(Linf = 600, K = 0.2, t0 = -0.5))
head(fish)
coef(fit_growth(fish, "vb"))[c("Linf", "K", "t0")]
}
