#include "inference/fitting/ogive.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

#include "growth/parameters.hpp"

namespace biphase {
namespace {

// Half of chi-squared on one degree of freedom, at 5% and at 1%.
constexpr double kGainOfRise = 1.9207;
constexpr double kGainOfClearRise = 3.3174;

// A higher ceiling hardly moves the ogive.
constexpr double kHighestCeiling = 0.97;
constexpr double kLowestCeiling = 0.15;
constexpr double kFewestOnPlateau = 20;

double flat_nll(const MaturityCell& total) {
  const double share = total.mature / total.count;
  return -total.mature * std::log(share) - (total.count - total.mature) * std::log1p(-share);
}

Range extent_of(const std::vector<MaturityCell>& cells, MaturityBy by) {
  Range extent = kEmptyRange;
  for (const MaturityCell& cell : cells)
    extent.widen_to(by == MaturityBy::age ? cell.age : cell.length);
  return extent;
}

Model ogive_in_age(Range ages) {
  const CurveSettings settings{.youngest = ages.lower, .oldest = ages.upper};
  Model model{.logit = [](Values x) { return ogive_logit(x[0], x[1]); }};
  model.add(age_at_half_maturity(settings));
  model.add(maturity_width(settings));
  return model;
}

Model ogive_in_length(Range lengths) {
  Model model{.logit = [](Values x) { return ogive_logit(x[0], x[1], 2); }};
  model.add({.name = "L50",
             .meaning = "length at which half are mature",
             .search = {0, 3},
             .starts = {lengths.lower / lengths.upper, 1},
             .dimension = Dimension::size});
  model.add({.name = "L95_minus_L50",
             .meaning = "growth from 50% to 95% mature",
             .search = {1e-4, 20},
             .starts = {0.1, 0.4},
             .scale = Scale::log,
             .dimension = Dimension::size});
  return model;
}

Solution solve_ogive(const Cells& cells, MaturityBy by, bool levels_off) {
  const Range extent = extent_of(*cells, by);
  Model model;
  if (by == MaturityBy::age_and_length) add_free_maturity(model);
  if (by == MaturityBy::age) model = ogive_in_age(extent);
  if (by == MaturityBy::length) model = ogive_in_length(extent);
  if (levels_off) {
    model.ceiling = model.add({.name = "ceiling",
                               .meaning = "share mature at which it levels off",
                               .domain = {0, 1},
                               .search = {kLowestCeiling, 1 - 1e-6},
                               .starts = {0.4, 0.95},
                               .scale = Scale::logit});
  }
  const double unit = by == MaturityBy::age ? 1 : extent.upper;
  return solve_problem("the ogive",
                       Problem(Space(std::move(model), {}, {}, unit), {.maturity = cells}));
}

// The NLL of an ogive in the logarithms, which slows down as it rises but does reach 1.
double skewed_nll(std::vector<MaturityCell> cells, MaturityBy by) {
  const double oldest = extent_of(cells, MaturityBy::age).upper;
  const double longest = extent_of(cells, MaturityBy::length).upper;
  for (MaturityCell& cell : cells) {
    if (cell.age > 0) cell.age = std::log1p(50 * cell.age / oldest);
    if (cell.length > 0) cell.length = std::log1p(50 * cell.length / longest);
  }
  return fit_ogive(std::move(cells), by).value().best.nll;
}

// The animals past the point where an ogive is within a twentieth of its ceiling.
double count_on_plateau(const Solution& ogive) {
  double count = 0;
  for (const MaturityCell& cell : *ogive.problem.data().maturity) {
    if (probability_mature(ogive.best.prediction.logit, cell.age, cell.length) > 0.95)
      count += cell.count;
  }
  return count;
}

}  // namespace

std::optional<Solution> fit_ogive(std::vector<MaturityCell> cells, MaturityBy by) {
  const MaturityCell total = total_of(cells);
  if (total.mature == 0 || total.mature == total.count || cells.size() < 2) return {};
  return solve_ogive(shared(std::move(cells)), by, false);
}

std::optional<Solution> fit_levelled_ogive(const Solution& plain, MaturityBy by) {
  const Cells& cells = plain.problem.data().maturity;
  // The slope of the likelihood as the ceiling leaves 1, which saves most of the searches.
  double slope = 0;
  for (const MaturityCell& cell : *cells) {
    const double chance = probability_mature(plain.best.prediction.logit, cell.age, cell.length);
    slope += (cell.count - cell.mature) * chance / std::max(1 - chance, 1e-12) - cell.mature;
  }
  if (cells->size() < 4 || slope <= 0) return {};
  Solution levelled = solve_ogive(cells, by, true);
  const double ceiling = levelled.best.prediction.ceiling;
  if (plain.best.nll - levelled.best.nll < kGainOfClearRise || ceiling > kHighestCeiling ||
      ceiling < 1.01 * kLowestCeiling || count_on_plateau(levelled) < kFewestOnPlateau ||
      skewed_nll(*cells, by) - levelled.best.nll < kGainOfRise)
    return {};
  return levelled;
}

HalfWay half_way_of(const Solution& ogive, MaturityBy by) {
  const std::vector<MaturityCell>& cells = *ogive.problem.data().maturity;
  const Range sampled = extent_of(cells, by);
  const double half = ogive.best.prediction.values[0];
  const double width = ogive.best.prediction.values[1];
  const auto at_limit = [&](std::size_t parameter) {
    return ogive.problem.space().at_search_limit(ogive.modes.front().point, parameter);
  };
  // A point outside the data rests on the slope alone, so the slope must be surer.
  const bool inside = sampled.contains(half);
  const double gain = flat_nll(total_of(cells)) - ogive.best.nll;
  if (gain < (inside ? kGainOfRise : kGainOfClearRise) || (at_limit(1) && width > sampled.upper))
    return HalfWay::no_rise;
  if (half > 0 && !at_limit(0)) return HalfWay::found;
  return half > sampled.upper ? HalfWay::out_of_reach : HalfWay::before_birth;
}

}  // namespace biphase
