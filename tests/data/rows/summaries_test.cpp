// A row is left out as a summary only on proof.

#include <regex>

#include "harness/drawn_tables.hpp"
#include "support/range.hpp"
#include "support/statistics.hpp"

using namespace biphase;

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
    CHECK(total(text, {.where = {"sex!=M"}}) == 31);
    CHECK(total(text, {.where = {"sex=F"}, .share_unsexed = true}) == 31);
  }
  CHECK(refusal(sexes + "All,1,58\nAll,2,21\nAll,3,6\n").code == "counted_twice");
  CHECK(total(sexes + "Total,1,500\nTotal,2,210\nTotal,3,60\n", {.where = {"age=1.."}}) == 847);
  CHECK(total(sexes + "U,1,58\nU,2,21\nU,3,6\n", {}) == 162);
}

TEST_CASE("Means of stations, and the quartiles of R and pandas, are no animals", "[data]") {
  Random random(29);
  const Survey survey = draw_survey(random, 81, 1);
  std::string rows = "id,age,length\n";
  std::string by_station = rows;
  std::array<std::vector<double>, 2> columns;
  std::map<double, std::vector<double>> by_age;
  for (std::size_t row = 1; row <= 81; ++row) {
    const std::string line = fmt::format("{},{}\n", row, fmt::join(survey.grid[row], ","));
    rows += line;
    by_station += line;
    for (std::size_t i = 0; i < 2; ++i) columns.at(i).push_back(std::stod(survey.grid[row][i]));
    by_age[columns[0].back()].push_back(columns[1].back());
    if (row % 9 != 0) continue;
    by_station += fmt::format("St{} Mean,{:.1f},{:.1f}\n", row / 9,
                              std::accumulate(columns[0].end() - 9, columns[0].end(), 0.0) / 9,
                              std::accumulate(columns[1].end() - 9, columns[1].end(), 0.0) / 9);
  }
  CHECK(counted_in(read_text(by_station)) == survey.animals);
  const std::string labels_last =
      std::regex_replace(by_station, std::regex("([^,\\n]*),(.*)"), "$2,$1");
  CHECK(counted_in(read_text(labels_last)) == survey.animals);
  for (auto& column : columns) std::sort(column.begin(), column.end());
  for (const auto& [label, rank] :
       {std::pair("1st Qu.", 20), std::pair("75%", 60), std::pair("Mediana", 40)}) {
    const std::string summary =
        fmt::format("{},{},{}\n", label, columns[0][rank], columns[1][rank]);
    CHECK(counted_in(read_text(rows + summary)) == survey.animals);
  }
  std::string means;
  for (const auto& [age, lengths] : by_age) {
    means += fmt::format(
        ",{},{:.1f}\n", age,
        std::accumulate(lengths.begin(), lengths.end(), 0.0) / static_cast<double>(lengths.size()));
  }
  CHECK(counted_in(read_text(rows + means)) == survey.animals);
  // An animal may lack its ID, and a class may be open.
  CHECK(read_text(rows + ",2,177\n,1,95\n,4,301\n").input.rows_used == 84);
  CHECK(contains(refusal("length,mature,n\n<150,0,8\n175,1,30\n225,9,20\n275,8,8\n",
                         {.purpose = Purpose::maturity})
                     .message,
                 "\"<150\""));
}

TEST_CASE("Among small animals that are much alike, a blank ID or a note proves nothing",
          "[data]") {
  Random random(37);
  for (int file = 0; file < 60; ++file) {
    std::string text = "tag,age,length,weight,site\n";
    for (int row = 0; row < 80; ++row) {
      const int age = random.below(8) == 0 ? 1 + static_cast<int>(random.below(2)) : 0;
      const double length = std::round(60 + 50 * age + 6 * random.normal()) + 0.5;
      text +=
          fmt::format("{},{},{},{:.0f},{}\n", random.below(25) == 0 ? "" : std::to_string(row), age,
                      length, 1e-5 * std::pow(length, 3),
                      row % 16 == 5 ? std::array{"Median Reef", "Lake Max"}.at(file % 2) : "Bay");
    }
    CAPTURE(text);
    CHECK(read_text(text).input.rows_used == 80);
  }
}

TEST_CASE("A rare code \"Max\" or \"Min\" amid the animals makes no summary", "[data]") {
  Random random(43);
  for (int file = 0; file < 300; ++file) {
    Survey survey = draw_survey(random, std::array{20, 50, 200}.at(file % 3), 5 + file % 2 * 5);
    if (file % 5 == 0) std::sort(survey.grid.begin() + 1, survey.grid.end());
    for (std::size_t row = 0; row < survey.grid.size(); ++row) {
      const char* const rare = file % 4 < 2 ? "Max" : "Min";
      survey.grid[row].emplace_back(row == 0 ? "reader" : row % 17 == 5 ? rare : "7");
    }
    CAPTURE(text_of(survey.grid));
    CHECK(counted_in(read_text(text_of(survey.grid))) == survey.animals);
  }
}

TEST_CASE("Each block's summaries are known in any order, whether or not it is sorted", "[data]") {
  Random random(47);
  for (int file = 0; file < 100; ++file) {
    std::string text = "sex,age,length\n";
    Counted animals;
    std::vector<std::string> labels{"Mean", "Min", "Max", "Total", "SD"};
    shuffle_from(labels, 0, random);
    for (int block = 0; block < 1 + file % 3; ++block) {
      Survey survey = draw_survey(random, 100, 1);
      if (file % 4 == 0) std::sort(survey.grid.begin() + 1, survey.grid.end());
      std::map<std::string, std::string> cells;
      for (std::size_t column = 0; column < 2; ++column) {
        std::vector<double> all;
        for (std::size_t row = 1; row <= 100; ++row)
          all.push_back(std::stod(survey.grid[row][column]));
        const auto [mean, variance] = mean_and_variance(all);
        cells["Mean"] += fmt::format(",{:.1f}", mean);
        cells["SD"] += fmt::format(",{:.1f}", std::sqrt(variance));
        cells["Total"] += fmt::format(",{:.0f}", 100 * mean);
        cells["Min"] += fmt::format(",{}", quantile(all, 0));
        cells["Max"] += fmt::format(",{}", quantile(all, 1));
      }
      for (std::size_t row = 1; row <= 100; ++row)
        text += fmt::format("{},{}\n", "FM"[row % 2], fmt::join(survey.grid[row], ","));
      for (const std::string& label : labels) text += label + cells[label] + "\n";
      for (const auto& [kind, count] : survey.animals) animals[kind] += count;
    }
    CAPTURE(file);
    CHECK(counted_in(read_text(text)) == animals);
  }
}

TEST_CASE("Lost IDs and notes beside ages alone are no summaries", "[data]") {
  Random random(59);
  for (int file = 0; file < 40; ++file) {
    const Grid fish = draw_survey(random, 400, 1).grid;
    std::string text = "id,day,age,note\n";
    for (std::size_t row = 1; row <= 400; ++row) {
      const std::size_t odd = random.below(40);
      text += fmt::format("{},{},{},{}\n",
                          odd > 1    ? std::to_string(row)
                          : odd == 0 ? "lost"
                                     : "",
                          row % 28, fish[row][0], random.below(40) == 0 ? "Average" : "");
    }
    CAPTURE(file);
    CHECK(read_text(text, kForCatchCurve).input.rows_used == 400);
  }
}

TEST_CASE("A spreadsheet's subtotals are known by the part that they name", "[data]") {
  Random random(61);
  std::string counted = "age,length,month\n";
  std::string places = counted;
  Counted animals;
  for (int month = 1; month <= 5; ++month) {
    const Survey survey = draw_survey(random, 3 * month, 1);
    for (std::size_t row = 1; row < survey.grid.size(); ++row) {
      counted += fmt::format("{},{}\n", fmt::join(survey.grid[row], ","), month);
      places += fmt::format("{},Area 1{}\n", fmt::join(survey.grid[row], ","),
                            month == 2 && row == 2 ? " SE" : "");
    }
    counted += fmt::format("{0},{0},{1} Count\n", 3 * month, month);
    for (const auto& [kind, count] : survey.animals) animals[kind] += count;
  }
  counted += "45,45,Grand Count\n";
  // The greatest of so few is no coincidence worth the name.
  CHECK(read_text("age,length,lake\n1,10,A\n2,20,A\n2,20,A Max\n3,25,B\n3,25,B Max\n")
            .input.rows_used == 3);
  for (const ReadOptions& options : {kForCatchCurve, ReadOptions{}}) {
    CHECK(counted_in(read_text(counted, options)) == animals);
    CHECK(counted_in(read_text(places, options)) == animals);
  }
}

TEST_CASE("A slip in the first column is an error, at any age and in any place", "[data]") {
  Random random(71);
  std::string rows;
  for (const auto& [kind, count] : draw_survey(random, 400, 1).animals)
    rows += fmt::format("{},{}\n", kind.second, kind.first);
  for (int age = 1; age <= 4; ++age) {
    CAPTURE(age);
    CHECK(refusal(fmt::format("length,age\ninf,{}\n{}", age, rows)).code == "bad_number");
    CHECK(refusal(fmt::format("length,age\n{1}inf,{0}\n{1}", age, rows)).code == "bad_number");
  }
}

TEST_CASE("Rows with no label are left out on proof, and named where they come near it", "[data]") {
  Random random(73);
  for (int file = 0; file < 30; ++file) {
    const Survey survey = draw_survey(random, 300, 1);
    std::string rows;
    std::array ranges{kEmptyRange, kEmptyRange};
    for (std::size_t row = 1; row <= 300; ++row) {
      rows += fmt::format("{},{},{}\n", row, "FM"[row % 2], fmt::join(survey.grid[row], ","));
      for (std::size_t i = 0; i < 2; ++i) ranges.at(i).widen_to(std::stod(survey.grid[row][i]));
    }
    const std::string names = "id,sex,age,length\n";
    const std::string extremes = fmt::format(",,{},{}\n,,{},{}\n", ranges[0].lower, ranges[1].lower,
                                             ranges[0].upper, ranges[1].upper);
    for (const std::string& summary : {extremes, extremes + ",,300,300\n"}) {
      CAPTURE(file, summary);
      CHECK(counted_in(read_text(fmt::format("{}{}{}", names, rows, summary))) == survey.animals);
      CHECK(counted_in(read_text(fmt::format("{}{}{}", names, summary, rows))) == survey.animals);
    }
  }
  std::string text = "id,sex,age,length\n";
  for (int fish = 0; fish < 60; ++fish)
    text +=
        fmt::format("{},F,{},{}\n", fish + 1, 1 + fish * 7 % 6, 100 + 50 * (fish * 7 % 6) + fish);
  const Dataset doubted = read_text(text + ",,1,100\n");
  CHECK(doubted.input.rows_used == 61);
  CHECK(doubted.warnings.at(0).code == "possible_summary");
  CHECK(contains(doubted.warnings.at(0).message, "line 62"));
  CHECK(codes_of(text + ",,1,100\n", {.summary_rows = "keep"}).empty());
  CHECK(codes_of(text + "61,F,1,100\n").empty());
  CHECK(codes_of(text + ",,1,117\n").empty());
  CHECK(codes_of(text + "61,,1,100\n").empty());
  CHECK(codes_of(text + "Mean,,3.5,254.5\n61,F,3,240\n") == "summary_rows");
  // To confirm the rows that were left out says nothing of those that were kept.
  const Dataset confirmed =
      read_text(text + "Mean,,3.5,254.5\n2018 survey,F,3,240\n", {.summary_rows = "drop"});
  CHECK(confirmed.warnings.at(0).code == "possible_summary");
  CHECK_FALSE(contains(confirmed.warnings.at(0).message, "keep"));
  // Nor do other rows of a footer, or a word for an ID, pass in silence.
  CHECK(codes_of(text + "Mean,,3.5,254.5\n2018 survey,F,3,240\n") ==
        "summary_rows possible_summary");
  CHECK(codes_of(text + "Max,F,4,280\n61,F,2,170\n") == "possible_summary");
}

TEST_CASE("Means are known above their rows or by age, in a long table too", "[data]") {
  Random random(79);
  std::string text = "lake,age,length\n";
  Counted animals;
  for (const char* lake : {"Alta", "Bua", "Cala"}) {
    const Survey survey = draw_survey(random, 4000, 1);
    std::array<double, 2> sums{};
    std::string rows;
    for (std::size_t row = 1; row <= 4000; ++row) {
      rows += fmt::format("{},{}\n", lake, fmt::join(survey.grid[row], ","));
      for (std::size_t i = 0; i < 2; ++i) sums.at(i) += std::stod(survey.grid[row][i]);
    }
    text += fmt::format(",{:.2f},{:.2f}\n{}", sums[0] / 4000, sums[1] / 4000, rows);
    for (const auto& [kind, count] : survey.animals) animals[kind] += count;
  }
  CHECK(counted_in(read_text(text)) == animals);

  const Survey survey = draw_survey(random, 200, 1);
  std::map<double, std::pair<double, double>> by_age;
  for (const auto& [kind, count] : survey.animals) {
    by_age[kind.first].first += count * kind.second;
    by_age[kind.first].second += count;
  }
  text = text_of(survey.grid);
  for (const auto& [age, sums] : by_age)
    text += fmt::format("{},{:.1f}\n", age, sums.first / sums.second);
  CHECK(counted_in(read_text(text)) == survey.animals);
}

TEST_CASE("Sorted animals with gaps in their cells are never left out", "[data]") {
  Random random(97);
  for (int file = 0; file < 200; ++file) {
    const Survey survey = draw_survey(random, 60 + file, 10);
    const int gaps = std::array{1, 3, 20}.at(file % 3);
    std::string text = "tag,boat,sex,age,length\n";
    int row = 0;
    for (const auto& [kind, count] : survey.animals) {
      for (int own = 0; own < count; ++own, ++row) {
        const bool is_gap = file % 2 == 0 ? row < gaps : row >= 60 + file - gaps;
        text +=
            fmt::format("{},{},{},{}\n", row + 1, is_gap ? "," : "Ulla,F", kind.first, kind.second);
      }
    }
    CAPTURE(text);
    CHECK(counted_in(read_text(text)) == survey.animals);
  }
}

TEST_CASE("An extreme that was sorted in is known, and a late area SD 25 is none", "[data]") {
  std::string text = "id,age,length\n";
  for (int fish = 0; fish < 150; ++fish)
    text += fmt::format("{}{},{},{}\n", fish == 1 ? "Min,1,100\n" : "", fish + 1,
                        1 + (fish + 29) % 150 / 30, 100 + 2 * fish);
  CHECK(read_text(text).input.rows_used == 150);
  text = "id,age,length,note\n";
  for (int fish = 0; fish < 400; ++fish)
    text += fmt::format("{},{},{},\n", fish, 1 + fish % 7, 100 + fish * 37 % 401);
  CHECK(codes_of(text + "400,1,100,min\n").empty());
  CHECK(codes_of(text + "400,1,100,min\n401,7,500,max\n") == "possible_summary");
  text = "area,age,length\n";
  for (int fish = 0; fish < 50'100; ++fish)
    text += fmt::format("{},{},{}\n", fish < 50'050 ? "Kattegat" : "SD 25", 1 + fish % 7,
                        100 + fish % 301);
  CHECK(read_text(text + "N,9,700\nN,9,710\n").input.rows_used == 50'102);
}

TEST_CASE("A summary that is left out takes no animal with it", "[data]") {
  Random random(101);
  for (int file = 0; file < 150; ++file) {
    const int size = 40 + file;
    std::vector<std::string> lines;
    std::array<double, 2> sums{};
    for (const auto& [kind, count] : draw_survey(random, size, 1 + file % 2 * 9).animals) {
      for (int own = 0; own < count; ++own) {
        sums = {sums[0] + kind.first, sums[1] + kind.second};
        const bool is_last = std::ssize(lines) + 1 == size;
        lines.push_back(fmt::format("{},{},{}\n",
                                    is_last ? ",," : fmt::format("{},Ulla,F", lines.size()),
                                    kind.first, kind.second));
      }
    }
    const std::string text = fmt::format("tag,boat,sex,age,length\n{}", fmt::join(lines, ""));
    const std::size_t alone = read_text(text).input.rows_used;
    for (const char* label : {"", "Mean", "Medel"}) {
      const std::string mean =
          fmt::format("{},,,{:.2f},{:.2f}\n", label, sums[0] / size, sums[1] / size);
      CAPTURE(text, mean);
      CHECK(read_text(text + mean).input.rows_used == alone);
    }
  }
}

TEST_CASE("A label may stand among years, and a note on an old animal is none", "[data]") {
  std::string rows;
  for (int fish = 0; fish < 90; ++fish)
    rows += fmt::format("2001,{},{},{}\n", fish % 3 == 0 ? "ok" : "thin", 1 + fish % 4,
                        100 + fish * 37 % 201);
  const std::string names = "year,note,age,length\n";
  CHECK(read_text(names + "Smallest,,1,100\n" + rows).input.rows_used == 90);
  CHECK(read_text(names + rows + "2001,total length estimated,7,388\n").input.rows_used == 91);
  // A mean that is too round to prove is named beside one that is proved.
  CHECK(codes_of(names + rows + ",,2,199\nTotal,,223,17892\n") == "summary_rows possible_summary");
}

TEST_CASE("Extremes with no label amid a table are left out or named", "[data]") {
  Random random(103);
  for (int file = 0; file < 30; ++file) {
    std::string text = "id,sex,age,length\n";
    for (int block = 0; block < 3; ++block) {
      const Grid fish = draw_survey(random, 40, 1).grid;
      std::array ranges{kEmptyRange, kEmptyRange};
      std::array<double, 2> sums{};
      for (std::size_t row = 1; row <= 40; ++row) {
        text += fmt::format("{}-{},{},{}\n", block, row, "FM"[row % 2], fmt::join(fish[row], ","));
        for (std::size_t i = 0; i < 2; ++i) {
          ranges.at(i).widen_to(std::stod(fish[row][i]));
          sums.at(i) += std::stod(fish[row][i]);
        }
      }
      text +=
          fmt::format(",,{}\n,,{},{}\n", fmt::join(sums, ","), ranges[0].lower, ranges[1].lower);
    }
    CAPTURE(text);
    const std::size_t used = read_text(text).input.rows_used;
    CHECK((used == 120 || (used > 120 && contains(codes_of(text), "possible_summary"))));
  }
}
