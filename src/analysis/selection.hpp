#pragma once

#include "biphase/analysis/fit.hpp"

namespace biphase {

/// For each optimal fit: the optimum under the current Z, or the reason for withholding it.
[[nodiscard]] std::vector<Selection> selection_under_current(const GroupResult& group);

}  // namespace biphase
