#include "data/header_row.hpp"

#include <algorithm>
#include <utility>

#include "data/cells.hpp"
#include "data/column_names.hpp"
#include "support/text.hpp"

namespace biphase {

std::size_t find_names_row(const std::deque<StoredRow>& rows, const ReadOptions& options) {
  const std::vector<std::string> given{lower_case(options.age), lower_case(options.length),
                                       lower_case(options.maturity), lower_case(options.count)};
  const auto is_known = [&](const std::string& cell) {
    return !cell.empty() && (is_usual_name(cell) || std::find(given.begin(), given.end(),
                                                              lower_case(cell)) != given.end());
  };
  std::size_t best = 0;
  std::pair<std::ptrdiff_t, std::ptrdiff_t> best_score{-1, -1};
  std::size_t data_rows = 0;
  for (std::size_t i = 0; i < rows.size() && data_rows < 20; ++i) {
    const auto& cells = rows[i].cells;
    const auto numbers = std::count_if(cells.begin(), cells.end(), looks_numeric);
    const auto texts = static_cast<std::ptrdiff_t>(count_filled(cells)) - numbers;
    if (numbers > 0) ++data_rows;
    if (numbers > texts || (cells.front().starts_with('#') && texts == 1)) continue;
    // A wordy title is a weaker sign than a short name. A row with numbers needs two known names.
    std::ptrdiff_t known = 0;
    for (const std::string& cell : cells) {
      if (is_known(cell)) known += split(cell, ' ').size() > 2 && texts == 1 ? 1 : 2;
    }
    if (numbers > 0 && known < 4) continue;
    const bool same_score_below = std::pair{known, texts} == best_score && data_rows == 0;
    if (std::pair{known, texts} > best_score || (same_score_below && known > 0)) {
      best = i;
      best_score = {known, texts};
    }
  }
  return best;
}

bool has_unnamed_row_names(const std::deque<StoredRow>& rows, std::size_t names) {
  std::vector<std::string> firsts;
  bool last_used = false;
  for (const StoredRow& row : rows) {
    if (row.cells.size() != names + 1) return false;
    firsts.push_back(row.cells.front());
    last_used = last_used || !row.cells.back().empty();
  }
  std::sort(firsts.begin(), firsts.end());
  return last_used && std::adjacent_find(firsts.begin(), firsts.end()) == firsts.end();
}

}  // namespace biphase
