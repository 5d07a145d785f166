#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "data/table/cross_table.hpp"

namespace biphase {

/// The number of a class such as "3+" or "100-149"; or NaN.
[[nodiscard]] double class_value(std::string_view cell);

/// The headings that differ only in their number, as "Age_3" and "Age_4+" or R's "X125" and "X150".
struct NumberedColumns {
  std::string stem;
  std::vector<CrossTable::Counts> columns;
};

/// The largest such set, in the order of their numbers.
[[nodiscard]] NumberedColumns numbered_columns(const std::vector<std::string>& given);

}  // namespace biphase
