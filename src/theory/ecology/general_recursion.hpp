#pragma once

#include "theory/ecology/environment.hpp"

namespace biphase {

/// VGO for any production with diminishing returns, at a constant survival.
[[nodiscard]] Path solve_by_recursion(const Physiology& body, double survival);

/// e+ of that recursion at its fixed point; absent for an animal that never grows.
[[nodiscard]] std::optional<double> general_e_plus(const Physiology& body, double survival);

}  // namespace biphase
