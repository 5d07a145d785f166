\name{growth_models}
\alias{growth_models}
\title{List the Growth Models}
\description{
Lists the models that can be fitted, compared and simulated.
}
\usage{
growth_models(model = NULL)
}
\arguments{
  \item{model}{The names of the models to list. The default is all.}
}
\value{
A data frame with a row for each parameter of each model: its role, meaning and typical value, and the model's
equation and source.
}
\examples{
unique(growth_models()$model)
growth_models("vb")[c("parameter", "role", "meaning")]
}
