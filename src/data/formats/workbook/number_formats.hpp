#pragma once

#include <cstddef>
#include <map>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace biphase {

/// What a number format makes of a number. Times of day and elapsed times stay numbers.
enum class Shown { number, date, year };

/// A workbook's cell styles, as far as they tell dates from numbers (ECMA-376, 18.8.30 and 31).
class NumberFormats {
 public:
  void define_format(std::size_t id, std::string_view code);
  /// Styles are numbered in the order added, from 0.
  void add_style(std::size_t format_id);
  void count_from_1904() { from_1904_ = true; }

  [[nodiscard]] Shown shown(std::size_t style) const;
  [[nodiscard]] bool counts_from_1904() const { return from_1904_; }

  /// As 2021-06-21, if this count of days is a date in the workbook's system.
  [[nodiscard]] std::optional<std::string> date(double serial) const;

 private:
  std::map<std::size_t, Shown> defined_;
  std::vector<std::size_t> format_of_style_;
  bool from_1904_ = false;
};

}  // namespace biphase
