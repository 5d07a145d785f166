#include <bit>

#include <fmt/ranges.h>

#include "data/formats/row_source.hpp"
#include "data/limits.hpp"
#include "fuzz/containers.hpp"
#include "harness/checks.hpp"
#include "harness/program.hpp"
#include "harness/samples.hpp"
#include "support/text.hpp"

using namespace biphase;
using Numbers = std::vector<double>;
using Lines = std::vector<std::string>;

namespace {

std::string case_path(const std::string& name) {
  return BIPHASE_SOURCE "/tests/data/cases/" + name;
}

// Each row as its cells between bars, and in brackets if it is hidden.
Lines lines_of(const std::string& bytes, const ReadOptions& options = {}) {
  std::istringstream stream(bytes);
  const RowSource source = open_rows(stream, options);
  Lines lines;
  for (Row row; source.read(row);) {
    const std::string cells = fmt::format("{}", fmt::join(row.cells, "|"));
    lines.push_back(row.hidden ? "(" + cells + ")" : cells);
  }
  return lines;
}

// `settings` go before the list of sheets. Style 1 has the format 164, which is `format`.
ZipFiles workbook(const std::vector<std::pair<std::string, std::string>>& sheets,
                  const std::string& settings = "", const std::string& format = "dd/mm/yyyy") {
  ZipFiles parts{
      {"xl/sharedStrings.xml",
       "<sst><si><t>Age</t><rPh><t>x</t></rPh></si><si><r><t>FL_x0020_</t></r><r><t>(mm)</t></r></"
       "si></sst>"},
      {"xl/styles.xml", R"(<s><numFmt numFmtId="164" formatCode=')" + format +
                            R"('/><cellXfs><xf numFmtId="0"/><xf numFmtId="164"/></cellXfs>)"
                            R"(<dxfs><numFmt numFmtId="164" formatCode="0.0"/></dxfs></s>)"}};
  std::string relations =
      R"(<Relationship Id="s" Type="x/sharedStrings" Target="sharedStrings.xml"/><Relationship Id="t" Type="x/styles" Target="/xl/styles.xml"/>)";
  std::string list;
  for (const auto& sheet : sheets) {
    parts["xl/" + sheet.first + ".xml"] =
        "<x:worksheet xmlns:x=\"x\">" + sheet.second + "</x:worksheet>";
    relations += fmt::format(R"(<Relationship Id="r{0}" Type="x/{1}sheet" Target="{0}.xml"/>)",
                             sheet.first, sheet.first == "chart" ? "chart" : "work");
    list += fmt::format(R"(<sheet name="{0}" r:id="r{0}"/>)", sheet.first);
  }
  parts["xl/_rels/workbook.xml.rels"] = "<Relationships>" + relations + "</Relationships>";
  parts["xl/workbook.xml"] = "<workbook>" + settings + list + "</workbook>";
  return parts;
}

std::string one_sheet(const std::string& rows, const std::string& settings = "",
                      const std::string& format = "dd/mm/yyyy") {
  return zipped(workbook({{"fish", rows}}, settings, format));
}

// A row of inline texts, and of cells that are given as XML.
std::string row_of(const Lines& cells) {
  std::string xml;
  for (const std::string& cell : cells)
    xml += cell.starts_with('<') ? cell : "<c t=\"inlineStr\"><is><t>" + cell + "</t></is></c>";
  return "<row>" + xml + "</row>";
}

std::string styled(double value) { return fmt::format("<c s=\"1\"><v>{}</v></c>", value); }

std::string repeated(const std::string& text, std::size_t times) {
  std::string all;
  while (times-- > 0) all += text;
  return all;
}

const std::string kFishSheet =
    R"(<row r="1"><c r="A1" t="inlineStr"><is><t>Survey of 2019</t></is></c></row>)"
    R"(<row r="3"><c r="B3" t="s"><v>0</v></c><c r="C3" t="s"><v>1</v></c><c t="str"><v>mature</v></c><c t="str"><v>date</v></c></row>)"
    R"(<row r="4"><c r="B4"><v>2</v></c><c r="C4"><f>A1</f><v>1.234</v></c><c t="b"><v>0</v></c><c s="1"><v>43641</v></c></row>)"
    R"(<row r="6"><c r="B6"><v>3</v></c><c r="C6"><v>987</v></c><c t="b"><v>1</v></c></row>)"
    R"(<row r="7"><c r="C7"><v>5</v></c></row>)";

std::string record(unsigned kind, const std::string& fields = "") {
  return bytes_of(kind, 2) + bytes_of(fields.size(), 2) + fields;
}

std::string cell_record(unsigned kind, unsigned row, unsigned column, const std::string& value) {
  return record(kind, bytes_of(row, 2) + bytes_of(column, 2) + bytes_of(0, 2) + value);
}

std::string formula_record(unsigned row, unsigned column, std::uint64_t result,
                           unsigned flags = 0) {
  return cell_record(0x06, row, column, bytes_of(result, 8) + bytes_of(flags, 8));
}

// With one sheet. Version 0x500 is Excel 95, and 0x600 Excel 97.
std::string old_workbook(const std::string& settings, const std::string& cells,
                         unsigned version = 0x600) {
  const std::string begin = record(0x809, bytes_of(version, 4));
  const std::string name = bytes_of(1, version == 0x600 ? 2 : 1) + "a";
  const std::size_t start = begin.size() + settings.size() + 10 + name.size() + 4;
  return compound_file(version == 0x600 ? "Workbook" : "Book",
                       begin + settings + record(0x85, bytes_of(start, 6) + name) + record(0x0A) +
                           begin + cells + record(0x0A));
}

}  // namespace

TEST_CASE("Workbooks are read, and their sheets chosen or asked about", "[data][workbook]") {
  const std::string notes = R"(<row><c t="str"><v>Read me</v></c></row>)";
  const Dataset dataset =
      read_text(zipped(workbook({{"notes", notes}, {"fish", kFishSheet}})), {.date = "date"});
  const Sample& sample = dataset.groups[0].sample;
  CHECK(dataset.input.sheet == "fish");
  CHECK(dataset.input.length_unit == "mm");
  CHECK(sample.length == Numbers{1.234, 987, 5});
  CHECK(sample.maturity[1] == 1);
  CHECK(sample.day[0] == 176);
  CHECK(dataset.input.left_out.at(0).first_lines.at(0) == 7);
  const std::string two = zipped(workbook({{"north", kFishSheet}, {"south", kFishSheet}}));
  CHECK(contains(refusal(two).message, "--sheet from \"north\" and \"south\""));
  CHECK(read_text(two, {.sheet = "SOUTH"}).input.sheet == "south");
  CHECK(read_text(two, {.sheet = "1"}).input.sheet == "north");
  CHECK(refusal(two.substr(0, 300)).code == "bad_workbook");
  CHECK(contains(refusal(two, {.age = "date", .sheet = "1"}).message, "2019-06-25"));
  CHECK(contains(refusal(zipped({{"content.xml", "x"}})).message, "Save As"));
  CHECK(contains(refusal("\xD0\xCF\x11\xE0\xA1\xB1\x1A\xE1").message, "Save As"));
}

TEST_CASE("Dates counted from 1904 advance the right animals", "[data][workbook]") {
  for (const char* name : {"dates-1904.xlsx", "dates-1904-east-asian.xlsx"}) {
    const auto result = run_json("mortality --midseason 06-21 " + case_path(name));
    CHECK(result["input"]["ages_advanced"] == 100);
    CHECK(result["groups"][0]["fits"][0]["derived"]["M"]["estimate"].get<double>() ==
          absolute(0.150, 0.0005));
  }
  const std::string rows =
      row_of({"date", "n"}) + row_of({"<c><v>42179</v></c>", "<c><v>42179</v></c>"});
  CHECK(lines_of(one_sheet(rows, R"(<workbookPr date1904="true"/>)")).at(1) == "2019-06-25|42179");
  const std::string extension = R"(<extLst><ext><x15:workbookPr date1904="1"/></ext></extLst>)";
  CHECK(lines_of(one_sheet(row_of({styled(43641)}), extension)) == Lines{"2019-06-25"});
}

TEST_CASE("A number format tells a date, a year and a number apart", "[data][workbook]") {
  const auto shown = [](const std::string& format, double value = 43641) {
    return lines_of(one_sheet(row_of({styled(value)}), "", format)).at(0);
  };
  for (const char* format : {"d-mmm", "mmm", "YYYY-MM", "[$-F800]dddd\\, mmmm",
                             "m/d/yy h:mm:ss.000", "[=0]\"\";dd/mm/yy", "[$-411]ggge\"年\"m\"月\""})
    CHECK(shown(format) == "2019-06-25");
  for (const char* format :
       {"General", "0.0\" days\"", "0\\d", "[Red]0.00E+00", "0_d", "0;\"dead\"", "h:mm AM/PM",
        "[h]:mm", "[mm]", "mm:ss.0", "General\" y\"", "@"})
    CHECK(shown(format) == "43641");
  for (const char* format : {"yyyy", "yy", "yyyy\"年\";@", "[$-409]YYYY"})
    CHECK(shown(format) == "2019");
  CHECK(shown("yyyy", 2015) == "2015");
  CHECK(shown("d/m/y", 43640.9999999) == "2019-06-25");
  CHECK(shown("d/m/y", 1) == "1900-01-01");
  for (const int id : {14, 22, 27, 36, 50, 58, 71, 81, 2, 21, 46, 49}) {
    ZipFiles parts = workbook({{"fish", row_of({styled(43641)})}});
    parts["xl/styles.xml"] = fmt::format(R"(<cellXfs><xf/><xf numFmtId="{}"/></cellXfs>)", id);
    const bool is_number = id == 2 || id == 21 || id == 46 || id == 49;
    CHECK(lines_of(zipped(parts)).at(0) == (is_number ? "43641" : "2019-06-25"));
  }
}

TEST_CASE("A date shown as a year is a year, except in the column of dates", "[data][workbook]") {
  const std::string rows = row_of({"Year", "Date"}) + row_of({styled(43641), styled(43641)});
  CHECK(lines_of(one_sheet(rows, "", "yyyy")).at(1) == "2019|2019-06-25");
  CHECK(lines_of(one_sheet(rows, "", "yyyy"), {.year = "date"}).at(1) == "2019|2019");
  const Dataset dataset =
      read_dataset(case_path("year-as-date.xlsx"), {.purpose = Purpose::mortality});
  CHECK(dataset.groups[0].sample.year.at(198) == 2020);
  CHECK(dataset.groups[0].sample.year.at(199) == 2021);
}

TEST_CASE("Every type of cell comes as its text", "[data][workbook]") {
  const std::string cells = row_of(
      {R"(<c t="b"><v>true</v></c>)", R"(<c t="b"><v>0</v></c>)", R"(<c t="e"><v>#N/A</v></c>)",
       R"(<c t="d"><v>2019-06-25T10:00:00Z</v></c>)", R"(<c t="s"><v>0</v></c>)",
       R"(<c t="s"><v>1</v></c>)", "F_x000D_", "_xD83D__xdc1f_", "_x005F_x000D_", "a_x12_"});
  CHECK(lines_of(one_sheet(cells)) ==
        Lines{"TRUE|FALSE|#N/A|2019-06-25|Age|FL (mm)|F|🐟|_x000D_|a_x12_"});
  CHECK(read_dataset(case_path("escaped-return.xlsx"), {.where = {"sex=F"}}).input.rows_used ==
        200);
  CHECK(read_dataset(case_path("phonetic.xlsx"), {.where = {"sex=雌"}}).input.rows_used == 200);
}

TEST_CASE("The parts of a workbook are found by their relationships", "[data][workbook]") {
  CHECK(read_dataset(case_path("flat-package.xlsx")).input.rows_used == 30);
  for (const char* target :
       {"./sub/a b.xml", "../book/sub/a%20b.xml", "sub\\A B.XML", "/book/sub/a b.xml"}) {
    const std::string strict = "http://purl.oclc.org/ooxml/officeDocument/relationships/";
    const auto link = [&](const std::string& type, const std::string& to) {
      return fmt::format(R"(<r><Relationship Id="a" Type="{}{}" Target="{}"/></r>)", strict, type,
                         to);
    };
    CHECK(lines_of(zipped({{"_rels/.rels", link("officeDocument", "/book/main.xml")},
                           {"book/main.xml", R"(<x:w><x:sheet name="s" q:id="a"/></x:w>)"},
                           {"book/_rels/main.xml.rels", link("worksheet", target)},
                           {"book/sub/a b.xml", row_of({"age"})}})) == Lines{"age"});
  }
  const std::string with_chart = zipped(workbook({{"chart", ""}, {"fish", row_of({"x"})}}));
  CHECK(lines_of(with_chart, {.sheet = "2"}) == lines_of(with_chart));
  CHECK(contains(refusal(with_chart, {.sheet = "chart"}).message, "is a chart"));
}

TEST_CASE("A formula with no result is never data", "[data][workbook]") {
  const Notice error = refusal(read_file(case_path("uncalculated.xlsx")));
  CHECK(error.code == "bad_workbook");
  CHECK(contains(error.message, "never calculated: cell D2"));
  CHECK(read_dataset(case_path("uncalculated.xlsx"), {.maturity = "none"}).input.rows_used == 200);
  const std::string asks = R"(<calcPr fullCalcOnLoad="1"/>)";
  const std::string zero =
      row_of({"age", "length", "lake"}) + row_of({"1", "20", "<c><f>X</f><v>0</v></c>"});
  CHECK(lines_of(one_sheet(zero), {.by = {"lake"}}).at(1) == "1|20|0");
  CHECK(contains(refusal(one_sheet(zero, asks), {.by = {"#3"}}).message, "never calculated"));
  CHECK(contains(refusal(one_sheet(zero, asks), {.by = {"lake"}}).message, "never calculated"));
  CHECK(
      contains(refusal(one_sheet(zero, asks), {.where = {"lake!=1"}}).message, "never calculated"));
  const std::string titled = row_of({"Age of trout"}) + row_of({"Survey", "2019"}) + zero;
  CHECK(contains(refusal(one_sheet(titled, asks), {.by = {"lake"}}).message, "cell C4"));
  const std::string given = zero + row_of({"2", "30", "<c><f>X</f><v>1</v></c>"});
  CHECK(lines_of(one_sheet(given, asks), {.by = {"lake"}}).at(1) == "1|20|0");
  for (const char* cell : {"<c><f>X</f></c>", "<c><f>X</f><v/></c>", "<c t=\"str\"><f>X</f></c>"})
    CHECK(contains(refusal(one_sheet(row_of({"age", "length"}) + row_of({"1", cell}))).message,
                   "cell B2"));
  const std::string array =
      row_of({"x", "age", "length"}) +
      row_of({R"(<c><f t="array" ref="A2:B2">X</f><v>0</v></c>)", "<c><v>0</v></c>", "20"});
  CHECK(contains(refusal(one_sheet(array, asks)).message, "cell B2"));
}

TEST_CASE("A merged cell holds for all that it covers", "[data][workbook]") {
  const Dataset lakes = read_dataset(case_path("merged-group.xlsx"), {.by = {"Lake"}});
  REQUIRE(lakes.groups.size() == 2);
  CHECK(lakes.groups[0].sample.age.size() == 15);
  CHECK(lakes.groups[1].sample.age.size() == 15);
  const Lines header = lines_of(read_file(case_path("merged-header.xlsx")));
  CHECK(split(header[0], '|').at(1) == split(header[0], '|').at(2));
  CHECK(split(header[0], '|').at(3) == split(header[1], '|').at(3));
  const std::string rows = row_of({"mergeCells"}) + row_of({"A", "1", "20"}) +
                           row_of({"unseen", "", "21"}) + row_of({"unseen"}) +
                           row_of({"B", "2", "30"});
  const std::string merges =
      R"(<x:mergeCells><x:mergeCell ref="B2:B3"/><x:mergeCell ref="A1:C1"/><x:mergeCell ref="A2:A4"/></x:mergeCells>)";
  // The padding moves the list across the end of the first piece that is unpacked.
  for (std::size_t before = 0; before < 16; ++before) {
    const std::string padding(32768 - 25 - rows.size() - before, ' ');
    CHECK(lines_of(one_sheet(fmt::format("{}{}{}", rows, padding, merges))) ==
          Lines{"mergeCells", "A|1|20", "A|1|21", "B|2|30"});
  }
}

TEST_CASE("Hidden rows are marked", "[data][workbook]") {
  const Lines lines = lines_of(read_file(case_path("hidden-rows.xlsx")));
  CHECK(std::count_if(lines.begin(), lines.end(),
                      [](const auto& line) { return line[0] == '('; }) == 100);
  std::string rows;
  for (const char* row : {"hidden='true'", "hidden='0'", "ht='0' customHeight='1'", "ht='15'"})
    rows += fmt::format("<row {}><c><v>1</v></c></row>", row);
  CHECK(lines_of(one_sheet(rows)) == Lines{"(1)", "1", "(1)", "1"});
}

TEST_CASE("An .xls workbook is read as an .xlsx one is", "[data][workbook]") {
  const std::string bytes = read_file(case_path("survey.xls"));
  const Lines lines = lines_of(bytes);
  REQUIRE(lines.size() == 33);
  CHECK(lines[0] == "Survey of 2019");
  for (std::size_t i = 0; i < 30; ++i) {
    const std::size_t age = 1 + i % 6;
    CHECK(contains(lines[2 + i],
                   fmt::format("{}|{}|{}|{}|2019-06-{:02}|{}:{}|", i < 15 ? "North" : "琵琶湖", age,
                               (400 + 160 * age + i) / 4.0, age > 3 ? "TRUE" : "FALSE", 1 + i, i,
                               repeated(i < 20 ? "é" : "ж", 350))));
    CHECK(lines[2 + i].starts_with('(') == (i == 2));
  }
  CHECK(lines[32] == "North|2|#N/A");
  CHECK(contains(refusal(bytes, {.age = "Double"}).message, "never calculated: cell G3"));
  CHECK(run_json("fit - < " + case_path("survey.xls"))["input"]["sheet"] == "Léman");
}

TEST_CASE("An .xls workbook gives the results of its formulas", "[data][workbook]") {
  constexpr std::uint64_t kOther = std::uint64_t{0xFFFF} << 48U;
  const std::string chart =
      record(0x809, bytes_of(0x600, 4)) + cell_record(0x203, 0, 0, bytes_of(0, 8)) + record(0x0A);
  const std::string cells =
      formula_record(0, 0, std::bit_cast<std::uint64_t>(2.5)) + formula_record(0, 1, kOther) +
      record(0x207, bytes_of(1, 3) + "F") + formula_record(0, 2, kOther | 0x10001U) +
      formula_record(0, 3, kOther | 0x70002U) + formula_record(0, 4, kOther | 3U) +
      formula_record(0, 5, 0) + chart + formula_record(0, 6, 0, 2) +
      cell_record(0x27E, 1, 0, bytes_of(0xFFFFFFDE, 4));
  CHECK(lines_of(old_workbook("", cells)) ==
        Lines{"2.5|F|TRUE|#DIV/0!||0|a formula that was never calculated", "-9"});
  const std::string polish = cell_record(0x204, 0, 0,
                                         bytes_of(4, 2) +
                                             "\xA3"
                                             "eba");
  CHECK(lines_of(old_workbook(record(0x42, bytes_of(1250, 2)), polish, 0x500)) == Lines{"Łeba"});
}

TEST_CASE("A damaged .xls workbook is refused or read, and nothing worse", "[data][workbook]") {
  const std::string sound = read_file(case_path("survey.xls"));
  for (std::size_t size = 8; size < sound.size() - 512; size += 499)
    CHECK(refusal(sound.substr(0, size)).code == "bad_workbook");
  std::size_t refused = 0;
  for (std::size_t at = 8; at < sound.size(); at += 13) {
    std::string damaged = sound;
    damaged[at] = static_cast<char>(~damaged[at]);
    try {
      (void)lines_of(damaged);
    } catch (const InputError&) {
      ++refused;
    }
  }
  CHECK(refused > 0);
}

TEST_CASE("Other containers are named for what they are", "[data][workbook]") {
  for (const std::string& locked :
       {old_workbook(record(0x2F, "xx"), ""), compound_file("EncryptedPackage", "x"),
        zipped({{"fish.csv", "age,length\n1,2\n"}}, "secret")})
    CHECK(contains(refusal(locked).message, "password"));
  CHECK(contains(refusal(compound_file("WordDocument", "x")).message, "Word"));
  CHECK(contains(refusal(zipped({{"content.xml", "x"}})).message, ".ods"));
  CHECK(contains(refusal(zipped({{"xl/workbook.bin", "x"}})).message, ".xlsb"));
  CHECK(contains(refusal(zipped({{"fish.xlsx", "x"}, {"readme.txt", "x"}})).message,
                 "\"fish.xlsx\""));
}

TEST_CASE("A zipped table is read as text", "[data][workbook]") {
  const std::string table = "age;length\n" + repeated("1;20,5\n", 20000);
  ZipFiles files{{"data/Exchange Data.csv", table},
                 {"Disclaimer.pdf", "%PDF"},
                 {"ReadMe.txt", "age length\n"},
                 {"terms.txt", "Cite us.\n"},
                 {"__MACOSX/data/._Exchange Data.csv", "x"}};
  const Dataset dataset = read_text(zipped(files));
  CHECK(dataset.input.sheet == "data/Exchange Data.csv");
  CHECK(dataset.groups[0].sample.length == Numbers(20000, 20.5));
  std::string damaged = zipped(files);
  damaged[damaged.rfind("20,5")] = '3';
  CHECK(refusal(damaged).code == "bad_workbook");
  files["other.txt"] = "age length\n2 30\n";
  CHECK(contains(refusal(zipped(files)).message,
                 R"(--sheet from "data/Exchange Data.csv" and "other.txt")"));
  CHECK(read_text(zipped(files), {.sheet = "exchange data"}).input.rows_used == 20000);
  CHECK(read_text(zipped(files), {.sheet = "2"}).input.rows_used == 1);
  CHECK(refusal(zipped(files), {.sheet = "third"}).code == "ambiguous_sheet");
}

TEST_CASE("A workbook past a limit is too large, not damaged", "[data][workbook]") {
  const std::string long_cell(kMostCellBytes, 'x');
  for (const std::string& rows :
       {row_of({long_cell + "x"}), row_of(Lines(33, long_cell)),
        row_of({"<c r='XFE1'><v>1</v></c>"}), row_of(Lines(kMostColumns + 1, "1")),
        repeated("<a>", 101) + repeated("</a>", 101),
        "<a b='" + std::string(2 * kMostRowBytes, 'x') + "'/>",
        row_of({"x", long_cell}) + "<mergeCells><mergeCell ref='B1:ZZ1'/></mergeCells>"}) {
    CHECK(refusal(one_sheet(rows)).code == "too_large");
    CHECK(refusal(zipped(workbook({{"big", rows}, {"empty", ""}}))).code == "too_large");
  }
  CHECK(refusal(one_sheet("", repeated("<sheet r:id='rfish'/>", kMostSheets))).code == "too_large");
  CHECK(refusal(zipped({{"a.csv", "age,length\n1,2\n3,x" + long_cell}})).code == "too_large");
  std::string bomb = one_sheet(kFishSheet);
  bomb.replace(bomb.find("PK\x01\x02") + 24, 4, "\xF0\xFF\xFF\xF0");  // The size that it declares.
  CHECK(refusal(bomb).code == "too_large");
}
