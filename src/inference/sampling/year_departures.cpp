#include "inference/sampling/year_departures.hpp"

#include <cmath>

#include "inference/numerics/linear_algebra.hpp"

namespace biphase {
namespace {

// There can be more years than a Problem has room for. The point holds a departure for each, and
// then that of ln sigma.
class DepartureSearch {
 public:
  explicit DepartureSearch(const Solution& curve)
      : base_(curve.best.prediction), terms_(terms_of(curve.problem.data())) {
    for (const double age : curve.problem.sizes().ages) {
      if (years_.empty() || years_.back() != whole_years(age)) years_.push_back(whole_years(age));
      places_.push_back(years_.size() - 1);
    }
  }

  [[nodiscard]] const std::vector<double>& years() const { return years_; }

  [[nodiscard]] Evaluation evaluate(const Point& point) const {
    Evaluation at{
        .point = point, .prediction = base_, .objective = dot(point, point) * kPrecision / 2};
    for (std::size_t i = 0; i < places_.size(); ++i)
      at.prediction.sizes[i] *= std::exp(point[places_[i]]);
    at.prediction.spread.constant *= std::exp(point.back());
    at.prediction.spread.proportional *= std::exp(point.back());
    for (const auto& term : terms_) at.objective += term->value(at.prediction, at.parts);
    return at;
  }

  [[nodiscard]] std::vector<double> newton_step(const Evaluation& at) const {
    const Prediction& here = at.prediction;
    const std::size_t count = at.point.size();
    std::vector<Prediction> rates(count, {.sizes = std::vector<double>(places_.size()),
                                          .sigmas = std::vector<double>(places_.size())});
    for (std::size_t i = 0; i < places_.size(); ++i) {
      rates[places_[i]].sizes[i] = here.sizes[i];
      const double sigma = here.spread.sigma(here.sizes[i]);
      const double own = std::sqrt(sigma * sigma - here.spread.rounding * here.spread.rounding);
      rates[places_[i]].sigmas[i] = here.spread.proportional * here.sizes[i] * own / sigma;
      rates.back().sigmas[i] = own * own / sigma;
    }
    Expansion sum{std::vector<double>(count), std::vector<double>(count * count)};
    for (const auto& term : terms_) term->expand(here, rates, sum);
    for (std::size_t i = 0; i < count; ++i) {
      sum.gradient[i] = -sum.gradient[i] - kPrecision * at.point[i];
      sum.information[i * count + i] += kPrecision;
    }
    return PositiveSystem(sum.information).solve(sum.gradient);
  }

 private:
  static constexpr double kPrecision = 1 / (kDepartureSd * kDepartureSd);

  const Prediction& base_;
  Terms terms_;
  std::vector<double> years_;
  std::vector<std::size_t> places_;  // The year of each age.
};

}  // namespace

YearDepartures fit_year_departures(const Solution& curve) {
  const DepartureSearch search(curve);
  Evaluation best = search.evaluate(Point(search.years().size() + 1));
  for (int round = 0; round < 30; ++round) {
    const std::vector<double> step = search.newton_step(best);
    Evaluation next;
    for (int halvings = 0; halvings < 12 && !(next.objective < best.objective); ++halvings) {
      Point point = best.point;
      add_multiple(std::ldexp(1, -halvings), step, point);
      next = search.evaluate(point);
    }
    const double gain = best.objective - next.objective;
    if (gain > 0) best = std::move(next);
    if (!(gain > 1e-4)) break;
  }
  YearDepartures departures{.prediction = std::move(best.prediction)};
  for (std::size_t i = 0; i < search.years().size(); ++i)
    departures.by_year[search.years()[i]] = best.point[i];
  return departures;
}

}  // namespace biphase
