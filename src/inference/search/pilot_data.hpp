#pragma once

#include <vector>

#include "inference/likelihood/observations.hpp"

namespace biphase {

/// Rough copies of the data with close ages and lengths pooled, for a quick first search. The
/// result is empty where the data are small enough already.
[[nodiscard]] SizeData pilot_copy(const SizeData& data);
[[nodiscard]] std::vector<MaturityCell> pilot_copy(const std::vector<MaturityCell>& cells);

}  // namespace biphase
