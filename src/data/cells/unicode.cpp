#include "data/cells/unicode.hpp"

#include <algorithm>
#include <cstdlib>
#include <memory>
#include <optional>

#include <utf8proc.h>

#include "support/text.hpp"

namespace biphase {
namespace {

// Absent for plain ASCII, and for text that is not UTF-8, such as a flag typed in another encoding.
std::optional<std::string> in_normal_form(std::string_view text, unsigned further_options) {
  if (std::all_of(text.begin(), text.end(), [](char c) { return (c & 0x80) == 0; })) return {};
  utf8proc_uint8_t* bytes = nullptr;
  const utf8proc_ssize_t size = utf8proc_map(
      reinterpret_cast<const utf8proc_uint8_t*>(text.data()),
      static_cast<utf8proc_ssize_t>(text.size()), &bytes,
      static_cast<utf8proc_option_t>(UTF8PROC_STABLE | UTF8PROC_COMPOSE | further_options));
  const std::unique_ptr<utf8proc_uint8_t, decltype(&std::free)> owner(bytes, std::free);
  if (size < 0) return {};
  return std::string(reinterpret_cast<const char*>(bytes), static_cast<std::size_t>(size));
}

}  // namespace

std::string folded(std::string_view text) {
  auto normal = in_normal_form(text, UTF8PROC_CASEFOLD);
  return normal ? std::move(*normal) : lower_case(text);
}

std::string composed(std::string_view text) {
  return in_normal_form(text, 0).value_or(std::string(text));
}

}  // namespace biphase
