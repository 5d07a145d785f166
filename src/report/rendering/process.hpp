#pragma once

#include <optional>
#include <string>
#include <string_view>

namespace biphase {

struct ProcessResult {
  bool succeeded = false;
  std::string out;
  std::string err;
};

/// Runs a program from the PATH with one argument and no shell. Absent if there is no such program.
[[nodiscard]] std::optional<ProcessResult> run_program(std::string program, std::string argument,
                                                       std::string_view input);

}  // namespace biphase
