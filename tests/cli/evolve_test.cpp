#include "harness/checks.hpp"
#include "harness/program.hpp"

namespace evolve_test {

const std::string kTrout = " --mortality 0.1617 --h 53.9 --v0 96.6 --cv 0.075 --omega 1e-5 ";

TEST_CASE("evolve leads with the change, and gives each year in JSON and CSV", "[cli][evolve]") {
  const std::string command = "evolve" + kTrout + "--fishing 0.1 --size-limit 450";
  const std::string text = one_line(run(command).out);
  CHECK(text.find("After 100 years, evolution has changed yield per recruit by -1.3% (range -11 to "
                  "-0.2%), which is -0.013% a year. It is 10% lower after about 800 years") < 80);
  const auto json = run_json(command);
  const Ran csv = run(command + " --format csv");
  const auto rows = parse_csv(csv.out);
  REQUIRE(json["course"].size() == 101);
  REQUIRE(rows.size() == 101);
  for (const char* key : {"year", "v_c", "v_inf", "yield", "spr", "generation_time"})
    CHECK(std::stod(rows[60].at(key)) == json["course"][60][key].get<double>());
  CHECK(std::stod(rows[100].at("yield_ratio_lower")) ==
        json["change"]["yield"]["lower"].get<double>());
  CHECK(run(command + " --format csv --threads 1").out == csv.out);

  const auto solved =
      run_json("solve" + kTrout + "--fishing 0.1 --size-limit 450 --skip-reference-rates");
  CHECK(solved["pace"]["change"] == json["change"]);
  CHECK(solved["pace"]["years_to_lose_tenth"] == json["years_to_lose_tenth"]);
  CHECK(solved["strategies"][0]["v_inf"] == json["optimum"]["v_inf"]);
  CHECK(run_json("solve --survival 0.75")["pace"].is_null());
}

TEST_CASE("evolve takes a change of rule, and keeps it in a config file", "[cli][evolve]") {
  const Scratch scratch;
  const Ran first =
      scratch.shell("biphase evolve" + kTrout +
                    "--fishing 0.1 --size-limit 450 --change-year 50 --change size-limit=300 "
                    "--change fishing=0.2 --format json --save-config a.toml");
  REQUIRE(first.exit_code == 0);
  CHECK(scratch.shell("biphase evolve --config a.toml --format json").out == first.out);
  CHECK(
      nlohmann::json::parse(first.out)["optimum"]["v_inf"] ==
      run_json("solve" + kTrout +
               "--fishing 0.2 --size-limit 300 --skip-reference-rates")["strategies"][0]["v_inf"]);
  CHECK(contains(run("evolve --survival 0.7 --fishing 0.1 --model fgo").err, "VGO's rule"));
  CHECK(contains(run("sweep --survival 0.5,0.7 --years 50").err, "--fishing"));
}

TEST_CASE("A sweep's best rule for a horizon is the best of its rows", "[cli][evolve]") {
  const Ran ran = run("sweep" + kTrout +
                      "--fishing 0.1,0.2,0.3 --size-limit 400:600:5 --years 300 --model vgo "
                      "--skip-reference-rates");
  Record best{{"evolved_yield", "0"}};
  for (const Record& row : parse_csv(ran.out)) {
    if (std::stod(row.at("unevolved_spr")) >= 0.4 &&
        std::stod(row.at("evolved_yield")) > std::stod(best.at("evolved_yield")))
      best = row;
  }
  const std::string told = one_line(ran.err);
  CHECK(
      contains(told.substr(told.find("after 300 years")),
               fmt::format("most with SPR 40%+ {:.3f} {:.1f} {:.1f}", std::stod(best.at("fishing")),
                           std::stod(best.at("size_limit")), std::stod(best.at("evolved_yield")))));
  CHECK(contains(told, "After 300 years, evolution has changed yield"));
}

TEST_CASE("mortality's rate of change is that of evolve under the same Z", "[cli][evolve]") {
  const std::string fit = "mortality " + example("lake-trout.csv") + " --current-mortality 0.4";
  const auto adapted = run_json(fit)["groups"][0]["adapted"];
  const double M = adapted["M"]["estimate"].get<double>();
  const auto course = run_json(fmt::format("evolve --mortality {} --h {} --v0 {} --fishing {}", M,
                                           adapted["optimum"]["h"].get<double>(),
                                           adapted["optimum"]["v0"].get<double>(), 0.4 - M));
  const auto& own = adapted["against_current"]["change"]["length_maturity"];
  const auto& other = course["change"]["length_maturity"];
  CHECK(1 - own["estimate"].get<double>() == relative(1 - other["estimate"].get<double>(), 1e-4));
  CHECK(own["lower"].get<double>() < other["lower"].get<double>());
}

TEST_CASE("evolve warns of its own stock, and not of the optimum", "[cli][evolve]") {
  const auto warned = [](const std::string& flags) {
    return codes(run_json("evolve --survival 0.75 " + flags)["warnings"]);
  };
  // The one best life is never caught here, or collapses; a stock that scatters is, and does not.
  CHECK(warned("--fishing 0.5 --size-limit 8.5").empty());
  CHECK(warned("--fishing 1 --size-limit 5 --steepness 0.6").empty());
  CHECK(warned("--fishing 0 --change-year 10 --change fishing=0.1").empty());
  CHECK(warned("--fishing 2 --steepness 0.6") == "stock_collapses");
  CHECK(warned("--fishing 0.3 --selectivity-peak 300 --selectivity-sd 20") == "nothing_caught");
  CHECK(warned("--fishing 0.1 --size-limit 3 --release-mortality 0.1") == "released_at_any_size");
}

TEST_CASE("With a steepness, total yield can rise while yield per recruit falls", "[cli][evolve]") {
  const auto json = run_json("evolve" + kTrout + "--fishing 0.27 --size-limit 610 --steepness 0.5");
  const auto& course = json["course"];
  const double ratio = json["change"]["total_yield"]["estimate"].get<double>();
  CHECK(ratio ==
        relative(course[100]["total_yield"].get<double>() / course[0]["total_yield"].get<double>(),
                 1e-12));
  CHECK(ratio > 1);
  CHECK(json["change"]["yield"]["estimate"].get<double>() < 1);
  CHECK(contains(run("sweep --survival 0.75 --fishing 0.1:0.5:5 --years 100 --model vgo").err,
                 "after 100 years"));
}

}  // namespace evolve_test
