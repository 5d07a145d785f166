#include "analysis/mortality/adapted_mortality.hpp"

#include <algorithm>
#include <cmath>

#include <fmt/format.h>

#include "analysis/fitting/fit_values.hpp"
#include "analysis/fitting/ogives.hpp"
#include "growth/curve.hpp"
#include "inference/fitting/fit_warnings.hpp"
#include "inference/likelihood/observations.hpp"
#include "inference/mortality/from_parameters.hpp"
#include "support/level.hpp"
#include "support/notices.hpp"
#include "support/parallel.hpp"
#include "support/statistics.hpp"
#include "support/text.hpp"
#include "theory/allometry.hpp"

namespace biphase {
namespace {

constexpr std::size_t kFewestYears = 3;  // One for each of M, h and v0.
// Beyond this, a misfit is no longer small: twice the usual in length, or half the juvenile life.
constexpr double kFarInLength = 2 * Departures{}.length;
constexpr double kFarInMaturation = 0.5;

[[noreturn]] void give_no_answer(const std::string& reason) {
  throw InputError("no_adapted_mortality", "There is no adapted M: " + reason);
}

const Estimate& age_at_maturity(const Sample& sample, const std::vector<NamedEstimate>& ogives) {
  const MaturityCell staged = total_of(maturity_cells(sample, MaturityBy::age, false));
  if (staged.count == 0) {
    give_no_answer(
        "no aged animal has a known maturity, and lengths alone barely determine it. If the file "
        "has maturity, name its column with --maturity.");
  }
  if (staged.mature == staged.count)
    give_no_answer(
        "every animal is mature, so the data do not show when they mature. Add younger ones.");
  if (staged.mature == 0)
    give_no_answer("no animal is mature. Check the maturity codes, or add older animals.");
  const auto A50 = index_of(ogives, "A50");
  if (!A50)
    give_no_answer(
        "maturity does not rise through a half with age, so there is no A50. Check which codes "
        "were taken as mature.");
  return ogives[*A50].value;
}

NearOptimalFit fit_within_range(const LifeHistory& life, double beta) {
  NearOptimalFit fit = fit_near_optimal(life, beta);
  if (fit.at_limit) {
    give_no_answer(fit.M.upper
                       ? "these animals grow and mature so slowly that M runs down to the least "
                         "value supported, 0.005. Check the unit of age, and --beta."
                       : "these animals mature so early that every high M fits about as well. "
                         "Check the unit of age, or add animals that are too young to be mature.");
  }
  double missed_less_met = 0;
  for (std::size_t i = 0; i < life.years.size(); ++i) {
    const bool is_far = std::abs(fit.residuals[i]) > std::log(kFarFromAnimals);
    missed_less_met += is_far ? life.years[i].count : -life.years[i].count;
  }
  if (missed_less_met > 0) {
    give_no_answer(
        "even the nearest optimum lies far from most of the animals. Check the units and the "
        "columns with `biphase check`.");
  }
  return fit;
}

Misfit misfit_of(const LifeHistory& life, const NearOptimalFit& fit) {
  Misfit misfit{100 * departure_in_length(life.years, fit.residuals), life.A50 - fit.switching_age};
  for (std::size_t i = 0; i < life.years.size(); ++i) {
    const YearClass& year = life.years[i];
    const double se = std::sqrt(year.variance);
    const auto percent = [&](double z) { return 100 * std::expm1(fit.residuals[i] + z * se); };
    misfit.at_age.push_back({year.age,
                             year.count,
                             std::exp(year.log_length - fit.residuals[i]),
                             {percent(0), (100 + percent(0)) * se, percent(-current_level().z),
                              percent(current_level().z), "normal"}});
  }
  return misfit;
}

void check_fit(const LifeHistory& life, const NearOptimalFit& fit, const Misfit& misfit,
               std::vector<Notice>& warnings) {
  if (fit.M.status != "ok") {
    add_warning(warnings, "adapted_open_interval",
                "The interval of the adapted M is open: these data do not rule out the end of the "
                "range supported, so take the estimate as a rough guide.");
  }
  const double years = std::abs(misfit.maturation_years) - kNormalQuantile * life.A50_se;
  if (misfit.length_percent > 100 * kFarInLength ||
      years > std::max(1.0, kFarInMaturation * life.A50)) {
    add_warning(
        warnings, "far_from_optimal",
        "This population is far from even its nearest optimum: by {:.0f}% in length at age and "
        "{:.1f} years in maturation. The adapted M is a compromise, and may be worse than stated. "
        "Look for mixed sexes or stocks, wrong ages, and a lack of young animals.",
        misfit.length_percent, std::abs(misfit.maturation_years));
  }
  const double youngest = life.years.front().age;
  const double oldest = life.years.back().age;
  if (life.A50 < youngest - 1 || life.A50 > oldest) {
    add_warning(warnings, "maturation_not_sampled",
                "The adapted M rests on an A50 of {}, which lies well outside the ages measured, "
                "{:.3g} to {:.3g}. Add {} animals before you rely on it.",
                significant(life.A50), youngest, oldest, life.A50 > oldest ? "older" : "younger");
  }
}

double beta_of(const FitOptions& options) {
  for (const char* name : {"vgo.beta", "beta"}) {
    if (const auto fixed = options.fix.find(name); fixed != options.fix.end()) return fixed->second;
  }
  return options.beta;
}

void check_options(const FitOptions& options, std::vector<Notice>& warnings) {
  const bool fixes = std::any_of(options.fix.begin(), options.fix.end(), [](const auto& fixed) {
    return !is_one_of(fixed.first, {"beta", "vgo.beta", "Z"});
  });
  if (!fixes && options.free.empty() && options.priors.empty()) return;
  add_warning(warnings, "exact_fits_only",
              "--fix, --free and --prior act on the exact fits alone. The adapted M holds beta, "
              "and leaves the rest to the data.");
}

BetaResult estimate_at(double beta, const LifeHistory& life) {
  BetaResult result{.model = "adapted", .beta = beta};
  try {
    result.M = fit_within_range(life, beta).M;
  } catch (const InputError& error) {
    result.error = error.notice();
  }
  return result;
}

// What a paper would publish of the sample.
StockParameters parameters_of(const Sample& sample, const GrowthCurve& curve,
                              const GroupResult& result, double beta) {
  StockParameters stock = curve.parameters;
  stock.L50 = ogive_value(result, "L50");
  stock.A50 = ogive_value(result, "A50");
  const std::vector<MaturityCell> cells = maturity_cells(sample, MaturityBy::age, false);
  // Fast growers that are mature by the first age sampled matured at some time before it.
  const double most_K = curve.K ? curve.K->upper.value() : curve.least_K;
  if (!stock.A50 && most_K > growth_ceiling(beta) && !cells.empty() && cells.front().age <= 1 &&
      2 * cells.front().mature > cells.front().count)
    stock.A50 = (std::max(0.0, stock.t0.value_or(0)) + cells.front().age) / 2;
  return stock;
}

// The error of A50 comes from its interval, and must not depend on the level asked for.
LifeHistory usual_life_history(const Sample& sample, const std::vector<NamedEstimate>& ogives,
                               const CorrectedSample* corrected) {
  if (current_level().share == kUsualLevel) return life_history_of(sample, ogives, corrected);
  const LevelScope usual({});
  GroupResult again;
  add_ogives(sample, again, corrected);
  return life_history_of(sample, again.ogives, corrected);
}

void add_near_optimal(const LifeHistory& life, double beta, const std::vector<double>& betas,
                      GroupResult& result) {
  const NearOptimalFit fit = fit_within_range(life, beta);
  AdaptedMortality& adapted = result.adapted.emplace(
      AdaptedMortality{fit.M, fit.log_sd, fit.optimum, misfit_of(life, fit)});
  adapted.prediction_log_sd = std::hypot(fit.log_sd, kCalibration.sd[kByAdapted]);
  check_fit(life, fit, adapted.misfit, result.warnings);
  adapted.by_beta.resize(betas.size());
  parallel_for(betas.size(), [&](std::size_t i) {
    adapted.by_beta[i] = betas[i] == beta ? BetaResult{.model = "adapted", .beta = beta, .M = fit.M}
                                          : estimate_at(betas[i], life);
  });
}

void add_short_years(const StockParameters& stock, const std::optional<LifeHistory>& life,
                     double beta, const std::vector<double>& betas, GroupResult& result) {
  AdaptedMortality& adapted = result.adapted.emplace(adapted_to_parameters(stock, beta, true));
  for (const double other : betas) {
    adapted.by_beta.push_back(
        {.model = "adapted", .beta = other, .M = adapted_to_parameters(stock, other, true).M});
  }
  if (!life || !kSurvivalRange.contains(adapted.optimum.survival)) return;
  const NearOptimalFit nearest = nearest_optimum_at(adapted.M, *life, beta);
  adapted.optimum = nearest.optimum;
  adapted.misfit = misfit_of(*life, nearest);
}

}  // namespace

AdaptedMortality adapted_to_parameters(const StockParameters& stock, double beta, bool short_years,
                                       const Calibration& errors) {
  const ParameterFit fit = fit_parameters(stock, beta, short_years);
  const double sd = errors.sd[kByAdapted];
  return {.M = lognormal_estimate(fit.M, sd, "prediction"),
          .log_sd = sd,
          .optimum = fit.optimum,
          .method = short_years ? "short_years" : "parameters",
          .prediction_log_sd = sd};
}

LifeHistory life_history_of(const Sample& sample, const std::vector<NamedEstimate>& ogives,
                            const CorrectedSample* corrected) {
  const Estimate& A50 = age_at_maturity(sample, ogives);
  LifeHistory life{corrected != nullptr ? corrected->years : year_classes(sample),
                   A50.estimate.value()};
  if (life.years.size() < kFewestYears) {
    give_no_answer(
        fmt::format("it needs lengths in {} different years of age, and these are in {}.",
                    kFewestYears, life.years.size()));
  }
  if (!A50.upper)
    give_no_answer("the data set no upper limit to the age at maturity. Add older animals.");
  if (!A50.lower && life.A50 < 0)
    give_no_answer(
        "most animals are mature at every age, so the data do not show when. Add younger ones.");
  // Where nearly all are mature the ogive has no lower limit, but birth is one.
  const double lower = A50.lower.value_or(0);
  life.A50_se = (*A50.upper - lower) / (2 * current_level().z);
  // An ogive that rises in one step fits as well anywhere between two ages.
  if (!ogives[index_of(ogives, "d95").value()].value.lower) life.A50 = (lower + *A50.upper) / 2;
  return life;
}

void add_adapted_mortality(const Sample& sample, const CorrectedSample* corrected,
                           const GrowthCurve& curve, const MortalityOptions& options,
                           GroupResult& result) {
  const double beta = beta_of(options.fit);
  const StockParameters stock = parameters_of(sample, curve, result, beta);
  const std::optional<double> years = years_to_mature(stock);
  const bool matures_in_first_year =
      years && stock.A50 && *stock.A50 <= 1 && (curve.K || curve.ages.lower < 2);
  // Such a life can still be followed year by year, if it goes on growing as a known curve does.
  const bool is_short = years && (*years <= 1 || curve.least_K > growth_ceiling(beta) ||
                                  (matures_in_first_year && !curve.K));
  std::optional<LifeHistory> life;
  try {
    life = usual_life_history(sample, result.ogives, corrected);
    if (!is_short) add_near_optimal(*life, beta, options.betas, result);
  } catch (const InputError& error) {
    if (!is_short && !matures_in_first_year) return result.warnings.push_back(error.notice());
  }
  if (!result.adapted) add_short_years(stock, life, beta, options.betas, result);
  check_options(options.fit, result.warnings);
}

}  // namespace biphase
