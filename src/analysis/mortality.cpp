#include "biphase/analysis/mortality.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>

#include <fmt/format.h>

#include "analysis/cautions.hpp"
#include "analysis/group.hpp"
#include "analysis/selection.hpp"
#include "data/limits.hpp"
#include "inference/catch_curve.hpp"
#include "inference/profile.hpp"
#include "inference/summary.hpp"
#include "support/parallel.hpp"
#include "support/text.hpp"
#include "theory/allometry.hpp"

namespace biphase {
namespace {

constexpr double kFewOldAnimals = 30;

void validate(const MortalityOptions& options) {
  for (const std::string& model : options.fit.models) {
    if (is_optimal_model(model)) continue;
    throw InputError("bad_option", fmt::format("Only vgo and fgo have an adapted mortality. Use "
                                               "`biphase fit` for {}.",
                                               model));
  }
  for (const double beta : options.betas) require_within("beta", beta, kBetaRange);
  if (options.current_mortality) require_positive("current-mortality", *options.current_mortality);
  if (options.recruitment_age)
    require_within("recruitment-age", *options.recruitment_age, {0, kOldestAge});
}

BetaResult result_at(double beta, const Solution& solution) {
  return {.model = solution.name,
          .beta = beta,
          .warnings = fit_warnings(solution),
          .nll = solution.best.nll,
          .M = profile_estimate(solution.problem, solution.modes, solution.quantity("M"))};
}

BetaResult refit_at(double beta, const GroupFits& fits, std::size_t model) {
  const ModelFit& fit = fits.result.fits[model];
  const Solution* const solution = fits.solutions[model];
  if (solution == nullptr) return {.model = fit.model, .beta = beta, .error = fit.error};
  if (std::abs(beta - solution->value("beta").value()) < 1e-9) return result_at(beta, *solution);
  ModelOptions options = fits.fitter->options();
  options.given[fit.model + ".beta"] = beta;
  try {
    return result_at(beta, Fitter(fits.fitter->data(), options).fit(fit.model));
  } catch (const InputError& error) {
    return {.model = fit.model, .beta = beta, .error = error.notice()};
  }
}

void add_beta_table(GroupFits& fits, const MortalityOptions& options) {
  GroupResult& result = fits.result;
  const std::size_t models = result.fits.size();
  result.by_beta.resize(options.betas.size() * models);
  parallel_for(result.by_beta.size(), [&](std::size_t i) {
    result.by_beta[i] = refit_at(options.betas[i / models], fits, i % models);
  });
}

void check_catch_curve(const Sample& sample, const CatchAtAge& caught, GroupResult& result) {
  const CurrentSurvival& current = result.current.back();
  if (current.n < kFewOldAnimals) {
    result.warnings.push_back(
        {"few_old_animals", fmt::format("The catch curve rests on only {:.0f} animals, so its Z is "
                                        "rough and its interval approximate.",
                                        current.n)});
  }
  const double too_young = std::accumulate(
      caught.at_least.begin(), caught.at_least.begin() + current.recruitment_age.value_or(0), 0.0);
  if (too_young > 0) {
    result.warnings.push_back(
        {"plus_group_unused",
         fmt::format("The catch curve leaves out {:.0f} animals whose plus group starts below the "
                     "recruitment age, which makes Z too high. Give a lower --recruitment-age.",
                     too_young)});
  }
  if (ageing_depends_on_length(sample)) {
    result.warnings.push_back(
        {"aged_by_length",
         "The aged animals differ in length from those not aged, so their ages are not a random "
         "sample and Z is biased. Give --current-mortality from a random sample of ages."});
  }
}

void add_current_survival(const Sample& sample, const MortalityOptions& options,
                          GroupResult& result) {
  if (const auto Z = options.current_mortality) {
    result.current.push_back({.method = "given",
                              .s = {.estimate = std::exp(-*Z), .status = "fixed"},
                              .Z = {.estimate = Z, .status = "fixed"}});
  }
  const CatchAtAge caught(sample);
  if (caught.exact.empty()) return;
  const auto A50 = index_of(result.ogives, "A50");
  const int first_age = options.recruitment_age.value_or(
      default_recruitment_age(caught, A50 ? result.ogives[*A50].value.estimate : std::nullopt));
  try {
    result.current.push_back(chapman_robson(caught, first_age));
    if (!options.current_mortality) check_catch_curve(sample, caught, result);
  } catch (const InputError& error) {
    if (options.current_mortality) return;
    result.warnings.push_back(error.notice());
    if (sample.length.empty()) result.error = error.notice();
  }
}

void add_longevity(const Sample& sample, GroupResult& result) {
  double oldest = 0;
  bool only_a_minimum = false;
  for (std::size_t row = 0; row < sample.age.size(); ++row) {
    if (!(sample.age[row] >= oldest)) continue;
    const bool plus_group = !sample.plus_group.empty() && sample.plus_group[row] > 0;
    only_a_minimum = plus_group || (only_a_minimum && sample.age[row] == oldest);
    oldest = sample.age[row];
  }
  if (oldest == 0 || only_a_minimum) return;
  result.oldest_age = oldest;
  result.longevity_mortality = 4.899 * std::pow(oldest, -0.916);
}

void compare_with_current(GroupResult& result) {
  if (result.current.empty()) return;
  const auto warning = [](const std::string& whose) {
    return Notice{
        "z_below_adapted",
        fmt::format("Current Z is below the adapted M of {}, which fishing cannot explain. "
                    "Either the model does not suit this population, or the ages are not "
                    "a random sample.",
                    whose)};
  };
  std::vector<std::string> above;
  for (ModelFit& fit : result.fits) {
    if (fit.error || !lies_below(result.current.front().Z, fit.at("M"))) continue;
    above.push_back(display_name(fit.model));
    fit.warnings.push_back(warning(above.back()));
  }
  if (!above.empty())
    result.warnings.push_back(warning(above.size() == 2 ? "both models" : above.front()));
}

GroupResult analyse_group(const Group& group, const MortalityOptions& options, const Plan& plan) {
  GroupFits fits = fit_group(group, plan);
  GroupResult& result = fits.result;
  const std::optional<Notice> no_sizes = std::exchange(result.error, std::nullopt);
  add_beta_table(fits, options);
  add_current_survival(group.sample, options, result);
  add_longevity(group.sample, result);
  compare_with_current(result);
  result.selection = selection_under_current(result);
  if (no_sizes && result.current.empty() && !result.error) result.error = no_sizes;
  if (no_sizes && !result.error) {
    const CatchAtAge caught(group.sample);
    result.n = std::accumulate(caught.exact.begin(), caught.exact.end(), 0.0) +
               std::accumulate(caught.at_least.begin(), caught.at_least.end(), 0.0);
    result.warnings.push_back({"ages_only",
                               "No lengths were found, so there is a current Z but no "
                               "adapted M. If the file has lengths, name their column "
                               "with --length."});
  }
  return std::move(result);
}

}  // namespace

Analysis estimate_mortality(const Dataset& dataset, const MortalityOptions& options) {
  validate(options);
  const std::vector<std::string> both{"vgo", "fgo"};
  const Plan plan =
      make_plan(dataset, options.fit, options.fit.models.empty() ? both : options.fit.models);
  return analyse_groups(dataset,
                        [&](const Group& group) { return analyse_group(group, options, plan); });
}

}  // namespace biphase
