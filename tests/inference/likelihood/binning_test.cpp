#include "harness/checks.hpp"
#include "harness/samples.hpp"
#include "inference/fitting/fit_model.hpp"
#include "inference/intervals/profile.hpp"
#include "inference/likelihood/maturity.hpp"
#include "inference/likelihood/tally.hpp"
#include "support/random.hpp"

using namespace biphase;

namespace {

// Simulated fish, each with an age and a length of its own.
Sample unrounded_fish(double cv, double b_length) {
  const Strategy life = solve_vgo({0.8, 2.0 / 3, 50, 70}, 40);
  Random random(3);
  Sample sample;
  for (int i = 0; i < 30'000; ++i) {
    const double age = 1 + 24 * std::pow(random.uniform(), 2);
    const auto year = static_cast<std::size_t>(age);
    const double mean =
        std::lerp(life.trajectory[year].v, life.trajectory[year + 1].v, age - std::floor(age));
    const double length = mean * (1 + cv * random.normal());
    const double logit = age - (*life.v_c - 70) / 50 + b_length * (length / *life.v_c - 1);
    sample.age.push_back(age);
    sample.length.push_back(length);
    sample.maturity.push_back(random.uniform() < 1 / (1 + std::exp(-logit)) ? 1 : 0);
  }
  return sample;
}

}  // namespace

TEST_CASE("A condensed sample is fitted as if fish by fish", "[inference]") {
  const Sample sample = unrounded_fish(0.08, 10);
  REQUIRE(size_data(sample, Scatter::cv).classes.size() < 3000);
  REQUIRE(maturity_cells(sample, MaturityBy::age_and_length, true).size() < 25'000);
  const GroupResult result = fit(dataset_of(sample), {.models = {"vgo"}, .ages = {5}}).groups[0];
  const ModelFit& fitted = result.fits[0];
  const std::vector<double> best = optimal_values(fitted);
  const double least = optimal_nll(sample, "vgo", 2.0 / 3, best);
  CHECK(fitted.nll == absolute(least, 0.005));
  for (std::size_t i = 0; i < best.size(); ++i) {
    for (const double step : {-1e-4, 1e-4}) {
      std::vector<double> moved = best;
      moved[i] *= 1 + step;
      CHECK(optimal_nll(sample, "vgo", 2.0 / 3, moved) > least - 1e-5);
    }
  }

  CHECK(fitted.n == 30'000);
  double count = 0;
  double sum = 0;
  double mature = 0;
  for (std::size_t row = 0; row < sample.age.size(); ++row) {
    if (std::floor(sample.age[row]) != 4) continue;
    ++count;
    sum += sample.length[row];
    mature += sample.maturity[row];
  }
  CHECK(result.at_age[3].n == count);
  CHECK(result.at_age[3].n_mature == mature);
  CHECK(result.at_age[3].mean == relative(sum / count, 1e-12));
}

TEST_CASE("Condensed maturity keeps its likelihood and its slopes", "[inference]") {
  const Sample sample = unrounded_fish(0.08, 10);
  for (const auto& known : {std::pair{MaturityBy::age, Logit{-9, 1.7, 0}},
                            std::pair{MaturityBy::length, Logit{-16, 0, 0.05}},
                            std::pair{MaturityBy::age_and_length, Logit{-15, 1, 0.03}}}) {
    const auto cells = maturity_cells(sample, known.first, false);
    const auto all = maturity_cells(sample, known.first, false, Detail::exact);
    CHECK(cells.size() < all.size());
    CHECK(maturity_nll(cells, known.second) == absolute(maturity_nll(all, known.second), 1e-3));
    CHECK(maturity_slopes(cells, known.second).gradient[0] ==
          absolute(maturity_slopes(all, known.second).gradient[0], 1e-3));
  }
}

TEST_CASE("Samples that are too sharp for the bins are not condensed", "[inference]") {
  CHECK(size_data(unrounded_fish(1e-6, 10), Scatter::cv).classes.size() ==
        size_data(unrounded_fish(1e-6, 10), Scatter::cv, Detail::exact).classes.size());
  const Sample steep = unrounded_fish(0.08, 2000);
  for (const MaturityBy by : {MaturityBy::length, MaturityBy::age_and_length})
    CHECK(maturity_cells(steep, by, false).size() == steep.age.size());
}

TEST_CASE("Wide bins give the estimates and intervals of the exact likelihood", "[inference]") {
  Sample sample = unrounded_fish(0.08, 10);
  for (auto* column : {&sample.age, &sample.length, &sample.maturity}) column->resize(2500);
  for (const Scatter scatter : {Scatter::cv, Scatter::lognormal}) {
    Fitter fitter(GrowthData(sample, scatter), {.maturity_by_age_alone = true});
    for (const char* model : {"vb", "gb", "schnute"}) {
      const Solution& solution = fitter.fit(model);
      REQUIRE(solution.stand_in.value().problem.sizes().classes.size() < 200);
      const std::vector<Mode> exact = find_modes(solution.problem);
      CHECK(solution.best.nll == absolute(exact.front().nll, 1e-6));
      for (const char* name :
           {"t50", scatter == Scatter::cv ? "cv" : "sigma", *model == 's' ? "b" : "h"}) {
        CAPTURE(model, name);
        const Estimate quick = solution.profiled(solution.quantity(name));
        const Estimate slow = profile_estimate(solution.problem, exact, solution.quantity(name));
        const double width = slow.upper.value() - slow.lower.value();
        CHECK(quick.lower.value() == absolute(*slow.lower, 0.002 * width));
        CHECK(quick.upper.value() == absolute(*slow.upper, 0.002 * width));
      }
    }
  }
}

TEST_CASE("A tally equals a sorted map", "[inference]") {
  Random random(1);
  Tally<int> tally;
  std::map<std::pair<double, double>, int> expected;
  for (int i = 0; i < 20'000; ++i) {
    const std::pair key{std::round(40 * random.normal()) / 4, std::floor(30 * random.uniform())};
    tally[key] += i;
    expected[key] += i;
  }
  const auto entries = std::move(tally).sorted();
  CHECK(entries == std::vector<Tally<int>::Entry>(expected.begin(), expected.end()));
}
