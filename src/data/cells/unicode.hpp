#pragma once

#include <string>
#include <string_view>

namespace biphase {

/// In lower case, with each accent joined to its letter: the same for every way to write a text.
/// The core alone knows only Latin accents, and parts them from their letters instead.
[[nodiscard]] std::string folded(std::string_view text);

/// With each accent joined to its letter, and nothing else changed. Not in the core alone.
[[nodiscard]] std::string composed(std::string_view text);

}  // namespace biphase
