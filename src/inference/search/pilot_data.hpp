#pragma once

#include <optional>
#include <vector>

#include "inference/likelihood/observations.hpp"

namespace biphase {

/// Rough copies of the data with close ages and lengths pooled, for a quick first search. Each is
/// absent where the data are small enough already.
[[nodiscard]] std::optional<SizeData> pilot_copy(const SizeData& data);
[[nodiscard]] std::optional<std::vector<MaturityCell>> pilot_copy(
    const std::vector<MaturityCell>& cells);

}  // namespace biphase
