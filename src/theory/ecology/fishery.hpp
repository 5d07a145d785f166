#pragma once

#include <cmath>
#include <functional>

#include "biphase/selectivity.hpp"

namespace biphase {

/// The sizes that a fishery takes. A limit protects an animal that stands exactly on it.
struct Fishery {
  double rate = 0;
  Selectivity gear{};
  double cv = 0;                 ///< Of real lengths about the model's.
  double release_mortality = 0;  ///< Of those that the gear takes and a limit protects.

  [[nodiscard]] bool has_gear() const { return gear.l50 || gear.peak; }
};

/// The logistic curve times the dome, without the limits; 1 if there is neither.
[[nodiscard]] inline double gear_selectivity(const Selectivity& gear, double length) {
  double share = 1;
  if (gear.l50 && gear.l95)
    share /= 1 + std::exp(std::log(19) * (*gear.l50 - length) / (*gear.l95 - *gear.l50));
  if (gear.peak && gear.sd) share *= std::exp(-std::pow((length - *gear.peak) / *gear.sd, 2) / 2);
  return share;
}

/// The share exposed to fishing, of animals whose lengths scatter normally about a given one.
[[nodiscard]] std::function<double(double length)> scattered_selectivity(const Fishery& fishery);

}  // namespace biphase
