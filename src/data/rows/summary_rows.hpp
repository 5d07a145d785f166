#pragma once

#include <set>
#include <string>
#include <vector>

#include "data/cells/number_column.hpp"
#include "data/columns/column_plan.hpp"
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
  struct Form {  // Of a column, in the rows that hold animals.
    bool numbers = false;
    bool names = false;  // Whether its texts are nearly all different.
    bool filled = true;
    std::set<std::string, std::less<>> usual_texts{};
  };
  struct Signs {
    bool label = false;
    bool certain = false;     // A label where an animal has a number or its name.
    bool stray_text = false;  // Any text where an animal has a number.
    bool odd_form = false;    // That, or a gap or a fraction where an animal has none.
  };

  [[nodiscard]] static Form form_of(const Preview& preview, std::size_t column);
  [[nodiscard]] Signs signs_in(const Row& row) const;
  [[nodiscard]] double coincidence(const Row& row, int statistic, Sums Measured::*sums) const;
  [[nodiscard]] bool judge(const Row& row) const;

  std::vector<Measured> measured_;
  std::vector<Form> forms_;
  double rows_ = 0;
  bool after_summary_ = false;
};

}  // namespace biphase
