#pragma once

#include <optional>

#include "inference/fit_model.hpp"

namespace biphase {

/// The logistic ogive in age (quantities t50 and d95) or length (L50 and L95_minus_L50), or in
/// both (intercept, per_year and per_length). Absent unless there are mature and immature animals,
/// of more than one age or length.
[[nodiscard]] std::optional<Solution> fit_ogive(std::vector<MaturityCell> cells, MaturityBy by);

}  // namespace biphase
