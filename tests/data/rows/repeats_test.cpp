// Several rows for one animal.

#include "harness/drawn_tables.hpp"

using namespace biphase;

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

TEST_CASE("Rings that an animal lacks, or that come late in a long file, make no animals",
          "[data]") {
  const auto table = [](const std::string& names, int animals, bool is_padded) {
    const bool has_capture = std::count(names.begin(), names.end(), ',') == 3;
    std::string text = names + "\n";
    for (int ring = 1; ring <= 6; ++ring) {
      for (int fish = 0; fish < animals; ++fish) {
        const int capture = 1 + fish % 6;
        if (ring > capture && !is_padded) continue;
        text += fmt::format("E{},{}{},{}\n", fish, has_capture ? fmt::format("{},", capture) : "",
                            ring, ring > capture ? "NA" : std::to_string(90 * ring + fish % 17));
      }
    }
    const Dataset dataset = read_text(text, kForCatchCurve);
    const std::vector<double>& ages = dataset.groups.at(0).sample.age;
    CHECK(dataset.input.left_out.size() == 1);
    return std::pair(ages.size(), std::accumulate(ages.begin(), ages.end(), 0.0));
  };
  for (const char* names :
       {"id,age,length", "otolith,age,length", "id,agecap,age,length", "id,age,ring,length"}) {
    CAPTURE(names);
    CHECK(table(names, 60, true) == std::pair(std::size_t{60}, 210.0));
  }
  CHECK(table("otolith,age,length", 6000, false) == std::pair(std::size_t{6000}, 21000.0));
}

TEST_CASE("Repeats are doubted only among the rows chosen, and a second length is no ID",
          "[data]") {
  Random random(31);
  const Grid fish = draw_survey(random, 800, 1).grid;
  std::string read_twice = "tag,reader,age,length\n";
  std::string measured_twice = "whole,age,length\n";
  for (std::size_t row = 1; row < fish.size(); ++row) {
    const int age = std::stoi(fish[row][0]);
    read_twice += fmt::format("{0},A,{1},{3}\n{0},B,{2},{3}\n", row, age,
                              age + (row % 3 == 0 ? 1 : 0), fish[row][1]);
    measured_twice += fmt::format("{},{},{}\n", std::stoi(fish[row][1]) + 15, age, fish[row][1]);
  }
  CHECK(codes_of(read_twice) == "repeated_rows");
  CHECK(codes_of(read_twice, {.where = {"age=1.."}}) == "repeated_rows");
  CHECK(codes_of(read_twice, {.where = {"reader=A"}}).empty());
  CHECK(codes_of(measured_twice).empty());
  // With no sizes at all, none is missing for a reason.
  std::string coded = "age,x\n";
  for (std::size_t row = 1; row < fish.size(); ++row)
    coded += fmt::format("{},{}\n", 1 + row % 7, row % 11 < 8 ? 1 : 2 + row % 2);
  CHECK(codes_of(coded).empty());
}

TEST_CASE("Rings are known beside a row for capture, and in a sample of ages", "[data]") {
  std::string with_capture = "FishID,age,length\n";
  std::string numbered = "fish,age,annulus,length\n";
  Counted caught;
  for (int fish = 0; fish < 60; ++fish) {
    const int age = 1 + fish % 6;
    for (int ring = 1; ring <= age; ++ring) {
      with_capture += fmt::format("{},{},{}\n", fish, ring, 90 * ring + fish);
      numbered += fmt::format("{},{},{},{}\n", fish, age, ring, 90 * ring + fish);
    }
    with_capture += fmt::format("{},{},{}\n", fish, age, 90 * age + fish + 30);
    ++caught[{age, 90 * age + fish + 30}];
  }
  CHECK(counted_in(read_text(with_capture, kForCatchCurve)) == caught);
  CHECK(read_text(numbered, {.purpose = Purpose::ages}).input.rows_used == 60);
  const ReadOptions shared{.where = {"sex=F"}, .share_unsexed = true, .purpose = Purpose::ages};
  CHECK(read_text("age,sex\n1,F\n2,M\n1,U\n", shared).input.rows_used == 2);
  CHECK(read_text("age\n1\n2\n1\n", shared).input.rows_used == 3);
}

TEST_CASE("A gap in the rings or the ages of capture makes no animal in silence", "[data]") {
  const std::string ages = GENERATE("agecap,age", "age,ring");
  const bool is_padded = GENERATE(false, true);
  const bool is_whole_fish = GENERATE(false, true);
  CAPTURE(ages, is_padded, is_whole_fish);
  Counted caught;
  std::size_t gaps = 0;
  // The gaps are in whichever of the two columns is not taken as the age.
  const std::size_t gapped = ages == "age,ring" ? 1 : 0;
  const int stride = is_whole_fish ? 0 : 5;
  const auto table = [&](const char* id, int ids) {
    std::string text = fmt::format("{},{},length\n", id, ages);
    caught.clear();
    gaps = 0;
    for (int fish = 0; fish < 180; ++fish) {
      const int capture = 1 + fish % 6;
      ++caught[{capture, 90 * capture + fish % 17}];
      for (int ring = 1; ring <= (is_padded ? 6 : capture); ++ring) {
        std::array cells{std::to_string(capture), std::to_string(ring)};
        if ((fish + stride * ring) % 31 == 0) {
          cells[gapped].clear();
          gaps += ring <= capture ? 1 : 0;
        }
        text += fmt::format("{},{},{},{}\n", fish % ids, cells[0], cells[1],
                            ring > capture ? "NA" : std::to_string(90 * ring + fish % 17));
      }
    }
    return text;
  };
  for (const Dataset& dataset :
       {read_text(table("id", 180), kForCatchCurve),
        read_text(table("kala", 180), {.purpose = Purpose::mortality, .id = {"kala"}})}) {
    CHECK(counted_in(dataset) == caught);
    CHECK(dataset.groups.at(0).sample.age.size() == 180);
    CHECK_FALSE(contains(dataset.warnings.at(0).message, "still counted"));
  }
  // With no ID, or one that starts again, nothing says whose those rows are.
  for (const std::string& text : {table("kala", 180), table("id", 7)}) {
    const std::string count = fmt::format("still counted as an animal ({} in all,", gaps);
    const std::vector<Notice> warnings = read_text(text, kForCatchCurve).warnings;
    CHECK(std::any_of(warnings.begin(), warnings.end(),
                      [&](const Notice& warning) { return contains(warning.message, count); }));
  }
}

TEST_CASE("A row for the edge makes no second animal, and rings are no groups", "[data]") {
  const auto table = [](const auto& edge_after) {
    std::string text = "id,age,ring,length\n";
    for (int fish = 0; fish < 120; ++fish) {
      const int age = 1 + fish % 6;
      for (int ring = 1; ring <= age; ++ring)
        text += fmt::format("{},{},{},{}\n", fish, age, ring, 90 * ring + fish % 17);
      text += fmt::format("{},{},{},{}\n", fish, age, edge_after(age), 90 * age + 30);
    }
    return text;
  };
  for (const std::string& text :
       {table([](int age) { return age + 1; }), table([](int) { return "edge"; }),
        table([](int) { return ""; }), table([](int age) { return age; })}) {
    CHECK(read_text(text, kForCatchCurve).input.rows_used == 120);
    CHECK(codes_of(text) == "rows_per_animal");
  }
  const std::string twice = table([](int age) { return age; });
  CHECK(counted_in(read_text(twice)).at({6, 570}) == 20);
  CHECK(contains(read_text("kala" + twice.substr(2)).warnings.at(0).message, "both were counted"));
}

TEST_CASE("Numbers that start again in each haul are no IDs, and a few rereadings show one",
          "[data]") {
  std::string hauls = "haul,FishID,age,length\n";
  for (int haul = 1; haul <= 3; ++haul) {
    for (int fish = 1; fish <= 10 + 3 * haul; ++fish)
      hauls += fmt::format("{},{},{},{}\n", haul, fish, haul, 100 * haul + fish / 2);
  }
  CHECK(codes_of(hauls).empty());
  Random random(67);
  const Grid fish = draw_survey(random, 100, 1).grid;
  std::string text = "Envelope,age,length\n";
  for (std::size_t row = 1; row <= 100; ++row)
    text += fmt::format("{},{}\n", 100 + row, fmt::join(fish[row], ","));
  CHECK(codes_of(text).empty());
  for (std::size_t row = 5; row <= 100; row += 20)
    text += fmt::format("{},{}\n", 100 + row, fmt::join(fish[row], ","));
  CHECK(codes_of(text) == "repeated_rows");
}

TEST_CASE("Hauls of any size, and tags that were lost, make no animal's history", "[data]") {
  std::string hauls = "haul,FishID,age,length\n";
  std::string tags = "tag,age,length\n";
  for (int haul = 1; haul <= 2; ++haul) {
    for (int fish = 1; fish <= 40 - 9 * haul; ++fish) {
      const int age = 3 * haul + fish % 3;
      hauls += fmt::format("{},{},{},{}\n", haul, fish, age, 50 * age + fish);
      tags += fmt::format("{},{},{}\n", fish == 7 ? "lost" : std::to_string(100 * haul + fish), age,
                          50 * age + fish);
    }
  }
  CHECK(codes_of(hauls).empty());
  CHECK(codes_of(tags).empty());
  Random random(101);
  const Grid fish = draw_survey(random, 30, 1).grid;
  std::string quotas = "FishID,age,length\n";
  for (std::size_t row = 0; row < 30; ++row)
    quotas += fmt::format("{},{}\n", 1 + row % 15, fmt::join(fish[row + 1], ","));
  CHECK(codes_of(quotas).empty());
}

TEST_CASE("Repeats are pointed out in a long table, and in a short one under any heading",
          "[data]") {
  Random random(83);
  const Grid fish = draw_survey(random, 8000, 1).grid;
  std::string text = "FishID,reader,age,length\n";
  for (const char* reader : {"A", "B"}) {
    for (std::size_t row = 1; row <= 8000; ++row)
      text += fmt::format("{},{},{}\n", row, reader, fmt::join(fish[row], ","));
  }
  CHECK(read_text(text).input.rows_used == 8000);
  std::string rings = "kala,age,length\n";
  for (int own = 0; own < 12; ++own) {
    for (int age = 1; age <= 1 + own % 2; ++age)
      rings += fmt::format("F{},{},{}\n", own, age, 80 * age + own);
  }
  CHECK(codes_of(rings) == "repeated_id");
}

TEST_CASE("A few second readings are named, and a number given twice is not", "[data]") {
  std::string text = "tag,age,length\n";
  for (int fish = 0; fish < 60; ++fish)
    text += fmt::format("{},{},{}\n", 1000 + fish, 1 + fish % 6, 100 + 50 * (fish % 6) + fish);
  CHECK(codes_of(text + "1000,3,230\n").empty());
  CHECK(codes_of(text + "1001,2,151\n1002,3,202\n1003,5,253\n") == "repeated_rows");
  CHECK(codes_of(text + "1000,3,230\n1001,4,270\n1002,5,320\n") == "repeated_id");
  const Dataset reread = read_text(text + "1001,2,151\n1003,5,253\n", {.id = {"tag"}});
  CHECK(reread.input.rows_used == 61);
  CHECK(contains(reread.warnings.at(0).message, "another age in 1 of the rows"));
  CHECK(codes_of(text + "1001,2,151\n", {.id = {"tag"}}).empty());
}

TEST_CASE("Earlier sizes under one age are named, and rings past the rows judged are known",
          "[data]") {
  std::string sizes = "fish,age,length\n";
  for (int row = 0; row < 60; ++row)
    sizes += fmt::format("{},{},{}\n", 100 + row / 3, 3 + row / 3 % 4, 100 + 60 * (row % 3) + row);
  CHECK(contains(read_text(sizes).warnings.at(0).message, "one age but several sizes"));
  std::string rings = "age,age_at_capture,length\n";
  for (int ring = 1; ring <= 6; ++ring) {
    for (int fish = 0; fish < 51'000; ++fish) {
      if (ring <= 1 + fish % 6)
        rings += fmt::format("{},{},{}\n", ring, 1 + fish % 6, 60 * ring + fish % 41);
    }
  }
  CHECK(read_text(rings, kForCatchCurve).input.rows_used == 51'000);
}

TEST_CASE("Rings with no ID are known where no animal is above three", "[data]") {
  std::string text = "age,length\n";
  for (int fish = 0; fish < 60; ++fish) {
    for (int ring = 1; ring <= 1 + fish * fish % 7 % 3; ++ring)
      text += fmt::format("{},{}\n", ring, 60 * ring + fish % 23);
  }
  CHECK(read_text(text, kForCatchCurve).input.rows_used == 60);
}

TEST_CASE("A measurement that a few animals share is not their name", "[data]") {
  std::string text = "fat,age,length\n";
  for (int fish = 0; fish < 60; ++fish) {
    const int age = 1 + fish % 2;
    text += fmt::format("{}.25,{},{}\n", fish < 8 ? fish / 2 : fish, age, 100 * age + fish);
  }
  CHECK(codes_of(text).empty());
}

TEST_CASE("An age of capture is not asked about as a count", "[data]") {
  std::string text = "Fisch,Fangalter,age,length\n";
  for (int fish = 1; fish <= 600; ++fish) {
    for (int age = 1; age <= 1 + fish % 9; ++age)
      text += fmt::format("{},{},{},{}\n", fish, 1 + fish % 9, age, 40 * age + fish % 41);
  }
  CHECK(codes_of(text, kForCatchCurve) == "rows_per_animal");
  Random random(19);
  std::string sizeless = "ID,catch_age,age\n";
  for (int fish = 1; fish <= 200; ++fish) {
    const int capture = 1 + static_cast<int>(-std::log(random.uniform()) / 0.25);
    for (int age = 1; age <= capture; ++age)
      sizeless += fmt::format("{},{},{}\n", fish, capture, age);
  }
  CHECK(codes_of(sizeless) == "rows_per_animal");
}

TEST_CASE("Rings are known beside their years of growth, and one year class is no history",
          "[data]") {
  std::string rings = ",year,age,length\n";
  Counted caught;
  for (int fish = 0; fish < 60; ++fish) {
    const int age = 1 + fish % 6;
    for (int ring = 1; ring <= age; ++ring)
      rings += fmt::format("{},{},{},{}\n", fish, 2020 - age + ring, ring, 90 * ring + fish);
    ++caught[{age, 90 * age + fish}];
  }
  std::string cohort = ",year,age,length\n";
  for (int age = 1; age <= 5; ++age) {
    for (int fish = 1; fish <= 20; ++fish)
      cohort += fmt::format("{},{},{},{}\n", fish, 2015 + age, age, 90 * age + fish * age % 17);
  }
  for (const char* id : {"FishID", "Sample"}) {
    const Dataset dataset = read_text(id + rings, kForCatchCurve);
    CHECK(counted_in(dataset) == caught);
    CHECK(dataset.groups.at(0).sample.year == std::vector(60, 2020.0));
    CHECK(codes_of(id + rings) == "rows_per_animal");
    CHECK(read_text(id + cohort, kForCatchCurve).input.rows_used == 100);
  }
}
