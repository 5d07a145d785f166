#pragma once

#include <optional>
#include <string>
#include <unordered_map>
#include <vector>

#include "data/cells/label_index.hpp"
#include "data/columns/column_plan.hpp"
#include "data/columns/sex_codes.hpp"

namespace biphase {

/// Watches the columns that a command does not use, for signs that it should: several sexes,
/// species or other kinds in one fit, or one animal measured at several ages.
class MixedSampleChecks {
 public:
  /// `in_use` are the columns of --where and --by.
  MixedSampleChecks(const Table& table, const Preview& preview, const ReadOptions& options,
                    const ColumnPlan& plan, const std::vector<std::size_t>& in_use);

  /// `group` is anything that tells the row's group from the others.
  void see(const Row& row, const void* group, double age);
  void warn(const std::optional<SexCodes>& sexes, std::vector<Notice>& warnings) const;

 private:
  struct Mixture {
    std::size_t column;
    const char* code;
    LabelIndex values{};
  };

  const Table& table_;
  std::vector<Mixture> mixtures_;
  std::optional<std::size_t> id_;
  std::optional<std::size_t> year_;
  struct FirstSeen {
    const void* group;
    double age;
    double year;
    std::size_t line;
  };
  std::unordered_map<std::string, FirstSeen> first_seen_;
  std::string repeat_;
  std::size_t same_animal_ = 0;   // Repeats of an ID that one animal could make,
  std::size_t other_animal_ = 0;  // and those whose ages do not keep step with the years.
};

}  // namespace biphase
