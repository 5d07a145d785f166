\name{check_data}
\alias{check_data}
\alias{tidy.biphase_check}
\title{Show How Data Are Understood}
\description{
Fits nothing. Shows the kind of table, the role of each column, what a row is, the meaning of each code, every row that
is left out, and each guess with the argument that changes it.
}
\usage{
check_data(data, ..., purpose = NULL, by = NULL, where = NULL)
}
\arguments{
  \item{data}{A data frame.}
  \item{\dots}{Further arguments, by name. See \link{biphase_arguments}.}
  \item{purpose}{What to read it for: \code{"mortality"}, \code{"growth"}, \code{"maturity"}, \code{"reproduction"}
    or \code{"ageing"}. By default mortality, unless the table serves maturity alone.}
  \item{by}{Names of columns. Each of their values is analysed apart.}
  \item{where}{The rows to keep, as \code{c(sex = "F")}, \code{"sex!=M"} or \code{"age=5..20"}.}
}
\value{
A result of class \code{biphase_check}; see \link{biphase_result}. \code{tidy()} gives the tidy table, in which
\code{line} is the row of \code{data}, and \code{fate} is \code{"used"} or the reason why it was left out.
}
\examples{
reading <- check_data(lake_trout, where = "age=..20")
reading
table(tidy(reading)$fate)
}
