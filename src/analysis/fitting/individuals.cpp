#include "analysis/fitting/individuals.hpp"

#include <utility>

#include "analysis/comparison/ranking.hpp"
#include "analysis/fitting/age_table.hpp"
#include "inference/hierarchical/hierarchical_fit.hpp"

namespace biphase {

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

}  // namespace biphase
