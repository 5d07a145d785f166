#include "biphase/analysis/solve.hpp"
#include "harness/brute_force.hpp"
#include "harness/checks.hpp"

using namespace biphase;

namespace {

using SurvivalAt = std::function<double(int age, double v)>;

SolvedStrategy solved(SolveOptions options, const std::string& model = "vgo") {
  options.models = {model};
  options.max_age = options.max_age.value_or(400);
  return solve(options).strategies.at(0);
}

// At beta = 2/3 and h = 1, where length is v and the yield is v^2.
double fitness_under(const std::vector<double>& p, double v, const SurvivalAt& survival) {
  double alive = 1;
  double sum = 0;
  for (std::size_t age = 0; age < p.size(); ++age) {
    alive *= survival(static_cast<int>(age), v);
    v += p[age];
    sum += alive * (1 - p[age]) * v * v;
  }
  return sum;
}

// Plain backward induction over 120 years on 20 cells a season: a lower bound on the optimum.
double coarse_optimum(double v0, const SurvivalAt& survival, double cap = HUGE_VAL) {
  std::vector<double> value(600);
  for (int age = 120; age >= 0; --age) {
    for (int i = 0; i < 580; ++i) {
      double best = 0;
      for (int j = 0; j <= 20; ++j) {
        const double v = v0 + (i + j) / 20.0;
        if (3 * (1 - j / 20.0) <= cap * v)
          best = std::max(best, (1 - j / 20.0) * v * v + value[i + j]);
      }
      value[i] = survival(age, v0 + i / 20.0) * best;
    }
  }
  return value[0];
}

struct Case {
  std::string name;
  SolveOptions options;
  SurvivalAt survival;
};

std::vector<Case> varied_survival() {
  const auto fished = [](double f, const std::function<double(double)>& taken) -> SurvivalAt {
    return [=](int, double v) { return 0.75 * std::exp(-f * taken(v)); };
  };
  return {
      {"stop at a minimum",
       {.survival = 0.75, .fishing = 0.3, .size_limit = 3.35},
       fished(0.3, [](double v) { return v > 3.35 + 1e-9; })},
      {"grow through it",
       {.survival = 0.75, .fishing = 0.05, .size_limit = 2.5},
       fished(0.05, [](double v) { return v > 2.5 + 1e-9; })},
      {"harvest slot",
       {.survival = 0.75, .fishing = 0.2, .size_limit = 2.2, .max_size = 8.5},
       fished(0.2, [](double v) { return v > 2.2 + 1e-9 && v < 8.5 - 1e-9; })},
      {"protected slot",
       {.survival = 0.75, .fishing = 0.4, .protect_from = 2.5, .protect_to = 5.5},
       fished(0.4, [](double v) { return v < 2.5 - 1e-9 || v > 5.5 + 1e-9; })},
      {"logistic",
       {.survival = 0.75, .fishing = 0.5, .selectivity_l50 = 4, .selectivity_l95 = 5},
       fished(0.5, [](double v) { return 1 / (1 + std::exp(-std::log(19) * (v - 4))); })},
      {"power",
       {.mortality = 0.5, .v0 = 0.5, .mortality_exponent = 0.3, .reference_length = 3},
       [](int, double v) { return std::exp(-0.5 * std::pow(v / 3, -0.3)); }},
      {"by age",
       {.survival_table = {{0, 0, 0.4}, {2, 0, 0.9}, {7, 0, 0.5}}},
       [](int age, double) { return age < 2 ? 0.4 : (age < 7 ? 0.9 : 0.5); }},
      {"by length",
       {.survival_table = {{0, 2, 0.5}, {0, 6, 0.7}}},
       [](int, double v) { return 0.5 + 0.05 * std::clamp(v - 2, 0.0, 4.0); }},
  };
}

}  // namespace

TEST_CASE("With constant survival the general solvers agree with the exact ones", "[theory]") {
  for (const Conditions c :
       {Conditions{0.75, 2.0 / 3, 1, 0}, Conditions{0.3, 0.3, 2, -2.6}, Conditions{0.93, 0.8, 5, 7},
        Conditions{0.02, 0.06, 1, 0}, Conditions{0.5, 0.5, 1, 4}}) {
    CAPTURE(c.survival, c.beta);
    const SolveOptions options{
        .survival = c.survival, .beta = c.beta, .h = c.h, .v0 = c.v0, .force_bellman = true};
    const Strategy bellman = solved(options).strategy;
    const Strategy exact = solve_vgo(c);
    CHECK(*bellman.fitness == relative(*exact.fitness, 1e-10));
    CHECK(bellman.last_juvenile_age == exact.last_juvenile_age);
    CHECK(bellman.v_inf == relative(exact.v_inf, 1e-5));
    CHECK(*solved(options, "fgo").strategy.fitness == relative(*solve_fgo(c).fitness, 1e-10));
  }
}

TEST_CASE("Under varied survival, no other life is better", "[theory]") {
  for (const Case& scenario : varied_survival()) {
    CAPTURE(scenario.name);
    const double v0 = scenario.options.v0.value_or(0);
    const Strategy best = solved(scenario.options).strategy;
    CHECK(fitness_under(allocations(best), v0, scenario.survival) == relative(*best.fitness, 1e-9));
    const double coarse = coarse_optimum(v0, scenario.survival);
    CHECK(*best.fitness >= coarse * (1 - 1e-12));
    CHECK(*best.fitness == relative(coarse, 5e-4));

    const Strategy fgo = solved(scenario.options, "fgo").strategy;
    CHECK(fitness_under(allocations(fgo), v0, scenario.survival) == relative(*fgo.fitness, 1e-9));
    double scanned = 0;
    for (int T = 0; T < 13; ++T) {
      for (int i = 1; i <= 200; ++i) {
        const double g_prime = 3 / std::max(v0 + T, 0.5) * i / 200;
        const auto p = fixed_share_allocations({0, 2.0 / 3, 1, v0}, T, g_prime, 90);
        scanned = std::max(scanned, fitness_under(p, v0, scenario.survival));
      }
    }
    CHECK(*fgo.fitness >= scanned * (1 - 1e-10));
    CHECK(*fgo.fitness <= *best.fitness);
  }
}

TEST_CASE("An animal stops exactly at a size limit, in any unit", "[theory]") {
  const SolvedStrategy fished =
      solved({.survival = 0.75, .beta = 0.7, .h = 40, .fishing = 0.5, .size_limit = 333});
  CHECK(fished.strategy.trajectory.back().length == 333);
  const Strategy natural = solve_vgo({0.75, 0.7, 40}, 400);
  CHECK(fished.unfished->before.first_spawning_age == natural.first_spawning_age);
  CHECK(fished.unfished->fitness_before == relative(*natural.fitness, 1e-10));

  const Case scenario = varied_survival().front();
  const SolvedStrategy stopped = solved(scenario.options);
  const double unchanged = fitness_under(allocations(solve_vgo({0.75}, 400)), 0, scenario.survival);
  CHECK(stopped.unfished->fitness_lost ==
        relative(1 - unchanged / *stopped.strategy.fitness, 1e-9));
}

TEST_CASE("A cap on g' lies between VGO and FGO", "[theory]") {
  const Strategy fgo = solve_fgo({0.75});
  const Strategy capped = solved({.survival = 0.75, .max_g_prime = fgo.g_prime}).strategy;
  CHECK(*capped.fitness > *fgo.fitness);
  CHECK(*capped.fitness < *solve_vgo({0.75}).fitness);
  for (const Year& year : capped.trajectory) CHECK(year.g_prime.value_or(0) <= *fgo.g_prime + 1e-9);
  CHECK(*solved({.survival = 0.75, .max_g_prime = 5}).strategy.fitness ==
        relative(*solve_vgo({0.75}).fitness, 1e-10));
  CHECK(*solved({.survival = 0.75, .max_g_prime = 0.2}, "fgo").strategy.g_prime <= 0.2 + 1e-12);
  rc::prop("no nearby life within the cap is better", [&] {
    std::vector<double> p = allocations(capped);
    p[draw_whole(2, 12)] += std::pow(10, draw(-4, -1)) * draw(-1, 1);
    double v = 0;
    for (double& share : p) {
      share = std::clamp(share, std::max(0.0, (v + 1) / (1 + *fgo.g_prime / 3) - v), 1.0);
      v += share;
    }
    RC_ASSERT(fitness_of(p, {0.75}) <= *capped.fitness * (1 + 1e-10));
  });
}

TEST_CASE("General production", "[theory]") {
  SECTION("with no costs it is the single exponent again") {
    const SolveOptions options{.survival = 0.8,
                               .beta = 0.7,
                               .omega = 0.01,
                               .production_a = 3,
                               .production_b = 0,
                               .delta = 1,
                               .season = 0.5,
                               .w0 = 2};
    const Conditions same{0.8, 0.7, 3 * 0.5 * 0.3 / std::pow(0.01, 0.3), std::pow(200, 0.3)};
    CHECK(*solved(options).strategy.fitness == relative(*solve_vgo(same).fitness, 1e-9));
    CHECK(solved(options).strategy.trajectory[12].v ==
          relative(solve_vgo(same).trajectory[12].v, 1e-7));
    CHECK(*solved(options, "fgo").strategy.fitness == relative(*solve_fgo(same).fitness, 1e-9));
    CHECK(*solve(options).production->mimic_beta == absolute(0.7, 1e-4));
  }
  SECTION("the recursion and Bellman's equation agree on a unimodal one") {
    for (const double b : {0.05, 0.4, 2.0}) {
      SolveOptions options{
          .models = {"vgo"}, .survival = 0.8, .production_a = 3, .production_b = b, .delta = 1};
      const Scenario recursion = solve(options);
      // With delta = 1, both weights and flat-out growth have closed forms.
      CHECK(*recursion.strategies[0].weight_inf == relative(std::pow(2 / (b + 0.2), 3), 1e-9));
      CHECK(*recursion.production->peak_weight == relative(std::pow(2 / b, 3), 1e-9));
      const Year first = recursion.strategies[0].strategy.trajectory[1];
      CHECK(first.v == relative(3 / b * -std::expm1(-b * *first.p / 3), 1e-9));
      CHECK(*recursion.production->mimic_beta < 2.0 / 3);
      options.force_bellman = true;
      CHECK(*solved(options).strategy.fitness ==
            relative(*recursion.strategies[0].strategy.fitness, 1e-9));
    }
  }
  SECTION("any function will do") {
    const SolvedStrategy logistic = solved(
        {.survival = 0.7, .production = {[](double W) { return W * (2 - W / 50); }}, .w0 = 1});
    CHECK(*logistic.weight_inf == relative(25 * 1.7, 1e-7));
    CHECK(error_of([] {
            solved({.survival = 0.7, .production = {[](double W) { return W; }}, .w0 = 1});
          }).code == "out_of_range");
  }
}

TEST_CASE("The r optimum solves Euler-Lotka, and no nearby strategy has a higher r", "[theory]") {
  for (const double eggs : {0.05, 1e-3, 1e-4}) {
    const SolveOptions options{.survival = 0.75,
                               .max_age = 1500,
                               .omega = 1,
                               .gamma = 1,
                               .offspring_survival = eggs,
                               .egg_weight = 0.01,
                               .maximise_r = true};
    // The Euler-Lotka sum falls with r, so a strategy has a higher r exactly when it exceeds 1.
    const auto euler_lotka = [&](const std::vector<double>& p, double r) {
      return 150 * eggs * fitness_of(p, {0.75 * std::exp(-r)});
    };
    const SolvedStrategy vgo = solved(options);
    CHECK(euler_lotka(allocations(vgo.strategy), *vgo.r) == relative(1, 1e-9));
    CHECK(*vgo.R0 == relative(euler_lotka(allocations(vgo.strategy), 0), 1e-9));
    for (int year = 0; year < 15; ++year) {
      for (const double change : {-0.2, -0.003, 0.003, 0.2}) {
        std::vector<double> p = allocations(vgo.strategy);
        p[year] = std::clamp(p[year] + change, 0.0, 1.0);
        CHECK(euler_lotka(p, *vgo.r) <= 1 + 1e-9);
      }
    }
    const SolvedStrategy fgo = solved(options, "fgo");
    CHECK(euler_lotka(allocations(fgo.strategy), *fgo.r) == relative(1, 1e-9));
    for (const int shift : {-1, 0, 1}) {
      for (const double factor : {0.9, 0.999, 1.001, 1.1}) {
        const int T = std::max(0, fgo.strategy.last_juvenile_age + shift);
        CHECK(euler_lotka(fixed_share_allocations({0}, T, *fgo.strategy.g_prime * factor, 1500),
                          *fgo.r) < 1);
      }
    }
  }
}

TEST_CASE("Scenarios with no answer are refused", "[theory]") {
  CHECK(
      contains(error_of([] { solved({.survival = 0.7, .size_limit = 3}); }).message, "--fishing"));
  CHECK(contains(error_of([] { solved({.survival = 0.7, .maximise_r = true}); }).message,
                 "--egg-weight"));
  CHECK(contains(error_of([] {
                   solved({.survival = 0.7, .mortality_exponent = 1, .reference_length = 3});
                 }).message,
                 "--v0"));
  CHECK(contains(error_of([] {
                   solved(
                       {.survival = 0.7, .v0 = 1, .mortality_exponent = 1, .reference_length = 3});
                 }).message,
                 "for ever"));
  CHECK(error_of([] { solved({.survival_table = {{0, 0, 1}}}); }).code == "out_of_range");
}
