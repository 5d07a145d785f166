#pragma once

#include <array>
#include <cstddef>
#include <map>
#include <optional>
#include <string>
#include <vector>

#include "data/cells/number_column.hpp"
#include "data/columns/column_plan.hpp"
#include "data/rows/pooled_rows.hpp"
#include "data/rows/summary_words.hpp"
#include "support/range.hpp"

namespace biphase {

/// Tells totals, means and the like from animals, on one of two proofs: the row's numbers are that
/// statistic of other rows, or its label says so in a whole word and few rows have that label.
class SummaryRows {
 public:
  /// `choosing` are the columns of --where and --by. Throws InputError where rows count others
  /// again and cannot simply go.
  SummaryRows(const Table& table, const Preview& preview, const ColumnPlan& plan,
              const std::vector<std::size_t>& choosing);

  /// Every row must pass through here, in order.
  [[nodiscard]] bool is_summary(const Row& row);

 private:
  struct Sums {
    double n = 0;
    double sum = 0;
    double squares = 0;
    Range range = kEmptyRange;

    void add(double value, double times = 1);
    /// In the order of Statistic.
    [[nodiscard]] std::array<double, 10> statistics() const;
  };
  using RowSums = std::vector<Sums>;  // One for each of `measured_`.
  // The first rows, by their value in a column such as age or sex.
  struct Division {
    std::size_t column = 0;
    std::map<std::string, RowSums, std::less<>> parts{};
  };
  enum Others { kAbove, kSinceLast, kFirstRows, kKindsOfOthers };
  struct Measured {
    NumberColumn cells;
    std::size_t column = 0;
    double scatter = 0;
    double far = 0;               // No animal lies above this.
    double greatest = 0;          // In the first rows, but for those labelled in full.
    std::vector<double> steps{};  // Of the last digits in the first rows, rising.
    double value = 0;             // In the present row.
  };
  struct RowLabel {
    SummaryWord word{};
    std::size_t rows = 0;
    bool on_animals = false;  // Once an animal has it, it says nothing.
  };

  void measure(const Table& table, const Preview& preview, std::size_t column);
  void find_ids(const Preview& preview);
  void add_to(RowSums& sums, double times = 1) const;
  void add_to_divisions(const Row& row);
  void read(const Row& row);
  [[nodiscard]] bool has_own_id(const Row& row) const;
  [[nodiscard]] bool is_proved_by_label(const Row& row) const;
  [[nodiscard]] bool has_label_of_a_set() const;
  [[nodiscard]] bool is_proved_by_numbers(const Row& row) const;
  [[nodiscard]] bool is_statistic_of(const Row& row, const RowSums& others,
                                     const Division* division = nullptr) const;
  [[nodiscard]] double coincidence(const Row& row, const RowSums& others, std::size_t statistic,
                                   const Division* division) const;

  std::vector<Measured> measured_;
  std::array<RowSums, kKindsOfOthers> others_;
  std::vector<Division> divisions_;
  std::optional<PooledRows> pooled_;
  std::optional<std::size_t> id_;
  std::map<std::string, std::size_t, std::less<>> rows_with_id_;
  std::vector<bool> is_numbers_;  // By column: whether an animal needs a number there.
  std::size_t first_numbers_ = 0;
  std::vector<std::map<std::string, RowLabel, std::less<>>> labels_;  // By column.
  std::size_t first_rows_ = 0;
  std::size_t rows_ = 0;
  bool after_summary_ = false;
  // Of the present row:
  std::vector<std::pair<std::size_t, RowLabel*>> own_labels_;
  bool is_unreadable_ = false;
};

}  // namespace biphase
