#pragma once

#include <map>
#include <string>
#include <vector>

#include "data/rows/summary_statistics.hpp"
#include "data/table/preview.hpp"

namespace biphase {

/// A cell that may mark a summary, with the evidence of the rows that have it.
struct SummaryLabel {
  std::size_t column = 0;
  SummaryWord word{};
  double allowed = 0;       ///< The chance below which it is believed.
  bool on_animals = false;  ///< Once an animal has it, it says nothing.
  std::size_t rows = 0;
  std::size_t misses = 0;  ///< Those of them that do not equal the statistic of the others.
  /// By statistic, the chance that animals would equal it as those others do.
  std::vector<double> chances = std::vector(kStatistics, 1.0);
  /// The chance that an animal would lie and be written as the most ordinary of them is.
  double usual = 0;

  [[nodiscard]] bool holds() const;
};

/// The cells that stand out: the words of a summary, and any in place of a number or an ID.
class SummaryLabels {
 public:
  /// `numbers` are the columns that need them.
  SummaryLabels(const Table& table, const Preview& preview, Columns numbers);

  [[nodiscard]] bool needs_number(std::size_t column) const { return is_among(column, numbers_); }
  [[nodiscard]] std::size_t first_numbers() const { return first_numbers_; }
  /// Null for a cell that is no label. The result lasts until the next row's.
  [[nodiscard]] SummaryLabel* find(const Row& row, std::size_t column);

  void forget_evidence();
  /// Gives up those that fail with so many misses or more, and returns whether any fails.
  bool drop_failed(std::size_t fewest_misses);

 private:
  [[nodiscard]] double chance_allowed(std::string_view cell, const SummaryLabel& label) const;

  const Table& table_;
  Columns numbers_;
  std::size_t first_numbers_;
  Columns numbered_;  // Before those, as IDs and years are.
  std::vector<std::map<std::string, SummaryLabel, std::less<>>> labels_;  // By column.
};

}  // namespace biphase
