#include "data/formats/workbook/utf16.hpp"

#include <array>

#include <utf8proc.h>

namespace biphase {
namespace {

constexpr std::size_t kEscapeBytes = 7;

bool starts_with_escape(std::string_view text) {
  return text.starts_with("_x") && text.size() >= kEscapeBytes && text[6] == '_' &&
         text.find_first_not_of("0123456789abcdefABCDEF", 2) == 6;
}

}  // namespace

std::string utf8_from_utf16(std::u16string_view units) {
  const auto is_half = [units](std::size_t at, int first) {
    return at < units.size() && units[at] >= first && units[at] < first + 0x400;
  };
  std::string text;
  for (std::size_t at = 0; at < units.size(); ++at) {
    utf8proc_int32_t code = units[at];
    if (is_half(at, 0xD800) && is_half(at + 1, 0xDC00)) {
      code = 0x10000 + (code - 0xD800) * 0x400 + (units[++at] - 0xDC00);
    } else if (is_half(at, 0xD800) || is_half(at, 0xDC00)) {
      code = 0xFFFD;
    }
    std::array<utf8proc_uint8_t, 4> bytes{};
    if (code != 0)
      text.append(bytes.begin(), bytes.begin() + utf8proc_encode_char(code, bytes.data()));
  }
  return text;
}

std::string without_escapes(std::string text) {
  if (text.find("_x") == std::string::npos) return text;
  std::string plain;
  for (std::string_view rest = text; !rest.empty();) {
    std::u16string units;
    for (; starts_with_escape(rest); rest.remove_prefix(kEscapeBytes))
      units += static_cast<char16_t>(std::stoi(std::string(rest.substr(2, 4)), nullptr, 16));
    plain += utf8_from_utf16(units);
    if (rest.empty()) break;
    plain += rest.front();
    rest.remove_prefix(1);
  }
  return plain;
}

}  // namespace biphase
