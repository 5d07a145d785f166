#include "harness/checks.hpp"
#include "harness/program.hpp"

namespace {

Ran maturity_of(const std::string& table, const std::string& flags = "") {
  const Scratch scratch;
  scratch.write("fish.csv", table);
  return scratch.shell("biphase maturity fish.csv --format json " + flags);
}

nlohmann::json maturity_result(const std::string& table, const std::string& flags = "") {
  const Ran ran = maturity_of(table, flags);
  INFO(table << ran.err);
  REQUIRE(ran.exit_code == 0);
  return nlohmann::json::parse(ran.out);
}

// The ogive passes through both shares of a table with two rows: 10 of 50, and 36 of 40.
const double kLowOdds = std::log(10 / 40.0);
const double kHighOdds = std::log(36 / 4.0);
const double kPartWay = -kLowOdds / (kHighOdds - kLowOdds);

std::string one_fish_a_row(const std::string& name, int low, int high) {
  std::string text = name + ",mature\n";
  for (int i = 0; i < 50; ++i) text += fmt::format("{},{:d}\n", low, i < 10);
  for (int i = 0; i < 40; ++i) text += fmt::format("{},{:d}\n", high, i < 36);
  return text;
}

}  // namespace

TEST_CASE("Ages alone give A50, and lengths alone L50", "[maturity]") {
  const auto by_age = maturity_result(one_fish_a_row("age", 3, 5))["groups"][0];
  const auto by_length = maturity_result(one_fish_a_row("length", 200, 300))["groups"][0];
  CHECK(by_age["n"] == 90);
  CHECK(by_age["ogives"]["A50"]["estimate"].get<double>() == relative(3 + 2 * kPartWay, 1e-5));
  CHECK(by_age["ogives"].at("L50").is_null());
  CHECK(by_length["ogives"].at("A50").is_null());
  const auto& L50 = by_length["ogives"]["L50"];
  CHECK(L50["estimate"].get<double>() == relative(200 + 100 * kPartWay, 1e-5));
  // The delta method, from the variance 1/(n p q) of each log odds.
  CHECK(L50["se"].get<double>() ==
        relative(100 * std::sqrt(kHighOdds * kHighOdds / 8 + kLowOdds * kLowOdds / 3.6) /
                     std::pow(kHighOdds - kLowOdds, 2),
                 1e-2));
}

TEST_CASE("Every form of a table of maturity gives what its animals do", "[maturity]") {
  const auto wanted = maturity_result(one_fish_a_row("age", 3, 5))["groups"][0]["ogives"]["A50"];
  for (const auto& [table, flags] : std::vector<std::pair<std::string, std::string>>{
           {"age,n,mature\n3,50,10\n5,40,36\n", ""},
           {"age,n,mature,\n3,50,10,\n5,40,36,\n", ""},
           {",age,n,mature\n1,3,50,10\n2,5,40,36\n", ""},
           {"age,n_mature,total\n3,10,50\n4,0,0\n5,36,40\n", ""},
           {"age,immature,mature\n3,40,10\n5,4,36\n", ""},
           {"age,n,prop_mature\n3,50,0.2\n5,40,0.9\n", ""},
           {"age,n,% mature\n3,50,20\n5,40,90\n", ""},
           {"age,examined,mature\n3,50,20%\n5,40,90%\n", ""},
           {"age;n;share mature\n3;50;0,2\n5;40;0,9\n", ""},
           {"age,n,mature\n3,50,10\n5,40,36\nTotal,90,46\n", ""},
           {"age,mature,count\n3,1,10\n3,0,40\n5,1,36\n5,0,4\n", ""},
           {"age,seen,ripe\n3,50,10\n5,40,36\n", "--number-mature ripe --count seen"}}) {
    CAPTURE(table);
    const auto group = maturity_result(table, flags)["groups"][0];
    CHECK(group["n"] == 90);
    for (const char* part : {"estimate", "lower", "upper"})
      CHECK(group["ogives"]["A50"][part].get<double>() == relative(wanted[part], 1e-5));
  }
}

TEST_CASE("Groups mature apart, and the test of A50 says whether they differ", "[maturity]") {
  const std::string first = "lake,age,n,mature\nA,3,50,10\nA,5,40,36\n";
  const auto apart = maturity_result(first + "B,5,50,10\nB,7,40,36\n", "--by lake");
  CHECK(apart["groups"][1]["ogives"]["A50"]["estimate"].get<double>() ==
        relative(5 + 2 * kPartWay, 1e-5));
  CHECK(apart["parameter_tests"][0]["parameter"] == "A50");
  CHECK(apart["parameter_tests"][0]["p_value"].get<double>() < 1e-6);
  const auto alike = maturity_result(first + "B,3,100,20\nB,5,80,72\n", "--by lake");
  CHECK(alike["parameter_tests"][0]["statistic"].get<double>() == absolute(0, 1e-4));
}

TEST_CASE("Data without an ogive are refused by name", "[maturity]") {
  for (const auto& [table, words] : std::vector<std::pair<std::string, std::string>>{
           {"age,n,mature\n3,50,10\n5,40,46\n", "Line 3"},
           {"age,prop_mature\n3,0.2\n5,0.9\n", "--count"},
           {"age,mature\n3,1\n4,1\n5,1\n", "Every animal is mature"},
           {"age,mature\n3,0\n4,0\n5,0\n", "No animal is mature"},
           {"age,length\n3,100\n4,120\n", "--maturity"}}) {
    const Ran ran = maturity_of(table);
    INFO(table << ran.err);
    CHECK(ran.exit_code != 0);
    CHECK(contains(one_line(ran.err), words));
  }
}

TEST_CASE("A table of maturity is accounted for by its own rows", "[maturity]") {
  const auto rows = maturity_result("lake,age,n,mature\nA,3,50,10\nA,5,40,36\nB,4,9,3\n",
                                    "--where lake=A")["input"]["rows"];
  CHECK(rows["read"] == 3);
  CHECK(rows["used"] == 2);
  CHECK(rows["left_out"][0]["rows"] == 1);
}

TEST_CASE("An ogive that rises in one step has an interval but no SE", "[maturity]") {
  const auto A50 =
      maturity_result("age,n,mature\n2,50,0\n3,50,10\n4,40,40\n")["groups"][0]["ogives"]["A50"];
  CHECK(A50["se"].is_null());
  CHECK(A50["upper"] < 4);
}

TEST_CASE("The report of maturity says how many animals A50 rests on", "[cli]") {
  const Scratch scratch;
  const std::string trout = example("lake-trout.csv");
  const Ran partly_aged =
      scratch.shell("sed '2,401s/^[0-9]*//' " + trout + " | biphase maturity -");
  CHECK(contains(one_line(partly_aged.out), "600 animals of known maturity. A50 rests on the 200"));
  CHECK(!contains(run("maturity " + trout).out, "rests on"));
}
