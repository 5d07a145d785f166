#pragma once

#include <array>
#include <functional>
#include <string>

#include "data/formats/row.hpp"

namespace biphase {

/// Splits text into rows and cells, with quotes as in RFC 4180 and any kind of line end.
class DelimitedReader {
 public:
  /// Appends more text, or returns false at the end.
  using Refill = std::function<bool(std::string&)>;

  /// A space as `delimiter` stands for any run of spaces and tabs.
  DelimitedReader(std::string text, Refill refill, char delimiter);

  bool operator()(Row& row);

 private:
  [[nodiscard]] bool scan_bare_row(Row& row);
  [[nodiscard]] bool scan_row(Row& row);
  [[nodiscard]] std::size_t scan_plain(std::size_t at, Row& row) const;
  [[nodiscard]] std::size_t scan_quoted(std::size_t at, Row& row);
  [[nodiscard]] std::size_t skip_padding(std::size_t at) const;
  [[nodiscard]] bool ends_cell(char c) const;
  void unescape_quotes(Row& row);

  std::string text_;
  Refill refill_;
  char delimiter_;
  std::array<bool, 256> is_bare_{};  // By byte: whether it means nothing but itself.
  bool exhausted_ = false;
  std::size_t position_ = 0;
  std::size_t line_ = 1;
  std::size_t breaks_in_row_ = 0;
  std::vector<std::size_t> cells_with_quotes_;
};

/// The separator that makes the best table of the first lines of a file.
[[nodiscard]] char detect_delimiter(const std::string& head);

}  // namespace biphase
