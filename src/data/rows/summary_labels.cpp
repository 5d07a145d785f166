#include "data/rows/summary_labels.hpp"

#include <algorithm>
#include <utility>

namespace biphase {

bool SummaryLabel::holds() const {
  return misses == 0 && *std::min_element(chances.begin(), chances.end()) * usual <= allowed;
}

SummaryLabels::SummaryLabels(const Table& table, const Preview& preview, Columns numbers)
    : table_(table),
      numbers_(std::move(numbers)),
      first_numbers_(preview.columns()),
      labels_(preview.columns()) {
  for (const std::size_t column : numbers_) first_numbers_ = std::min(first_numbers_, column);
  for (std::size_t column = 0; column < first_numbers_; ++column) {
    std::size_t numbered = 0;
    for (std::size_t row = 0; row < preview.rows(); ++row)
      numbered += has_digit(preview.cell(row, column)) ? 1 : 0;
    if (3 * numbered > 2 * preview.rows()) numbered_.push_back(column);
  }
}

// Many an animal lacks its ID, a word that we do not know has a dozen statistics to match, one
// after the first number may be a note, and a short one is often a code.
double SummaryLabels::chance_allowed(std::string_view cell, const SummaryLabel& label) const {
  if (cell.empty()) return 1e-6;
  if (label.column == first_numbers_) return 0.03;
  if (!label.word.is_one) return 1e-4;
  if (label.column > first_numbers_) return 1e-3;
  return label.word.in_full ? 0.03 : 5e-3;
}

SummaryLabel* SummaryLabels::find(const Row& row, std::size_t column) {
  constexpr std::size_t kMostKept = 50'000;
  const std::string_view cell = row.cell(column);
  const bool may_be_label =
      needs_number(column)
          ? short_decimal(cell) < 0 && !is_number_or_class(cell)
          : !has_digit(cell) ||
                cell.find_first_of(column < first_numbers_ ? " %" : " ") != std::string_view::npos;
  if (!may_be_label || (cell.empty() && !is_among(column, numbered_))) return nullptr;
  auto& labels = labels_[column];
  auto known = labels.find(cell);
  if (known == labels.end()) {
    if (labels.size() > kMostKept) labels.clear();
    // A blank among IDs may stand for a mean, and a word with digits for a class such as <150.
    SummaryLabel label{
        column, cell.empty() ? SummaryWord{.statistic = Statistic::mean} : summary_word_in(cell)};
    const bool stands_out =
        (needs_number(column) || is_among(column, numbered_)) && !has_digit(cell);
    label.on_animals =
        (!cell.empty() && table_.is_missing_in(row, column)) || !(label.word.is_one || stands_out);
    label.allowed = chance_allowed(cell, label);
    known = labels.emplace(cell, std::move(label)).first;
  }
  return known->second.on_animals ? nullptr : &known->second;
}

void SummaryLabels::forget_evidence() {
  for (auto& labels : labels_) {
    for (auto& [text, label] : labels)
      label = {label.column, label.word, label.allowed, label.on_animals};
  }
}

bool SummaryLabels::drop_failed(std::size_t fewest_misses) {
  bool has_failed = false;
  for (auto& labels : labels_) {
    for (auto& [text, label] : labels) {
      if (label.on_animals || label.holds()) continue;
      label.on_animals = label.misses >= fewest_misses;
      has_failed = true;
    }
  }
  return has_failed;
}

}  // namespace biphase
