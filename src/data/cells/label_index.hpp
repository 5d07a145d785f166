#pragma once

#include <cstddef>
#include <string>
#include <string_view>
#include <unordered_map>
#include <vector>

#include "data/cells/cells.hpp"

namespace biphase {

/// One distinct value of a column, under the spelling that came first.
struct Label {
  std::string text;
  std::string key;  ///< The same for every spelling of the value.
  std::size_t first_line = 0;
  std::size_t rows_kept = 0;
};

/// Numbers the distinct values of a column. "F" and "f" are one value, and so are "2" and "2.0".
class LabelIndex {
 public:
  explicit LabelIndex(DecimalMark mark = DecimalMark::usual) : mark_(mark) {}

  /// The number of this cell's value. `kept` says whether its row passed --where.
  std::size_t add(std::string_view cell, std::size_t line, bool kept = true);

  [[nodiscard]] const std::vector<Label>& labels() const { return labels_; }

  /// The values of the rows kept, in order and with their counts, for a message.
  [[nodiscard]] std::string describe() const;

 private:
  [[nodiscard]] std::size_t place_of(std::string_view cell, std::size_t line);

  DecimalMark mark_;
  std::vector<Label> labels_;
  std::unordered_map<std::string, std::size_t> by_spelling_;
  std::unordered_map<std::string, std::size_t> by_key_;
};

/// Numbers by value, before text in alphabetical order.
[[nodiscard]] bool comes_before(const Label& a, const Label& b);

}  // namespace biphase
