#pragma once

#include <vector>

#include "inference/likelihood/problem.hpp"

namespace biphase {

/// The rows of the sample whose sizes are part of the problem's likelihood, in order of age.
[[nodiscard]] std::vector<std::size_t> rows_fitted(const Problem& problem, const Sample& sample);

/// Where an age stands among ages that are distinct and rising.
[[nodiscard]] std::size_t place_of_age(const std::vector<double>& ages, double age);

}  // namespace biphase
