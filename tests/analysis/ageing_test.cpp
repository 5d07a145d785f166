#include "harness/checks.hpp"
#include "harness/program.hpp"

namespace {

Ran ageing_of(const std::string& table, const std::string& flags = "--reads a,b") {
  const Scratch scratch;
  scratch.write("reads.csv", table);
  return scratch.shell("biphase ageing reads.csv --format json " + flags);
}

nlohmann::json ageing_groups(const std::string& table, const std::string& flags = "--reads a,b") {
  const Ran ran = ageing_of(table, flags);
  INFO(ran.err);
  REQUIRE(ran.exit_code == 0);
  return nlohmann::json::parse(ran.out)["groups"];
}

}  // namespace

TEST_CASE("Agreement and symmetry match a table worked out in full", "[ageing]") {
  const auto group =
      ageing_groups("a,b,count\n2,2,10\n2,3,6\n3,2,2\n3,3,8\n4,3,3\n2,4,1\n5,,4\n")[0];
  CHECK(group["n"] == 30);
  CHECK(group["agreement"].get<double>() == Approx(60));
  CHECK(group["within_one_year"].get<double>() == Approx(2900.0 / 30));
  const double ape = 100 * (8 * 0.5 / 2.5 + 3 * 0.5 / 3.5 + 1 / 3.0) / 30;
  CHECK(group["ape"].get<double>() == Approx(ape));
  CHECK(group["acv"].get<double>() == Approx(ape * std::sqrt(2)));
  CHECK(group["bowker"]["statistic"].get<double>() == Approx(16 / 8.0 + 3 + 1));
  CHECK(group["bowker"]["df"] == 3);
  const double pooled = 1 / 11.0 + 1;
  CHECK(group["evans_hoenig"]["statistic"].get<double>() == Approx(pooled));
  CHECK(group["evans_hoenig"]["p_value"].get<double>() == Approx(std::exp(-pooled / 2)));
  CHECK(group["mcnemar"]["statistic"].get<double>() == Approx(4 / 12.0));
  const auto& pair = group["pairs"][0];
  CHECK(pair["difference"]["estimate"].get<double>() == Approx(0.1));
  CHECK(pair["at_age"][0]["mean"]["estimate"].get<double>() == Approx(42 / 17.0));
  CHECK(pair["at_age"][0]["greatest"] == 4);
}

TEST_CASE("Three readings count for each animal that has any two", "[ageing]") {
  const auto group = ageing_groups("a,b,c\n4,5,6\n4,4,4\n,3,5\n7,,\n", "--reads a,b,c")[0];
  CHECK(group["n"] == 3);
  CHECK(group["acv"].get<double>() == Approx(100 * (1 / 5.0 + std::sqrt(2) / 4) / 3));
  CHECK(group["ape"].get<double>() == Approx(100 * (2 / 15.0 + 1 / 4.0) / 3));
  CHECK(group["pairs"].size() == 2);
  CHECK(contains(codes(group["warnings"]), "few_readings"));
}

TEST_CASE("The cv of simulated readings is recovered, and they show no bias", "[ageing]") {
  for (const double cv : {0.05, 0.2}) {
    const auto group = ageing_groups(
        run(fmt::format("simulate --n 1500 --ageing-cv {} --reads a,b --format csv", cv)).out)[0];
    CHECK(group["cv"]["estimate"].get<double>() ==
          absolute(cv, 3 * group["cv"]["se"].get<double>()));
    CHECK(group["cv"]["se"].get<double>() < 0.06 * cv);
    CHECK(codes(group["warnings"]).empty());
  }
}

TEST_CASE("A reader who counts low is named, in that group alone", "[ageing]") {
  const auto groups = ageing_groups(
      "lake,a,b,count\nA,5,5,30\nA,5,4,20\nA,6,5,15\nB,5,5,30\nB,5,4,9\nB,4,5,8\nC,5,,9\n",
      "--reads a,b --by lake");
  REQUIRE(groups.size() >= 2);
  CHECK(codes(groups[0]["warnings"]) == "reading_bias");
  CHECK(contains(groups[0]["warnings"][0]["message"], "0.54 years lower"));
  CHECK(codes(groups[1]["warnings"]).empty());
}

TEST_CASE("Readings that always agree bound the cv from above only", "[ageing]") {
  const auto group = ageing_groups("a,b,count\n3,3,20\n4,4,20\n5,5,20\n")[0];
  CHECK(group["cv"]["estimate"] == 0);
  CHECK(group["cv"]["upper"].get<double>() > 0);
  CHECK(group["cv"]["upper"].get<double>() < 0.1);
  CHECK(group["bowker"]["p_value"].is_null());
}

TEST_CASE("Readings that cannot be compared are refused by name", "[ageing]") {
  struct Case {
    std::string table, flags, words;
  };
  for (const Case& own : std::vector<Case>{
           {"a,b\n3,\n4,\n,5\n,6\n", "--reads a,b", "in common"},
           {"a,b\n1,40\n2,55\n1,61\n50,1\n3,70\n44,2\n", "--reads a,b", "nothing in common"},
           {"a,b\n3,3\n", "--reads a", "two or more columns"},
           {"a,b\n3,3\n", "--reads a,a", "twice"},
           {"a,b\n3,3\n4,999999\n", "--reads a,b", "which is no age"}}) {
    const Ran ran = ageing_of(own.table, own.flags);
    INFO(own.table << ran.err);
    CHECK(ran.exit_code != 0);
    CHECK(contains(one_line(ran.err), own.words));
  }
}

TEST_CASE("Readers who share no animal with the first are held against each other", "[ageing]") {
  const auto pairs =
      ageing_groups("a,b,c,d\n4,5,,\n4,4,,\n,,3,5\n,,6,6\n", "--reads a,b,c,d")[0]["pairs"];
  REQUIRE(pairs.size() == 2);
  CHECK(pairs[1]["first"] == "c");
  CHECK(pairs[1]["second"] == "d");
}
