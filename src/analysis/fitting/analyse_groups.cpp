#include "analysis/comparison/parameter_tests.hpp"
#include "analysis/fitting/group.hpp"
#include "analysis/fitting/group_errors.hpp"
#include "support/progress.hpp"

namespace biphase {

Analysis analyse_groups(const Dataset& dataset, const Plan& plan,
                        const std::function<GroupFits(const Group&)>& analyse) {
  Analysis analysis{.input = dataset.input, .warnings = dataset.warnings};
  analysis.input.response = has_weights_alone(dataset) ? "weight" : "length";
  account_for_sampling(plan.options.sampling, plan.sampling_plan, analysis);
  analysis.groups.resize(dataset.groups.size());
  std::vector<NamedSolutions> solutions(dataset.groups.size());
  main_loop(dataset.groups.size(), [&](std::size_t i) {
    GroupFits fits = analyse(dataset.groups[i]);
    if (solutions.size() > 1) solutions[i] = solutions_of(fits);
    analysis.groups[i] = std::move(fits.result);
  });
  require_a_result(analysis);
  check_priors_used(analysis, plan);
  analysis.parameter_tests = test_parameters(solutions, plan.tested_models);
  return analysis;
}

}  // namespace biphase
