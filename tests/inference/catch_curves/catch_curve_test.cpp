#include "biphase/analysis/mortality.hpp"
#include "harness/brute_force.hpp"
#include "harness/checks.hpp"
#include "harness/program.hpp"
#include "harness/samples.hpp"
#include "support/random.hpp"

using namespace biphase;

namespace {

GroupResult from_counts(const std::vector<double>& counts) {
  Sample sample{.count = counts};
  for (std::size_t age = 0; age < counts.size(); ++age)
    sample.age.push_back(static_cast<double>(age));
  return estimate_mortality(dataset_of(sample), {.recruitment_age = 0}).groups[0];
}

// Whole years of an exponential life, caught over three years.
Sample random_ages(int n, double Z, Random& random) {
  Sample sample;
  for (int i = 0; i < n; ++i) {
    sample.age.push_back(1 + std::floor(-std::log(random.uniform()) / Z));
    sample.year.push_back(2000 + i % 3);
  }
  return sample;
}

}  // namespace

TEST_CASE("Every catch curve finds Z in small samples, with honest intervals", "[inference]") {
  constexpr int kSamples = 150;
  Random random(13);
  for (const double Z : {0.25, 0.6}) {
    Dataset dataset;
    for (int i = 0; i < kSamples; ++i)
      dataset.groups.push_back({.sample = random_ages(120, Z, random)});
    for (const std::optional<int> first_age : {std::optional(1), std::optional<int>()}) {
      const Analysis analysis = estimate_mortality(dataset, {.recruitment_age = first_age});
      for (std::size_t method = 0; method < 3; ++method) {
        CAPTURE(Z, first_age.has_value(), method);
        double mean = 0;
        int covered = 0;
        for (const GroupResult& group : analysis.groups) {
          const Estimate& found = group.current.at(method).Z;
          mean += found.estimate.value() / kSamples;
          covered += found.lower.value() < Z && Z < found.upper.value() ? 1 : 0;
        }
        CHECK(mean == relative(Z, 0.08));
        CHECK(covered >= 0.9 * kSamples);
      }
    }
  }
}

TEST_CASE("The regression matches a scan of its weighted quasi-likelihood", "[inference]") {
  const std::vector<double> counts{61, 30, 34, 9, 0, 7, 2, 0, 1, 0, 0, 1};
  const GroupResult result = from_counts(counts);
  const double s = *result.current.at(0).s.estimate;
  const auto profile = [&](double Z) {
    const auto likelihood = [&](double intercept) {
      double sum = 0;
      for (int age = 0; age < 12; ++age) {
        const double expected = 145 * (1 - s) * std::pow(s, age) / (1 - std::pow(s, 12));
        const double log_mean = intercept - Z * age;
        sum -= std::max(0.0, std::log(expected)) * (counts[age] * std::exp(-log_mean) + log_mean);
      }
      return sum;
    };
    return likelihood(scan_for_maximum(likelihood, 1, 7));
  };
  CHECK(*result.current.at(1).Z.estimate == relative(scan_for_maximum(profile, 0.1, 1.5), 1e-5));
}

TEST_CASE("One old fish moves neither the regression nor an interval", "[inference]") {
  const auto current =
      run_json("mortality " BIPHASE_SOURCE "/tests/data/cases/one-old-fish.csv --recruitment-age 3")
          .at("groups")[0]["current"];
  // The other fish halve each year.
  CHECK(current["regression"]["Z"]["estimate"].get<double>() == relative(std::log(2), 0.01));
  const auto& Z = current["chapman_robson"]["Z"];
  CHECK(Z["lower"].get<double>() == absolute(0.63, 0.03));
  CHECK(Z["upper"].get<double>() == absolute(0.77, 0.03));
  const Estimate without = from_counts({200, 100, 50, 25, 12, 6, 3, 2, 1}).current.at(0).Z;
  CHECK(*without.lower == absolute(0.63, 0.005));
  CHECK(*without.upper == absolute(0.77, 0.005));
}

TEST_CASE("Uneven year classes widen the intervals, which stay closed", "[inference]") {
  const GroupResult even = from_counts({400, 240, 144, 86, 52, 31, 19, 11, 7, 4, 2, 1, 1});
  const GroupResult uneven = from_counts({480, 120, 220, 40, 80, 15, 28, 5, 10, 2, 3, 0, 1});
  const GroupResult brief = from_counts({20, 17, 2});
  const auto width = [](const GroupResult& group, std::size_t method) {
    const Estimate& Z = group.current.at(method).Z;
    return (Z.upper.value() - Z.lower.value()) / Z.estimate.value();
  };
  // The two samples are of one size, so only the overdispersion parts their intervals.
  CHECK(*uneven.current[0].overdispersion > 5);
  CHECK(width(uneven, 0) / width(even, 0) ==
        relative(std::sqrt(*uneven.current[0].overdispersion), 0.02));
  // From NumPy, by the formulas of docs/methods.md.
  CHECK(*uneven.current.at(1).Z.lower == absolute(0.38857, 1e-5));
  CHECK(*uneven.current.at(1).Z.upper == absolute(0.64858, 1e-5));
  CHECK(width(brief, 0) < 3);
  CHECK(width(brief, 1) < 3);
}

TEST_CASE("A regression that cannot be fitted is said to be missing", "[inference]") {
  const GroupResult result = from_counts({1000, 100});
  CHECK(result.current.size() == 1);
  CHECK(has_code(result.warnings, "few_old_animals"));
}

TEST_CASE("An old fish that moves Chapman-Robson's Z is named", "[inference]") {
  std::vector<double> counts{40, 20, 10, 5, 2, 0, 1};
  CHECK_FALSE(has_code(from_counts(counts).warnings, "isolated_age"));
  counts.resize(25);
  counts.back() = 1;
  CHECK(has_code(from_counts(counts).warnings, "isolated_age"));
}
