#include "inference/hierarchical/criteria.hpp"

#include "inference/bayes/waic.hpp"
#include "inference/likelihood/fitted_rows.hpp"
#include "support/parallel.hpp"

namespace biphase {
namespace {

struct AnimalCriteria {
  double mean_nll = 0;
  double nll_at_mean = 0;
  WaicSums waic{};
};

AnimalCriteria criteria_of_animal(const HierarchicalModel& model, std::size_t index,
                                  const std::vector<HierarchicalState>& draws) {
  const Animal& animal = model.animals[index];
  const Sample& rows = animal.rows;
  const auto count = static_cast<double>(draws.size());
  std::vector<SizeClass> measurements;
  for (std::size_t row = 0; row < rows.age.size(); ++row) {
    measurements.push_back({place_of_age(animal.sizes.ages, rows.age[row]), 1,
                            on_error_scale(animal.sizes.scatter, rows.length[row])});
  }
  AnimalCriteria criteria;
  AnimalLikelihood likelihood(model);
  std::vector<std::vector<double>> nll(measurements.size(), std::vector<double>(draws.size()));
  std::vector<double> mean_sizes(animal.sizes.ages.size());
  Spread mean_spread;
  for (std::size_t d = 0; d < draws.size(); ++d) {
    likelihood.predict(animal, draws[d].animals[index], draws[d].population.scatter);
    const Spread& spread = likelihood.spread();
    mean_spread.constant += spread.constant / count;
    mean_spread.proportional += spread.proportional / count;
    for (std::size_t age = 0; age < mean_sizes.size(); ++age)
      mean_sizes[age] += likelihood.sizes()[age] / count;
    for (std::size_t row = 0; row < measurements.size(); ++row) {
      const double mean = likelihood.sizes()[measurements[row].age_index];
      nll[row][d] = size_term(animal.sizes, measurements[row], mean, spread.sigma(mean)).nll;
      criteria.mean_nll += rows.count[row] * nll[row][d] / count;
    }
  }
  criteria.nll_at_mean = sizes_nll(animal.sizes, mean_sizes, mean_spread);
  for (std::size_t row = 0; row < nll.size(); ++row) criteria.waic.add(nll[row], rows.count[row]);
  return criteria;
}

}  // namespace

void add_hierarchical_criteria(PosteriorSummary& summary, const HierarchicalModel& model,
                               const std::vector<HierarchicalState>& draws) {
  std::vector<AnimalCriteria> animals(model.animals.size());
  parallel_for(animals.size(),
               [&](std::size_t i) { animals[i] = criteria_of_animal(model, i, draws); });
  AnimalCriteria all;
  for (const AnimalCriteria& animal : animals) {
    all.mean_nll += animal.mean_nll;
    all.nll_at_mean += animal.nll_at_mean;
    all.waic.add(animal.waic);
  }
  summary.p_dic = 2 * (all.mean_nll - all.nll_at_mean);
  summary.dic = 2 * all.mean_nll + summary.p_dic;
  summary.waic = all.waic.waic();
  summary.p_waic = all.waic.parameters;
}

}  // namespace biphase
