// VGO and FGO as growth curves.
//
// Both mature on reaching a switching size that depends only on s and beta. The search therefore
// moves the age at which the juvenile line reaches that size, in place of v0: T is the whole part
// of that age, so each T is a plain box in which the likelihood is smooth.

#include <algorithm>
#include <cmath>
#include <cstdint>
#include <memory>
#include <utility>

#include "growth/curves/families.hpp"
#include "growth/parameters.hpp"
#include "support/bits.hpp"
#include "support/solvers.hpp"
#include "theory/allometry.hpp"
#include "theory/biphasic.hpp"
#include "theory/fgo.hpp"
#include "theory/switching_table.hpp"
#include "theory/vgo.hpp"

namespace biphase::curves {
namespace {

enum : std::size_t { kSurvival, kGrowth, kSwitchingAge, kLastJuvenile, kExponent };

// A search asks about the same few (s, beta) many times over, so recent answers are kept.
template <class Result, Result (*Compute)(double, double)>
const Result& remembered(double survival, double beta) {
  struct Entry {
    double survival;
    double beta;
    Result result;
  };
  thread_local std::array<std::optional<Entry>, 128> entries;
  const auto bits = bits_as<std::uint64_t>(survival + 7 * beta);
  std::optional<Entry>& entry = entries.at((bits * 0x9E3779B97F4A7C15U) >> 57U);
  if (!entry || entry->survival != survival || entry->beta != beta) {
    entry = Entry{survival, beta, Compute(survival, beta)};
  }
  return entry->result;
}

VgoPath make_path(double survival, double beta) { return {survival, beta}; }

// An optimal strategy, with sizes in units of h.
struct Optimum {
  std::function<double(double survival, double beta)> switching_size;
  double (*last_juvenile_age)(Values x);
  double (*final_size)(Values x, double v0);
  void (*sizes)(Values x, double v0, std::span<const double> ages, std::span<double> sizes);
  bool switches_within_year;

  [[nodiscard]] double v0(Values x) const {
    return switching_size(x[kSurvival], x[kExponent]) - x[kSwitchingAge];
  }
};

const VgoPath& vgo_path(Values x) {
  return remembered<VgoPath, make_path>(x[kSurvival], x[kExponent]);
}

double vgo_last_juvenile_age(Values x) {
  return std::max(0.0, std::floor(x[kSwitchingAge] + kJuvenileTolerance));
}

void vgo_sizes(Values x, double v0, std::span<const double> ages, std::span<double> sizes) {
  vgo_path(x).sizes_at(v0, ages, sizes);
}

double fgo_final_size(Values x, double v0) {
  const double v_T = v0 + x[kLastJuvenile];
  return v_T > -1 ? best_fixed_share(x[kSurvival], x[kExponent], v_T).v_inf : kNaN;
}

void fgo_sizes(Values x, double v0, std::span<const double> ages, std::span<double> sizes) {
  const auto life = BiphasicCurve::fixed_share(v0, x[kLastJuvenile], fgo_final_size(x, v0));
  for (std::size_t i = 0; i < ages.size(); ++i) sizes[i] = life.at(ages[i]);
}

Optimum variable_share() {
  return {.switching_size =
              [](double s, double beta) { return remembered<VgoPath, make_path>(s, beta).v_c(); },
          .last_juvenile_age = vgo_last_juvenile_age,
          .final_size = [](Values x, double v0) { return std::max(v0, vgo_path(x).v_inf()); },
          .sizes = vgo_sizes,
          .switches_within_year = true};
}

Optimum fixed_share(double usual_beta) {
  return {.switching_size =
              [table = std::make_shared<const SwitchingTable>(usual_beta)](double s, double beta) {
                return beta == table->beta() ? table->at(s)
                                             : remembered<double, fgo_switching_size>(s, beta);
              },
          .last_juvenile_age = [](Values x) { return x[kLastJuvenile]; },
          .final_size = fgo_final_size,
          .sizes = fgo_sizes,
          .switches_within_year = false};
}

Pivot pivot_of(const Optimum& optimum, Values x, bool at_first_spawning) {
  const double v0 = optimum.v0(x);
  const auto length = [&](double v) { return length_of(x[kGrowth] * v, x[kExponent]); };
  if (optimum.switches_within_year && !at_first_spawning) {
    return {x[kSwitchingAge], length(v0 + x[kSwitchingAge])};
  }
  const double T = optimum.last_juvenile_age(x);
  std::array<double, 1> spawner{};
  optimum.sizes(x, v0, std::array{T + 1}, spawner);
  if (at_first_spawning) return {T + 1, length(spawner[0])};
  return {T + 0.5, length((v0 + T + spawner[0]) / 2)};
}

double survival_for_intercept(const Optimum& optimum, Values x, double v0) {
  const double size = x[kSwitchingAge] + v0 / x[kGrowth];
  const auto shortfall = [&](double s) { return size - optimum.switching_size(s, x[kExponent]); };
  const double guess = 1 - omega_of(x[kExponent]) / std::max(1.2 * size, 1e-3);
  // A limit comes back when no survival will do; the check of the result then rejects it.
  return find_falling_root(shortfall, guess, 0.02, kSurvivalRange.lower, kSurvivalRange.upper);
}

// The young animals pin the juvenile line, so a change of T is better made through survival.
void keep_juvenile_line(const Optimum& optimum, std::span<double> x, int T) {
  const double v0 = x[kGrowth] * optimum.v0(x);
  x[kSwitchingAge] = std::clamp<double>(x[kSwitchingAge], T + 0.01, T + 0.99);
  x[kSurvival] = survival_for_intercept(optimum, x, v0);
}

std::vector<Quantity> quantities(const Optimum& optimum, const Curve& curve, bool first_spawning) {
  const auto age_for_intercept = [optimum](Values x, double v0) {
    return optimum.switching_size(x[kSurvival], x[kExponent]) - v0 / x[kGrowth];
  };
  const auto final_size = [optimum](Values x) { return optimum.final_size(x, optimum.v0(x)); };
  return {
      {.name = "M",
       .meaning = "adapted mortality per year, -ln s",
       .value = [](Values x) { return -std::log(x[kSurvival]); },
       .scale = Scale::log,
       .inverses = {{"s", [](Values, double M) { return std::exp(-M); }}}},
      {.name = "v0",
       .meaning = "size v at age 0",
       .value = [optimum](Values x) { return x[kGrowth] * optimum.v0(x); },
       .inverses = {{"s", [optimum](Values x,
                                    double v0) { return survival_for_intercept(optimum, x, v0); }},
                    {"switching_age", age_for_intercept}},
       .is_parameter = true,
       .typical = 0},
      {.name = "T",
       .meaning = "last juvenile age",
       .value = optimum.last_juvenile_age,
       .stepwise = true},
      {.name = "pivot_age",
       .meaning = "age at the maturity pivot",
       .value = [pivot = curve.pivot](Values x) { return pivot(x).age; },
       .stepwise = first_spawning || !optimum.switches_within_year},
      {.name = "pivot_length",
       .meaning = "length at the maturity pivot",
       .value = [pivot = curve.pivot](Values x) { return pivot(x).length; },
       .scale = Scale::log},
      asymptotic_length(
          [final_size](Values x) { return x[kGrowth] * final_size(x); }, kExponent,
          {{"h", [final_size](Values x, double v_inf) { return v_inf / final_size(x); }}}),
  };
}

Curve optimal_curve(const Optimum& optimum, const CurveSettings& settings, std::string title,
                    std::string equation) {
  const Parameter T = hidden(last_juvenile_age(settings));
  const bool first_spawning = settings.pivot_at_first_spawning;
  Curve curve{.title = std::move(title),
              .equation = std::move(equation),
              .source = "Quince et al. 2008 I and II",
              .parameters = {{.name = "s",
                              .meaning = "annual survival that the strategy is adapted to",
                              .typical = 0.8,
                              .domain = kSurvivalRange,
                              .search = kSurvivalRange,
                              .starts = {0.1, 0.993},
                              .scale = Scale::logit,
                              .natural_domain = false},
                             juvenile_growth(1),
                             {.name = "switching_age",
                              .meaning = "age at the switching size, which sets v0",
                              .search = {-1000, T.search.upper + 1},
                              .starts = {-4, 1},
                              .reported = false},
                             T,
                             production_exponent(settings)},
              .sizes =
                  [optimum](Values x, std::span<const double> ages, std::span<double> lengths) {
                    optimum.sizes(x, optimum.v0(x), ages, lengths);
                    for (double& length : lengths)
                      length = length_of(x[kGrowth] * length, x[kExponent]);
                  },
              .v_exponent = length_exponent(kExponent),
              .steps = Steps{.index = kLastJuvenile,
                             .follower = kSwitchingAge,
                             .continuous = optimum.switches_within_year && !first_spawning,
                             .carry = [optimum](std::span<double> x,
                                                int to) { keep_juvenile_line(optimum, x, to); }},
              .pivot = [optimum,
                        first_spawning](Values x) { return pivot_of(optimum, x, first_spawning); }};
  curve.derived = quantities(optimum, curve, first_spawning);
  return curve;
}

}  // namespace

Curve vgo(const CurveSettings& settings) {
  return optimal_curve(
      variable_share(), settings, "optimal growth with a variable gonad share",
      "v_t = v_(t-1) + h p_t, with each p_t chosen to maximise lifetime offspring");
}

Curve fgo(const CurveSettings& settings) {
  const Optimum optimum = fixed_share(settings.beta);
  Curve curve = optimal_curve(optimum, settings, "optimal growth with a fixed gonad share",
                              "fg, with T and g_prime chosen to maximise lifetime offspring");
  curve.derived.push_back({.name = "g_prime",
                           .meaning = "gonad weight over somatic weight, divided by gamma",
                           .value =
                               [optimum](Values x) {
                                 return 1 / ((1 - x[kExponent]) * fgo_final_size(x, optimum.v0(x)));
                               },
                           .scale = Scale::log});
  return curve;
}

}  // namespace biphase::curves
