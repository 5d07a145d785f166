\name{check_reproduction}
\alias{check_reproduction}
\title{Check a Life History Against Gonads}
\description{
Sets the gonads that growth and maturation predict beside those that were weighed. It runs each part of the analysis
that the columns allow.
}
\usage{
check_reproduction(data, ..., model = NULL, by = NULL, where = NULL,
                   gamma = NULL, gonad_weight = NULL)
}
\arguments{
  \item{data}{A data frame with one animal to a row. Columns are found by their names, or named by arguments such as
    \code{age = "otolith"}.}
  \item{\dots}{Further arguments, by name. See \link{biphase_arguments}.}
  \item{model}{Any of \code{"vgo"}, \code{"fgo"}, \code{"gb"} and \code{"fg"}. The default is the first two.}
  \item{by}{Names of columns. Each of their values is analysed apart.}
  \item{where}{The rows to keep, as \code{c(sex = "F")}, \code{"sex!=M"} or \code{"age=5..20"}.}
  \item{gamma}{The energy density of the body over that of the gonads.}
  \item{gonad_weight}{The column of gonad weights, if it is not found by its name.}
}
\value{
A result of class \code{biphase_reproduction}; see \link{biphase_result}.
}
\examples{
check_reproduction(spawners, gamma = 1.2, spawning_from = "09-01")
}
