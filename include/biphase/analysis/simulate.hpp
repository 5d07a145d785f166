#pragma once

#include <cstddef>
#include <cstdint>
#include <map>
#include <optional>
#include <string>
#include <utility>
#include <vector>

#include "biphase/analysis/solve.hpp"
#include "biphase/data/sample.hpp"

namespace biphase {

struct SimulateOptions {
  std::string model = "vgo";
  std::map<std::string, double> values{};  ///< By parameter name. The rest take typical values.
  std::size_t n = 300;
  /// Z, which sets how numbers fall with age. By default the adapted M, or else 0.2.
  std::optional<double> current_mortality{};
  std::optional<int> min_age{};  ///< By default, the first age from 1 on that has a length.
  std::optional<int> max_age{};
  std::uint32_t seed = 1;
  std::string error{};  ///< As in FitOptions.
  Selectivity selectivity{};
  /// Ages are kept for only this many animals in each class of length.
  std::optional<int> aged_per_class{};
  std::optional<double> length_class{};  ///< Its width; by default a round one.
  double ageing_cv = 0;
  std::vector<std::string> reads{};  ///< A name for each reading of age, where there are several.
  /// A scenario with a `biology`, whose best lives are drawn in place of a curve's. Numbers then
  /// fall with age as they do in it, unless `current_mortality` is given.
  std::optional<SolveOptions> scenario{};
};

struct Simulation {
  std::string model{};
  std::vector<std::pair<std::string, double>> truth{};  ///< Every parameter and derived quantity.
  double current_mortality = 0;
  Sample sample{};
  std::vector<Notice> warnings{};
  std::vector<std::string> reads{};  ///< The names of the sample's.
  std::optional<double> length_class{};
  bool is_written = false;  ///< Whether it was drawn from a scenario's lives.
};

/// Draws a random sample of a steady population: ages, sizes and maturity. Ages are whole
/// unless the curve has seasons.
[[nodiscard]] Simulation simulate(const SimulateOptions& options = {});

}  // namespace biphase
