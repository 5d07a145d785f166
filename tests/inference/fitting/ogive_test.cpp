#include "biphase/analysis/mortality.hpp"
#include "harness/checks.hpp"
#include "harness/program.hpp"
#include "harness/samples.hpp"

using namespace biphase;

namespace {

// Ages 3 to 12, each with 100 animals at each of five lengths, and mature in just this share.
Sample maturing(const std::function<double(double age, double departure)>& log_odds) {
  Sample sample;
  for (int age = 3; age <= 12; ++age) {
    for (int departure = -2; departure <= 2; ++departure) {
      const double mature = std::round(100 / (1 + std::exp(-log_odds(age, departure))));
      for (const double maturity : {0, 1}) {
        const double count = maturity == 1 ? mature : 100 - mature;
        if (count == 0) continue;
        sample.age.push_back(age);
        sample.length.push_back(500 * (1 - std::exp(-0.3 * age)) + 25 * departure);
        sample.maturity.push_back(maturity);
        sample.count.push_back(count);
      }
    }
  }
  return sample;
}

std::optional<double> half_way(const GroupResult& group, const std::string& name) {
  for (const NamedEstimate& ogive : group.ogives) {
    if (ogive.name == name) return ogive.value.estimate;
  }
  return {};
}

GroupResult fitted(const Sample& sample) { return fit(dataset_of(sample)).groups[0]; }

}  // namespace

TEST_CASE("A flat or falling ogive has no half-way point, at any level", "[inference]") {
  for (const double level : {-2.0, 0.0, 2.0}) {
    for (const double slope : {-0.3, 0.0, 0.005}) {
      CAPTURE(level, slope);
      const GroupResult group =
          fitted(maturing([&](double age, double) { return level + slope * (age - 7.5); }));
      CHECK(group.ogives.empty());
      CHECK(has_code(group.warnings, "no_ogive"));
    }
  }
}

TEST_CASE("A clear rise has an A50 outside the ages sampled, if it is a real age", "[inference]") {
  const auto A50 = [](double middle, double slope) {
    return half_way(fitted(maturing([=](double age, double) { return slope * (age - middle); })),
                    "A50");
  };
  CHECK(A50(1.5, 0.4).value() == absolute(1.5, 0.1));
  CHECK(A50(14, 0.4).value() == absolute(14, 0.1));
  CHECK_FALSE(A50(-4, 0.2));
  CHECK_FALSE(A50(50, 0.06));
}

TEST_CASE("Age and length are judged apart", "[inference]") {
  const GroupResult group = fitted(maturing([](double, double departure) { return departure; }));
  CHECK_FALSE(half_way(group, "A50"));
  CHECK(half_way(group, "L50"));
}

TEST_CASE("No command takes a number from a flat ogive", "[inference]") {
  const std::string file = " " BIPHASE_SOURCE "/tests/data/cases/flat-ogive.csv";
  for (const std::string command :
       {"mortality", "fit --model gb", "fit --model gb --estimation external"}) {
    CAPTURE(command);
    const auto group = run_json(command + file)["groups"][0];
    CHECK(group["ogives"]["A50"].is_null());
    CHECK(group["ogives"]["L50"].is_null());
    CHECK(contains(codes(group["warnings"]), "no_ogive"));
    CHECK(group["estimation"] == "full");
    CHECK_FALSE(group["fits"][0]["parameters"].contains("t50"));
  }
}

TEST_CASE("A flat ogive does not set the recruitment age", "[inference]") {
  Sample sample = maturing([](double age, double) { return 0.02 * (age - 30); });
  for (std::size_t row = 0; row < sample.age.size(); ++row)
    sample.count[row] = std::ceil(sample.count[row] * std::exp(-0.4 * sample.age[row]));
  const GroupResult group = estimate_mortality(dataset_of(sample), {.betas = {}}).groups[0];
  CHECK(group.current.at(0).recruitment_age == 4);
}
