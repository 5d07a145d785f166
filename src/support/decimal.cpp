#include "support/decimal.hpp"

#include <algorithm>
#include <charconv>
#include <cmath>
#include <cstdint>
#include <cstdlib>

#include <fmt/format.h>

namespace biphase {
namespace {

constexpr std::array kExactPowers{1e0,  1e1,  1e2,  1e3,  1e4,  1e5,  1e6,  1e7,
                                  1e8,  1e9,  1e10, 1e11, 1e12, 1e13, 1e14, 1e15,
                                  1e16, 1e17, 1e18, 1e19, 1e20, 1e21, 1e22};
constexpr std::uint64_t kMostExactWhole = std::uint64_t{1} << 53U;

// Takes the leading digits off `text` and onto `whole`, which stops growing once it is not exact.
std::string_view take_digits(std::string_view& text, std::uint64_t& whole) {
  std::size_t count = 0;
  for (; count < text.size() && text[count] >= '0' && text[count] <= '9'; ++count) {
    if (whole <= kMostExactWhole) whole = 10 * whole + static_cast<unsigned>(text[count] - '0');
  }
  const std::string_view digits(text.data(), count);
  text.remove_prefix(count);
  return digits;
}

bool take_character(std::string_view& text, char wanted) {
  if (!text.starts_with(wanted)) return false;
  text.remove_prefix(1);
  return true;
}

}  // namespace

std::optional<double> without_charconv::read_decimal(std::string_view text) {
  const double sign = take_character(text, '-') ? -1 : 1;
  std::uint64_t whole = 0;
  const std::string_view before = take_digits(text, whole);
  const std::string_view after = take_character(text, '.') ? take_digits(text, whole) : "";
  if (before.empty() && after.empty()) return {};
  auto exponent = -static_cast<std::int64_t>(after.size());
  if (take_character(text, 'e') || take_character(text, 'E')) {
    const bool down = !take_character(text, '+') && take_character(text, '-');
    std::uint64_t power = 0;
    if (take_digits(text, power).empty()) return {};
    exponent += (down ? -1 : 1) * static_cast<std::int64_t>(power);
  }
  if (!text.empty()) return {};
  // One operation on two exact doubles is rounded correctly (Clinger's fast path).
  if (whole <= kMostExactWhole && std::abs(exponent) < std::ssize(kExactPowers)) {
    const double power = kExactPowers[static_cast<std::size_t>(std::abs(exponent))];
    const double digits = sign * static_cast<double>(whole);
    return exponent < 0 ? digits / power : digits * power;
  }
  // With no decimal mark in the text, the locale has no say.
  const double size = std::strtod(fmt::format("{}{}e{}", before, after, exponent).c_str(), nullptr);
  if (std::isinf(size) || (size == 0 && whole != 0)) return {};
  return sign * size;
}

// fmt finds the same digits as to_chars, but does not choose the shorter notation.
std::string without_charconv::write_decimal(double value) {
  if (std::signbit(value)) return '-' + write_decimal(-value);
  if (value == 0) return "0";
  std::string digits = fmt::format("{}", value);
  int exponent = 0;
  if (const std::size_t e = digits.find('e'); e != std::string::npos) {
    exponent = std::stoi(digits.substr(e + 1));
    digits.resize(e);
  }
  exponent += static_cast<int>(std::min(digits.find('.'), digits.size())) - 1;
  std::erase(digits, '.');
  const std::size_t zeros = digits.find_first_not_of('0');
  exponent -= static_cast<int>(zeros);
  digits = digits.substr(zeros, digits.find_last_not_of('0') + 1 - zeros);

  const std::string scientific = fmt::format(
      "{}{}{}e{:+03}", digits[0], digits.size() > 1 ? "." : "", digits.substr(1), exponent);
  if (exponent < 0) {
    digits.insert(0, "0." + std::string(static_cast<std::size_t>(-exponent - 1), '0'));
  } else if (exponent + 1 < std::ssize(digits)) {
    digits.insert(static_cast<std::size_t>(exponent) + 1, ".");
  } else {
    digits = fmt::format("{:.0f}", value);
  }
  return digits.size() <= scientific.size() ? digits : scientific;
}

#ifdef __cpp_lib_to_chars

std::optional<double> read_decimal(std::string_view text) {
  double value = 0;
  const char* const last = text.data() + text.size();
  const auto parsed = std::from_chars(text.data(), last, value);
  if (parsed.ec != std::errc{} || parsed.ptr != last || !std::isfinite(value)) return {};
  return value;
}

char* write_decimal(double value, std::array<char, 32>& text) {
  return std::to_chars(text.data(), text.data() + text.size(), value).ptr;
}

double to_14_digits(double value) {
  std::array<char, 32> text{};
  char* const first = text.data();
  const auto written =
      std::to_chars(first, first + text.size(), value, std::chars_format::scientific, 13);
  std::from_chars(first, written.ptr, value);
  return value;
}

#else

std::optional<double> read_decimal(std::string_view text) {
  return without_charconv::read_decimal(text);
}

char* write_decimal(double value, std::array<char, 32>& text) {
  const std::string shortest = without_charconv::write_decimal(value);
  return std::copy(shortest.begin(), shortest.end(), text.data());
}

double to_14_digits(double value) {
  return read_decimal(fmt::format("{:.13e}", value)).value_or(value);
}

#endif

}  // namespace biphase
