#include "data/columns/sex_codes.hpp"

#include <algorithm>

#include "data/cells/unicode.hpp"
#include "data/limits.hpp"
#include "support/notices.hpp"
#include "support/text.hpp"

namespace biphase {
namespace {

bool is_female(std::string_view word) {
  return is_one_of(
      word, {"f", "fem", "female", "females", "\u2640", "femelle", "hembra", "weiblich", "\u96CC"});
}

bool is_male(std::string_view word) {
  return is_one_of(
      word, {"m", "male", "males", "\u2642", "m\u00E2le", "macho", "m\u00E4nnlich", "\u96C4"});
}

bool says_unknown(std::string_view word) {
  for (const std::string_view start : {"un", "ind", "imm", "juv", "not ", "no "}) {
    if (word.starts_with(start)) return true;
  }
  return is_one_of(word, {"u", "uk", "i", "j", "x", "ns", "n/d", "yoy", "9", "99", "999"});
}

}  // namespace

SexCodes::SexCodes(const Table& table, const Preview& preview, std::size_t column)
    : column_(column), name_(table.names()[column]), missing_(table.missing_codes(column)) {
  for (const std::size_t row : preview.kinds(column).first_rows) {
    const std::string word = folded(preview.cell(row, column));
    has_female_ = has_female_ || is_female(word);
    has_male_ = has_male_ || is_male(word);
  }
}

std::string_view SexCodes::meaning_of(std::string_view cell) const {
  const std::string word = folded(cell);
  if (is_missing(cell, missing_) || parse_plain_number(cell).value_or(0) < 0 || says_unknown(word))
    return "unknown";
  if (is_female(word)) return "female";
  if (is_male(word)) return "male";
  // Beside both sexes, a code is none of them, unless it starts as one does, like "F?" or "MI".
  const bool starts_alike = word.starts_with('f') || word.starts_with('m');
  return has_female_ && has_male_ && !starts_alike ? "unknown" : "other";
}

bool SexCodes::is_unsexed(const Row& row) {
  const std::string_view cell = row.cell(column_);
  if (unsexed_.size() >= kMostCodes) return meaning_of(cell) == "unknown";
  const std::size_t code = codes_.add(cell, row.line);
  if (code == unsexed_.size()) unsexed_.push_back(meaning_of(cell) == "unknown");
  return unsexed_[code];
}

void SexCodes::account(bool shared, Dataset& dataset) const {
  std::vector<Label> labels = codes_.labels();
  std::sort(labels.begin(), labels.end(), comes_before);
  std::vector<std::string> sexes;
  bool all_plain = true;
  for (const Label& label : labels) {
    const std::string_view meaning = meaning_of(label.text);
    dataset.input.sex_codes.push_back({label.text, label.rows_kept, std::string(meaning)});
    if (meaning != "unknown") sexes.push_back(quote(label.text));
    all_plain = all_plain && meaning != "other";
  }
  if (!shared || all_plain || sexes.size() <= 2) return;
  add_warning(
      dataset.warnings, "doubtful_sex_code",
      "Each of {} was taken as a sex, and so not shared. If one means unknown, give --missing {}.",
      list_in_words(sexes, "and", 12), quote(name_ + "=CODE"));
}

}  // namespace biphase
