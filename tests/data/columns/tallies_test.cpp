// A column of counts is used or asked about, and no other column is.

#include "harness/drawn_tables.hpp"
#include "inference/catch_curves/catch_curve.hpp"

using namespace biphase;

TEST_CASE("A tally is never taken as one animal to a row in silence", "[data]") {
  rc::prop("under any name, and divided by any columns", [] {
    Random random(draw_whole(1, 1'000'000));
    const std::string name = std::array{"kpl", "fish", "NumAtLen", "tag"}.at(draw_whole(0, 3));
    Grid grid{{"age", "length", name, "veto", "alue"}};
    Counted all;
    const int hauls = draw_whole(1, 6);
    for (int haul = 0; haul < hauls; ++haul) {
      for (const auto& kind : draw_survey(random, draw_whole(40, 600), 10).animals) {
        grid.push_back({fmt::format("{}", kind.first.first), fmt::format("{}", kind.first.second),
                        fmt::format("{}", kind.second), std::to_string(haul % 3),
                        haul < 3 ? "north" : "south"});
        all[kind.first] += kind.second;
      }
    }
    add_unused_column(grid, random, false);
    const std::string text = shuffled_text(grid, random);
    RC_LOG(text);
    if (const Notice question = refusal(text); question.code != "none")
      return RC_ASSERT(contains(question.message, '"' + name + '"'));
    const Dataset dataset = read_text(text);
    RC_ASSERT(
        has_code(dataset.warnings, counted_in(dataset) == all ? "counts_taken" : "possible_count"));
  });
}

TEST_CASE("A short tally whose counts do not trail off draws a question", "[data]") {
  CHECK(codes_of("age,length,x\n1,10,2\n1,11,4\n1,12,4\n1,13,3\n2,17,2\n2,18,3\n2,19,4\n2,20,2\n"
                 "3,22,2\n3,23,3\n3,26,2\n4,25,1\n4,28,2\n5,27,1\n5,31,1\n7,33,1\n") ==
        "possible_count");
}

TEST_CASE("A tally draws a question however coarse its classes, or thinly it is spread", "[data]") {
  Random random(41);
  for (int i = 0; i < 300; ++i) {
    const int fish = std::array{8, 25, 60, 200}.at(i % 4);
    const Grid grid = draw_survey(random, fish, std::array{10, 40, 100}.at(i % 3)).grid;
    std::map<std::string, int> counts;
    for (std::size_t row = 1; row < grid.size(); ++row)
      ++counts[fmt::format("{},{},{}", fmt::join(grid[row], ","), "FM"[random.below(2)],
                           "ABC"[random.below(1 + i % 5 / 2)])];
    std::string text = "age,length,sex,lake,x\n";
    std::set<int> values;
    for (const auto& [kind, count] : counts) {
      text += fmt::format("{},{}\n", kind, count);
      values.insert(count);
    }
    CAPTURE(text);
    if (values.size() > 1) CHECK(contains(codes_of(text), "count"));
  }
}

TEST_CASE("Ages beside so many codes that no two rows agree are no tally", "[data]") {
  Random random(53);
  const Grid fish = draw_survey(random, 300, 1).grid;
  std::string text = "age,a,b,c,d,x\n";
  for (std::size_t row = 1; row < fish.size(); ++row) {
    text += fish[row][0];
    for (const int codes : {40, 30, 20, 20, 3}) text += fmt::format(",{}", 1 + random.below(codes));
    text += "\n";
  }
  CHECK(codes_of(text).empty());
}

TEST_CASE("The numbers of a column count for more than its name", "[data]") {
  Random random(11);
  std::string hauls = "age,length,Value\n";
  for (int haul = 0; haul < 5; ++haul) {
    for (const auto& kind : draw_survey(random, 300, 10).animals)
      hauls += fmt::format("{},{},{}\n", kind.first.first, kind.first.second, kind.second);
  }
  CHECK(codes_of(hauls) == "possible_count");
  CHECK(codes_of(hauls, {.length = "none", .purpose = Purpose::mortality}) == "possible_count");
  CHECK(codes_of(
            "age,length,Value\n1,150,35\n1,200,1\n2,200,9\n2,250,25\n3,250,3\n3,300,17\n3,350,2\n"
            "4,300,2\n4,350,7\n5,300,1\n5,350,4\n5,400,2\n6,350,1\n7,450,2\n8,450,1\n10,500,1\n") ==
        "counts_taken");

  const auto with_column = [&](const char* name, const auto& value) {
    Grid grid = draw_survey(random, 200, 1).grid;
    for (auto& row : grid)
      row.push_back(&row == &grid.front() ? name : std::to_string(value(std::stoi(row[1]))));
    return codes_of(text_of(grid));
  };
  const auto skewed = [&](int) { return static_cast<int>(-2 * std::log(random.uniform())); };
  CHECK(with_column("freq", [&](int) { return 149 + random.below(3); }) == "counts_taken");
  CHECK(with_column("count", [&](int) { return 1 + random.below(20) / 19; }).empty());
  CHECK(with_column("Number", [&](int) { return 1 + random.below(20) / 19; }) == "possible_count");
  CHECK(with_column("GillRakerCount", [&](int) { return 20 + random.below(8); }).empty());
  CHECK(with_column("lice_count", skewed).empty());
  CHECK(with_column("Total", [](int length) { return length + length / 15; }).empty());
}

TEST_CASE("A count is found under a name for something else", "[data]") {
  Random random(17);
  const Counted animals = draw_survey(random, 900, 10).animals;
  std::string rows;
  std::string raised;
  std::map<double, double> by_age;
  for (const auto& [kind, count] : animals) {
    rows += fmt::format("{},{},{}\n", kind.first, kind.second, count);
    raised += fmt::format("{},{},{:.1f}\n", kind.first, kind.second, 2.7 * count);
    by_age[kind.first] += count;
  }
  for (const char* name : {"NumAtAge", "Anzahl von Alter", "size", "wt", "length.1", "month"}) {
    CAPTURE(name);
    CHECK(counted_in(read_text(fmt::format("age,length,{}\n{}", name, rows))) == animals);
  }
  std::string whole_grid = "age,length,Fish\n";
  for (int cell = 0; cell < 200; ++cell) {
    const auto found = animals.find({1 + cell / 40, cell % 40});
    whole_grid += fmt::format("{},{},{}\n", 1 + cell / 40, cell % 40,
                              found == animals.end() ? 0 : found->second);
  }
  CHECK(contains(codes_of(whole_grid), "count"));
  CHECK(codes_of("age,length,CPUE\n" + raised) == "possible_count");
  CHECK(codes_of("age,length,raised\n" + raised) == "possible_count");
  std::string ages;
  for (const auto& [age, count] : by_age) ages += fmt::format("{},{}\n", age, count);
  const Sample caught = read_text("age,number_at_age\n" + ages, kForCatchCurve).groups.at(0).sample;
  CHECK(std::accumulate(caught.count.begin(), caught.count.end(), 0.0) == 900);
  for (const char* shares :
       {"age,percent\n1,55\n2,30\n3,11\n4,4\n", "age,x\n1,55%\n2,30%\n3,11%\n4,4%\n",
        "year,1,2,3\n2011,60%,30%,10%\n2012,50%,35%,15%\n"})
    CHECK(contains(refusal(shares, kForCatchCurve).message, "holds shares"));
  CHECK(contains(read_text("year,1,2,3\n2011,60,30,11\n2012,50,35,14\n", kForCatchCurve)
                     .warnings.at(0)
                     .message,
                 "adds up to about 100"));
}

TEST_CASE("Counts that start late or are left blank are told of, and running numbers are not",
          "[data]") {
  Random random(19);
  const Grid fish = draw_survey(random, 7000, 10).grid;
  std::string ones = "age,length,n\n";
  std::string numbered = "age,length,Number\n";
  for (std::size_t row = 1; row < fish.size(); ++row) {
    ones += fmt::format("{},1\n", fmt::join(fish[row], ","));
    numbered += fmt::format("{},{}\n", fmt::join(fish[row], ","), 1 + row % 23);
  }
  CHECK(codes_of(ones).empty());
  CHECK(codes_of(ones + "2,20,31\n") == "possible_count");
  CHECK(codes_of(numbered).empty());
  CHECK(contains(
      read_text("age,n\n1,50\n2,30\n3,10\n4,\n5,2\n6,\n", kForCatchCurve).warnings.at(0).message,
      "Left out 2 more with no count"));
}

TEST_CASE("A short tally draws a question, and a code beside as few animals seldom does",
          "[data]") {
  Random random(23);
  int silent = 0;
  int doubted = 0;
  for (int i = 0; i < 200; ++i) {
    Survey survey = draw_survey(random, 40, std::array{5, 10, 20}.at(i % 3));
    std::string tally = "age,length,x\n";
    for (const auto& [kind, count] : survey.animals)
      tally += fmt::format("{},{},{}\n", kind.first, kind.second, count);
    silent += survey.animals.size() < 40 && codes_of(tally).empty() ? 1 : 0;
    for (auto& row : survey.grid)
      row.push_back(&row == &survey.grid.front() ? "x" : std::to_string(1 + random.below(3)));
    doubted += codes_of(text_of(survey.grid)).empty() ? 0 : 1;
  }
  CHECK(silent == 0);
  CHECK(doubted <= 2);
  // A heading that names something else settles even the shortest.
  const std::string rows = "\n1,150,1\n2,200,2\n3,250,1\n4,280,1\n";
  CHECK(codes_of("age,length,x" + rows) == "possible_count");
  CHECK(codes_of("age,length,Haul" + rows).empty());
}

TEST_CASE("A list of ages whose counts are lost gives no Z", "[data]") {
  const auto outcome = [](const std::string& rows) {
    try {
      const Dataset dataset = read_text("age,caught\n" + rows, kForCatchCurve);
      return chapman_robson(CatchAtAge(dataset.groups.at(0).sample), 2).method;
    } catch (const InputError& error) {
      return error.notice().message;
    }
  };
  CHECK(contains(outcome("2,\n3,\n4,\n5,\n6,\n7,\n"), "each age has one row"));
  CHECK(outcome("2,\n2,\n3,\n4,\n5,\n6,\n7,\n") == "chapman_robson");
}

TEST_CASE("The headings and the blanks of a pivot table are pointed out", "[data]") {
  for (const char* name : {"Sample size", "Grand Total", "Count of ID"}) {
    CHECK(
        contains(codes_of(fmt::format("age,length,{}\n2,18.7,3\n3,19.9,82\n4,21.3,120\n5,22.3,12\n"
                                      "6,27,2\n7,27.7,3\n9,31.5,2\n",
                                      name)),
                 "count"));
  }
  const std::string names = "age,length,count\n1,10,4\n,15,9\n2,15,3\n,20,8\n,25,2\n";
  CHECK(codes_of(names + "3,25,5\n,30,2\n4,30,2\n5,35,1\n") == "ages_not_repeated");
  // Here the blanks are fish that were not aged.
  CHECK(codes_of("age,length\n1,10\n2,15\n4,20\n5,24\n7,27\n,12\n,18\n,22\n").empty());
  CHECK(codes_of(names + "2,25,5\n,30,2\n3,30,2\n3,35,1\n4,35,1\n").empty());
}

TEST_CASE("One year's catch at age is not a column of ages with decimal commas", "[data]") {
  const std::string rows = "\n1,63\n2,92\n3,41\n4,17\n5,8\n6,2\n";
  CHECK(read_text("age,2001" + rows, kForCatchCurve).groups.at(0).sample.count ==
        std::vector{63.0, 92.0, 41.0, 17.0, 8.0, 2.0});
  CHECK(read_text("age" + rows, kForCatchCurve).groups.at(0).sample.age.at(0) == 1.63);
}

TEST_CASE("A column of counts for each year or sex is used or named", "[data]") {
  Random random(89);
  for (int file = 0; file < 40; ++file) {
    const Grid fish = draw_survey(random, 60 + 5 * file, 20).grid;
    std::map<std::string, std::array<int, 3>> counts;
    for (std::size_t row = 1; row < fish.size(); ++row)
      ++counts[fmt::format("{}", fmt::join(fish[row], ","))].at(random.below(3));
    std::string text = "age,length,Alta,Bua,Cala\n";
    for (const auto& [kind, own] : counts)
      text += fmt::format("{},{}\n", kind, fmt::join(own, ","));
    CAPTURE(text);
    std::string said = refusal(text).message;
    if (refusal(text).code == "none") said = read_text(text).warnings.at(0).message;
    for (const char* lake : {"Alta", "Bua", "Cala"}) CHECK(contains(said, lake));
  }
}

TEST_CASE("A pivot table's subtotals hide no blank ages", "[data]") {
  CHECK(
      contains(codes_of("age,length,count\n1,10,4\n,15,9\n1 Total,,13\n2,15,3\n,20,8\n2 Total,,11\n"
                        "3,25,5\n,30,2\n3 Total,,7\n4,30,2\n,35,1\n4 Total,,3\n"),
               "ages_not_repeated"));
}

TEST_CASE("Keys under the same headings are added together, with a warning", "[data]") {
  const std::string rows = ",1,2,3\n10,9,0,0\n20,4,3,1\n30,0,2,6\n";
  const Counted twice{{{1, 10}, 18}, {{1, 20}, 8}, {{2, 20}, 6},
                      {{2, 30}, 4},  {{3, 20}, 2}, {{3, 30}, 12}};
  for (const char* corner : {"length", "TL", "", "Length/Age"}) {
    CAPTURE(corner);
    const std::string text = fmt::format("Females\n{0}{1}\nMales\n{0}{1}", corner, rows);
    CHECK(counted_in(read_text(text)) == twice);
    CHECK(contains(codes_of(text, {.table = "key"}), "tables_added"));
    CHECK(!contains(codes_of(corner + rows), "tables_added"));
  }
  CHECK(counted_in(read_text("length,Age 1,Age 2,Age 3" + rows.substr(6) +
                             "LENGTH,AGE 1,AGE 2,AGE 3" + rows.substr(6))) == twice);
  CHECK(contains(refusal("length" + rows + "length,2,3,4\n20,1,0,0\n").message,
                 "Line 5 starts a second table"));
}

TEST_CASE("A column headed count is told of beside IDs, or where it has blanks", "[data]") {
  const std::string rows = "1,10,4\n2,15,3\n3,20,2\n4,22,1\n";
  CHECK(codes_of("age,length,count\n" + rows).empty());
  CHECK(codes_of("age,length,count\n" + rows + "5,25,\n") == "counts_taken");
  CHECK(codes_of("fish_id,age,length,count\na,1,10,4\nb,2,15,0\nc,3,20,1\nd,4,22,1\n") ==
        "counts_taken");
}

TEST_CASE("Small counts are asked about under the name of an ID or a size", "[data]") {
  const std::string rows =
      "7,420,1\n8,440,1\n8,460,1\n9,460,3\n10,440,4\n10,480,1\n10,500,2\n11,460,2\n11,480,2\n11,"
      "500,3\n12,460,1\n13,500,1\n14,440,1\n";
  for (const char* name : {"Fish", "ID", "size"}) {
    CAPTURE(name);
    CHECK(codes_of(fmt::format("age,length,{}\n{}", name, rows)) == "possible_count");
  }
  for (const char* name : {"Fish", "No"}) {
    const std::string text = fmt::format("age,length,{}\n1,10,1\n2,20,2\n3,26,3\n", name);
    CHECK(codes_of(text).empty());
    CHECK(codes_of(text + "3,28,1\n1,12,2\n2,17,3\n2,22,1\n4,30,2\n1,9,3\n").empty());
  }
}

TEST_CASE("Numbers at age are never single animals in silence, stacked or beside a year",
          "[data]") {
  const std::string rows = "Age,No\n1,2\n2,50\n3,29\n4,46\n5,13\n6,4\n7,3\n8,3\n";
  CHECK(contains(codes_of(rows + rows, kForCatchCurve), "count"));
  std::string dated = "Year,Age,Fish no\n";
  for (const char* row : {"0,12", "1,26", "2,33", "3,27", "4,8", "5,11", "10,3", "15,1", "26,1"})
    dated += fmt::format("2015,{}\n", row);
  CHECK(codes_of(dated, kForCatchCurve) == "counts_taken");
}

TEST_CASE("The shortest tallies are told of under the name of an ID or a size", "[data]") {
  for (const char* rows : {"3,20,9\n4,20,10\n2,20,19\n5,20,4\n", "4,24,2\n5,24,30\n6,24,10\n",
                           "4,43,37\n6,43,2\n3,43,8\n5,43,11\n7,43,1\n",
                           "5,25,48\n4,25,9\n5,24,18\n6,24,13\n7,24,1\n"}) {
    for (const char* name : {"Fish", "ID", "size"}) {
      CAPTURE(rows, name);
      CHECK(contains(codes_of(fmt::format("age,length,{}\n{}", name, rows)), "count"));
    }
  }
  CHECK(codes_of("age,Fish\n1,40\n2,30\n3,16\n", kForCatchCurve) == "counts_taken");
  CHECK(contains(codes_of("age,Fish\n0,161\n1,223\n2,375\n", kForCatchCurve), "count"));
  CHECK(codes_of("age,length,Fish\n1,10,2\n2,20,7\n2,22,19\n3,26,40\n").empty());
}

TEST_CASE("Among 25 animals the odds tell a tally from a code", "[data]") {
  Random random(107);
  int doubted = 0;
  for (int file = 0; file < 300; ++file) {
    Survey survey = draw_survey(random, 25, std::array{2, 5, 20}.at(file % 3));
    std::string tally = "age,length,x\n";
    for (const auto& [kind, count] : survey.animals)
      tally += fmt::format("{},{},{}\n", kind.first, kind.second, count);
    CAPTURE(tally);
    if (survey.animals.size() < 25) CHECK(contains(codes_of(tally), "count"));
    for (auto& row : survey.grid)
      row.push_back(&row == &survey.grid.front() ? "x" : std::to_string(1 + random.below(3)));
    doubted += codes_of(text_of(survey.grid)).empty() ? 0 : 1;
  }
  CHECK(doubted <= 3);
}

TEST_CASE("A tally's running total and the weight of its classes are not its counts", "[data]") {
  Random random(109);
  for (int file = 0; file < 20; ++file) {
    const Counted animals = draw_survey(random, 300 + 100 * file, 10).animals;
    std::string text = "age,length,Fish,cumulative,total weight\n";
    double so_far = 0;
    for (const auto& [kind, count] : animals) {
      so_far += count;
      text += fmt::format("{},{},{},{},{:.0f}\n", kind.first, kind.second, count, so_far,
                          count * (5 + std::pow(kind.second, 3) / 100));
    }
    CAPTURE(text);
    CHECK(counted_in(read_text(text)) == animals);
  }
}

TEST_CASE("The numbers beside mean lengths at age draw a question", "[data]") {
  rc::prop("in each of some years or lakes, under any heading", [] {
    Random random(draw_whole(1, 1'000'000));
    Grid grid{{std::array{"year", "lake"}.at(draw_whole(0, 1)), "age", "length",
               std::array{"Fish", "nobs", "CANUM"}.at(draw_whole(0, 2))}};
    for (int part = draw_whole(1, 6); part > 0; --part) {
      std::map<double, std::array<double, 2>> sums;
      for (const auto& [kind, count] : draw_survey(random, draw_whole(200, 900), 1).animals) {
        sums[kind.first][0] += count;
        sums[kind.first][1] += count * kind.second;
      }
      for (const auto& [age, own] : sums) {
        grid.push_back({std::to_string(2010 + part), fmt::format("{}", age),
                        fmt::format("{:.1f}", own[1] / own[0]), fmt::format("{}", own[0])});
      }
    }
    const std::string text = shuffled_text(grid, random);
    RC_LOG(text);
    RC_ASSERT(contains(codes_of(text), "possible_count"));
  });
}

TEST_CASE("So do those of several years that nothing tells apart", "[data]") {
  Random random(23);
  std::string text = "age,CANUM,length\n";
  for (int year = 0; year < 4; ++year) {
    for (int age = 1; age <= 8; ++age)
      text += fmt::format("{},{},{:.1f}\n", age, (900 + 70 * year) >> age,
                          100 + 30 * age + 5 * random.normal());
  }
  CHECK(codes_of(text) == "possible_count");
}

TEST_CASE("A count of rings or of rows multiplies no animal", "[data]") {
  Random random(41);
  const Survey survey = draw_survey(random, 200, 1);
  for (const bool are_rings : {true, false}) {
    Grid grid = survey.grid;
    grid[0].emplace_back("Count");
    for (std::size_t row = 1; row < grid.size(); ++row)
      grid[row].push_back(std::to_string(are_rings ? std::stoul(grid[row][0]) - row % 2 : row));
    CHECK(counted_in(read_text(text_of(grid))) == survey.animals);
    CHECK(codes_of(text_of(grid)) == "possible_count");
    CHECK(codes_of(text_of(grid), {.count = "none"}).empty());
    CHECK(counted_in(read_text(text_of(grid), {.count = "Count"})) != survey.animals);
  }
}
