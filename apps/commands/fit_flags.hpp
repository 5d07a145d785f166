#pragma once

#include "biphase/analysis/fit.hpp"
#include "commands/command.hpp"

namespace biphase::cli {

/// These flags, followed by those of fitting and of input.
[[nodiscard]] std::vector<Flag> with_fit_flags(std::vector<Flag> flags);

/// The same, with those that only matter where any growth model can be chosen.
[[nodiscard]] std::vector<Flag> with_curve_flags(std::vector<Flag> flags);

[[nodiscard]] FitOptions fit_options(const Arguments& arguments, const Output& output);

}  // namespace biphase::cli
