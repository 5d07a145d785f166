#pragma once

#include "biphase/analysis/fit.hpp"
#include "commands/command.hpp"

namespace biphase::cli {

// The flags of the commands that read a file.

// input_flags.cpp

/// These flags, followed by the file and those that say how to read it.
[[nodiscard]] std::vector<Flag> with_input_flags(std::vector<Flag> flags);

/// `implied_response` holds where --response is not given.
[[nodiscard]] Dataset read_input(const Arguments& arguments, const std::string& implied_response,
                                 Purpose purpose = Purpose::growth);

[[nodiscard]] std::optional<int> day_of_year(const Arguments& arguments, const std::string& flag);

/// The two parts of that: the main file, and how to read it.
[[nodiscard]] std::string input_path(const Arguments& arguments);
[[nodiscard]] ReadOptions read_options(const Arguments& arguments,
                                       const std::string& implied_response, Purpose purpose);

// sampling_flags.cpp

/// The flags that say how a sample was taken, which `simulate` shares with the fits.
[[nodiscard]] std::vector<Flag> with_sampling_flags(std::vector<Flag> flags);

[[nodiscard]] bool is_by_length(const Arguments& arguments);
[[nodiscard]] Selectivity selectivity_of(const Arguments& arguments);

/// It reads any length sample.
[[nodiscard]] SamplingDesign sampling_design(const Arguments& arguments);

// fit_flags.cpp

/// These flags, followed by those of fitting and of input.
[[nodiscard]] std::vector<Flag> with_fit_flags(std::vector<Flag> flags);

/// The same, with those that only matter where any growth model can be chosen.
[[nodiscard]] std::vector<Flag> with_curve_flags(std::vector<Flag> flags);

[[nodiscard]] FitOptions fit_options(const Arguments& arguments, const Output& output);

}  // namespace biphase::cli
