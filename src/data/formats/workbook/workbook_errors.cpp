#include "data/formats/workbook/workbook_errors.hpp"

#include <fmt/format.h>

#include "data/limits.hpp"
#include "support/notices.hpp"
#include "support/text.hpp"

namespace biphase {

void reject_damaged_workbook(std::string_view fault) {
  refuse("bad_workbook",
         "This workbook or zip file is damaged: {}. Copy it again, or open it in your spreadsheet "
         "program and use Save As to make an .xlsx or a CSV UTF-8 file.",
         printable(fault));
}

void reject_password() {
  refuse("bad_workbook",
         "This file is protected by a password, and biphase cannot decrypt it. Open it, and use "
         "Save As to make a copy with no password.");
}

void reject_unpacked_size() {
  refuse("too_large",
         "The workbook or zip file holds more than the limit of {} GiB. Save the table that you "
         "need as CSV.",
         kMostUnpackedBytes >> 30U);
}

void limit_count(std::size_t count, std::size_t most, std::string_view things) {
  if (count <= most) return;
  refuse("too_large", "The file is over the limit of {} {}. Save the table that you need as CSV.",
         most, things);
}

void limit_cell(std::size_t bytes, std::size_t line) {
  if (bytes <= kMostCellBytes) return;
  refuse("too_large", "A cell{} is over the limit of {} KiB. Shorten it.",
         line > 0 ? fmt::format(" in row {}", line) : "", kMostCellBytes >> 10U);
}

void limit_row(std::size_t columns, std::size_t bytes, std::size_t line) {
  if (columns <= kMostColumns && bytes <= kMostRowBytes) return;
  refuse("too_large", "Row {} is over the limit of {}. Remove what is not needed.", line,
         columns > kMostColumns ? fmt::format("{} columns", kMostColumns)
                                : fmt::format("{} MiB", kMostRowBytes >> 20U));
}

}  // namespace biphase
