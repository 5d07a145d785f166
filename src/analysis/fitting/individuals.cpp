#include "analysis/fitting/individuals.hpp"

#include <algorithm>
#include <cmath>
#include <map>

#include <fmt/format.h>

#include "analysis/comparison/ranking.hpp"
#include "analysis/fitting/age_table.hpp"
#include "inference/bayes/diagnostics.hpp"
#include "inference/hierarchical/chain.hpp"
#include "support/parallel.hpp"
#include "support/text.hpp"

namespace biphase {
namespace {

using Family = Distribution::Family;

std::vector<Animal> animals_of(const Sample& sample, Scatter scatter,
                               const std::vector<std::string>& names) {
  std::map<std::size_t, Sample> rows;
  std::map<std::size_t, double> known_T;
  for (std::size_t row = 0; row < sample.age.size(); ++row) {
    if (!counts_for_growth(sample, row) || std::isnan(sample.individual[row])) continue;
    const auto id = static_cast<std::size_t>(sample.individual[row]);
    rows[id].age.push_back(sample.age[row]);
    rows[id].length.push_back(sample.length[row]);
    rows[id].count.push_back(count_in_row(sample, row));
    const double T = sample.last_juvenile_age.empty() ? kNaN : sample.last_juvenile_age[row];
    if (!std::isnan(T) && (T != std::floor(T) || known_T.try_emplace(id, T).first->second != T)) {
      throw InputError(
          "bad_number",
          fmt::format("Animal {} needs one whole last juvenile age in all its rows, but has {:g}. "
                      "Correct the cell.",
                      quote(names.at(id)), T));
    }
  }
  std::vector<Animal> animals;
  for (auto& own : rows) {
    own.second.least_size = sample.least_size;
    animals.push_back({own.first, size_data(own.second, scatter),
                       known_T.contains(own.first) ? known_T[own.first] : kNaN});
  }
  if (animals.size() < 3 || std::none_of(animals.begin(), animals.end(),
                                         [](const Animal& a) { return a.sizes.ages.size() > 1; })) {
    throw InputError(
        "too_few_animals",
        "A fit to individuals needs at least 3 animals, and some measured at more than one "
        "age. Check the column given to --individual.");
  }
  return animals;
}

HierarchicalModel hierarchy_of(const Solution& pooled, std::vector<Animal> animals,
                               const GivenPriors& given, std::vector<PriorUsed>& used) {
  const Space& space = pooled.problem.space();
  const Model& model = space.model();
  const auto prior = [&](const std::string& name, const std::string& meaning,
                         const Distribution& usual) {
    const Distribution chosen = given.contains(name) ? given.at(name) : usual;
    used.push_back({name, meaning, chosen.text(), !given.contains(name)});
    return chosen;
  };
  for (const auto& fixed : space.given()) {
    if (index_of(model.parameters, fixed.first)) continue;
    throw InputError(
        "bad_option",
        fmt::format(
            "{} cannot be fixed in a fit to individuals. Fix one of the model's own parameters.",
            fixed.first));
  }
  HierarchicalModel hierarchy{.pooled = &pooled, .animals = std::move(animals)};
  for (std::size_t i = 0; i < model.parameters.size(); ++i) {
    const Parameter& parameter = model.parameters[i];
    if (space.given().contains(parameter.name)) continue;
    const double unit = space.unit_factor(pooled.best.prediction.values, i, space.unit());
    const Distribution median =
        prior(parameter.name, parameter.meaning, default_prior(parameter).scaled(unit));
    if (i >= model.curve.parameters.size()) {
      hierarchy.scatter_prior = median;
      continue;
    }
    Scale scale = parameter.domain.lower == 0 ? Scale::log : parameter.scale;
    if (parameter.domain.upper == 1) scale = Scale::logit;
    const double typical_sd = scale == Scale::linear ? 0.1 : 0.5;
    hierarchy.traits.push_back({i, scale, unit, parameter.name == "T", median,
                                prior("sd_" + parameter.name, "its SD between animals",
                                      {Family::halfnormal, typical_sd, typical_sd})});
  }
  return hierarchy;
}

// The columns of a run: the population's quantities, then the spreads, then each animal's.
class Recorder {
 public:
  explicit Recorder(const HierarchicalModel& hierarchy)
      : model_(hierarchy), problem_(hierarchy.pooled->problem) {
    for (const Quantity& quantity : problem_.model().quantities) {
      if (!problem_.space().given().contains(quantity.name)) quantities_.push_back(&quantity);
    }
  }

  [[nodiscard]] std::size_t width() const {
    return quantities_.size() * (model_.animals.size() + 1) + model_.traits.size();
  }

  void record(const HierarchicalChain& chain, std::size_t draw,
              std::vector<std::vector<double>>& columns) const {
    std::vector<double> values;
    std::size_t column = 0;
    const auto write = [&](const Position& position, double known_T) {
      model_.fill(values, position, chain.scatter(), known_T);
      for (const Quantity* quantity : quantities_)
        columns[column++][draw] = problem_.value_of(*quantity, values);
    };
    write(chain.centre(), kNaN);
    for (const double spread : chain.spread()) columns[column++][draw] = spread;
    for (std::size_t i = 0; i < model_.animals.size(); ++i)
      write(chain.position(i), model_.animals[i].known_T);
  }

  void report(const std::vector<Estimate>& estimates, std::vector<std::vector<double>>& columns,
              const std::vector<std::string>& names, ModelFit& fit) const {
    std::size_t column = 0;
    const auto keep = [&](std::vector<NamedEstimate>& list, const std::string& name,
                          const std::string& meaning) {
      list.push_back({name, meaning, estimates[column]});
      fit.posterior.value().draws.emplace_back(name, std::move(columns[column++]));
    };
    for (const Quantity* quantity : quantities_)
      keep(quantity->is_parameter ? fit.parameters : fit.derived, quantity->name,
           quantity->meaning);
    for (const Trait& trait : model_.traits) {
      const Parameter& parameter = problem_.model().parameters[trait.parameter];
      std::string scale =
          trait.scale == Scale::log ? "ln " + parameter.name : "logit " + parameter.name;
      if (trait.scale == Scale::linear) scale = parameter.name + " over the largest mean size";
      keep(fit.parameters, "sd_" + parameter.name, "SD between animals of " + scale);
    }
    const std::string& scatter =
        problem_.model().parameters[problem_.model().spread_parameters.front()].name;
    for (const Animal& animal : model_.animals) {
      IndividualFit& own =
          fit.individuals.emplace_back(IndividualFit{names.at(animal.id), animal.sizes.count});
      for (const Quantity* quantity : quantities_) {
        const Estimate& estimate = estimates[column++];
        if (quantity->name != scatter)
          own.parameters.push_back({quantity->name, quantity->meaning, estimate});
      }
    }
  }

 private:
  const HierarchicalModel& model_;
  const Problem& problem_;
  std::vector<const Quantity*> quantities_;
};

std::vector<std::pair<double, double>> median_animal(const HierarchicalModel& hierarchy,
                                                     const Position& centre) {
  std::vector<double> values;
  hierarchy.fill(values, centre, 1);
  const std::vector<double>& ages = hierarchy.pooled->problem.sizes().ages;
  std::vector<double> sizes(ages.size());
  hierarchy.pooled->problem.model().curve.sizes(values, ages, sizes);
  std::vector<std::pair<double, double>> line;
  for (std::size_t i = 0; i < ages.size(); ++i) line.emplace_back(ages[i], sizes[i]);
  return line;
}

ModelFit sample_hierarchy(const std::string& model, const Solution& pooled,
                          std::vector<Animal> animals, const std::vector<std::string>& names,
                          const SamplingOptions& options) {
  ModelFit fit{.model = model,
               .title = "hierarchical; the values are those of the median animal",
               .posterior = PosteriorSummary{.chains = kChains}};
  PosteriorSummary& summary = *fit.posterior;
  const HierarchicalModel hierarchy =
      hierarchy_of(pooled, std::move(animals), priors_for(model, options.priors), summary.priors);
  for (const Animal& animal : hierarchy.animals) fit.n += animal.sizes.count;
  std::vector<HierarchicalChain> chains;
  for (std::size_t chain = 0; chain < kChains; ++chain)
    chains.emplace_back(hierarchy, options.seed, chain + 1);
  parallel_for(kChains, [&](std::size_t chain) { chains[chain].warm_up(); });

  const Recorder recorder(hierarchy);
  const std::size_t draws =
      2 * static_cast<std::size_t>(std::max(500.0, std::ceil(options.min_ess / 2)));
  std::vector<std::vector<double>> columns(recorder.width(), std::vector<double>(kChains * draws));
  std::vector<double> nll(kChains * draws);
  std::vector<Estimate> estimates(columns.size());
  std::vector<Moments> centres(kChains, Moments(hierarchy.traits.size()));
  Convergence worst{.rhat = kInfinity};
  // Each run is long enough for what the last one lacked, within about a minute's work.
  const double most_thinning = std::clamp(3e4 / fit.n, 8.0, 100.0);
  for (double thinning = 4; !worst.is_enough(options.min_ess);) {
    parallel_for(kChains, [&](std::size_t chain) {
      for (std::size_t draw = chain * draws; draw < (chain + 1) * draws; ++draw) {
        for (int sweep = 0; sweep < thinning; ++sweep) chains[chain].sweep();
        recorder.record(chains[chain], draw, columns);
        nll[draw] = chains[chain].nll();
        centres[chain].add(chains[chain].centre());
      }
    });
    parallel_for(columns.size(),
                 [&](std::size_t i) { estimates[i] = posterior_estimate(columns[i]); });
    worst = {};
    for (const Estimate& estimate : estimates) worst.include(estimate);
    if (thinning >= most_thinning) break;
    thinning = std::min(most_thinning, thinning * std::max(2.0, 2 * options.min_ess / worst.ess));
  }
  const DevianceCriterion criterion = deviance_criterion(nll);
  summary.dic = criterion.dic;
  summary.p_dic = criterion.parameters;
  summary.converged = worst.is_enough(options.min_ess);
  if (!summary.converged) fit.warnings.push_back(worst.warning(model, options.min_ess));
  fit.nll = fit.nll_length = (criterion.dic - criterion.parameters) / 2;
  fit.m = static_cast<int>(summary.priors.size());
  fit.held.assign(pooled.problem.space().given().begin(), pooled.problem.space().given().end());
  fit.plots.line = median_animal(hierarchy, centres.front().mean);
  recorder.report(estimates, columns, names, fit);
  return fit;
}

}  // namespace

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
      result.fits.push_back(
          sample_hierarchy(model, fitter.fit(model), std::move(animals), names, plan.sampling));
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
