#include "data/formats/workbook/xlsx_sheet.hpp"

#include <algorithm>
#include <deque>
#include <optional>
#include <set>
#include <utility>

#include <fmt/format.h>

#include "data/formats/workbook/utf16.hpp"
#include "data/formats/workbook/workbook_errors.hpp"
#include "data/formats/workbook/xml_stream.hpp"
#include "data/limits.hpp"
#include "support/text.hpp"

namespace biphase {
namespace {

using Attributes = XmlStream::Attributes;

// Both count from 1, and are 0 where a reference such as B7 leaves them out.
struct Place {
  std::size_t line = 0;
  std::size_t column = 0;
};

Place place_of(std::string_view reference) {
  Place place;
  for (const char c : reference) {
    const int letter = c >= 'a' ? c - 'a' : c - 'A';
    if (letter >= 0 && letter < 26 && place.column <= kMostColumns)
      place.column = 26 * place.column + static_cast<std::size_t>(letter + 1);
    if (c >= '0' && c <= '9' && place.line <= kMostRows)
      place.line = 10 * place.line + static_cast<std::size_t>(c - '0');
  }
  return place;
}

std::optional<CellRange> range_of(std::string_view reference) {
  const std::size_t colon = reference.find(':');
  const Place a = place_of(reference.substr(0, colon));
  const Place b = place_of(reference.substr(colon + 1));
  if (std::min({a.line, a.column, b.line, b.column}) == 0) return {};
  limit_row(std::max(a.column, b.column), 0, a.line);
  return CellRange{std::min(a.line, b.line), std::max(a.line, b.line),
                   std::min(a.column, b.column) - 1, std::max(a.column, b.column) - 1};
}

// Gathers a value, or the runs of a text without the phonetic ones, which only guide its reading.
class CellText {
 public:
  void open(std::string_view element) {
    in_phonetic_ = in_phonetic_ || element == "rPh";
    in_run_ = (element == "t" || element == "v") && !in_phonetic_;
    // An inline string outranks a value beside it.
    if (element == "is") text_.clear();
  }
  void close(std::string_view element) {
    in_phonetic_ = in_phonetic_ && element != "rPh";
    if (std::exchange(in_run_, false)) text_ += without_escapes(std::exchange(run_, {}));
  }
  void add(std::string_view text, std::size_t line) {
    if (!in_run_) return;
    run_ += text;
    limit_cell(text_.size() + run_.size(), line);
  }
  [[nodiscard]] std::string take() { return std::exchange(text_, {}); }

 private:
  std::string text_;
  std::string run_;
  bool in_run_ = false;
  bool in_phonetic_ = false;
};

class XlsxSheet {
 public:
  /// Says whether a formula's 0 or empty text in this column stands in for a result.
  using IsPlaceholder = std::function<bool(std::size_t column)>;

  XlsxSheet(std::shared_ptr<const XlsxBook> book, const std::string& part,
            IsPlaceholder is_placeholder)
      : book_(std::move(book)),
        is_placeholder_(std::move(is_placeholder)),
        stream_(book_->archive, part,
                {.open = [this](std::string_view element,
                                const Attributes& attribute) { open(element, attribute); },
                 .close = [this](std::string_view element) { close(element); },
                 .text = [this](std::string_view text) { text_.add(text, row_.line); }}) {}

  bool next(SheetRow& row) {
    while (ready_.empty()) {
      if (!stream_.advance()) return false;
    }
    row = std::move(ready_.front());
    ready_.pop_front();
    return true;
  }

  /// Reads the rest of the sheet, for the columns in which a formula has a result other than 0.
  std::set<std::size_t> calculated_columns() {
    while (stream_.advance()) ready_.clear();
    return calculated_columns_;
  }

 private:
  void open(std::string_view element, const Attributes& attribute) {
    text_.open(element);
    if (element == "c") {
      open_cell(attribute);
    } else if (element == "v") {
      has_value_ = true;
    } else if (element == "f") {
      open_formula(attribute);
    } else if (element == "row") {
      const std::size_t line = xml_index(attribute("r"));
      is_numbered_ = line > 0;
      row_ = {
          .line = is_numbered_ ? line : row_.line + 1,
          .hidden = is_xml_true(attribute("hidden")) || parse_plain_number(attribute("ht")) == 0.0};
      columns_ = 0;
    }
  }

  void open_cell(const Attributes& attribute) {
    const Place place = place_of(attribute("r"));
    if (!is_numbered_ && place.line > 0) row_.line = place.line;
    columns_ = place.column > 0 ? place.column : columns_ + 1;
    limit_row(columns_, 0, row_.line);
    type_ = attribute("t");
    style_ = xml_index(attribute("s"));
    (void)text_.take();
    has_value_ = false;
    has_formula_ = columns_ <= array_ends_.size() && row_.line <= array_ends_[columns_ - 1];
  }

  // Only the first cell of an array formula holds the formula.
  void open_formula(const Attributes& attribute) {
    has_formula_ = true;
    const auto range = attribute("t") == "array" ? range_of(attribute("ref")) : std::nullopt;
    if (!range) return;
    array_ends_.resize(std::max(array_ends_.size(), range->last_column + 1));
    for (std::size_t column = range->first_column; column <= range->last_column; ++column)
      array_ends_[column] = range->last_line;
  }

  void close(std::string_view element) {
    text_.close(element);
    if (element == "c" && columns_ > 0) {
      const std::string value = text_.take();
      if (has_formula_ && lacks_result(trim(value), columns_ - 1)) {
        row_.put_text(columns_ - 1, kUncalculated);
      } else {
        put_value(trim(value), columns_ - 1);
      }
    } else if (element == "row" && !row_.cells.empty()) {
      ready_.push_back(std::exchange(row_, {.line = row_.line}));
    }
  }

  bool lacks_result(std::string_view value, std::size_t column) {
    if (value.empty() && !(has_value_ && type_ == "str")) return true;
    if (!book_->awaits_calculation) return false;
    if (value.empty() || (type_ != "s" && parse_plain_number(value) == 0.0))
      return is_placeholder_(column);
    calculated_columns_.insert(column);
    return false;
  }

  void put_value(std::string_view value, std::size_t column) {
    if (value.empty()) return;
    if (type_ == "s") return row_.put_text(column, shared_string(value));
    if (type_ == "b") return row_.put_text(column, is_xml_true(value) ? "TRUE" : "FALSE");
    if (type_ == "d" && value.size() >= 10 && value[4] == '-' && value[7] == '-')
      return row_.put_date(column, std::string(value.substr(0, 10)), book_->formats.shown(style_));
    const auto number = type_.empty() || type_ == "n" ? parse_plain_number(value) : std::nullopt;
    if (number) return row_.put_number(column, *number, book_->formats, style_);
    row_.put_text(column, value);
  }

  [[nodiscard]] const std::string& shared_string(std::string_view index) const {
    const double place = parse_plain_number(index).value_or(-1);
    if (place < 0 || place >= static_cast<double>(book_->strings.size()))
      reject_damaged_workbook(fmt::format("row {} refers to a text that is missing", row_.line));
    return book_->strings[static_cast<std::size_t>(place)];
  }

  std::shared_ptr<const XlsxBook> book_;
  IsPlaceholder is_placeholder_;
  std::deque<SheetRow> ready_;
  SheetRow row_;
  CellText text_;
  std::size_t columns_ = 0;  // Of this row, up to and with the cell being read.
  std::size_t style_ = 0;
  std::string type_;
  bool is_numbered_ = false;
  bool has_value_ = false;
  bool has_formula_ = false;
  std::vector<std::size_t> array_ends_;  // By column, the last line that an array formula fills.
  std::set<std::size_t> calculated_columns_;
  XmlStream stream_;
};

// Where the tag <mergeCells> starts, with any prefix. Text cannot hold a bare <.
std::size_t find_merge_tag(std::string_view xml) {
  constexpr std::string_view kName = "mergeCells";
  for (auto at = xml.find(kName); at != std::string_view::npos; at = xml.find(kName, at + 1)) {
    const std::size_t start = xml.find_last_of("<>/ \t\r\n\"'", at);
    if (start != std::string_view::npos && xml[start] == '<') return start;
  }
  return std::string_view::npos;
}

}  // namespace

std::vector<std::string> read_shared_strings(const Archive& archive, const std::string& part) {
  std::vector<std::string> strings;
  CellText text;
  XmlStream(archive, part,
            {.open = [&](std::string_view element, const Attributes&) { text.open(element); },
             .close =
                 [&](std::string_view element) {
                   text.close(element);
                   if (element != "si") return;
                   limit_count(strings.size() + 1, kMostSharedStrings, "different texts");
                   strings.push_back(text.take());
                 },
             .text = [&](std::string_view more) { text.add(more, 0); }})
      .read_all();
  return strings;
}

SheetReader open_xlsx_sheet(const std::shared_ptr<const XlsxBook>& book, const std::string& part) {
  // Libraries that cannot calculate write 0 for every result, unless they are given the results.
  auto is_placeholder = [book, part, calculated = std::optional<std::set<std::size_t>>()](
                            std::size_t column) mutable {
    if (!calculated)
      calculated = XlsxSheet(book, part, [](std::size_t) { return true; }).calculated_columns();
    return !calculated->contains(column);
  };
  const auto sheet = std::make_shared<XlsxSheet>(book, part, std::move(is_placeholder));
  return [sheet](SheetRow& row) { return sheet->next(row); };
}

// The list comes after all the cells, and a search passes them far sooner than a parser would.
std::vector<CellRange> read_merged_ranges(const Archive& archive, const std::string& part) {
  constexpr std::size_t kOverlapBytes = 256;  // A tag may be cut in two by the end of a piece.
  const ByteReader read = archive.open(part);
  std::string window(read());
  const bool is_utf16 = window.find('\0') != std::string::npos;
  std::size_t start = is_utf16 ? 0 : find_merge_tag(window);
  while (start == std::string::npos) {
    const std::string_view piece = read();
    if (piece.empty()) return {};
    window.erase(0, window.size() - std::min(window.size(), kOverlapBytes));
    start = find_merge_tag(window.append(piece));
  }
  std::string_view head = std::string_view(window).substr(start);
  std::vector<CellRange> ranges;
  XmlStream([&] { return head.empty() ? read() : std::exchange(head, {}); }, part,
            {.open =
                 [&](std::string_view element, const Attributes& attribute) {
                   if (element != "mergeCell") return;
                   if (const auto range = range_of(attribute("ref"))) ranges.push_back(*range);
                   limit_count(ranges.size(), kMostMergedRanges, "merged cells in a sheet");
                 }})
      .read_first_element();
  return ranges;
}

}  // namespace biphase
