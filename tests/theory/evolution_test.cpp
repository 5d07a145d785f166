#include <algorithm>
#include <numbers>
#include <random>

#include "biphase/analysis/evolve.hpp"
#include "biphase/analysis/sweep.hpp"
#include "harness/checks.hpp"

using namespace biphase;

namespace evolution_test {
namespace {

const SolveOptions kTrout{
    .mortality = 0.1617, .h = 53.9, .v0 = 96.6, .fishing = 0.1, .size_limit = 450, .cv = 0.075};

struct Outcome {
  double fitness = 0;
  double fitness_by_age = 0;
  double yield = 0;
};

// One animal's whole life in lengths, from the rule alone, under a sharp limit.
Outcome life_of(const SolveOptions& o, double v_c, double v_inf) {
  const double h = o.h.value();
  Outcome sums;
  double v = o.v0.value();
  double alive = 1;
  for (int age = 1; alive > 1e-9; ++age) {
    const double p = std::clamp((v_inf - v) / (std::max(v_inf - v_c, 0.0) + h), 0.0, 1.0);
    const double next = v + p * h;
    const double f = v > o.size_limit.value() ? o.fishing.value() : 0;
    const double Z = o.mortality.value() + f;
    sums.yield += alive * f / Z * (1 - std::exp(-Z)) * (v * v * v + next * next * next) / 2;
    alive *= std::exp(-Z);
    sums.fitness += alive * (1 - p) * next * next;
    sums.fitness_by_age += alive * (1 - p) * next * next * age;
    v = next;
  }
  return sums;
}

// Animals have breeding values, pair by their fitness, and pass on the mean of the two. What is
// lost in that mean returns as the scatter among siblings.
std::array<double, 3> breed(const SolveOptions& scenario, const EvolveOptions& options,
                            const Stock& start, int generations) {
  constexpr std::size_t kAnimals = 30'000;
  std::mt19937_64 random(1);
  std::normal_distribution<double> normal;
  const double genes = options.trait_cv * std::sqrt(options.heritability);
  const double chance = options.trait_cv * std::sqrt(1 - options.heritability);
  std::vector<std::array<double, 2>> animals(kAnimals);
  for (auto& own : animals) own = {genes * normal(random), genes * normal(random)};
  double years = 0;
  for (int generation = 0; generation < generations; ++generation) {
    std::vector<double> fitness;
    Outcome all;
    for (const auto& own : animals) {
      const Outcome life = life_of(scenario, start.v_c * std::exp(own[0] + chance * normal(random)),
                                   start.v_inf * std::exp(own[1] + chance * normal(random)));
      fitness.push_back(life.fitness);
      all.fitness += life.fitness;
      all.fitness_by_age += life.fitness_by_age;
    }
    years += all.fitness_by_age / all.fitness;
    std::discrete_distribution<std::size_t> parent(fitness.begin(), fitness.end());
    const auto parents = animals;
    for (auto& own : animals) {
      const auto& mother = parents[parent(random)];
      const auto& father = parents[parent(random)];
      for (std::size_t trait = 0; trait < 2; ++trait)
        own.at(trait) = (mother.at(trait) + father.at(trait)) / 2 +
                        genes / std::numbers::sqrt2 * normal(random);
    }
  }
  std::array<double, 3> means{0, 0, years};
  for (const auto& own : animals) {
    means[0] += own[0] / kAnimals;
    means[1] += own[1] / kAnimals;
  }
  return means;
}

}  // namespace

TEST_CASE("the trout evolve as two other programs found", "[evolution]") {
  struct Row {
    double trait_cv, v_c, v_inf, later_v_c, later_v_inf, generation, yield, years;
  };
  for (const Row row : {Row{0.1, 488, 732, 485, 726, 13.9, 0.987, 800},
                        Row{0.2, 453, 758, 442, 730, 13.6, 0.946, 185}}) {
    CAPTURE(row.trait_cv);
    const Evolution found = evolve(kTrout, {.trait_cv = row.trait_cv});
    REQUIRE(found.course.size() == 101);
    const Stock& first = found.course.front().stock;
    const Stock& last = found.course.back().stock;
    // Fitness is so flat along v_C that programs differ in its third digit; see the next test.
    CHECK(first.v_c == relative(row.v_c, 0.006));
    CHECK(last.v_c == relative(row.later_v_c, 0.006));
    CHECK(first.v_inf == relative(row.v_inf, 0.0015));
    CHECK(last.v_inf == relative(row.later_v_inf, 0.0015));
    CHECK(first.generation_time == relative(row.generation, 0.004));
    CHECK(last.harvest.yield / first.harvest.yield == relative(row.yield, 0.0006));
    CHECK(found.years_to_lose_tenth.value().value == relative(row.years, 0.02));
    CHECK(!found.other_peak);
  }
}

TEST_CASE("year 0 is the peak of mean fitness, and its yield is the mean yield", "[evolution]") {
  SolveOptions scenario = kTrout;
  scenario.cv.reset();
  const Stock first = evolve(scenario, {.years = 1, .trait_cv = 0.2}).course.front().stock;
  // Over one square grid, for a mean that is moved by so many SDs.
  const auto mean_life = [&](double rate, double move_c, double move_inf) {
    scenario.fishing = rate;
    Outcome mean;
    for (int i = -72; i <= 72; ++i) {
      for (int j = -91; j <= 91; ++j) {
        const double a = i / 12.0;
        const double b = j / 15.19;
        const double weight = std::exp(-(std::pow(a - move_c, 2) + std::pow(b - move_inf, 2)) / 2) /
                              (2 * std::numbers::pi * 12 * 15.19);
        const Outcome life =
            life_of(scenario, first.v_c * std::exp(0.2 * a), first.v_inf * std::exp(0.2 * b));
        mean.fitness += weight * life.fitness;
        mean.yield += weight * life.yield;
      }
    }
    return mean;
  };
  const double peak = mean_life(0, 0, 0).fitness;
  for (const double move : {-0.005, 0.005}) {
    CHECK(mean_life(0, move, 0).fitness < peak);
    CHECK(mean_life(0, 0, move).fitness < peak);
  }
  const Outcome fished = mean_life(0.1, 0, 0);
  CHECK(first.harvest.yield == relative(fished.yield, 2e-3));
  CHECK(first.harvest.spr == relative(fished.fitness / peak, 2e-3));
}

TEST_CASE("the course is that of a stock of individuals", "[evolution]") {
  const SolveOptions scenario{
      .mortality = 0.35, .h = 50, .v0 = 40, .fishing = 0.5, .size_limit = 200};
  EvolveOptions options{.years = 300, .heritability = 0.3, .trait_cv = 0.15};
  const Evolution found = evolve(scenario, options);
  const Stock& start = found.course.front().stock;
  const std::array bred = breed(scenario, options, start, 12);
  const Stock& end = found.course.at(static_cast<std::size_t>(std::lround(bred[2]))).stock;
  // Drift has an SD of 0.002, and selection wears a few per cent off the variance.
  CHECK(bred[1] < -0.05);
  CHECK(std::abs(std::log(end.v_c / start.v_c) - bred[0]) < 0.008);
  CHECK(std::abs(std::log(end.v_inf / start.v_inf) - bred[1]) < 0.008);
}

TEST_CASE("with little scatter the rate has a closed form", "[evolution]") {
  // After one juvenile year the gap to the final size shrinks by a constant factor, so fitness is
  // a sum of geometric series. Its slope in ln s is the generation time.
  const auto log_fitness = [](std::array<double, 3> logs) {
    const double s = std::exp(logs[2]);
    const double end = std::exp(logs[1]);
    const double gap = end - 1;
    const double ratio = 1 - 1 / (end - std::exp(logs[0]) + 1);
    const double first_p = gap * (1 - ratio) / ratio;
    const auto series = [&](int n) { return 1 / (1 / (s * std::pow(ratio, n)) - 1); };
    const auto squares = [&](int n) {
      return end * end * series(n) - 2 * end * gap * series(n + 1) + gap * gap * series(n + 2);
    };
    return std::log(s * (squares(0) - first_p * squares(1)));
  };
  const Evolution found = evolve({.survival = 0.5, .fishing = 0.4},
                                 {.years = 1, .heritability = 0.5, .trait_cv = 0.01});
  const Stock& first = found.course.front().stock;
  const Stock& next = found.course.back().stock;
  const auto slope = [&](std::size_t which) {
    std::array up{std::log(first.v_c), std::log(first.v_inf), std::log(0.5) - 0.4};
    std::array down = up;
    up.at(which) += 1e-6;
    down.at(which) -= 1e-6;
    return (log_fitness(up) - log_fitness(down)) / 2e-6;
  };
  CHECK(first.generation_time == relative(slope(2), 1e-3));
  CHECK(std::log(next.v_c / first.v_c) == relative(0.5e-4 * slope(0) / slope(2), 2e-3));
  CHECK(std::log(next.v_inf / first.v_inf) == relative(0.5e-4 * slope(1) / slope(2), 2e-3));
}

TEST_CASE("under a minimum limit the course ends at the optimum", "[evolution]") {
  for (const std::array rule :
       {std::array{0.1, 450.0}, {0.3, 300.0}, {0.05, 200.0}, {0.4, 600.0}}) {
    CAPTURE(rule);
    SolveOptions scenario = kTrout;
    scenario.fishing = rule[0];
    scenario.size_limit = rule[1];
    const Evolution found = evolve(scenario, {.years = 1, .trait_cv = 0.02});
    CHECK(!found.other_peak);
    CHECK(found.end.length_inf == relative(found.optimum.length_inf.value(), 0.03));
    CHECK(found.end.harvest.spr == relative(found.optimum.per_recruit->adapted->spr, 0.01));
  }
}

TEST_CASE("under a slot the course can end on another peak", "[evolution]") {
  SolveOptions scenario = kTrout;
  scenario.fishing = 0.2;
  scenario.max_size = 600;
  scenario.omega = 1e-5;
  const Evolution found = evolve(scenario);
  CHECK(found.other_peak);
  // From a separate program that sums over a square grid of the traits.
  CHECK(found.end.harvest.yield == relative(187.66, 1e-3));
  CHECK(found.end.v_inf == relative(805.6, 1e-3));
  CHECK(found.optimum.per_recruit->adapted->yield == relative(5, 0.1));
}

TEST_CASE("nothing drifts without fishing, whatever the life", "[evolution]") {
  const std::vector<SolveOptions> cases{
      {.survival = 0.75},
      {.survival = 0.02},
      {.survival = 0.98, .beta = 0.8},
      {.survival = 0.3, .beta = 0.1},
      {.survival = 0.6, .v0 = -2.5},
      {.survival = 0.5, .v0 = 9},
      {.survival = 0.8, .max_g_prime = 0.2},
      {.survival = 0.8, .spawning_cost = 20},
      {.survival = 0.8, .maternal_exponent = 0.3},
      {.survival = 0.8, .v0 = 1, .mortality_exponent = 0.4, .reference_length = 5},
      {.survival_table = {{0, 0, 0.4}, {2, 0, 0.8}, {12, 0, 0.6}, {20, 0, 0}}},
      {.survival = 0.8, .production_a = 3, .production_b = 0.2, .delta = 1, .w0 = 0.5}};
  for (std::size_t i = 0; i < cases.size(); ++i) {
    CAPTURE(i);
    const Evolution still = evolve(cases[i], {.years = 1000});
    const CourseYear& last = still.course.back();
    CHECK(last.stock.v_c == relative(still.course.front().stock.v_c, 1e-5));
    CHECK(last.stock.v_inf == relative(still.course.front().stock.v_inf, 1e-5));
    CHECK(last.change.length_maturity.lower == relative(1, 1e-5));
    CHECK(last.change.length_maturity.upper == relative(1, 1e-5));
    CHECK(has_code(still.warnings, "no_fishing"));

    SolveOptions fished = cases[i];
    fished.fishing = 0.2;
    const Evolution moved = evolve(fished, {.years = 1000});
    CHECK(moved.course.back().stock.harvest.spr >=
          moved.course.front().stock.harvest.spr * (1 - 1e-6));
    CHECK(moved.end.harvest.spr == relative(moved.optimum.per_recruit->adapted->spr, 0.06));
  }
}

TEST_CASE("time goes as one over the heritability, and ranges hold their parts", "[evolution]") {
  const Evolution usual = evolve(kTrout, {.years = 200});
  const Evolution quick = evolve(kTrout, {.years = 100, .heritability = 0.4});
  CHECK(quick.course.back().stock.v_inf == relative(usual.course.back().stock.v_inf, 1e-12));
  const Ranged range = usual.course.back().change.yield.value();
  const auto ratio = [](double heritability, double trait_cv) {
    return evolve(kTrout, {200, heritability, trait_cv}).course.back().change.yield.value().value;
  };
  CHECK(range.lower == relative(ratio(0.4, 0.2), 1e-12));
  CHECK(range.upper == relative(ratio(0.1, 0.05), 1e-12));
  CHECK(evolve(kTrout, {200, 1, 0.1}).course.back().change.yield.value().upper ==
        relative(ratio(0.5, 0.05), 1e-12));
  SolveOptions fitted = kTrout;
  fitted.from = FitOrigin{.mortalities = {0.135, 0.192}};
  CHECK(evolve(fitted, {.years = 200}).course.back().change.yield.value().lower < range.lower);
  CHECK(evolve(kTrout, {.heritability = 0}).course.back().change.yield.value().lower == 1);
}

TEST_CASE("after fishing stops the stock goes back, more slowly", "[evolution]") {
  const Evolution going_on = evolve(kTrout, {.years = 100});
  const Evolution stopped = evolve(kTrout, {.years = 30'000, .change_year = 100});
  CHECK(stopped.course[100].stock.v_inf == relative(going_on.course[100].stock.v_inf, 1e-12));
  CHECK(stopped.course[99].stock.harvest.yield > 0);
  CHECK(stopped.course[100].stock.harvest.yield == 0);
  const auto distance = [&](std::size_t year) {
    const Stock& first = stopped.course.front().stock;
    const Stock& then = stopped.course.at(year).stock;
    return std::hypot(std::log(then.v_c / first.v_c), std::log(then.v_inf / first.v_inf));
  };
  const double half = stopped.years_to_half_recovery.value().value;
  CHECK(half > 1000);
  CHECK(distance(100 + static_cast<std::size_t>(half)) == relative(distance(100) / 2, 0.005));
  CHECK(stopped.end.v_inf == relative(stopped.course.front().stock.v_inf, 1e-4));

  const Evolution same = evolve(kTrout, {.change_year = 40, .change = {{"fishing", 0.1}}});
  CHECK(same.course.back().change.yield.value().value ==
        relative(going_on.course.back().change.yield.value().value, 1e-5));
}

TEST_CASE("a sweep gives the stock that evolve gives", "[evolution]") {
  const Sweep sweep(kTrout, {{"size_limit", {300, 450}}}, {.years = 150});
  const Evolution found = evolve(kTrout, {.years = 150});
  const SweepPoint point = sweep.at(1);
  CHECK(point.unevolved.value().harvest.yield == found.course.front().stock.harvest.yield);
  CHECK(point.evolved.value().harvest.yield == found.course.back().stock.harvest.yield);
}

TEST_CASE("evolve names what it cannot take", "[evolution]") {
  const auto code_of = [](const SolveOptions& scenario, const EvolveOptions& options) {
    try {
      (void)evolve(scenario, options);
    } catch (const InputError& error) {
      return error.notice().code;
    }
    return std::string();
  };
  CHECK(code_of(kTrout, {.years = 0}) == "out_of_range");
  CHECK(code_of(kTrout, {.heritability = 1.2}) == "out_of_range");
  CHECK(code_of(kTrout, {.trait_cv = 0}) == "out_of_range");
  CHECK(code_of(kTrout, {.change_year = 101}) == "out_of_range");
  CHECK(code_of(kTrout, {.change = {{"fishing", 0}}}) == "missing_value");
  CHECK(code_of(kTrout, {.change_year = 5, .change = {{"h", 3}}}) == "bad_option");
  CHECK(code_of(kTrout, {.change_year = 5, .change = {{"fishing", -1}}}) == "out_of_range");
  CHECK(code_of({.survival = 0.995, .fishing = 20}, {}) == "out_of_range");
}

}  // namespace evolution_test
