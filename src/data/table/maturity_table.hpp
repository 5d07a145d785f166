#pragma once

#include <deque>
#include <optional>

#include "biphase/data/sample.hpp"
#include "data/formats/row.hpp"

namespace biphase {

/// Reads a table of numbers or shares mature as two rows for each of its own, the mature and the
/// immature, if the rows start such a table. It then takes over `ahead` and `rest`.
[[nodiscard]] std::optional<RowReader> maturity_as_long_table(std::deque<StoredRow>& ahead,
                                                              RowReader& rest,
                                                              const ReadOptions& options);

}  // namespace biphase
