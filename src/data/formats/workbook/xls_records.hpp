#pragma once

#include <cstddef>
#include <cstdint>
#include <string>
#include <string_view>
#include <utility>

namespace biphase {

/// The kinds of record that bear on a table, by their numbers in MS-XLS.
enum class XlsRecord : std::uint16_t {
  formula = 0x06,
  end = 0x0A,
  date_system = 0x22,
  password = 0x2F,
  continuation = 0x3C,
  code_page = 0x42,
  uncalculated = 0x5E,
  sheet = 0x85,
  packed_numbers = 0xBD,
  rich_text = 0xD6,
  style = 0xE0,
  merged_cells = 0xE5,
  shared_strings = 0xFC,
  shared_text = 0xFD,
  number = 0x203,
  text = 0x204,
  boolean_or_error = 0x205,
  formula_text = 0x207,
  row = 0x208,
  packed_number = 0x27E,
  format = 0x41E,
  begin = 0x809
};

/// Walks the records of an .xls workbook, and the fields of each. Whatever would pass the end of a
/// record or of the file throws InputError.
class XlsRecords {
 public:
  /// `encoding` is that of an Excel 5 or 95 workbook's text; empty for the Unicode of later ones.
  XlsRecords(std::string_view stream, std::size_t start, std::string encoding);

  XlsRecord next();
  void use_encoding(std::string encoding) { encoding_ = std::move(encoding); }
  [[nodiscard]] const std::string& encoding() const { return encoding_; }

  [[nodiscard]] std::size_t bytes_left() const { return fields_.size(); }
  /// Whether the record has more, here or in a continuation.
  [[nodiscard]] bool has_more() const;

  std::size_t take(std::size_t bytes);  ///< Up to 4.
  std::uint64_t take_eight();
  void skip(std::size_t bytes);
  /// A text that starts with its length, in so many bytes.
  std::string take_text(std::size_t length_bytes);

 private:
  void continue_if_spent();
  std::string take_legacy_text(std::size_t length);

  std::string_view rest_;
  std::string_view fields_;
  std::string encoding_;
};

}  // namespace biphase
