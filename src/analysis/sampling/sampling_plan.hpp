#pragma once

#include "biphase/analysis/fit.hpp"
#include "inference/sampling/age_length_key.hpp"
#include "inference/sampling/design.hpp"

namespace biphase {

/// What is known of how a dataset was sampled. One ageing error serves all its groups.
struct SamplingPlan {
  std::optional<Estimate> ageing_cv{};
  Quota common_quota{};  ///< One that the groups fill between them, as the sexes do.
  std::vector<Notice> warnings{};
};

/// Throws InputError for a design that is wrong whatever the group, or that the other options
/// cannot be combined with.
[[nodiscard]] SamplingPlan plan_sampling(const Dataset& dataset, const FitOptions& options);

[[nodiscard]] Design design_of(const Sample& sample, const SamplingDesign& asked,
                               const SamplingPlan& plan);

/// The group of a second file that has no label at odds with these; or null.
[[nodiscard]] const Sample* matching_sample(const Labels& labels, const Dataset& second);

/// The group's sample, with the animals of the length sample that it lacks as unaged rows.
[[nodiscard]] Sample with_length_sample(const Group& group, const Dataset& length_sample,
                                        const Design& design, std::vector<Notice>& warnings);

/// Brings the warnings and the account of rows into line with what was corrected.
void account_for_sampling(const SamplingDesign& asked, const SamplingPlan& plan,
                          Analysis& analysis);

}  // namespace biphase
