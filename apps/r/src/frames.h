#pragma once

#include <map>
#include <string>
#include <variant>
#include <vector>

namespace biphase::r {

/// NaN and empty texts are missing.
struct Column {
  std::string name;
  std::variant<std::vector<double>, std::vector<std::string>> cells;
};

/// What stands for a file: a data frame, or the text of a stored result.
using Input = std::variant<std::vector<Column>, std::string>;

/// The inputs of the job that is running, by the names that its flags give.
[[nodiscard]] std::map<std::string, Input>& inputs();

}  // namespace biphase::r
