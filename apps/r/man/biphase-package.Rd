\name{biphase-package}
\docType{package}
\alias{biphase-package}
\alias{biphase}
\title{Optimal Life Histories, Growth and Mortality of Fish}
\description{
Finds the split of energy between growth and reproduction that maximises lifetime offspring, and fits it to length and
maturity at age to estimate the mortality that a population is adapted to. It runs the same C++ code as the program
\command{biphase}, but does not need that program.
}
\section{Functions}{
\tabular{lll}{
\strong{function} \tab \strong{command} \tab \strong{question} \cr
\code{\link{check_data}} \tab check \tab How are the data understood? \cr
\code{\link{estimate_mortality}} \tab mortality \tab What are M and Z? \cr
\code{\link{fit_growth}} \tab fit \tab Which parameters fit? \cr
\code{\link{compare_growth}} \tab compare \tab Which model fits best? \cr
\code{\link{fit_maturity}} \tab maturity \tab When do they mature? \cr
\code{\link{compare_readings}} \tab ageing \tab Do the readings of age agree? \cr
\code{\link{check_reproduction}} \tab reproduction \tab Do the gonads bear the model out? \cr
\code{\link{solve_life_history}} \tab solve \tab What is the best strategy? \cr
\code{\link{evolve_life_history}} \tab evolve \tab How fast does fishing change a stock? \cr
\code{\link{sweep_life_history}} \tab sweep \tab How does it change? \cr
\code{\link{analyse_stability}} \tab stability \tab How is the final size approached? \cr
\code{\link{simulate_population}} \tab simulate \tab What would a sample look like? \cr
\code{\link{growth_models}} \tab models \tab Which models are there?
}
}
\seealso{
\link{biphase_arguments} for all arguments, \link{biphase_result} and \link{biphase_fit} for methods, and
\link{biphase_conditions} for warnings and errors. Start with \code{vignette("size-limit", package = "biphase")}.
}
