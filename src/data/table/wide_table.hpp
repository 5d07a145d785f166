#pragma once

#include <deque>
#include <optional>
#include <string_view>

#include "data/formats/row.hpp"

namespace biphase {

// Each reads a table with a column for each age as one row for each of its cells, if the rows start
// such a table. It then takes over `ahead` and `rest`. A column of totals is passed over,
// but for what it shows of the unaged animals of a key.

/// A catch-at-age table, with years down and ages across or the other way round.
[[nodiscard]] std::optional<RowReader> catches_as_long_table(std::deque<StoredRow>& ahead,
                                                             RowReader& rest);

/// An age-length key, with lengths down and ages across. `length` is the user's name for the first
/// column, if any.
[[nodiscard]] std::optional<RowReader> key_as_long_table(std::deque<StoredRow>& ahead,
                                                         RowReader& rest, std::string_view length);

}  // namespace biphase
