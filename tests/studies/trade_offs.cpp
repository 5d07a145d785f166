// Does a cap on g', a maternal exponent or a cost of spawning explain the misfit of VGO?
// Usage: biphase_trade_offs FOLDER   Exits with 1 if its plain VGO is not that of `fit`.
//
// Each has its one extra parameter free, under the likelihood of `fit`. A grid shared by all
// populations gives the starts of a simplex search. The cap and the cost are solved on 16 to 200
// sizes a season; halving that moves ln M by at most 0.04, and the NLL by at most 1.6.

#include <algorithm>
#include <array>
#include <cmath>
#include <map>
#include <memory>
#include <numbers>

#include <fmt/format.h>
#include <nlopt.h>

#include "analysis/fitting/optimality.hpp"
#include "inference/fitting/ogive.hpp"
#include "inference/likelihood/maturity.hpp"
#include "populations.hpp"
#include "support/statistics.hpp"
#include "theory/allometry.hpp"
#include "theory/ecology/optimum.hpp"
#include "theory/vgo.hpp"
#include "trade_offs_policy.hpp"

using namespace biphase;
using namespace biphase::studies;

namespace {

enum Kind : std::size_t { kPlain, kCap, kMaternal, kCost };
constexpr std::array kExplanations{kCap, kMaternal, kCost};
constexpr std::array kTitles{"plain VGO", "cap on g′", "maternal exponent", "cost of spawning"};

// Strength runs from 0, which is plain VGO, to 1. The shift is of ln h, from the best for lengths.
enum Axis : std::size_t { kLogM, kStrength, kPivotAge, kShift };
using Place = std::array<double, 4>;

const Range kLogMRange{std::log(-std::log(kSurvivalRange.upper)),
                       std::log(-std::log(kSurvivalRange.lower))};

// A cap binds only below the final g' of plain VGO, 1.5 (1 - s); the tightest is 1/20 of that.
double extra_of(Kind kind, const Place& at) {
  if (kind == kCap) return -1.5 * std::expm1(-std::exp(at[kLogM])) * std::pow(20, -at[kStrength]);
  if (kind == kCost) return std::pow(101, at[kStrength]) - 1;
  return kind == kMaternal ? 2 * at[kStrength] : 0;
}

Environment environment_of(Kind kind, const Place& at, double v0) {
  const Conditions conditions{.beta = kBeta, .v0 = v0};
  const Physiology body = allometric_physiology(conditions);
  const double extra = extra_of(kind, at);
  return {kind == kMaternal ? with_maternal_effect(body, conditions, extra) : body,
          {.natural = std::exp(at[kLogM]), .spawning_cost = kind == kCost ? extra : 0},
          kind == kCap ? std::optional(extra) : std::nullopt};
}

// The best lives from every size at birth, in units of h.
struct Lives {
  double v_c;
  std::function<void(double v0, std::span<const double> ages, std::span<double> sizes)> sizes_at;
};

Lives lives_of(Kind kind, const Place& at, double fineness) {
  const auto wrap = [](auto rule) {
    const double v_c = rule.v_c();
    return Lives{v_c, [rule = std::move(rule)](double v0, auto ages, auto sizes) {
                   rule.sizes_at(v0, ages, sizes);
                 }};
  };
  if (kind == kCap || kind == kCost) return wrap(SizeRule(environment_of(kind, at, 0), fineness));
  const double omega = omega_of(kBeta) + extra_of(kind, at) / (1 - kBeta);
  return wrap(VgoPath(std::exp(-std::exp(at[kLogM])), omega / (1 + omega)));
}

// That of `fit`, with the cv and the two slopes of maturity profiled out.
class Likelihood {
 public:
  explicit Likelihood(const Sample& sample)
      : sizes_(size_data(sample, Scatter::cv)),
        cells_(maturity_cells(sample, MaturityBy::age_and_length, true)) {}

  [[nodiscard]] const SizeData& sizes() const { return sizes_; }

  /// Infinite if the lengths alone come to more than `enough`.
  double nll(const Lives& lives, const Place& at, double enough = kInfinity) {
    std::vector<double> path(sizes_.ages.size());
    lives.sizes_at(lives.v_c - at[kPivotAge], sizes_.ages, path);
    if (!(path.front() > 0)) return kInfinity;
    // Lengths divided by the path are normal, with mean h and SD h cv.
    double h = 0;
    for (const SizeClass& age : sizes_.classes) h += age.count * age.mean / path[age.age_index];
    h *= std::exp(at[kShift]) / sizes_.count;
    double squares = 0;
    double lengths = 0;
    for (const SizeClass& age : sizes_.classes) {
      const double x = path[age.age_index];
      squares += (age.sum_of_squares + age.count * std::pow(age.mean - h * x, 2)) / (x * x);
      lengths += age.count * std::log(x);
    }
    lengths += sizes_.count * (1 + std::log(2 * std::numbers::pi * squares / sizes_.count)) / 2;
    return lengths < enough ? lengths + maturity(at[kPivotAge], h * lives.v_c) : kInfinity;
  }

 private:
  using Slopes = std::array<double, 2>;
  static constexpr Slopes kSteepest{50, 500};

  static Slopes newton_step(const MaturitySlopes& terms, const std::array<Logit, 2>& axes,
                            const Slopes& b) {
    Slopes g{};
    std::array<Slopes, 2> H{};
    for (std::size_t i = 0; i < 3; ++i) {
      for (std::size_t a = 0; a < 2; ++a) g[a] += terms.gradient[i] * axes[a][i];
      for (std::size_t j = 0; j < 3; ++j) {
        H[0][0] += axes[0][i] * terms.information[i][j] * axes[0][j];
        H[0][1] += axes[0][i] * terms.information[i][j] * axes[1][j];
        H[1][1] += axes[1][i] * terms.information[i][j] * axes[1][j];
      }
    }
    // The quadratic's least point in the box is its free minimum, or the least along an edge.
    const auto inside = [&](std::size_t a, double d) {
      return std::clamp(d, -b[a], kSteepest[a] - b[a]);
    };
    const auto rise = [&](const Slopes& d) {
      return d[0] * (g[0] + H[0][0] * d[0] / 2 + H[0][1] * d[1]) +
             d[1] * (g[1] + H[1][1] * d[1] / 2);
    };
    const double determinant = H[0][0] * H[1][1] - H[0][1] * H[0][1];
    Slopes best{};
    for (std::size_t a = 0; a < 2; ++a) {
      const std::size_t other = 1 - a;
      const double free = (H[0][1] * g[other] - H[other][other] * g[a]) / determinant;
      Slopes d{};
      d[a] = inside(a, free);
      d[other] = inside(other, -(g[other] + H[0][1] * d[a]) / H[other][other]);
      if (rise(d) < rise(best)) best = d;
    }
    return best;
  }

  double maturity(double age, double length) {
    const auto logit = [&](const Slopes& b) {
      return Logit{-b[0] * age - b[1], b[0], b[1] / length};
    };
    double least = maturity_nll(cells_, logit(slopes_));
    // The last slopes are the best start, unless they do worse than a coin.
    if (const double flat = total_of(cells_).count * std::numbers::ln2; !(least < flat)) {
      least = flat;
      slopes_ = {};
    }
    for (double fall = 1; fall > 1e-3;) {
      const Slopes step = newton_step(maturity_slopes(cells_, logit(slopes_)),
                                      {logit({1, 0}), logit({0, 1})}, slopes_);
      fall = 0;
      for (int halvings = 0; halvings < 8 && fall == 0; ++halvings) {
        const Slopes b{slopes_[0] + std::ldexp(step[0], -halvings),
                       slopes_[1] + std::ldexp(step[1], -halvings)};
        const double value = maturity_nll(cells_, logit(b));
        if (!(value < least + 1e-9)) continue;
        fall = std::max(least - value, 1e-9);
        least = value;
        slopes_ = b;
      }
    }
    return least;
  }

  SizeData sizes_;
  std::vector<MaturityCell> cells_;
  Slopes slopes_{};
};

struct Fit {
  Place at{};
  double nll = kInfinity;
};

bool fits_better(const Fit& a, const Fit& b) { return a.nll < b.nll; }

Fit descend_from(Place at, Kind kind, Likelihood& likelihood, double fineness, double step) {
  std::function<double(const double*)> objective = [&](const double* x) {
    const Place trial{x[0], x[1], x[2], x[3]};
    return likelihood.nll(lives_of(kind, trial, fineness), trial);
  };
  const std::unique_ptr<nlopt_opt_s, decltype(&nlopt_destroy)> search(
      nlopt_create(NLOPT_LN_NELDERMEAD, at.size()), nlopt_destroy);
  const Place lower{kLogMRange.lower, 0, -1000, -1};
  const Place upper{kLogMRange.upper, kind == kPlain ? 0.0 : 1.0, 1000, 1};
  const Place steps{step, step, 2 * step, step / 10};
  nlopt_set_lower_bounds(search.get(), lower.data());
  nlopt_set_upper_bounds(search.get(), upper.data());
  nlopt_set_initial_step(search.get(), steps.data());
  nlopt_set_ftol_abs(search.get(), 0.005);
  nlopt_set_maxeval(search.get(), 400);
  nlopt_set_min_objective(
      search.get(),
      [](unsigned, const double* x, double*, void* f) {
        return (*static_cast<decltype(objective)*>(f))(x);
      },
      &objective);
  double nll = kInfinity;
  nlopt_optimize(search.get(), at.data(), &nll);
  return {at, nll};
}

// A simplex collapses on a limit or a kink, so it is opened again until that gains nothing.
Fit polished(Fit fit, Kind kind, Likelihood& likelihood, double fineness) {
  fit = descend_from(fit.at, kind, likelihood, fineness, 0.02);
  for (double before = kInfinity; before - fit.nll > 0.05;) {
    before = fit.nll;
    fit = std::min(fit, descend_from(fit.at, kind, likelihood, fineness, 0.05), fits_better);
  }
  return fit;
}

// Lives in units of h are the same for every population, so one grid gives all their starts.
using Grid = std::vector<std::pair<Place, Lives>>;

Grid grid_of(Kind kind) {
  constexpr int kMortalities = 80;
  constexpr int kStrengths = 10;
  Grid grid;
  for (int j = 0; j <= (kind == kPlain ? 0 : kStrengths); ++j) {
    for (int i = 0; i < kMortalities; ++i) {
      const Place at{kLogMRange.lower + kLogMRange.width() * (i + 0.5) / kMortalities,
                     static_cast<double>(j) / kStrengths};
      grid.emplace_back(at, lives_of(kind, at, 1));
    }
  }
  return grid;
}

// The best node at each strength, and at the three best whole pivot ages.
std::vector<Fit> starts_on(const Grid& grid, Likelihood& likelihood, double least_maturity) {
  std::map<double, Fit> by_strength;
  std::map<int, Fit> by_age;
  const double oldest = std::min(likelihood.sizes().ages.back(), 30.0);
  for (auto [at, lives] : grid) {
    Fit& best = by_strength[at[kStrength]];
    for (int quarter = -16; quarter <= 4 * oldest; ++quarter) {
      at[kPivotAge] = quarter / 4.0;
      const Fit fit{at, likelihood.nll(lives, at, best.nll + 20 - least_maturity)};
      Fit& of_age = by_age[(quarter + 16) / 4];
      best = std::min(best, fit, fits_better);
      of_age = std::min(of_age, fit, fits_better);
    }
  }
  std::vector<Fit> starts;
  for (const auto& [age, fit] : by_age) starts.push_back(fit);
  std::sort(starts.begin(), starts.end(), fits_better);
  starts.resize(3);
  for (const auto& [strength, fit] : by_strength) starts.push_back(fit);
  std::erase_if(starts, [](const Fit& fit) { return std::isinf(fit.nll); });
  return starts;
}

struct Result {
  Fit fit;
  double over_free = 0;  // In AICc.
  double M = 0;
  double whole_M = 0;     // With the deaths from spawning, averaged over the animals sampled.
  double grid_gap = 0;    // In NLL, between the two grids.
  double grid_shift = 0;  // In ln M, likewise.
  double plain_gap = 0;   // In NLL, from plain VGO, at no strength.
  double solver_gap = 0;  // In NLL, when the life is that of best_life.
};

Result summarise(const Population& p, Kind kind, Likelihood& likelihood, const Fit& fit) {
  const SizeData& sizes = likelihood.sizes();
  const OptimalityCheck& check = p.alone.optimality.at(0);
  Result result{.fit = fit, .M = std::exp(fit.at[kLogM])};
  result.over_free =
      corrected_aic(fit.nll, p.alone.fits[0].m + (kind == kPlain ? 0 : 1), sizes.count).value() -
      corrected_aic(check.free_nll, check.free_m, sizes.count).value();
  Lives lives = lives_of(kind, fit.at, 2);
  const Environment environment = environment_of(kind, fit.at, lives.v_c - fit.at[kPivotAge]);
  const Path path = best_life(environment, {}).path;
  lives.sizes_at = [&](double, auto ages, auto out) { sizes_along(path, ages, out); };
  result.solver_gap = std::abs(likelihood.nll(lives, fit.at) - fit.nll);
  result.whole_M = result.M;
  for (const SizeClass& age : sizes.classes) {
    const double end = std::max(1.0, sizes.ages[age.age_index]);
    std::array<double, 2> year{};
    sizes_along(path, std::array{end - 1, end}, year);
    result.whole_M +=
        environment.spawning(0, 1 - (year[1] - year[0]), year[1]).cost * age.count / sizes.count;
  }
  return result;
}

Result fit_population(const Population& p, Kind kind, const Grid& grid, const Fit& plain) {
  Likelihood likelihood(p.sample);
  const auto ogive = fit_ogive(maturity_cells(p.sample, MaturityBy::age_and_length, true),
                               MaturityBy::age_and_length);
  std::vector<Fit> fits = starts_on(grid, likelihood, ogive.value().best.nll);
  if (kind != kPlain) fits.push_back(plain);
  for (Fit& fit : fits) fit = descend_from(fit.at, kind, likelihood, 1, 0.08);
  const Fit coarse =
      polished(*std::min_element(fits.begin(), fits.end(), fits_better), kind, likelihood, 1);
  const Fit fine = polished(coarse, kind, likelihood, 2);
  // Plain VGO is the explanation at no strength, and is known without a grid.
  Result result = summarise(p, kind, likelihood, std::min(plain, fine, fits_better));
  result.plain_gap =
      kind == kPlain ? 0
                     : std::abs(likelihood.nll(lives_of(kind, plain.at, 2), plain.at) - plain.nll);
  result.grid_gap = std::abs(fine.nll - coarse.nll);
  result.grid_shift = std::abs(fine.at[kLogM] - coarse.at[kLogM]);
  return result;
}

struct Study {
  Populations all;
  std::array<std::vector<Result>, kTitles.size()> results{};

  [[nodiscard]] std::vector<double> each(const std::function<double(std::size_t)>& value) const {
    std::vector<double> values;
    for (std::size_t i = 0; i < all.size(); ++i) values.push_back(value(i));
    return values;
  }
  [[nodiscard]] double at_share(double share,
                                const std::function<double(std::size_t)>& value) const {
    std::vector<double> values = each(value);
    return quantile(values, share);
  }
  [[nodiscard]] std::ptrdiff_t count(const std::function<bool(std::size_t)>& holds) const {
    const std::vector<double> values = each(holds);
    return std::count(values.begin(), values.end(), 1.0);
  }
};

bool is_absent(const Result& result) { return result.fit.at[kStrength] < 0.005; }

void print_misfit(const Study& study) {
  fmt::print(
      "| model | median gain | gains over 10 | still fail | median misfit | extra parameter, ");
  fmt::print("where used | not used | on its far limit | M on a limit |\n");
  fmt::print("|---|---|---|---|---|---|---|---|---|\n");
  for (const Kind kind : {kPlain, kCap, kMaternal, kCost}) {
    const std::vector<Result>& own = study.results[kind];
    const auto gain = [&](auto i) { return study.results[kPlain][i].over_free - own[i].over_free; };
    std::vector<double> extras;
    for (const Result& result : own) {
      if (!is_absent(result)) extras.push_back(extra_of(kind, result.fit.at));
    }
    const std::string extra = extras.empty()
                                  ? ""
                                  : fmt::format("{:.2f} ({:.2f} to {:.2f})", quantile(extras, 0.5),
                                                quantile(extras, 0), quantile(extras, 1));
    const auto M_on_limit = [&](auto i) {
      const double log_M = own[i].fit.at[kLogM];
      return std::min(log_M - kLogMRange.lower, kLogMRange.upper - log_M) < 0.02;
    };
    fmt::print("| {} | {:.1f} | {} | {} | {:.0f} | {} | {} | {} | {} |\n", kTitles[kind],
               study.at_share(0.5, gain), study.count([&](auto i) { return gain(i) > 10; }),
               study.count([&](auto i) { return own[i].over_free > kNotOptimalAbove; }),
               study.at_share(0.5, [&](auto i) { return own[i].over_free; }), extra,
               own.size() - extras.size(),
               study.count([&](auto i) { return own[i].fit.at[kStrength] > 0.995; }),
               study.count(M_on_limit));
  }
  fmt::print("\n{} fail under every model.\n", study.count([&](auto i) {
    return std::all_of(study.results.begin(), study.results.end(),
                       [&](const auto& own) { return own[i].over_free > kNotOptimalAbove; });
  }));
}

void print_error(const Study& study, const char* title,
                 const std::function<double(std::size_t)>& M) {
  const auto error = [&](auto i) { return std::log(M(i) / study.all[i].M); };
  const std::vector<double> plain_errors = study.each(
      [&](auto i) { return std::abs(std::log(study.results[kPlain][i].M / study.all[i].M)); });
  const double of_worst =
      error(std::max_element(plain_errors.begin(), plain_errors.end()) - plain_errors.begin());
  const auto gain = [&](auto i) { return plain_errors[i] - std::abs(error(i)); };
  double squares = 0;
  for (const double own : study.each(error)) squares += own * own;
  fmt::print("| {} | {:.3f} | {:.3f} | {:.2f} | {:.1f} | {} | {} |\n", title,
             std::sqrt(squares / study.all.size()),
             std::sqrt((squares - of_worst * of_worst) / (study.all.size() - 1)),
             std::exp(study.at_share(0.5, error)),
             std::exp(study.at_share(1, [&](auto i) { return std::abs(error(i)); })),
             study.count([&](auto i) { return gain(i) > 0.05; }),
             study.count([&](auto i) { return gain(i) < -0.05; }));
}

void print_errors(const Study& study) {
  fmt::print("\n| M from | RMS error | without VGO's worst | ");
  fmt::print("median ratio | worst factor | closer than VGO | further |\n");
  fmt::print("|---|---|---|---|---|---|---|\n");
  for (const Kind kind : {kPlain, kCap, kMaternal, kCost})
    print_error(study, kTitles[kind], [&](auto i) { return study.results[kind][i].M; });
  print_error(study, "the cost, with deaths from spawning",
              [&](auto i) { return study.results[kCost][i].whole_M; });
  print_error(study, "adapted M", [&](auto i) { return *study.all[i].alone.adapted->M.estimate; });
}

void print_populations(const Study& study) {
  fmt::print("\nMisfit, M and the extra parameter:\n\n| population | reference | plain VGO |");
  for (const Kind kind : kExplanations) fmt::print(" {} |", kTitles[kind]);
  fmt::print("\n|---|---|---|---|---|---|\n");
  for (std::size_t i = 0; i < study.all.size(); ++i) {
    const Result& plain = study.results[kPlain][i];
    fmt::print("| {} | {:.3f} | {:.1f}, {:.3f} |", study.all[i].name, study.all[i].M,
               plain.over_free, plain.M);
    for (const Kind kind : kExplanations) {
      const Result& own = study.results[kind][i];
      fmt::print(" {:.1f}, {:.3f}, {} |", own.over_free, own.M,
                 is_absent(own) ? "none" : fmt::format("{:.2f}", extra_of(kind, own.fit.at)));
    }
    fmt::print("\n");
  }
}

bool print_checks(const Study& study) {
  const std::vector<Result>& plain = study.results[kPlain];
  const auto exact = [&](auto i) -> const ModelFit& { return study.all[i].alone.fits[0]; };
  const double gap =
      study.at_share(1, [&](auto i) { return std::abs(plain[i].fit.nll - exact(i).nll); });
  fmt::print("\nPlain VGO is within {:.3f} of the NLL of `fit`, and {:.3f} of its ln M.\n", gap,
             study.at_share(1, [&](auto i) {
               return std::abs(std::log(plain[i].M / *exact(i).at("M").estimate));
             }));
  for (const Kind kind : kExplanations) {
    const auto spread = [&](double Result::*field) {
      const auto value = [&](auto i) { return study.results[kind][i].*field; };
      return fmt::format("{:.3f} (at most {:.3f})", study.at_share(0.5, value),
                         study.at_share(1, value));
    };
    fmt::print(
        "{}: a grid twice as fine moves the NLL by {} and ln M by {}; the life from `solve` "
        "moves the NLL by {}.\n",
        kTitles[kind], spread(&Result::grid_gap), spread(&Result::grid_shift),
        spread(&Result::solver_gap));
    fmt::print("  At no strength its NLL is {} from plain VGO's.\n", spread(&Result::plain_gap));
  }
  return gap < 0.1;
}

}  // namespace

int main(int argc, char** argv) try {
  if (argc != 2) return 2;
  Study study{analyse_all(argv[1])};
  for (const Kind kind : {kPlain, kCap, kMaternal, kCost}) {
    const Grid grid = grid_of(kind);
    for (std::size_t i = 0; i < study.all.size(); ++i) {
      const Fit plain = kind == kPlain ? Fit{} : study.results[kPlain][i].fit;
      study.results[kind].push_back(fit_population(study.all[i], kind, grid, plain));
    }
  }
  print_misfit(study);
  print_errors(study);
  print_populations(study);
  return print_checks(study) ? 0 : 1;
} catch (const std::exception& error) {
  std::fputs(error.what(), stderr);
  return 2;
}
