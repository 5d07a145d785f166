#pragma once

// R's toolchains have no fmt, and not all have std::format. This is the part of it that biphase
// uses.

#include <initializer_list>
#include <string>
#include <string_view>
#include <type_traits>
#include <variant>

namespace fmt {

using Argument = std::variant<std::string_view, char, long long, unsigned long long, double>;

/// A field is {[index][:[>][+][0][width][.precision][type]]}, where {} may stand for a number.
[[nodiscard]] std::string format_arguments(std::string_view pattern,
                                           std::initializer_list<Argument> arguments);

template <class T>
[[nodiscard]] Argument argument_of(const T& value) {
  if constexpr (std::is_same_v<T, char>) {
    return value;
  } else if constexpr (std::is_floating_point_v<T>) {
    return static_cast<double>(value);
  } else if constexpr (std::is_signed_v<T>) {
    return static_cast<long long>(value);
  } else if constexpr (std::is_unsigned_v<T> && !std::is_same_v<T, bool>) {
    return static_cast<unsigned long long>(value);
  } else {
    return std::string_view(value);
  }
}

template <class... Values>
[[nodiscard]] std::string format(std::string_view pattern, const Values&... values) {
  return format_arguments(pattern, {argument_of(values)...});
}

template <class Items>
[[nodiscard]] std::string join(const Items& items, std::string_view joint) {
  std::string text;
  bool first = true;
  for (const auto& item : items) {
    text += fmt::format("{}{}", first ? "" : joint, item);
    first = false;
  }
  return text;
}

}  // namespace fmt
