#pragma once

#include <vector>

#include "biphase/analysis/solve.hpp"

namespace biphase {

/// Adds what is doubtful about a harvest under this fishery, each kind of thing once. `subject` is
/// what gives it, such as "The adapted life", and grows to `length_inf`.
void warn_about_harvest(const char* subject, const Harvest& harvest, double length_inf,
                        const SolveOptions& options, std::vector<Notice>& warnings);

}  // namespace biphase
