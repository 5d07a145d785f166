#pragma once

#include <string>
#include <string_view>

namespace biphase {

/// Half a surrogate pair becomes U+FFFD, and U+0000 is dropped.
[[nodiscard]] std::string utf8_from_utf16(std::u16string_view units);

/// Decodes the _xHHHH_ that .xlsx writes for what XML cannot hold (ECMA-376, 22.9.2.19).
[[nodiscard]] std::string without_escapes(std::string text);

}  // namespace biphase
