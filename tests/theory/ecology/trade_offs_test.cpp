#include <array>

#include "biphase/analysis/solve.hpp"
#include "harness/brute_force.hpp"
#include "harness/checks.hpp"

using namespace biphase;

namespace trade_offs_test {
namespace {

SolvedStrategy best_under(SolveOptions options, const std::string& model) {
  options.models = {model};
  options.max_age = 200;
  options.skip_reference_rates = true;
  return solve(options).strategies.at(0);
}

// All of these are at beta = 2/3 and h = 1, where v is length and g' = 3(1 - p)/v.
double survival_at(const SolveOptions& o, double v) {
  double Z = o.mortality.value();
  if (o.mortality_exponent) Z *= std::pow(v / *o.reference_length, -*o.mortality_exponent);
  if (o.fishing && v > *o.size_limit + 1e-9 && v < o.max_size.value_or(HUGE_VAL) - 1e-9)
    Z += *o.fishing;
  return std::exp(-Z);
}

double eggs_at(const SolveOptions& o, double v, double p) {
  return (1 - p) * std::pow(v, 2 + 3 * o.maternal_exponent.value_or(0));
}

double spared_at(const SolveOptions& o, double v, double p) {
  return std::exp(-o.spawning_cost.value_or(0) * 3 * (1 - p) / v);
}

double lifetime_eggs(const SolveOptions& o, const std::vector<double>& shares) {
  double v = o.v0.value_or(0);
  double alive = 1;
  double sum = 0;
  for (std::size_t i = 0; i < shares.size() && alive > 1e-16; ++i) {
    alive *= survival_at(o, v);
    v += shares[i];
    sum += alive * eggs_at(o, v, shares[i]);
    alive *= spared_at(o, v, shares[i]);
  }
  return sum;
}

// The best of all lives whose sizes lie on a grid, from the largest size down.
double best_on_grid(const SolveOptions& o, bool may_skip = true) {
  constexpr int kCells = 100;
  constexpr int kNodes = 25 * kCells;
  std::vector<double> adult(kNodes + kCells);
  std::vector<double> juvenile(adult);
  for (int i = kNodes - 1; i >= 0; --i) {
    const double from = o.v0.value_or(0) + 1.0 * i / kCells;
    const double s = survival_at(o, from);
    for (int j = 0; j < kCells; ++j) {
      const double p = 1.0 * j / kCells;
      const double v = from + p;
      if (v == 0 || 3 * (1 - p) / v > o.max_g_prime.value_or(HUGE_VAL)) continue;
      const double value = j == 0 ? s * eggs_at(o, v, p) / (1 - s * spared_at(o, v, p))
                                  : s * (eggs_at(o, v, p) + spared_at(o, v, p) * adult[i + j]);
      adult[i] = std::max(adult[i], value);
    }
    if (may_skip) adult[i] = std::max(adult[i], s * adult[i + kCells]);
    juvenile[i] = std::max(adult[i], s * juvenile[i + kCells]);
  }
  return juvenile[0];
}

double best_fixed_share(const SolveOptions& o) {
  const Conditions conditions{.v0 = o.v0.value_or(0)};
  double best = 0;
  for (int T = 1; T <= 13; ++T) {
    const auto eggs = [&](double g_prime) {
      return lifetime_eggs(o, fixed_share_allocations(conditions, T, g_prime, 120));
    };
    const double most = std::min(3 / (conditions.v0 + T), o.max_g_prime.value_or(HUGE_VAL));
    best = std::max(best, eggs(scan_for_maximum(eggs, 0, most, 16, 7)));
  }
  return best;
}

std::vector<SolveOptions> mixed_trade_offs() {
  return {{.mortality = 0.3, .spawning_cost = 0.3},
          {.mortality = 0.3, .spawning_cost = 1.5},
          {.mortality = 0.3, .spawning_cost = 6},
          {.mortality = 0.3, .fishing = 0.05, .size_limit = 2.5, .spawning_cost = 0.5},
          {.mortality = 0.3, .fishing = 0.4, .size_limit = 3.35, .spawning_cost = 0.5},
          {.mortality = 0.3,
           .v0 = 1,
           .mortality_exponent = 0.3,
           .reference_length = 4,
           .spawning_cost = 0.5},
          {.mortality = 0.3, .max_g_prime = 0.3, .spawning_cost = 0.5},
          {.mortality = 0.3,
           .fishing = 0.1,
           .size_limit = 4.5,
           .max_g_prime = 0.35,
           .maternal_exponent = 0.2},
          {.mortality = 0.3,
           .v0 = 1,
           .fishing = 0.1,
           .size_limit = 3.5,
           .mortality_exponent = 0.2,
           .reference_length = 4,
           .max_g_prime = 0.3,
           .maternal_exponent = 0.1,
           .spawning_cost = 0.4}};
}

void check_same_life(const Strategy& found, const Strategy& expected) {
  CHECK(found.last_juvenile_age == expected.last_juvenile_age);
  CHECK(found.v_inf == relative(expected.v_inf, 1e-6));
  for (std::size_t age = 1; age <= 40; ++age)
    CHECK(found.trajectory.at(age).p.value() ==
          absolute(expected.trajectory.at(age).p.value(), 1e-6));
}

}  // namespace

TEST_CASE("the maternal exponent adds c/(1 - beta) to omega", "[trade-offs]") {
  for (const auto& [survival, beta, c] : std::vector<std::array<double, 3>>{
           {0.75, 2.0 / 3, 0.2}, {0.5, 0.5, 1}, {0.9, 0.75, 0.05}, {0.3, 0.6, 0.29}}) {
    CAPTURE(survival, beta, c);
    const SolveOptions options{
        .survival = survival, .beta = beta, .h = 3, .v0 = 1.5, .maternal_exponent = c};
    const double omega = (beta + c) / (1 - beta);
    const Conditions same{survival, omega / (1 + omega), 3, 1.5};
    const Strategy vgo = best_under(options, "vgo").strategy;
    check_same_life(vgo, solve_vgo(same));
    CHECK(vgo.v_inf == relative(3 * omega / (1 - survival), 1e-9));
    CHECK(vgo.fitness.value() == relative(fitness_of(allocations(vgo), same), 1e-9));
    const Strategy fgo = best_under(options, "fgo").strategy;
    const Strategy expected = solve_fgo(same);
    check_same_life(fgo, expected);
    CHECK(fgo.fitness.value() == relative(expected.fitness.value(), 1e-9));
    // The share is still of the real body, and so keeps the real beta.
    CHECK(fgo.g_prime.value() * (1 - beta) ==
          relative(expected.g_prime.value() * (1 - same.beta), 1e-6));
  }
}

TEST_CASE("the maternal exponent holds with general production", "[trade-offs]") {
  for (const std::string model : {"vgo", "fgo"}) {
    CAPTURE(model);
    // With no costs, a = 3 is h = 1.
    const Strategy general = best_under({.survival = 0.75,
                                         .production_a = 3,
                                         .production_b = 0,
                                         .delta = 1,
                                         .maternal_exponent = 0.2},
                                        model)
                                 .strategy;
    const Conditions same{.survival = 0.75, .beta = 2.6 / 3.6};
    check_same_life(general, model == "vgo" ? solve_vgo(same) : solve_fgo(same));
  }
  // Growth stops where P' + c P/W = 1 - s, and here that can be solved for W^(1/3).
  const SolvedStrategy costly = best_under({.survival = 0.8,
                                            .production_a = 3,
                                            .production_b = 0.3,
                                            .delta = 1,
                                            .maternal_exponent = 0.2},
                                           "vgo");
  CHECK(costly.length_inf.value() == relative(3 * (2.0 / 3 + 0.2) / (0.2 + 0.3 * 1.2), 1e-6));
}

TEST_CASE("VGO with a cost of spawning is as good as brute force", "[trade-offs]") {
  for (std::size_t i = 0; i < mixed_trade_offs().size(); ++i) {
    CAPTURE(i);
    const SolveOptions options = mixed_trade_offs()[i];
    const Strategy vgo = best_under(options, "vgo").strategy;
    CHECK(vgo.fitness.value() == relative(lifetime_eggs(options, allocations(vgo)), 1e-9));
    const double brute = best_on_grid(options);
    CHECK(*vgo.fitness >= brute * (1 - 1e-9));
    // A grid cannot follow a cap exactly.
    CHECK(*vgo.fitness == relative(brute, options.max_g_prime ? 3e-3 : 1e-4));
    for (const Year& year : vgo.trajectory)
      CHECK(year.g_prime.value_or(0) <= options.max_g_prime.value_or(HUGE_VAL) + 1e-9);
  }
}

TEST_CASE("FGO with a cost of spawning is as good as brute force", "[trade-offs]") {
  for (std::size_t i = 0; i < mixed_trade_offs().size(); ++i) {
    CAPTURE(i);
    const SolveOptions options = mixed_trade_offs()[i];
    const Strategy fgo = best_under(options, "fgo").strategy;
    const auto shares = fixed_share_allocations({.v0 = options.v0.value_or(0)},
                                                fgo.last_juvenile_age, fgo.g_prime.value(), 200);
    CHECK(fgo.fitness.value() == relative(lifetime_eggs(options, shares), 1e-9));
    CHECK(*fgo.fitness == relative(best_fixed_share(options), 1e-5));
  }
}

TEST_CASE("trade-offs of 0 change nothing", "[trade-offs]") {
  const SolveOptions options{.survival = 0.75, .maternal_exponent = 0, .spawning_cost = 0};
  CHECK(best_under(options, "vgo").strategy.fitness == solve_vgo({.survival = 0.75}).fitness);
  CHECK(best_under(options, "fgo").strategy.fitness == solve_fgo({.survival = 0.75}).fitness);
}

TEST_CASE("a single fatal spawning is reported where it is best", "[trade-offs]") {
  for (const std::string model : {"vgo", "fgo"}) {
    CAPTURE(model);
    const SolvedStrategy once = best_under({.mortality = 0.3, .spawning_cost = 100}, model);
    CHECK(once.fatal_spawning);
    CHECK(once.skipped_spawning.empty());
    // Growing for T years and then spawning once gives s^(T+1) T^2, which peaks at T = 7.
    CHECK(once.strategy.first_spawning_age == 8);
    CHECK(once.strategy.fitness.value() == relative(49 * std::exp(-0.3 * 8), 1e-9));
    CHECK(!best_under({.mortality = 0.3, .spawning_cost = 4}, model).fatal_spawning);
  }
}

TEST_CASE("skipped spawning is reported where it is best", "[trade-offs]") {
  // The animal spawns just under a harvest slot, and then grows through it as fast as it can.
  const SolveOptions options{
      .mortality = 0.3, .fishing = 0.2, .size_limit = 2.5, .max_size = 5.5, .spawning_cost = 0.3};
  const SolvedStrategy vgo = best_under(options, "vgo");
  CHECK(vgo.strategy.first_spawning_age == 3);
  CHECK(vgo.skipped_spawning == std::vector{4, 5, 6});
  CHECK(!vgo.fatal_spawning);
  CHECK(vgo.strategy.fitness.value() == relative(best_on_grid(options), 1e-4));
  CHECK(best_on_grid(options, false) < best_on_grid(options));
  CHECK(best_under(options, "fgo").skipped_spawning.empty());
  CHECK(best_under({.mortality = 0.3, .spawning_cost = 0.3}, "vgo").skipped_spawning.empty());
}

}  // namespace trade_offs_test
