#include <numeric>

#include "data/sample/sample_columns.hpp"
#include "harness/checks.hpp"
#include "harness/samples.hpp"
#include "support/random.hpp"

using namespace biphase;

namespace {

struct Fish {
  int number;
  int age;
  int length;
};

// Whole ages and lengths, as a spreadsheet has them.
std::vector<Fish> some_fish(int n, std::uint32_t seed = 1) {
  Random random(seed);
  std::vector<Fish> all;
  for (int i = 1; i <= n; ++i) {
    const int age = 1 + static_cast<int>(-std::log(random.uniform()) / 0.4);
    all.push_back(
        {i, age,
         static_cast<int>(400 * -std::expm1(-0.3 * (age + 0.3)) * (1 + 0.07 * random.normal()))});
  }
  return all;
}

std::string table_of(const std::string& names, const std::vector<Fish>& all,
                     const std::function<std::string(const Fish&)>& row) {
  std::string text = names + "\n";
  for (const Fish& fish : all) text += row(fish) + "\n";
  return text;
}

double animals_in(const Dataset& dataset) { return animals_in(dataset.groups.at(0).sample); }

double animals_in(const std::string& text, const ReadOptions& options = {}) {
  return animals_in(read_text(text, options));
}

bool warns(const std::string& text, const char* code, const ReadOptions& options = {}) {
  return has_code(read_text(text, options).warnings, code);
}

std::string plain_row(const Fish& fish) {
  return fmt::format("F{},{},{}", fish.number, fish.age, fish.length);
}

std::pair<double, double> sums_of(const std::vector<Fish>& all) {
  std::pair<double, double> sums;
  for (const Fish& fish : all) sums = {sums.first + fish.age, sums.second + fish.length};
  return sums;
}

const ReadOptions kForMortality{.purpose = Purpose::mortality};

}  // namespace

TEST_CASE("Totals and means are no animals, under any label or none", "[data]") {
  const std::vector<Fish> all = some_fish(40);
  const auto [ages, lengths] = sums_of(all);
  const std::string table = table_of("tag,age,length", all, plain_row);
  for (const std::string label : {"Total", "TOTALS:", "Yhteens\u00E4", "\u5408\u8A08", ""}) {
    CAPTURE(label);
    CHECK(animals_in(table + fmt::format("{},{},{}\n", label, ages, lengths)) == 40);
    CHECK(animals_in(table + fmt::format("\n{},{:.2f},{:.1f}\n", label, ages / 40, lengths / 40)) ==
          40);
  }
  CHECK(animals_in(table + fmt::format("Average,{:.0f},{:.0f}\nMedian,2,210\nn,40,40\n", ages / 40,
                                       lengths / 40)) == 40);
  CHECK(animals_in("age,n\n1,50\n2,30\n3,10\n4,4\n5,1\nAlle,95\n", kForMortality) == 95);
  CHECK(animals_in("year,1,2,3,Total\n2001,9,5,1,15\n2002,8,4,2,14\nTotal,17,9,3,29\n",
                   kForMortality) == 29);

  const std::vector<Fish> more = some_fish(25, 2);
  const auto with_subtotal = [](const std::vector<Fish>& lake) {
    return table_of("", lake, plain_row) +
           fmt::format("Lake,{},{}\n", sums_of(lake).first, sums_of(lake).second);
  };
  const Dataset lakes = read_text("tag,age,length" + with_subtotal(all) + with_subtotal(more));
  CHECK(animals_in(lakes) == 65);
  CHECK(lakes.input.left_out.at(0).reason == "summary");
  CHECK(lakes.input.left_out.at(0).rows == 2);
}

TEST_CASE("A word for a length is no summary, whatever the age beside it", "[data]") {
  const std::string table = table_of("tag,age,length", some_fish(40), plain_row);
  for (int age = 1; age <= 12; ++age) {
    CAPTURE(age);
    CHECK_THROWS_AS(read_text(table + fmt::format("x1,{},long\n", age)), InputError);
  }
}

TEST_CASE("Ordinary animals are never taken for summaries, repeats or tallies", "[data]") {
  rc::prop("with labels that could mislead", [] {
    const std::vector<Fish> all = some_fish(draw_whole(8, 400), draw_whole(1, 1'000'000));
    const int step = draw_whole(0, 1) == 0 ? 1 : 10;
    Random random(draw_whole(1, 1000));
    const Dataset dataset =
        read_text(table_of("country,by,type,haul,age,length,note", all, [&](const Fish& fish) {
          const auto any = [&](std::vector<const char*> words) {
            return words[random.below(words.size())];
          };
          return fmt::format("{},{},{},{},{},{},{}", any({"SE", "SD", "N", "DK"}),
                             any({"Max", "Min", "Eva"}), any({"Fork", "Fork", "Total"}),
                             1 + random.below(4), fish.age, fish.length / step,
                             any({"ok", "ok", "ok", ""}));
        }));
    RC_ASSERT(dataset.input.rows_used == all.size());
    for (const char* code : {"possible_count", "repeated_rows", "mixed_units", "mixed_groups"})
      RC_ASSERT(!has_code(dataset.warnings, code));
  });
}

TEST_CASE("Several rows for one animal count once", "[data]") {
  const std::vector<Fish> all = some_fish(120);
  SECTION("with no name for the animal, and the first annuli first") {
    std::string text = "age,length,ring,radius\n";
    for (int ring = 1; ring < 30; ++ring) {
      for (const Fish& fish : all) {
        if (ring <= fish.age)
          text += fmt::format("{},{},anu{},{}.5\n", fish.age, fish.length, ring, ring);
      }
    }
    CHECK(animals_in(text) == 120);
    CHECK(warns(text, "rows_per_animal"));
  }
  SECTION("with a row for each reader") {
    const auto twice = [](const Fish& fish) {
      return plain_row(fish) + ",Eva\n" + plain_row(fish) + ",Jon";
    };
    CHECK(animals_in(table_of("FishID,age,length,who", all, twice)) == 120);
    const std::string unnamed = table_of("kode,age,length,who", all, twice);
    CHECK(warns(unnamed, "repeated_rows"));
    CHECK(animals_in(unnamed, {.id = {"kode"}}) == 120);
    CHECK(read_text(unnamed, {.id = {"none"}}).warnings.empty());
  }
  SECTION("but a row entered twice is only pointed out") {
    const std::string text = table_of("id,age,length", all, plain_row) + plain_row(all[3]);
    CHECK(animals_in(text) == 121);
    CHECK(warns(text, "repeated_rows"));
  }
}

TEST_CASE("A column of counts is found under any name", "[data]") {
  for (const std::string name :
       {"NoAtALK", "Total", "CatchNumbers", "cnt", "caught", "St\u00FCck", "x"}) {
    CAPTURE(name);
    CHECK(animals_in("age," + name + "\n1,20\n2,50\n3,21\n4,7\n5,2\n", kForMortality) == 100);
  }
  CHECK(animals_in("jahr,age,z\n2001,1,20\n2001,2,9\n2001,3,2\n2002,1,30\n2002,2,8\n2002,3,1\n",
                   kForMortality) == 70);
  CHECK(contains(refusal("age,CPUE\n1,2.5\n2,1.1\n3,0.4\n4,0.1\n", kForMortality).message,
                 "not a whole number"));
  CHECK(contains(refusal("age,hens,cocks\n1,20,31\n2,9,12\n3,2,4\n4,1,1\n", kForMortality).message,
                 "--count \"hens\""));
  CHECK(animals_in("age,svl\n1,20\n2,31\n3,38\n4,41\n", kForMortality) == 4);
  CHECK(animals_in(
            table_of("number,age", some_fish(60),
                     [](const Fish& fish) { return fmt::format("{},{}", fish.number, fish.age); }),
            kForMortality) == 60);

  std::map<std::pair<int, int>, int> tally;
  for (const Fish& fish : some_fish(500)) ++tally[{fish.age, fish.length / 10}];
  std::string rows;
  for (const auto& kind : tally)
    rows += fmt::format("{},{},{}\n", kind.first.first, kind.first.second, kind.second);
  CHECK(animals_in("age,length,No. of fish\n" + rows) == 500);
  CHECK(animals_in("age,length,kpl\n" + rows) == 500);
  CHECK(warns("age,length,kpl\n" + rows, "counts_taken"));
}

TEST_CASE("A plus sign is a plus group only among the oldest", "[data]") {
  const auto groups = [](const std::string& ages, const char* meaning = "") {
    const auto marks =
        read_text("age\n" + ages, {.plus_ages = meaning}).groups[0].sample.plus_group;
    return std::accumulate(marks.begin(), marks.end(), 0.0);
  };
  CHECK(groups("0+\n1\n1\n2\n3\n") == 0);
  CHECK(groups("1\n2\n3+\n3+\n3+\n") == 3);
  CHECK(groups("1+\n1+\n2+\n3+\n") == 0);
  CHECK(groups("1+\n1+\n2+\n3+\n", "minimum") == 4);
  CHECK(groups("1\n2\n3+\n", "exact") == 0);
  CHECK(groups("1\n1\n2\n2\n3\n8+\n10+\n") == 2);
  CHECK(warns("age\n1\n1\n2\n2\n3\n8+\n10+\n", "plus_ages"));
  CHECK(refusal("age\n1\n", {.plus_ages = "yes"}).code == "bad_option");
}

TEST_CASE("Beside both sexes, any other code is of unknown sex", "[data]") {
  const ReadOptions shared{.where = {"sex=F"}, .share_unsexed = true};
  for (const std::string code : {"UK", "Undet.", "X", "0", "9", "not sexed", "onbekend"})
    CHECK(animals_in("age,sex\n1,F\n1,M\n1," + code + "\n", shared) == 2);
  CHECK(animals_in("age,sex\n1,F\n1,M\n1,M?\n", shared) == 1);
  const ReadOptions numbered{.where = {"sex=2"}, .share_unsexed = true};
  CHECK(warns("age,sex\n1,1\n1,2\n1,3\n", "doubtful_sex_code", numbered));
  CHECK_FALSE(warns("age,sex\n1,1\n1,2\n1,9\n", "doubtful_sex_code", numbered));
}

TEST_CASE("Two units of length lead the warnings", "[data]") {
  const std::vector<Fish> all = some_fish(90);
  for (const double unit : {10.0, 25.4, 2.54}) {
    const Dataset dataset = read_text(table_of("age,length", all, [&](const Fish& fish) {
      return fmt::format("{},{:.1f}", fish.age, fish.length / (fish.number % 3 == 0 ? unit : 1));
    }));
    CHECK(dataset.warnings.at(0).code == "mixed_units");
  }
  CHECK(warns(table_of("age,length", all,
                       [](const Fish& fish) {
                         return fmt::format("{},{}", fish.age,
                                            fish.length / (fish.age > 2 ? 10 : 1));
                       }),
              "mixed_units"));
  const std::string stated = "age,length,u\n1,120,mm\n2,21,CM\n3,10,inches\n";
  CHECK(read_text(stated).groups[0].sample.length == std::vector{12.0, 21.0, 25.4});
  CHECK(read_text(stated, {.length_unit = "mm"}).groups[0].sample.length ==
        std::vector{120.0, 210.0, 254.0});
  CHECK(contains(refusal(stated + "4,30,\n").message, "Line 5 has a length"));
}

TEST_CASE("A second scale of maturity is not read as higher stages", "[data]") {
  const std::vector<Fish> all = some_fish(200);
  const auto staged = [&](const std::function<int(const Fish&)>& stage) {
    return table_of("age,stage", all,
                    [&](const Fish& fish) { return fmt::format("{},{}", fish.age, stage(fish)); });
  };
  const auto stage = [](const Fish& fish) { return std::min(4, (fish.age + 1) / 2); };
  CHECK(
      contains(refusal(staged([&](const Fish& fish) { return stage(fish) + fish.number % 2 * 10; }),
                       {.mature_from = "2"})
                   .message,
               "two scales"));
  CHECK(refusal(staged([&](const Fish& fish) { return stage(fish) * 10; }), {.mature_from = "20"})
            .code == "none");
  CHECK(warns("age,stage\n1,1\n2,II\n3,3\n", "doubtful_maturity_code", {.mature_from = "2"}));
  CHECK(std::isnan(read_text("age,mature\n1,0\n2,1\n3,-1\n").groups[0].sample.maturity[2]));
}

TEST_CASE("Kinds of animal are pointed out by name or by their sizes", "[data]") {
  const auto two_kinds = [](const std::string& name, int factor) {
    return table_of("age,length," + name, some_fish(120), [=](const Fish& fish) {
      return fmt::format("{},{},{}", fish.age, fish.length * (fish.number % 2 == 0 ? factor : 1),
                         701 + fish.number % 2);
    });
  };
  for (const char* name : {"Valid_Aphia", "SPP_CODE", "ScientificName_WoRMS"})
    CHECK(warns(two_kinds(name, 1), "mixed_species"));
  CHECK(warns(two_kinds("laji", 2), "mixed_groups"));
  CHECK(read_text(two_kinds("laji", 1)).warnings.empty());
}

TEST_CASE("Composed and decomposed accents are the same text", "[data]") {
  const std::string text =
      "age,re\u0301gion\n1,L\u00E9man\n2,Le\u0301man\n3,LE\u0301MAN\n4,Leman\n";
  CHECK(animals_in(text, {.where = {"r\u00E9gion=l\u00E9man"}}) == 3);
  CHECK(read_text(text, {.by = {"R\u00C9GION"}}).groups.size() == 2);
}

TEST_CASE("Notes may stand above and below spaced text", "[data]") {
  for (const std::string top :
       {"Catch at age, Lake Two, 1998 to 2001\nage in years; n is the number\n\nage n\n",
        "# Source: age tables\n# age n\n", "Age data\nage n\n", "% age and n\nage\tn\n"}) {
    CAPTURE(top);
    CHECK(animals_in(top + "1 20\n2   50\n3 21\n4 7\n5 2\nRead from the scales\n", kForMortality) ==
          100);
  }
}

TEST_CASE("A header may take two rows", "[data]") {
  const std::string rows = "\n1,100,110,0\n2,180,198,1\n";
  const auto length_in = [&](const std::string& header, const char* wanted) {
    const Dataset dataset = read_text(header + rows, {.length = wanted});
    CHECK(dataset.groups[0].sample.maturity == std::vector{0.0, 1.0});
    return dataset.groups[0].sample.length.at(0);
  };
  CHECK(length_in("Age,Length (mm),,Mature\n,Fork,Total,", "total") == 110);
  CHECK(length_in("Age,Length,Length,Mature\nAge,Fork,Total,Mature", "Length / Fork") == 100);
  CHECK(length_in("Age,Fresh,Frozen,Mature\n,length,length,", "fresh") == 100);
  CHECK(length_in("Otolith,Body,,Gonad\nage,FL,TL,mature", "TL") == 110);
  CHECK(length_in("age,length,length,mature", "#3") == 110);
}

TEST_CASE("A DATRAS exchange file gives its fish, whatever the order of its tables", "[data]") {
  const std::string hauls = "RecordType,Year,HaulNo\nHH,2009,1\nHH,2009,2\n";
  const std::string fish =
      "RecordType,Year,SpecCodeType,SpecCode,LngtCode,LngtClas,Sex,Maturity,PlusGr,Age,NoAtALK,"
      "IndWgt,FishID\n"
      "CA,2009,W,1,.,145,U,61,-9,1,3,-9,-9\nCA,2009,W,1,1,30,F,2,-9,3,2,-9,-9\n"
      "CA,2009,W,1,0,415,F,-9,+,6,1,-9,-9\nCA,2009,W,1,1,33,-9,66,-9,-9,1,-9,-9\n";
  for (const std::string& text : {hauls + fish, fish + hauls}) {
    const Dataset dataset = read_text(text);
    const Sample& sample = dataset.groups[0].sample;
    CHECK(sample.length == std::vector{14.5, 30.0, 41.5, 33.0});
    CHECK(sample.count == std::vector{3.0, 2.0, 1.0, 1.0});
    CHECK(sample.plus_group == std::vector{0.0, 0.0, 1.0, 0.0});
    CHECK(fmt::format("{} {} {} {}", sample.maturity[0], sample.maturity[1], sample.maturity[2],
                      sample.maturity[3]) == "0 1 nan nan");
    CHECK(dataset.input.length_unit == "cm");
    CHECK(has_code(dataset.warnings, "other_tables"));
  }
  CHECK(contains(refusal(hauls).message, "no CA records"));
}

TEST_CASE("An age-length key is told from repeated readings", "[data]") {
  const Sample key =
      read_text(
          "TL (mm);Age 1;Age "
          "2;3+;Total\n100-120;4;;;4\n120-140;1;2;;3\n140-160;;3;5;8\nTotal;5;5;5;15\n")
          .groups[0]
          .sample;
  CHECK(key.length == std::vector{110.0, 130.0, 130.0, 150.0, 150.0});
  CHECK(key.count == std::vector{4.0, 1.0, 2.0, 3.0, 5.0});
  CHECK(key.plus_group.back() == 1);
  CHECK(animals_in("tl,age1,age2\n100,1,1\n150,2,1\n190,2,3\n", {.age = "age2"}) == 3);
}

TEST_CASE("A quoted cell past the limit is too large, not unclosed", "[data]") {
  CHECK(refusal("age,note\n1,\"" + std::string(3'000'000, 'x') + "\"\n").code == "too_large");
}

TEST_CASE("Ages too great for years are pointed out", "[data]") {
  CHECK(warns("age\n36\n60\n72\n", "doubtful_age_unit"));
  CHECK_FALSE(warns("age\n36\n60\n72\n", "doubtful_age_unit", {.age_unit = "years"}));
}
