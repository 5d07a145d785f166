#pragma once

#include <deque>
#include <optional>

#include "data/row.hpp"

namespace biphase {

/// If the rows start a catch-at-age table, with years down and ages across or the other way
/// round, this reads it as the rows year, age, count. It takes over `ahead` and `rest`.
[[nodiscard]] std::optional<RowReader> as_long_table(std::deque<StoredRow>& ahead, RowReader& rest);

}  // namespace biphase
