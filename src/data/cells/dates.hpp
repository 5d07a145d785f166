#pragma once

#include <chrono>
#include <cstddef>
#include <string>
#include <string_view>
#include <vector>

#include "data/table/table.hpp"

namespace biphase {

/// The day from which spreadsheets count their dates.
inline constexpr std::chrono::year_month_day kSpreadsheetDayZero =
    std::chrono::year(1899) / 12 / 30;

/// Reads a column of dates. Whether 03/04/2020 is in March or April is settled by the whole column,
/// so cells are first packed into numbers, and unpacked once all have been seen.
class DateColumn {
 public:
  /// `order` is "dmy", "mdy" or empty.
  DateColumn(const Table& table, std::size_t column, std::string order);

  /// NaN for a missing cell. Throws InputError for one that is not a date.
  [[nodiscard]] double read(const Row& row);

  struct Date {
    double year;
    double day;  ///< Of the year, from 1, as in a year that is not a leap year.
  };
  /// Throws InputError if day and month could be swapped.
  [[nodiscard]] Date unpack(double packed) const;

 private:
  std::size_t column_;
  std::string name_;
  std::string order_;
  std::vector<std::string> missing_;
  std::string first_doubt_;  // The first cell that could be read both ways, with its line.
  bool order_given_;
};

/// The day of the year of "06-21" (month first) or "21 June". `flag` is for the error message.
[[nodiscard]] int parse_day_of_year(std::string_view text, std::string_view flag);

}  // namespace biphase
