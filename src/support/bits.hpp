#pragma once

#include <cstring>

namespace biphase {

/// As std::bit_cast, which the C++ libraries of CRAN's macOS and of Emscripten lack.
template <class To, class From>
[[nodiscard]] To bits_as(From from) {
  static_assert(sizeof(To) == sizeof(From));
  To to;
  std::memcpy(&to, &from, sizeof to);
  return to;
}

}  // namespace biphase
