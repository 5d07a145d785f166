#pragma once

#include <optional>
#include <string>
#include <unordered_map>
#include <vector>

#include "data/columns/column_plan.hpp"

namespace biphase {

/// Finds the rows that repeat an animal already read, as where each annulus or each reading of an
/// otolith has a row.
class RepeatedAnimals {
 public:
  /// `by` are the columns within which an ID names one animal.
  RepeatedAnimals(const Preview& preview, const ReadOptions& options, const ColumnPlan& plan,
                  const std::vector<std::size_t>& by);

  /// Every row that is wanted must pass through here.
  [[nodiscard]] bool is_repeat(const Row& row) { return !animal_.empty() && was_seen(row); }
  void warn(std::vector<Notice>& warnings) const;

 private:
  void judge_ids(const Preview& preview, const std::vector<std::size_t>& measures,
                 const std::vector<std::size_t>& others);
  [[nodiscard]] bool was_seen(const Row& row);

  std::vector<std::size_t> animal_;     // The columns in which an animal's rows agree,
  std::vector<std::size_t> ids_;        // those among them that name it,
  std::optional<std::size_t> counter_;  // and one that numbers its rows, where there is no name.
  std::string evidence_;
  std::string shared_id_;  // The name of a given ID that several animals seem to have.
  std::optional<Notice> doubt_;
  std::unordered_map<std::string, std::size_t> seen_;
  std::size_t repeats_ = 0;
};

}  // namespace biphase
