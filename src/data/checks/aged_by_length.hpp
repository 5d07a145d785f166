#pragma once

#include "data/rows/dataset_builder.hpp"

namespace biphase {

/// For a key or a table of DATRAS, once it is read: takes the lengths of the catch where they are
/// there and wanted, and otherwise says what the choice of fish for ageing does.
void settle_ageing_by_length(const Table& table, DatasetBuilder& builder,
                             const ReadOptions& options, Dataset& dataset);

}  // namespace biphase
