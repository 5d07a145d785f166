#pragma once

#include <cstddef>
#include <vector>

#include "inference/search/descent.hpp"

namespace biphase {

/// Promising places to start from, best first: some for each T, and some for each age of any
/// transition. `anchor` is the optimum of a simpler model, if there is one, as parameter values.
[[nodiscard]] std::vector<Mode> spread_starts(const Problem& problem, std::size_t effort,
                                              const std::vector<double>& anchor);

}  // namespace biphase
