// Whatever else is in a file, its animals are never changed in silence.

#include <algorithm>
#include <numeric>

#include <fmt/ranges.h>

#include "harness/checks.hpp"
#include "harness/samples.hpp"
#include "support/random.hpp"

using namespace biphase;

namespace {

using Grid = std::vector<std::vector<std::string>>;           // The names, and then the rows.
using Counted = std::map<std::pair<double, double>, double>;  // By age and length.

struct Survey {
  Grid grid{{"age", "length"}};
  Counted animals;
};

Survey draw_survey(Random& random, int n, int step) {
  Survey survey;
  const double Z = 0.2 + 0.6 * random.uniform();
  for (int i = 0; i < n; ++i) {
    const int age = 1 + static_cast<int>(-std::log(random.uniform()) / Z);
    const int length = static_cast<int>(400 * -std::expm1(-0.3 * (age + 0.3)) *
                                        (1 + 0.07 * random.normal()) / step);
    survey.grid.push_back({std::to_string(age), std::to_string(length)});
    ++survey.animals[{age, length}];
  }
  return survey;
}

template <class Items>
void shuffle_from(Items& items, std::size_t first, Random& random) {
  for (std::size_t i = items.size(); i > first + 1; --i)
    std::swap(items[i - 1], items[first + random.below(i - first)]);
}

std::string shuffled_text(Grid grid, Random& random) {
  if (random.below(2) == 0) {
    shuffle_from(grid, 1, random);
  } else if (random.below(2) == 0) {
    std::sort(grid.begin() + 1, grid.end());
  }
  std::vector<std::size_t> order(grid.front().size());
  std::iota(order.begin(), order.end(), 0);
  shuffle_from(order, 0, random);
  std::string text;
  for (const auto& row : grid) {
    for (const std::size_t column : order) text += row[column] + ",";
    text.back() = '\n';
  }
  return text;
}

// Ordinary codes, and with `misleading` also the words that the reader looks for.
void add_unused_column(Grid& grid, Random& random, bool misleading) {
  std::vector<std::string> words{"n",
                                 "N",
                                 "se",
                                 "SE",
                                 "sd",
                                 "w",
                                 "Max",
                                 "Min",
                                 "all",
                                 "Total",
                                 "ok",
                                 "",
                                 "NA",
                                 "-99",
                                 "3",
                                 "N0013",
                                 "total length estimated"};
  if (misleading)
    words.insert(words.end(), {"Mean", "sum", "age", "length", "year", "count", "mm", "cm", "+"});
  const std::size_t kind = random.below(7);
  const std::string rare = words[random.below(words.size())];
  const std::size_t values = 2 + random.below(30);
  grid.front().push_back(
      fmt::format("{}{}", std::array{"x", "var", "q_"}.at(values % 3), grid[0].size()));
  for (std::size_t row = 1; row < grid.size(); ++row) {
    const std::array<std::string, 7> cells{words[random.below(words.size())],
                                           random.below(60) == 0 ? rare : "fork",
                                           random.below(20) == 0 ? rare : "7",
                                           std::to_string(random.below(values)),
                                           std::to_string(1 + row * values / grid.size()),
                                           fmt::format("N{:04}", row),
                                           fmt::format("{:.2f}", 50 * random.uniform())};
    grid[row].push_back(cells.at(kind));
  }
}

Counted counted_in(const Dataset& dataset) {
  const Sample& sample = dataset.groups.at(0).sample;
  Counted animals;
  for (std::size_t row = 0; row < sample.age.size(); ++row)
    animals[{sample.age[row], sample.length[row]}] += sample.count.empty() ? 1 : sample.count[row];
  return animals;
}

bool tells_of_a_change(const Dataset& dataset) {
  return std::any_of(dataset.warnings.begin(), dataset.warnings.end(), [](const Notice& warning) {
    return warning.code == "summary_rows" || warning.code == "counts_taken" ||
           warning.code == "rows_per_animal" || warning.code == "lengths_converted";
  });
}

int draw_step() { return std::array{1, 5, 10}.at(draw_whole(0, 2)); }

const ReadOptions kForCatchCurve{.purpose = Purpose::mortality};

std::string codes_of(const std::string& text, const ReadOptions& options = kForCatchCurve) {
  std::vector<std::string> all;
  for (const Notice& warning : read_text(text, options).warnings) {
    if (warning.code != "isolated_age" && !contains(warning.code, "slip"))
      all.push_back(warning.code);
  }
  return fmt::format("{}", fmt::join(all, " "));
}

std::string text_of(const Grid& grid) {
  std::string text;
  for (const auto& row : grid) text += fmt::format("{}\n", fmt::join(row, ","));
  return text;
}

}  // namespace

TEST_CASE("Unused columns and the order of things never change the animals in silence", "[data]") {
  rc::prop("with any content", [] {
    Random random(draw_whole(1, 1'000'000));
    for (int i = 0; i < 5; ++i) {
      Survey survey = draw_survey(random, draw_whole(5, 300), draw_step());
      for (int columns = draw_whole(1, 5); columns > 0; --columns)
        add_unused_column(survey.grid, random, true);
      const std::string text = shuffled_text(survey.grid, random);
      RC_LOG(text);
      const Dataset dataset = read_text(text, kForCatchCurve);
      RC_ASSERT(counted_in(dataset) == survey.animals || tells_of_a_change(dataset));
    }
  });
}

TEST_CASE("A tidy file draws no warning about its rows", "[data]") {
  rc::prop("beside ordinary codes", [] {
    Random random(draw_whole(1, 1'000'000));
    for (int i = 0; i < 5; ++i) {
      Survey survey = draw_survey(random, draw_whole(10, 600), draw_step());
      for (int columns = draw_whole(0, 5); columns > 0; --columns)
        add_unused_column(survey.grid, random, false);
      const std::string text = shuffled_text(survey.grid, random);
      RC_LOG(text);
      const Dataset dataset = read_text(text, kForCatchCurve);
      RC_ASSERT(counted_in(dataset) == survey.animals);
      for (const Notice& warning : dataset.warnings)
        RC_ASSERT(warning.code == "isolated_age" || contains(warning.code, "slip"));
    }
  });
}

TEST_CASE("A tally is never taken as one animal to a row in silence", "[data]") {
  rc::prop("under any name, and divided by any columns", [] {
    Random random(draw_whole(1, 1'000'000));
    const std::string name = std::array{"kpl", "fish", "NumAtLen", "tag"}.at(draw_whole(0, 3));
    Grid grid{{"age", "length", name, "veto", "alue"}};
    Counted all;
    const int hauls = draw_whole(1, 6);
    for (int haul = 0; haul < hauls; ++haul) {
      for (const auto& kind : draw_survey(random, draw_whole(150, 600), 10).animals) {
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

TEST_CASE("A summary needs proof wherever it stands, and a flag overrides it", "[data]") {
  Random random(3);
  const Survey survey = draw_survey(random, 60, 1);
  std::string rows;
  std::array<double, 2> sums{};
  for (std::size_t row = 1; row < survey.grid.size(); ++row) {
    rows += fmt::format("t{},{}\n", row, fmt::join(survey.grid[row], ","));
    for (std::size_t i = 0; i < 2; ++i) sums.at(i) += std::stod(survey.grid[row][i]);
  }
  const std::string names = "tag,age,length\n";
  const std::string mean = fmt::format("Keskiarvo,{:.3f},{:.2f}\n", sums[0] / 60, sums[1] / 60);
  for (const std::string& text :
       {fmt::format("{}{}{}", names, mean, rows), fmt::format("{}{}{}", names, rows, mean)}) {
    const Dataset dataset = read_text(text);
    CHECK(counted_in(dataset) == survey.animals);
    CHECK(contains(dataset.warnings.at(0).message, "Left out 1 row as a total"));
    CHECK(read_text(text, {.summary_rows = "drop"}).warnings.empty());
    CHECK(read_text(text, {.summary_rows = "keep"}).input.rows_used == 61);
  }
  // Words that we do not know stand out among IDs, though each spoils the other's sums.
  std::array<double, 2> squares{};
  for (std::size_t row = 1; row <= 60; ++row) {
    for (std::size_t i = 0; i < 2; ++i)
      squares.at(i) += std::pow(std::stod(survey.grid[row][i]) - sums.at(i) / 60, 2);
  }
  const std::string sd = fmt::format("Hajonta,{:.1f},{:.1f}\n", std::sqrt(squares[0] / 59),
                                     std::sqrt(squares[1] / 59));
  CHECK(counted_in(read_text(names + mean + sd + rows)) == survey.animals);
  // One summary does not make the rows below it more.
  CHECK(read_text(names + rows + mean + "n,3,250\nSE,2,190\nMax,4,280\n").input.rows_used == 63);
  // Nor is a label on many rows a proof, however late they come.
  std::string many = names;
  for (int i = 0; i < 120; ++i) many += rows;
  for (int i = 0; i < 500; ++i) many += "Total,3,250\nn,3,251\n";
  CHECK(read_text(many).input.rows_used == 8200);
  for (int i = 0; i < 750; ++i) many += rows;
  CHECK(read_text(many + "min,1,100\nmax,20,420\n").input.rows_used == 53200);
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

TEST_CASE("Age and length are found in other languages, with their units", "[data]") {
  for (const char* names :
       {"Alter,L\u00E4nge (cm)", "Alder,Lengde", "Edad,Talla", "Idade,Comprimento",
        "Et\u00E0,Lunghezza totale", "A\u030Alder,La\u0308ngd"})
    CHECK(counted_in(read_text(std::string(names) + "\n2,30\n")) == Counted{{{2, 30}, 1}});
  CHECK(counted_in(read_text("Edad (meses),Longitud,TL\n18,-3,30\n")) == Counted{{{1.5, 30}, 1}});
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

TEST_CASE("Means of each age or sex are left out, and an animal with an ID is not", "[data]") {
  Random random(5);
  Survey survey = draw_survey(random, 200, 1);
  std::map<std::string, std::array<double, 3>> sums;  // By age, and by sex.
  std::string rows;
  std::string numbered;
  for (std::size_t row = 1; row < survey.grid.size(); ++row) {
    const auto& cells = survey.grid[row];
    const std::string sex = row % 2 == 0 ? "F" : "M";
    rows += fmt::format("{},{}\n", sex, fmt::join(cells, ","));
    numbered +=
        fmt::format("{},{},{}\n", row % 90 == 0 ? "Average" : "Good", row, fmt::join(cells, ","));
    for (auto* own : {&sums[sex], &sums[cells[0]]})
      *own = {(*own)[0] + 1, (*own)[1] + std::stod(cells[0]), (*own)[2] + std::stod(cells[1])};
  }
  std::string by_age;
  std::string by_sex;
  for (const auto& [part, own] : sums) {
    if (part == "F" || part == "M") {
      by_sex += fmt::format("{},{:.1f},{:.1f}\n", part == "F" ? "Hens" : "Cocks", own[1] / own[0],
                            own[2] / own[0]);
    } else {
      by_age += fmt::format("Mean,{},{:.1f}\n", part, own[2] / own[0]);
    }
  }
  for (const std::string& text :
       {fmt::format("sex,age,length\n{}{}", rows, by_age),
        fmt::format("sex,age,length\n{}{}", rows, by_sex),
        "sex,age,length\n" + rows + "CV%,75.39,38.34\n95% CI,0.77,38.82\n"}) {
    CAPTURE(text.substr(text.size() - 60));
    CHECK(counted_in(read_text(text)) == survey.animals);
    CHECK(contains(codes_of(text), "summary_rows"));
  }
  for (const std::string id : {"id", "Nr"}) {
    const std::string text = fmt::format("condition,{},age,length\n{}", id, numbered);
    CHECK(counted_in(read_text(text)) == survey.animals);
    CHECK(codes_of(text).empty());
    CHECK(counted_in(read_text(text + "Median,100.5,2,210\n")) == survey.animals);
  }
}

TEST_CASE("A word among the codes of animals is no label, nor a common value a mean", "[data]") {
  Random random(9);
  for (const char* word : {"Average", "avg", "Sum Lake", "mean of two reads"}) {
    Survey survey = draw_survey(random, 150, 1);
    for (std::size_t row = 0; row < survey.grid.size(); ++row) {
      const char* const code = row % 60 == 7 ? word : std::array{"Good", "Poor"}.at(row % 2);
      survey.grid[row].insert(survey.grid[row].begin(), row == 0 ? "state" : code);
    }
    CHECK(counted_in(read_text(text_of(survey.grid))) == survey.animals);
    CHECK(codes_of(text_of(survey.grid)).empty());
    CHECK(codes_of(text_of(survey.grid) + "Median,3,250\n") == "summary_rows");
  }
  // Ages that come from dates are finely written, and equal to the mean of those above.
  std::string ages = "age\n";
  for (int row = 0; row < 300; ++row) ages += fmt::format("{}.523287671\n", row / 40);
  CHECK(read_text(ages, kForCatchCurve).input.rows_used == 300);
}

TEST_CASE("Readings and recaptures under one ID are pointed out, and widths of rings are not",
          "[data]") {
  Random random(13);
  const Grid fish = draw_survey(random, 40, 1).grid;
  const auto stacked = [&](const char* id, int every, int growth) {
    std::string text = fmt::format("{},visit,age,length\n", id);
    for (int visit = 0; visit < 2; ++visit) {
      for (int row = 1; row <= 40; ++row)
        text += fmt::format("{},{},{},{}\n", row, visit == 0 ? "AB" : "CD",
                            std::stoi(fish[row][0]) + (row % every == 0 ? 2 * visit : 0),
                            std::stoi(fish[row][1]) + visit * growth);
    }
    return codes_of(text);
  };
  CHECK(stacked("tag", 1, 30) == "repeated_id");
  CHECK(stacked("tag", 3, 0) == "repeated_rows");
  CHECK(stacked("Otolith", 3, 0) == "repeated_rows");
  Grid rings = draw_survey(random, 400, 10).grid;
  for (auto& row : rings)
    row.push_back(&row == &rings.front() ? "inc" : fmt::format("{:.4f}", random.uniform()));
  CHECK(codes_of(text_of(rings)).empty());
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

TEST_CASE("A column can be named without its unit", "[data]") {
  CHECK(counted_in(read_text("age,TL.mm,FL.mm\n2,30,28\n", {.length = "fl"})) ==
        Counted{{{2, 28}, 1}});
}

TEST_CASE("Rows that pool the others are not counted again", "[data]") {
  const std::string sexes = "sex,age,count\nF,1,20\nF,2,9\nF,3,2\nM,1,30\nM,2,12\nM,3,4\n";
  const auto total = [](const std::string& text, const ReadOptions& options) {
    const Sample sample = read_text(text, options).groups.at(0).sample;
    return std::accumulate(sample.count.begin(), sample.count.end(), 0.0);
  };
  for (const char* label : {"Both", "Total"}) {
    const std::string text = sexes + fmt::format("{0},1,50\n{0},2,21\n{0},3,6\n", label);
    CHECK(total(text, {}) == 77);
    CHECK(contains(codes_of(text), "summary_rows"));
    CHECK(total(text, {.summary_rows = "keep"}) == 154);
    CHECK(total(text, {.where = {std::string("sex=") + label}}) == 77);
  }
  CHECK(refusal(sexes + "All,1,58\nAll,2,21\nAll,3,6\n").code == "counted_twice");
  CHECK(total(sexes + "Total,1,500\nTotal,2,210\nTotal,3,60\n", {.where = {"age=1.."}}) == 847);
  CHECK(total(sexes + "U,1,58\nU,2,21\nU,3,6\n", {}) == 162);
}

TEST_CASE("Back-calculated rows are known by their shape", "[data]") {
  Random random(7);
  Grid grid{{"haul", "fish", "scale", "first", "age", "length"}};
  Counted caught;
  Counted large;
  std::string by_ring = "total_age,ring,length\n";
  for (int fish = 0; fish < 150; ++fish) {
    const int oldest = 1 + static_cast<int>(-std::log(random.uniform()) / 0.4);
    const double Linf = 400 + 40 * random.normal();
    int length = 0;
    for (int age = 1; age <= oldest; ++age) {
      length = static_cast<int>(Linf * -std::expm1(-0.3 * age));
      grid.push_back({std::to_string(fish / 10), std::to_string(fish % 10),
                      fmt::format("S{}", fish), age == 1 ? std::to_string(fish) : "",
                      std::to_string(age), std::to_string(length)});
      by_ring += fmt::format("{},{},{}\n", oldest, age, length);
    }
    ++caught[{oldest, length}];
    if (length >= 240) ++large[{oldest, length}];
  }
  const auto only = [&](std::initializer_list<std::size_t> columns) {
    Grid part;
    for (const auto& row : grid) {
      part.emplace_back();
      for (const std::size_t column : columns) part.back().push_back(row[column]);
    }
    return part;
  };
  for (const std::string& text :
       {text_of(only({4, 5})), text_of(only({3, 4, 5})), text_of(only({1, 4, 5})),
        shuffled_text(only({2, 4, 5}), random), "veto,kala" + text_of(only({0, 1, 4, 5})).substr(9),
        shuffled_text(only({0, 1, 4, 5}), random)}) {
    CAPTURE(text.substr(0, 60));
    CHECK(counted_in(read_text(text, kForCatchCurve)) == caught);
    CHECK(codes_of(text) == "rows_per_animal");
    CHECK(codes_of(text, {}) == "repeated_id");
    CHECK(counted_in(read_text(text, {.where = {"length=240.."}, .purpose = Purpose::mortality})) ==
          large);
    CHECK(read_text(text, {.purpose = Purpose::mortality, .id = {"none"}}).input.rows_used ==
          grid.size() - 1);
  }
  // The earlier lengths are not of the age of capture, in a growth curve either.
  for (const ReadOptions& options : {kForCatchCurve, ReadOptions{}}) {
    CHECK(counted_in(read_text(by_ring, options)) == caught);
    CHECK(contains(read_text(by_ring, options).warnings.at(0).message, "--age \"ring\""));
  }
  CHECK(counted_in(read_text(text_of(only({3, 4, 5})),
                             {.purpose = Purpose::mortality, .id = {"first"}})) == caught);
  CHECK(counted_in(read_text("year" + text_of(only({0, 1, 4, 5})).substr(4), kForCatchCurve)) ==
        caught);
  // Sorted by ring, the first rows of a long file hold the first ring alone.
  std::string by_rings = "age at capture,age,length\n";
  for (int ring = 1; ring <= 4; ++ring) {
    for (int fish = 0; fish < 7000; ++fish) {
      if (ring <= 1 + fish % 4)
        by_rings += fmt::format("{},{},{}\n", 1 + fish % 4, ring, 90 * ring + fish % 17);
    }
  }
  CHECK(read_text(by_rings, kForCatchCurve).input.rows_used == 7000);
  CHECK(read_text(by_ring, {.age = "ring"}).input.rows_used == grid.size() - 1);
  // An ID that starts again in each haul merges no two animals in silence.
  CHECK(read_text(text_of(only({0, 1, 4, 5})), {.id = {"fish"}}).input.rows_used ==
        grid.size() - 1);
  CHECK(contains(codes_of(text_of(only({1, 4, 5})), {.id = {"fish"}}), "rows_per_animal"));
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
        "possible_count");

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

TEST_CASE("A lone 9 beside letters is a doubtful stage, and a note is no header", "[data]") {
  CHECK(codes_of("length,maturity\n10,I\n20,O\n15,9\n",
                 {.mature_values = {"O"}, .purpose = Purpose::maturity}) ==
        "doubtful_maturity_code");
  CHECK(counted_in(read_text(
            "Walleye, 2019, gill nets\nAge in years, length in mm\n\nage,length\n2,30\n")) ==
        Counted{{{2, 30}, 1}});
  CHECK(contains(
      refusal("length,1,2,3\n10,9,0,0\n20,4,3,1\n30,0,2,6\n", {.purpose = Purpose::maturity})
          .message,
      "--mature-from. The columns are \"length\", \"1\""));
}

TEST_CASE("A table of stocks is not taken for fish", "[data]") {
  const std::string stocks = "stock,Linf (cm),K,oldest_age\na,80,0.1,40\nb,45,0.3,18\n";
  CHECK(refusal(stocks, kForCatchCurve).code == "table_of_stocks");
  CHECK(read_text(stocks, {.age = "oldest_age", .purpose = Purpose::mortality}).input.rows_used ==
        2);
  CHECK(read_text("otolith_age,TL,Linf,K\n2,30,80,0.1\n3,41,80,0.1\n").input.rows_used == 2);
}

TEST_CASE("The mean lengths of named lakes are not taken for animals' histories", "[data]") {
  std::string text = "lake,age,length\n";
  std::size_t rows = 0;
  for (char lake = 'A'; lake < 'M'; ++lake) {
    for (int age = 1; age <= 5 + lake % 7; ++age, ++rows)
      text += fmt::format("Lake {},{},{:.0f}\n", lake, age, 9.0 * lake * -std::expm1(-0.2 * age));
  }
  CHECK(read_text(text, kForCatchCurve).input.rows_used == rows);
  CHECK(contains(read_text(text, kForCatchCurve).warnings.at(0).message, "no catch curve"));
  CHECK(codes_of(text, {}).empty());
  CHECK(read_text(text, {.purpose = Purpose::mortality, .id = {"lake"}}).input.rows_used == 12);
}
