#include <numbers>

#include "harness/checks.hpp"
#include "harness/curve_formulas.hpp"
#include "harness/program.hpp"

namespace {

// The cv likelihood from the printed parameters and the table of sizes at age.
double recomputed_nll(const nlohmann::json& fit, const nlohmann::json& at_age) {
  Named values = fit["held"].get<Named>();
  for (const char* kind : {"parameters", "derived"}) {
    for (const auto& item : fit[kind].items()) {
      if (!item.value()["estimate"].is_null()) values[item.key()] = item.value()["estimate"];
    }
  }
  // No asymptote is the limit of a very distant one.
  if (!values.contains("Linf") && values.contains("slope")) {
    const double k = values["slope"] / (values["Linf"] = 1e9);
    const double second = values["k2_share"];
    values["k"] = k;
    values["k1"] = k * (1 - second);
    values["k2"] = k * second;
  }
  double nll = 0;
  for (const auto& row : at_age) {
    const double n = row["n"];
    const double mean = size_by_formula(fit["model"], values, at_age[0]["age"], row["age"]);
    const double sigma = values.at("cv") * mean;
    const double squares = n * std::pow(row["mean"].get<double>() - mean, 2) +
                           (n > 1 ? (n - 1) * std::pow(row["sd"].get<double>(), 2) : 0);
    nll += n * std::log(sigma * std::sqrt(2 * std::numbers::pi)) + squares / (2 * sigma * sigma);
  }
  return nll;
}

}  // namespace

TEST_CASE("Schnute's cisco table is reproduced", "[growth]") {
  const std::string command = "fit " + example("cisco.csv") + " --model schnute --error normal";
  struct Row {
    std::string flags;
    double squares, y1, y2, a;
  };
  for (const Row& row : std::vector<Row>{{" --fix b=1", 1755.26, 84.02, 551.29, 0.30315},
                                         {" --fix b=1/3", 615.29, 90.32, 543.29, 0.45739},
                                         {" --fix b=0", 423.10, 95.04, 539.89, 0.53568},
                                         {"", 397.98, 97.78, 538.17, 0.57984}}) {
    const auto fit = run_json(command + row.flags)["groups"][0]["fits"][0];
    CHECK(fit["rss"].get<double>() == absolute(row.squares, 0.006));
    CHECK(fit["parameters"]["y1"]["estimate"].get<double>() == absolute(row.y1, 0.006));
    CHECK(fit["parameters"]["y2"]["estimate"].get<double>() == absolute(row.y2, 0.006));
    CHECK(fit["parameters"]["a"]["estimate"].get<double>() == absolute(row.a, 1e-5));
    if (!row.flags.empty()) continue;
    CHECK(fit["parameters"]["b"]["estimate"].get<double>() == absolute(-0.1878, 6e-5));
    CHECK(fit["derived"]["region"]["estimate"] == 8);
    CHECK(fit["submodels"][2]["F"].get<double>() == absolute(0.379, 6e-4));
    CHECK(fit["submodels"][2]["df2"] == 6);
  }
}

TEST_CASE("The best known curve fits are reached, and hold when recomputed", "[reference]") {
  if (!has_shared_files()) return;
  std::map<std::string, nlohmann::json> groups;
  int checked = 0;
  for (const Record& row : reference("curve_fits.csv")) {
    CAPTURE(row.at("file"), row.at("model"));
    auto& group = groups[row.at("file")];
    if (group.is_null())
      group =
          run_json("compare " + shared_data(row.at("file")) + " " + row.at("options"))["groups"][0];
    CHECK(group["ogives"]["d95"]["estimate"].get<double>() ==
          relative(std::stod(row.at("d95")), 1e-5));
    for (const auto& fit : group["fits"]) {
      if (fit["model"] != row.at("model")) continue;
      ++checked;
      CHECK(fit["nll_length"].get<double>() <= std::stod(row.at("nll_length")) + 0.05);
      const bool beats_it =
          fit["nll_length"].get<double>() < std::stod(row.at("nll_length")) - 0.005;
      if (beats_it)
        CHECK(fit["nll_length"].get<double>() ==
              absolute(recomputed_nll(fit, group["at_age"]), 1e-4));
    }
  }
  CHECK(checked == 48);
}

TEST_CASE("The least LFSS is reached, free and bounded", "[reference]") {
  if (!has_shared_files()) return;
  const auto rows = reference("mass_fits.csv");
  REQUIRE(rows.size() == 30);
  for (const Record& row : rows) {
    for (const bool bounded : {false, true}) {
      CAPTURE(row.at("file"), row.at("model"), bounded);
      const auto group = run_json(fmt::format(
          "fit {} {} --model {} --at-ages 5 {}", shared_data(row.at("file")), row.at("options"),
          row.at("model"), bounded ? "--bound-asymptote" : ""))["groups"][0];
      const auto& fit = group["fits"][0];
      CHECK(group["n"] == std::stoi(row.at("n")));
      CHECK(fit["lfss"].get<double>() ==
            relative(std::stod(row.at(bounded ? "lfss_bounded" : "lfss")), 0.001));
      if (bounded) CHECK_FALSE(contains(codes(fit["warnings"]), "asymptote"));
    }
  }
}

TEST_CASE("Every field file is read, and compared with nothing unexplained", "[reference]") {
  if (!has_shared_files()) return;
  for (const Record& row :
       parse_csv(read_file(BIPHASE_SOURCE "/tests/reference/field_files.csv"))) {
    CAPTURE(row.at("file"));
    const char* const command = row.at("file") == "RockBassCL.csv" ? "mortality " : "compare ";
    const auto result = run_json(command + shared_data(row.at("file")) + " " + row.at("flags"));
    std::vector<std::string> columns;
    for (const char* role : {"age", "length", "maturity", "count"}) {
      if (result["input"]["columns"].contains(role))
        columns.push_back(result["input"]["columns"][role]);
    }
    CHECK(fmt::format("{}", fmt::join(columns, " ")) == row.at("columns"));
    CHECK(result["input"]["rows"]["read"] == std::stoi(row.at("rows")));
    CHECK(result["input"]["rows"]["used"] == std::stoi(row.at("used")));
    for (const auto& fit : result["groups"][0]["fits"]) {
      CAPTURE(fit["model"]);
      CHECK(fit["nll"].is_number());
      CHECK(fit["rank"].is_number() != fit["unranked"].is_object());
      CHECK_FALSE(contains(codes(fit["warnings"]), "not_converged"));
    }
  }
}

TEST_CASE("An interval reaches the gentle ogives that sizes alone allow", "[reference]") {
  if (!has_shared_files()) return;
  struct Case {
    std::string file, flags, parameter, end;
  };
  for (const Case& known :
       std::vector<Case>{{"LakeTroutALTER.csv", "--length tl --model quince-boukal", "h", "upper"},
                         {"LakeTroutALTER.csv", "--length tl --model quince-boukal", "L0", "lower"},
                         {"AnchovetaChile.csv", "--model quince-boukal", "r", "upper"},
                         {"BlackDrum2001.csv", "--model vb-log-linf", "k", "upper"}}) {
    CAPTURE(known.file, known.parameter);
    const std::string command = "fit " + shared_data(known.file) + " " + known.flags;
    const auto best = run_json(command)["groups"][0]["fits"][0];
    // A fresh search, with the parameter held at that end, must find nothing better than the level.
    const double end = best["parameters"][known.parameter][known.end];
    const auto held = run_json(fmt::format("{} --fix {}={}", command, known.parameter, end));
    CHECK(held["groups"][0]["fits"][0]["nll"].get<double>() - best["nll"].get<double>() ==
          absolute(1.92, 0.02));
  }
}
