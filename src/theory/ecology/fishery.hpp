#pragma once

#include <functional>
#include <optional>

namespace biphase {

/// The sizes that a fishery takes. A limit protects an animal that stands exactly on it.
struct Fishery {
  double rate = 0;
  std::optional<double> size_limit{};
  std::optional<double> max_size{};
  std::optional<double> protect_from{};
  std::optional<double> protect_to{};
  std::optional<double> selectivity_l50{};
  std::optional<double> selectivity_l95{};
  double cv = 0;  ///< Of real lengths about the model's.
  std::optional<double> selectivity_peak{};
  std::optional<double> selectivity_sd{};
  double release_mortality = 0;  ///< Of those that the gear takes and a limit protects.

  [[nodiscard]] bool has_gear() const { return selectivity_l50 || selectivity_peak; }
};

/// The logistic curve times the dome, without the limits; 1 if there is neither.
[[nodiscard]] double gear_selectivity(const Fishery& fishery, double length);

/// The share exposed to fishing, of animals whose lengths scatter normally about a given one.
[[nodiscard]] std::function<double(double length)> scattered_selectivity(const Fishery& fishery);

}  // namespace biphase
