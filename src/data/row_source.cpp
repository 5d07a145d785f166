#include "data/row_source.hpp"

#include <algorithm>

#include <fmt/format.h>

#include "data/delimited.hpp"
#include "data/limits.hpp"
#include "data/text_source.hpp"
#include "data/workbook.hpp"

namespace biphase {
namespace {

constexpr std::size_t kHeadBytes = std::size_t{1} << 18U;  // Enough to tell the separator.

std::string whole_file(std::istream& bytes, std::string start) {
  std::string chunk(std::size_t{1} << 18U, '\0');
  while (bytes.read(chunk.data(), static_cast<std::streamsize>(chunk.size())).gcount() > 0) {
    start.append(chunk, 0, static_cast<std::size_t>(bytes.gcount()));
    if (start.size() > kMostUnpackedBytes)
      throw InputError(
          "too_large",
          fmt::format(
              "The workbook is over the limit of {} GiB. Save the sheet that you need as CSV.",
              kMostUnpackedBytes >> 30U));
  }
  return start;
}

}  // namespace

RowSource open_rows(std::istream& bytes, const ReadOptions& options) {
  std::string start(8, '\0');
  bytes.read(start.data(), static_cast<std::streamsize>(start.size()));
  start.resize(static_cast<std::size_t>(bytes.gcount()));
  if (start.starts_with("\xD0\xCF\x11\xE0")) {
    throw InputError(
        "not_a_table",
        "This is an old .xls workbook, or one with a password, which biphase does not read. Open "
        "it in your spreadsheet program, and use Save As to make an .xlsx or a CSV UTF-8 file.");
  }
  const bool own_sheet = options.purpose != Purpose::ages;
  if (start.starts_with("PK\x03\x04")) {
    const Workbook workbook(whole_file(bytes, std::move(start)));
    const Workbook::Sheet& chosen = workbook.choose(own_sheet ? options.sheet : "");
    return {workbook.rows(chosen), chosen.name};
  }
  if (own_sheet && !options.sheet.empty())
    throw InputError("bad_option",
                     "--sheet is for .xlsx workbooks, and this is a text file. Leave it out.");
  const auto text = std::make_shared<TextSource>(bytes, std::move(start), options.encoding);
  std::string head;
  while (head.size() < kHeadBytes && std::count(head.begin(), head.end(), '\n') < 600 &&
         text->append_to(head)) {
  }
  const char delimiter = detect_delimiter(head);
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

}  // namespace biphase
