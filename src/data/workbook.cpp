#include "data/workbook.hpp"

#include <algorithm>
#include <chrono>
#include <deque>
#include <map>
#include <set>
#include <utility>

#include <fmt/format.h>

#include "biphase/notice.hpp"
#include "data/column_names.hpp"
#include "data/dates.hpp"
#include "data/limits.hpp"
#include "support/text.hpp"

namespace biphase {
namespace {

using Attributes = XmlStream::Attributes;

std::size_t index_from(std::string_view text) {
  return static_cast<std::size_t>(std::clamp(parse_plain_number(text).value_or(0), 0.0, 1e15));
}

void append_within_limit(std::string& cell, std::string_view text) {
  cell += text;
  if (cell.size() <= kMostCellBytes) return;
  throw InputError("too_large", fmt::format("A cell is over the limit of {} KiB. Shorten it.",
                                            kMostCellBytes >> 10U));
}

bool is_date_format(std::string_view code) {
  char closing =
      0;  // Of a stretch in quotation marks or brackets, which is not part of the pattern.
  for (std::size_t i = 0; i < code.size(); ++i) {
    const char c = code[i];
    if (closing != 0 || c == '"' || c == '[') {
      closing = closing != 0 ? (c == closing ? '\0' : closing) : (c == '[' ? ']' : '"');
    } else if (c == '\\') {
      ++i;
    } else if (c == 'y' || c == 'd' || c == 'Y' || c == 'D') {
      return true;
    }
  }
  return false;
}

void read_styles(const Archive& archive, const std::string& path, Workbook::Shared& shared) {
  std::set<std::size_t> date_formats{14, 15, 16, 17, 22};
  bool in_cell_styles = false;
  XmlStream(archive, path,
            {.open =
                 [&](std::string_view element, const Attributes& attribute) {
                   if (element == "numFmt" && is_date_format(attribute("formatCode")))
                     date_formats.insert(index_from(attribute("numFmtId")));
                   if (element == "xf" && in_cell_styles)
                     shared.style_is_date.push_back(
                         date_formats.contains(index_from(attribute("numFmtId"))));
                   in_cell_styles = in_cell_styles || element == "cellXfs";
                 },
             .close =
                 [&](std::string_view element) {
                   in_cell_styles = in_cell_styles && element != "cellXfs";
                 }})
      .read_all();
}

void read_strings(const Archive& archive, const std::string& path,
                  std::vector<std::string>& strings) {
  bool in_text = false;
  bool in_pronunciation = false;
  XmlStream(archive, path,
            {.open =
                 [&](std::string_view element, const Attributes&) {
                   if (element == "si") strings.emplace_back();
                   if (strings.size() > kMostSharedStrings) reject_damaged_workbook();
                   in_pronunciation = in_pronunciation || element == "rPh";
                   in_text = element == "t" && !in_pronunciation && !strings.empty();
                 },
             .close =
                 [&](std::string_view element) {
                   in_pronunciation = in_pronunciation && element != "rPh";
                   in_text = false;
                 },
             .text =
                 [&](std::string_view text) {
                   if (in_text) append_within_limit(strings.back(), text);
                 }})
      .read_all();
}

class SheetReader {
 public:
  SheetReader(const Archive& archive, const std::string& path,
              std::shared_ptr<const Workbook::Shared> shared)
      : shared_(std::move(shared)),
        stream_(archive, path,
                {.open = [this](std::string_view element,
                                const Attributes& attribute) { open(element, attribute); },
                 .close = [this](std::string_view element) { close(element); },
                 .text =
                     [this](std::string_view text) {
                       if (in_value_) append_within_limit(value_, text);
                     }}) {}

  bool next(Row& row) {
    while (ready_.empty()) {
      if (!stream_.advance()) return false;
    }
    current_ = std::move(ready_.front());
    ready_.pop_front();
    row = current_.view();
    return true;
  }

 private:
  void open(std::string_view element, const Attributes& attribute) {
    in_value_ = element == "v" || element == "t";
    has_formula_ = has_formula_ || element == "f";
    if (element == "row")
      building_ = {attribute("r").empty() ? building_.line + 1 : index_from(attribute("r"))};
    if (element == "row") column_ = row_bytes_ = 0;
    if (element != "c") return;
    std::size_t column = 0;
    for (const char letter : attribute("r")) {
      if (letter >= 'A' && letter <= 'Z' && column <= kMostColumns)
        column = 26 * column + static_cast<std::size_t>(letter - 'A' + 1);
    }
    column_ = column > 0 ? column : column_ + 1;
    if (column_ > kMostColumns) reject_damaged_workbook();
    type_ = attribute("t");
    style_ = index_from(attribute("s"));
    value_.clear();
    has_formula_ = false;
  }

  void close(std::string_view element) {
    in_value_ = false;
    if (element == "row" && !building_.cells.empty())
      ready_.push_back(std::exchange(building_, {building_.line}));
    if (element != "c" || column_ == 0) return;
    std::string text(trim(cell_text()));
    if (text.empty()) return;
    row_bytes_ += text.size();
    if (row_bytes_ > kMostRowBytes) reject_damaged_workbook();
    building_.cells.resize(std::max(building_.cells.size(), column_));
    building_.cells[column_ - 1] = std::move(text);
  }

  [[nodiscard]] std::string cell_text() const {
    if (value_.empty())
      return has_formula_ && type_ != "str" ? "a formula that has not been calculated" : "";
    if (type_ == "s" && index_from(value_) >= shared_->strings.size()) reject_damaged_workbook();
    if (type_ == "s") return shared_->strings[index_from(value_)];
    if (type_ == "b") return value_ == "1" ? "TRUE" : "FALSE";
    const auto number =
        type_.empty() || type_ == "n" ? parse_plain_number(trim(value_)) : std::nullopt;
    if (!number) return value_;
    if (style_ < shared_->style_is_date.size() && shared_->style_is_date[style_] && *number >= 0 &&
        *number < 1e6) {
      namespace chrono = std::chrono;
      const chrono::sys_days origin =
          shared_->counts_from_1904 ? chrono::year(1904) / 1 / 1 : kSpreadsheetDayZero;
      const chrono::year_month_day date(origin + chrono::days(static_cast<int>(*number)));
      return fmt::format("{}-{:02}-{:02}", static_cast<int>(date.year()),
                         static_cast<unsigned>(date.month()), static_cast<unsigned>(date.day()));
    }
    // A fourth decimal shows that the point in 1.234 does not separate thousands.
    const std::string text = fmt::format("{:.15g}", *number);
    return text.size() > 4 && text[text.size() - 4] == '.' ? text + "0" : text;
  }

  std::shared_ptr<const Workbook::Shared> shared_;
  std::deque<StoredRow> ready_;
  StoredRow building_;
  StoredRow current_;
  std::size_t column_ = 0;  // From 1.
  std::size_t row_bytes_ = 0;
  std::size_t style_ = 0;
  std::string type_;
  std::string value_;
  bool in_value_ = false;
  bool has_formula_ = false;
  XmlStream stream_;
};

// 0 for an empty sheet, 1 for one with cells, and 2 if they include a usual column name.
int likeness_to_data(const RowReader& read) {
  int likeness = 0;
  Row row;
  for (int rows = 0; rows < 30 && read(row); ++rows) {
    const auto names = std::count_if(row.cells.begin(), row.cells.end(), is_usual_name);
    likeness = std::max(likeness, names >= 2 ? 2 : 1);
  }
  return likeness;
}

}  // namespace

Workbook::Workbook(std::string bytes) : archive_(std::move(bytes)) {
  if (archive_.contains("content.xml") || archive_.contains("xl/workbook.bin")) {
    throw InputError("not_a_table",
                     "This is an .ods or .xlsb workbook, which biphase does not read. Open it in "
                     "your spreadsheet "
                     "program, and use Save As to make an .xlsx or a CSV UTF-8 file.");
  }
  std::map<std::string, std::string, std::less<>> paths;
  XmlStream(archive_, "xl/_rels/workbook.xml.rels",
            {.open =
                 [&](std::string_view element, const Attributes& attribute) {
                   if (element != "Relationship" || paths.size() > kMostGroups) return;
                   const std::string_view target = attribute("Target");
                   const std::string path = target.starts_with('/') ? std::string(target.substr(1))
                                                                    : fmt::format("xl/{}", target);
                   paths[std::string(attribute("Id"))] = path;
                   for (const char* part : {"styles", "sharedStrings"}) {
                     if (attribute("Type").ends_with(part)) paths[part] = path;
                   }
                 }})
      .read_all();
  XmlStream(archive_, "xl/workbook.xml",
            {.open =
                 [&](std::string_view element, const Attributes& attribute) {
                   if (element == "workbookPr")
                     shared_->counts_from_1904 = is_one_of(attribute("date1904"), {"1", "true"});
                   const auto path = element == "sheet" ? paths.find(attribute("id")) : paths.end();
                   if (path == paths.end()) return;
                   sheets_.push_back({std::string(attribute("name")), path->second,
                                      !is_one_of(attribute("state"), {"", "visible"})});
                   if (sheets_.size() > kMostCodes) reject_damaged_workbook();
                 }})
      .read_all();
  if (sheets_.empty()) reject_damaged_workbook();
  if (archive_.contains(paths["styles"])) read_styles(archive_, paths["styles"], *shared_);
  if (archive_.contains(paths["sharedStrings"]))
    read_strings(archive_, paths["sharedStrings"], shared_->strings);
}

RowReader Workbook::rows(const Sheet& sheet) const {
  return [reader = std::make_shared<SheetReader>(archive_, sheet.path, shared_)](Row& row) {
    return reader->next(row);
  };
}

const Workbook::Sheet& Workbook::choose(const std::string& wanted) const {
  std::vector<const Sheet*> best;
  int best_likeness = 0;
  for (const Sheet& sheet : sheets_) {
    if (lower_case(sheet.name) == lower_case(wanted) || (wanted.empty() && sheets_.size() == 1))
      return sheet;
    const int likeness = wanted.empty() && !sheet.hidden ? likeness_to_data(rows(sheet)) : 0;
    if (likeness > best_likeness) best.clear();
    if (likeness >= best_likeness) best.push_back(&sheet);
    best_likeness = std::max(best_likeness, likeness);
  }
  if (const std::size_t number = index_from(wanted); number >= 1 && number <= sheets_.size())
    return sheets_[number - 1];
  if (wanted.empty() && best.size() == 1) return *best.front();
  std::vector<std::string> names;
  names.reserve(best.size());
  for (const Sheet* sheet : best) names.push_back(quote(sheet->name));
  throw InputError("ambiguous_sheet",
                   fmt::format("{} Choose with --sheet from {}.",
                               wanted.empty() ? "Several sheets could hold the data."
                                              : "There is no sheet " + quote(wanted) + ".",
                               list_in_words(names)));
}

}  // namespace biphase
