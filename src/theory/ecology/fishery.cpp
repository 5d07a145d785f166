#include "theory/ecology/fishery.hpp"

#include <algorithm>
#include <cmath>
#include <numbers>
#include <vector>

#include <boost/math/interpolators/cardinal_cubic_b_spline.hpp>
#include <boost/math/quadrature/gauss.hpp>

#include "support/range.hpp"

namespace biphase {
namespace {

std::vector<Range> open_lengths(const Fishery& fishery) {
  const Range legal{fishery.gear.size_limit.value_or(-kInfinity),
                    fishery.gear.max_size.value_or(kInfinity)};
  std::vector<Range> open{
      {legal.lower, std::min(legal.upper, fishery.gear.protect_from.value_or(kInfinity))},
      {std::max(legal.lower, fishery.gear.protect_to.value_or(kInfinity)), legal.upper}};
  std::erase_if(open, [](Range range) { return !(range.lower < range.upper); });
  return open;
}

double share_within(const std::vector<Range>& open, double cv, double length) {
  const auto above = [&](double edge) {
    return std::erfc((edge / std::max(length, 1e-300) - 1) / (cv * std::numbers::sqrt2)) / 2;
  };
  double share = 0;
  for (const Range range : open) share += above(range.lower) - above(range.upper);
  return share;
}

// In panels over which both the density and the gear's curve are nearly polynomials.
double share_taken(const Fishery& fishery, const std::vector<Range>& open, double length) {
  const double sd = fishery.cv * length;
  std::vector<double> edges{length - 8 * sd, length + 8 * sd};
  for (const double step : {-5.0, -2.0, 0.0, 2.0, 5.0}) {
    edges.push_back(length + step * sd);
    if (const auto l50 = fishery.gear.l50)
      edges.push_back(*l50 + step * (fishery.gear.l95.value() - *l50));
    if (const auto peak = fishery.gear.peak)
      edges.push_back(*peak + step * fishery.gear.sd.value());
  }
  std::sort(edges.begin(), edges.end());
  const auto taken = [&](double own) {
    return gear_selectivity(fishery.gear, own) * std::exp(-std::pow((own - length) / sd, 2) / 2);
  };
  double sum = 0;
  for (const Range range : open) {
    for (std::size_t i = 1; i < edges.size(); ++i) {
      const Range panel{std::max({range.lower, edges[i - 1], length - 8 * sd}),
                        std::min({range.upper, edges[i], length + 8 * sd})};
      if (panel.width() > 0)
        sum +=
            boost::math::quadrature::gauss<double, 10>::integrate(taken, panel.lower, panel.upper);
    }
  }
  return sum / (sd * std::sqrt(2 * std::numbers::pi));
}

}  // namespace

std::function<double(double)> scattered_selectivity(const Fishery& fishery) {
  std::vector<Range> open = open_lengths(fishery);
  if (!fishery.has_gear())
    return [open, cv = fishery.cv](double length) { return share_within(open, cv, length); };
  // A solver asks a million times, so the integral is tabulated where fish are likely to be.
  const double centre = fishery.gear.peak.value_or(fishery.gear.l95.value_or(1));
  const double reach = 3 + 40 * fishery.cv;
  const Range logs{std::log(centre) - reach, std::log(centre) + reach};
  const double step = fishery.cv / 6;
  std::vector<double> shares(static_cast<std::size_t>(logs.width() / step) + 2);
  for (std::size_t i = 0; i < shares.size(); ++i)
    shares[i] = share_taken(fishery, open, std::exp(logs.lower + static_cast<double>(i) * step));
  boost::math::interpolators::cardinal_cubic_b_spline<double> table(shares.data(), shares.size(),
                                                                    logs.lower, step);
  // Beyond the table the gear is all but level across the scatter, or a step far below it.
  std::vector<Range> above_gear = open;
  for (Range& range : above_gear)
    range.lower = std::min(std::max(range.lower, fishery.gear.l50.value_or(0)), range.upper);
  return [=](double length) {
    const double log_length = std::log(std::max(length, 1e-300));
    if (logs.contains(log_length)) return std::clamp(table(log_length), 0.0, 1.0);
    return gear_selectivity(fishery.gear, length) *
           share_within(length > centre ? above_gear : open, fishery.cv, length);
  };
}

}  // namespace biphase
