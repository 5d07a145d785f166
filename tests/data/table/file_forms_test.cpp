#include "harness/checks.hpp"
#include "harness/drawn_tables.hpp"
#include "harness/program.hpp"
#include "harness/samples.hpp"

using namespace biphase;
using Numbers = std::vector<double>;

namespace {

template <class T>
T any_of_these(const std::vector<T>& choices) {
  return choices[draw_whole(0, static_cast<int>(choices.size()) - 1)];
}

// The text has no character above U+00FF, so each is one byte of Latin-1.
std::string encoded(const std::string& latin1, const std::string& encoding) {
  std::string bytes = std::map<std::string, std::string>{
      {"bom", "\xEF\xBB\xBF"}, {"le", "\xFF\xFE"}, {"be", "\xFE\xFF"}}[encoding];
  for (const char c : latin1) {
    const auto byte = static_cast<unsigned char>(c);
    if (encoding == "be") bytes += '\0';
    if (byte >= 0x80 && (encoding == "utf8" || encoding == "bom")) {
      bytes += {static_cast<char>(0xC0 | byte >> 6), static_cast<char>(0x80 | (byte & 0x3F))};
    } else {
      bytes += c;
    }
    if (encoding == "le" || encoding == "bare16") bytes += '\0';
  }
  return bytes;
}

struct Dialect {
  std::string separator = any_of_these<std::string>({",", ";", "\t", " ", ", ", "|"});
  std::string line_end = any_of_these<std::string>({"\n", "\r\n", "\r"});
  bool decimal_comma = draw_whole(0, 1) == 1;
  bool thousands = draw_whole(0, 1) == 1;
  bool quote_all = draw_whole(0, 1) == 1;
  bool row_names = draw_whole(0, 3) == 0;
  bool blank_column = separator != " " && !row_names && draw_whole(0, 3) == 0;

  [[nodiscard]] std::string row(std::vector<std::string> cells) const {
    if (blank_column) cells.insert(cells.begin(), "");
    for (std::string& cell : cells) {
      if (!quote_all && cell.find_first_of(separator + "\"\n") == std::string::npos) continue;
      for (auto at = cell.find('"'); at != std::string::npos; at = cell.find('"', at + 2))
        cell.insert(at, "\"");
      cell = fmt::format("\"{}\"", cell);
    }
    return fmt::format("{}{}", fmt::join(cells, separator), line_end);
  }

  [[nodiscard]] std::string tenths(int value) const {
    std::string whole = std::to_string(value / 10);
    if (thousands && whole.size() > 3) whole.insert(1, decimal_comma ? "." : ",");
    return fmt::format("{}{}{}", whole, decimal_comma ? ',' : '.', value % 10);
  }
};

}  // namespace

TEST_CASE("A table written in any dialect reads back the same", "[data]") {
  rc::prop("separators, marks, quotes, line ends, encodings, titles and row names", [] {
    const Dialect dialect;
    std::string text = draw_whole(0, 1) == 1
                           ? "Age and length of trout, 2019" + dialect.line_end + dialect.line_end
                           : "";
    text += dialect.row({"Age", "TL (mm)", "lake", "mat", "note"});
    Sample truth;
    const auto words =
        any_of_these<std::vector<std::string>>({{"0", "1"}, {"no", "yes"}, {"Immature", "Mature"}});
    for (int i = 0, rows = draw_whole(3, 40); i < rows; ++i) {
      const int tenths = draw_whole(50, 30000);
      truth.age.push_back(draw_whole(0, 30));
      truth.length.push_back(tenths / 10.0);
      truth.maturity.push_back(draw_whole(0, 1));
      std::vector<std::string> cells{
          fmt::format("{}", truth.age.back()), dialect.tenths(tenths), "L\xE9man",
          words[truth.maturity.back() == 1 ? 1 : 0],
          any_of_these<std::string>({"ok", "a, b; c", "6\" net", "two\nlines", "-"})};
      if (dialect.row_names) cells.insert(cells.begin(), std::to_string(i + 1));
      text += dialect.row(cells) + (draw_whole(0, 9) == 0 ? dialect.line_end : "");
    }
    RC_LOG(text);
    const Dataset dataset = read_text(
        encoded(text, any_of_these<std::string>({"utf8", "bom", "le", "be", "bare16", "1252"})),
        {.by = {"lake"}});
    RC_ASSERT(dataset.groups.at(0).labels.at(0).second == "L\xC3\xA9man");
    RC_ASSERT(dataset.groups[0].sample.age == truth.age);
    RC_ASSERT(dataset.groups[0].sample.length == truth.length);
    RC_ASSERT(dataset.groups[0].sample.maturity == truth.maturity);
  });
}

TEST_CASE("1,234 is read by the rest of the file, or asked about", "[data]") {
  const auto lengths = [](const std::string& text, const ReadOptions& options = {}) {
    return read_text(text, options).groups[0].sample.length;
  };
  CHECK(lengths("age;length\n1;1,234\n2;7,5\n") == Numbers{1.234, 7.5});
  CHECK(lengths("age;length\n1,5;1.234\n") == Numbers{1234});
  CHECK(lengths("age,length\n1,1.234\n") == Numbers{1.234});
  CHECK(lengths("age\tlength\n1\t1 234\n") == Numbers{1234});
  for (const std::string text :
       {"age,length\n1,\"1,234\"\n", "age;length\n1;1.234\n", "age\tlength\n1\t987\n2\t1.234\n"}) {
    CHECK(contains(refusal(text).message, "--decimal"));
  }
  CHECK(lengths("age,length\n1,\"1,234\"\n", {.decimal = "point"}) == Numbers{1234});
  CHECK(read_text("age,lake\n1,\xA3\n", {.by = {"lake"}, .encoding = "windows-1250"})
            .groups[0]
            .labels[0]
            .second == "\xC5\x81");
}

TEST_CASE("Decimals are read to the last bit", "[data]") {
  rc::prop("as strtod reads them", [] {
    std::string cell = std::to_string(draw_whole(1, 99999)) + ".";
    for (int digits = draw_whole(0, 14); digits > 0; --digits)
      cell += std::to_string(draw_whole(0, 9));
    const Dataset dataset = read_text("age,length\n1," + cell + "\n");
    RC_ASSERT(dataset.groups[0].sample.length[0] == std::stod(cell));
  });
}

TEST_CASE("A file longer than one chunk is read whole", "[data]") {
  std::string text = "age,length,note\r\n";
  for (int i = 0; i < 40000; ++i)
    text += fmt::format("{},{}.5,\"\xE9 \"\"{}\"\r\n", i % 7, 100 + i % 50, i);
  for (const std::string encoding : {"utf8", "le"}) {
    const Dataset dataset = read_text(encoded(text + "NA,1,x", encoding));
    CHECK(dataset.input.rows_used == 40000);
    CHECK(dataset.input.left_out.at(0).first_lines.at(0) == 40002);
    CHECK_FALSE(has_code(dataset.warnings, "encoding_guessed"));
  }
}

TEST_CASE("Files past the limits are refused", "[data]") {
  CHECK(refusal("age,length\n1,2\n3," + std::string(200'000, '4') + "\n").code == "too_large");
  CHECK(refusal("age,length\n1,2\n" + std::string(20'000, ',') + "\n").code == "too_large");
  for (const char separator : {',', ';', '\t', ' '}) {
    std::string names = fmt::format("age{}length", separator);
    for (int i = 0; i < 17'000; ++i) names += fmt::format("{}c{}", separator, i);
    CHECK(refusal(fmt::format("{}\n1{}2\n", names, separator)).code == "too_large");
  }
  const Scratch scratch;
  CHECK(contains(scratch.shell("truncate -s 5G big.csv && biphase fit big.csv").err,
                 "limit of 4 GiB"));
}

TEST_CASE("Slips are pointed out, and kept unless told otherwise", "[data]") {
  std::string text = "age,length,weight\n";
  for (int i = 0; i < 60; ++i)
    text += fmt::format("{},{},{}\n", 3 + i % 3, 300 + i, 1e-5 * std::pow(300 + i, 3));
  CHECK(read_text(text).warnings.empty());
  text += "4,33,NA\n5,330,3600\n";
  const Dataset kept = read_text(text);
  CHECK(kept.input.rows_used == 62);
  CHECK(contains(kept.warnings.at(0).message, "line 62 has length 33 at age 4"));
  CHECK(contains(kept.warnings.at(0).message, "line 63 has weight 3600 at length 330"));
  const Dataset dropped = read_text(text, {.drop_slips = true});
  CHECK(dropped.groups[0].sample.age.size() == 60);
  CHECK(dropped.input.rows_used == 60);
}

TEST_CASE("Sexes, species and repeated animals are noticed", "[data]") {
  const std::string text =
      "id,age,length,sex,species\n1,4,30,F,cod\n2,4,28,M,cod\n3,1,9,,cod\n4,1,8,juv,hake\n1,5,33,F,"
      "cod\n";
  for (const char* code : {"mixed_sexes", "mixed_species", "repeated_id"})
    CHECK(has_code(read_text(text).warnings, code));
  CHECK_FALSE(has_code(read_text(text, {.individual = "id"}).warnings, "repeated_id"));
  const Dataset females = read_text(text, {.where = {"sex=F"}});
  CHECK_FALSE(has_code(females.warnings, "mixed_sexes"));
  CHECK(contains(females.warnings.back().message, "--unsexed share"));
  CHECK(read_text(text, {.where = {"sex=F"}, .share_unsexed = true}).groups[0].sample.length ==
        Numbers{30, 9, 8, 33});
  const Dataset both = read_text(text, {.by = {"sex"}, .share_unsexed = true});
  REQUIRE(both.groups.size() == 2);
  CHECK(both.groups[1].sample.length == Numbers{28, 9, 8});
}

TEST_CASE("Rows that are cut short, or swallowed by quotation marks, are told of", "[data]") {
  CHECK(codes_of("age,length,sex\n1,10,F\n2,20\n3,25,F\n") == "short_rows");
  CHECK(codes_of("age,length,note\n1,10,\"torn\n2,20,ok\n3,25,5\"\n4,28,ok\n") == "multiline_cell");
}

TEST_CASE("Joined files may repeat their names in another case, or after a byte-order mark",
          "[data]") {
  CHECK(
      counted_in(read_text("\uFEFFAge,Length\n1,10\n\uFEFFAge,Length\n1,10\nage,length\n1,10\n")) ==
      Counted{{{1, 10}, 3}});
}
