#pragma once

#include <string>

#include "analysis/fitting/plan.hpp"

namespace biphase {

/// A sentence that lists the columns of a file in which no size was found; or empty.
[[nodiscard]] std::string lacking_sizes(const InputAccount& input);

/// A fit's error, with any likely cause that the plan and the data show.
[[nodiscard]] Notice explained(Notice error, const GrowthData& data, const Plan& plan);

/// Throws the first group's error if no group has a result.
void require_a_result(const Analysis& analysis);

/// Throws InputError for a prior that no fit used.
void check_priors_used(const Analysis& analysis, const Plan& plan);

}  // namespace biphase
