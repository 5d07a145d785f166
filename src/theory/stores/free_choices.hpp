#pragma once

#include <vector>

#include "theory/stores/induction.hpp"

namespace biphase {

/// What typical animals would choose if they were not held to the policy's levels, where that is
/// better. Choices that must move together have their best on a ridge, which any levels can miss.
[[nodiscard]] std::vector<Choices> free_choices(const Induction& policy);

}  // namespace biphase
