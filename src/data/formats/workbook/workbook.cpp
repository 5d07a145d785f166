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

// Turns a sheet's rows into those of a table. A date that is shown as a year is wanted whole under
// a heading for dates.
class SheetTable {
 public:
  SheetTable(const Sheet& sheet, const ReadOptions& options)
      : date_(options.date),
        year_(options.year),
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
    if (++rows_ <= kRowsOfHeading) note_names(stored_.cells);
    return true;
  }

 private:
  void note_names(const std::vector<std::string>& names) {
    for (const std::size_t column :
         date_.empty() ? best_matches(names, Role::date) : columns_called(names, date_))
      date_columns_.insert(column);
    for (const std::size_t column : columns_called(names, year_)) date_columns_.erase(column);
  }

  std::string date_;
  std::string year_;
  MergedCells merged_;
  SheetReader read_;
  SheetRow stored_;
  std::size_t rows_ = 0;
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
