// Any bytes must give a dataset whose account adds up, or an InputError.

#include <cstdint>
#include <cstdlib>
#include <sstream>

#include "biphase/data/sample.hpp"
#include "containers.hpp"
#include "data/checks/check_file.hpp"
#include "data/sample/sample_columns.hpp"

namespace {

// Mutations seldom get past the checksums and tables of a container, so an input that starts in
// one of these ways is put into a sound one.
std::string in_container(const std::string& text) {
  if (text.starts_with("\x09\x08")) return compound_file("Workbook", text);
  if (text.starts_with("zip:")) return zipped({{"a.txt", text.substr(4)}, {"b.dat", "x"}});
  if (!text.starts_with("<w") && !text.starts_with("<p")) return text;
  ZipFiles parts{
      {"xl/_rels/workbook.xml.rels",
       R"(<r><Relationship Id="a" Target="s.xml"/><Relationship Id="b" Type="sharedStrings" Target="s.xml"/>)"
       R"(<Relationship Id="c" Type="styles" Target="s.xml"/></r>)"},
      {"xl/workbook.xml", R"(<w><sheet name="fish" id="a"/></w>)"},
      {"xl/s.xml", text}};
  // <w> is the sheet, its texts and its styles; <p> is also the workbook and its relationships.
  if (text.starts_with("<p"))
    parts["_rels/.rels"] = parts["xl/_rels/workbook.xml.rels"] = parts["xl/workbook.xml"] = text;
  return zipped(parts);
}

biphase::ReadOptions options_from(std::uint8_t bits) {
  const auto has = [bits](unsigned bit) { return (bits & (1U << bit)) != 0; };
  biphase::ReadOptions options{.share_unsexed = has(0) && has(1),
                               .drop_slips = has(2),
                               .purpose = static_cast<biphase::Purpose>(bits >> 6U)};
  if (has(0)) (has(3) ? options.by : options.where).emplace_back(has(3) ? "sex" : "sex=f,1..3");
  if (has(3) && has(2)) options.where.emplace_back("age=..5");
  if (has(4)) options.mature_from = "3";
  if (has(4) && has(1)) options.missing = {"age=9"};
  if (has(5)) options.midseason = 172;
  return options;
}

// A second byte from 1 to 8 is no part of the file, and chooses how the sample was taken.
void add_sampling(unsigned choice, biphase::ReadOptions& options) {
  options.aged_by_length = choice % 2 == 1;
  if (choice == 2) options.purpose = biphase::Purpose::lengths;
  if (choice == 3 || choice == 4) options.purpose = biphase::Purpose::maturity;
  if (choice >= 5) options.reads = {"age", "again"};
  if (choice == 8) options.purpose = biphase::Purpose::ageing;
}

}  // namespace

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  if (size == 0) return 0;
  biphase::ReadOptions options = options_from(data[0]);
  const bool has_sampling = size > 1 && data[1] >= 1 && data[1] <= 8;
  if (has_sampling) add_sampling(data[1], options);
  const std::string text(data + (has_sampling ? 2 : 1), data + size);
  std::istringstream bytes(in_container(text));
  std::istringstream again(bytes.str());
  biphase::Dataset dataset;
  biphase::FileCheck check;
  try {
    check = biphase::check_file(again, "input", options, false);
    dataset = biphase::read_dataset(bytes, "input", options);
  } catch (const biphase::InputError&) {
    return 0;
  }
  std::size_t accounted = dataset.input.rows_used;
  for (const biphase::LeftOut& rows : dataset.input.left_out) accounted += rows.rows;
  if (accounted != dataset.input.rows_read) std::abort();
  const bool same_reading = !check.error && check.input.rows_used == dataset.input.rows_used;
  if (!same_reading && options.purpose != biphase::Purpose::ages &&
      options.purpose != biphase::Purpose::lengths)
    std::abort();
  if (dataset.length_sample) biphase::validate(*dataset.length_sample);
  for (const biphase::Group& group : dataset.groups) biphase::validate(group.sample);
  return 0;
}
