#include "analysis/fitting/individuals.hpp"

#include <utility>

#include "analysis/comparison/ranking.hpp"
#include "analysis/fitting/age_table.hpp"
#include "inference/hierarchical/hierarchical_fit.hpp"

namespace biphase {

GroupResult fit_individuals(const Group& group, const std::vector<std::string>& names,
                            const Plan& plan) {
  GroupResult result{.labels = group.labels, .estimation = "full"};
  ModelOptions options = plan.model_options;
  options.estimation = Estimation::full;
  Fitter fitter(GrowthData(group.sample, plan.scatter), options);
  result.n = fitter.data().sizes->count;
  std::vector<const Solution*> pooled(plan.models.size());
  for (const std::string& model : plan.models) {
    try {
      std::vector<Animal> animals = animals_of(group.sample, plan.scatter, names);
      result.fits.push_back(fit_hierarchical(fitter.fit(model), std::move(animals), plan.sampling));
    } catch (const InputError& error) {
      result.fits.push_back({.model = model, .error = error.notice()});
    }
  }
  result.at_age = age_table(fitter.data(), pooled);
  GroupFits fits{std::move(result), nullptr, pooled};
  rank_fits(fits);
  return std::move(fits.result);
}

}  // namespace biphase
