\name{biphase_result}
\alias{biphase_result}
\alias{print.biphase_result}
\alias{summary.biphase_result}
\alias{plot.biphase_result}
\alias{autoplot.biphase_result}
\alias{update.biphase_result}
\alias{tidy.biphase_result}
\alias{glance.biphase_readings}
\alias{glance.biphase_scenario}
\alias{summary.biphase_table}
\alias{plot.biphase_table}
\title{Reports, Tables and Figures of a Result}
\description{
Every result has a report, a table and figures. It holds its own data, so it can be kept with \code{\link{saveRDS}}.
}
\usage{
\method{print}{biphase_result}(x, ...)
\method{summary}{biphase_result}(object, ...)
\method{plot}{biphase_result}(x, which = NULL, draw = TRUE, ...)
\method{autoplot}{biphase_result}(object, which = 1, ...)
\method{update}{biphase_result}(object, formula., ..., evaluate = TRUE)
\method{tidy}{biphase_result}(x, ..., conf.int = TRUE, conf.level = NULL)
\method{glance}{biphase_readings}(x, ...)
\method{glance}{biphase_scenario}(x, ...)

\method{summary}{biphase_table}(object, ...)
\method{plot}{biphase_table}(x, y, ...)
}
\arguments{
  \item{x, object}{A result. A \code{biphase_table} is the data frame of a sweep, a simulation or the list of models.}
  \item{which}{The figures wanted, by number or by title. The default is all; for \code{estimate_mortality} without
    \code{details}, those of the answer.}
  \item{draw}{Whether to draw them, four to a page. With \code{FALSE} they are only returned.}
  \item{formula., evaluate}{As in \code{\link[stats]{update}}.}
  \item{conf.int, conf.level}{Whether to give intervals, and their level if it is not that of the result.}
  \item{y}{Not used.}
  \item{\dots}{For \code{plot} of a table, \code{which} and \code{draw}. For \code{update}, the arguments to change.}
}
\details{
A fit holds its figures; those of a scenario are solved when they are asked for. The figures
and the report of a table are those of the whole table, even if rows have since been taken out.

The element \code{result} holds every answer as nested lists, laid out like the program's JSON.
}
\value{
\code{summary} gives the whole report as text that prints as it stands. For a table that has no report, it is the
summary of a data frame.

\code{tidy} gives the table that the program writes as CSV, with the column names of \pkg{broom}, and \code{glance} a
row for each group or model. They are tibbles if \pkg{tibble} is installed.

\code{plot} gives a list of \pkg{ggplot2} figures named by their titles, or one figure if \code{which} has one element.
\code{autoplot} gives one figure, for \code{\link[ggplot2]{ggsave}}.
}
\seealso{
\link{biphase_fit}
}
\examples{
life <- solve_life_history(survival = 0.75)
head(tidy(life))
figure <- plot(life, which = 1, draw = FALSE)
figure + ggplot2::labs(title = "A life with a survival of 0.75")
}
