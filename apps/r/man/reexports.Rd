\name{reexports}
\docType{import}
\alias{reexports}
\alias{tidy}
\alias{glance}
\alias{augment}
\alias{autoplot}
\title{Generics From Other Packages}
\description{
\code{\link[generics]{tidy}}, \code{\link[generics]{glance}} and \code{\link[generics]{augment}} come from the package
\pkg{generics}, and are those that \pkg{broom} uses; \code{\link[ggplot2]{autoplot}} is \pkg{ggplot2}'s. See \link{biphase_fit} and \link{biphase_result} for their methods.
}
\keyword{internal}
