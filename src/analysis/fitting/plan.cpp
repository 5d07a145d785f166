#include "analysis/fitting/plan.hpp"

#include <algorithm>
#include <cmath>
#include <set>

#include "data/sample/sample_columns.hpp"
#include "growth/table.hpp"
#include "support/allowed.hpp"
#include "support/notices.hpp"
#include "support/text.hpp"
#include "theory/allometry.hpp"

namespace biphase {
namespace {

// So that L1 and L2 mean the same in every group.
void share_reference_ages(const Dataset& dataset, Plan& plan) {
  if (!is_one_of("vb-assessment", plan.models)) return;
  Range ages = kEmptyRange;
  for (const Group& group : dataset.groups) {
    for (std::size_t row = 0; row < group.sample.age.size(); ++row) {
      if (counts_for_growth(group.sample, row)) ages.widen_to(group.sample.age[row]);
    }
  }
  NamedValues& given = plan.model_options.given;
  const auto settle = [&](const std::string& name, double usual) {
    return given.try_emplace("vb-assessment." + name, given.contains(name) ? given[name] : usual)
        .first->second;
  };
  if (!(ages.width() > 0) || settle("A1", ages.lower) < settle("A2", ages.upper)) return;
  refuse("out_of_range",
         "The first reference age is not below the second. Give --reference-ages a young age and "
         "an old one.");
}

}  // namespace

bool has_maturity(const Dataset& dataset) {
  return std::any_of(dataset.groups.begin(), dataset.groups.end(), [](const Group& group) {
    return std::any_of(group.sample.maturity.begin(), group.sample.maturity.end(),
                       [](double m) { return !std::isnan(m); });
  });
}

bool has_weights_alone(const Dataset& dataset) {
  return !dataset.groups.empty() && dataset.groups.front().sample.length.empty() &&
         !dataset.groups.front().sample.weight.empty();
}

std::string estimation_name(Estimation estimation) {
  return choices_of("estimation").at(static_cast<std::size_t>(estimation));
}

Plan make_plan(const Dataset& dataset, const FitOptions& options,
               const std::vector<std::string>& usual_models) {
  validate(dataset);
  const std::vector<std::string>& models = options.models.empty() ? usual_models : options.models;
  std::set<std::string_view> seen;
  for (const std::string& name : models) {
    if (!seen.insert(find_curve(name).name).second) {
      refuse("bad_option", "--model lists {} twice. List it once.", name);
    }
  }
  const bool only_quince_boukal = models == std::vector<std::string>{"quince-boukal"};
  require_within("beta", options.beta,
                 only_quince_boukal ? Range{kBetaRange.lower, 1.5} : kBetaRange);
  if (options.beta != 2.0 / 3 && is_one_of("lester", models))
    refuse("conflicting_values",
           "lester is defined at beta = 2/3. For another --beta, give --model fg.");
  require_allowed("effort", options.effort);
  require_positive("maturity-weight", options.maturity_weight);
  if (options.bootstrap != 0) require_allowed("bootstrap", options.bootstrap);
  for (const double age : options.ages) require_within("an age in --at-ages", age, {0, kOldestAge});
  Plan plan{
      .options = options,
      .models = models,
      .scatter = scatter_named(options.error, has_weights_alone(dataset)),
      .model_options = {
          .settings = {.beta = options.beta,
                       .pivot_at_first_spawning = options.pivot_at_first_spawning,
                       .bound_asymptote = options.bound_asymptote},
          .estimation = static_cast<Estimation>(require_choice("estimation", options.estimation)),
          .maturity_weight = options.maturity_weight,
          .penalise_shrinking = options.no_shrinking,
          .given = options.fix,
          .freed = options.free,
          .effort = options.effort}};
  if (const auto relation = dataset.input.length_weight) {
    plan.model_options.settings.weight_coefficient = relation->a;
    plan.model_options.settings.weight_exponent = relation->b;
  }
  require_allowed("min-ess", options.min_ess);
  if (options.bayes ? options.bootstrap > 0
                    : !options.priors.empty() || options.min_ess != FitOptions{}.min_ess) {
    refuse("conflicting_values",
           "--prior and --min-ess belong to --method bayes, and --bootstrap to --method ml. Change "
           "the method, or leave them out.");
  }
  plan.sampling = {.min_ess = options.min_ess, .seed = options.seed};
  for (const auto& prior : options.priors)
    plan.sampling.priors[prior.first] = Distribution::parse(prior.second, prior.first);
  plan.model_options.settings.weights = has_weights_alone(dataset);
  plan.model_options.may_be_conditional = options.sampling.by_length;
  check_parameter_names(plan.models, plan.model_options, plan.scatter);
  share_reference_ages(dataset, plan);
  SamplingDesign& design = plan.options.sampling;
  if (design.by_length && !design.length_sample && dataset.length_sample)
    design.length_sample = *dataset.length_sample;
  plan.sampling_plan = plan_sampling(dataset, plan.options);
  return plan;
}

}  // namespace biphase
