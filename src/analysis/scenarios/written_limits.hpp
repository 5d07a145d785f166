#pragma once

#include <vector>

#include "biphase/analysis/solve.hpp"

namespace biphase {

// What goes with a model that is written as formulas, and why the rest does not.

/// Throws InputError for a mistake in a formula, and for flags that are at odds with one.
void validate_written(const SolveOptions& options);

/// Without what was wanted only by default, and has no meaning here.
[[nodiscard]] SolveOptions as_solvable(SolveOptions options);

/// Why the traits of VGO's rule cannot be followed through time; empty if they can.
[[nodiscard]] std::string why_no_evolution(const SolveOptions& options);

/// Why no life has a fixed gonad share; empty if one does.
[[nodiscard]] std::string why_no_fixed_share(const SolveOptions& options);

[[nodiscard]] std::vector<Notice> doubts_about_written(const SolveOptions& options);

}  // namespace biphase
