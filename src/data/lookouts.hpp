#pragma once

#include <optional>
#include <string>
#include <unordered_map>
#include <vector>

#include "data/column_plan.hpp"
#include "data/label_index.hpp"

namespace biphase {

/// Watches the columns that a command does not use, for signs that it should: several sexes or
/// species in one fit, or one animal measured at several ages.
class Lookouts {
 public:
  /// `in_use` are the columns of --where and --by.
  Lookouts(const Table& table, const ReadOptions& options, const ColumnPlan& plan,
           const std::vector<std::size_t>& in_use);

  /// `group` is anything that tells the row's group from the others.
  void see(const Row& row, const void* group, double age);
  void warn(std::vector<Notice>& warnings) const;

 private:
  struct Mixture {
    std::size_t column;
    Role role;
    LabelIndex values{};
  };

  const Table& table_;
  std::vector<Mixture> mixtures_;
  std::optional<std::size_t> id_;
  struct FirstSeen {
    const void* group;
    double age;
    std::size_t line;
  };
  std::unordered_map<std::string, FirstSeen> first_seen_;
  std::string repeat_;
};

/// Whether a cell of a sex column says that the sex is not known, as for a juvenile.
[[nodiscard]] bool is_unsexed(std::string_view cell, const std::vector<std::string>& missing);

}  // namespace biphase
