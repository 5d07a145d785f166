#pragma once

#include <map>
#include <string>
#include <vector>

#include "biphase/theory/biology.hpp"
#include "commands/command.hpp"

namespace biphase::cli {

[[nodiscard]] std::vector<Flag> formula_flags();

/// Given `swept`, the parameters that have several values are put there as they were typed.
[[nodiscard]] Biology biology_of(const Arguments& arguments,
                                 std::map<std::string, std::string>* swept = nullptr);

}  // namespace biphase::cli
