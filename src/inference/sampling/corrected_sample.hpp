#pragma once

#include "inference/fitting/fit_model.hpp"
#include "inference/mortality/year_classes.hpp"
#include "inference/sampling/age_length_key.hpp"
#include "inference/sampling/design.hpp"

namespace biphase {

/// A sample with the way that it was taken allowed for. What belongs to no growth model comes from
/// a reference curve, from which each year of age is free to depart.
struct CorrectedSample {
  Design design;
  GrowthData data;                    ///< Its `by_age` is the population's.
  std::optional<AgeLengthKey> key{};  ///< By length, where there are unaged animals to go by.
  std::optional<Solution> reference{};
  std::vector<YearClass> years{};
  double n_aged = 0;
  double n_unaged = 0;

  [[nodiscard]] bool is_conditional() const { return design.by_length && !key; }
};

/// `raw` must have sizes. Of `given`, only a Z matters. Throws InputError for a sample that could
/// not have been taken so.
[[nodiscard]] CorrectedSample correct_sample(const GrowthData& raw, const Design& design,
                                             const NamedValues& given = {});

}  // namespace biphase
