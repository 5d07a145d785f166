#pragma once

#include <deque>
#include <optional>

#include "biphase/data/sample.hpp"
#include "data/table/cross_table.hpp"

namespace biphase {

/// A table of numbers or shares mature, or of the numbers at each stage, if these rows start one.
[[nodiscard]] std::optional<CrossTable> find_maturity_table(const std::deque<StoredRow>& rows,
                                                            const ReadOptions& options);

}  // namespace biphase
