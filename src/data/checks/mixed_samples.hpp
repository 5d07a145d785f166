#pragma once

#include <optional>
#include <string>
#include <vector>

#include "data/cells/label_index.hpp"
#include "data/columns/column_plan.hpp"
#include "data/columns/sex_codes.hpp"

namespace biphase {

/// Watches the columns that a command does not use, for signs that it should: several sexes,
/// species or other kinds in one fit.
class MixedSampleChecks {
 public:
  /// `in_use` are the columns of --where and --by, and those that show repeats.
  MixedSampleChecks(const Table& table, const Preview& preview, const ColumnPlan& plan,
                    const Columns& in_use);

  void see(const Row& row);
  void warn(const std::optional<SexCodes>& sexes, std::vector<Notice>& warnings) const;

 private:
  struct Mixture {
    std::size_t column;
    const char* code;
    LabelIndex values{};
  };

  const Table& table_;
  std::vector<Mixture> mixtures_;
};

}  // namespace biphase
