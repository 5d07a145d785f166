#include "harness/checks.hpp"
#include "harness/samples.hpp"

using namespace biphase;
using Numbers = std::vector<double>;

namespace {

// NaN as -1, so that columns can be compared whole.
Numbers known(Numbers column) {
  for (double& value : column) value = std::isnan(value) ? -1 : value;
  return column;
}

Sample sample_in(const std::string& text, const ReadOptions& options = {}) {
  return read_text(text, options).groups.at(0).sample;
}

Numbers maturity_of(const std::vector<std::string>& codes, const ReadOptions& options = {}) {
  return known(
      sample_in(fmt::format("age,maturity\n1,{}\n", fmt::join(codes, "\n1,")), options).maturity);
}

}  // namespace

TEST_CASE("Columns are found by their usual names", "[data]") {
  for (const std::string age :
       {"Age", "AGE", "Age.yr", "otoage", "agecap", "age (years)", "OtolithAge"}) {
    for (const std::string length :
         {"TL", "FL (mm)", "fork_length_mm", "len", "lencap", "Total Length"}) {
      const Dataset dataset =
          read_text(fmt::format("stage_id,average,{},{}\n9,9,3,250\n", age, length));
      CHECK(dataset.input.columns == Labels{{"age", age}, {"length", length}});
    }
  }
  CHECK(read_text("age,stage,Maturity,fl,length\n1,4,0,5,6\n").input.columns ==
        Labels{{"age", "age"}, {"length", "length"}, {"maturity", "Maturity"}});
  CHECK(read_text("age,FL (cm)\n1,2\n").input.length_unit == "cm");
  CHECK(sample_in("a,b\n1,2\n", {.age = "B", .length = "a"}).age == Numbers{2});
}

TEST_CASE("An open choice of column is asked about", "[data]") {
  const Notice both = refusal("scale_age,oto_age,tl,fl\n1,2,3,4\n");
  CHECK(both.code == "ambiguous_column");
  CHECK(contains(both.message, "\"scale_age\" and \"oto_age\""));
  CHECK(contains(both.message, "--length \"tl\""));
  CHECK(refusal("age,length,length\n1,2,3\n").code == "ambiguous_column");
  CHECK(contains(refusal("x,length\n1,2\n").message, "--age"));
  CHECK(contains(refusal("age,length\n1,2\n", {.length = "tl"}).message,
                 "Choose from \"age\" and \"length\""));
  CHECK(refusal("1,20\n2,30\n").code == "no_header");
  CHECK(refusal("age,length\n").code == "no_rows");
  CHECK(refusal("").code == "no_rows");
}

TEST_CASE("Ages come in any unit", "[data]") {
  CHECK(sample_in("age.mon,tl\n18,5\n").age == Numbers{1.5});
  CHECK(sample_in("age,tl\n730.5,5\n", {.age_unit = "days"}).age == Numbers{2});
  CHECK(sample_in("age,tl\nmonths,mm\n6,5\n").age == Numbers{0.5});
  CHECK(contains(refusal("age,tl\n999,5\n").message, "--age-unit"));
}

TEST_CASE("Every row is accounted for", "[data]") {
  const Dataset dataset = read_text(
      "age,length,sex\n1,10,F\nNA,20,F\n3,,F\n10+,50,F\n2,-99,F\n4,40,M\n\n5,0,F\nSampled in "
      "May,,\n6,60,f\n",
      {.where = {"sex=F"}});
  CHECK(dataset.input.rows_read == 9);
  CHECK(dataset.input.rows_used == 2);
  std::map<std::string, std::vector<std::size_t>> lines;
  for (const LeftOut& rows : dataset.input.left_out) lines[rows.reason] = rows.first_lines;
  CHECK(lines == std::map<std::string, std::vector<std::size_t>>{{"no_age", {3}},
                                                                 {"no_size", {4, 6, 9}},
                                                                 {"plus_group", {5}},
                                                                 {"not_selected", {7}},
                                                                 {"note", {10}}});
  CHECK(dataset.groups[0].sample.plus_group == Numbers{0, 0, 0, 1, 0, 0, 0});
}

TEST_CASE("The usual spellings of a missing value are understood", "[data]") {
  for (const std::string cell :
       {"", "NA", "n/a", "#N/A", ".", "-", "?", "Unknown", "-99", "-9999.0", "NaN"}) {
    CHECK(known(sample_in("age,length\n1," + cell + "\n2,5\n").length) == Numbers{-1, 5});
  }
  CHECK(known(sample_in("age,length\n99.0,4\n2,5\n", {.missing = {"99"}}).age) == Numbers{-1, 2});
}

TEST_CASE("A cell that is not a number is named, with its line", "[data]") {
  for (const std::string cell : {"12o", "inf", "1e999", "3-4", "0x10", "1.2.3"}) {
    const Notice error = refusal("age,length\n1,10\n2," + cell + "\n");
    CHECK(contains(error.message, "fish.csv: Line 3 has \"" + cell + "\" in column \"length\""));
  }
  CHECK(refusal("age,length\n1,10\n2,10,5\n3,4\n").code == "ragged_row");
  CHECK(refusal("age length sex\n1 10 F\n2 F\n3 4 M\n").code == "ragged_row");
  CHECK(refusal("age,length,note\n1,10,\"open\n2,20,x\n").code == "bad_quote");
  CHECK(refusal("age,length,count\n1,10,2.5\n").code == "bad_number");
}

TEST_CASE("Maturity words are understood, and stages are never guessed", "[data]") {
  for (const auto& pair : std::vector<std::vector<std::string>>{{"0", "1"},
                                                                {"FALSE", "true"},
                                                                {"No", "YES"},
                                                                {"n", "y"},
                                                                {"Immature", "Mature"},
                                                                {"I", "M"},
                                                                {"imm", "mat"},
                                                                {"juvenile", "adult"},
                                                                {"J", "A"},
                                                                {"0.0", "1.0"}}) {
    CHECK(maturity_of({pair[0], pair[1], "NA"}) == Numbers{0, 1, -1});
  }
  for (const auto& codes : std::vector<std::vector<std::string>>{
           {"1", "2"}, {"0", "1", "2"}, {"M", "F"}, {"I", "II"}, {"IMM", "MG", "MT"}}) {
    CHECK(error_of([&] { maturity_of(codes); }).code == "unknown_maturity_code");
  }
  CHECK(contains(error_of([] {
                   maturity_of({"2", "1", "2"});
                 }).message,
                 "\"1\" (1 row) and \"2\" (2 rows)"));
  CHECK(maturity_of({"1", "3", "10", "-99"}, {.mature_from = "3"}) == Numbers{0, 1, 1, -1});
  CHECK(maturity_of({"II", "iii", "IIb", "IX"}, {.mature_from = "3"}) == Numbers{0, 1, 0, 1});
  CHECK(maturity_of({"IMM", "MG", "mt", ""}, {.mature_values = {"mg", "MT"}}) ==
        Numbers{0, 1, 1, -1});
  CHECK(error_of([] {
          maturity_of({"1", "ripe"}, {.mature_from = "3"});
        }).code == "unknown_maturity_code");
  CHECK(error_of([] {
          maturity_of({"a1", "b1"}, {.mature_values = {"c1"}});
        }).code == "unknown_maturity_code");
}

TEST_CASE("--where keeps and drops rows", "[data]") {
  const std::string file = "age,sex,net\n1,F,2\n2,m,2.0\n3,NA,10\n4,f,\n5,M,7\n";
  const auto ages = [&](const std::vector<std::string>& where) {
    return sample_in(file, {.where = where}).age;
  };
  CHECK(ages({"sex=f"}) == Numbers{1, 4});
  CHECK(ages({"SEX=F,M"}) == Numbers{1, 2, 4, 5});
  CHECK(ages({"sex!=M"}) == Numbers{1, 3, 4});
  CHECK(ages({"net=2"}) == Numbers{1, 2});
  CHECK(ages({"net=3..10"}) == Numbers{3, 5});
  CHECK(ages({"net=..7", "age=2.."}) == Numbers{2, 5});
  CHECK(contains(refusal(file, {.where = {"sex=X"}}).message, "The column holds \"F\""));
  CHECK(has_code(read_text(file, {.where = {"sex=F,X"}}).warnings, "unmatched_value"));
  CHECK(refusal(file, {.where = {"sex=NA"}}).code == "no_rows");
  CHECK(refusal(file, {.where = {"age>=2"}}).code == "bad_option");
}

TEST_CASE("--by makes ordered groups", "[data]") {
  const Dataset dataset =
      read_text("age,lake,sex\n1,10,F\n2,9,m\n3,10,f\n4,,F\n5,9,M\n", {.by = {"lake", "sex"}});
  REQUIRE(dataset.groups.size() == 2);
  CHECK(dataset.groups[0].labels == Labels{{"lake", "9"}, {"sex", "m"}});
  CHECK(dataset.groups[1].sample.age == Numbers{1, 3});
  CHECK(dataset.input.left_out.at(0).reason == "no_group");
}

TEST_CASE("A column that may be a tally is never taken or ignored in silence", "[data]") {
  CHECK(sample_in("age,catch\n1,20\n").count == Numbers{20});
  CHECK(sample_in("age,length,count\n1,5,20\n").count == Numbers{20});
  const Dataset doubtful = read_text("age,length,n\n1,5,20\n");
  CHECK(doubtful.groups[0].sample.count.empty());
  CHECK(has_code(doubtful.warnings, "possible_count"));
}

TEST_CASE("A code for missing can belong to one column", "[data]") {
  const std::string file = "age,length,stage\n9,99,1\n99,9,3\n4,40,9\n";
  const Sample sample = sample_in(file, {.mature_from = "3", .missing = {"AGE=99", "stage=9"}});
  CHECK(known(sample.age) == Numbers{9, -1, 4});
  CHECK(sample.length == Numbers{99, 9, 40});
  CHECK(known(sample.maturity) == Numbers{0, 1, -1});
  CHECK(refusal(file, {.missing = {"weight=9"}}).code == "unknown_column");
}

TEST_CASE("The meaning given to each maturity code is told, and doubted if need be", "[data]") {
  const Dataset words =
      read_text("age,mat\n1,Imm\n2,Ripe\n3,U\n4,u\n", {.mature_values = {"ripe"}});
  std::string told;
  for (const MaturityCode& code : words.input.maturity_codes)
    told += fmt::format("{} {} {};", code.code, code.rows, code.mature.value());
  CHECK(told == "Imm 1 false;Ripe 1 true;U 2 false;");
  CHECK(contains(words.warnings.at(0).message, "--missing \"mat=U\""));
  const auto doubts = [](const std::string& rows) {
    return has_code(read_text("age,stage\n" + rows, {.mature_from = "3"}).warnings,
                    "doubtful_maturity_code");
  };
  CHECK(doubts("1,1\n2,3\n3,9\n"));
  CHECK_FALSE(doubts("1,1\n2,8\n3,9\n"));
}

TEST_CASE("Ages far beyond all others are pointed out", "[data]") {
  std::string file = "age,length\n";
  for (int i = 0; i < 30; ++i) file += fmt::format("{},{}\n", 1 + i % 10, 100 + i);
  CHECK(read_text(file + "20,130\n").warnings.empty());
  const Notice warning = read_text(file + "\n99,130\n").warnings.at(0);
  CHECK(warning.code == "isolated_age");
  CHECK(contains(warning.message, "between 10 and 99 years (line 33)"));
}

TEST_CASE("Another spelling of the sex chosen is pointed out", "[data]") {
  const std::string file = "age,sex\n1,F\n2,Female\n3,M\n";
  CHECK(contains(read_text(file, {.where = {"sex=F"}}).warnings.at(0).message,
                 "left out the rows with \"Female\""));
  CHECK(contains(read_text(file, {.where = {"sex!=female"}}).warnings.at(0).message,
                 "kept the rows with \"F\""));
  CHECK(read_text(file, {.where = {"sex=F,Female"}}).warnings.empty());
  CHECK(read_text(file, {.where = {"sex=M"}}).warnings.empty());
}

TEST_CASE("A catch-at-age table loses no number in silence", "[data]") {
  for (const std::string last : {",5,3\n", "2002,5,3,1\n"}) {
    CHECK(contains(refusal("year,1,2\n2001,9,4\n" + last, {.purpose = Purpose::ages}).message,
                   "Line 3"));
  }
}

TEST_CASE("A list of missing codes stays with its column, and a real age is not lost unsaid",
          "[data]") {
  const std::string file = "age,length,mat\n8,9,1\n9,8,8\n12,40,-\n";
  const Dataset dataset = read_text(file, {.missing = {"mat=9,8"}});
  CHECK(dataset.groups[0].sample.age == Numbers{8, 9, 12});
  CHECK(dataset.input.maturity_codes.back().code == "-");
  CHECK(dataset.warnings.empty());
  CHECK(has_code(read_text(file, {.missing = {"9,8"}}).warnings, "missing_inside_range"));
  CHECK_FALSE(
      has_code(read_text(file, {.missing = {"12", "mat=8"}}).warnings, "missing_inside_range"));
  CHECK(refusal(file, {.missing = {"mat=8,age=9"}}).code == "bad_option");
}
