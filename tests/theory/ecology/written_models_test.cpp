#include "biphase/analysis/evolve.hpp"
#include "biphase/analysis/solve.hpp"
#include "harness/checks.hpp"
#include "support/random.hpp"
#include "support/solvers.hpp"

using namespace biphase;

namespace {

SolveOptions written(const std::string& hazard, const std::string& production = "3*W^(2/3)") {
  return {.models = {"vgo"},
          .w0 = 1,
          .skip_reference_rates = true,
          .biology = {.production = {production}, .hazard = {hazard}}};
}

SolvedStrategy best_of(const SolveOptions& options) { return solve(options).strategies.front(); }

double length_at(const SolvedStrategy& solved, std::size_t age) {
  return solved.strategy.trajectory.at(age).length.value();
}

std::string refusal_of(const SolveOptions& options) {
  return error_of([&] { (void)solve(options); }).message;
}

// Production is 3 effort W^(2/3), so a season's growth adds the effort to length.
struct Model {
  double m0, by_size, ageing, risk, slot, from, to, quality, returns, cost;
  bool chooses;

  [[nodiscard]] double hazard(int age, double L, double effort) const {
    return m0 * std::exp(ageing * age) + by_size / L + risk * effort * effort +
           (L > from && L < to ? slot : 0);
  }
  // With `later` to come, for an animal that has survived the year.
  [[nodiscard]] double worth(double L, double p, double effort, double later) const {
    const double G = (1 - p) * 3 * effort * L * L;
    const double g = G / (L * L * L);
    return G > 1e-9
               ? std::pow(G, returns) * std::pow(L, 3 * quality) + std::exp(-cost * g * g) * later
               : later;
  }

  [[nodiscard]] SolveOptions options() const {
    SolveOptions all =
        written(fmt::format("{}*exp({}) + {}/L + {}*effort^2 + if(L > {} and L < {}, {}, 0)", m0,
                            ageing > 0 ? fmt::format("{}*age", ageing) : "0", by_size, risk, from,
                            to, slot),
                "3*effort*W^(2/3)");
    if (returns != 1 || quality > 0)
      all.biology.offspring = {fmt::format("G^{}*W^{}", returns, quality)};
    if (cost > 0) all.biology.spawning_hazard = {fmt::format("{}*g^2", cost)};
    if (chooses) all.biology.choices = {{"effort", 0.2, 2}};
    if (!chooses) all.biology.parameters = {{"effort", 1}};
    all.max_age = 90;
    return all;
  }
};

Model random_model(Random& random) {
  const auto some = [&](double most) { return random.below(2) == 0 ? 0 : most * random.uniform(); };
  const double from = 2 + static_cast<double>(random.below(12)) / 4;
  return {0.3 + 0.3 * random.uniform(),
          some(0.6),
          some(0.1),
          0.05 + 0.1 * random.uniform(),
          some(0.8),
          from,
          from + static_cast<double>(1 + random.below(16)) / 4,
          some(0.1),
          1 - some(0.3),
          some(2),
          random.below(2) == 0};
}

constexpr int kCells = 20;

// Of a year between two lengths, at an effort that is a multiple of a fifth or leaves no gonads.
// With no `later`, every year is the same.
double best_year(const Model& model, int age, int from, int to, std::optional<double> later) {
  const double growth = static_cast<double>(to - from) / kCells;
  double best = 0;
  for (int level = model.chooses ? 0 : 5; level <= (model.chooses ? 10 : 5); ++level) {
    const double effort = level == 0 ? growth : level / 5.0;
    if (effort < std::max(growth, 0.2)) continue;
    const double s = std::exp(-model.hazard(age, static_cast<double>(from) / kCells, effort));
    const auto value = [&](double next) {
      return s * model.worth(static_cast<double>(to) / kCells, growth / effort, effort, next);
    };
    best = std::max(best, later ? value(*later) : value(0) / (1 - value(1) + value(0)));
  }
  return best;
}

// The best of all lives whose lengths are multiples of a twentieth.
double brute_force(const Model& model) {
  constexpr int kLongest = 12 * kCells;
  const bool is_steady = model.ageing == 0;
  std::vector<double> values(kLongest + 1);
  for (int age = is_steady ? 0 : 24; age >= 0; --age) {
    for (int place = kCells; place <= kLongest; ++place) {
      // Where years are alike, the larger lengths are done first.
      const int from = is_steady ? kLongest + kCells - place : place;
      double best =
          best_year(model, age, from, from, is_steady ? std::nullopt : std::optional(values[from]));
      for (int to = from + 1; to <= std::min(kLongest, from + 2 * kCells); ++to)
        best = std::max(best, best_year(model, age, from, to, values[to]));
      values[from] = best;
    }
  }
  return values[kCells];
}

// The fitness of the p and efforts that were listed.
double relived(const Model& model, const SolvedStrategy& solved) {
  const std::vector<Year>& years = solved.strategy.trajectory;
  const auto effort = [&](std::size_t age) {
    return model.chooses ? solved.choices.at("effort")[age] : 1;
  };
  std::vector<double> lengths{1};
  for (std::size_t age = 1; age < years.size(); ++age)
    lengths.push_back(lengths.back() + *years[age].p * effort(age));
  double value = 0;
  for (std::size_t age = years.size() - 1; age > 0; --age) {
    // A year that ends on a jump may miss it by rounding.
    const double L = std::round(lengths[age - 1] * 1e8) / 1e8;
    if (std::isnan(effort(age))) continue;
    value = std::exp(-model.hazard(static_cast<int>(age) - 1, L, effort(age))) *
            model.worth(lengths[age], *years[age].p, effort(age), value);
  }
  return value;
}

}  // namespace

TEST_CASE("Quince's model as formulas is VGO and FGO, with three times their fitness", "[theory]") {
  for (const double s : {0.05, 0.5, 0.75, 0.97}) {
    SolveOptions options = written("-log(s)");
    options.models = {"vgo", "fgo"};
    options.biology.parameters = {{"s", s}};
    const Scenario found = solve(options);
    const Scenario exact = solve({.survival = s, .v0 = 1});
    CHECK(found.warnings.empty());
    for (std::size_t i = 0; i < 2; ++i) {
      const SolvedStrategy& own = found.strategies[i];
      const double error =
          std::abs(*own.strategy.fitness / (3 * *exact.strategies[i].strategy.fitness) - 1);
      CHECK(error < 1e-9);
      CHECK(error < own.numerical_error->fitness);
      CHECK(own.numerical_error->fitness < 1e-4);
      for (std::size_t age = 0; age < own.weights.size(); ++age)
        CHECK(length_at(own, age) == relative(length_at(exact.strategies[i], age), 1e-6));
    }
  }
}

TEST_CASE("Under a smooth survival the final size solves its equation", "[theory]") {
  for (const double c : {0.3, 1.0}) {
    const auto excess = [c](double v) {
      const double s = std::exp(-0.1 - c / v);
      return 2 / v + s * c / (v * v) / (1 - s) - (1 - s);
    };
    CHECK(best_of(written(fmt::format("0.1 + {}/L", c))).length_inf ==
          relative(find_falling_root(excess, 5, 1, 1, 100), 1e-6));
  }
}

TEST_CASE("Foraging effort is as direct optimisation and its closed form have it", "[theory]") {
  SolveOptions options = written("0.1 + 0.05*effort^3", "3*effort*W^(2/3)");
  options.max_age = 90;
  for (const double most : {3, 100}) {
    options.biology.choices = {{"effort", 0, most}};
    const SolvedStrategy best = best_of(options);
    // The reference is the best life that ends at 90, which lies between this one and its first 90
    // years.
    double fitness = 0;
    double alive = 1;
    for (std::size_t age = 1; age <= 90; ++age) {
      alive *= std::exp(-0.1 - 0.05 * std::pow(best.choices.at("effort")[age], 3));
      fitness += alive * best.weights[age].gonad_weight.value();
    }
    CHECK(fitness == absolute(525.2045, 0.001));
    CHECK(*best.strategy.fitness == absolute(525.2105, 0.005));
    CHECK(length_at(best, 10) == absolute(10.849, 5e-4));
    CHECK(length_at(best, 30) == absolute(14.259, 5e-4));
    CHECK(best.choices.at("effort")[1] == absolute(1, 5e-4));
    CHECK(best.choices.at("effort")[30] == absolute(0.966, 5e-4));
  }
  // Where years are short, fishing adds half its own rate to natural mortality.
  options = written("0.02 + 0.01*effort^3", "3*effort*W^(2/3)");
  options.biology.choices = {{"effort", 0, 3}};
  options.fishing = 0.02;
  CHECK(0.01 * std::pow(best_of(options).choices.at("effort")[5], 3) == relative(0.02, 1e-3));
}

TEST_CASE("Random models agree with a brute force", "[theory]") {
  Random random(24);
  for (int trial = 0; trial < 14; ++trial) {
    const Model model = random_model(random);
    CAPTURE(trial, model.options().biology.hazard.formula, model.returns, model.cost,
            model.chooses);
    const SolvedStrategy best = best_of(model.options());
    CHECK(relived(model, best) == relative(*best.strategy.fitness, 1e-6));
    const double on_lattice = brute_force(model);
    CHECK(*best.strategy.fitness > on_lattice * (1 - 1e-7));
    CHECK(*best.strategy.fitness < on_lattice * 1.01);
  }
}

TEST_CASE("The special flags are short for formulas", "[theory]") {
  const auto check_same = [](SolveOptions flags, SolveOptions formulas) {
    flags.v0 = 1;
    flags.skip_reference_rates = true;
    formulas.models = flags.models;
    const Scenario a = solve(flags);
    const Scenario b = solve(formulas);
    for (std::size_t i = 0; i < 2; ++i) {
      CHECK(*b.strategies[i].strategy.fitness ==
            relative(3 * *a.strategies[i].strategy.fitness, 1e-7));
      CHECK(b.strategies[i].length_inf == relative(*a.strategies[i].length_inf, 1e-4));
      if (formulas.fishing)
        CHECK(b.strategies[i].per_recruit->unchanged.yield ==
              relative(a.strategies[i].per_recruit->unchanged.yield, 1e-4));
    }
  };
  check_same({.mortality = 0.3, .mortality_exponent = 0.3, .reference_length = 4},
             written("0.3*(L/4)^-0.3"));
  check_same({.mortality = 0.2, .production_a = 3, .production_b = 0.3, .delta = 1},
             written("0.2", "3*W^(2/3) - 0.3*W"));
  check_same({.mortality = 0.2, .fishing = 0.3, .size_limit = 3.5, .max_size = 5.2},
             written("0.2 + if(L > 3.5 and L < 5.2, 0.3, 0)"));
  check_same({.survival_table = {{0, 0, 0.5}, {2, 0, 0.8}, {12, 0, 0}}},
             written("if(age < 2, log(2), if(age < 12, -log(0.8), 1000))"));
  SolveOptions options = written("0.25");
  options.biology.offspring = {"G*W^0.2"};
  options.biology.spawning_hazard = {"2*g"};
  check_same({.mortality = 0.25, .maternal_exponent = 0.2, .spawning_cost = 2}, options);

  const SolveOptions gear{
      .mortality = 0.2, .v0 = 1, .fishing = 0.2, .selectivity_l50 = 5, .selectivity_l95 = 7};
  options = written("0.2");
  options.fishing = 0.2;
  options.biology.gear = {"logistic(log(19)*(L - 5)/2)"};
  check_same(gear, options);
  CHECK(evolve(options).course.back().change.yield->value ==
        relative(evolve(gear).course.back().change.yield->value, 1e-5));

  options = written("0.25");
  options.maximise_r = true;
  options.biology.offspring = {"0.05*G"};
  CHECK(best_of(options).r == relative(*best_of({.mortality = 0.25,
                                                 .v0 = 1,
                                                 .omega = 1,
                                                 .gamma = 1,
                                                 .offspring_survival = 0.1,
                                                 .egg_weight = 1,
                                                 .maximise_r = true})
                                            .r,
                                       1e-7));
}

TEST_CASE("A jump in production, and a choice that only adults make, have their closed forms",
          "[theory]") {
  // Growth doubles at a length of 5, which takes four years.
  const SolvedStrategy switched = best_of(written("0.3", "if(L < 5, 3, 6)*W^(2/3)"));
  const Strategy later = solve_vgo({.survival = std::exp(-0.3), .h = 2, .v0 = 5});
  CHECK(*switched.strategy.fitness == relative(std::exp(-1.2) * 24 * *later.fitness, 1e-7));

  SolveOptions options = written("0.2");
  options.biology.offspring = {"G/egg*exp(-0.1/egg)"};
  options.biology.choices = {{"egg", 0.001, 1}};
  const Scenario eggs = solve(options);
  CHECK(*eggs.strategies[0].strategy.fitness ==
        relative(10 / std::exp(1) * *best_of(written("0.2")).strategy.fitness, 1e-7));
  CHECK(std::isnan(eggs.strategies[0].choices.at("egg")[2]));
  CHECK(eggs.strategies[0].choices.at("egg")[10] == relative(0.1, 1e-4));
  CHECK(eggs.warnings.empty());
}

TEST_CASE("A threshold that growth meets exactly is taken as it is written", "[theory]") {
  const double safe = *best_of(written("0.2")).strategy.fitness;
  for (const int k : {2, 3, 5, 6, 7}) {
    CAPTURE(k);
    // So small a risk does not change a juvenile's life.
    for (const std::string& test : {fmt::format("L < {}", k), fmt::format("W < {}", k * k * k),
                                    fmt::format("L <= {}", k - 1)})
      CHECK(*best_of(written(fmt::format("0.2 + 0.01*({})", test))).strategy.fitness ==
            relative(safe * std::exp(-0.01 * (k - 1)), 1e-8));
  }
}

TEST_CASE("A life that spawns once does so at the best age, whatever else it chooses", "[theory]") {
  Random random(4);
  for (int trial = 0; trial < 8; ++trial) {
    const double a = 2 + 3 * random.uniform();
    const double m = 0.07 + 0.2 * random.uniform();
    const double k = 0.1 + 0.2 * random.uniform();
    SolveOptions options =
        written(fmt::format("{} + {}*u^2", m, k), fmt::format("{}*u*W^(2/3)", a));
    options.biology.spawning_hazard = {"50"};
    options.biology.offspring = {trial % 2 == 0 ? "G/egg*exp(1 - 1/egg)" : ""};
    options.biology.choices = {{"u", 0, 3}, {"egg", 0.05, 20}};
    options.biology.choices.resize(2 - trial % 2);
    // It grows for n years at one effort, and then grows and spawns at another.
    double most = 0;
    for (int n = 0; n < 30; ++n) {
      const auto fitness_at = [&](double u) {
        const auto last_year = [&](double e) {
          const double L = 1 + a * u * n / 3;
          const double p = std::clamp(2.0 / 3 - L / (a * e), 0.0, 1.0);
          return (1 - p) * a * e * std::pow(L + a * e * p / 3, 2) * std::exp(-m - k * e * e);
        };
        return std::exp(-n * (m + k * u * u)) * find_maximum(last_year, 0.01, 3).y;
      };
      most = std::max(most, find_maximum(fitness_at, 0, 2).y);
    }
    CAPTURE(trial);
    CHECK(*best_of(options).strategy.fitness == relative(most, 1e-6));
  }
}

TEST_CASE("Regulation balances the best life, which no other can invade", "[theory]") {
  SolveOptions options = written("0.1 + N");
  options.models = {"vgo", "fgo"};
  options.biology.offspring = {"0.01*G"};
  options.biology.regulate = {"N", 0, 10};
  const Scenario balanced = solve(options);
  const double exact = find_falling_root(
      [](double N) {
        return 0.03 * *solve_vgo({std::exp(-0.1 - N), 2.0 / 3, 1, 1}).fitness - 1;
      },
      0.1, 0.05, 0, 4);
  CHECK(balanced.regulated.at("N") == relative(exact, 1e-7));
  CHECK(balanced.strategies[0].strategy.fitness == relative(1, 1e-8));
  CHECK(balanced.strategies[1].strategy.fitness < 0.999);
  // At one end animals live for ever.
  options.biology.hazard = {"N"};
  CHECK(solve(options).regulated.at("N") == relative(exact + 0.1, 1e-7));
  CHECK(!has_code(balanced.warnings, "balance_may_be_unstable"));
  options.biology.hazard = {"1/(1 + N)"};
  CHECK(has_code(solve(options).warnings, "balance_may_be_unstable"));
  options.biology.hazard = {"N"};
  options.biology.regulate = {"N", 1, 2};
  CHECK(contains(refusal_of(options), "shrinks at both ends"));
  options.biology.hazard = {"0.1 + (N - 1.5)^2"};
  CHECK(contains(refusal_of(options), "two balances"));

  // Fishing is held against the balance that there was without it.
  options = written("0.2", "3*W^(2/3)/(1 + N)");
  options.biology.offspring = {"0.1*G"};
  options.biology.regulate = {"N", 0, 100};
  const SolvedStrategy unfished = best_of(options);
  options.fishing = 0.1;
  const Shift shift = best_of(options).unfished.value();
  CHECK(shift.before.length_inf == relative(*unfished.length_inf, 1e-6));
  CHECK(shift.after.length_inf > shift.before.length_inf);
  CHECK(shift.fitness_lost > 0);
}

TEST_CASE("An edge or another peak is warned of, and nothing else is", "[theory]") {
  const auto warns = [](const SolveOptions& options, const char* code) {
    return has_code(solve(options).warnings, code);
  };
  for (const double slot : {0.16, 0.162})
    CHECK(warns(written(fmt::format("0.2 + if(L > 4 and L < 9, {}, 0)", slot)), "other_peak"));
  for (const char* hazard :
       {"0.2 + if(L > 4 and L < 9, 0.12, 0)", "0.2 + if(L > 4 and L < 9, 0.18, 0)",
        "0.1*exp(0.1*age)", "if(age < 18, 0.2, 1000)", "0.3 + sqrt(100 - L)/100", "0.01", "5"}) {
    CAPTURE(hazard);
    CHECK(solve(written(hazard)).warnings.empty());
  }
  CHECK(warns(written("0.15 + 12/W"), "hazard_at_birth"));
  CHECK(warns(written("0.2", "if(L < 5, 3, 0)*W^(2/3)"), "life_at_edge"));
  CHECK(warns(written("0.2", "3*W^(2/3) - 0.02*age*W"), "starves"));
  CHECK(best_of(written("0.2", "if(age == 3, -1, 3*W^(2/3))")).length_inf < 3.5);
  SolveOptions options = written("0.1 + 0.05*effort^3", "3*effort*W^(2/3)");
  options.biology.choices = {{"effort", 0, 0.5}};
  CHECK(warns(options, "choice_at_edge"));
  options.biology.parameters = {{"spare", 1}};
  CHECK(warns(options, "unused_name"));
}

TEST_CASE("Two choices that are tied give the best life, or a warning", "[theory]") {
  // With a = b^2, a + b is one effort, so the tie costs nothing at the best life.
  SolveOptions one = written("0.1 + 0.02*a^3", "3*a*W^(2/3)");
  one.biology.choices = {{"a", 0, 3}};
  const auto tied_by = [](const std::string& penalty) {
    SolveOptions two = written("0.1 + 0.02*(a + b)^3 + " + penalty, "3*(a + b)*W^(2/3)");
    two.biology.choices = {{"a", 0, 3}, {"b", 0, 3}};
    return solve(two);
  };
  const auto loosely = tied_by("(a - b^2)^2");
  CHECK(loosely.warnings.empty());
  CHECK(loosely.strategies.front().strategy.log_fitness.value() ==
        absolute(best_of(one).strategy.log_fitness.value(), 1e-8));
  for (const char* steep : {"1e6*(a - b^2)^2", "30*abs(a - b^2)"})
    CHECK(has_code(tied_by(steep).warnings, "grid_too_coarse"));
}

TEST_CASE("An impossible value names its formula and the state", "[theory]") {
  CHECK(contains(refusal_of(written("0.5 - 0.01*L")), "--hazard \"0.5 - 0.01*L\" is -0.0"));
  CHECK(contains(refusal_of(written("0.2 + sqrt(5 - age)")), "is not a number at W ="));
  CHECK(contains(refusal_of(written("0.2 + sqrt(5 - age)")), "age = 6"));
  CHECK(contains(refusal_of(written("0.01", "W^(2/3) + 0*sqrt(6 - L)")), "--production"));
  for (const SolveOptions& endless : {written("2/L"), written("0.2", "W"), written("0.2", "W^1.5")})
    CHECK(contains(refusal_of(endless), "growth still pays at W ="));
  CHECK(contains(refusal_of(written("0")), "live and spawn for ever"));
  CHECK(contains(refusal_of(written("0.2", "3*W^(2/3) - 4*W")), "production is -1"));
  SolveOptions options = written("0.1 + 1/L");
  options.w0.reset();
  CHECK(contains(refusal_of(options), "--w0"));

  options = written("0.1 + 0.05*effort^3", "3*effort*W^(2/3)");
  options.biology.choices = {{"effort", 0, 3}};
  options.fishing = 0.1;
  CHECK(contains(error_of([&] { (void)evolve(options); }).message, "further choices"));
  options.models = {"fgo"};
  CHECK(contains(refusal_of(options), "further choices"));
}

TEST_CASE("The library takes functions in place of formulas", "[theory]") {
  SolveOptions formulas = written("0.1 + 0.05*effort^3 + 0.002*age", "3*effort*W^(2/3)");
  formulas.biology.choices = {{"effort", 0, 3}};
  SolveOptions functions = formulas;
  functions.biology.production = {.function = [](const Situation& now) {
    return 3 * now.choices[0] * now.length * now.length;
  }};
  functions.biology.hazard = {.function = [](const Situation& now) {
    return 0.1 + 0.05 * std::pow(now.choices[0], 3) + 0.002 * now.age;
  }};
  CHECK(*best_of(functions).strategy.fitness ==
        relative(*best_of(formulas).strategy.fitness, 1e-7));
}
