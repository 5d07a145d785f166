#pragma once

#include <vector>

#include "data/rows/summary_statistics.hpp"

namespace biphase {

/// By row: the chance that animals would pass for such summaries, over the chance allowed; so 1 or
/// less is proof. Rows with one label are one guess; otherwise a proved row lends nothing.
[[nodiscard]] std::vector<double> odds_against_summaries(const Preview& preview,
                                                         const Columns& measured,
                                                         const RowMarks& marks,
                                                         const std::vector<Suspect>& rows);

}  // namespace biphase
