#pragma once

#include <optional>

namespace biphase {

/// The chance that the gear takes an animal, by its length: the product of the parts that are
/// given.
struct Selectivity {
  std::optional<double> l50{};           ///< A logistic curve, through 50% here
  std::optional<double> l95{};           ///< and 95% here.
  std::optional<double> peak{};          ///< A dome: a normal curve about this length,
  std::optional<double> sd{};            ///< with this SD.
  std::optional<double> size_limit{};    ///< Nothing shorter is taken,
  std::optional<double> max_size{};      ///< nothing longer,
  std::optional<double> protect_from{};  ///< and nothing between these two.
  std::optional<double> protect_to{};
};

}  // namespace biphase
