#pragma once

#include <functional>
#include <istream>
#include <string>
#include <vector>

#include "biphase/data/sample.hpp"
#include "data/formats/row.hpp"

namespace biphase {

/// The rows of a file in any format, as they stand: titles, names and notes included.
struct RowSource {
  RowReader read{};
  std::string sheet{};    ///< Of a workbook; or the file in a zip.
  char delimiter = '\n';  ///< None, for a single column or a workbook.
  /// What a user should know about the format, once all rows are read.
  std::function<std::vector<Notice>()> warnings = [] { return std::vector<Notice>{}; };
  bool is_raised = false;  ///< Whether its counts are estimates, and so need not be whole.
};

/// Whether the options are those of the main file, and only lent to this one.
[[nodiscard]] inline bool is_second_file(const ReadOptions& options) {
  return options.purpose == Purpose::ages || options.purpose == Purpose::lengths;
}

/// The sheets of a workbook, or the files of a zip; none for text.
[[nodiscard]] std::vector<std::string> sheet_names(std::istream& bytes);

/// Tells the format by the first bytes. The stream must outlive the result.
[[nodiscard]] RowSource open_rows(std::istream& bytes, const ReadOptions& options);

}  // namespace biphase
