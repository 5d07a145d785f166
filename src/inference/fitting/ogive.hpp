#pragma once

#include <optional>

#include "inference/fitting/fit_model.hpp"

namespace biphase {

/// The logistic ogive in age (quantities t50 and d95) or length (L50 and L95_minus_L50), or in
/// both (intercept, per_year and per_length). Absent unless there are mature and immature animals,
/// of more than one age or length.
[[nodiscard]] std::optional<Solution> fit_ogive(std::vector<MaturityCell> cells, MaturityBy by);

/// The same with a `ceiling`, if the animals clearly stay short of all mature; `plain` is their
/// ogive without one. Its other parameters are then of those that mature at all.
[[nodiscard]] std::optional<Solution> fit_levelled_ogive(const Solution& plain, MaturityBy by);

/// What an ogive in age alone, or in length alone, says of the point at which half are mature.
enum class HalfWay {
  found,
  no_rise,       ///< Maturity is flat or falls, as far as the data can tell.
  before_birth,  ///< It rises, but more than half are mature at any age or length.
  out_of_reach   ///< It rises, but would come to a half only far beyond the data.
};

[[nodiscard]] HalfWay half_way_of(const Solution& ogive, MaturityBy by);

}  // namespace biphase
