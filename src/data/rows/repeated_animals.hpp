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
  [[nodiscard]] bool has_rings() const { return identity_.is_history || identity_.capture; }
  /// Only where it `has_rings`, for a row that was then put at this place of its sample: the place
  /// of the row that gives way to its animal's greatest age, if any.
  [[nodiscard]] std::optional<std::size_t> supersede(const Row& row, std::size_t place, double age);
  [[nodiscard]] std::optional<Notice> warning() const;
  [[nodiscard]] std::optional<Notice> doubt() const {
    return is_doubt_shown_ ? identity_.doubt : std::nullopt;
  }
  /// Those that tell an animal's rows from another's, and from each other.
  [[nodiscard]] Columns columns() const;
  /// Whether rows were left out on the word of this column.
  [[nodiscard]] bool went_by(std::size_t column) const {
    return repeats_ > 0 && is_among(column, columns());
  }

 private:
  [[nodiscard]] bool lacks_name(const Row& row) const;
  [[nodiscard]] double years_before_capture(const Row& row) const;  // NaN if it does not say.

  AnimalIdentity identity_;
  Columns history_;      // The columns in which an animal's ages agree.
  bool is_doubt_shown_;  // By the rows that are wanted.
  std::size_t age_ = 0;
  double last_age_ = 0;
  std::size_t run_ = 0;
  std::unordered_map<std::string, std::size_t> seen_;
  std::unordered_map<std::string, std::pair<double, std::size_t>> oldest_;  // Its age and place.
  std::size_t repeats_ = 0;
  std::size_t unplaced_ = 0;  // Rows that were kept, though they may be earlier ages.
  std::size_t first_unplaced_ = 0;
};

}  // namespace biphase
