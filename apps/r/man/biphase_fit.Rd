\name{biphase_fit}
\alias{biphase_fit}
\alias{print.biphase_fit}
\alias{coef.biphase_fit}
\alias{confint.biphase_fit}
\alias{vcov.biphase_fit}
\alias{anova.biphase_fit}
\alias{logLik.biphase_fit}
\alias{AIC.biphase_fit}
\alias{BIC.biphase_fit}
\alias{nobs.biphase_fit}
\alias{fitted.biphase_fit}
\alias{residuals.biphase_fit}
\alias{predict.biphase_fit}
\alias{simulate.biphase_fit}
\alias{tidy.biphase_fit}
\alias{glance.biphase_fit}
\alias{augment.biphase_fit}
\alias{as_draws.biphase_fit}
\alias{as_draws_df.biphase_fit}
\title{Methods for Fits}
\description{
The results of \code{\link{fit_growth}}, \code{\link{compare_growth}}, \code{\link{estimate_mortality}} and
\code{\link{fit_maturity}} work like other models in R. See \link{biphase_result} for \code{summary} and \code{plot}.
}
\usage{
\method{print}{biphase_fit}(x, digits = 4, ...)
\method{coef}{biphase_fit}(object, model = NULL, group = NULL, ...)
\method{confint}{biphase_fit}(object, parm, level = 0.95, model = NULL, group = NULL, ...)
\method{vcov}{biphase_fit}(object, model = NULL, group = NULL, ...)
\method{logLik}{biphase_fit}(object, model = NULL, group = NULL, ...)
\method{AIC}{biphase_fit}(object, ..., k = 2, model = NULL, group = NULL)
\method{BIC}{biphase_fit}(object, ..., model = NULL, group = NULL)
\method{nobs}{biphase_fit}(object, group = NULL, ...)
\method{fitted}{biphase_fit}(object, model = NULL, group = NULL, ...)
\method{residuals}{biphase_fit}(object, type = c("response", "pearson"), model = NULL,
          group = NULL, ...)
\method{predict}{biphase_fit}(object, newdata = NULL,
        interval = c("none", "confidence", "prediction"), level = 0.95,
        model = NULL, group = NULL, ...)
\method{simulate}{biphase_fit}(object, nsim = 1, seed = NULL, model = NULL, group = NULL, ...)
\method{anova}{biphase_fit}(object, ..., test = "Chisq")
\method{tidy}{biphase_fit}(x, all = FALSE, ..., model = NULL, group = NULL,
     conf.int = TRUE, conf.level = NULL)
\method{glance}{biphase_fit}(x, ..., model = NULL, group = NULL)
\method{augment}{biphase_fit}(x, model = NULL, group = NULL, ..., newdata = NULL)
\method{as_draws}{biphase_fit}(x, model = NULL, group = NULL, ...)
\method{as_draws_df}{biphase_fit}(x, model = NULL, group = NULL, ...)
}
\arguments{
  \item{x, object}{A fit.}
  \item{digits}{The significant digits to print. Without it, a result of \code{estimate_mortality} prints its answer in words.}
  \item{model}{The name of one of its models. The default is the best of a comparison in its first group, with a warning if
    others differ, or else the first; \code{tidy} and \code{glance} give all. For
    mortality and maturity, \code{coef} and \code{confint} give the main answers unless a model is named.}
  \item{group}{The label of one of the groups made by \code{by}, such as \code{"F"} or \code{c("F", "north")}. The
    default is all that could be fitted; \code{vcov} and the draws need one.}
  \item{parm}{The names or numbers of the coefficients wanted.}
  \item{level, conf.level}{Of the intervals. The default is that of the fit; another makes \code{confint} and \code{tidy} fit again.}
  \item{conf.int}{Whether to give the intervals.}
  \item{k}{The penalty for each parameter.}
  \item{test}{Only \code{"Chisq"}, the likelihood ratio.}
  \item{type}{\code{"response"} for the size less the curve, or \code{"pearson"} for that over the fitted scatter, on the
    log scale if the error is lognormal.}
  \item{newdata}{A data frame with ages, named and measured as in the data, and any columns of \code{by}; or a vector of
    ages. The default is the animals fitted.}
  \item{interval}{\code{"confidence"} for an interval of the curve, or \code{"prediction"} for one of a new animal.}
  \item{nsim, seed}{The number of samples, and a seed as in \code{\link[stats]{simulate}}.}
  \item{all}{Whether to give every number of the result, and not only the estimates.}
  \item{\dots}{For \code{anova}, \code{AIC} and \code{BIC}, further fits of the same animals. Otherwise a standard argument that cannot be honoured,
    such as \code{se.fit}, is an error, and any other draws a warning.}
}
\details{
Intervals are profiles of the likelihood, unless the fit used \code{bootstrap} or \code{method = "bayes"}.
\code{predict} needs no new fit, unless the result was saved and read back.

\code{anova} tests each model against the next smaller, which must be a special case of it: the same model with a value
fixed, say, or without \code{by}. Among several fits, each stands for one model: the first fit's, if it has that.
Where fits differ in their animals, their sampling or their use of maturity, it refuses, and \code{AIC} and \code{BIC} warn.

\code{vcov} covers the derived parameters as well as the fitted, and so is singular. A fit on a bound or a kink has none,
though its intervals still hold; nor have the three mortalities, or the ogives. \code{logLik} adds up over groups, counts the scatter as a parameter, and includes
maturity where that was fitted too.

\code{fitted}, \code{residuals}, \code{simulate} and \code{augment} cover the animals used, group after group, and so
need not line up with the rows of the data, as \code{predict(fit, data)} does. A row with a \code{count} stays one row. A hierarchical fit has
none of these, nor \code{predict} or \code{logLik}.
}
\value{
\code{coef} gives the fitted and the derived parameters, as a matrix with a row for each group if there are several.
\code{confint}, \code{vcov} and \code{predict} with an interval give matrices. An open end of an interval is infinite.

\code{tidy} gives a row for each estimate, and \code{glance} one for each model and group. \code{augment} gives the
animals used, with ages in years, and \code{.fitted}, \code{.resid}, \code{.sigma} and \code{.std.resid}.
\code{simulate} gives a data frame of new sizes for those animals, with the parameters held at their estimates.

\code{as_draws} and \code{as_draws_df}, whose generics are in \pkg{posterior}, give the draws of a fit with
\code{method = "bayes"}, by chain.
}
\examples{
fit <- fit_growth(lake_trout, "vb", maturity = "none")
tidy(fit)
AIC(fit)
predict(fit, data.frame(age = c(5, 10)), interval = "prediction")
head(augment(fit))

if (requireNamespace("posterior", quietly = TRUE)) {
  set.seed(1)
  sampled <- fit_growth(lake_trout, "vb", maturity = "none", method = "bayes")
  posterior::summarise_draws(posterior::as_draws_df(sampled))
}
}
