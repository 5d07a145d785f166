#pragma once

#include <array>
#include <string_view>

#include "biphase/analysis/fit.hpp"
#include "report/text/layout.hpp"

namespace biphase {

/// What a paper quotes of a growth fit, and so comes first.
inline constexpr std::array<std::string_view, 4> kQuoted{"M", "Linf", "K", "t0"};

/// The usual figures of each group's fits, or of its best fit, or else of its ogives.
[[nodiscard]] TextTable overview_of_groups(const Analysis& analysis);

}  // namespace biphase
