#pragma once

#include <string>
#include <vector>

#include "biphase/analysis/fit.hpp"
#include "report/text/layout.hpp"

namespace biphase {

// The sections that follow the answer in the report of `mortality`. Each adds nothing where the
// group lacks its subject.

void add_natural_mortality(Document& document, const GroupResult& group);
void add_misfit(Document& document, const GroupResult& group);
void add_selection(Document& document, const GroupResult& group);

/// `notices` are those that bear on the exact fits alone.
void add_exact_fits(Document& document, const GroupResult& group,
                    const std::vector<Notice>& notices);
void add_beta_table(Document& document, const GroupResult& group);

}  // namespace biphase
