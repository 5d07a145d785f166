// A user's program, written against the released headers: it calls every function that they had.
// Its argument is docs/examples.

#include <cmath>
#include <fstream>
#include <iostream>
#include <sstream>

#include <biphase/analysis/ageing.hpp>
#include <biphase/analysis/compare.hpp>
#include <biphase/analysis/fit.hpp>
#include <biphase/analysis/mortality.hpp>
#include <biphase/analysis/reproduction.hpp>
#include <biphase/analysis/simulate.hpp>
#include <biphase/analysis/solve.hpp>
#include <biphase/analysis/sweep.hpp>
#include <biphase/theory/stability.hpp>
#include <biphase/version.hpp>

using namespace biphase;

namespace {

void expect(bool holds, const std::string& what) {
  if (!holds) throw std::logic_error(what + " no longer works as it was released.");
}

bool near(double value, double expected, double share = 1e-9) {
  return std::abs(value / expected - 1) < share;
}

void use_theory() {
  const Conditions conditions{.survival = 0.75};
  const Strategy vgo = solve_vgo(conditions);
  expect(near(vgo.v_inf, 8) && vgo.trajectory.size() == 51, "solve_vgo");
  expect(solve_vgo(conditions, 9).trajectory.size() == 10, "solve_vgo to an age");
  expect(solve_fgo(conditions).fitness.value() < vgo.fitness.value(), "solve_fgo");
  expect(solve_fgo(conditions, 9, 5).last_juvenile_age == 5, "solve_fgo with T");
  const auto follows = [&](const auto& rule) {
    return follow(rule, conditions).trajectory.size() == 51 &&
           follow(rule, conditions, 9).trajectory.size() == 10;
  };
  expect(follows(GenericBiphasic{3, 0.5, 0.5}) && follows(FixedGonadShare{3, 0.2}) &&
             follows(VonBertalanffy{0.2}),
         "follow");
  expect(analyse_stability(conditions).switching_curve.size() == 101 &&
             near(analyse_stability(conditions, 5).v_inf, 8),
         "analyse_stability");
}

void use_scenarios(const std::string& examples) {
  expect(near(solve({.survival = 0.75}).strategies.at(0).strategy.v_inf, 8), "solve");
  expect(near(read_survival_table(examples + "/survival.csv").at(0).survival, 0.4),
         "read_survival_table");
  const Axis axis{.parameter = "survival", .from = 0.5, .to = 0.75, .count = 2};
  const Sweep sweep({}, {axis});
  expect(axis.size() == 2 && sweep.size() == 2 && sweep.options_at(1).survival == 0.75 &&
             near(sweep.at(1).rows.at(0).solved.strategy.v_inf, 8),
         "Sweep");
  expect(simulate().sample.age.size() == 300 && simulate({.n = 7}).sample.age.size() == 7,
         "simulate");
}

void use_analyses(const std::string& examples) {
  const std::string path = examples + "/lake-trout.csv";
  const Dataset fish = read_dataset(path);
  std::ifstream stream(path);
  expect(fish.input.rows_used == 600 && read_dataset(stream, "trout").input.file == "trout",
         "read_dataset");
  stream = std::ifstream(path);
  expect(
      read_dataset(stream, "trout", {.purpose = Purpose::ages}).groups.at(0).sample.length.empty(),
      "Purpose::ages");
  const auto finds_true_M = [](const Analysis& analysis) {
    return near(analysis.groups.at(0).fits.at(0).at("M").estimate.value(), -std::log(0.85), 0.05);
  };
  expect(finds_true_M(fit(fish)) && finds_true_M(fit(fish, {.models = {"vgo"}})), "fit");
  const Dataset catches = read_dataset(path, {.purpose = Purpose::mortality});
  expect(finds_true_M(estimate_mortality(catches)) &&
             estimate_mortality(catches, {.current_mortality = 0.3, .betas = {}})
                     .groups.at(0)
                     .current.at(0)
                     .Z.estimate == 0.3,
         "estimate_mortality");
  const Dataset cisco = read_dataset(examples + "/cisco.csv", {.purpose = Purpose::growth});
  expect(compare(cisco).groups.at(0).fits.size() > 2 &&
             compare(fish, {.fit = {.models = {"vb", "gompertz"}}})
                 .groups.at(0)
                 .fits.at(0)
                 .ranking.has_value(),
         "compare");
  const Dataset spawners =
      read_dataset(examples + "/spawners.csv", {.purpose = Purpose::reproduction});
  expect(!analyse_reproduction(spawners).groups.at(0).findings.empty() &&
             !analyse_reproduction(spawners, {.gamma = 1.2}).groups.at(0).findings.empty(),
         "analyse_reproduction");
}

void use_notices() {
  const Labels labels{{"lake", "Opeongo"}};
  const InputError own("own", labels.at(0).second);
  const std::runtime_error& base = own;
  expect(own.notice().message == base.what() && !version().empty(), "InputError");
  std::string code;
  try {
    (void)solve_vgo({.survival = 2});
  } catch (const InputError& error) {
    code = error.notice().code;
  }
  expect(code == "out_of_range", "The code of an error");
}

// From here on, what 8cf19dd added.

void use_fisheries() {
  SolveOptions options{.models = {"vgo"},
                       .mortality = 0.3,
                       .fishing = 0.05,
                       .size_limit = 2.5,
                       .cv = 0.1,
                       .skip_reference_rates = true,
                       .from = FitOrigin{"a fit", "mm", {0.25, 0.35}}};
  const Scenario fished = solve(options);
  const Harvest harvest = fished.strategies.at(0).per_recruit.value().unchanged;
  expect(harvest.yield > 0 && harvest.spr < 1 && !harvest.rates, "Yield per recruit");
  expect(fished.over_mortality.at(1).mortality == 0.35, "FitOrigin");
  options.from.reset();
  const Sweep sweep(options, {{.parameter = "spawning_cost", .values = {0.1, 0.2}}});
  Sweep copy({}, {{.parameter = "survival", .values = {0.5}}});
  copy = sweep;
  expect(copy.at(1).rows.at(0).solved.per_recruit.has_value(), "A copy of a Sweep");
}

void use_sampling(const std::string& examples) {
  const std::string path = examples + "/lake-trout.csv";
  const Dataset ripe = read_dataset(path, {.purpose = Purpose::maturity});
  expect(!fit_maturity(ripe).groups.at(0).ogives.empty(), "fit_maturity");
  const SamplingDesign design{.by_length = true,
                              .length_class = 50,
                              .length_sample = read_dataset(path, {.purpose = Purpose::lengths})};
  expect(fit_maturity(ripe, design).groups.at(0).corrections.value().applied.at(0) == "by_length",
         "fit_maturity with a design");
  expect(fit(read_dataset(path), {.models = {"vb"}, .for_rows = true})
                 .groups.at(0)
                 .fits.at(0)
                 .fitted_sizes.size() == 600,
         "for_rows");
  std::istringstream readings("first,second\n3,3\n4,5\n6,6\n8,7\n");
  const Dataset read_twice = read_dataset(
      readings, "readings", {.purpose = Purpose::ageing, .reads = {"first", "second"}});
  expect(near(analyse_ageing(read_twice).groups.at(0).agreement, 50), "analyse_ageing");
  expect(simulate({.ageing_cv = 0.1, .reads = {"first", "second"}}).sample.reads.size() == 2,
         "simulate with readings");
}

void use_natural_mortality(const std::string& examples) {
  const Dataset catches =
      read_dataset(examples + "/lake-trout.csv", {.purpose = Purpose::mortality});
  const GroupResult group =
      estimate_mortality(catches, {.betas = {}, .oldest_age = 40}).groups.at(0);
  expect(near(group.adapted.value().M.estimate.value(), -std::log(0.85), 0.1), "The adapted M");
  expect(group.natural.value().oldest_age_given, "The natural M");
}

}  // namespace

int main(int /*argc*/, char** argv) {
  try {
    use_theory();
    use_scenarios(argv[1]);
    use_analyses(argv[1]);
    use_notices();
    use_fisheries();
    use_sampling(argv[1]);
    use_natural_mortality(argv[1]);
  } catch (const std::exception& error) {
    std::cerr << error.what() << '\n';
    return 1;
  }
}
