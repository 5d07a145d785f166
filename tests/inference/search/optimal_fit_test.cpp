#include <random>

#include "harness/checks.hpp"
#include "harness/samples.hpp"

using namespace biphase;

namespace {

// Differential evolution, which needs no smoothness: an independent route to a constrained minimum.
double least_by_evolution(const std::function<double(const std::vector<double>&)>& f,
                          const std::vector<double>& centre, const std::vector<double>& reach) {
  std::mt19937 random(7);
  const auto unit = [&] { return static_cast<double>(random()) / 4294967296.0; };
  std::vector<std::vector<double>> members(24, centre);
  std::vector<double> heights;
  for (auto& member : members) {
    for (std::size_t i = 0; i < member.size(); ++i) member[i] += reach[i] * (2 * unit() - 1);
    heights.push_back(f(member));
  }
  for (std::size_t step = 0; step < 6000; ++step) {
    const std::size_t own = step % members.size();
    std::vector<double> trial = members[random() % members.size()];
    const auto& a = members[random() % members.size()];
    const auto& b = members[random() % members.size()];
    for (std::size_t i = 0; i < trial.size(); ++i) {
      trial[i] = unit() < 0.9 ? trial[i] + 0.7 * (a[i] - b[i]) : members[own][i];
    }
    const double height = f(trial);
    if (height < heights[own]) members[own] = trial;
    heights[own] = std::min(heights[own], height);
  }
  return *std::min_element(heights.begin(), heights.end());
}

}  // namespace

TEST_CASE("Fits recover simulated truth", "[inference]") {
  for (const std::string model : {"vgo", "fgo"}) {
    for (const double beta : {0.55, 2.0 / 3, 0.75}) {
      for (const double s : {0.55, 0.9}) {
        CAPTURE(model, beta, s);
        const Simulation truth = simulate(
            {.model = model, .values = {{"s", s}, {"beta", beta}, {"h", 7}, {"v0", 4}}, .n = 6000});
        const ModelFit fit = fit_one(truth.sample, model, {.beta = beta});
        CHECK(value_of(fit, "M") == relative(-std::log(s), 0.04));
        CHECK(value_of(fit, "h") == relative(7, 0.04));
        CHECK(value_of(fit, "cv") == relative(0.1, 0.04));
        CHECK(fit.nll <= optimal_nll(truth.sample, model, beta, {s, 7, 4, 0.1, 1, 10}));
        CHECK(fit.warnings.empty());
      }
    }
  }
}

TEST_CASE("A fit's NLL is that of its parameters, fish by fish", "[inference]") {
  for (const std::string model : {"vgo", "fgo"}) {
    for (const bool first_spawning : {false, true}) {
      Sample sample = simulated_trout(model, 300, 5);
      for (std::size_t i = 0; i < 300; i += 7) sample.age[i] += 0.3;
      for (std::size_t i = 0; i < 300; i += 5) sample.maturity[i] = NAN;
      const ModelFit fit =
          fit_one(sample, model, {.beta = 0.69, .pivot_at_first_spawning = first_spawning});
      CHECK(fit.nll ==
            absolute(optimal_nll(sample, model, 0.69, optimal_values(fit), first_spawning), 1e-7));
      CHECK(fit.m == 6);
      CHECK(*fit.aicc == absolute(2 * fit.nll + 12 + 84.0 / 293, 1e-9));
    }
  }
}

TEST_CASE("Survival does not depend on the unit of length or the origin of age", "[inference]") {
  for (const std::string model : {"vgo", "fgo"}) {
    const Sample sample = simulated_trout(model, 250, 2);
    Sample inches = sample;
    for (double& length : inches.length) length /= 25.4;
    Sample older = sample;
    for (double& age : older.age) ++age;
    const ModelFit fit = fit_one(sample, model, {.beta = 0.72});
    REQUIRE(value_of(fit, "T") >= 1);
    const ModelFit in_inches = fit_one(inches, model, {.beta = 0.72});
    const ModelFit a_year_on = fit_one(older, model, {.beta = 0.72});
    for (const ModelFit& other : {in_inches, a_year_on}) {
      CHECK(value_of(other, "s") == relative(value_of(fit, "s"), 1e-6));
      CHECK(*other.at("M").upper == relative(*fit.at("M").upper, 1e-4));
    }
    CHECK(in_inches.nll == absolute(fit.nll - 250 * std::log(25.4), 1e-6));
    CHECK(value_of(a_year_on, "T") == value_of(fit, "T") + 1);
  }
}

TEST_CASE("Profile intervals end where an independent search finds the NLL 1.92 higher",
          "[inference]") {
  for (const std::string model : {"vgo", "fgo"}) {
    const Sample sample =
        simulate(
            {.model = model, .values = {{"s", 0.8}, {"h", 50}, {"v0", 50}, {"cv", 0.2}}, .n = 60})
            .sample;
    const ModelFit fit = fit_one(sample, model);
    REQUIRE(*fit.at("T").lower < *fit.at("T").upper);
    for (const std::size_t index : {0, 2}) {
      const Estimate& estimate = fit.at(index == 0 ? "s" : "v0");
      for (const double end : {*estimate.lower, *estimate.upper}) {
        CAPTURE(model, index, end);
        const auto nll = [&](std::vector<double> x) {
          x[index] = end;
          const bool allowed = x[0] > 0.1 && x[0] < 0.95 && x[1] > 1 && x[3] > 0 && x[4] >= 0 &&
                               x[4] <= 50 && x[5] >= 0;
          return allowed ? optimal_nll(sample, model, 2.0 / 3, x) : HUGE_VAL;
        };
        double least = HUGE_VAL;
        for (const double b_age : {2.0, 45.0}) {
          std::vector<double> centre = optimal_values(fit);
          centre[4] = b_age;
          least = std::min(least, least_by_evolution(nll, centre, {0.03, 8, 20, 0.04, 2, 5}));
        }
        CHECK(least - fit.nll == absolute(1.9207, 0.01));
      }
    }
  }
}

TEST_CASE("A harder search finds nothing better", "[inference]") {
  for (std::uint32_t seed = 1; seed <= 6; ++seed) {
    const Sample sample =
        simulate(
            {.model = seed % 2 == 0 ? "vgo" : "gb", .values = {{"v0", 1}}, .n = 120, .seed = seed})
            .sample;
    for (const std::string model : {"vgo", "fgo"}) {
      CHECK(fit_one(sample, model).nll <= fit_one(sample, model, {.effort = 6}).nll + 1e-4);
    }
  }
}

TEST_CASE("An optimum in the narrow valley of a tiny first-year size is found", "[inference]") {
  const Sample sample =
      simulate({.model = "fgo",
                .values = {{"s", 0.8618531597787107}, {"beta", 0.8}, {"v0", -0.8467540238873575}},
                .seed = 51})
          .sample;
  CHECK(fit_one(sample, "fgo", {.beta = 0.8}).nll <=
        optimal_nll(sample, "fgo", 0.8, {0.8618531597787107, 1, -0.8467540238873575, 0.1, 1, 10}));
}

TEST_CASE("A tallied row counts as its animals do", "[inference]") {
  Sample tallied = simulated_trout("vgo", 80, 3);
  Sample repeated;
  for (std::size_t i = 0; i < 80; ++i) {
    tallied.count.push_back(static_cast<double>(1 + i % 3));
    repeated.age.insert(repeated.age.end(), 1 + i % 3, tallied.age[i]);
    repeated.length.insert(repeated.length.end(), 1 + i % 3, tallied.length[i]);
    repeated.maturity.insert(repeated.maturity.end(), 1 + i % 3, tallied.maturity[i]);
  }
  CHECK(*fit_one(tallied, "vgo").aicc == absolute(*fit_one(repeated, "vgo").aicc, 1e-7));
}
