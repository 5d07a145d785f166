#include "data/cells/dates.hpp"

#include <array>
#include <chrono>
#include <cmath>
#include <utility>

#include <fmt/format.h>

#include "support/allowed.hpp"
#include "support/notices.hpp"
#include "support/range.hpp"
#include "support/text.hpp"

namespace biphase {
namespace {

namespace chrono = std::chrono;

// The numbers in a date, with the number of digits in each, and its month if that is a word.
struct Fields {
  std::vector<std::pair<int, std::size_t>> numbers;
  int month = 0;
};

Fields fields_of(std::string_view cell) {
  constexpr std::array<std::string_view, 12> kMonths{"jan", "feb", "mar", "apr", "may", "jun",
                                                     "jul", "aug", "sep", "oct", "nov", "dec"};
  std::string text = lower_case(cell);
  // A time of day goes, with the digits of its hour.
  if (const std::size_t colon = text.find(':'); colon != std::string::npos)
    text.erase(text.find_last_not_of("0123456789", colon - 1) + 1);
  Fields fields;
  for (std::size_t at = 0; at < text.size();) {
    const std::size_t digits = std::min(text.find_first_not_of("0123456789", at), text.size()) - at;
    const std::size_t letters =
        std::min(text.find_first_not_of("abcdefghijklmnopqrstuvwxyz", at), text.size()) - at;
    if (digits > 8) return {};
    if (digits > 0) fields.numbers.emplace_back(std::stoi(text.substr(at, digits)), digits);
    for (std::size_t month = 0; month < kMonths.size() && letters >= 3; ++month) {
      if (text.compare(at, 3, kMonths.at(month)) == 0) fields.month = static_cast<int>(month) + 1;
    }
    at += std::max<std::size_t>(1, digits + letters);
  }
  return fields;
}

chrono::year_month_day date_of(int year, int month, int day) {
  const auto small = [](int value) {
    return static_cast<unsigned>(value >= 1 && value <= 31 ? value : 0);
  };
  return {chrono::year(year >= 1800 && year <= 2200 ? year : -32768), chrono::month(small(month)),
          chrono::day(small(day))};
}

int day_of_year(int month, int day) {
  return static_cast<int>(
             (chrono::sys_days(date_of(2001, month, 1)) - chrono::sys_days(date_of(2001, 1, 1)))
                 .count()) +
         day;
}

int full_year(std::pair<int, std::size_t> year) {
  return year.second == 2 ? year.first + (year.first < 50 ? 2000 : 1900) : year.first;
}

// As yyyymmdd. It is negative, and holds the first two fields as written, where their order is
// open.
double pack(std::string_view cell) {
  const auto packed = [](int year, int month, int day) {
    return date_of(year, month, day).ok() ? year * 10000.0 + month * 100 + day : kNaN;
  };
  if (const auto serial = parse_plain_number(cell); serial && *serial >= 10000 && *serial < 80000) {
    const chrono::year_month_day date(chrono::sys_days(kSpreadsheetDayZero) +
                                      chrono::days(static_cast<int>(*serial)));
    return packed(static_cast<int>(date.year()),
                  static_cast<int>(static_cast<unsigned>(date.month())),
                  static_cast<int>(static_cast<unsigned>(date.day())));
  }
  const Fields fields = fields_of(cell);
  const auto& n = fields.numbers;
  if (n.size() == 1 && n[0].second == 8)
    return packed(n[0].first / 10000, n[0].first / 100 % 100, n[0].first % 100);
  if (n.size() == 2 && fields.month > 0) {
    return n[0].second == 4 ? packed(n[0].first, fields.month, n[1].first)
                            : packed(full_year(n[1]), fields.month, n[0].first);
  }
  if (n.size() != 3 || fields.month > 0) return kNaN;
  if (n[0].second == 4) return packed(n[0].first, n[1].first, n[2].first);
  const int year = full_year(n[2]);
  if (!date_of(year, n[0].first, n[1].first).ok() && !date_of(year, n[1].first, n[0].first).ok())
    return kNaN;
  return -(year * 10000.0 + n[0].first * 100 + n[1].first);
}

}  // namespace

DateColumn::DateColumn(const Table& table, std::size_t column, std::string order)
    : column_(column),
      name_(table.names()[column]),
      order_(std::move(order)),
      missing_(table.missing_codes(column)),
      order_given_(!order_.empty()) {
  require_choice("date-order", order_);
}

double DateColumn::read(const Row& row) {
  const std::string_view cell = row.cell(column_);
  if (is_missing(cell, missing_) || parse_plain_number(cell).value_or(0) < 0) return kNaN;
  const double packed = pack(cell);
  const auto place = [&] {
    return fmt::format("Line {} has {} in column {}", row.line, quote(cell), quote(name_));
  };
  if (std::isnan(packed))
    throw InputError(
        "bad_date",
        place() + ", which is not a date. Write it like 2021-06-21, or leave it empty.");
  if (packed > 0) return packed;
  const int first = static_cast<int>(-packed) / 100 % 100;
  const int second = static_cast<int>(-packed) % 100;
  if (first <= 12 && second <= 12) {
    if (first != second && first_doubt_.empty()) first_doubt_ = place();
    return packed;
  }
  const std::string shown = first > 12 ? "dmy" : "mdy";
  if (!order_.empty() && order_ != shown) {
    refuse("bad_date", "{}, but {} the order {}. Write all dates one way, like 2021-06-21.",
           place(), order_given_ ? "--date-order gives" : "earlier dates have", order_);
  }
  order_ = shown;
  return packed;
}

DateColumn::Date DateColumn::unpack(double packed) const {
  if (std::isnan(packed)) return {kNaN, kNaN};
  if (order_.empty() && !first_doubt_.empty()) {
    throw InputError("ambiguous_date",
                     first_doubt_ +
                         ", where day and month could be swapped. Say which comes first, with "
                         "--date-order dmy or --date-order mdy.");
  }
  const auto digits = static_cast<int>(std::abs(packed));
  const int year = digits / 10000;
  int month = digits / 100 % 100;
  int day = digits % 100;
  if (packed < 0 && order_ == "dmy") std::swap(month, day);
  return {static_cast<double>(year), static_cast<double>(day_of_year(month, day))};
}

int parse_day_of_year(std::string_view text, std::string_view flag) {
  Fields fields = fields_of(text);
  if (fields.month > 0) fields.numbers.insert(fields.numbers.begin(), {fields.month, 2});
  if (fields.numbers.size() != 2 ||
      !date_of(2000, fields.numbers[0].first, fields.numbers[1].first).ok()) {
    refuse("bad_option", "--{} is {}. Give a month and a day, like 06-21 or 21Jun.", flag,
           quote(text));
  }
  return day_of_year(fields.numbers[0].first, fields.numbers[1].first);
}

}  // namespace biphase
