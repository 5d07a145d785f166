#include <fmt/format.h>

#include "biphase/analysis/mortality.hpp"
#include "harness/brute_force.hpp"
#include "harness/checks.hpp"
#include "harness/samples.hpp"

using namespace biphase;

namespace {

// Simulated, with Z = 0.2.
std::string population(std::size_t n, std::uint32_t seed = 1) {
  const Sample fish =
      simulate({.values = {{"h", 50}, {"v0", 70}}, .n = n, .current_mortality = 0.2, .seed = seed})
          .sample;
  std::string text = "age,length,net\n";
  for (std::size_t i = 0; i < n; ++i)
    text += fmt::format("{},{:.0f},{}\n", fish.age[i], fish.length[i], i % 2);
  return text;
}

GroupResult chosen_by(const std::string& text, const std::vector<std::string>& where,
                      int first_age = 3) {
  Dataset dataset = read_text(text, {.where = where, .purpose = Purpose::mortality});
  return estimate_mortality(dataset,
                            {.fit = {.models = {"vgo"}}, .recruitment_age = first_age, .betas = {}})
      .groups[0];
}

}  // namespace

TEST_CASE("An upper limit of age gives the truncated estimate of Z", "[analysis]") {
  const GroupResult result = chosen_by(population(20000), {"age=..10"});
  const CurrentSurvival& current = result.current.at(0);
  const auto likelihood = [&](double Z) {
    double sum = 0;
    for (int age = 3; age <= 10; ++age)
      sum += result.catch_at_age[age] *
             (std::log(std::expm1(-Z) / std::expm1(-8 * Z)) - Z * (age - 3));
    return sum;
  };
  const double Z = scan_for_maximum(likelihood, 0.01, 1);
  CHECK(current.last_age == 10);
  CHECK(*current.Z.estimate == relative(Z, 1e-5));
  CHECK(*current.Z.estimate == absolute(0.2, 3 * *current.Z.se));
  const double curvature = (2 * likelihood(Z) - likelihood(Z + 1e-3) - likelihood(Z - 1e-3)) / 1e-6;
  CHECK(*current.Z.se ==
        relative(std::sqrt(std::max(1.0, *current.overdispersion) / curvature), 1e-3));
  CHECK(*current.overdispersion < 3);
  CHECK_FALSE(result.longevity_mortality);
}

TEST_CASE("Z is withheld where a choice of rows would bias it, and only there", "[analysis]") {
  const std::string text = population(3000);
  for (const std::string where : {"length=..480", "length=330..", "age!=4,5"}) {
    CAPTURE(where);
    const GroupResult result = chosen_by(text, {where});
    CHECK(has_code(result.warnings, "ages_not_random"));
    CHECK(result.current.empty());
  }
  const double Z = *chosen_by(text, {}).current.at(0).Z.estimate;
  CHECK(*chosen_by(text, {"age=3.."}).current.at(0).Z.estimate == Z);
  CHECK(*chosen_by(text, {"length=150.."}).current.at(0).Z.estimate == relative(Z, 0.01));
  CHECK(*chosen_by(text + "99,500,0\n", {"age=..90"}).current.at(0).Z.estimate ==
        relative(Z, 1e-3));
  CHECK_FALSE(chosen_by(text, {"net=1"}).current.at(0).last_age);
}

TEST_CASE("A group whose rows were all left out does not appear", "[data]") {
  const Dataset dataset =
      read_text("age,lake\n1,A\n9,B\n8,A\n", {.where = {"age=..5"}, .by = {"lake"}});
  REQUIRE(dataset.groups.size() == 1);
  CHECK(dataset.groups[0].sample.unselected.exact ==
        std::vector<double>{0, 0, 0, 0, 0, 0, 0, 0, 1});
}

TEST_CASE("No catch curve gives a survival above 1", "[analysis]") {
  const auto group = [](const std::vector<double>& counts) {
    return estimate_mortality(dataset_of({.age = {1, 2, 3}, .count = counts}),
                              {.recruitment_age = 1})
        .groups[0];
  };
  const CurrentSurvival rough = group({40, 9, 20}).current.at(1);
  CHECK(rough.Z.lower == 0);
  CHECK(rough.s.upper == 1);
  const GroupResult rising = group({10, 20, 40});
  CHECK(rising.current.size() == 1);
  CHECK(has_code(rising.warnings, "rising_catch_curve"));
}

TEST_CASE("A choice by size is said to bias growth, unless it drops only outliers", "[data]") {
  const auto warns = [](const std::string& where) {
    return has_code(read_text(population(500) + "3,900,0\n", {.where = {where}}).warnings,
                    "chosen_by_size");
  };
  CHECK(warns("length=..450"));
  CHECK_FALSE(warns("length=..800"));
  CHECK_FALSE(warns("age=..5"));
}

TEST_CASE("Plus groups, a second column of stages and --by are choices too", "[analysis]") {
  std::string text = "age,maturity,stage,count\n";
  for (int age = 1; age <= 8; ++age) {
    const int caught = 2560 >> age;
    const std::string label = age == 8 ? "8+" : std::to_string(age);
    text += fmt::format("{0},0,1,{1}\n{0},1,4,{2}\n", label, caught >> age,
                        (age == 8 ? 2 : 1) * caught - (caught >> age));
  }
  const auto message = [&](ReadOptions options) {
    options.purpose = Purpose::mortality;
    const Dataset dataset = read_text(text, options);
    return estimate_mortality(dataset, {.recruitment_age = 1}).groups.at(0).warnings.at(0).message;
  };
  // All the rows together halve each year, so Z = ln 2.
  CHECK(contains(error_of([&] { message({.where = {"stage=4"}}); }).message, "from 0.693 to"));
  CHECK(contains(error_of([&] { message({.by = {"maturity"}}); }).message, "no current Z"));

  const GroupResult thinned = chosen_by(population(3000), {"age!=9"});
  CHECK(thinned.current.size() == 1);
  CHECK(has_code(thinned.warnings, "classes_thinned"));
}
