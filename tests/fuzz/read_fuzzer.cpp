// Any bytes must give a dataset whose account adds up, or an InputError.

#include <cstdint>
#include <cstdlib>
#include <sstream>

#include <zip.h>

#include "biphase/data/sample.hpp"
#include "data/sample_columns.hpp"

namespace {

// Mutations of a zip file seldom get past its checksums, so the input is also zipped as a sheet.
std::string as_workbook(const std::string& sheet) {
  const std::string relations =
      R"(<r><Relationship Id="a" Target="s.xml"/><Relationship Id="b" Type="sharedStrings" Target="s.xml"/>)"
      R"(<Relationship Id="c" Type="styles" Target="s.xml"/></r>)";
  const std::string book = R"(<w><sheet name="fish" id="a"/></w>)";
  zip_source_t* const memory = zip_source_buffer_create(nullptr, 0, 0, nullptr);
  zip_source_keep(memory);
  zip_t* const archive = zip_open_from_source(memory, ZIP_TRUNCATE, nullptr);
  const auto add = [archive](const char* name, const std::string& text) {
    const auto index =
        zip_file_add(archive, name, zip_source_buffer(archive, text.data(), text.size(), 0), 0);
    zip_set_file_compression(archive, static_cast<zip_uint64_t>(index), ZIP_CM_STORE, 0);
  };
  add("xl/_rels/workbook.xml.rels", relations);
  add("xl/workbook.xml", book);
  add("xl/s.xml", sheet);
  zip_close(archive);
  std::string bytes(sheet.size() + 2000, '\0');
  zip_source_open(memory);
  bytes.resize(static_cast<std::size_t>(zip_source_read(memory, bytes.data(), bytes.size())));
  zip_source_free(memory);
  return bytes;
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

}  // namespace

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  if (size == 0) return 0;
  const std::string text(data + 1, data + size);
  std::istringstream bytes(text.starts_with("<w") ? as_workbook(text) : text);
  biphase::Dataset dataset;
  try {
    dataset = biphase::read_dataset(bytes, "input", options_from(data[0]));
  } catch (const biphase::InputError&) {
    return 0;
  }
  std::size_t accounted = dataset.input.rows_used;
  for (const biphase::LeftOut& rows : dataset.input.left_out) accounted += rows.rows;
  if (accounted != dataset.input.rows_read) std::abort();
  for (const biphase::Group& group : dataset.groups) biphase::validate(group.sample);
  return 0;
}
