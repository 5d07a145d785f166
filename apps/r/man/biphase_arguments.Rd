\name{biphase_arguments}
\alias{biphase_arguments}
\title{All Arguments}
\description{
These go by their full names through \code{...}, where a function does not list them itself. They are the program's
flags in snake case. A list is a vector, a switch is \code{TRUE}, and a file is a data frame. \code{NULL} leaves the
default, which is given in brackets. An argument that a function does not take is an error.
}
\section{Running}{
For every function but \code{\link{growth_models}}. Long work can be interrupted.
\describe{
  \item{\code{seed}}{A whole number for whatever is random. By default it is drawn from R's generator, so
    that \code{\link{set.seed}} governs it. Work that is not random leaves the generator alone.}
  \item{\code{level}}{For a function that takes \code{data}, the level of every interval (0.95).}
  \item{\code{threads}}{The most threads to use. The default is the option \code{biphase.threads}, or else 2.
    Results do not depend on it.}
  \item{\code{progress}}{Whether to show progress once work has lasted two seconds. The default is the
    option \code{biphase.progress}, or else whether R is interactive.}
}
}
\section{Columns}{
For the functions that take \code{data}. A column is found by its name, unless given by name or number. Factors count
by their labels, \code{NA} is a missing value, and dates may be text, \code{Date} or \code{POSIXct}.
\describe{
  \item{\code{age}, \code{length}, \code{weight}}{The columns of age and size.}
  \item{\code{maturity}}{The column of maturity, or \code{"none"}.}
  \item{\code{mature_from}}{The first stage that is mature.}
  \item{\code{mature_values}}{The codes that are mature.}
  \item{\code{count}}{The column with the number of animals that each row stands for.}
  \item{\code{date}}{The column with the date of capture.}
  \item{\code{midseason}}{Adds a year to ages caught after this day, as \code{"07-15"}. \code{TRUE} means 21 June.}
  \item{\code{age_unit}}{\code{"years"}, \code{"months"}, \code{"weeks"} or \code{"days"}. Results are in years.}
  \item{\code{length_unit}}{A label for lengths, such as \code{"mm"}.}
  \item{\code{length_weight}}{The numbers a and b in weight = a length^b, in the units of the data.}
  \item{\code{missing}}{Further codes for a missing value, as \code{c("X", "Y")}, or \code{list(age = c(98, 99))} for one column.}
  \item{\code{plus_ages}}{\code{"exact"} or \code{"minimum"}: whether 3+ is age 3, or 3 or older.}
  \item{\code{decimal}}{\code{"point"} or \code{"comma"}, where text such as 1,234 could be either.}
  \item{\code{date_order}}{\code{"dmy"} or \code{"mdy"}, where dates in text could be either.}
}
}
\section{Rows}{
\describe{
  \item{\code{where}}{Tests that rows must pass, as \code{c(sex = "F")}, \code{"sex!=M"} or \code{"age=5..20"}.}
  \item{\code{by}}{Columns whose values are analysed apart.}
  \item{\code{unsexed}}{\code{"share"} counts animals of unknown sex for each sex chosen.}
  \item{\code{id}}{The columns that name the animal, where one has several rows; or \code{"none"}.}
  \item{\code{purpose}}{In \code{\link{check_data}}, the analysis for which the data are read.}
  \item{\code{summary_rows}}{\code{"keep"} or \code{"drop"} the rows that seem to be totals or means.}
  \item{\code{table}}{The kind of table: \code{"animals"}, \code{"key"}, \code{"catch"} or \code{"maturity"}. By default its
    shape decides.}
  \item{\code{drop_slips}}{Leaves out sizes that look like slips of unit or typing.}
  \item{\code{min_length}}{The gear took nothing shorter, and the fit allows for that.}
}
}
\section{How the sample was taken}{
For the fits of growth, mortality and maturity. \code{\link{simulate_population}} mimics the same designs.
\describe{
  \item{\code{sampling}}{\code{"random"}, or \code{"by-length"} if a few of each length were aged.}
  \item{\code{length_sample}}{A data frame with the lengths of all that were measured.}
  \item{\code{length_class}}{The width of the classes from which the aged were chosen.}
  \item{\code{selectivity_l50}, \code{selectivity_l95}}{The lengths at which the gear takes 50\% and 95\%.}
  \item{\code{selectivity_peak}, \code{selectivity_sd}}{The length at which a gill net takes most, and the SD
    with which it falls away.}
  \item{\code{size_limit}, \code{max_size}}{Nothing shorter, or nothing longer, could be taken.}
  \item{\code{protect_from}, \code{protect_to}}{Nor anything between these lengths.}
  \item{\code{max_length}}{Leaves out longer animals, and the fit allows for that.}
  \item{\code{reads}}{The columns of repeated readings, which show the ageing error.}
  \item{\code{ageing_cv}}{The SD of a reading over the true age, where it is known.}
}
}
\section{Fitting}{
For \code{\link{fit_growth}}, \code{\link{compare_growth}} and \code{\link{estimate_mortality}}.
\describe{
  \item{\code{model}}{The models to fit. For mortality, \code{"vgo"}, \code{"fgo"} or both.}
  \item{\code{beta}}{The exponent of net production on weight (2/3).}
  \item{\code{error}}{\code{"cv"}, \code{"normal"}, \code{"linear"}, \code{"lognormal"} or \code{"student"}.}
  \item{\code{fix}}{Parameters to hold, as \code{c(t0 = 0)}. A name such as \code{vb.t0} picks one model's.}
  \item{\code{free}}{The names of held parameters to fit, such as \code{"beta"}.}
  \item{\code{method}}{\code{"ml"}, the default, or \code{"bayes"}.}
  \item{\code{prior}}{Priors of your own, as \code{c(s = "beta(8,2)")}. The distributions are normal, lognormal, uniform, halfnormal, beta, gamma and exponential, with R's parameters.}
  \item{\code{min_ess}}{The effective draws wanted of every quantity (400).}
  \item{\code{bootstrap}}{Takes intervals from this many resamples, in place of profiles.}
  \item{\code{estimation}}{How maturity is used: \code{"integrated"}, \code{"external"} or \code{"full"}.}
  \item{\code{maturity_weight}}{The weight of maturity in an integrated fit (1).}
  \item{\code{pivot}}{Where maturity is even odds: at the \code{"switch"}, the default, or at
    \code{"first-spawning"}.}
  \item{\code{effort}}{Searches this many times as hard, as a check (1).}
}
}
\section{Growth curves}{
For \code{\link{fit_growth}} and \code{\link{compare_growth}}.
\describe{
  \item{\code{response}}{\code{"length"} or \code{"weight"} (length, where there is one).}
  \item{\code{at_ages}}{Ages at which to report the size, with its bands.}
  \item{\code{reference_ages}}{The young and the old age of \code{"vb-assessment"}.}
  \item{\code{no_shrinking}}{Keeps \code{"quince-boukal"} from falling with age.}
  \item{\code{bound_asymptote}}{Holds an asymptote of mass between 0.5 and 2 times the largest mean.}
  \item{\code{family}}{In a comparison, \code{"length"} or \code{"mass"}.}
  \item{\code{individual}}{In \code{fit_growth}, the column that names animals measured repeatedly. It fits
    hierarchical \code{"gb"} and \code{"vb"}.}
  \item{\code{individual_T}}{The column with each such animal's last juvenile age, where it is known.}
}
}
\section{Mortality, maturity and reproduction}{
For \code{\link{estimate_mortality}}, \code{\link{fit_maturity}} and \code{\link{check_reproduction}}, in that order.
\describe{
  \item{\code{recruitment_age}}{The first age of the catch curve.}
  \item{\code{oldest_age}}{The species' record age.}
  \item{\code{stock_oldest_age}}{The greatest age in this stock, when it was little fished.}
  \item{\code{unfished}}{\code{TRUE} if nothing fishes the stock, so that Z measures M.}
  \item{\code{details}}{\code{TRUE} to print the whole report, with every warning and figure.}
  \item{\code{linf}, \code{k}, \code{t0}, \code{l50}, \code{a50}}{Published growth and maturity, in place of \code{data}.}
  \item{\code{stocks}}{A data frame of these, with a stock to a row.}
  \item{\code{year}}{The column with the year of capture, for the cohort model.}
  \item{\code{age_sample}}{A data frame with a random sample of ages, for the catch curves.}
  \item{\code{current_mortality}}{A known Z, in place of the sample's own.}
  \item{\code{number_mature}}{In a table of classes, the column with the number or share mature.}
  \item{\code{gonad_weight}}{The column of gonad weight.}
  \item{\code{egg_volume}}{The column of egg volume in ml, taken as 0.75 of gonad weight in g.}
  \item{\code{spawning_from}, \code{spawning_to}}{The first and the last day on which gonads are ripe, as
    \code{"09-15"} or a \code{Date}.}
}
}
\section{Scenarios}{
For \code{\link{solve_life_history}} and \code{\link{sweep_life_history}}. Survival, growth and
\code{max_age} also serve \code{\link{analyse_stability}}; those and the given strategies serve
\code{\link{simulate_population}}.
\describe{
  \item{\code{survival}, \code{mortality}}{Annual survival, from 0.01 to 0.995, or else mortality per year.}
  \item{\code{h}, \code{v0}}{Growth in size v over a whole season (1), and size v at age 0 (0).}
  \item{\code{T}}{The last juvenile age, for the given strategies \code{"gb"} and \code{"fg"}. It also holds
    \code{"fgo"} to it.}
  \item{\code{alpha}, \code{chi}}{For \code{"gb"}, the share of the first adult year spent growing, and each adult
    year's growth over the last.}
  \item{\code{g_prime}}{For \code{"fg"}, the gonad share divided by gamma.}
  \item{\code{k}}{For \code{"vb"}, the growth coefficient.}
  \item{\code{set}}{Any of these numbers by the name that a fit gives it, as \code{c(s = 0.8)}.}
  \item{\code{fitness}}{Maximise \code{"R0"}, the default, or the rate of increase \code{"r"}.}
  \item{\code{max_age}}{The last age listed (T + 20). Life itself has no limit.}
  \item{\code{solver}}{\code{"auto"}, or \code{"bellman"} as a cross-check.}
  \item{\code{omega}}{Weight over length cubed.}
  \item{\code{gamma}}{The energy density of the body over that of the gonads.}
  \item{\code{offspring_survival}, \code{egg_weight}}{The share of eggs that survive to age 0, and the weight
    of one egg.}
  \item{\code{mortality_exponent}, \code{reference_length}}{Natural mortality falls as length to this power,
    and is as given at this length.}
  \item{\code{survival_table}}{A data frame of \code{survival} by \code{age}, \code{length} or both.}
  \item{\code{max_g_prime}}{A cap on the gonad share.}
  \item{\code{maternal_exponent}}{Eggs count as their mother's weight to this power.}
  \item{\code{spawning_cost}}{Spawning adds this times the gonad share to next year's mortality.}
  \item{\code{production_a}, \code{production_b}, \code{delta}}{The a, b and delta of a production of a W^beta - b
    W^delta.}
  \item{\code{season}, \code{w0}}{With that production, the length of the season (1) and the weight at age 0
    (0).}
  \item{\code{rows}}{In a sweep, \code{"models"}, \code{"ages"} or \code{"switching-curve"}.}
  \item{\code{points}}{In \code{analyse_stability}, the points on the switching curve (101).}
}
}
\section{Fishing}{
For solving and sweeping. The fishery's \code{size_limit}, \code{max_size}, \code{protect_from},
\code{protect_to} and the four that start with \code{selectivity_} are lengths, as for a sample.
\describe{
  \item{\code{fishing}}{Fishing mortality per year.}
  \item{\code{cv}}{The scatter of real lengths, which blurs the limits (0, or that of \code{from}).}
  \item{\code{release_mortality}}{The share that die, of the animals that are caught and must be released (0).}
  \item{\code{steepness}}{Of Beverton and Holt's recruitment. It adds total yield, Fmsy and the rate of collapse.}
  \item{\code{spr_target}}{The spawning potential ratio to aim at (0.4).}
  \item{\code{skip_reference_rates}}{Leaves out F0.1 and the like, which take most of the time.}
}
}
\section{Formulas}{
For solving, sweeping, evolving and simulating a model of your own. A formula is text, or written as \code{~ 0.1 + c / L}.
It is arithmetic in \code{W}, \code{L}, \code{age} and the names given here, and cannot see R's variables or functions.
\describe{
  \item{\code{production}, \code{hazard}}{Net production as weight, and natural mortality, both for a year.}
  \item{\code{offspring}}{What gonads of weight \code{G} are worth (\code{G}).}
  \item{\code{gear}}{What \code{fishing} is multiplied by (1).}
  \item{\code{spawning_hazard}}{What spawning adds to next year's hazard, in \code{g} = G/W (0).}
  \item{\code{let}}{Parameters, as \code{c(c = 0.5)}; in a sweep, as \code{list(c = c(0, 0.5, 1))}.}
  \item{\code{choose}}{Further choices with their ranges, as \code{list(effort = c(0, 3))}.}
  \item{\code{regulate}}{Crowding, which settles where the best fitness is 1, as \code{list(N = c(0, 100))}.}
  \item{\code{stores}}{The most that an animal can store. Other formulas may then use \code{E}.}
  \item{\code{chance}, \code{persistence}}{The values of an environment, as \code{list(food = c(0.15, 1.85))}, and the
    probability that it stays as it was (0).}
  \item{\code{steps}}{Steps in a year (1). Formulas may then use \code{season}.}
}
}
\section{Evolution}{
\describe{
  \item{\code{years}}{How long to follow the stock (100). A sweep then ranks its rules by the yield of that year.}
  \item{\code{heritability}, \code{trait_cv}}{Of the sizes at maturation and at the end (0.2 and 0.1).}
  \item{\code{change_year}}{Fishing stops in this year, or changes.}
  \item{\code{change}}{How it changes, as \code{c(fishing = 0.05, size_limit = 500)}.}
}
}
\section{Starting from a fit}{
For solving, sweeping, stability and simulation. Other arguments override the fit.
\describe{
  \item{\code{from}}{A result of a fit, or the path of one that the program wrote as JSON.}
  \item{\code{group}}{Which of its groups, as \code{"F"} or \code{"sex=F"}.}
  \item{\code{from_model}}{Which of its fits (\code{"adapted"}, or else \code{"vgo"}).}
}
}
\section{Simulation}{
For \code{\link{simulate_population}}, where \code{set} takes any parameter of \code{\link{growth_models}}.
\describe{
  \item{\code{n}}{The number of animals (300).}
  \item{\code{min_age}, \code{max_age}}{The youngest age sampled (1), and the oldest (no limit).}
  \item{\code{aged_per_class}}{The animals aged in each class of length (10).}
}
}
\examples{
fit_growth(lake_trout, "vb", where = "age=3..15", fix = c(t0 = 0),
           maturity = "none", threads = 1)
}
