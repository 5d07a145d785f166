#pragma once

#include <vector>

#include "data/cells/number_column.hpp"
#include "data/rows/row_marks.hpp"
#include "support/range.hpp"

namespace biphase {

/// A column of ages, sizes or counts.
struct Measured {
  Measured(const Table& table, const Preview& preview, std::size_t place);

  std::size_t column;
  NumberColumn cells;
  const std::vector<double>* values;  ///< By row of the preview,
  std::vector<double> sorted;         ///< and those that are not missing.
  double greatest = kNaN;             ///< Among the animals.
};

/// A row, as it may be a summary.
struct Suspect {
  std::size_t column = 0;  ///< Where it stands out most,
  double peers = 0;        ///< and how many rows stand out as much.
  SummaryWord word{};
  bool is_labelled = false;  ///< Whether that word stands where a label does.
  int blanks = 0;            ///< Its empty cells that most rows fill.
  bool is_known = false;
  Oddness odd{};  ///< Once it equals a statistic.
  /// That an animal would equal a statistic of other rows as well; infinite if it equals none.
  double chance = kInfinity;
  Statistic statistic = Statistic::mean;
  bool is_at_an_end = false;  ///< Whether every row from it to an end is known, or equals one too.
};

/// Fills in the last three for the rows that stand out, and those near an end. `in_parts` also
/// tries the rows that share a value, such as an age or a sex.
void match_statistics(const Preview& preview, const std::vector<Measured>& measured, bool in_parts,
                      std::vector<Suspect>& rows);

}  // namespace biphase
