\name{fit_growth}
\alias{fit_growth}
\title{Fit Growth Curves}
\description{
Fits one or more growth models to size at age, with no starting values, and gives profile-likelihood intervals.
}
\usage{
fit_growth(data, model = NULL, ..., by = NULL, where = NULL, error = NULL,
           fix = NULL, at_ages = NULL, sampling = NULL, method = NULL)
}
\arguments{
  \item{data}{A data frame with one animal to a row. Columns are found by their names, or named by arguments such as
    \code{age = "otolith"}. A formula may come first, as in \code{fit_growth(length ~ age | sex, data = fish)}; a response
    with weight or mass in its name is a weight.}
  \item{model}{Names from \code{\link{growth_models}}. The default is \code{c("vgo", "fgo")}, or \code{"vb"} where
    there is no maturity.}
  \item{\dots}{Further arguments, by name. See \link{biphase_arguments}.}
  \item{by}{Names of columns. Each of their values is analysed apart.}
  \item{where}{The rows to keep, as \code{c(sex = "F")}, \code{"sex!=M"} or \code{"age=5..20"}.}
  \item{error}{The scatter of sizes: \code{"cv"}, \code{"normal"}, \code{"linear"}, \code{"lognormal"} or
    \code{"student"}. The default is \code{"cv"} for lengths and \code{"lognormal"} for weights.}
  \item{fix}{Parameters to hold, as \code{c(t0 = 0)}. A name such as \code{vb.t0} picks one model's.}
  \item{at_ages}{Ages at which to report the size, with its bands.}
  \item{sampling}{\code{"random"}, or \code{"by-length"} if a few animals of each length were chosen for ageing. Keep the
    unaged in the data, with an age of \code{NA}.}
  \item{method}{\code{"ml"} for maximum likelihood, the default, or \code{"bayes"}.}
}
\details{
A column of maturity is fitted along with the sizes, and counts in the likelihood. Give \code{maturity = "none"} to fit
sizes alone.
}
\value{
A result of class \code{biphase_fit}; see \link{biphase_fit} for its methods.
}
\seealso{
\code{\link{compare_growth}} and \code{vignette("from-fsa", package = "biphase")}.
}
\examples{
fit <- fit_growth(lake_trout, "vb", maturity = "none")
fit
confint(fit, c("Linf", "K", "t0"))
predict(fit, data.frame(age = c(5, 10)), interval = "confidence")
}
