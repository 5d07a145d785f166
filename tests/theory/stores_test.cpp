#include "biphase/analysis/solve.hpp"
#include "harness/checks.hpp"
#include "support/notices.hpp"
#include "support/random.hpp"
#include "support/range.hpp"

using namespace biphase;

namespace {

SolveOptions lean_and_rich(const std::string& stores) {
  return {.w0 = 1,
          .biology = {.production = {"3*food*W^(2/3) - 0.3*W"},
                      .hazard = {"0.2"},
                      .stores = {stores},
                      .chance = Chance{"food", {0.15, 1.85}}}};
}

// Income and stores are whole numbers, so a brute force over whole weights loses next to nothing.
struct WholeModel {
  static constexpr int kBirth = 20;
  static constexpr int kYears = 4;

  std::array<int, 2> income;
  int room;
  int steps;
  double persistence, by_size, returns, cost;

  [[nodiscard]] SolveOptions options() const {
    return {.w0 = kBirth,
            .biology = {.production = {fmt::format("{}*food", steps)},
                        .hazard = {fmt::format("if(age < {}, 0.1 + {}/W, 1000)", kYears, by_size)},
                        .offspring = {fmt::format("G^{}*W", returns)},
                        .spawning_hazard = {cost > 0 ? fmt::format("{}*g", cost) : ""},
                        .stores = {std::to_string(room)},
                        .chance = Chance{"food", {1.0 * income[0], 1.0 * income[1]}},
                        .steps = steps},
            .persistence = persistence};
  }

  using Table = std::vector<std::vector<double>>;

  // By weight, and the pool that is split at it.
  [[nodiscard]] Table best_splits(const Table& after, bool spawns) const {
    Table best(after.size() + 1, std::vector<double>(room + income[1] + 1));
    for (int W = static_cast<int>(after.size()) - 1; W >= kBirth; --W) {
      for (int pool = 0; pool <= room + income[1]; ++pool) {
        double& own = best[W][pool] = pool > 0 ? best[W + 1][pool - 1] : 0;
        for (int kept = spawns ? 0 : pool; kept <= std::min(pool, room); ++kept)
          own = std::max(own, std::pow(pool - kept, returns) * W +
                                  std::exp(-cost * (pool - kept) / W) * after[W][kept]);
      }
    }
    return best;
  }

  [[nodiscard]] double brute_force() const {
    const Table none(kBirth + kYears * steps * income[1] + 1, std::vector<double>(room + 1));
    std::array after{none, none};
    for (int time = kYears * steps; time-- > 0;) {
      const std::array best{best_splits(after[0], (time + 1) % steps == 0),
                            best_splits(after[1], (time + 1) % steps == 0)};
      for (std::size_t W = kBirth; W < none.size(); ++W) {
        for (int E = 0; E <= room; ++E) {
          std::array<double, 2> now{};
          for (const int food : {0, 1})
            now.at(food) = E + income.at(food) < 0
                               ? 0
                               : std::exp(-(0.1 + by_size / static_cast<double>(W)) / steps) *
                                     best.at(food)[W][E + income.at(food)];
          for (const int food : {0, 1})
            after.at(food)[W][E] =
                persistence * now.at(food) + (1 - persistence) * (now[0] + now[1]) / 2;
        }
      }
    }
    return (after[0][kBirth][0] + after[1][kBirth][0]) / 2;
  }
};

}  // namespace

TEST_CASE("Stores under chance have the fitness that value iteration finds", "[theory]") {
  const Scenario scenario = solve(lean_and_rich("W"));
  const SolvedStrategy& best = scenario.strategies.at(0);
  CHECK(scenario.warnings.empty());
  CHECK(best.strategy.fitness == relative(30.3, 0.005));
  CHECK(best.numerical_error->fitness < 0.01);
  // Two rich years are needed before any spawning is worth while.
  CHECK(best.policy->cohorts[2].mature == 0);
  CHECK(best.policy->starved > 0.01);
  for (const PolicyPoint& point : best.policy->map) {
    const double W = std::pow(point.length, 3);
    const double pool =
        point.fullness * W + 3 * point.chance * point.length * point.length - 0.3 * W;
    CHECK(point.starves == (pool < 0));
    if (!point.starves) CHECK(point.growth + point.stores + point.gonads == absolute(pool, 1e-6));
    CHECK(point.stores <= (W + point.growth) * (1 + 1e-9));
  }
}

TEST_CASE("Without stores, animals grow to the last weight that a lean year feeds", "[theory]") {
  const double s = std::exp(-0.2);
  const double last = 3.375;
  const auto income = [](double W, double food) { return 3 * food * std::cbrt(W * W) - 0.3 * W; };
  const double grown = s * income(last, 1.85) / 2 / (1 - s);
  double fitness = 0;
  double W = 1;
  for (double unlucky = s / 2; unlucky > 1e-12; unlucky *= s / 2) {
    fitness += unlucky * (W + income(W, 1.85) - last + grown);
    W += income(W, 0.15);
  }
  const SolvedStrategy best = solve(lean_and_rich("")).strategies.at(0);
  CHECK(best.strategy.fitness == relative(fitness, 0.002));
  CHECK(best.length_inf == relative(1.5, 0.002));
  CHECK(best.policy->starved == 0);
  // Half have a rich year first, and adults spawn in rich years alone.
  const Cohort& first = best.policy->cohorts[1];
  CHECK(first.mature == absolute(0.5, 0.015));
  CHECK(first.alive == relative(s, 1e-9));
  CHECK(first.length_sd == relative((1.5 - std::cbrt(1.15)) / 2, 0.01));
  CHECK(best.policy->skipping == absolute(0.5, 0.015));
}

TEST_CASE("Random models with stores agree with a brute force", "[theory]") {
  Random random(12);
  const auto whole = [&](int least, int most) {
    return least + static_cast<int>(random.below(most - least + 1));
  };
  for (int trial = 0; trial < 6; ++trial) {
    const WholeModel model{{whole(-6, 3), whole(15, 30)},
                           whole(4, 20),
                           whole(1, 3),
                           whole(0, 2) * 0.3,
                           8 * random.uniform(),
                           0.6 + 0.2 * whole(0, 3),
                           whole(0, 1) * 1.5};
    CAPTURE(trial, model.income, model.room, model.steps, model.persistence, model.returns,
            model.cost);
    CHECK(solve(model.options()).strategies.at(0).strategy.fitness ==
          relative(model.brute_force(), 0.01));
  }
}

TEST_CASE("Many steps with ample stores come near the seasons of VGO, under fishing too",
          "[theory]") {
  SolveOptions options{.models = {"vgo"},
                       .fishing = 0.1,
                       .w0 = 1,
                       .skip_reference_rates = true,
                       .biology = {.production = {"3*effort*W^(2/3)"},
                                   .hazard = {"0.15 + 0.05*effort^3"},
                                   .choices = {{"effort", 0.5, 2}}}};
  const SolvedStrategy seasons = solve(options).strategies.at(0);
  options.biology.steps = 12;
  options.biology.stores = {"2*W"};
  const SolvedStrategy months = solve(options).strategies.at(0);
  CHECK(months.strategy.fitness == relative(*seasons.strategy.fitness, 0.08));
  CHECK(months.choices.at("effort")[2] == relative(seasons.choices.at("effort")[2], 0.05));
  CHECK(months.per_recruit->unchanged.spr == relative(seasons.per_recruit->unchanged.spr, 0.05));
  CHECK(months.per_recruit->adapted->caught ==
        relative(seasons.per_recruit->adapted->caught, 0.05));
}

TEST_CASE("With steps, a wide range or a choice split in two finds the same best", "[theory]") {
  const auto fitness = [](const char* production, const char* hazard,
                          std::vector<NamedRange> choices) {
    const Scenario scenario = solve({.w0 = 1,
                                     .biology = {.production = {production},
                                                 .hazard = {hazard},
                                                 .choices = std::move(choices),
                                                 .steps = 1}});
    CHECK(scenario.warnings.empty());
    return *scenario.strategies.at(0).strategy.fitness;
  };
  const double narrow = fitness("3*u*W^(2/3)", "0.1 + 0.05*u^3", {{"u", 0.7, 1.4}});
  CHECK(fitness("3*u*W^(2/3)", "0.1 + 0.05*u^3", {{"u", 0, 30}}) == relative(narrow, 0.003));
  CHECK(fitness("3*(a + b)*W^(2/3)", "0.1 + 0.2*(a^3 + b^3)", {{"a", 0, 3}, {"b", 0, 3}}) ==
        relative(narrow, 0.003));
}

TEST_CASE("Small gonads are spawning, and the end of life is no starvation", "[theory]") {
  SolveOptions options{
      .w0 = 1, .biology = {.production = {"3*W^(2/3) - 0.3*W"}, .hazard = {"0.2"}, .steps = 52}};
  CHECK(solve(options).strategies.at(0).policy->skipping == 0);
  options.biology.steps = 1;
  CHECK(solve(options).strategies.at(0).policy.has_value());

  options = lean_and_rich("W");
  options.biology.hazard = {"if(age < 8, 0.1, 1000)"};
  const Policy policy = *solve(options).strategies.at(0).policy;
  double starved = 0;
  for (std::size_t age = 1; age < policy.cohorts.size(); ++age)
    starved += policy.cohorts[age - 1].alive - policy.cohorts[age].alive * std::exp(0.1);
  CHECK(policy.starved == relative(starved, 1e-9));
}

TEST_CASE("With steps, a life stops exactly at a jump", "[theory]") {
  for (const double limit : {35, 40, 45}) {
    // It grows to the limit, spawns the rest of that year's income, and then all of every year's.
    const double stop = 0.01 * limit * limit * limit;
    const auto income = [](double W) { return 5 * std::pow(W, 2.0 / 3); };
    double W = 0.001;
    double alive = std::exp(-0.2);
    for (; W + income(W) < stop; W += income(W)) alive *= std::exp(-0.2);
    const double exact = alive * (W + income(W) - stop + income(stop) / std::expm1(0.2));
    SolveOptions options{.omega = 0.01,
                         .w0 = 0.001,
                         .biology = {.production = {"5*W^(2/3)"},
                                     .hazard = {fmt::format("if(L > {}, 0.7, 0.2)", limit)},
                                     .stores = {"0"}}};
    for (const bool by_fishery : {false, true}) {
      if (by_fishery) {
        options.biology.hazard = {"0.2"};
        options.fishing = 0.5;
        options.size_limit = limit;
      }
      const SolvedStrategy best = solve(options).strategies.at(0);
      CHECK(best.numerical_error.value().fitness < 5e-4);
      CHECK(best.strategy.fitness == relative(exact, best.numerical_error->fitness));
      CHECK(best.length_maturity == relative(limit, 1e-6));
    }
  }
}

TEST_CASE("Where lives stop at two jumps, the error covers the one between rows", "[theory]") {
  // Luck holds for life, so fitness is the mean of two lives that each stop at their own jump.
  const auto exact = [](double food, double length) {
    const double stop = 0.01 * length * length * length;
    const auto income = [food](double W) { return 5 * food * std::pow(W, 2.0 / 3); };
    double W = 0.001;
    double alive = std::exp(-0.2);
    for (; W + income(W) < stop; W += income(W)) alive *= std::exp(-0.2);
    return alive * (W + income(W) - stop + income(stop) / std::expm1(0.2));
  };
  const SolvedStrategy best =
      solve(
          {.omega = 0.01,
           .w0 = 0.001,
           .biology = {.production = {"5*food*W^(2/3)"},
                       .hazard = {"0.2 + if(L > 30 and food < 0.95, 0.5, 0) + if(L > 35, 0.5, 0)"},
                       .chance = Chance{"food", {0.9, 1}}},
           .persistence = 1})
          .strategies.at(0);
  CHECK(best.numerical_error.value().fitness < 0.01);
  CHECK(best.strategy.fitness ==
        relative((exact(0.9, 30) + exact(1, 35)) / 2, best.numerical_error->fitness));
}

TEST_CASE("A model with steps that cannot be solved is refused with the reason", "[theory]") {
  const auto refusal = [](const SolveOptions& options) {
    return error_of([&] { (void)solve(options); });
  };
  SolveOptions options = lean_and_rich("W - 2");
  CHECK(contains(refusal(options).message, "--stores \"W - 2\" is -1 at W = 1"));
  options = lean_and_rich("W");
  options.biology.production = {"food*W"};
  CHECK(contains(refusal(options).message, "growth still pays"));
  options.biology.production = {"-food"};
  CHECK(contains(refusal(options).message, "cannot grow"));
  options.biology.production = {"W^(2/3)*(0.5 - cos(2*pi*season))*food"};
  options.biology.steps = 12;
  CHECK(contains(refusal(options).message, "starve in their first year"));
  options.biology.production = {"a*b*food"};
  options.biology.choices = {{"a", 0, 1}, {"b", 0, 1}};
  options.biology.steps = 365;
  CHECK(refusal(options).code == "too_large");
  options.biology.steps = 366;
  CHECK(refusal(options).code == "out_of_range");
}

TEST_CASE("With steps, choices that must move together are as good as one", "[theory]") {
  const auto best = [](const char* production, const std::string& hazard,
                       const std::vector<NamedRange>& choices) {
    return solve({.w0 = 1,
                  .biology = {.production = {production},
                              .hazard = {hazard},
                              .choices = choices,
                              .steps = 1}})
        .strategies.at(0);
  };
  const SolvedStrategy one = best("3*u*W^(2/3)", "0.1 + 0.05*u^3", {{"u", 0, 3}});
  for (const char* apart : {"5*(a - 2*b)^2", "abs(a - 1.7*b)"}) {
    CAPTURE(apart);
    const SolvedStrategy two =
        best("3*(a + b)*W^(2/3)", std::string("0.1 + 0.05*(a + b)^3 + ") + apart,
             {{"a", 0, 3}, {"b", 0, 3}});
    CHECK(*two.strategy.fitness ==
          relative(*one.strategy.fitness,
                   one.numerical_error->fitness + two.numerical_error->fitness));
    CHECK(two.numerical_error->fitness < 0.01);
  }
}

TEST_CASE("With steps, another peak is warned of only where it is near", "[theory]") {
  // Animals stop short of a dangerous range of lengths, or dash through it.
  const auto with_danger = [](double danger) {
    return solve({.w0 = 1,
                  .biology = {.production = {"3*W^(2/3)"},
                              .hazard = {fmt::format("0.2 + if(L > 4 and L < 9, {}, 0)", danger)},
                              .steps = 1}});
  };
  const auto stops_short = [&](double danger) {
    return with_danger(danger).strategies.at(0).strategy.trajectory.back().length < 6;
  };
  Range tie{0.01, 0.14};
  REQUIRE(stops_short(tie.upper) != stops_short(tie.lower));
  while (tie.width() > 0.001) {
    const double middle = (tie.lower + tie.upper) / 2;
    (stops_short(middle) ? tie.upper : tie.lower) = middle;
  }
  // Were one peak overlooked, fitness would jump where the other takes over.
  CHECK(*with_danger(tie.lower).strategies.at(0).strategy.fitness ==
        relative(*with_danger(tie.upper).strategies.at(0).strategy.fitness, 0.006));
  for (const double danger : {tie.lower, tie.upper})
    CHECK(has_code(with_danger(danger).warnings, "other_peak"));
  for (const double danger : {0.0, tie.lower - 0.01, tie.upper + 0.01})
    CHECK_FALSE(has_code(with_danger(danger).warnings, "other_peak"));
  CHECK_FALSE(has_code(solve(lean_and_rich("W")).warnings, "other_peak"));
}
