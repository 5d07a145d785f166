#include "data/formats/workbook/sheet_row.hpp"

#include <cmath>

#include <fmt/format.h>

#include "data/formats/workbook/workbook_errors.hpp"
#include "support/text.hpp"

namespace biphase {

void SheetRow::put_text(std::size_t column, std::string_view text) {
  text = trim(text);
  if (text.empty()) return;
  bytes += text.size();
  limit_cell(text.size(), line);
  limit_row(column + 1, bytes, line);
  if (cells.size() <= column) cells.resize(column + 1);
  cells[column] = text;
}

void SheetRow::put_date(std::size_t column, std::string date, Shown shown) {
  put_text(column, std::string_view(date).substr(0, shown == Shown::year ? 4 : date.size()));
  if (shown == Shown::year) dates_behind.emplace_back(column, std::move(date));
}

void SheetRow::put_number(std::size_t column, double number, const NumberFormats& formats,
                          std::size_t style) {
  const Shown shown = formats.shown(style);
  // 2015 typed into a cell formatted yyyy shows as 1905, which nobody means.
  const bool typed_year =
      shown == Shown::year && number >= 1800 && number <= 2200 && number == std::floor(number);
  if (shown != Shown::number && !typed_year) {
    if (auto date = formats.date(number)) return put_date(column, std::move(*date), shown);
  }
  // A bare count of days in a column of dates would otherwise be counted from 1900.
  if (formats.counts_from_1904() && number >= 10000 && number < 80000)
    dates_behind.emplace_back(column, *formats.date(number));
  std::string text = fmt::format("{:.15g}", number);
  // A fourth decimal shows that the point in 1.234 does not separate thousands.
  if (text.size() > 4 && text[text.size() - 4] == '.') text += '0';
  put_text(column, text);
}

}  // namespace biphase
