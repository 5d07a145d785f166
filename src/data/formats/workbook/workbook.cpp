#include "data/formats/workbook/workbook.hpp"

#include <algorithm>
#include <memory>
#include <set>
#include <utility>

#include "data/columns/column_names.hpp"
#include "data/formats/workbook/merged_cells.hpp"
#include "data/formats/zip/table_choice.hpp"
#include "support/notices.hpp"
#include "support/text.hpp"

namespace biphase {
namespace {

constexpr std::size_t kRowsOfHeading = 50;

Likeness likeness_of(const Sheet& sheet) {
  if (sheet.hidden) return Likeness::empty;
  const SheetReader read = sheet.open();
  SheetRow stored;
  return likeness_to_data([&](Row& row) {
    if (!read(stored)) return false;
    row.cells.assign(stored.cells.begin(), stored.cells.end());
    return true;
  });
}

const Sheet& named_sheet(const std::vector<Sheet>& sheets, const std::string& wanted) {
  std::vector<std::string> names;
  for (const Sheet& sheet : sheets) names.push_back(sheet.name);
  const Sheet& sheet = sheets[named_table(names, wanted, "sheet")];
  if (sheet.has_cells) return sheet;
  refuse("not_a_table",
         "Sheet {} is a chart or the like, and has no cells. Choose another with --sheet.",
         quote(sheet.name));
}

const Sheet& likeliest_sheet(const std::vector<Sheet>& sheets) {
  const bool alone =
      std::count_if(sheets.begin(), sheets.end(), std::mem_fn(&Sheet::has_cells)) == 1;
  const Sheet* best = nullptr;
  std::vector<std::string> equals;
  Likeness best_likeness = Likeness::empty;
  for (const Sheet& sheet : sheets) {
    if (!sheet.has_cells) continue;
    const Likeness likeness = alone ? Likeness::has_cells : likeness_of(sheet);
    if (likeness < best_likeness) continue;
    if (likeness > best_likeness) equals.clear();
    equals.push_back(sheet.name);
    best = &sheet;
    best_likeness = likeness;
  }
  if (best == nullptr)
    refuse("not_a_table", "The workbook has no sheet of cells. Check that it is the right file.");
  if (equals.size() > 1) reject_several_tables(equals, "sheet");
  return *best;
}

// Turns a sheet's rows into those of a table. Two things depend on what a column is named: whether
// a date shown as a year is wanted whole, and whether a formula with no result matters.
class SheetTable {
 public:
  SheetTable(const Sheet& sheet, ReadOptions options)
      : name_(sheet.name),
        options_(std::move(options)),
        merged_(sheet.merged_ranges()),
        read_(sheet.open()) {}

  bool next(Row& row) {
    do {
      if (!read_(stored_)) return false;
      for (auto& [column, date] : stored_.dates_behind) {
        if (date_columns_.contains(column)) stored_.cells[column] = std::move(date);
      }
      row.line = stored_.line;
      row.hidden = stored_.hidden;
      row.spans_lines = false;
      row.cells.assign(stored_.cells.begin(), stored_.cells.end());
    } while (!merged_.spread(row));
    for (const std::size_t column : used_columns_) {
      if (row.cell(column) == kUncalculated) reject_uncalculated(column);
    }
    if (rows_left_in_heading_ > 0) note_names();
    return true;
  }

 private:
  [[nodiscard]] Columns columns_named(std::string_view name) const {
    Columns columns;
    const std::string wanted = lower_case(trim(name));
    for (std::size_t column = 0; column < stored_.cells.size() && !wanted.empty(); ++column) {
      if (lower_case(stored_.cells[column]) == wanted) columns.push_back(column);
    }
    return columns;
  }

  [[nodiscard]] Columns columns_for(Role role, const std::string& given) const {
    return given.empty() ? best_matches(stored_.cells, role) : columns_named(given);
  }

  void note_names() {
    const auto is_number = [](const std::string& cell) {
      return parse_plain_number(cell).has_value();
    };
    const std::vector<std::string>& cells = stored_.cells;
    if (has_names_ && std::any_of(cells.begin(), cells.end(), is_number)) rows_left_in_heading_ = 0;
    if (rows_left_in_heading_ == 0 || count_filled(cells) < 2) return;  // Data, or a title.
    --rows_left_in_heading_;
    has_names_ = has_names_ || std::count_if(cells.begin(), cells.end(), is_usual_name) >= 2;
    const auto use = [this](const Columns& columns) {
      used_columns_.insert(columns.begin(), columns.end());
    };
    use(columns_for(Role::age, options_.age));
    use(columns_for(Role::maturity, options_.maturity));
    use(columns_for(Role::count, options_.count));
    const bool by_weight = options_.response == "weight" && !options_.length_weight;
    use(by_weight ? columns_for(Role::weight, options_.weight)
                  : columns_for(Role::length, options_.length));
    use(columns_named(options_.individual));
    for (const std::string& name : options_.by) use(columns_named(name));
    for (const std::string& condition : options_.where)
      use(columns_named(condition.substr(0, condition.find_first_of("!="))));
    for (const std::size_t column : columns_for(Role::date, options_.date))
      date_columns_.insert(column);
    for (const std::size_t column : columns_named(options_.year)) date_columns_.erase(column);
  }

  [[noreturn]] void reject_uncalculated(std::size_t column) const {
    std::string letters;
    for (std::size_t rest = column + 1; rest > 0; rest = (rest - 1) / 26)
      letters.insert(letters.begin(), static_cast<char>('A' + (rest - 1) % 26));
    refuse("bad_workbook",
           "The workbook was never calculated: cell {}{} of sheet {} holds a formula but not its "
           "result. Open the workbook in your spreadsheet program, recalculate it (Ctrl+Alt+F9 in "
           "Excel, Ctrl+Shift+F9 in LibreOffice), and save it.",
           letters, stored_.line, quote(name_));
  }

  std::string name_;
  ReadOptions options_;
  MergedCells merged_;
  SheetReader read_;
  SheetRow stored_;
  std::size_t rows_left_in_heading_ = kRowsOfHeading;
  bool has_names_ = false;
  std::set<std::size_t> used_columns_;
  std::set<std::size_t> date_columns_;
};

}  // namespace

RowSource open_sheet(const std::vector<Sheet>& sheets, const std::string& wanted,
                     const ReadOptions& options) {
  const Sheet& sheet = wanted.empty() ? likeliest_sheet(sheets) : named_sheet(sheets, wanted);
  const auto table = std::make_shared<SheetTable>(sheet, options);
  return {[table](Row& row) { return table->next(row); }, sheet.name};
}

}  // namespace biphase
