#include "inference/sampling/year_departures.hpp"

#include <cmath>
#include <utility>

#include "inference/likelihood/fitted_rows.hpp"
#include "inference/numerics/linear_algebra.hpp"

namespace biphase {
namespace {

constexpr double kPriorPrecision = 1 / (kDepartureSd * kDepartureSd);
// Next to none, but a knife-edged ogive has no information on its own steepness.
constexpr double kOgivePrecision = 1e-4;

}  // namespace

YearDepartures::YearDepartures(const Solution& curve)
    : base_(curve.best.prediction), data_(curve.problem.data()) {
  for (const double age : curve.problem.sizes().ages) {
    if (years_.empty() || years_.back() != whole_years(age)) years_.push_back(whole_years(age));
    places_.push_back(years_.size() - 1);
  }
  best_ = evaluate(Point(years_.size() + 1));
  for (int round = 0; round < 30; ++round) {
    const Expansion local = expand(rates());
    const std::vector<double> uphill = PositiveSystem(local.information).solve(local.gradient);
    Evaluation next;
    for (int halvings = 0; halvings < 12 && !(next.objective < best_.objective); ++halvings) {
      Point point = best_.point;
      add_multiple(-std::ldexp(1, -halvings), uphill, point);
      next = evaluate(point);
    }
    const double gain = best_.objective - next.objective;
    if (gain > 0) best_ = std::move(next);
    if (!(gain > 1e-4)) break;
  }
}

double YearDepartures::at_age(double age) const {
  return best_.point[place_of_age(years_, whole_years(age))];
}

std::map<double, double> YearDepartures::variances() const {
  const PositiveSystem information(expand(rates()).information);
  std::map<double, double> by_year;
  for (std::size_t i = 0; i < years_.size(); ++i) {
    std::vector<double> unit(best_.point.size());
    unit[i] = 1;
    by_year[years_[i]] = information.solve(unit)[i];
  }
  return by_year;
}

double YearDepartures::variance_of(const std::function<double(const Prediction&)>& quantity) const {
  constexpr double kStep = 1e-6;
  const double here = quantity(prediction());
  std::vector<double> slopes;
  for (std::size_t i = 0; i < best_.point.size(); ++i) {
    Point moved = best_.point;
    moved[i] += kStep;
    slopes.push_back((quantity(predict(moved)) - here) / kStep);
  }
  std::vector<Prediction> all = rates();
  const Logit units{1, 1, 1 / base_.sizes.back()};
  for (std::size_t k = 0; k < units.size(); ++k) {
    all.emplace_back().logit.at(k) = units.at(k);
    Prediction moved = prediction();
    moved.logit.at(k) += kStep * units.at(k);
    slopes.push_back((quantity(moved) - here) / kStep);
  }
  return dot(slopes, PositiveSystem(expand(all).information).solve(slopes));
}

Prediction YearDepartures::predict(const Point& point) const {
  Prediction moved = base_;
  for (std::size_t i = 0; i < places_.size(); ++i) moved.sizes[i] *= std::exp(point[places_[i]]);
  moved.spread.constant *= std::exp(point.back());
  moved.spread.proportional *= std::exp(point.back());
  return moved;
}

Evaluation YearDepartures::evaluate(const Point& point) const {
  Evaluation at{.point = point, .prediction = predict(point)};
  at.objective = dot(point, point) * kPriorPrecision / 2 + nll_of(data_, at.prediction, at.parts);
  return at;
}

std::vector<Prediction> YearDepartures::rates() const {
  const Prediction& here = prediction();
  std::vector<Prediction> all(best_.point.size(), {.sizes = std::vector<double>(places_.size()),
                                                   .sigmas = std::vector<double>(places_.size())});
  for (std::size_t i = 0; i < places_.size(); ++i) {
    all[places_[i]].sizes[i] = here.sizes[i];
    const double sigma = here.spread.sigma(here.sizes[i]);
    const double own = std::sqrt(sigma * sigma - here.spread.rounding * here.spread.rounding);
    all[places_[i]].sigmas[i] = here.spread.proportional * here.sizes[i] * own / sigma;
    all.back().sigmas[i] = own * own / sigma;
  }
  return all;
}

// The rates of the point come first, and then any of the ogive.
Expansion YearDepartures::expand(const std::vector<Prediction>& rates) const {
  const std::size_t count = rates.size();
  Expansion sum = expansion_of(data_, prediction(), rates);
  for (std::size_t i = 0; i < best_.point.size(); ++i) {
    sum.gradient[i] += kPriorPrecision * best_.point[i];
    sum.information[i * count + i] += kPriorPrecision;
  }
  for (std::size_t i = best_.point.size(); i < count; ++i)
    sum.information[i * count + i] += kOgivePrecision;
  return sum;
}

}  // namespace biphase
