#include "data/cells/cells.hpp"

#include <algorithm>

#include <fmt/format.h>

#include "data/cells/unicode.hpp"
#include "support/text.hpp"

namespace biphase {
namespace {

bool is_digit(char c) { return c >= '0' && c <= '9'; }

// Every kind of space or apostrophe that can group digits becomes a plain space.
std::string with_plain_signs(std::string_view cell) {
  std::string text(cell);
  const auto replace = [&text](std::string_view from, std::string_view to) {
    for (auto at = text.find(from); at != std::string::npos; at = text.find(from, at)) {
      text.replace(at, from.size(), to);
    }
  };
  if (text.starts_with('\'')) text.erase(0, 1);  // A spreadsheet's mark for "keep as text".
  for (const std::string_view gap : {"\u00A0", "\u202F", "\u2009", "\u2019", "'"})
    replace(gap, " ");
  replace("\u2212", "-");
  return text;
}

// The value if `decimal` is the decimal mark, and any thousands separators stand where they should.
std::optional<double> read_with(std::string text, char decimal) {
  const char grouping = decimal == '.' ? ',' : '.';
  const std::size_t first = text.starts_with('-') || text.starts_with('+') ? 1 : 0;
  const std::size_t whole_end = std::min(text.find_first_of({decimal, 'e', 'E'}), text.size());
  const std::size_t gap = text.find_first_of({grouping, ' '});
  if (gap != std::string::npos) {
    const bool first_group_fits = gap > first && gap <= first + 3 && text[first] != '0';
    if (gap > whole_end || !first_group_fits || (whole_end - gap) % 4 != 0) return {};
    const char separator = text[gap];
    for (std::size_t end = whole_end; end > gap; end -= 4) {
      if (text[end - 4] != separator) return {};
      text.erase(end - 4, 1);
    }
    if (text.find(grouping) != std::string::npos) return {};
  }
  std::replace(text.begin(), text.end(), decimal, '.');
  return parse_plain_number(text);
}

struct BothWays {
  std::optional<double> with_point;
  std::optional<double> with_comma;
};

BothWays read_both_ways(std::string_view cell) {
  if (cell.size() > 64 || std::none_of(cell.begin(), cell.end(), is_digit)) return {};
  const std::string text = with_plain_signs(cell);
  return {read_with(text, '.'), read_with(text, ',')};
}

}  // namespace

bool is_missing(std::string_view cell, const std::vector<std::string>& extra) {
  if (cell.empty()) return true;
  if (extra.empty() && is_digit(cell.front())) return false;
  constexpr std::size_t kLongestWord = 7;
  if (cell == "NA") return true;
  if (cell.size() <= kLongestWord &&
      is_one_of(lower_case(cell),
                {"na",      "n/a", "n.a.", "n.a",    "#n/a",   "<na>", "nan",     "null",
                 ".",       "-",   "--",   "---",    "?",      "??",   "unknown", "unk",
                 "missing", "nd",  "n.d.", "\u2013", "\u2014", "\\n"})) {
    return true;
  }
  return std::any_of(extra.begin(), extra.end(), [&](const std::string& code) {
    return comparable(code, DecimalMark::point) == comparable(cell, DecimalMark::point);
  });
}

std::optional<double> parse_number(std::string_view cell, DecimalMark mark) {
  const double quick = short_decimal(cell);
  const auto plain = quick >= 0 ? quick : parse_plain_number(cell);
  const bool point_is_decimal = mark == DecimalMark::point || mark == DecimalMark::usual;
  if (plain && (point_is_decimal || cell.size() < 5 || cell[cell.size() - 4] != '.')) return plain;
  const BothWays read = read_both_ways(cell);
  if (!read.with_point) return read.with_comma;
  if (!read.with_comma || read.with_comma == read.with_point) return read.with_point;
  if (mark == DecimalMark::unknown || mark == DecimalMark::usual) return {};
  return mark == DecimalMark::point ? read.with_point : read.with_comma;
}

bool looks_numeric(std::string_view cell) {
  return parse_number(cell, DecimalMark::point).has_value();
}

DecimalMark decimal_evidence(std::string_view cell) {
  if (cell.find_first_of(".,") == std::string_view::npos) return DecimalMark::unknown;
  const BothWays read = read_both_ways(cell);
  if (read.with_point.has_value() == read.with_comma.has_value()) return DecimalMark::unknown;
  return read.with_point ? DecimalMark::point : DecimalMark::comma;
}

std::string_view without_plus(std::string_view cell) {
  return cell.size() > 1 && cell.ends_with('+') ? trim(cell.substr(0, cell.size() - 1)) : cell;
}

std::optional<double> middle_of(std::string_view cell) {
  const bool has_unit = cell.ends_with("mm") || cell.ends_with("cm");
  std::string text(has_unit ? trim(cell.substr(0, cell.size() - 2)) : cell);
  if (text.size() > 2 && (text.front() == '(' || text.front() == '[')) {
    text = text.substr(1, text.size() - 2);
    std::replace(text.begin(), text.end(), text.find(';') == std::string::npos ? ',' : ';', '-');
  }
  for (const std::string_view dash : {"\u2013", "\u2014", " to ", "_", "-<"}) {
    if (const auto at = text.find(dash); at != std::string::npos)
      text.replace(at, dash.size(), "-");
  }
  const std::vector<std::string> ends = split(text, '-');
  if (ends.size() != 2) return {};
  const auto from = parse_number(ends.front(), DecimalMark::usual);
  const auto to = parse_number(ends.back(), DecimalMark::usual);
  return from && to && *from < *to ? std::optional((*from + *to) / 2) : std::nullopt;
}

// Files that were joined may each start with a byte-order mark.
bool is_same_name(std::string_view name, std::string_view cell) {
  if (cell.starts_with("\uFEFF")) cell.remove_prefix(3);
  return name.size() == cell.size() && lower_case(name) == lower_case(cell);
}

std::string comparable(std::string_view cell, DecimalMark mark) {
  // Beyond 15 digits a double would merge identifiers that differ.
  const bool long_code = cell.size() > 15 && std::all_of(cell.begin(), cell.end(), is_digit);
  const auto number = long_code ? std::nullopt : parse_number(cell, mark);
  return number ? fmt::format("{}", *number + 0.0) : folded(cell);
}

}  // namespace biphase
