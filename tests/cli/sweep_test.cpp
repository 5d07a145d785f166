#include "biphase/analysis/sweep.hpp"

#include "harness/checks.hpp"
#include "harness/program.hpp"

TEST_CASE("A sweep's rows are those of solve and stability", "[cli]") {
  const std::string sweep = "sweep --survival 0.1:0.9:9 --beta 1/2,0.7 --v0 -1:1:3";
  const Ran ran = run(sweep);
  const auto rows = parse_csv(ran.out);
  REQUIRE(rows.size() == 108);
  const Record& row = rows[2 * (2 * 6 + 3 + 2) + 1];
  CHECK(row.at("survival") + " " + row.at("beta") + " " + row.at("v0") + " " + row.at("model") ==
        "0.3 0.7 1 fgo");
  const auto solved = run_json("solve --survival 0.3 --beta 0.7 --v0 1");
  for (const char* key : {"T", "g_prime", "v_maturity", "v_inf", "fitness"}) {
    CHECK(std::stod(row.at(key)) == solved["strategies"][1][key].get<double>());
  }
  CHECK(std::stod(row.at("fgo_to_vgo")) == solved["fgo_to_vgo"].get<double>());
  const auto stability = run_json("stability --survival 0.3 --beta 0.7");
  for (const char* key : {"e_plus", "e_minus", "max_deviation"})
    CHECK(std::stod(row.at(key)) == stability[key].get<double>());
  CHECK(run(sweep + " --threads 1").out == ran.out);
  CHECK(run_json(sweep)["rows"][35]["fitness"].get<double>() == std::stod(row.at("fitness")));
}

TEST_CASE("A point that cannot be solved gives its reason, and the sweep goes on", "[cli]") {
  const Ran ran = run("sweep --survival 1.5,0.75 --model vgo,fg --T 4 --g-prime 0.3,2");
  CHECK(ran.exit_code == 0);
  std::string errors;
  for (const Record& row : parse_csv(ran.out)) errors += row.at("error").empty() ? "." : "x";
  CHECK(errors == "xxxx...x");
  CHECK(contains(ran.out, "survival is 1.5"));
  CHECK(contains(ran.err, "5 of the rows"));
  CHECK(run("sweep --beta 0.5,0.6").exit_code == 2);
  CHECK(contains(run("sweep --survival 0.5:0.9:0.1").err, "FROM:TO:COUNT"));
}

TEST_CASE("A scenario is kept in a config file and run again", "[cli]") {
  const Scratch scratch;
  scratch.write("s.csv", "Age;Mortality\n0;0,9\n2;0,3\n");
  const Ran first = scratch.shell(
      "biphase sweep --survival-table s.csv --fishing 0.1,0.4 --size-limit 2:4:2 "
      "--beta 2/3 --model vgo --format json --save-config a.toml");
  REQUIRE(first.exit_code == 0);
  CHECK(scratch.shell("biphase sweep --config a.toml --format json").out == first.out);
  CHECK(nlohmann::json::parse(first.out)["rows"][3]["v_inf"] == 4);
  scratch.write("s.csv", "age,survival\n0,0.5\n1,80\n");
  CHECK(contains(scratch.shell("biphase sweep --config a.toml").err, "s.csv: Line 3 has \"80\""));
}

TEST_CASE("mortality gives the optimum under the current Z, or withholds it", "[cli]") {
  const std::string command = "mortality " + example("lake-trout.csv") + " --current-mortality ";
  const auto group = run_json(command + "0.3")["groups"][0];
  const auto& fitted = group["fits"][0]["parameters"];
  const auto scenario = run_json(
      fmt::format("solve --model vgo --survival {} --h {} --v0 {} --fishing {}",
                  fitted["s"]["estimate"].get<double>(), fitted["h"]["estimate"].get<double>(),
                  fitted["v0"]["estimate"].get<double>(),
                  0.3 + std::log(fitted["s"]["estimate"].get<double>())));
  const auto& shift = group["selection"][0]["shift"];
  CHECK(shift["fitness_lost"].get<double>() ==
        relative(scenario["strategies"][0]["unfished"]["fitness_lost"], 1e-9));
  CHECK(shift["after"]["length_inf"].get<double>() ==
        relative(2 * fitted["h"]["estimate"].get<double>() / -std::expm1(-0.3), 1e-9));
  CHECK(group["selection"][1]["withheld"]["code"] == "not_optimal");
  CHECK(run_json(command + "0.1")["groups"][0]["selection"][0]["withheld"]["code"] ==
        "z_below_adapted");
}

TEST_CASE("The reference size limits hold", "[reference]") {
  if (!has_shared_files()) return;
  const auto rows = reference("size_limits.csv");
  REQUIRE(rows.size() == 12);
  for (const Record& row : rows) {
    const auto result = run_json(fmt::format(
        "solve --survival {} --beta {} --v0 {} --fishing {} --size-limit {}", row.at("s"),
        row.at("beta"), row.at("v0"), row.at("fishing"), row.at("size_limit")));
    CHECK(result["strategies"][0]["fitness"].get<double>() ==
          relative(std::stod(row.at("fitness")), 1e-4));
  }
}

TEST_CASE("A sweep refuses a point beyond its last, and two axes of one parameter", "[analysis]") {
  const biphase::Axis axis{.parameter = "survival", .values = {0.5, 0.6}};
  CHECK(error_of([&] { (void)biphase::Sweep({}, {axis}).at(2); }).code == "out_of_range");
  CHECK(error_of([&] { (void)biphase::Sweep({}, {axis, axis}); }).code == "conflicting_values");
}
