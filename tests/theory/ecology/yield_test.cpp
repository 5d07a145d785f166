#include <array>
#include <numbers>
#include <random>

#include "analysis/scenarios/scenario_setup.hpp"
#include "biphase/analysis/solve.hpp"
#include "harness/brute_force.hpp"
#include "harness/checks.hpp"
#include "theory/ecology/fixed_share.hpp"

using namespace biphase;

namespace yield_test {
namespace {

SolvedStrategy life_under(SolveOptions options, const std::string& model, int max_age = 400) {
  options.models = {model};
  options.max_age = max_age;
  return solve(options).strategies.at(0);
}

SolveOptions without_fishery(SolveOptions o) {
  o.fishing = o.size_limit = o.max_size = o.protect_from = o.protect_to = std::nullopt;
  o.selectivity_l50 = o.selectivity_l95 = o.cv = o.spr_target = std::nullopt;
  o.selectivity_peak = o.selectivity_sd = o.release_mortality = o.steepness = std::nullopt;
  return o;
}

double gear_share(const SolveOptions& o, double length) {
  if (o.selectivity_peak)
    return std::exp(-0.5 * std::pow((length - *o.selectivity_peak) / *o.selectivity_sd, 2));
  if (!o.selectivity_l50) return 1;
  const double slope = std::log(19) / (*o.selectivity_l95 - *o.selectivity_l50);
  return 1 / (1 + std::exp(-slope * (length - *o.selectivity_l50)));
}

bool is_legal(const SolveOptions& o, double length) {
  constexpr double kHair = 1e-9;
  return length > o.size_limit.value_or(-HUGE_VAL) + kHair &&
         length < o.max_size.value_or(HUGE_VAL) - kHair &&
         !(o.protect_from && length > *o.protect_from - kHair && length < *o.protect_to + kHair);
}

// With a cv, by Simpson's rule between one limit and the next.
double share_fished(const SolveOptions& o, double length) {
  const double sd = o.cv.value_or(0) * length;
  if (sd == 0) return is_legal(o, length) ? gear_share(o, length) : 0;
  std::vector<double> edges{length - 8 * sd, length + 8 * sd};
  for (const auto& limit : {o.size_limit, o.max_size, o.protect_from, o.protect_to}) {
    if (limit && std::abs(*limit - length) < 8 * sd) edges.push_back(*limit);
  }
  std::sort(edges.begin(), edges.end());
  constexpr int kSteps = 400;
  double sum = 0;
  for (std::size_t i = 1; i < edges.size(); ++i) {
    if (!is_legal(o, (edges[i - 1] + edges[i]) / 2)) continue;
    const double step = (edges[i] - edges[i - 1]) / kSteps;
    for (int j = 0; j <= kSteps; ++j) {
      const double own = edges[i - 1] + j * step;
      const double weight = j % kSteps == 0 ? 1 : 2 + 2 * (j % 2);
      sum +=
          weight * step / 3 * gear_share(o, own) * std::exp(-std::pow((own - length) / sd, 2) / 2);
    }
  }
  return sum / (sd * std::sqrt(2 * std::numbers::pi));
}

struct Totals {
  double yield = 0;
  double eggs = 0;
  double number = 0;
  double length = 0;
  double dead_releases = 0;
};

// Year by year, from nothing but the listed lengths and gonad shares.
Totals summed(const SolveOptions& o, const std::vector<Year>& years) {
  Totals totals;
  double alive = 1;
  for (std::size_t age = 1; age < years.size() && alive > 1e-16; ++age) {
    const double start = years[age - 1].length.value_or(0);
    const double end = years[age].length.value_or(0);
    double M =
        o.mortality.value() + o.spawning_cost.value_or(0) * years[age - 1].g_prime.value_or(0);
    if (o.mortality_exponent)
      M += *o.mortality * (std::pow(start / *o.reference_length, -*o.mortality_exponent) - 1);
    const double f = o.fishing ? *o.fishing * share_fished(o, start) : 0;
    SolveOptions no_limits = o;
    no_limits.size_limit = no_limits.max_size = no_limits.protect_from = std::nullopt;
    const double released =
        o.release_mortality
            ? *o.release_mortality * (*o.fishing * share_fished(no_limits, start) - f)
            : 0;
    const double deaths = alive * (1 - std::exp(-M - f - released)) / (M + f + released);
    totals.yield += deaths * f * o.omega.value_or(1) * (std::pow(start, 3) + std::pow(end, 3)) / 2;
    totals.number += end > 0 ? deaths * f : 0;
    totals.length += deaths * f * (start + end) / 2;
    totals.dead_releases += deaths * released;
    alive *= std::exp(-M - f - released);
    totals.eggs += alive * years[age].g_prime.value() *
                   std::pow(end, 3 * (1 + o.maternal_exponent.value_or(0)));
  }
  return totals;
}

void check_against_sums(SolveOptions options, const std::string& model, double tolerance) {
  options.skip_reference_rates = true;
  const SolvedStrategy adapted = life_under(options, model);
  const auto old = life_under(without_fishery(options), model).strategy.trajectory;
  const double unfished_eggs = summed(without_fishery(options), old).eggs;
  const auto check = [&](const Harvest& harvest, const std::vector<Year>& years) {
    const Totals totals = summed(options, years);
    CHECK(harvest.yield == relative(totals.yield, tolerance));
    CHECK(harvest.spr == relative(totals.eggs / unfished_eggs, tolerance));
    CHECK(harvest.caught == relative(totals.number, tolerance));
    CHECK(harvest.caught * harvest.mean_length.value_or(0) == relative(totals.length, tolerance));
    CHECK(harvest.dead_releases == relative(totals.dead_releases, tolerance));
    CHECK(!harvest.rates);
  };
  REQUIRE(adapted.per_recruit.value().unchanged.yield > 0);
  check(adapted.per_recruit->unchanged, old);
  check(adapted.per_recruit->adapted.value(), adapted.strategy.trajectory);
}

Harvest adapted_at(SolveOptions options, const std::string& model, double rate) {
  options.fishing = rate;
  options.skip_reference_rates = true;
  return life_under(options, model, 1).per_recruit.value().adapted.value();
}

}  // namespace

TEST_CASE("yield and spawning potential are the sums over the listed life", "[yield]") {
  const std::vector<SolveOptions> cases{
      {.mortality = 0.3, .fishing = 0.2},
      {.mortality = 0.3, .fishing = 0.05, .size_limit = 2.5},
      {.mortality = 0.3, .fishing = 0.4, .size_limit = 3.35},
      {.mortality = 0.2, .h = 55, .v0 = 80, .omega = 1e-5, .fishing = 0.03, .size_limit = 300},
      {.mortality = 0.3, .beta = 0.72, .h = 2, .v0 = -1, .fishing = 0.05, .size_limit = 4},
      {.mortality = 0.3, .fishing = 0.1, .size_limit = 2.5, .max_size = 5.5},
      {.mortality = 0.3, .fishing = 0.1, .protect_from = 2.5, .protect_to = 5.5},
      {.mortality = 0.3, .fishing = 0.3, .selectivity_l50 = 4, .selectivity_l95 = 5},
      {.mortality = 0.3,
       .v0 = 1,
       .fishing = 0.05,
       .size_limit = 2.5,
       .mortality_exponent = 0.3,
       .reference_length = 4},
      {.mortality = 0.3, .fishing = 0.05, .size_limit = 2.5, .spawning_cost = 0.6},
      {.mortality = 0.3, .fishing = 0.05, .size_limit = 2.5, .maternal_exponent = 0.2},
      {.mortality = 0.3, .fishing = 0.2, .size_limit = 3.5, .max_g_prime = 0.33},
      {.mortality = 0.3, .fishing = 0.3, .selectivity_peak = 4, .selectivity_sd = 1},
      {.mortality = 0.3,
       .fishing = 0.1,
       .size_limit = 3.5,
       .selectivity_l50 = 2,
       .selectivity_l95 = 3,
       .release_mortality = 0.3}};
  for (std::size_t i = 0; i < cases.size(); ++i) {
    for (const std::string model : {"vgo", "fgo"}) {
      CAPTURE(i, model);
      check_against_sums(cases[i], model, 1e-8);
    }
  }
}

TEST_CASE("a cv blurs the limits as numerical integration does", "[yield]") {
  const std::vector<SolveOptions> cases{
      {.mortality = 0.3, .fishing = 0.3, .size_limit = 3.5, .cv = 0.1},
      {.mortality = 0.3, .fishing = 0.2, .size_limit = 2.5, .max_size = 5.5, .cv = 0.05},
      {.mortality = 0.3, .fishing = 0.2, .protect_from = 3, .protect_to = 5, .cv = 0.2},
      {.mortality = 0.3, .fishing = 0.3, .selectivity_l50 = 4, .selectivity_l95 = 5, .cv = 0.1},
      {.mortality = 0.3,
       .fishing = 0.1,
       .size_limit = 3,
       .max_size = 7,
       .selectivity_l50 = 4,
       .selectivity_l95 = 5,
       .cv = 0.1},
      {.mortality = 0.3,
       .fishing = 0.2,
       .size_limit = 3.5,
       .cv = 0.1,
       .selectivity_peak = 4,
       .selectivity_sd = 1,
       .release_mortality = 0.3}};
  for (std::size_t i = 0; i < cases.size(); ++i) {
    CAPTURE(i);
    // With a gear, the library reads its integral from a spline.
    check_against_sums(cases[i], "vgo",
                       cases[i].selectivity_l50 || cases[i].selectivity_peak ? 1e-5 : 1e-6);
  }
}

TEST_CASE("without a cv the adapted life stops on the limit, and says so", "[yield]") {
  SolveOptions options{.models = {"vgo"},
                       .mortality = 0.3,
                       .fishing = 0.4,
                       .size_limit = 3.35,
                       .skip_reference_rates = true};
  const Scenario sharp = solve(options);
  CHECK(sharp.strategies[0].length_inf == 3.35);
  CHECK(sharp.strategies[0].per_recruit->adapted->yield == 0);
  CHECK(has_code(sharp.warnings, "stops_at_limit"));
  options.cv = 0;
  CHECK(solve(options).strategies[0].strategy.fitness == sharp.strategies[0].strategy.fitness);
  options.cv = 0.1;
  const Scenario blurred = solve(options);
  CHECK(blurred.strategies[0].per_recruit->adapted->yield > 0);
  CHECK(!has_code(blurred.warnings, "stops_at_limit"));
}

TEST_CASE("as years get short, yield tends to Beverton and Holt's", "[yield]") {
  const auto error_with = [](int steps) {
    const double M = 0.2 / steps;
    const double F = 0.3 / steps;
    const double k = 0.25 / steps;
    const double Linf = 60;
    const double first_age = 3 * steps;
    const std::array<double, 4> binomial{1, -3, 3, -1};
    double expected = 0;
    for (int n = 0; n < 4; ++n)
      expected += binomial.at(n) * std::exp(-n * k * first_age) / (F + M + n * k);
    expected *= F * std::exp(-M * first_age) * 0.01 * std::pow(Linf, 3);
    const SolvedStrategy vb = life_under({.mortality = M,
                                          .h = k * Linf,
                                          .k = k,
                                          .omega = 0.01,
                                          .fishing = F,
                                          .size_limit = -Linf * std::expm1(-k * (first_age - 0.5)),
                                          .skip_reference_rates = true},
                                         "vb", 1);
    CHECK(!vb.per_recruit.value().adapted);
    return std::abs(vb.per_recruit->unchanged.yield / expected - 1);
  };
  // The mean of two weights is the trapezoid rule, whose error goes as the square of the step.
  CHECK(error_with(8) / error_with(16) == relative(4, 0.02));
  CHECK(error_with(32) < 2e-5);
}

TEST_CASE("the unchanged life's reference rates are those of a scan", "[yield]") {
  const std::vector<SolveOptions> cases{
      {.mortality = 0.3, .fishing = 0.2},
      {.mortality = 0.15, .fishing = 0.2, .size_limit = 3.5, .spr_target = 0.25},
      {.mortality = 0.2, .fishing = 0.2, .selectivity_l50 = 3, .selectivity_l95 = 5}};
  for (const SolveOptions& options : cases) {
    CAPTURE(options.mortality.value());
    const auto old = life_under(without_fishery(options), "fgo").strategy.trajectory;
    const auto at = [&](double rate) {
      SolveOptions other = options;
      other.fishing = rate;
      return summed(other, old);
    };
    const auto slope = [&](double rate) {
      return (at(rate + 1e-7).yield - at(rate - 1e-7).yield) / 2e-7;
    };
    const ReferenceRates rates = life_under(options, "fgo").per_recruit->unchanged.rates.value();
    CHECK(rates.greatest_yield.value() ==
          relative(scan_for_maximum([&](double rate) { return at(rate).yield; }, 0, 20, 40, 7),
                   1e-5));
    CHECK(slope(rates.tenth_of_slope.value()) == relative(0.1 * slope(0), 1e-4));
    CHECK(at(rates.at_spr_target.value()).eggs / at(0).eggs ==
          relative(options.spr_target.value_or(0.4), 1e-8));
  }
}

TEST_CASE("there is no reference rate where no fishing reaches it", "[yield]") {
  // So late a limit leaves most of the spawning alone, and the cohort is past its greatest weight.
  SolveOptions options{.mortality = 0.3, .fishing = 0.2, .size_limit = 7.5};
  const SolvedStrategy late = life_under(options, "vgo");
  const auto old = life_under(without_fishery(options), "vgo").strategy.trajectory;
  options.fishing = 20;
  const Totals heaviest = summed(options, old);
  options.fishing = 10;
  CHECK(heaviest.yield > summed(options, old).yield);
  CHECK(heaviest.eggs > 0.4 * summed(without_fishery(options), old).eggs);
  const ReferenceRates rates = late.per_recruit->unchanged.rates.value();
  CHECK(!rates.greatest_yield);
  CHECK(!rates.at_spr_target);
  CHECK(rates.tenth_of_slope);

  // A cap makes the adapted life cross the limit too, so its yield levels off and has no peak.
  const SolveOptions capped{.mortality = 0.13109,
                            .v0 = 1.289,
                            .fishing = 0.8,
                            .size_limit = 16.809,
                            .max_g_prime = 0.05901};
  for (const std::string model : {"vgo", "fgo"})
    CHECK(!life_under(capped, model, 1).per_recruit->adapted->rates->greatest_yield);

  const PerRecruit uncaught =
      life_under({.mortality = 0.3, .fishing = 0.2, .size_limit = 50}, "vgo").per_recruit.value();
  for (const Harvest& harvest : {uncaught.unchanged, uncaught.adapted.value()}) {
    CHECK(harvest.yield == 0);
    CHECK(harvest.spr == relative(1, 1e-9));
    CHECK(!(harvest.rates->greatest_yield || harvest.rates->tenth_of_slope ||
            harvest.rates->at_spr_target));
  }
}

TEST_CASE("the adapted life's reference rates are those of a scan", "[yield]") {
  struct Scan {
    SolveOptions options;
    double highest;  // Of the rates scanned.
    bool reaches_target;
    bool is_smooth;  // As far as F0.1.
  };
  const std::vector<Scan> scans{
      {{.mortality = 0.3, .fishing = 0.2}, 0.4, true, true},
      {{.mortality = 0.3, .fishing = 0.2, .size_limit = 3.35}, 0.12, false, false},
      // The life leaves the fishery at a rate far below M.
      {{.mortality = 0.3, .fishing = 0.2, .size_limit = 7}, 0.004, false, false}};
  for (const Scan& scan : scans) {
    CAPTURE(scan.highest);
    const auto yield = [&](double rate) { return adapted_at(scan.options, "vgo", rate).yield; };
    const ReferenceRates rates =
        life_under(scan.options, "vgo", 1).per_recruit->adapted->rates.value();
    const double best = scan_for_maximum(yield, 0, scan.highest, 20, 3);
    CHECK(best < scan.highest);
    CHECK(rates.greatest_yield.value() == relative(best, 0.01));
    CHECK(yield(*rates.greatest_yield) == relative(yield(best), 0.01));
    const double tenth = 0.1 * yield(1e-6) / 1e-6;
    const auto gain = [&](double rate) { return yield(rate) - tenth * rate; };
    REQUIRE(rates.tenth_of_slope.has_value() == scan.is_smooth);
    if (scan.is_smooth)
      CHECK(*rates.tenth_of_slope == relative(scan_for_maximum(gain, 0, best, 12, 3), 0.01));
    REQUIRE(rates.at_spr_target.has_value() == scan.reaches_target);
    const double spr = adapted_at(scan.options, "vgo", rates.at_spr_target.value_or(20)).spr;
    CHECK((scan.reaches_target ? spr == relative(0.4, 1e-4) : spr > 0.4));
  }
}

TEST_CASE("the greatest adapted yield is found among several peaks", "[yield]") {
  // Yield drops wherever the best life jumps, so a tooth of the saw can lie between two trial
  // rates.
  const std::vector<SolveOptions> cases{
      {.models = {"vgo"}, .mortality = 0.15, .fishing = 0.1, .size_limit = 8.22, .max_size = 12.33},
      {.models = {"fgo"}, .mortality = 0.31, .fishing = 0.1, .size_limit = 4.82, .max_size = 7.23},
      {.models = {"fgo"}, .mortality = 0.41, .fishing = 0.1, .size_limit = 5.22, .cv = 0.1},
      {.models = {"fgo"}, .mortality = 0.31, .fishing = 0.1, .size_limit = 2.2}};
  for (const SolveOptions& options : cases) {
    CAPTURE(options.size_limit.value());
    const std::string& model = options.models[0];
    const ReferenceRates rates = life_under(options, model, 1).per_recruit->adapted->rates.value();
    double most = 0;
    for (int step = 0; step < 22; ++step)
      most = std::max(most, adapted_at(options, model, 0.02 * std::pow(1.09, step)).yield);
    CHECK(adapted_at(options, model, rates.greatest_yield.value()).yield >= 0.99 * most);
    CHECK(rates.tenth_of_slope.value_or(0) <= 1.01 * *rates.greatest_yield);
  }
}

TEST_CASE("the adapted life has no F0.1 beyond a drop in yield", "[yield]") {
  const SolveOptions options{.survival = 0.75, .fishing = 0.2, .size_limit = 3.5};
  CHECK(adapted_at(options, "vgo", 0.037).yield < adapted_at(options, "vgo", 0.034).yield);
  const PerRecruit both = life_under(options, "vgo", 1).per_recruit.value();
  CHECK(!both.adapted->rates->tenth_of_slope);
  CHECK(both.unchanged.rates->tenth_of_slope);
}

TEST_CASE("with a steepness, total yield is that of a stock that has settled", "[yield]") {
  SolveOptions options{.mortality = 0.2, .fishing = 0.15, .size_limit = 4, .steepness = 0.6};
  const auto old = life_under(without_fishery(options), "vgo").strategy.trajectory;
  const double unfished_eggs = summed(without_fishery(options), old).eggs;
  // Each generation's recruits come from the last one's eggs, by Beverton and Holt's curve.
  const auto total_at = [&](double rate) {
    SolveOptions other = options;
    other.fishing = rate;
    const Totals each = summed(other, old);
    double recruits = 1;
    for (int generation = 0; generation < 5000; ++generation) {
      const double eggs = recruits * each.eggs / unfished_eggs;
      recruits = 0.8 * 0.6 * eggs / (0.2 * (1 - 0.6) + (0.6 - 0.2) * eggs);
    }
    return recruits * each.yield;
  };
  const Harvest harvest = life_under(options, "vgo").per_recruit.value().unchanged;
  CHECK(harvest.total_yield.value() == relative(total_at(0.15), 1e-8));
  const double collapse = harvest.rates->collapse.value();
  CHECK(harvest.rates->greatest_total_yield.value() ==
        relative(scan_for_maximum(total_at, 0, collapse, 20, 6), 1e-4));
  CHECK(total_at(0.99 * collapse) > 1e-3 * *harvest.total_yield);
  CHECK(total_at(1.01 * collapse) < 1e-9 * *harvest.total_yield);
  options.fishing = 1.01 * collapse;
  CHECK(has_code(solve(options).warnings, "stock_collapses"));
}

TEST_CASE("a fishery that yields nothing says why", "[yield]") {
  const auto warnings = [](double from, double to) {
    return solve({.survival = 0.75,
                  .fishing = 0.02,
                  .size_limit = from,
                  .max_size = to,
                  .skip_reference_rates = true})
        .warnings;
  };
  CHECK(has_code(warnings(2.2, 2.8), "slot_jumped"));
  CHECK(has_code(warnings(30, 40), "nothing_caught"));
  CHECK(warnings(1.5, 6).empty());
}

TEST_CASE("no rate of the ladder fails a scenario, and nor does the unfished life's r", "[yield]") {
  SolveOptions light{.survival = 0.75,
                     .omega = 1,
                     .gamma = 1,
                     .offspring_survival = 0.001,
                     .egg_weight = 0.01,
                     .maximise_r = true,
                     .fishing = 0.01};
  const SolvedStrategy fished = life_under(light, "vgo", 1);
  // Fishing at all sizes lowers every life's r alike.
  CHECK(fished.r.value() ==
        relative(life_under(without_fishery(light), "vgo", 1).r.value() - 0.01, 1e-9));
  CHECK(fished.per_recruit->adapted->rates->at_spr_target.value() ==
        relative(fished.per_recruit->unchanged.rates->at_spr_target.value(), 1e-3));

  const SolveOptions heavy{.mortality = 0.2984,
                           .beta = 0.6656,
                           .omega = 1,
                           .gamma = 1,
                           .offspring_survival = 0.0388,
                           .egg_weight = 0.01,
                           .maximise_r = true,
                           .fishing = 5,
                           .selectivity_l50 = 1.059,
                           .selectivity_l95 = 1.128,
                           .max_g_prime = 0.5384,
                           .production_a = 2.05,
                           .production_b = 0.5066,
                           .delta = 1,
                           .season = 0.8033,
                           .w0 = 0.4573,
                           .skip_reference_rates = true,
                           .spawning_cost = 1.326};
  // A separate brute force found a life with r = 0.055.
  CHECK(std::floor(1000 * life_under(heavy, "vgo", 1).r.value()) == 55);
}

TEST_CASE("a long life summed by strides is that summed year by year", "[yield]") {
  std::mt19937 random(1);
  const auto between = [&](double a, double b) {
    return std::uniform_real_distribution(a, b)(random);
  };
  for (int trial = 0; trial < 200; ++trial) {
    CAPTURE(trial);
    const double M = 0.005 * std::exp(between(0.01, 2.5));
    const double end = 2 / M;
    SolveOptions o{
        .mortality = M, .fishing = M * between(0, 3), .size_limit = end * between(0.2, 1)};
    if (trial % 2 == 0) o.cv = 0.002 * std::exp(between(0, 5));
    if (trial % 3 == 0) o.max_size = *o.size_limit * between(1.02, 1.5);
    if (trial % 5 == 0) o.spawning_cost = between(0, 2);
    if (trial % 7 == 0) {
      o.production_a = 3;
      o.production_b = between(0, 1) / end;
      o.delta = 1;
    }
    const Environment environment = environment_of(o);
    const double x = end * between(0.1, 0.7);
    const double g_prime = environment.body().whole_share(x * between(1.05, 4));
    const double exact = fixed_share_value(environment, 9, x, g_prime);
    CHECK(fixed_share_value(environment, 9, x, g_prime, 1e-7) == relative(exact, 2e-5));
    CHECK(fixed_share_value(environment, 9, x, g_prime, 1e-4) == relative(exact, 1e-3));
  }
}

}  // namespace yield_test
