#include "analysis/fitting/optimality.hpp"

#include "growth/table.hpp"
#include "inference/fitting/ogive.hpp"
#include "support/notices.hpp"

namespace biphase {
namespace {

// The free model's growth and maturity share no parameter, so they are fitted apart, unless
// they share uncertain ages.
std::optional<OptimalityCheck> free_model(const Fitter& fitter, double beta) {
  const GrowthData& data = fitter.data();
  ModelOptions options{.settings = fitter.options().settings,
                       .estimation = Estimation::full,
                       .effort = fitter.options().effort};
  options.settings.beta = beta;
  const bool maturity = fitter.estimation() == Estimation::integrated;
  options.free_maturity =
      maturity && data.corrected && data.corrected->mixture && data.corrected->mixture->ages_err;
  if (fitter.options().given.contains("Z")) options.given["Z"] = fitter.options().given.at("Z");
  const bool apart = maturity && !options.free_maturity;
  try {
    Fitter sizes_alone(data, options);
    const Solution& growth = sizes_alone.fit("gb-free");
    const auto ogive =
        apart ? fit_ogive(*data.by_age_and_length(), MaturityBy::age_and_length) : std::nullopt;
    return OptimalityCheck{
        .model = "",
        .free_nll =
            growth.best.nll + (ogive ? fitter.options().maturity_weight * ogive->best.nll : 0),
        .free_m = growth.problem.space().estimated() + (apart ? 3 : 0)};
  } catch (const InputError&) {
    return {};  // The caller says that the check could not be made.
  }
}

}  // namespace

std::vector<OptimalityCheck> check_optimality(Fitter& fitter,
                                              const std::vector<std::string>& models) {
  const double n = fitter.data().sizes->count;
  auto check = free_model(fitter, fitter.fit(models.front()).value("beta").value());
  const auto free_aicc = check ? corrected_aic(check->free_nll, check->free_m, n) : std::nullopt;
  if (!check || !free_aicc) return {};
  std::vector<OptimalityCheck> checks;
  for (const std::string& model : models) {
    const Solution& optimal = fitter.fit(model);
    const auto aicc = corrected_aic(optimal.best.nll, optimal.problem.space().estimated(), n);
    check->model = model;
    check->delta_aicc = aicc.value_or(kInfinity) - *free_aicc;
    check->passed = check->delta_aicc <= kNotOptimalAbove;
    checks.push_back(*check);
  }
  return checks;
}

Notice not_optimal_warning(const OptimalityCheck& check, std::string_view result) {
  return notice_of("not_optimal",
                   "{0} fails the optimality check: a free growth curve beats it "
                   "by {1:.1f} in AICc. Do not rely on {0}'s {2}.",
                   display_name(check.model), check.delta_aicc, result);
}

}  // namespace biphase
