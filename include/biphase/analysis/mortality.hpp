#pragma once

#include <optional>
#include <vector>

#include "biphase/analysis/fit.hpp"

namespace biphase {

struct MortalityOptions {
  FitOptions fit{};  ///< Its models can be vgo and fgo; empty means both.
  /// The first age of the catch curve. By default, the larger of the modal age + 1 and A50.
  std::optional<int> recruitment_age{};
  /// A known Z, to be compared with the adapted M in place of the sample's own.
  std::optional<double> current_mortality{};
  /// A random sample of ages for the catch curves, read with Purpose::ages. Its groups are matched
  /// to those of the main dataset by the labels that both have.
  std::optional<Dataset> age_sample{};
  /// The values of beta at which M is estimated again. These span what is seen in fish.
  std::vector<double> betas{0.6, 2.0 / 3, 0.75, 0.8};
  std::optional<double> oldest_age{};        ///< The greatest on record for the species, in years.
  std::optional<double> stock_oldest_age{};  ///< The greatest in this stock, when little fished.
  bool unfished = false;                     ///< Z is then a measurement of the natural M.
};

/// The mortality that each group is adapted to, its natural mortality, and the mortality that it
/// suffers now. A sample of ages alone gives the last alone. Fails as `fit` does.
[[nodiscard]] Analysis estimate_mortality(const Dataset& dataset,
                                          const MortalityOptions& options = {});

/// The same from published parameters, with a group for each stock. One whose values are impossible
/// or too few carries its error; if all do, the first is thrown.
[[nodiscard]] Analysis predict_mortality(const StockTable& table, double beta = 2.0 / 3);

}  // namespace biphase
