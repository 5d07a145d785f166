#pragma once

#include "biphase/analysis/solve.hpp"

namespace biphase {

/// The value of the regulated quantity at which the first model's best life just replaces itself.
/// That life cannot then be invaded. Throws InputError if its range holds no such value.
[[nodiscard]] double balancing_value(const SolveOptions& options, std::vector<Notice>& warnings);

}  // namespace biphase
