#pragma once

#include "biphase/data/sample.hpp"
#include "commands/command.hpp"

namespace biphase::cli {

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

}  // namespace biphase::cli
