#pragma once

#include "inference/likelihood/age_mixture.hpp"
#include "inference/sampling/age_length_key.hpp"
#include "inference/sampling/design.hpp"

namespace biphase {

/// The animals of a sample that have a size, as mixtures over the same classes of age.
struct MixedSample {
  AgeMixture uncertain{};  ///< Those that the sums by age cannot hold. It may have no cells.
  AgeMixture aged{};       ///< All that have an age, but for any plus group.
};

/// `key` is null unless the unaged are to count. Where the cells would be many, those of nearly the
/// same size are condensed.
[[nodiscard]] MixedSample mix_sample(const Sample& sample, const Design& design,
                                     const AgeLengthKey* key);

}  // namespace biphase
