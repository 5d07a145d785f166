#pragma once

#include <cstddef>
#include <functional>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "data/formats/row.hpp"
#include "data/formats/workbook/number_formats.hpp"

namespace biphase {

/// One row of a sheet in any kind of workbook, with each cell as text. Columns count from 0.
struct SheetRow {
  std::size_t line = 0;
  bool hidden = false;
  std::vector<std::string> cells{};
  /// By column, the date behind a cell that shows only a year or a count of days.
  std::vector<std::pair<std::size_t, std::string>> dates_behind{};
  std::size_t bytes = 0;

  void put_text(std::size_t column, std::string_view text);
  void put_number(std::size_t column, double number, const NumberFormats& formats,
                  std::size_t style);
  /// `date` is like 2021-06-21.
  void put_date(std::size_t column, std::string date, Shown shown);
};

/// Reads the next row that has a cell, or returns false at the end.
using SheetReader = std::function<bool(SheetRow&)>;

/// Lines count from 1 and columns from 0. Both ends are included.
struct CellRange {
  std::size_t first_line = 0;
  std::size_t last_line = 0;
  std::size_t first_column = 0;
  std::size_t last_column = 0;
};

}  // namespace biphase
