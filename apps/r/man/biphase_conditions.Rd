\name{biphase_conditions}
\alias{biphase_conditions}
\alias{biphase_warning}
\alias{biphase_error}
\title{Warnings and Errors}
\description{
Each warning and error is a condition of class \code{biphase_CODE}, and of class \code{biphase_warning} or
\code{biphase_error}. Its field \code{code} holds the code, which is the same as the program's. A message names R's
arguments, and counts rows by their place in the data frame.
}
\section{Common warnings}{
\describe{
  \item{\code{not_optimal}, \code{far_from_optimal}}{The animals do not follow the optimal life closely.}
  \item{\code{models_disagree}}{The intervals for M of VGO and FGO do not overlap.}
  \item{\code{aged_by_length}}{The aged animals seem to have been chosen by length. See \code{sampling}.}
  \item{\code{possible_slip}}{A size looks like a slip of unit or typing.}
  \item{\code{no_asymptote}, \code{on_bound}, \code{undetermined}}{The data do not settle a parameter.}
  \item{\code{extrapolated}}{An age asked for is beyond the oldest sampled.}
  \item{\code{unsolved_points}}{Some rows of a sweep hold an error.}
}
}
\section{Common errors}{
\describe{
  \item{\code{bad_option}, \code{unknown_model}, \code{unknown_parameter}}{An argument is not understood.}
  \item{\code{out_of_range}, \code{missing_value}, \code{conflicting_values}}{A value cannot be used.}
  \item{\code{missing_column}, \code{unknown_column}, \code{ambiguous_column}}{A column cannot be found.}
  \item{\code{bad_number}, \code{bad_date}}{A cell cannot be read.}
  \item{\code{too_few_ages}, \code{too_few_animals}, \code{no_fit}}{A group or model cannot be fitted.}
  \item{\code{no_covariance}, \code{no_posterior}, \code{no_likelihood}}{The fit lacks what a method needs.}
}
The page \file{docs/output.md} in the project's repository lists the program's codes in full.
}
\examples{
tryCatch(fit_growth(lake_trout, "vbb"), biphase_error = function(e) e$code)

# Silence one kind of warning, and no other.
fit <- fit_growth(lake_trout, "vb")
suppressWarnings(predict(fit, 40), classes = "biphase_extrapolated")
}
