#pragma once

#include <bitset>
#include <deque>
#include <string>
#include <unordered_map>
#include <vector>

#include "data/rows/summary_words.hpp"
#include "data/table/preview.hpp"

namespace biphase {

/// A way to write the cells of a column: their text, whatever its digits are.
struct Mark {
  enum Form : std::size_t { kMissing, kLetters, kDigits };  ///< And one more for each decimal.

  std::size_t column = 0;
  std::size_t form = kMissing;
  SummaryWord word{};
  bool is_early = false;  ///< Whether it stands where a label would: not after the numbers.
  Rows rows{};
  std::size_t texts = 0;  ///< The different cells among them.
  double peers = 0;       ///< Those rows, for a word; else all with as rare a mark in this column.

  [[nodiscard]] bool is_label() const { return word.is_one && is_early; }
};

/// The cells of a row that are written as no animal's is.
struct Oddness {
  int blanks = 0;
  int others = 0;
  std::size_t filled = 0;  ///< All that it has.

  [[nodiscard]] bool any() const { return blanks + others > 0; }
};

/// How the rows of a table are written, and so which stand out.
class RowMarks {
 public:
  /// `numbers` are the columns that need them.
  RowMarks(const Table& table, const Preview& preview, Columns numbers);

  [[nodiscard]] const std::deque<Mark>& all() const { return marks_; }
  [[nodiscard]] std::size_t columns() const { return patterns_.size(); }
  [[nodiscard]] Mark& of(std::string_view cell, std::size_t column);

  /// Takes the rows of the preview that are not `odd` as the animals.
  void study_animals(const std::vector<bool>& odd);
  [[nodiscard]] bool animals_write(std::size_t form, std::size_t column) const {
    return forms_[column].test(form);
  }
  [[nodiscard]] Oddness odd_cells(const Row& row) const;

 private:
  [[nodiscard]] std::size_t form_of(std::string_view cell, std::size_t column) const;
  void mark_rows(const Preview& preview, std::size_t column);

  const Table& table_;
  Columns numbers_;
  std::deque<Mark> marks_;
  std::vector<std::unordered_map<std::string, Mark*>> patterns_;  // By column,
  std::vector<std::bitset<Mark::kDigits + 4>> forms_;             // as are the animals' forms.
};

}  // namespace biphase
