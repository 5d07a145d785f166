#pragma once

#include <optional>
#include <string>
#include <unordered_map>
#include <vector>

#include "data/rows/animal_identity.hpp"

namespace biphase {

/// Keeps one row for each animal, where each reading or annulus of it has a row.
class RepeatedAnimals {
 public:
  /// `by` are the columns that make groups.
  RepeatedAnimals(const Preview& preview, const ReadOptions& options, const ColumnPlan& plan,
                  const Columns& by);

  /// Every row must pass through here, wanted or not, in order.
  void see(const Row& row);
  /// Every row that is wanted must pass through here.
  [[nodiscard]] bool is_repeat(const Row& row);
  /// For a row that was then put at this place of its sample: the place of the row that gives way
  /// to its animal's greatest age, if any.
  [[nodiscard]] std::optional<std::size_t> supersede(const Row& row, std::size_t place, double age);
  [[nodiscard]] std::optional<Notice> warning() const;
  /// Whether rows were left out on the word of this column.
  [[nodiscard]] bool went_by(std::size_t column) const;

 private:
  [[nodiscard]] bool lacks_name(const Row& row) const;

  AnimalIdentity identity_;
  Columns history_;      // The columns in which an animal's ages agree.
  bool is_doubt_shown_;  // By the rows that are wanted.
  std::size_t age_ = 0;
  double last_age_ = 0;
  std::size_t run_ = 0;
  std::unordered_map<std::string, std::size_t> seen_;
  std::unordered_map<std::string, std::pair<double, std::size_t>> oldest_;  // Its age and place.
  std::size_t repeats_ = 0;
};

}  // namespace biphase
