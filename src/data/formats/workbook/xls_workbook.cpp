// FreeXL is not used for this: version 1.0.6 reads a formula as an empty cell, #N/A as 1, and a
// length formatted 0" mm (dry)" as a date, and it refuses a workbook that holds an empty text.

#include "data/formats/workbook/xls_workbook.hpp"

#include <utility>

#include <fmt/format.h>

#include "data/formats/workbook/compound_file.hpp"
#include "data/formats/workbook/workbook_errors.hpp"
#include "data/formats/workbook/xls_records.hpp"
#include "data/formats/workbook/xls_sheet.hpp"
#include "data/limits.hpp"
#include "support/notices.hpp"

namespace biphase {
namespace {

std::string workbook_stream(const std::string& bytes) {
  const CompoundFile file(bytes);
  for (const char* const name : {"workbook", "book"}) {
    if (auto stream = file.stream(name)) return std::move(*stream);
  }
  if (file.stream("encryptioninfo") || file.stream("encryptedpackage")) reject_password();
  refuse("not_a_table",
         "This is an Office file with no workbook in it, such as a Word document. Copy the table "
         "to a spreadsheet, and use Save As to make an .xlsx or a CSV UTF-8 file.");
}

std::string encoding_of(std::uint64_t code_page) {
  if (code_page == 10000 || code_page == 32768) return "MACINTOSH";
  return code_page == 367 || code_page == 32769 ? "CP1252" : fmt::format("CP{}", code_page);
}

Sheet read_sheet(XlsRecords& fields, const std::shared_ptr<const XlsBook>& book) {
  const std::size_t start = fields.take(4);
  const bool hidden = (fields.take(1) & 3U) != 0;
  const bool has_cells = fields.take(1) == 0;
  return {.name = fields.take_text(1),
          .hidden = hidden,
          .has_cells = has_cells,
          .open = [book, start] { return open_xls_sheet(book, start); },
          .merged_ranges = [book, start] { return read_merged_ranges(*book, start); }};
}

void read_strings(XlsRecords& fields, std::vector<std::string>& strings) {
  fields.skip(8);  // Their counts, which some programs get wrong.
  while (fields.has_more()) {
    strings.push_back(fields.take_text(2));
    limit_count(strings.size(), kMostSharedStrings, "different texts");
  }
}

void read_setting(XlsRecord kind, XlsRecords& fields, XlsBook& book) {
  const bool is_unicode = fields.encoding().empty();
  if (kind == XlsRecord::password) reject_password();
  if (kind == XlsRecord::date_system && fields.take(2) == 1) book.formats.count_from_1904();
  if (kind == XlsRecord::code_page && !is_unicode) fields.use_encoding(encoding_of(fields.take(2)));
  if (kind == XlsRecord::shared_strings) read_strings(fields, book.strings);
  if (kind == XlsRecord::format) {
    const std::size_t id = fields.take(2);
    book.formats.define_format(id, fields.take_text(is_unicode ? 2 : 1));
  }
  if (kind == XlsRecord::style) {
    fields.skip(2);
    book.formats.add_style(fields.take(2));
  }
}

}  // namespace

std::vector<Sheet> xls_sheets(const std::string& bytes) {
  constexpr std::uint64_t kExcel97 = 0x600;
  const auto book = std::make_shared<XlsBook>(XlsBook{workbook_stream(bytes)});
  XlsRecords records(book->stream, 0, "");
  if (records.next() != XlsRecord::begin)
    reject_damaged_workbook("it does not begin as a workbook does");
  if (records.take(2) < kExcel97) records.use_encoding("CP1252");
  std::vector<Sheet> sheets;
  for (XlsRecord kind = records.next(); kind != XlsRecord::end; kind = records.next()) {
    if (kind == XlsRecord::sheet) sheets.push_back(read_sheet(records, book));
    limit_count(sheets.size(), kMostSheets, "sheets");
    read_setting(kind, records, *book);
  }
  book->encoding = records.encoding();
  if (sheets.empty()) reject_damaged_workbook("it lists no sheets");
  return sheets;
}

}  // namespace biphase
