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

double flat_nll(const MaturityCell& total) {
  const double share = total.mature / total.count;
  return -total.mature * std::log(share) - (total.count - total.mature) * std::log1p(-share);
}

struct Extent {
  Range ages = kEmptyRange;
  Range lengths = kEmptyRange;
};

Extent extent_of(const std::vector<MaturityCell>& cells) {
  Extent extent;
  for (const MaturityCell& cell : cells) {
    extent.ages.widen_to(cell.age);
    extent.lengths.widen_to(cell.length);
  }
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

}  // namespace

std::optional<Solution> fit_ogive(std::vector<MaturityCell> cells, MaturityBy by) {
  const MaturityCell total = total_of(cells);
  if (total.mature == 0 || total.mature == total.count || cells.size() < 2) return {};
  const Extent extent = extent_of(cells);
  Model model;
  if (by == MaturityBy::age_and_length) add_free_maturity(model);
  if (by == MaturityBy::age) model = ogive_in_age(extent.ages);
  if (by == MaturityBy::length) model = ogive_in_length(extent.lengths);
  const double unit = by == MaturityBy::age ? 1 : extent.lengths.upper;
  return solve_problem(
      "the ogive",
      Problem(Space(std::move(model), {}, {}, unit),
              {.maturity = std::make_shared<const std::vector<MaturityCell>>(std::move(cells))}));
}

HalfWay half_way_of(const Solution& ogive, const std::vector<MaturityCell>& cells, MaturityBy by) {
  const Extent extent = extent_of(cells);
  const Range sampled = by == MaturityBy::age ? extent.ages : extent.lengths;
  const double half = ogive.best.prediction.values[0];
  const double width = ogive.best.prediction.values[1];
  const auto at_limit = [&](std::size_t parameter) {
    return ogive.problem.space().at_search_limit(ogive.modes.front().point, parameter);
  };
  // A point outside the data rests on the slope alone, so the slope must be surer.
  const bool inside = half >= sampled.lower && half <= sampled.upper;
  const double gain = flat_nll(total_of(cells)) - ogive.best.nll;
  if (gain < (inside ? kGainOfRise : kGainOfClearRise) || (at_limit(1) && width > sampled.upper))
    return HalfWay::no_rise;
  if (half > 0 && !at_limit(0)) return HalfWay::found;
  return half > sampled.upper ? HalfWay::out_of_reach : HalfWay::before_birth;
}

}  // namespace biphase
