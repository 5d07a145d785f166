#include "biphase/theory/stability.hpp"
#include "harness/checks.hpp"
#include "harness/program.hpp"
#include "harness/samples.hpp"

using namespace biphase;

TEST_CASE("The reference strategies hold", "[reference]") {
  if (!has_shared_files()) return;
  const auto rows = reference("strategies.csv");
  REQUIRE(rows.size() == 140);
  for (const Record& row : rows) {
    const auto at = [&](const char* name) { return std::stod(row.at(name)); };
    const Conditions c{at("s"), at("beta"), 1, at("v0")};
    CAPTURE(c.survival, c.beta, c.v0);
    const Strategy vgo = solve_vgo(c, 200);
    const Strategy fgo = solve_fgo(c);
    const Stability stability = analyse_stability(c);
    CHECK(stability.e_plus == relative(at("e_plus"), 1e-8));
    CHECK(stability.e_minus == relative(at("e_minus"), 1e-8));
    CHECK(stability.v_c == relative(at("v_c"), 1e-6));
    CHECK(*vgo.fitness == relative(at("vgo_fitness"), 1e-8));
    CHECK(vgo.last_juvenile_age == at("vgo_T"));
    CHECK(*vgo.trajectory[vgo.last_juvenile_age + 1].p == relative(at("vgo_p_at_T_plus_1"), 1e-8));
    CHECK(vgo.trajectory[vgo.last_juvenile_age + 5].v == relative(at("vgo_v_at_T_plus_5"), 1e-8));
    CHECK(*fgo.fitness == relative(at("fgo_fitness"), 1e-8));
    CHECK(fgo.last_juvenile_age == at("fgo_T"));
    CHECK(*fgo.g_prime == relative(at("fgo_g_prime"), 1e-6));
  }
}

TEST_CASE("The best known optimal fits are reached, and hold fish by fish", "[reference]") {
  if (!has_shared_files()) return;
  const auto rows = reference("optimal_fits.csv");
  REQUIRE(rows.size() == 12);
  for (const Record& row : rows) {
    CAPTURE(row.at("file"), row.at("model"), row.at("beta"));
    const auto result =
        run_json(fmt::format("fit {} {} --model {} --beta {}", shared_data(row.at("file")),
                             row.at("options"), row.at("model"), row.at("beta")));
    const auto& fit = result["groups"][0]["fits"][0];
    CHECK(result["groups"][0]["n"] == std::stoi(row.at("n")));
    CHECK(fit["nll"].get<double>() <= std::stod(row.at("nll")) + 0.02);
    CHECK(fit["derived"]["T"]["estimate"] == std::stod(row.at("T")));

    const bool perch = row.at("file") == "OceanPerch.csv";
    const ReadOptions females{.maturity = "maturity_code", .mature_from = "3", .where = {"sex=2"}};
    const Sample sample =
        read_dataset(result["input"]["file"], perch ? females : ReadOptions{}).groups[0].sample;
    std::vector<double> x;
    for (const char* name : {"s", "h", "v0", "cv", "b_age", "b_length"})
      x.push_back(fit["parameters"][name]["estimate"]);
    CHECK(fit["nll"].get<double>() ==
          absolute(optimal_nll(sample, row.at("model"), std::stod(row.at("beta")), x), 1e-6));
  }
}

TEST_CASE("The ocean perch does not look optimal, and the silky shark does", "[reference]") {
  if (!has_shared_files()) return;
  const std::string perch = "mortality " + shared_data("OceanPerch.csv") +
                            " --where sex=2 --maturity maturity_code --mature-from 3";
  const std::string text = one_line(run(perch + " --details").out);
  for (const char* part :
       {"VGO 0.113 ", "FGO 0.134 ", "This population is not exactly optimal",
        "below the M of the exact fit of both models", "ages sampled at random"}) {
    CHECK(contains(text, part));
  }
  const auto group = run_json(perch)["groups"][0];
  // From NumPy, with the ages pooled until each class expects two animals.
  CHECK(group["current"]["chapman_robson"]["overdispersion"].get<double>() ==
        relative(6.4815845, 1e-6));
  CHECK(group["ogives"]["A50"]["estimate"].get<double>() == relative(8.86672851363, 1e-6));

  const std::string shark =
      one_line(run("mortality " + shared_data("SilkyShark.csv") + " --details").out);
  for (const char* part : {"VGO 0.071 ", "FGO 0.080 ", "VGO passes the optimality check"})
    CHECK(contains(shark, part));
  CHECK_FALSE(contains(shark, "not exactly optimal"));
}

TEST_CASE("Catch curves of real files", "[reference]") {
  if (!has_shared_files()) return;
  const auto bass = run_json("mortality " + shared_data("RockBassCL.csv") + " --recruitment-age 6");
  CHECK(bass["groups"][0]["current"]["chapman_robson"]["s"]["estimate"].get<double>() ==
        relative(196.0 / 438, 1e-14));
  CHECK(contains(
      codes(run_json("mortality " + shared_data("SnapperHG1.csv"))["groups"][0]["warnings"]),
      "aged_by_length"));
}
