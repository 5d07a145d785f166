#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "biphase/data/sample.hpp"
#include "report/values/value.hpp"

namespace biphase {

/// Builds CSV a cell at a time. Numbers have full precision, and what does not exist is empty.
class CsvWriter {
 public:
  /// Text that a spreadsheet would run as a formula gets an apostrophe in front.
  CsvWriter& text(std::string_view cell);
  CsvWriter& number(std::optional<double> value);
  CsvWriter& texts(const std::vector<std::string>& cells);
  /// Each is a number, a text or null.
  CsvWriter& values(const Value::List& cells);
  CsvWriter& labels(const Labels& group);
  void end_row();
  /// A row of titles: one for each label, renamed if it is among `columns`, and then those.
  void header(const Labels& labels, const std::vector<std::string>& columns);

  /// What has been written since the last call.
  [[nodiscard]] std::string take();

 private:
  void start_cell();

  std::string csv_;
  bool in_row_ = false;
};

/// The codes of these notices, each once, for one cell.
[[nodiscard]] std::string codes_text(std::initializer_list<const std::vector<Notice>*> lists);

}  // namespace biphase
