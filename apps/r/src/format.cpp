#include "stand_ins/fmt/format.h"

#include <algorithm>
#include <array>
#include <cmath>
#include <cstdio>
#include <cstdlib>
#include <stdexcept>

namespace fmt {
namespace {

// R keeps the C locale for numbers.
template <class... Values>
std::string printed(const std::string& pattern, Values... values) {
  std::array<char, 512> text{};
  const int size = std::snprintf(text.data(), text.size(), pattern.c_str(), values...);
  return {text.data(), std::min(static_cast<std::size_t>(size), text.size() - 1)};
}

// The fewest digits that read back as the value, in plain notation from 1e-4 to below 1e16.
std::string shortest(double value) {
  if (!std::isfinite(value)) return printed("%g", std::isnan(value) ? std::abs(value) : value);
  std::string text;
  for (int digits = std::isnormal(value) ? 15 : 1; digits <= 17; ++digits) {
    text = printed("%.*g", digits, value);
    if (std::strtod(text.c_str(), nullptr) == value) break;
  }
  if (std::abs(value) >= 1e15 && std::abs(value) < 1e16 && value == std::floor(value))
    return printed("%.0f", value);
  return text;
}

class Formatter {
 public:
  explicit Formatter(std::initializer_list<Argument> arguments) : arguments_(arguments) {}

  std::string field(std::string_view inside) {
    const std::size_t colon = std::min(inside.find(':'), inside.size());
    const Argument& argument =
        at(colon == 0 ? next_++ : std::stoul(std::string(inside.substr(0, colon))));
    std::string style(inside.substr(std::min(colon + 1, inside.size())));
    if (const std::size_t nested = style.find("{}"); nested != std::string::npos)
      style.replace(nested, 2, field(""));
    if (style.starts_with('>')) style.erase(0, 1);
    return std::visit([&](auto value) { return text_of(value, style); }, argument);
  }

 private:
  [[nodiscard]] const Argument& at(std::size_t place) const {
    if (place >= arguments_.size()) throw std::logic_error("A message has too few arguments.");
    return arguments_.begin()[place];
  }

  static std::string text_of(std::string_view text, const std::string& width) {
    return std::string(std::max(width.empty() ? 0 : std::stoul(width), text.size()) - text.size(),
                       ' ')
        .append(text);
  }
  static std::string text_of(char letter, const std::string& width) {
    return text_of(std::string_view(&letter, 1), width);
  }
  static std::string text_of(double value, const std::string& style) {
    if (style.empty() || style == "+") return (std::signbit(value) ? "" : style) + shortest(value);
    return printed("%" + style, value);
  }
  template <class Whole>
  static std::string text_of(Whole value, std::string style) {
    if (style.empty()) return std::to_string(value);
    if (style.back() < 'A') style += 'd';
    return printed("%" + style.insert(style.size() - 1, "ll"), value);
  }

  std::initializer_list<Argument> arguments_;
  std::size_t next_ = 0;
};

}  // namespace

std::string format_arguments(std::string_view pattern, std::initializer_list<Argument> arguments) {
  Formatter formatter(arguments);
  std::string text;
  for (std::size_t at = 0; at < pattern.size(); ++at) {
    const bool is_brace = pattern[at] == '{' || pattern[at] == '}';
    if (!is_brace || (at + 1 < pattern.size() && pattern[at + 1] == pattern[at])) {
      text += pattern[is_brace ? at++ : at];
      continue;
    }
    std::size_t end = pattern.find('}', at);
    if (pattern.find('{', at + 1) < end) end = pattern.find('}', end + 1);
    text += formatter.field(pattern.substr(at + 1, end - at - 1));
    at = end;
  }
  return text;
}

}  // namespace fmt
