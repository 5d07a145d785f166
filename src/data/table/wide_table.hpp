#pragma once

#include <deque>
#include <optional>

#include "biphase/data/sample.hpp"
#include "data/table/cross_table.hpp"

namespace biphase {

/// An age-length key or a table of catch at age, either way up, if these rows start one. Its
/// columns are known by their numbered headings, and its kind by what stands beside and under them.
/// Throws InputError for one that holds shares.
[[nodiscard]] std::optional<CrossTable> find_wide_table(const std::deque<StoredRow>& rows,
                                                        const ReadOptions& options);

}  // namespace biphase
