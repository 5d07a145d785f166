#pragma once

#include <vector>

#include "inference/fitting/fit_model.hpp"

namespace biphase {

/// F tests of the cases in Schnute's (1981) Table 1 that fix a or b, against the full model.
[[nodiscard]] std::vector<SubmodelTest> schnute_submodels(const Solution& full);

}  // namespace biphase
