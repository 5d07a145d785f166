#pragma once

#include <stdexcept>
#include <string>
#include <utility>

namespace biphase {

/// A warning or an error. `code` is stable and listed in docs/output.md; `message` is for people.
struct Notice {
  std::string code;
  std::string message;
};

/// Thrown for input that cannot be used. The message names the cause, the place and the remedy.
class InputError : public std::runtime_error {
 public:
  InputError(std::string code, const std::string& message)
      : std::runtime_error(message), code_(std::move(code)) {}

  [[nodiscard]] Notice notice() const { return {code_, what()}; }

 private:
  std::string code_;
};

}  // namespace biphase
