#pragma once

#include "biphase/analysis/solve.hpp"
#include "biphase/theory/stability.hpp"

namespace biphase {

/// The stability analysis, with VGO's life beside that of its GB approximation.
struct StabilityStudy {
  Conditions conditions;
  Stability stability;
  Strategy vgo;
  Strategy approximation;
  double largest_size_error = 0;  ///< Of the approximation at any age, as a share of VGO's size.
  std::optional<FitOrigin> from{};
  std::vector<std::pair<double, Stability>>
      over_mortality{};  ///< At the ends of its interval of M.
};

[[nodiscard]] StabilityStudy study_stability(const SolveOptions& options, int points);

}  // namespace biphase
