// The core reads files through input_file.hpp and row_source.hpp. Here they give data frames.

#include "frames.h"

#include <algorithm>
#include <array>
#include <charconv>
#include <cmath>
#include <istream>
#include <utility>

#include "commands/commands.hpp"
#include "data/formats/input_file.hpp"
#include "data/formats/row_source.hpp"
#include "support/decimal.hpp"
#include "support/text.hpp"

namespace biphase {
namespace {

struct FrameStream : std::istream {
  explicit FrameStream(const std::vector<r::Column>& frame)
      : std::istream(nullptr), columns(frame) {}

  const std::vector<r::Column>& columns;
};

class FrameRows {
 public:
  explicit FrameRows(const std::vector<r::Column>& columns)
      : columns_(&columns),
        digits_(columns.size()),
        has_units_(std::any_of(columns.begin(), columns.end(),
                               [](const r::Column& column) { return !column.unit.empty(); })) {}

  // The names are line 0, so that a line's number is that of its row.
  bool operator()(Row& row) {
    if (line_ == 1 && std::exchange(has_units_, false)) {
      row.line = 0;
      row.cells.resize(columns_->size());
      for (std::size_t i = 0; i < columns_->size(); ++i) row.cells[i] = (*columns_)[i].unit;
      return true;
    }
    if (columns_->empty() ||
        line_ > std::visit([](const auto& cells) { return cells.size(); }, columns_->front().cells))
      return false;
    row.line = line_++;
    row.cells.resize(columns_->size());
    for (std::size_t i = 0; i < row.cells.size(); ++i) {
      const r::Column& column = (*columns_)[i];
      row.cells[i] =
          row.line == 0
              ? trim(column.name)
              : std::visit(
                    [&](const auto& cells) { return text_of(cells[row.line - 1], digits_[i]); },
                    column.cells);
    }
    return true;
  }

 private:
  using Digits = std::array<char, 32>;

  static std::string_view text_of(const std::string& text, Digits& /*digits*/) {
    return trim(text);
  }

  static std::string_view text_of(double value, Digits& digits) {
    if (std::isnan(value)) return {};
    if (std::isinf(value)) return value > 0 ? "Inf" : "-Inf";
    const bool is_whole = value == std::floor(value) && std::abs(value) < 1e15;
    char* end =
        is_whole
            ? std::to_chars(digits.data(), digits.data() + digits.size(), std::llround(value)).ptr
            : write_decimal(value, digits);
    // In a file, the point of 1.234 could part thousands.
    if (end - digits.data() > 4 && end[-4] == '.') *end++ = '0';
    return {digits.data(), static_cast<std::size_t>(end - digits.data())};
  }

  const std::vector<r::Column>* columns_;
  std::vector<Digits> digits_;
  bool has_units_;  // They then make a row under the names.
  std::size_t line_ = 0;
};

}  // namespace

std::map<std::string, r::Input>& r::inputs() {
  static std::map<std::string, Input> all;
  return all;
}

void with_input_file(const std::string& path,
                     const std::function<void(std::istream&, const std::string& name)>& read) {
  FrameStream frame(std::get<std::vector<r::Column>>(r::inputs().at(path)));
  read(frame, path);
}

Value cli::stored_values(const std::string& path) { return std::get<Value>(r::inputs().at(path)); }

std::string as_spelled_on_disk(const std::string& path) { return path; }

RowSource open_rows(std::istream& bytes, const ReadOptions& /*options*/) {
  return {FrameRows(dynamic_cast<FrameStream&>(bytes).columns)};
}

}  // namespace biphase
