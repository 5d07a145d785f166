#pragma once

#include <map>
#include <string>
#include <variant>
#include <vector>

#include "report/values/value.hpp"

namespace biphase::r {

/// NaN and empty texts are missing.
struct Column {
  std::string name;
  std::variant<std::vector<double>, std::vector<std::string>> cells;
  std::string unit{};
};

/// What stands for a file: a data frame, or a stored result.
using Input = std::variant<std::vector<Column>, Value>;

/// The inputs of the job that is running, by the names that its flags give.
[[nodiscard]] std::map<std::string, Input>& inputs();

}  // namespace biphase::r
