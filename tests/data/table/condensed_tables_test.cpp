// Pivot tables and published tables, which say less than the animals did.

#include "harness/drawn_tables.hpp"

using namespace biphase;

TEST_CASE("A count of ages is no age", "[data]") {
  for (const std::string name : {"Count of Age", "Number at age", "NumAtAge", "Anzahl von Alter"}) {
    const std::string text = "Row Labels," + name + "\n1,60\n2,25\n3,11\n4,4\n";
    CHECK(contains(refusal(text, kForCatchCurve).message, "No column of ages"));
    CHECK(read_text(text, {.age = "1", .purpose = Purpose::mortality}).groups.at(0).sample.count ==
          std::vector<double>{60, 25, 11, 4});
  }
  for (const std::string name : {"Age count", "Age (no. of rings)", "Age at capture"})
    CHECK(read_text(name + ",length\n1,60\n2,85\n").groups.at(0).sample.age ==
          std::vector{1.0, 2.0});
}

TEST_CASE("Means are pointed out where they would pass for animals", "[data]") {
  const std::string counted = ",count\n1,188,191\n2,279,121\n3,347,89\n4,409,65\n";
  CHECK(codes_of("age,length" + counted, {}) == "table_of_means");
  CHECK(codes_of("mean age,length" + counted, {}) == "table_of_means");
  CHECK(codes_of("age,length" + counted, {.count = "none"}).empty());
  CHECK(
      codes_of("age,length" + counted, {.length = "none", .purpose = Purpose::mortality}).empty());
  const std::string yearly = "\n2018,1,185\n2018,2,276\n2018,3,348\n2019,1,180\n2019,2,270\n";
  CHECK(codes_of("year,age,mean length" + yearly) == "table_of_means");
  CHECK(codes_of("year,age,mean length" + yearly, {}).empty());
  CHECK(codes_of("year,age,length" + yearly).empty());

  Random random(17);
  Survey survey = draw_survey(random, 600, 20);
  std::string tally = "age,length,count\n";
  for (const auto& [kind, count] : survey.animals)
    tally += fmt::format("{},{},{}\n", kind.first, kind.second, count);
  CHECK(codes_of(tally).empty());
  survey.grid[0] = {"mean age", "mean length"};
  CHECK(codes_of(text_of(survey.grid)).empty());
}

TEST_CASE("Lengths and labels that are given only once are pointed out", "[data]") {
  CHECK(codes_of("length,age\n150,1\n,1\n,2\n175,1\n,2\n200,2\n,3\n225,3\n,2\n") ==
        "values_not_repeated");
  CHECK(codes_of("length,age\n200,1\n,1\n,2\n175,1\n,2\n200,2\n,3\n150,3\n,2\n").empty());
  const std::string rows = ",1,30\n,2,12\n,3,5\nM,1,24\n,2,11\n,3,2\n";
  CHECK(contains(codes_of("sex,age,count\nF" + rows), "values_not_repeated"));
  CHECK(contains(
      codes_of("lake,age,count\nF" + rows, {.where = {"lake=F"}, .purpose = Purpose::mortality}),
      "values_not_repeated"));
  const auto key = [](const std::string& f, const std::string& m) {
    return codes_of(
        fmt::format("sex,length,1,2,3\nF,10,9,1,0\n{0},15,3,8,0\n{0},20,0,5,6\n"
                    "M,10,7,2,0\n{1},15,1,9,0\n{1},20,0,4,3\n",
                    f, m));
  };
  CHECK(contains(key("", ""), "values_not_repeated"));
  CHECK_FALSE(contains(key("F", "M"), "values_not_repeated"));
  CHECK(codes_of("note,age,count\nF" + rows).empty());
}

TEST_CASE("Sizes under the headings of ages are no catches", "[data]") {
  const std::string sizes = "year,1,2,3,4\n2018,157,250,331,379\n2019,168,263,328,\n";
  CHECK(contains(refusal(sizes, kForCatchCurve).message, "sizes and not catches"));
  CHECK(contains(
      refusal("age,2018,2019\n1,157,168\n2,250,263\n3,331,328\n4,379,385\n", kForCatchCurve)
          .message,
      "sizes and not catches"));
  CHECK(read_text(sizes, {.purpose = Purpose::mortality, .table = "catch"})
            .groups.at(0)
            .sample.count.size() == 7);
  CHECK(
      codes_of("year,1,2,3,4,5,6,7\n2018,2,15,60,140,210,260,90\n2019,1,22,70,120,230,240,110\n") ==
      "counts_taken");
}

TEST_CASE("The rows for all years together are not counted again", "[data]") {
  std::string years = "year,age,count\n";
  std::string all;
  for (int age = 1; age <= 6; ++age) {
    years += fmt::format("2018,{0},{1}\n2019,{0},{2}\n", age, 60 / age, 120 / age);
    all += fmt::format("NULL,{},{}\n", age, 180 / age);
  }
  CHECK(codes_of(years).empty());
  CHECK(codes_of(years + all) == "summary_rows");
  CHECK(read_text(years + all, kForCatchCurve).groups.at(0).sample.count ==
        read_text(years, kForCatchCurve).groups.at(0).sample.count);
}

TEST_CASE("A count of each animal's prey multiplies no animal", "[data]") {
  std::string text = "PIT,age,length,prey,count\n";
  Counted animals;
  for (int fish = 0; fish < 30; ++fish) {
    ++animals[{1 + fish % 5, 100 + 40 * (fish % 5) + fish}];
    for (int prey = 0; prey <= fish % 3; ++prey)
      text += fmt::format("{},{},{},P{},{}\n", fish, 1 + fish % 5, 100 + 40 * (fish % 5) + fish,
                          prey, 1 + (7 * fish + prey) % 9);
  }
  CHECK(counted_in(read_text(text)) == animals);
  CHECK(codes_of(text) == "possible_count rows_per_animal");
}
