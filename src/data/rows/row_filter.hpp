#pragma once

#include <cstddef>
#include <map>
#include <string>
#include <vector>

#include "data/table/table.hpp"
#include "support/range.hpp"

namespace biphase {

/// One --where condition: COLUMN=A,B or COLUMN!=A, where a value may be a range such as 5..20.
class RowFilter {
 public:
  RowFilter(const std::string& condition, const Table& table);

  [[nodiscard]] std::size_t column() const { return column_; }
  [[nodiscard]] bool keeps(const Row& row);

  /// Whether it keeps this value by name.
  [[nodiscard]] bool asks_for(std::string_view value) const;

  [[nodiscard]] const std::string& condition() const { return condition_; }
  /// The rows so far that were dropped for a value, not for the lack of one.
  [[nodiscard]] std::size_t values_dropped() const { return values_dropped_; }

  /// Names the values asked for that no row had, with those that rows did have; or empty.
  [[nodiscard]] std::string unmatched() const;

  /// Names the values that were treated differently from one that starts alike, such as "Female"
  /// beside "F"; or empty.
  [[nodiscard]] std::string other_spellings() const;

 private:
  struct Wanted {
    std::string text;
    std::string key{};
    std::optional<Range> range{};
    bool matched = false;
  };

  [[nodiscard]] Wanted parse_value(const std::string& text) const;
  [[nodiscard]] bool judge(std::string_view cell, std::size_t line);
  [[nodiscard]] bool matches(std::string_view cell, std::size_t line);

  std::string condition_;
  std::vector<std::string> missing_;
  std::size_t column_ = 0;
  DecimalMark mark_ = DecimalMark::unknown;
  bool drops_ = false;
  std::size_t values_dropped_ = 0;
  std::vector<Wanted> wanted_;
  std::map<std::string, bool, std::less<>> verdicts_;  // For the first distinct cells seen.
};

/// Warns of the values that no row had, and returns those sentences, each after a space.
[[nodiscard]] std::string warn_of_unmatched(const std::vector<RowFilter>& filters,
                                            std::vector<Notice>& warnings);

}  // namespace biphase
