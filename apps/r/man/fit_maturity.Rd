\name{fit_maturity}
\alias{fit_maturity}
\alias{predict.biphase_maturity}
\title{Fit Maturity Ogives}
\description{
Fits logistic curves of maturity on age and on length, and gives the age and the length at which half are mature.
}
\usage{
fit_maturity(data, ..., by = NULL, where = NULL, maturity = NULL,
             mature_from = NULL, number_mature = NULL, sampling = NULL)

\method{predict}{biphase_maturity}(object, newdata, group = NULL, ...,
        type = c("response", "link"))
}
\arguments{
  \item{data}{A data frame with one animal to a row. Columns are found by their names, or named by arguments such as
    \code{age = "otolith"}.}
  \item{\dots}{Further arguments, by name. See \link{biphase_arguments}. \code{predict} takes none.}
  \item{by}{Names of columns. Each of their values is analysed apart.}
  \item{where}{The rows to keep, as \code{c(sex = "F")}, \code{"sex!=M"} or \code{"age=5..20"}.}
  \item{maturity}{The column of maturity, if it is not found by its name.}
  \item{mature_from}{The first stage that is mature, where maturity is in stages.}
  \item{number_mature}{In a table of classes, the column with the number or share mature. \code{count} names the total.}
  \item{sampling}{\code{"random"}, or \code{"by-length"} if a few animals of each length were chosen for ageing. Keep the
    unaged in the data, with an age of \code{NA}.}
  \item{object}{A result of \code{fit_maturity}.}
  \item{newdata}{A data frame with ages or lengths. If it has both, the ages are used; or both, after
    \code{mature ~ age + length}.}
  \item{type}{The share mature, or its log odds.}
  \item{group}{The label of a group, if \code{newdata} lacks the columns of \code{by}.}
}
\value{
A result of classes \code{biphase_maturity} and \code{biphase_fit}, for which \code{coef}, \code{confint},
\code{nobs}, \code{tidy}, \code{glance}, \code{summary} and \code{plot} work; see \link{biphase_fit}. \code{d95} and
\code{L95_minus_L50} are the steps from 50\% to 95\% mature.

\code{predict} gives the share mature, without intervals.
}
\examples{
ogives <- fit_maturity(lake_trout)
confint(ogives, c("A50", "L50"))
predict(ogives, data.frame(age = 6:9))
}
