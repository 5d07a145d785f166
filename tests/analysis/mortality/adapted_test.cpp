#include "biphase/analysis/mortality.hpp"
#include "growth/curve.hpp"
#include "harness/checks.hpp"
#include "harness/program.hpp"
#include "harness/samples.hpp"
#include "inference/mortality/calibrated.hpp"
#include "support/random.hpp"

using namespace biphase;

namespace {

GroupResult by_vgo(const Sample& sample, MortalityOptions options = {}) {
  options.fit.models = {"vgo"};
  options.betas = {};
  return estimate_mortality(dataset_of(sample), options).groups[0];
}

double adapted_M(const Sample& sample, const MortalityOptions& options = {}) {
  return by_vgo(sample, options).adapted.value().M.estimate.value();
}

// Fixed-share growth, which no VGO matches.
Sample not_optimal(std::size_t n) { return simulated_trout("fgo", n, 3); }

Sample rows_of(const Sample& sample, const std::function<bool(std::size_t)>& keep) {
  Sample kept;
  for (std::size_t i = 0; i < sample.age.size(); ++i) {
    if (!keep(i)) continue;
    kept.age.push_back(sample.age[i]);
    kept.length.push_back(sample.length[i]);
    kept.maturity.push_back(sample.maturity[i]);
  }
  return kept;
}

std::string why_none(const Sample& sample) {
  const GroupResult result = by_vgo(sample, {.current_mortality = 0.3});
  CHECK_FALSE(result.adapted);
  for (const Notice& warning : result.warnings) {
    if (warning.code == "no_adapted_mortality") return warning.message;
  }
  return "";
}

}  // namespace

TEST_CASE("The adapted M recovers simulated VGO, at any beta and size at birth", "[analysis]") {
  for (const auto& [s, beta, v0] : std::vector<std::array<double, 3>>{{0.6, 2.0 / 3, 0.3},
                                                                      {0.8, 0.5, 1},
                                                                      {0.9, 0.75, 2},
                                                                      {0.85, 2.0 / 3, -1.5},
                                                                      {0.97, 0.6, 8}}) {
    CAPTURE(s, beta, v0);
    const Sample sample =
        simulate({.values = {{"s", s}, {"beta", beta}, {"v0", v0}}, .n = 4000}).sample;
    const AdaptedMortality adapted = by_vgo(sample, {.fit = {.beta = beta}}).adapted.value();
    CHECK(*adapted.M.estimate == relative(-std::log(s), 0.06));
    CHECK(adapted.misfit.length_percent < 1.5);
    CHECK(std::abs(adapted.misfit.maturation_years) < 0.03 / -std::log(s) + 0.1);
  }
}

TEST_CASE("The adapted M settles, with an interval that does not vanish", "[analysis]") {
  const AdaptedMortality some = by_vgo(not_optimal(3000)).adapted.value();
  Sample sample = not_optimal(30000);
  sample.count.assign(sample.age.size(), 1000);
  const AdaptedMortality many = by_vgo(sample).adapted.value();
  CHECK(*many.M.estimate == relative(*some.M.estimate, 0.06));
  CHECK(many.log_sd > 0.7 * some.log_sd);
  CHECK(many.log_sd > 0.04);
  CHECK(many.misfit.length_percent > 2);
}

TEST_CASE("The adapted M does not depend on how the sample was recorded", "[analysis]") {
  Sample sample = not_optimal(3000);
  const double M = adapted_M(sample);
  SECTION("in the unit of length") {
    for (double& length : sample.length) length /= 25.4;
    CHECK(adapted_M(sample) == relative(M, 1e-6));
  }
  SECTION("with nine in ten of the commonest ages thrown back") {
    CHECK(adapted_M(rows_of(sample, [&](std::size_t i) {
            return sample.age[i] > 5 || i % 10 == 0;
          })) == relative(M, 0.06));
  }
  SECTION("with ages to the day, or in whole years") {
    const Strategy life = solve_vgo({0.8, 2.0 / 3, 50, 70}, 100);
    Random random(5);
    Sample whole = sample;
    for (std::size_t i = 0; i < sample.age.size(); ++i) {
      const auto year = static_cast<std::size_t>(sample.age[i]);
      const double part = random.uniform();
      sample.age[i] += part;
      whole.length[i] = sample.length[i] =
          std::lerp(life.trajectory[year].v, life.trajectory[year + 1].v, part) *
          (1 + 0.08 * random.normal());
      whole.maturity[i] = sample.maturity[i] =
          sample.age[i] + 0.7 * random.normal() > (*life.v_c - 70) / 50 ? 1 : 0;
    }
    CHECK(adapted_M(sample) == relative(-std::log(0.8), 0.03));
    CHECK(adapted_M(whole) == relative(adapted_M(sample), 0.03));
    CHECK(by_vgo(sample).adapted->log_sd == relative(by_vgo(whole).adapted->log_sd, 0.2));
  }
}

TEST_CASE("The adapted M allows for a minimum length of capture", "[analysis]") {
  const Sample all = simulated_trout("vgo", 20000, 2);
  Sample caught = rows_of(all, [&](std::size_t i) { return all.length[i] >= 180; });
  const double ignored = adapted_M(caught);
  caught.least_size = 180;
  CHECK(adapted_M(caught) == relative(adapted_M(all), 0.03));
  CHECK(ignored < 0.95 * adapted_M(all));
}

TEST_CASE("Where there is no adapted M, it says why", "[analysis]") {
  Sample sample = simulated_trout("vgo", 400, 1);
  CHECK(contains(
      why_none(
          rows_of(sample, [&](std::size_t i) { return sample.age[i] == 5 || sample.age[i] == 6; })),
      "3 different years"));
  for (double& mature : sample.maturity) mature = 1 - mature;
  CHECK(contains(why_none(sample), "does not rise"));
  sample.maturity.assign(400, 1);
  CHECK(contains(why_none(sample), "every animal is mature"));
  sample.maturity.assign(400, 0);
  CHECK(contains(why_none(sample), "no animal is mature"));
  sample.maturity.clear();
  CHECK(contains(why_none(sample), "--maturity"));
  CHECK(by_vgo(sample).natural.value().estimators.size() == 2);
}

TEST_CASE("The misfit measures a known departure", "[analysis]") {
  Sample sample = simulated_trout("vgo", 20000, 1);
  const auto bend = [&](double share) {
    Sample bent = sample;
    for (std::size_t i = 0; i < bent.age.size(); ++i)
      bent.length[i] *= 1 + (std::fmod(bent.age[i], 2) == 0 ? share : -share);
    return by_vgo(bent);
  };
  CHECK(bend(0.05).adapted->misfit.length_percent == absolute(5, 0.6));
  CHECK_FALSE(has_code(bend(0.05).warnings, "far_from_optimal"));
  CHECK(has_code(bend(0.15).warnings, "far_from_optimal"));
  for (std::size_t i = 0; i < sample.age.size(); ++i)
    sample.maturity[i] = sample.age[i] > 8 ? 1 : 0;
  CHECK(by_vgo(sample).adapted->misfit.maturation_years > 1);
}

TEST_CASE("Z is set against the adapted M with its error on real populations", "[analysis]") {
  const Sample sample = not_optimal(3000);
  const GroupResult result = by_vgo(sample, {.current_mortality = 0.5});
  REQUIRE(has_code(result.warnings, "not_optimal"));
  const AdaptedMortality& adapted = result.adapted.value();
  const CurrentAgainstAdapted& against = adapted.against_current.value();
  const double sd = std::hypot(adapted.log_sd, kCalibration.sd[kByAdapted]);
  CHECK(against.p_exceeds ==
        relative(std::erfc(std::log(*adapted.M.estimate / 0.5) / sd / std::sqrt(2)) / 2, 1e-9));
  // The final size of VGO is h omega / (1 - s).
  const auto final_length = [&](double Z) { return 2 * adapted.optimum.h / -std::expm1(-Z); };
  CHECK(against.shift->after.length_inf == relative(final_length(0.5), 1e-6));
  CHECK(against.at_upper_ratio->length_inf ==
        relative(final_length(0.5 * std::exp(1.959964 * sd)), 1e-6));
  CHECK(against.at_lower_ratio->length_inf ==
        relative(final_length(0.5 / std::exp(1.959964 * sd)), 1e-6));
  CHECK_FALSE(by_vgo(sample, {.current_mortality = 6}).adapted->against_current->shift);
}

TEST_CASE("An exact fit that runs off says so, and the adapted M does not follow", "[analysis]") {
  // K is above ln 1.5, the most that any optimum has at beta = 2/3.
  Sample sample =
      simulate(
          {.model = "vb", .values = {{"k", 0.5}, {"h", 18}, {"v0", 0}}, .n = 2000, .min_age = 2})
          .sample;
  sample.maturity.clear();
  for (std::size_t i = 0; i < 2000; ++i)
    sample.maturity.push_back(sample.age[i] > 2 || i % 5 > 0 ? 1 : 0);
  const GroupResult result = estimate_mortality(dataset_of(sample), {.betas = {}}).groups[0];
  for (const ModelFit& fit : result.fits) {
    CHECK(value_of(fit, "M") > 2);
    CHECK(has_code(fit.warnings, "runaway_mortality"));
  }
  CHECK(*result.adapted.value().M.estimate < 1);
  CHECK(result.adapted->method == "short_years");
}

TEST_CASE("A file of a short life gets the M of its parameters", "[analysis]") {
  // Aged in tenths of a year, and mature at 0.6.
  Random random(3);
  Sample sample;
  for (int i = 0; i < 600; ++i) {
    const double age = 0.1 * (1 + i % 18);
    sample.age.push_back(age);
    sample.length.push_back(-12 * std::expm1(-1.6 * age) * (1 + 0.04 * random.normal()));
    sample.maturity.push_back(age + 0.1 * random.normal() > 0.6 ? 1 : 0);
  }
  const AdaptedMortality adapted = by_vgo(sample).adapted.value();
  CHECK(adapted.method == "short_years");
  CHECK(*adapted.M.estimate == relative(-2 * std::expm1(-1.6 * 0.6) / 0.6, 0.04));

  // In whole years, all are mature by the first.
  Sample yearly =
      simulate({.model = "vb", .values = {{"k", 1}, {"h", 18}, {"v0", 0}}, .n = 800, .min_age = 1})
          .sample;
  yearly.maturity.assign(800, 1);
  CHECK(adapted_M(yearly) == relative(-2 * std::expm1(-0.5) / 0.5, 0.1));
  CHECK(by_vgo(not_optimal(400)).adapted->method == "near_optimal");

  // Growth is over by the first year too, so the ages give no K.
  Sample grown;
  for (int i = 0; i < 400; ++i) {
    grown.age.push_back(i < 370 ? 1 : i < 397 ? 2 : 3);
    grown.length.push_back(-10 * std::expm1(-2.2 * grown.age.back()) *
                           (1 + 0.08 * random.normal()));
    grown.maturity.push_back(i % 10 < (i < 370 ? 7 : 9) || i >= 397 ? 1 : 0);
  }
  CHECK(by_vgo(grown).adapted.value().method == "short_years");
  CHECK(adapted_M(grown) > 0.7);
}

TEST_CASE("Skipped spawners move neither A50, L50 nor the adapted M", "[analysis]") {
  const auto ogive = [](const GroupResult& result, const char* name) {
    const auto place = index_of(result.ogives, name);
    return place ? result.ogives[*place].value.estimate.value() : kNaN;
  };
  for (std::uint32_t seed = 1; seed <= 6; ++seed) {
    CAPTURE(seed);
    Sample sample = simulated_trout("vgo", std::size_t{500} * seed, seed);
    const GroupResult tidy = by_vgo(sample);
    CHECK_FALSE(has_code(tidy.warnings, "ogive_levels_off"));
    if (seed < 4) continue;
    for (std::size_t i = 0; i < sample.age.size(); i += 5) sample.maturity[i] = 0;
    const GroupResult skipping = by_vgo(sample);
    CHECK(has_code(skipping.warnings, "ogive_levels_off"));
    CHECK(ogive(skipping, "ceiling_by_length") == absolute(0.8, 0.05));
    CHECK(ogive(skipping, "L50") == relative(ogive(tidy, "L50"), 0.015));
    CHECK(ogive(skipping, "A50") == relative(ogive(tidy, "A50"), 0.04));
    CHECK(*skipping.adapted->M.estimate == relative(*tidy.adapted->M.estimate, 0.03));
  }
}

TEST_CASE("The answer heads the report, and is in the JSON and the CSV", "[cli]") {
  const std::string command =
      "mortality " + example("lake-trout.csv") + " --oldest-age 45 --beta 0.7";
  const auto group = run_json(command)["groups"][0];
  const double adapted = group["adapted"]["M"]["estimate"];
  const double natural = group["natural"]["M"]["estimate"];
  CHECK(group["adapted"]["optimum"]["beta"] == 0.7);
  CHECK(group["natural"]["estimators"]["longevity"]["from"] == 45);
  const std::string head = one_line(run(command).out.substr(0, 900));
  CHECK(contains(head, fmt::format("Adapted M, within the theory {:.3f}", adapted)));
  CHECK(contains(head, fmt::format("Natural M, predicted {:.3f}", natural)));
  std::map<std::string, double> rows;
  for (const Record& row : parse_csv(run(command + " --format csv").out)) {
    if (row.at("name") == "M")
      rows[row.at("section") + row.at("model")] = std::stod(row.at("estimate"));
  }
  CHECK(rows.at("adapted") == adapted);
  CHECK(rows.at("naturalpooled") == natural);
  CHECK(run_json("fit " + example("lake-trout.csv"))["groups"][0]["adapted"].is_null());
}

TEST_CASE("By default the report is one screen, and warns only of what bears on it", "[cli]") {
  const std::string command = "mortality " + example("lake-trout.csv");
  const Ran brief = run(command);
  CHECK(std::count(brief.out.begin(), brief.out.end(), '\n') <= 24);
  CHECK(brief.err.empty());
  const Ran whole = run(command + " --details");
  CHECK(whole.out.starts_with(brief.out.substr(0, brief.out.find("--details"))));
  CHECK(contains(whole.out, "The exact fits"));
  CHECK(contains(whole.err, "[not_optimal]"));
  CHECK(run_json(command)["groups"] == run_json(command + " --details")["groups"]);
}
