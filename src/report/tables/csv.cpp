#include "report/tables/csv.hpp"

#include <array>
#include <charconv>
#include <cmath>
#include <utility>

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "support/decimal.hpp"
#include "support/text.hpp"

namespace biphase {

void CsvWriter::start_cell() {
  if (std::exchange(in_row_, true)) csv_ += ',';
}

CsvWriter& CsvWriter::text(std::string_view cell) {
  start_cell();
  const bool formula = cell.find_first_of("=+-@\t\r") == 0 && !parse_plain_number(cell);
  const bool quoted = cell.find_first_of(",;\t\"\n\r") != std::string_view::npos;
  if (quoted) csv_ += '"';
  if (formula) csv_ += '\'';
  for (const char c : cell) csv_.append(c == '"' ? 2 : 1, c);
  if (quoted) csv_ += '"';
  return *this;
}

CsvWriter& CsvWriter::number(std::optional<double> value) {
  start_cell();
  if (!value || !std::isfinite(*value)) return *this;
  std::array<char, 32> digits{};
  const bool whole = *value == std::floor(*value) && std::abs(*value) < 1e15;
  char* const end = whole ? std::to_chars(digits.begin(), digits.end(), std::llround(*value)).ptr
                          : write_decimal(*value, digits);
  csv_.append(digits.data(), end);
  return *this;
}

CsvWriter& CsvWriter::texts(const std::vector<std::string>& cells) {
  for (const std::string& cell : cells) text(cell);
  return *this;
}

CsvWriter& CsvWriter::values(const Value::List& cells) {
  for (const Value& cell : cells) cell.number() ? number(cell.number()) : text(cell.text());
  return *this;
}

CsvWriter& CsvWriter::labels(const Labels& group) {
  for (const auto& label : group) text(label.second);
  return *this;
}

void CsvWriter::header(const Labels& labels, const std::vector<std::string>& columns) {
  for (const auto& label : labels) {
    const bool taken = is_one_of(label.first, columns);
    text(taken ? "group_" + label.first : label.first);
  }
  texts(columns).end_row();
}

void CsvWriter::end_row() {
  csv_ += '\n';
  in_row_ = false;
}

std::string CsvWriter::take() { return std::exchange(csv_, {}); }

std::string codes_text(std::initializer_list<const std::vector<Notice>*> lists) {
  std::vector<std::string_view> codes;
  for (const auto* notices : lists) {
    for (const Notice& notice : *notices) {
      if (!is_one_of(notice.code, codes)) codes.push_back(notice.code);
    }
  }
  return fmt::format("{}", fmt::join(codes, " "));
}

}  // namespace biphase
