#include "harness/checks.hpp"
#include "harness/program.hpp"

namespace level_test {
namespace {

using nlohmann::json;

// Gives the number of intervals that it has compared.
int check_narrower(const json& usual, const json& half, const std::string& path) {
  int compared = 0;
  if (usual.is_object() && usual.contains("estimate") && usual.contains("lower")) {
    INFO(path << ": " << usual << " and " << half);
    if (!usual["lower"].is_number() || !usual["upper"].is_number() ||
        usual["lower"] == usual["upper"])
      return 0;
    CHECK(half["estimate"].get<double>() == Approx(usual["estimate"].get<double>()).epsilon(1e-5));
    CHECK(half["lower"] >= usual["lower"]);
    CHECK(half["upper"] <= usual["upper"]);
    CHECK((half["lower"] > usual["lower"] || half["upper"] < usual["upper"]));
    return 1;
  }
  if (!usual.is_structured() || usual.size() != half.size()) return 0;
  for (auto own = usual.begin(), other = half.begin(); own != usual.end(); ++own, ++other)
    compared += check_narrower(*own, *other, path + "/" + (usual.is_object() ? own.key() : ""));
  return compared;
}

}  // namespace

TEST_CASE("--level narrows every interval, and moves no estimate", "[cli]") {
  const Scratch scratch;
  REQUIRE(
      scratch.shell("biphase simulate --survival 0.75 --ageing-cv 0.1 --reads a,b --out read.csv")
          .exit_code == 0);
  const std::string trout = example("lake-trout.csv");
  for (const std::string& command :
       {"mortality " + trout, "fit --model vb " + trout, "fit --model vb --bootstrap 99 " + trout,
        "maturity " + trout, "reproduction " + example("spawners.csv"),
        "ageing --reads a,b " + (scratch.folder / "read.csv").string(),
        std::string("mortality --linf 80 --k 0.1 --l50 55 --a50 9")}) {
    INFO(command);
    CHECK(check_narrower(run_json(command)["groups"], run_json(command + " --level 0.5")["groups"],
                         "") > 0);
    const std::string text = run(command + " --level 0.5").out;
    CHECK(text.find("50% interval") != std::string::npos);
    CHECK(text.find("95% interval") == std::string::npos);
  }
}

TEST_CASE("--level gives the normal quantile where the interval is lognormal", "[cli]") {
  const json natural =
      run_json("mortality --linf 80 --k 0.1 --l50 55 --a50 9 --level 0.8")["groups"][0]["natural"];
  CHECK(std::log(natural["M"]["upper"].get<double>() / natural["M"]["estimate"].get<double>()) ==
        Approx(1.2815516 * natural["log_sd"].get<double>()).epsilon(1e-4));
}

TEST_CASE("A scenario says so where the interval that it follows is not 95%", "[cli]") {
  const Scratch scratch;
  const std::string commands = " --out m.json && biphase solve --from m.json";
  const std::string mortality = "biphase mortality --linf 80 --k 0.1 --l50 55 --a50 9";
  CHECK(contains(one_line(scratch.shell(mortality + " --level 0.5" + commands).out),
                 "its 50% interval"));
  CHECK_FALSE(contains(one_line(scratch.shell(mortality + commands).out), "% interval of M"));
}

}  // namespace level_test
