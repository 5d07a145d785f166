#pragma once

#include <string>
#include <vector>

#include "biphase/analysis/fit.hpp"
#include "report/text/layout.hpp"

namespace biphase {

struct SortedNotices {
  std::vector<Notice> on_answer;
  std::vector<Notice> on_ogives;
  std::vector<Notice> on_exact_fits;
};
[[nodiscard]] SortedNotices sort_notices(const GroupResult& group);

/// A row for each group, and the doubts that they raise.
void add_overview(Document& document, const Analysis& analysis);
void add_across_groups(Document& document, const Analysis& analysis);

// The sections that follow the answer in the report of `mortality`. Each adds nothing where the
// group lacks its subject.

void add_predictions(Document& document, const GroupResult& group);
void add_age_schedule(Document& document, const GroupResult& group, const std::string& unit);
void add_misfit(Document& document, const GroupResult& group);
void add_selection(Document& document, const GroupResult& group);

/// `notices` are those that bear on the exact fits alone.
void add_exact_fits(Document& document, const GroupResult& group,
                    const std::vector<Notice>& notices);
void add_beta_table(Document& document, const GroupResult& group);

}  // namespace biphase
