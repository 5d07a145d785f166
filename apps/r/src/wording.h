#pragma once

#include <string>
#include <string_view>

#include "report/text/layout.hpp"

namespace biphase::r {

/// A message with R's functions, arguments and rows in place of commands, flags and lines.
[[nodiscard]] std::string in_words_of_r(std::string_view text);
[[nodiscard]] Document in_words_of_r(Document document);

}  // namespace biphase::r
