#pragma once

#include "biphase/analysis/ageing.hpp"

namespace biphase {

/// Each later reading against the first, where they share an animal.
[[nodiscard]] std::vector<ReadingPair> reading_pairs(const Sample& sample,
                                                     const InputAccount& input);

void warn_of_bias(const std::vector<ReadingPair>& pairs, std::vector<Notice>& warnings);

}  // namespace biphase
