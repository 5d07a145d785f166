// Keys, catches at age and numbers at each stage.

#include "harness/drawn_tables.hpp"

using namespace biphase;

TEST_CASE("A key gives its animals either way up, under any headings", "[data]") {
  rc::prop("with or without a column of labels", [] {
    Random random(draw_whole(1, 1'000'000));
    const Counted animals = draw_survey(random, draw_whole(100, 900), 20).animals;
    const bool ages_down = draw_whole(0, 1) == 1;
    const char* const stem =
        (ages_down ? std::array{"", "L", "X", "len_"} : std::array{"", "Age ", "X", "A"})
            .at(draw_whole(0, 3));
    std::map<double, std::map<double, double>> cells;
    std::set<double> across;
    for (const auto& [kind, count] : animals) {
      const auto [down, own] = ages_down ? kind : std::pair(kind.second, kind.first);
      cells[down][own] = count;
      across.insert(own);
    }
    const std::string label = draw_whole(0, 1) == 1 ? "lake," : "";
    const bool is_pivot = label.empty() && draw_whole(0, 1) == 1;
    std::string text =
        is_pivot ? "Count of id,Column Labels\nRow Labels" : label + (ages_down ? "age" : "length");
    for (const double own : across) text += fmt::format(",{}{}", stem, own);
    for (auto& row : cells) {
      text += fmt::format("\n{}{}", label.empty() ? "" : "Long,", row.first);
      for (const double own : across) text += fmt::format(",{}", row.second[own]);
    }
    RC_LOG(text);
    const Dataset dataset = read_text(text + "\n", kForCatchCurve);
    RC_ASSERT(counted_in(dataset) == animals);
    RC_ASSERT(has_code(dataset.warnings, "counts_taken"));
  });
}

TEST_CASE("Every column of counts in a table is used or named", "[data]") {
  const std::string key =
      "length,1,2,3,unread\n100,9,0,0,0\n150,3,8,0,2\n200,0,5,4,0\n250,0,0,6,1\n";
  CHECK(contains(refusal(key).message, "\"unread\" gives no age"));
  CHECK(contains(read_text(key, {.table = "key"}).warnings.at(0).message,
                 "\"unread\" were not used"));
  const std::string sexes = "age,hens,cocks,total\n1,20,31,51\n2,9,12,21\n3,2,4,6\n4,1,1,2\n";
  CHECK(contains(read_text(sexes, {.count = "cocks"}).warnings.at(0).message, "\"hens\""));
  CHECK(read_text(sexes, {.count = "total"}).warnings.empty());
  CHECK(codes_of("age,length,,Age (males),Length (males)\n1,20,,1,18\n2,30,,3,33\n") ==
        "table_alongside");
  CHECK(codes_of("age,length,,age of reader,note\n1,20,,41,a\n2,30,,41,b\n").empty());
  CHECK(contains(refusal(key, {.table = "animals"}).message, "No column of ages"));
  CHECK(contains(read_text(sexes, kForCatchCurve).warnings.at(0).message,
                 "\"hens\" and \"cocks\" were not used"));
  for (const char* table :
       {"Age,1,2,3,4\ncatch,50,21,9,3\n", "Age,1,2,3,4\n2011,30,11,5,1\n2012,20,10,4,2\n",
        "area,year,Age1,Age2,Age3,Age4\nN,2011,30,11,5,1\nS,2011,20,10,4,2\n"}) {
    const Sample sample = read_text(table, kForCatchCurve).groups.at(0).sample;
    CHECK(std::inner_product(sample.age.begin(), sample.age.end(), sample.count.begin(), 0.0) ==
          131);
  }
  const Sample stages = read_text("length,I,II,III\n10,9,0,0\n20,4,3,1\n30,0,2,6\n",
                                  {.mature_from = "II", .purpose = Purpose::maturity})
                            .groups.at(0)
                            .sample;
  CHECK(stages.count == std::vector{9.0, 4.0, 3.0, 1.0, 2.0, 6.0});
  CHECK(stages.maturity == std::vector{0.0, 0.0, 1.0, 1.0, 1.0, 1.0});
  for (const std::string names : {"imm,mat", "Juveniles,Adults", "nJuv,nAdult"}) {
    const Sample two =
        read_text("length," + names + "\n10,9,0\n20,4,3\n30,0,6\n", {.purpose = Purpose::maturity})
            .groups.at(0)
            .sample;
    CHECK(two.count == std::vector{9.0, 3.0, 4.0, 6.0});
    CHECK(two.maturity == std::vector{0.0, 1.0, 0.0, 1.0});
  }
}

TEST_CASE("The heading of a key is read rightly, or asked about", "[data]") {
  const std::string rows = "\n1,9,3,0\n2,0,8,5\n3,0,0,6\n";
  const Counted animals{{{1, 125}, 9}, {{1, 175}, 3}, {{2, 175}, 8}, {{2, 225}, 5}, {{3, 225}, 6}};
  for (const char* names :
       {R"x(age,"[100,150)","[150,200)","[200,250)")x",
        R"x(age,"L(100,150]","L(150,200]","L(200,250]")x", "age,X.100.150.,X.150.200.,X.200.250.",
        "age,1.25e+02,175,225", "age,X100.150,X150.200,X200.250", "age,X125.0,X175.0,X225.0",
        "age,100-150 mm,150-200 mm,200-250 mm"})
    CHECK(counted_in(read_text(names + rows)) == animals);
  for (const std::string first : {"", "NaN", "<150", "\uFF11\uFF12\uFF15", "small"})
    CHECK(contains(refusal(fmt::format("age,{},175,225{}", first, rows)).message,
                   "Column 2 beside them"));

  const std::string key = "\n100-<150,9,0,0\n150-200mm,3,8,0\n200 to 250,0,5,6\n";
  CHECK(counted_in(read_text("Size class,1,2,3" + key)) == animals);
  for (const std::string last : {"3+", "\u22653", ">=3", ">2", "3plus"}) {
    const Sample sample =
        read_text(fmt::format("length,1,2,{}{}", last, key), kForCatchCurve).groups.at(0).sample;
    CHECK(sample.age.back() == 3);
    CHECK(sample.plus_group.back() == 1);
  }
  // With no names, ages are told from lengths by where they start.
  CHECK(counted_in(read_text(",20,30,40\n2,9,3,0\n20,0,8,5\n60,0,0,6\n")).at({60, 40}) == 6);
  const std::string wider =
      "\n10,9,0,0,0\n15,3,8,0,0\n20,0,5,6,0\n25,0,0,7,2\n30,0,0,1,5\n35,0,0,0,3\n";
  for (const char* names : {"length,YOY,1,2,3", "length,1,2,3,older", "length,1,2,3,4 and over"})
    CHECK(refusal(names + wider).code == "ambiguous_column");
  CHECK(refusal("year,1,2,3,older\n2011,90,41,15,9\n2012,70,30,14,12\n", kForCatchCurve).code ==
        "ambiguous_column");
  // Labels, means and totals are no cause for a question.
  CHECK(
      counted_in(read_text("length,haul,1,2,3,mean\n125,0,4,0,0,1\n125,1,5,0,0,1\n175,0,3,4,0,1.6\n"
                           "175,1,0,4,0,2\n225,0,0,5,1,2.2\n225,1,0,0,5,3\n")) == animals);
  CHECK(counted_in(read_text(
            "length,1,2,3,Total\n125,9,0,0,9\n175,3,8,0,11\n225,0,5,6,11\n"
            "Total,12,13,6,31\nMean length,137.5,194.2,225,\n%,38.7,41.9,19.4,100\n")) == animals);
}

TEST_CASE("A stage that is found at every size still counts", "[data]") {
  const std::string rows = "\n10,9,0,1,10\n20,4,3,1,8\n30,0,2,6,8\n";
  const auto animals = [](const std::string& text, ReadOptions options) {
    options.purpose = Purpose::maturity;
    const Sample sample = read_text(text, options).groups.at(0).sample;
    return std::accumulate(sample.count.begin(), sample.count.end(), 0.0);
  };
  CHECK(animals("length,I,II,III,% mature" + rows, {.mature_from = "II"}) == 26);
  CHECK(animals("length,I,II,III,year" + rows, {.mature_from = "II"}) == 26);
  CHECK(animals("length,Immature,Mature,Spent,year" + rows,
                {.mature_values = {"Mature", "spent"}}) == 26);
  CHECK(contains(
      refusal("length,Immature,Mature,Spent,Total" + rows, {.purpose = Purpose::maturity}).message,
      "\"Spent\""));
}

TEST_CASE("A key is read as R and pandas head it, and its other counts are named", "[data]") {
  const std::string rows = "\n125,9,0,0\n175,3,8,0\n225,0,5,6\n";
  const Counted animals{{{1, 125}, 9}, {{1, 175}, 3}, {{2, 175}, 8}, {{2, 225}, 5}, {{3, 225}, 6}};
  for (const char* names : {"Unnamed: 0,1,2,3", "Var1,1,2,3", "length,Freq.1,Freq.2,Freq.3"})
    CHECK(counted_in(read_text(names + rows)) == animals);
  CHECK(contains(refusal("length,AG1,AG2,AG3" + rows).message, "--table key"));
  CHECK(counted_in(read_text("length,AG1,AG2,AG3" + rows, {.table = "key"})) == animals);
  const std::string measured =
      "length,LF,1,2,3\n125,40,9,0,0\n175,90,3,8,0\n225,35,0,5,6\n275,9,0,0,4\n";
  CHECK(contains(read_text(measured).warnings.at(0).message, "\"LF\" were not used"));
  const std::string sexes =
      "length,f_1,f_2,f_3,m_1,m_2,m_3\n125,9,0,0,7,0,0\n175,3,8,0,2,6,0\n225,0,5,6,0,4,5\n";
  CHECK(contains(read_text(sexes, {.table = "key"}).warnings.at(0).message,
                 "\"m_1\", \"m_2\" and \"m_3\" were not used"));
  const ReadOptions staged{.mature_from = "2", .purpose = Purpose::maturity};
  CHECK(read_text("length,X1,X2,X3" + rows, staged).groups.at(0).sample.maturity ==
        std::vector{0.0, 0.0, 1.0, 1.0, 1.0});
}

TEST_CASE("A key with no names is read the right way up where its first class is 0", "[data]") {
  const Counted animals{{{1, 10}, 9}, {{2, 10}, 3}, {{2, 20}, 7}, {{3, 30}, 4}};
  CHECK(counted_in(read_text(",0,10,20,30\n1,0,9,0,0\n2,0,3,7,0\n3,0,0,0,4\n")) == animals);
}

TEST_CASE("Counts above the total of their row are refused", "[data]") {
  CHECK(refusal("length,1,2,3,Total\n10,90,0,0,9\n20,4,3,1,8\n30,0,2,6,8\n").code == "bad_key");
  CHECK(refusal("length,mature,total\n10,0,9\n20,3,8\n30,12,8\n40,7,7\n",
                {.purpose = Purpose::maturity, .number_mature = "mature"})
            .code == "bad_maturity_table");
}

TEST_CASE("Tables of maturity under the same headings are added together", "[data]") {
  const std::string table = "Age,N,Mature\n1,20,0\n2,18,6\n3,9,8\n";
  const ReadOptions options{.purpose = Purpose::maturity};
  const Sample sample = read_text(table + table, options).groups.at(0).sample;
  CHECK(std::inner_product(sample.count.begin(), sample.count.end(), sample.maturity.begin(),
                           0.0) == 28);
  CHECK(contains(codes_of(table + table, options), "tables_added"));
}

TEST_CASE("A key is known under a row of totals that sums its ages", "[data]") {
  const std::string key =
      "year,age,L10,L20,L30,L40\n2016,1,9,2,0,0\n2016,2,1,8,3,0\n2016,3,0,2,6,1\n2016,4,0,0,1,"
      "4\n2017,1,7,1,0,0\n2017,2,0,9,2,0\n2017,3,0,1,5,2\n2017,4,0,0,2,3\n";
  CHECK(counted_in(read_text(key + "Total,20,17,23,19,10\n", kForCatchCurve)) ==
        counted_in(read_text(key, kForCatchCurve)));
  CHECK(counted_in(read_text(key + "Total,20,17,23,19,10\n")).size() == 10);
  const Sample only_row =
      read_text("Age,1,2,3,4\nTotal,40,20,9,4\n", kForCatchCurve).groups.at(0).sample;
  CHECK(only_row.count == std::vector<double>{40, 20, 9, 4});
}

TEST_CASE("An animal with a word such as year in a cell does not head a table", "[data]") {
  CHECK(counted_in(
            read_text("Survey,North "
                      "Sea,spring,trawl\nFemales\nlength,1,2,3\n10,9,0,0\n20,4,3,1\n30,0,2,6\n"))
            .size() == 6);
  CHECK(read_text("length,var4,age,q_3,var2,x5\n31,N0069,7,7,3,7\n13,N0153,1,year,6,7\n14,N0058,1,"
                  "7,7,7\n20,N0056,2,year,1,7\n")
            .input.rows_used == 4);
}

TEST_CASE("A key's row of totals may be named in another language", "[data]") {
  const std::string key = "age,L10,L20,L30\n1,9,2,0\n2,1,8,3\n3,0,2,6\n4,0,0,5\n";
  CHECK(counted_in(read_text(key + "Summe,10,12,14\n")) == counted_in(read_text(key)));
}

TEST_CASE("Stages that add up to 100 or to 1 are shares of the number examined", "[data]") {
  const ReadOptions staged{.mature_from = "II", .purpose = Purpose::maturity};
  for (const std::string rows : {"10,30,100,0,0\n20,40,60,25,15\n30,20,5,50,45\n",
                                 "10,30,1,0,0\n20,40,.6,.25,.15\n30,20,.05,.5,.45\n"}) {
    CHECK(read_text("length,n,I,II,III\n" + rows, staged).groups.at(0).sample.count ==
          std::vector<double>{30, 24, 10, 6, 1, 10, 9});
  }
  const ReadOptions plain{.purpose = Purpose::maturity};
  const auto counts = [&](const std::string& rows) {
    return read_text("length,n,immature,mature\n" + rows, plain).groups.at(0).sample.count;
  };
  CHECK(counts("10,30,100,0\n20,40,60,40\n30,8,25,75\n") == std::vector<double>{30, 16, 24, 6, 2});
  CHECK(counts("10,98,98,0\n20,100,60,40\n30,102,25,77\n") ==
        std::vector<double>{98, 40, 60, 77, 25});
  const auto notice = [&](const std::string& rows) {
    return read_text("length,immature,mature\n" + rows, plain).warnings.at(0).message;
  };
  CHECK(contains(notice("10,100,0\n20,60,40\n30,25,75\n"), "adds up to about 100"));
  CHECK_FALSE(contains(notice("10,100,0\n20,60,40\n30,5,75\n"), "adds up to about 100"));
  CHECK(contains(refusal("length,I,II\n10,100,0\n20,62.5,37.5\n30,25,75\n", staged).message,
                 "how many were examined"));
}

TEST_CASE("A second sex's numbers mature are named", "[data]") {
  const auto notice = [](const std::string& names) {
    return read_text(names + "\n10,9,0,8,0\n20,7,3,9,5\n30,6,6,7,7\n",
                     {.purpose = Purpose::maturity})
        .warnings.at(0)
        .message;
  };
  CHECK(contains(notice("length,F examined,F mature,M examined,M mature"),
                 "\"M mature\" were not used"));
  CHECK(contains(notice("length,N,Mature,N,Mature"), "\"Mature\" (column 5) were not used"));
}

TEST_CASE("A plus group is known as R renames it", "[data]") {
  const auto oldest = [](const std::string& names) {
    const Sample sample =
        read_text("length," + names + "\n10,9,0,0\n15,3,8,0\n20,0,5,6\n", kForCatchCurve)
            .groups.at(0)
            .sample;
    return std::pair(sample.age.back(),
                     !sample.plus_group.empty() && sample.plus_group.back() == 1);
  };
  for (const char* names : {"X1,X2,X3.", "Age.1,Age.2,Age.3.", "X1,X2,X.2", "X1,X2,X..3"})
    CHECK(oldest(names) == std::pair(3.0, true));
  CHECK(read_text("length,X3.,X1,X2\n10,0,9,0\n15,0,3,8\n20,6,0,5\n", kForCatchCurve)
            .groups.at(0)
            .sample.plus_group.back() == 1);
  for (const char* names : {"X1,X2,X3", "1.,2.,3.", "X.1,X.2,X.3"})
    CHECK(oldest(names) == std::pair(3.0, false));
}
