#pragma once

#include <vector>

#include "data/column_plan.hpp"
#include "data/number_column.hpp"
#include "support/range.hpp"

namespace biphase {

/// Whether a text such as "Total" or "Mean length" says that it heads a summary.
[[nodiscard]] bool names_a_summary(std::string_view text);

/// Tells totals, means and the like from animals: by their label, and by whether their numbers are
/// those of the rows above.
class SummaryRows {
 public:
  SummaryRows(const Table& table, const Preview& preview, const ColumnPlan& plan);

  /// Every row must pass through here, in order.
  [[nodiscard]] bool is_summary(const Row& row);

 private:
  struct Sums {
    double n = 0;
    double sum = 0;
    double squares = 0;
    Range range = kEmptyRange;

    void add(double value);
    [[nodiscard]] double sd() const;
    [[nodiscard]] double statistic(int which) const;
  };
  struct Measured {
    NumberColumn cells;
    Sums all{};
    Sums block{};  // Since the last summary, for subtotals.
    bool all_whole = true;
    double value = 0;  // In the present row.
  };
  struct Signs {
    bool plain_label = false;  // A word that seldom means anything else.
    bool label = false;        // That, or one such as "SD" or "Max".
    bool text_among_numbers = false;
    bool odd_form = false;
  };

  [[nodiscard]] Signs signs_in(const Row& row) const;
  [[nodiscard]] double coincidence(const Row& row, int statistic, Sums Measured::*sums) const;
  [[nodiscard]] bool judge(const Row& row) const;

  std::vector<Measured> measured_;
  std::vector<bool> holds_numbers_;
  std::vector<bool> always_filled_;
  double rows_ = 0;
  bool after_summary_ = false;
};

}  // namespace biphase
