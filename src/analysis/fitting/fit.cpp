#include "biphase/analysis/fit.hpp"

#include <algorithm>

#include "analysis/comparison/ranking.hpp"
#include "analysis/fitting/age_table.hpp"
#include "analysis/sampling/corrections.hpp"
#include "inference/hierarchical/hierarchical_fit.hpp"
#include "support/notices.hpp"

namespace biphase {

namespace {

// Hierarchical fits to repeated sizes of the same animals, ranked by DIC.
GroupFits fit_individuals(const Group& group, const std::vector<std::string>& names,
                          const Plan& plan) {
  GroupFits fits{.result = {.labels = group.labels, .estimation = "full"},
                 .solutions = std::vector<const Solution*>(plan.models.size())};
  GroupResult& result = fits.result;
  ModelOptions options = plan.model_options;
  options.estimation = Estimation::full;
  Fitter fitter(GrowthData(group.sample, plan.scatter), options);
  result.n = fitter.data().sizes->count;
  for (const std::string& model : plan.models) {
    try {
      std::vector<Animal> animals = animals_of(group.sample, plan.scatter, names);
      result.fits.push_back(fit_hierarchical(fitter.fit(model), std::move(animals), plan.sampling));
    } catch (const InputError& error) {
      result.fits.push_back({.model = model, .error = error.notice()});
    }
  }
  result.at_age = age_table(fitter.data(), fits.solutions);
  rank_fits(fits);
  return fits;
}

Analysis fit_to_individuals(const Dataset& dataset, FitOptions options) {
  options.bayes = true;
  const Plan plan = make_plan(dataset, options, {"gb", "vb"});
  const bool known_models =
      std::all_of(plan.models.begin(), plan.models.end(),
                  [](const std::string& name) { return name == "gb" || name == "vb"; });
  if (!known_models || plan.scatter == Scatter::linear || has_weights_alone(dataset) ||
      !options.free.empty()) {
    refuse("bad_option",
           "--individual fits gb and vb to lengths, with beta held and any --error but linear. "
           "Change the other flags, or leave it out.");
  }
  return analyse_groups(dataset, plan, [&](const Group& group) {
    return fit_individuals(group, dataset.individuals, plan);
  });
}

}  // namespace

Analysis fit(const Dataset& dataset, const FitOptions& options) {
  if (!dataset.individuals.empty()) return fit_to_individuals(dataset, options);
  std::vector<std::string> models{"vb"};
  if (has_maturity(dataset)) models = {"vgo", "fgo"};
  if (has_weights_alone(dataset)) models = {"bertalanffy-mass"};
  Plan plan = make_plan(dataset, options, models);
  plan.bands = true;
  plan.tested_models = plan.models;
  return analyse_groups(dataset, plan, [&](const Group& group) {
    GroupFits fits = fit_group(group, plan);
    if (!fits.result.error) add_moved_answers(fits, {0, 1, 2});
    return fits;
  });
}

}  // namespace biphase
