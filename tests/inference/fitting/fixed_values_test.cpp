#include "biphase/analysis/compare.hpp"
#include "harness/checks.hpp"
#include "harness/samples.hpp"

using namespace biphase;

namespace {

Dataset cisco() { return read_dataset(BIPHASE_SOURCE "/docs/examples/cisco.csv"); }

}  // namespace

TEST_CASE("An optimum at the edge of what is fixed says so, and its profile leaves the edge",
          "[inference]") {
  const Sample sample = cisco().groups[0].sample;
  const auto check = [&](const std::string& model, std::map<std::string, double> fixed,
                         const std::string& name, std::optional<double> Estimate::*end) {
    CAPTURE(model, name);
    const ModelFit best = fit_one(sample, model, {.fix = fixed, .ages = {3}});
    CHECK(has_code(best.warnings, "on_bound"));
    fixed[name] = (best.at(name).*end).value();
    CHECK(fit_one(sample, model, {.fix = fixed, .ages = {3}}).nll - best.nll ==
          absolute(1.9207, 0.02));
  };
  check("putter", {{"b", 1}}, "a", &Estimate::lower);
  check("putter", {{"b", 1}}, "sigma", &Estimate::upper);
  // This edge lies far below the fish, so there is no fit to profile.
  CHECK(error_of([&] {
          (void)fit_one(sample, "west", {.fix = {{"Winf", 90}}});
        }).code == "failed_fit");
  CHECK_FALSE(has_code(fit_one(sample, "west", {.fix = {{"Winf", 560}}}).warnings, "on_bound"));
}

TEST_CASE("--fix leaves alone what defines a model", "[inference]") {
  const CompareOptions options{{.models = {"verhulst", "parks"}, .fix = {{"a", 0.5}}}};
  const Analysis ranked = compare(cisco(), options);
  CHECK(ranked.groups[0].fits[0].nll ==
        relative(fit_one(cisco().groups[0].sample, "verhulst").nll, 1e-12));
  CHECK(value_of(ranked.groups[0].fits[1], "a") == 0.5);
  CHECK(has_code(ranked.warnings, "fixed_in_comparison"));
  CHECK(error_of([] {
          (void)fit(cisco(), {.models = {"gompertz"}, .fix = {{"b", 1}}});
        }).code == "unknown_parameter");
}

TEST_CASE("A length of 0 at birth cannot be fitted to newborn animals", "[inference]") {
  const Sample sample = simulate({.values = {{"v0", 1}}, .min_age = 0}).sample;
  for (const char* model : {"vgo", "fgo", "vb"})
    CHECK(error_of([&] { (void)fit_one(sample, model, {.fix = {{"v0", 0}}}); }).code == "no_fit");
}

TEST_CASE("A fit whose scatter is greater than the sizes has failed", "[inference]") {
  Sample sample = simulate({}).sample;
  const double usual = sample.length.front();
  for (std::size_t row = 0; row < sample.length.size(); row += 10) sample.length[row] = 40 * usual;
  CHECK(error_of([&] { (void)fit_one(sample, "vb"); }).code == "failed_fit");
}
