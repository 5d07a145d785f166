\name{compare_growth}
\alias{compare_growth}
\title{Rank Growth Curves}
\description{
Fits growth models to the same animals, and ranks them by AICc, or by DIC where they are sampled.
}
\usage{
compare_growth(data, model = NULL, ..., by = NULL, where = NULL,
               family = NULL, error = NULL, sampling = NULL, method = NULL)
}
\arguments{
  \item{data}{A data frame with one animal to a row. Columns are found by their names, or named by arguments such as
    \code{age = "otolith"}.}
  \item{model}{Names from \code{\link{growth_models}}. The default is the whole family.}
  \item{\dots}{Further arguments, by name. See \link{biphase_arguments}.}
  \item{by}{Names of columns. Each of their values is analysed apart.}
  \item{where}{The rows to keep, as \code{c(sex = "F")}, \code{"sex!=M"} or \code{"age=5..20"}.}
  \item{family}{\code{"length"}, or \code{"mass"}, which is the default for weights.}
  \item{error}{The scatter of sizes: \code{"cv"}, \code{"normal"}, \code{"linear"}, \code{"lognormal"} or
    \code{"student"}. The default is \code{"cv"} for lengths and \code{"lognormal"} for weights.}
  \item{sampling}{\code{"random"}, or \code{"by-length"} if a few animals of each length were chosen for ageing. Keep the
    unaged in the data, with an age of \code{NA}.}
  \item{method}{\code{"ml"} for maximum likelihood, the default, or \code{"bayes"}.}
}
\value{
A result of classes \code{biphase_comparison} and \code{biphase_fit}; see \link{biphase_fit}. \code{glance()} gives
the ranking, and other methods are about the best model unless given \code{model}.
}
\examples{
ranking <- compare_growth(lake_trout, c("vb", "gompertz", "lester"))
glance(ranking)
coef(ranking, model = "vb")
}
