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
    Grid grid{{"age", "length", "kpl", "veto", "alue"}};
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
      return RC_ASSERT(contains(question.message, "\"kpl\""));
    const Dataset dataset = read_text(text);
    RC_ASSERT(
        has_code(dataset.warnings, counted_in(dataset) == all ? "counts_taken" : "possible_count"));
  });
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
    std::string text = label + (ages_down ? "age" : "length");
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
  for (const std::string& text : {names + mean + rows, names + rows + mean}) {
    const Dataset dataset = read_text(text);
    CHECK(counted_in(dataset) == survey.animals);
    CHECK(contains(dataset.warnings.at(0).message, "Left out 1 row as a total"));
    CHECK(read_text(text, {.summary_rows = "drop"}).warnings.empty());
    CHECK(read_text(text, {.summary_rows = "keep"}).input.rows_used == 61);
  }
  // One summary does not make the rows below it more.
  CHECK(read_text(names + rows + mean + "n,3,250\nSE,2,190\nMax,4,280\n").input.rows_used == 63);
  // Nor is a label on many rows a proof, however late they come.
  std::string many = names;
  for (int i = 0; i < 120; ++i) many += rows;
  for (int i = 0; i < 500; ++i) many += "Total,3,250\nn,3,251\n";
  CHECK(read_text(many).input.rows_used == 8200);
}

TEST_CASE("Every column of counts in a table is used or named", "[data]") {
  const std::string key =
      "length,1,2,3,unread\n100,9,0,0,0\n150,3,8,0,2\n200,0,5,4,0\n250,0,0,6,1\n";
  CHECK(contains(read_text(key).warnings.at(0).message, "\"unread\" were not used"));
  CHECK(contains(refusal(key, {.table = "animals"}).message, "No column of ages"));
  CHECK(contains(
      read_text("age,hens,cocks,total\n1,20,31,51\n2,9,12,21\n3,2,4,6\n4,1,1,2\n", kForCatchCurve)
          .warnings.at(0)
          .message,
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
}

TEST_CASE("Age and length are found in other languages, with their units", "[data]") {
  for (const char* names :
       {"Alter,L\u00E4nge (cm)", "Alder,Lengde", "Edad,Talla", "Idade,Comprimento",
        "Et\u00E0,Lunghezza totale", "A\u030Alder,La\u0308ngd"})
    CHECK(counted_in(read_text(std::string(names) + "\n2,30\n")) == Counted{{{2, 30}, 1}});
  CHECK(counted_in(read_text("Edad (meses),Longitud,TL\n18,-3,30\n")) == Counted{{{1.5, 30}, 1}});
}
