#pragma once

#include "biphase/analysis/fit.hpp"
#include "commands/command.hpp"

namespace biphase::cli {

/// The flags that say how a sample was taken, which `simulate` shares with the fits.
[[nodiscard]] std::vector<Flag> with_sampling_flags(std::vector<Flag> flags);

[[nodiscard]] bool is_by_length(const Arguments& arguments);
[[nodiscard]] Selectivity selectivity_of(const Arguments& arguments);

/// It reads any length sample.
[[nodiscard]] SamplingDesign sampling_design(const Arguments& arguments);

}  // namespace biphase::cli
