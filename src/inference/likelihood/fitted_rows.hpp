#pragma once

#include <span>
#include <vector>

#include "inference/likelihood/problem.hpp"

namespace biphase {

/// The rows of the sample whose sizes are part of the problem's likelihood, in order of age.
[[nodiscard]] std::vector<std::size_t> rows_fitted(const Problem& problem, const Sample& sample);

/// The ages of rows that are in order of age, each once.
[[nodiscard]] std::vector<double> distinct_ages(const Sample& sample,
                                                std::span<const std::size_t> rows);

/// Where an age stands among those.
[[nodiscard]] std::size_t place_of_age(const std::vector<double>& ages, double age);

}  // namespace biphase
