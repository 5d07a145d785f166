#pragma once

#include <cstddef>
#include <string>
#include <vector>

#include "biphase/data/sample.hpp"
#include "data/label_index.hpp"

namespace biphase {

/// For each code of a maturity column: 1 for mature, 0 for immature, NaN for unknown.
/// Only words with one plain meaning are understood unaided. For anything else, stages included,
/// it throws an InputError that lists the codes, unless the options say what they mean.
[[nodiscard]] std::vector<double> interpret_maturity(const LabelIndex& codes,
                                                     const std::string& column,
                                                     const ReadOptions& options,
                                                     std::vector<Notice>& warnings);

/// Records those meanings in the dataset, and warns of a code that looks as if it meant unknown.
void account_for_maturity(const LabelIndex& codes, const std::vector<double>& meanings,
                          const std::string& column, Dataset& dataset);

}  // namespace biphase
