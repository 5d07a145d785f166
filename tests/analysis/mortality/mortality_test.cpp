#include "biphase/analysis/mortality.hpp"

#include "harness/brute_force.hpp"
#include "harness/checks.hpp"
#include "harness/samples.hpp"

using namespace biphase;

namespace {

GroupResult mortality_of(const Sample& sample, MortalityOptions options = {}) {
  options.betas = {};
  return estimate_mortality(dataset_of(sample), options).groups[0];
}

Sample catch_at_age(double first_age, const std::vector<double>& counts) {
  Sample sample{.count = counts};
  for (std::size_t i = 0; i < counts.size(); ++i)
    sample.age.push_back(first_age + static_cast<double>(i));
  return sample;
}

}  // namespace

TEST_CASE("Chapman-Robson follows its formula", "[analysis]") {
  // From age 3: n = 100, and the years lived since sum to 25 + 2 * 15 + 4 * 10 = 95.
  const Sample sample = catch_at_age(1, {60, 60, 50, 25, 15, 0, 10});
  const CurrentSurvival current = mortality_of(sample).current.at(0);
  const double s = 95.0 / 194;
  CHECK(current.recruitment_age == 3);
  CHECK(*current.s.estimate == relative(s, 1e-14));
  CHECK(*current.Z.estimate == relative(-std::log(s), 1e-14));
  // Past the oldest animal 2.8 more are expected, which makes a sixth class, and an empty one.
  double pearson = 100 * std::pow(s, 5);
  for (int x = 0; x < 5; ++x) {
    const double expected = 100 * (1 - s) * std::pow(s, x);
    pearson += std::pow(sample.count[x + 2] - expected, 2) / expected;
  }
  CHECK(*current.overdispersion == relative(pearson / 4, 1e-12));
  CHECK(*current.s.se == relative(std::sqrt(s * (s - 94.0 / 193) * pearson / 4), 1e-12));
  for (const double end : {*current.s.lower, *current.s.upper}) {
    const double deviance = 2 * (95 * std::log(s / end) + 99 * std::log((1 - s) / (1 - end)));
    CHECK(deviance == relative(3.841459 * pearson / 4, 1e-6));
  }
  CHECK(*current.s.lower < s);
  CHECK(*current.s.upper > s);
  CHECK(mortality_of(sample, {.recruitment_age = 4}).current.at(0).n == 50);
}

TEST_CASE("Z recovers simulated truth, with a plus group too", "[analysis]") {
  Sample sample{.age = simulate({.n = 40000, .current_mortality = 0.3}).sample.age};
  CHECK(*mortality_of(sample).current.at(0).Z.estimate == relative(0.3, 0.02));
  for (double& age : sample.age) {
    sample.plus_group.push_back(age >= 6 ? 1 : 0);
    age = std::min(age, 6.0);
  }
  const GroupResult censored = mortality_of(sample);
  CHECK(*censored.current.at(0).Z.estimate == relative(0.3, 0.02));
  CHECK_FALSE(censored.longevity_mortality);
}

TEST_CASE("A50 and its interval match a scan of the logistic likelihood", "[analysis]") {
  const Sample sample = simulated_trout("vgo", 150, 4);
  const GroupResult result = mortality_of(sample);
  for (const auto& [index, x] : {std::pair{0, sample.age}, std::pair{2, sample.length}}) {
    const std::vector<double>& values = x;
    const auto profile = [&](double half) {
      const auto likelihood = [&](double log_slope) {
        double sum = 0;
        for (std::size_t i = 0; i < values.size(); ++i) {
          sum -= std::log1p(std::exp((sample.maturity[i] == 1 ? -1 : 1) * std::exp(log_slope) *
                                     (values[i] - half)));
        }
        return sum;
      };
      return likelihood(scan_for_maximum(likelihood, -7, 2));
    };
    const Estimate& estimate = result.ogives.at(index).value;
    const double best = scan_for_maximum(profile, *estimate.estimate / 2, *estimate.estimate * 2);
    CHECK(*estimate.estimate == relative(best, 1e-5));
    CHECK(profile(best) - profile(*estimate.lower) == absolute(1.9207, 0.002));
    CHECK(profile(best) - profile(*estimate.upper) == absolute(1.9207, 0.002));
  }
  CHECK(*result.current.at(0).recruitment_age ==
        static_cast<int>(std::ceil(*result.ogives[0].value.estimate)));
}

TEST_CASE("The beta table holds the fits at each beta", "[analysis]") {
  const Sample sample = simulated_trout("vgo", 200, 1);
  const GroupResult result = estimate_mortality(dataset_of(sample)).groups[0];
  REQUIRE(result.by_beta.size() == 8);
  for (const BetaResult& row : result.by_beta) {
    CHECK(*row.M.estimate ==
          relative(value_of(fit_one(sample, row.model, {.beta = row.beta}), "M"), 1e-9));
  }
  const double oldest = *std::max_element(sample.age.begin(), sample.age.end());
  CHECK(*result.longevity_mortality == relative(4.899 * std::pow(oldest, -0.916), 1e-14));
}

TEST_CASE("It says when the number should not be trusted", "[analysis]") {
  Sample sample = simulated_trout("vgo", 400, 1);
  SECTION("and not otherwise") {
    const GroupResult result = mortality_of(sample, {.fit = {.models = {"vgo"}}});
    CHECK(result.warnings.empty());
    CHECK(result.fits[0].warnings.empty());
    CHECK(result.optimality.at(0).passed);
  }
  SECTION("without maturity data") {
    sample.maturity.clear();
    CHECK(has_code(mortality_of(sample).warnings, "no_maturity"));
  }
  SECTION("with one kind of animal only") {
    sample.maturity.assign(400, 1);
    CHECK(has_code(mortality_of(sample).warnings, "no_immature"));
    sample.maturity.assign(400, 0);
    CHECK(has_code(mortality_of(sample).warnings, "no_mature"));
  }
  SECTION("when maturity falls with age") {
    for (double& mature : sample.maturity) mature = 1 - mature;
    const GroupResult result = mortality_of(sample);
    CHECK(has_code(result.warnings, "no_ogive"));
    CHECK(result.ogives.empty());
  }
  SECTION("when growth goes on long after an early maturation") {
    sample =
        simulate({.model = "gb", .values = {{"T", 3}, {"alpha", 0.9}, {"chi", 0.93}}, .n = 600})
            .sample;
    const GroupResult result = mortality_of(sample);
    CHECK(has_code(result.warnings, "not_optimal"));
    CHECK(has_code(result.fits[0].warnings, "not_optimal"));
  }
  SECTION("when Z is below the adapted M") {
    CHECK(has_code(mortality_of(sample, {.current_mortality = 0.1}).warnings, "z_below_adapted"));
    CHECK_FALSE(
        has_code(mortality_of(sample, {.current_mortality = 0.5}).warnings, "z_below_adapted"));
  }
  SECTION("when the models disagree") {
    CHECK(has_code(mortality_of(simulated_trout("vgo", 5000, 1)).warnings, "models_disagree"));
  }
  SECTION("with few ages, none of them adult") {
    sample = simulate({.values = {{"s", 0.95}, {"v0", 1}}, .max_age = 5}).sample;
    const GroupResult result = mortality_of(sample);
    CHECK(has_code(result.warnings, "few_ages"));
    CHECK(has_code(result.fits[0].warnings, "open_interval"));
    CHECK(has_code(result.fits[0].warnings, "maturation_outside_data"));
    CHECK(result.fits[0].at("M").status == "open_lower");
  }
  SECTION("when survival ends on its bound") {
    sample = simulate({.values = {{"s", 0.995}, {"beta", 0.5}, {"v0", 150}},
                       .n = 500,
                       .current_mortality = 0.02})
                 .sample;
    CHECK(has_code(mortality_of(sample, {.fit = {.models = {"vgo"}, .beta = 0.3}}).fits[0].warnings,
                   "on_bound"));
  }
  SECTION("when only the large animals were aged") {
    for (std::size_t i = 0; i < 400; i += 2)
      sample.age[i] = sample.length[i] < 300 ? NAN : sample.age[i];
    CHECK(has_code(mortality_of(sample).warnings, "aged_by_length"));
  }
}

TEST_CASE("A group that cannot be fitted is reported, and the rest go on", "[analysis]") {
  Dataset dataset = dataset_of(simulated_trout("vgo", 100, 1));
  const Sample tiny{.age = {2, 2, 3}, .length = {10, 11, 14}};
  dataset.groups.push_back({.sample = tiny});
  const Analysis analysis = fit(dataset);
  CHECK_FALSE(analysis.groups[0].fits[0].error);
  CHECK(analysis.groups[1].fits[0].error->code == "too_few_ages");
  CHECK(error_of([&] { (void)fit(dataset_of(tiny)); }).code == "too_few_ages");
  CHECK(error_of([] {
          (void)fit(dataset_of({.age = {1, 2}, .length = {3}}));
        }).code == "bad_sample");
}

TEST_CASE("A dataset that a program has filled wrongly is refused", "[analysis]") {
  Dataset dataset = dataset_of(simulated_trout("vgo", 30, 1));
  CHECK(error_of([&] {
          (void)estimate_mortality(dataset,
                                   {.age_sample = dataset_of({.age = {1, 2}, .count = {1}})});
        }).code == "bad_sample");
  dataset.individuals = {"a"};
  CHECK(error_of([&] { (void)fit(dataset); }).code == "bad_sample");
  dataset.groups[0].sample.individual.assign(30, 1);
  CHECK(error_of([&] { (void)fit(dataset); }).code == "out_of_range");
  CHECK(error_of([] { (void)fit(dataset_of({.least_size = NAN})); }).code == "out_of_range");
}

TEST_CASE("The table by age has the sample's means beside the curve", "[analysis]") {
  const Sample sample{.age = {1, 1, 1, 2, 3, 3, 4, 5, 6},
                      .length = {9, 10, 14, 18, 24, 26, 30, 33, 35}};
  const GroupResult result = fit(dataset_of(sample)).groups[0];
  const ModelFit& vb = result.fits.at(0);
  CHECK(vb.model == "vb");
  CHECK(result.at_age[0].n == 3);
  CHECK(result.at_age[0].mean == relative(11, 1e-14));
  CHECK(*result.at_age[0].sd == relative(std::sqrt(7), 1e-14));
  CHECK_FALSE(result.at_age[1].sd);
  CHECK(
      *result.at_age[3].fitted[0] ==
      relative(value_of(vb, "Linf") * (1 - std::exp(-value_of(vb, "K") * (4 - value_of(vb, "t0")))),
               1e-12));
}
