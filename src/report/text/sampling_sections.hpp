#pragma once

#include "biphase/analysis/fit.hpp"
#include "report/text/layout.hpp"

namespace biphase {

/// What was corrected for, how far each correction moved the answers, and the age composition.
void add_corrections(Document& document, const GroupResult& group, const InputAccount& input);

/// What was not corrected for, with the flags that would do it.
void add_uncorrected(Document& document, const Analysis& analysis);

/// Which corrections were made, in one sentence.
[[nodiscard]] std::string corrected_text(const Corrections& done);

}  // namespace biphase
