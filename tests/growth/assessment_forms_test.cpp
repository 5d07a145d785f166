#include <numbers>

#include "harness/checks.hpp"
#include "harness/program.hpp"

namespace {

// One simulated sample, to be fitted in several forms.
struct SampleToRefit {
  explicit SampleToRefit(const std::string& flags) {
    const Ran ran = run("simulate --format csv " + flags);
    INFO(ran.err);
    REQUIRE(ran.exit_code == 0);
    scratch.write("fish.csv", ran.out);
    rows = parse_csv(ran.out);
  }
  [[nodiscard]] nlohmann::json fit(const std::string& flags) const {
    return run_json(fmt::format("fit '{}/fish.csv' {}", scratch.folder.string(), flags))
        .at("groups")[0]["fits"][0];
  }
  [[nodiscard]] double normal_nll(const std::function<double(double)>& mean_at,
                                  const std::function<double(double)>& cv_at) const {
    double nll = 0;
    for (const Record& row : rows) {
      const double mean = mean_at(std::stod(row.at("age")));
      const double sd = mean * cv_at(mean);
      nll += std::log(sd * std::sqrt(2 * std::numbers::pi)) +
             std::pow((std::stod(row.at("length")) - mean) / sd, 2) / 2;
    }
    return nll;
  }
  Scratch scratch;
  std::vector<Record> rows;
};

double fitted_value(const nlohmann::json& fit, const std::string& name) {
  return fit.at(fit["parameters"].contains(name) ? "parameters" : "derived").at(name)["estimate"];
}

}  // namespace

TEST_CASE("vb-assessment is vb by two lengths, with a cv that runs between them", "[growth]") {
  const SampleToRefit sample(
      "--model vb-assessment --n 1500 --max-age 15 --set A1=1 --set A2=15 --set L1=120 --set "
      "L2=480 --set K=0.2 --set cv_young=0.15 --set cv_old=0.05");
  const auto fit = sample.fit("--model vb-assessment --maturity none --reference-ages 1,15");
  const auto p = [&](const char* name) { return fitted_value(fit, name); };
  const auto vb = [&](double age) { return p("Linf") * -std::expm1(-p("K") * (age - p("t0"))); };
  CHECK(p("L1") == relative(vb(1), 1e-9));
  CHECK(p("L2") == relative(vb(15), 1e-9));
  const auto cv = [&](double mean) {
    return std::lerp(p("cv_young"), p("cv_old"), (mean - p("L1")) / (p("L2") - p("L1")));
  };
  CHECK(fit["nll"].get<double>() == absolute(sample.normal_nll(vb, cv), 1e-5));
  for (const auto& [name, truth] : std::map<std::string, double>{
           {"L1", 120}, {"L2", 480}, {"K", 0.2}, {"cv_young", 0.15}, {"cv_old", 0.05}})
    CHECK(fitted_value(fit, name) ==
          absolute(truth, 3 * fit["parameters"][name]["se"].get<double>()));

  const std::string one_sd = " --maturity none --error normal";
  CHECK(sample.fit("--model vb-assessment --reference-ages 2,9" + one_sd)["nll"].get<double>() ==
        absolute(sample.fit("--model vb" + one_sd)["nll"], 1e-4));
}

TEST_CASE("L0 may be set in simulate and held in a fit", "[growth]") {
  const std::string stock = "--model vb --set Linf=500 --set K=0.2 --set L0=60";
  CHECK(run_json("simulate --n 5 " + stock)["truth"]["t0"].get<double>() ==
        relative(std::log(1 - 60 / 500.0) / 0.2, 1e-9));
  const SampleToRefit sample(stock);
  const auto fit = sample.fit("--model vb --maturity none --fix L0=50");
  const auto p = [&](const char* name) { return fitted_value(fit, name); };
  const auto vb = [&](double age) {
    return p("Linf") - (p("Linf") - 50) * std::exp(-p("K") * age);
  };
  CHECK(fit["m"] == 3);
  CHECK(fit["nll"].get<double>() ==
        absolute(sample.normal_nll(vb, [&](double) { return p("cv"); }), 1e-5));
}

TEST_CASE("lester is fg, in Lester's own terms", "[growth]") {
  const SampleToRefit sample("--model fgo --survival 0.8 --h 50 --v0 70");
  const auto lester = sample.fit("--model lester");
  const auto fg = sample.fit("--model fg");
  const auto p = [&](const char* name) { return fitted_value(lester, name); };
  CHECK(lester["nll"].get<double>() == absolute(fg["nll"], 1e-5));
  CHECK(p("g") == relative(fitted_value(fg, "g_prime"), 1e-4));
  CHECK(p("Linf") == relative(3 * p("h") / p("g"), 1e-9));
  CHECK(p("K") == relative(std::log1p(p("g") / 3), 1e-9));
  CHECK(p("t1") == relative(-fitted_value(fg, "v0") / fitted_value(fg, "h"), 1e-4));
}

TEST_CASE("somers follows its formula, and recovers the seasons", "[growth]") {
  // A peak at the turn of the year, and lengths that fall in winter, are the hard cases.
  for (const auto& [C, ts] : {std::pair{0.8, 0.3}, std::pair{1.6, 0.98}}) {
    CAPTURE(C, ts);
    const SampleToRefit sample(fmt::format(
        "--model somers --n 600 --cv 0.04 --current-mortality 0.7 --set Linf=100 --set K=0.5 "
        "--set t0=-0.2 --set C={} --set ts={}",
        C, ts));
    const auto fit = sample.fit("--model somers --maturity none");
    const auto p = [&](const char* name) { return fitted_value(fit, name); };
    const auto S = [&](double t) {
      return p("C") * p("K") * std::sin(2 * std::numbers::pi * (t - p("ts"))) /
             (2 * std::numbers::pi);
    };
    const auto somers = [&](double t) {
      return p("Linf") * -std::expm1(-p("K") * (t - p("t0")) - S(t) + S(p("t0")));
    };
    CHECK(fit["nll"].get<double>() ==
          absolute(sample.normal_nll(somers, [&](double) { return p("cv"); }), 1e-3));
    CHECK(p("C") == absolute(C, 3 * fit["parameters"]["C"]["se"].get<double>()));
    CHECK(std::abs(std::remainder(p("ts") - ts, 1)) <
          3 * fit["parameters"]["ts"]["se"].get<double>());
  }
}

TEST_CASE("A length at birth can be held in the curves that shark studies compare", "[growth]") {
  const SampleToRefit sample("--survival 0.75 --h 50 --v0 70");
  for (const std::string model : {"vb", "vb-assessment", "gompertz", "logistic", "richards"}) {
    CAPTURE(model);
    const auto fit = sample.fit("--fix L0=80 --at-ages 0 --model " + model);
    CHECK(fit["curve"][0]["size"]["estimate"].get<double>() == relative(80, 1e-6));
  }
}
