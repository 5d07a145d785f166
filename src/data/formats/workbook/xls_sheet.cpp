#include "data/formats/workbook/xls_sheet.hpp"

#include <algorithm>
#include <deque>
#include <set>
#include <utility>
#include <variant>

#include <fmt/format.h>

#include "data/formats/workbook/workbook_errors.hpp"
#include "data/formats/workbook/xls_records.hpp"
#include "data/limits.hpp"
#include "support/bits.hpp"

namespace biphase {
namespace {

// A chart within the sheet has records of the same kinds, between a beginning and an end of its
// own.
void for_each_record(const XlsBook& book, std::size_t start,
                     const std::function<void(XlsRecord, XlsRecords&)>& handle) {
  XlsRecords records(book.stream, start, book.encoding);
  if (records.next() != XlsRecord::begin)
    reject_damaged_workbook("a sheet is not where it is listed");
  for (std::size_t depth = 1; depth > 0;) {
    const XlsRecord kind = records.next();
    if (kind == XlsRecord::begin) ++depth;
    if (depth == 1) handle(kind, records);
    if (kind == XlsRecord::end) --depth;
  }
}

// Thirty bits are a whole number or the top of a double, and either may be in hundredths.
double unpacked(std::uint64_t bits) {
  const std::uint64_t top = bits & ~std::uint64_t{3};
  const double value =
      (bits & 2U) != 0 ? static_cast<std::int32_t>(top) / 4.0 : bits_as<double>(top << 32U);
  return (bits & 1U) != 0 ? value / 100 : value;
}

std::string_view boolean_or_error(std::uint64_t value, bool is_error) {
  if (!is_error) return value != 0 ? "TRUE" : "FALSE";
  switch (value) {
    case 0x00:
      return "#NULL!";
    case 0x07:
      return "#DIV/0!";
    case 0x17:
      return "#REF!";
    case 0x1D:
      return "#NAME?";
    case 0x24:
      return "#NUM!";
    case 0x2A:
      return "#N/A";
    default:
      return "#VALUE!";
  }
}

class XlsSheet {
 public:
  XlsSheet(std::shared_ptr<const XlsBook> book, std::size_t start) : book_(std::move(book)) {
    for_each_record(*book_, start,
                    [this](XlsRecord kind, XlsRecords& fields) { read(kind, fields); });
    // Libraries that cannot calculate write 0 or an empty text for every result.
    for (Cell& cell : cells_) {
      const bool is_zero = std::holds_alternative<double>(cell.value);
      if (cell.may_be_placeholder &&
          (is_zero ? !calculated_columns_.contains(cell.column) : calculated_columns_.empty()))
        cell.value = kUncalculated;
    }
    std::stable_sort(cells_.begin(), cells_.end(),
                     [](const Cell& a, const Cell& b) { return a.row < b.row; });
  }

  bool next(SheetRow& row) {
    row = {};
    while (row.cells.empty() && next_ < cells_.size()) {
      const std::uint16_t number = cells_[next_].row;
      row = {.line = number + std::size_t{1}, .hidden = hidden_rows_.contains(number)};
      for (; next_ < cells_.size() && cells_[next_].row == number; ++next_) {
        const Cell& cell = cells_[next_];
        if (const auto* const text = std::get_if<std::string_view>(&cell.value)) {
          row.put_text(cell.column, *text);
        } else {
          row.put_number(cell.column, std::get<double>(cell.value), book_->formats, cell.style);
        }
      }
    }
    return !row.cells.empty();
  }

 private:
  struct Cell {
    std::uint16_t row = 0;
    std::uint16_t column = 0;
    std::uint16_t style = 0;
    bool may_be_placeholder = false;
    std::variant<double, std::string_view> value{};
  };

  Cell& add_cell(XlsRecords& fields) {
    Cell& cell = cells_.emplace_back();
    for (std::uint16_t* const field : {&cell.row, &cell.column, &cell.style})
      *field = static_cast<std::uint16_t>(fields.take(2));
    return cell;
  }

  void read(XlsRecord kind, XlsRecords& fields) {
    switch (kind) {
      case XlsRecord::row:
        return read_row(fields);
      case XlsRecord::formula:
        return read_formula(add_cell(fields), fields);
      case XlsRecord::formula_text:
        return read_formula_text(fields);
      case XlsRecord::packed_number:
      case XlsRecord::packed_numbers:
        return read_packed_numbers(add_cell(fields), fields);
      case XlsRecord::number:
      case XlsRecord::text:
      case XlsRecord::rich_text:
      case XlsRecord::shared_text:
      case XlsRecord::boolean_or_error:
        return read_constant(kind, add_cell(fields), fields);
      case XlsRecord::uncalculated:
        awaits_calculation_ = true;
        return;
      default:
        return;
    }
  }

  void read_row(XlsRecords& fields) {
    constexpr std::uint64_t kHidden = 0x20;
    constexpr std::uint64_t kOwnHeight = 0x40;
    const std::size_t row = fields.take(2);
    fields.skip(4);
    const std::uint64_t height = fields.take(2);
    fields.skip(4);
    const std::uint64_t flags = fields.take(2);
    if ((flags & kHidden) != 0 || (height == 0 && (flags & kOwnHeight) != 0))
      hidden_rows_.insert(row);
  }

  void read_constant(XlsRecord kind, Cell& cell, XlsRecords& fields) {
    if (kind == XlsRecord::number) {
      cell.value = bits_as<double>(fields.take_eight());
    } else if (kind == XlsRecord::boolean_or_error) {
      const std::uint64_t value = fields.take(1);
      cell.value = boolean_or_error(value, fields.take(1) != 0);
    } else if (kind == XlsRecord::shared_text) {
      const std::size_t index = fields.take(4);
      if (index >= book_->strings.size())
        reject_damaged_workbook(
            fmt::format("row {} refers to a text that is missing", cell.row + 1));
      cell.value = std::string_view(book_->strings[index]);
    } else {
      cell.value = std::string_view(texts_.emplace_back(fields.take_text(2)));
    }
  }

  void read_packed_numbers(Cell& first, XlsRecords& fields) {
    first.value = unpacked(fields.take(4));
    for (Cell cell = first; fields.bytes_left() >= 6; cells_.push_back(cell)) {
      ++cell.column;
      cell.style = static_cast<std::uint16_t>(fields.take(2));
      cell.value = unpacked(fields.take(4));
    }
  }

  // A result that is no number has ones in its top two bytes, and its kind in the lowest.
  void read_formula(Cell& cell, XlsRecords& fields) {
    enum Kind { kText, kBoolean, kError, kEmpty };
    constexpr std::uint64_t kCalculateOnLoad = 2;
    const std::uint64_t result = fields.take_eight();
    const bool asks = (fields.take(2) & kCalculateOnLoad) != 0 || awaits_calculation_;
    const std::uint64_t kind = result & 0xFFU;
    if (result >> 48U != 0xFFFFU) {
      cell.value = bits_as<double>(result);
      cell.may_be_placeholder = asks && result == 0;
    } else if (kind == kBoolean || kind == kError) {
      cell.value = boolean_or_error(result >> 16U & 0xFFU, kind == kError);
    } else {
      cell.value = kind == kText ? kUncalculated : std::string_view();  // Its text comes next.
      cell.may_be_placeholder = kind != kText;
    }
    if (!cell.may_be_placeholder) calculated_columns_.insert(cell.column);
  }

  void read_formula_text(XlsRecords& fields) {
    if (cells_.empty()) reject_damaged_workbook("a result has no formula");
    cells_.back().value = std::string_view(texts_.emplace_back(fields.take_text(2)));
  }

  std::shared_ptr<const XlsBook> book_;
  std::vector<Cell> cells_;
  std::deque<std::string> texts_;  // Those that are not shared.
  std::set<std::size_t> hidden_rows_;
  std::set<std::size_t> calculated_columns_;
  bool awaits_calculation_ = false;
  std::size_t next_ = 0;
};

}  // namespace

SheetReader open_xls_sheet(const std::shared_ptr<const XlsBook>& book, std::size_t start) {
  return
      [sheet = std::make_shared<XlsSheet>(book, start)](SheetRow& row) { return sheet->next(row); };
}

std::vector<CellRange> read_merged_ranges(const XlsBook& book, std::size_t start) {
  std::vector<CellRange> ranges;
  for_each_record(book, start, [&ranges](XlsRecord kind, XlsRecords& fields) {
    if (kind != XlsRecord::merged_cells) return;
    for (std::uint64_t left = fields.take(2); left > 0; --left)
      ranges.push_back({fields.take(2) + 1, fields.take(2) + 1, fields.take(2), fields.take(2)});
    limit_count(ranges.size(), kMostMergedRanges, "merged cells in a sheet");
  });
  return ranges;
}

}  // namespace biphase
