#pragma once

#include <set>
#include <string>
#include <vector>

#include "data/columns/column_plan.hpp"
#include "data/rows/row_marks.hpp"
#include "data/rows/summary_statistics.hpp"

namespace biphase {

/// Tells totals, means and the like from animals, on one of two proofs: a word on a few rows says
/// so; or rows that stand out in the same way equal statistics of the others, beyond chance.
class SummaryRows {
 public:
  SummaryRows(const Table& table, const Preview& preview, const ColumnPlan& plan);

  /// Past the rows of the preview, only a word at the start of a row is looked for.
  [[nodiscard]] bool is_summary(const Row& row);
  /// Whether the row came near to proof.
  [[nodiscard]] bool is_doubted(const Row& row) const { return doubted_.contains(row.line); }

 private:
  [[nodiscard]] bool is_near_proof(const Preview& preview, std::size_t row, double odds) const;
  void take_suspects();
  void study_animals(const Preview& preview);
  [[nodiscard]] bool is_beyond(const Row& row) const;
  [[nodiscard]] Oddness oddness(const Row& row) const;
  [[nodiscard]] bool names_a_part(std::string_view cell, std::size_t column) const;
  [[nodiscard]] bool says_so(const Row& row, const Mark& mark) const;
  [[nodiscard]] std::vector<double> prove_by_numbers(const Preview& preview, bool in_parts);

  Columns measures_;
  Columns numbers_;  // Those and the year.
  std::vector<Measured> measured_;
  RowMarks marks_;
  std::vector<Suspect> rows_;                            // Of the preview,
  std::size_t last_line_ = 0;                            // which ends here.
  std::set<std::pair<std::size_t, std::string>> parts_;  // The first values in each column.
  Range animal_lines_;
  std::set<std::size_t> lines_;
  std::set<std::size_t> doubted_;
};

}  // namespace biphase
