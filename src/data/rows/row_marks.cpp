#include "data/rows/row_marks.hpp"

#include <algorithm>
#include <iterator>
#include <map>
#include <utility>

namespace biphase {

RowMarks::RowMarks(const Table& table, const Preview& preview, Columns numbers)
    : table_(table), numbers_(std::move(numbers)), patterns_(preview.columns()) {
  for (std::size_t column = 0; column < preview.columns(); ++column) mark_rows(preview, column);
}

std::size_t RowMarks::form_of(std::string_view cell, std::size_t column) const {
  if (!has_digit(cell)) return is_missing(cell) ? Mark::kMissing : Mark::kLetters;
  return Mark::kDigits +
         std::min<std::size_t>(is_among(column, numbers_) ? 3 : 1, decimals_of(cell));
}

Mark& RowMarks::of(std::string_view cell, std::size_t column) {
  const std::size_t form = form_of(cell, column);
  std::string pattern(1, static_cast<char>(form));
  std::copy_if(cell.begin(), cell.end(), std::back_inserter(pattern),
               [](char c) { return c < '0' || c > '9'; });
  Mark*& mark = patterns_[column][pattern];
  if (mark == nullptr) {
    mark = &marks_.emplace_back(Mark{column, form});
    if (!is_missing(cell, table_.missing_codes(column))) mark->word = summary_word_in(cell);
    mark->is_early = is_among(column, numbers_) ||
                     std::all_of(numbers_.begin(), numbers_.end(),
                                 [column](std::size_t own) { return column < own; });
  }
  return *mark;
}

void RowMarks::mark_rows(const Preview& preview, std::size_t column) {
  const Preview::Kinds& kinds = preview.kinds(column);
  std::vector<Mark*> marks;
  for (const std::size_t row : kinds.first_rows)
    ++marks.emplace_back(&of(preview.cell(row, column), column))->texts;
  for (std::size_t row = 0; row < preview.rows(); ++row)
    marks[kinds.of_row[row]]->rows.push_back(row);
  std::map<std::size_t, std::size_t> as_rare;
  for (const auto& own : patterns_[column])
    as_rare[own.second->rows.size()] += own.second->rows.size();
  std::size_t rows = 0;
  for (auto& own : as_rare) own.second = rows += own.second;
  for (const auto& [pattern, mark] : patterns_[column])
    mark->peers =
        static_cast<double>(mark->word.is_one ? mark->rows.size() : as_rare[mark->rows.size()]);
}

// Any animal may lack a number or its last decimals, and words are at home among other blanks.
void RowMarks::study_animals(const std::vector<bool>& odd) {
  forms_.assign(patterns_.size(), {});
  for (const Mark& mark : marks_) {
    if (std::all_of(mark.rows.begin(), mark.rows.end(), [&](std::size_t row) { return odd[row]; }))
      continue;
    for (std::size_t form = std::min<std::size_t>(mark.form, Mark::kDigits); form <= mark.form;
         ++form)
      forms_[mark.column].set(form);
  }
  for (std::size_t column = 0; column < forms_.size(); ++column) {
    if (is_among(column, numbers_)) {
      forms_[column].set(Mark::kMissing);
    } else if (animals_write(Mark::kMissing, column)) {
      forms_[column].set(Mark::kLetters);
    }
  }
}

Oddness RowMarks::odd_cells(const Row& row) const {
  Oddness odd{.filled = count_filled(row.cells)};
  for (std::size_t column = 0; column < forms_.size(); ++column) {
    const std::size_t form = form_of(row.cell(column), column);
    if (!animals_write(form, column)) ++(form == Mark::kMissing ? odd.blanks : odd.others);
  }
  return odd;
}

}  // namespace biphase
