#include "harness/brute_force.hpp"
#include "harness/checks.hpp"
#include "harness/program.hpp"

namespace {

// Lakes, each simulated with its own flags, in one file.
struct SimulatedLakes {
  explicit SimulatedLakes(const std::vector<std::string>& lakes) {
    std::string command = "echo lake,age,length,mature";
    for (std::size_t i = 0; i < lakes.size(); ++i)
      command += fmt::format("; biphase simulate {} --seed {} --format csv | sed '1d;s/^/L{},/'",
                             lakes[i], i + 1, i);
    scratch.write("lakes.csv", scratch.shell(command).out);
  }
  [[nodiscard]] nlohmann::json analysed(const std::string& command) const {
    return run_json(fmt::format("{} '{}/lakes.csv' --by lake", command, scratch.folder.string()));
  }
  Scratch scratch;
};

nlohmann::json test_of_parameter(const nlohmann::json& result, const std::string& model,
                                 const std::string& name) {
  for (const auto& test : result["parameter_tests"]) {
    if (test["model"] == model && test["parameter"] == name) return test;
  }
  FAIL("No test of " << model << " " << name);
  return {};
}

using AgesAndLengths = std::vector<std::pair<double, double>>;

// With normal errors and K given, von Bertalanffy's curve is a line in exp(-K age).
double nll_of_line(const AgesAndLengths& fish, double K, std::optional<double> Linf) {
  const double n = static_cast<double>(fish.size());
  double x = 0, y = 0, xx = 0, xy = 0, yy = 0;
  for (const auto& one : fish) {
    const double u = std::exp(-K * one.first);
    const double v = one.second - Linf.value_or(0);
    x += u;
    y += v;
    xx += u * u;
    xy += u * v;
    yy += v * v;
  }
  const double squares =
      Linf ? yy - xy * xy / xx : yy - y * y / n - std::pow(xy - x * y / n, 2) / (xx - x * x / n);
  return n / 2 * std::log(squares);
}

double least_nll_over_K(const AgesAndLengths& fish, std::optional<double> Linf) {
  const auto fit = [&](double K) { return -nll_of_line(fish, K, Linf); };
  return -fit(scan_for_maximum(fit, 0.05, 1, 12, 7));
}

}  // namespace

TEST_CASE("Tests of K and Linf are the ratios of constrained least squares", "[comparison]") {
  const std::string vb = "--model vb --n 120 --set t0=-0.5 ";
  const SimulatedLakes lakes({vb + "--set Linf=450 --set K=0.25",
                              vb + "--set Linf=500 --set K=0.25",
                              vb + "--set Linf=450 --set K=0.3"});
  std::map<std::string, AgesAndLengths> fish;
  for (const Record& row : parse_csv(lakes.scratch.read("lakes.csv")))
    fish[row.at("lake")].emplace_back(std::stod(row.at("age")), std::stod(row.at("length")));
  const auto result = lakes.analysed("compare --model vb --error normal --maturity none");
  double apart = 0;
  for (const auto& lake : fish) apart += least_nll_over_K(lake.second, {});
  for (const bool is_K : {true, false}) {
    const auto gain = [&](double value) {
      double sum = apart;
      for (const auto& lake : fish)
        sum -= is_K ? nll_of_line(lake.second, value, {}) : least_nll_over_K(lake.second, value);
      return sum;
    };
    const double common = scan_for_maximum(gain, is_K ? 0.1 : 400, is_K ? 0.5 : 600, 12, 5);
    const auto test = test_of_parameter(result, "vb", is_K ? "K" : "Linf");
    CHECK(test["common"].get<double>() == relative(common, 2e-3));
    CHECK(test["statistic"].get<double>() == absolute(-2 * gain(common), 0.01));
    CHECK(test["df"] == 2);
    CHECK(test["p_value"].get<double>() == relative(std::exp(gain(common)), 0.01));
  }
}

TEST_CASE("Only the parameter that differs is found to", "[comparison]") {
  const std::string vb = "--model vb --n 1500 --set t0=-0.5 --set K=0.25 --aged-per-class 20 ";
  const auto result = SimulatedLakes({vb + "--set Linf=450", vb + "--set Linf=560"})
                          .analysed("compare --model vb --sampling by-length");
  CHECK(test_of_parameter(result, "vb", "Linf")["p_value"].get<double>() < 1e-4);
  CHECK(test_of_parameter(result, "vb", "K")["p_value"].get<double>() > 0.01);
  CHECK(test_of_parameter(result, "vb", "t0")["p_value"].get<double>() > 0.01);
}

TEST_CASE("M is tested between lakes that differ in survival or only in growth", "[comparison]") {
  const std::string first = "--survival 0.8 --h 50 --v0 70 --n 400";
  const auto apart = SimulatedLakes({first, "--survival 0.68 --h 50 --v0 70 --n 400"})
                         .analysed("mortality --model vgo");
  const auto alike = SimulatedLakes({first, "--survival 0.8 --h 75 --v0 105 --n 400"})
                         .analysed("mortality --model vgo");
  CHECK(test_of_parameter(apart, "adapted", "M")["p_value"].get<double>() < 0.01);
  CHECK(test_of_parameter(alike, "adapted", "M")["p_value"].get<double>() > 0.05);
  CHECK(test_of_parameter(alike, "adapted", "M")["common"].get<double>() ==
        relative(-std::log(0.8), 0.1));
}
