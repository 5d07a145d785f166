#include "data/sample/left_out.hpp"

#include <map>

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "support/text.hpp"

namespace biphase {

void note_line(LeftOut& rows, std::size_t line) {
  if (rows.rows++ < kLinesListed) rows.first_lines.push_back(line);
}

LeftOut& left_out_for(std::string_view reason, InputAccount& input) {
  for (LeftOut& rows : input.left_out) {
    if (rows.reason == reason) return rows;
  }
  return input.left_out.emplace_back(LeftOut{std::string(reason)});
}

std::size_t rows_left_out(std::string_view reason, const InputAccount& input) {
  for (const LeftOut& rows : input.left_out) {
    if (rows.reason == reason) return rows.rows;
  }
  return 0;
}

std::string describe_lines(const LeftOut& rows) {
  std::vector<std::string> lines;
  lines.reserve(rows.first_lines.size());
  for (const std::size_t line : rows.first_lines) lines.push_back(std::to_string(line));
  if (rows.rows > lines.size()) return fmt::format("lines {}, ...", fmt::join(lines, ", "));
  return (rows.rows == 1 ? "line " : "lines ") + list_in_words(lines);
}

std::string describe_reason(const LeftOut& rows) {
  static const std::map<std::string, std::string> texts{
      {"note", "holding a note or repeated column names"},
      {"summary", "holding a total, a mean or the like"},
      {"same_animal", "that repeat an animal already counted"},
      {"hidden", "hidden in the workbook"},
      {"not_selected", "not selected by --where"},
      {"no_group", "with no value for --by"},
      {"below_min_length", "below --min-length"},
      {"above_max_length", "above --max-length"},
      {"no_maturity", "with no maturity"},
      {"no_age_or_length", "with neither an age nor a length"},
      {"one_reading", "with fewer than two readings"},
      {"slip", "with a size that looks like a slip"},
      {"no_length", "with no length"},
      {"no_individual", "with no name for --individual"},
      {"zero_count", "with a count of 0"},
      {"no_count", "with no count"},
      {"no_age", "with no age"},
      {"plus_group", "with only a minimum age; a catch curve still counts them"},
      {"no_size", "with an age but no size; a catch curve still counts them"}};
  const auto found = texts.find(rows.reason);
  return found == texts.end() ? rows.reason : found->second;
}

}  // namespace biphase
