#include "inference/hierarchical/summary.hpp"

#include <map>
#include <string>
#include <utility>

#include "support/parallel.hpp"

namespace biphase {
namespace {

using DrawColumns = std::vector<std::vector<double>>;

std::vector<const Quantity*> quantities_not_held(const HierarchicalModel& model) {
  std::vector<const Quantity*> quantities;
  for (const Quantity& quantity : model.growth().quantities) {
    if (!model.pooled->problem.space().given().contains(quantity.name))
      quantities.push_back(&quantity);
  }
  return quantities;
}

// The draws of each quantity, for the effects that `pick` takes from each state.
template <class Pick>
DrawColumns quantity_draws(const HierarchicalModel& model,
                           const std::vector<const Quantity*>& quantities,
                           const std::vector<HierarchicalState>& draws, Pick pick) {
  DrawColumns columns(quantities.size(), std::vector<double>(draws.size()));
  std::vector<double> values;
  for (std::size_t d = 0; d < draws.size(); ++d) {
    model.fill(values, pick(draws[d]), draws[d].population.scatter);
    for (std::size_t q = 0; q < quantities.size(); ++q)
      columns[q][d] = model.pooled->problem.value_of(*quantities[q], values);
  }
  return columns;
}

NamedEstimate named_sd_between_animals(const HierarchicalModel& model, const RandomEffect& effect) {
  const std::string& name = model.growth().parameters[effect.parameter].name;
  std::string scale = (effect.scale == Scale::log ? "ln " : "logit ") + name;
  if (effect.scale == Scale::linear) scale = name + " over the largest mean size";
  return {"sd_" + name, "SD between animals of " + scale, {}};
}

std::vector<std::pair<double, double>> median_animal_line(
    const HierarchicalModel& model, const std::vector<HierarchicalState>& draws) {
  Effects mean{};
  for (const HierarchicalState& draw : draws) {
    for (std::size_t k = 0; k < mean.size(); ++k)
      mean[k] += draw.population.mean[k] / static_cast<double>(draws.size());
  }
  std::vector<double> values;
  model.fill(values, mean, 1);
  const std::vector<double>& ages = model.pooled->problem.sizes().ages;
  std::vector<double> sizes(ages.size());
  model.growth().curve.sizes(values, ages, sizes);
  std::vector<std::pair<double, double>> line;
  for (std::size_t i = 0; i < ages.size(); ++i) line.emplace_back(ages[i], sizes[i]);
  return line;
}

}  // namespace

ModelFit summarise_population(const HierarchicalModel& model,
                              const std::vector<HierarchicalState>& draws, Convergence& worst) {
  const std::vector<const Quantity*> quantities = quantities_not_held(model);
  DrawColumns columns = quantity_draws(
      model, quantities, draws, [](const HierarchicalState& draw) { return draw.population.mean; });
  std::vector<NamedEstimate> named;
  for (const Quantity* quantity : quantities)
    named.push_back({quantity->name, quantity->meaning, {}});
  // The SDs come in the order of their parameters.
  std::map<std::size_t, std::size_t> order;
  for (std::size_t k = 0; k < model.effects.size(); ++k) order[model.effects[k].parameter] = k;
  for (const auto& [parameter, k] : order) {
    named.push_back(named_sd_between_animals(model, model.effects[k]));
    std::vector<double>& column = columns.emplace_back();
    for (const HierarchicalState& draw : draws) column.push_back(draw.population.sd[k]);
  }
  const std::vector<Estimate> estimates = posterior_estimates(columns);
  ModelFit fit{.model = model.pooled->name,
               .title = "hierarchical; the values are those of the median animal",
               .m = static_cast<int>(model.priors.size())};
  PosteriorSummary summary{.chains = kChains, .priors = model.priors};
  for (std::size_t i = 0; i < named.size(); ++i) {
    worst.include(named[i].value = estimates[i]);
    const bool is_parameter = i >= quantities.size() || quantities[i]->is_parameter;
    (is_parameter ? fit.parameters : fit.derived).push_back(named[i]);
    summary.draws.emplace_back(named[i].name, std::move(columns[i]));
  }
  fit.posterior = std::move(summary);
  for (const Animal& animal : model.animals) fit.n += animal.sizes.count;
  const NamedValues& held = model.pooled->problem.space().given();
  fit.held.assign(held.begin(), held.end());
  fit.plots.line = median_animal_line(model, draws);
  return fit;
}

std::vector<IndividualFit> summarise_animals(const HierarchicalModel& model,
                                             const std::vector<HierarchicalState>& draws,
                                             Convergence& worst) {
  std::vector<const Quantity*> quantities = quantities_not_held(model);
  const std::string& scatter = model.growth().parameters[model.scatter_parameter()].name;
  std::erase_if(quantities, [&](const Quantity* quantity) { return quantity->name == scatter; });
  std::vector<IndividualFit> fits(model.animals.size());
  parallel_for(fits.size(), [&](std::size_t i) {
    const std::vector<Estimate> estimates = posterior_estimates(quantity_draws(
        model, quantities, draws, [i](const HierarchicalState& draw) { return draw.animals[i]; }));
    fits[i] = {model.animals[i].name, model.animals[i].sizes.count};
    for (std::size_t q = 0; q < quantities.size(); ++q)
      fits[i].parameters.push_back({quantities[q]->name, quantities[q]->meaning, estimates[q]});
  });
  for (const IndividualFit& fit : fits) {
    for (const NamedEstimate& parameter : fit.parameters) worst.include(parameter.value);
  }
  return fits;
}

}  // namespace biphase
