#include "biphase/analysis/mortality.hpp"

#include <cmath>
#include <numeric>
#include <utility>

#include "analysis/comparison/parameter_tests.hpp"
#include "analysis/fitting/group.hpp"
#include "analysis/fitting/group_errors.hpp"
#include "analysis/mortality/adapted_mortality.hpp"
#include "analysis/mortality/current_mortality.hpp"
#include "analysis/mortality/natural_mortality.hpp"
#include "analysis/mortality/published.hpp"
#include "analysis/mortality/selection.hpp"
#include "analysis/sampling/corrections.hpp"
#include "data/limits.hpp"
#include "data/sample/sample_columns.hpp"
#include "growth/table.hpp"
#include "inference/catch_curves/catch_curve.hpp"
#include "inference/fitting/fit_warnings.hpp"
#include "support/level.hpp"
#include "support/notices.hpp"
#include "support/parallel.hpp"
#include "theory/allometry.hpp"

namespace biphase {
namespace {

void validate(const MortalityOptions& options) {
  for (const std::string& model : options.fit.models) {
    if (is_optimal_model(model)) continue;
    refuse("bad_option", "Only vgo and fgo have an adapted mortality. Use `biphase fit` for {}.",
           model);
  }
  if (options.age_sample) validate(*options.age_sample);
  for (const double beta : options.betas) require_within("beta", beta, kBetaRange);
  if (options.current_mortality) require_positive("current-mortality", *options.current_mortality);
  if (options.recruitment_age)
    require_within("recruitment-age", *options.recruitment_age, {0, kOldestAge});
  validate(StockParameters{.stock_oldest_age = options.stock_oldest_age,
                           .oldest_age = options.oldest_age});
}

BetaResult refit_at(double beta, const GroupFits& fits, std::size_t model, const Plan& plan) {
  const ModelFit& fit = fits.result.fits[model];
  const Solution* const solution = fits.solutions[model];
  BetaResult result{.model = fit.model, .beta = beta, .error = fit.error};
  if (solution == nullptr) return result;
  if (std::abs(beta - solution->value("beta").value()) < 1e-9)
    return {fit.model, beta, {}, fit_warnings(*solution), fit.nll, fit.at("M")};
  ModelOptions options = fits.fitter->options();
  options.given[fit.model + ".beta"] = options.settings.beta = beta;
  try {
    Fitter fitter(fits.fitter->data(), options);
    const Solution& other = fitter.fit(fit.model);
    result.warnings = fit_warnings(other);
    result.nll = other.best.nll;
    if (!plan.options.bayes) {
      result.M = other.profiled(other.quantity("M"));
      return result;
    }
    const Posterior posterior = sample_posterior(other, plan.sampling);
    result.M = posterior.estimates[index_of(other.problem.model().quantities, "M").value()];
    add_notices(result.warnings, posterior.warnings);
  } catch (const InputError& error) {
    result.error = error.notice();
  }
  return result;
}

void add_beta_table(GroupFits& fits, const MortalityOptions& options, const Plan& plan) {
  GroupResult& result = fits.result;
  const std::size_t models = result.fits.size();
  result.by_beta.resize(options.betas.size() * models);
  parallel_for(result.by_beta.size(), [&](std::size_t i) {
    result.by_beta[i] = refit_at(options.betas[i / models], fits, i % models, plan);
  });
}

double count_aged(const Sample& sample) {
  const CatchAtAge caught(sample);
  return std::accumulate(caught.exact.begin(), caught.exact.end(), 0.0) +
         std::accumulate(caught.at_least.begin(), caught.at_least.end(), 0.0);
}

GroupFits analyse_group(const Group& group, const MortalityOptions& options, const Plan& plan) {
  GroupFits fits = fit_group(group, plan);
  GroupResult& result = fits.result;
  if (!fits.fitter) return fits;
  const Sample& sample = fits.sample();
  const Sample* const ages =
      options.age_sample ? matching_sample(group.labels, *options.age_sample) : &sample;
  const CorrectedSample* const corrected = fits.corrected ? &*fits.corrected : nullptr;
  const std::optional<Notice> no_sizes = std::exchange(result.error, std::nullopt);
  GrowthCurve curve;
  parallel_for(no_sizes ? 0 : 2, [&](std::size_t part) {
    if (part == 0) return add_beta_table(fits, options, plan);
    curve = growth_curve_of(fits.fitter->data());
    add_adapted_mortality(sample, corrected, curve, options, result);
  });
  add_current_survival(sample, ages, fits.design, corrected, options, result);
  // The error of Z comes from its interval, and must not depend on the level asked for.
  GroupResult usual{.ogives = result.ogives, .current = result.current};
  if (current_level().share != kUsualLevel) {
    const LevelScope scope({});
    usual.current.clear();
    add_current_survival(sample, ages, fits.design, corrected, options, usual);
  }
  const auto Z = result.current.empty() || usual.current.empty()
                     ? std::nullopt
                     : std::optional(usual.current.front().Z);
  add_moved_answers(
      fits, {0, 1}, [&](const Design& design, const CorrectedSample* partly, GroupResult& stage) {
        if (!no_sizes)
          add_adapted_mortality(
              sample, partly,
              growth_curve_of(partly != nullptr ? partly->data : GrowthData(sample, plan.scatter)),
              {.fit = {.beta = options.fit.beta, .fix = options.fit.fix}, .betas = {}}, stage);
        add_current_survival(sample, ages, design, partly, options, stage);
      });
  compare_with_current(result);
  result.selection = selection_under_current(result);
  if (result.adapted && Z)
    result.adapted->against_current = current_against_adapted(*Z, *result.adapted);
  // With ages alone, the sample's oldest would only be Z again under another name.
  const double n_aged =
      no_sizes ? 0
               : count_aged(sample) + (ages != nullptr && ages != &sample ? count_aged(*ages) : 0);
  add_natural_mortality(
      {curve.K, options.stock_oldest_age, options.oldest_age, n_aged, options.unfished, Z}, result);
  if (result.natural)
    add_mortality_by_age(curve, ogive_value(result, "A50").value_or(0), *result.natural);
  if (no_sizes && result.current.empty() && !result.error) result.error = no_sizes;
  if (no_sizes && !result.error) {
    result.n = count_aged(group.sample);
    add_warning(result.warnings, "ages_only",
                "With no lengths, there is a current Z but no adapted M. If the file has lengths, "
                "name their column with --length.");
  }
  return fits;
}

}  // namespace

Analysis estimate_mortality(const Dataset& dataset, const MortalityOptions& options) {
  validate(options);
  const std::vector<std::string> both{"vgo", "fgo"};
  const Plan plan = make_plan(dataset, options.fit, both);
  Analysis analysis = analyse_groups(
      dataset, plan, [&](const Group& group) { return analyse_group(group, options, plan); });
  if (auto test = test_adapted_mortality(analysis.groups))
    analysis.parameter_tests.insert(analysis.parameter_tests.begin(), std::move(*test));
  for (GroupResult& group : analysis.groups) {
    for (Notice& warning : group.warnings) {
      if (warning.code == "ages_only") warning.message += lacking_sizes(dataset.input);
    }
  }
  for (const std::string& model : both) {
    if (const auto summary = survival_across_groups(analysis.groups, model))
      analysis.across_groups.push_back(*summary);
  }
  analysis.adapted_across_groups = survival_across_groups(analysis.groups, "adapted");
  if (options.age_sample) {
    analysis.age_sample = options.age_sample->input;
    add_notices(analysis.warnings, options.age_sample->warnings);
  }
  return analysis;
}

}  // namespace biphase
