#include "data/formats/row_source.hpp"

#include <algorithm>

#include "data/formats/text/delimited.hpp"
#include "data/formats/text/text_source.hpp"
#include "data/formats/workbook/workbook_errors.hpp"
#include "data/formats/workbook/xls_workbook.hpp"
#include "data/formats/workbook/xlsx_workbook.hpp"
#include "data/formats/zip/zipped_text.hpp"
#include "data/limits.hpp"
#include "support/notices.hpp"
#include "support/text.hpp"

namespace biphase {
namespace {

constexpr std::size_t kHeadBytes = std::size_t{1} << 18U;  // Enough to tell the separator.

std::string whole_file(std::istream& bytes, std::string start) {
  std::string chunk(std::size_t{1} << 18U, '\0');
  while (bytes.read(chunk.data(), static_cast<std::streamsize>(chunk.size())).gcount() > 0) {
    start.append(chunk, 0, static_cast<std::size_t>(bytes.gcount()));
    if (start.size() > kMostUnpackedBytes) reject_unpacked_size();
  }
  return start;
}

// No separator makes a table of lines that are past the limit of columns. The one that fills them
// is taken, so that reading reports the limit.
char delimiter_of(const std::string& head) {
  const char detected = detect_delimiter(head);
  if (detected != '\n' && detected != ' ') return detected;
  for (const char separator : {'\t', ';', '|', ',', ' '}) {
    std::size_t in_line = 0;
    for (const char c : head) {
      if (c == '\n' || c == '\r') in_line = 0;
      if (c == separator && ++in_line >= kMostColumns) return separator;
    }
  }
  return detected;
}

// Web sites often give such a page the ending .xls, since spreadsheets open it.
void reject_markup(std::string_view head) {
  const std::string start = lower_case(trim(head.substr(0, 1U << 14U)));
  const std::size_t first = start.find_first_not_of("\r\n\t ");
  const auto has = [&](const char* tag) { return start.find(tag) != std::string::npos; };
  if (first == std::string::npos || (start[first] != '<' && !start.starts_with("mime-version")) ||
      !(has("<table") || has("<html") || has("<?xml") || has("<tr")))
    return;
  refuse("not_a_table",
         "This is {}, whatever its name ends in. Open it in your spreadsheet program, and save it "
         "as .xlsx or CSV.",
         has("<?xml") && !has("<html") ? "an XML document" : "a web page (HTML)");
}

RowSource open_text(std::istream& bytes, std::string start, const ReadOptions& options) {
  const auto text = std::make_shared<TextSource>(bytes, std::move(start), options.encoding);
  std::string head;
  while (head.size() < kHeadBytes && std::count(head.begin(), head.end(), '\n') < 600 &&
         text->append_to(head)) {
  }
  reject_markup(head);
  const char delimiter = delimiter_of(head);
  const auto warnings = [text]() -> std::vector<Notice> {
    if (!text->guessed_code_page()) return {};
    return {Notice{"encoding_guessed",
                   "The file is not UTF-8, and was read as Windows-1252. Numbers are not "
                   "affected. If letters in labels look wrong, give --encoding."}};
  };
  return {
      DelimitedReader(
          std::move(head), [text](std::string& more) { return text->append_to(more); }, delimiter),
      "", delimiter, warnings};
}

std::string first_bytes(std::istream& bytes) {
  std::string start(8, '\0');
  bytes.read(start.data(), static_cast<std::streamsize>(start.size()));
  start.resize(static_cast<std::size_t>(bytes.gcount()));
  return start;
}

bool starts_xls(std::string_view start) { return start.starts_with("\xD0\xCF\x11\xE0"); }

bool starts_zip(std::string_view start) {
  return start.starts_with("PK\x03\x04") || start.starts_with("PK\x05\x06");
}

}  // namespace

std::vector<std::string> sheet_names(std::istream& bytes) {
  const std::string start = first_bytes(bytes);
  std::vector<Sheet> sheets;
  if (starts_xls(start)) sheets = xls_sheets(whole_file(bytes, start));
  if (starts_zip(start)) {
    const Archive archive(whole_file(bytes, start));
    const auto found = xlsx_sheets(archive);
    if (!found) return users_files(archive);
    sheets = *found;
  }
  std::vector<std::string> names;
  for (const Sheet& sheet : sheets) {
    if (sheet.has_cells) names.push_back(sheet.name);
  }
  return names;
}

RowSource open_rows(std::istream& bytes, const ReadOptions& options) {
  std::string start = first_bytes(bytes);
  const std::string sheet = is_second_file(options) ? "" : options.sheet;
  if (starts_xls(start))
    return open_sheet(xls_sheets(whole_file(bytes, std::move(start))), sheet, options);
  if (starts_zip(start)) {
    const Archive archive(whole_file(bytes, std::move(start)));
    if (const auto sheets = xlsx_sheets(archive)) return open_sheet(*sheets, sheet, options);
    return open_zipped_text(
        archive, sheet, [&options](std::istream& text) { return open_text(text, "", options); });
  }
  if (!sheet.empty())
    refuse("bad_option",
           "--sheet is for workbooks and zip files, and this is a text file. Leave it out.");
  return open_text(bytes, std::move(start), options);
}

}  // namespace biphase
