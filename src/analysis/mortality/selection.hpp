#pragma once

#include "biphase/analysis/fit.hpp"

namespace biphase {

/// For each optimal fit: the optimum under the current Z, or the reason for withholding it.
[[nodiscard]] std::vector<Selection> selection_under_current(const GroupResult& group);

[[nodiscard]] CurrentAgainstAdapted current_against_adapted(const Estimate& Z,
                                                            const AdaptedMortality& adapted);

}  // namespace biphase
