#include "analysis/fitting/group.hpp"
#include "analysis/fitting/group_errors.hpp"
#include "support/progress.hpp"

namespace biphase {

Analysis analyse_groups(const Dataset& dataset, const Plan& plan,
                        const std::function<GroupResult(const Group&)>& analyse) {
  Analysis analysis{.input = dataset.input, .warnings = dataset.warnings};
  analysis.input.response = has_weights_alone(dataset) ? "weight" : "length";
  account_for_sampling(plan.options.sampling, plan.sampling_plan, analysis);
  analysis.groups.resize(dataset.groups.size());
  main_loop(dataset.groups.size(),
            [&](std::size_t i) { analysis.groups[i] = analyse(dataset.groups[i]); });
  require_a_result(analysis);
  check_priors_used(analysis, plan);
  return analysis;
}

}  // namespace biphase
