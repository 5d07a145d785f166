#include "data/table/table.hpp"

#include <algorithm>
#include <span>
#include <utility>

#include "data/columns/column_names.hpp"
#include "data/sample/left_out.hpp"
#include "data/table/header_row.hpp"
#include "data/table/maturity_table.hpp"
#include "data/table/wide_table.hpp"
#include "support/allowed.hpp"
#include "support/notices.hpp"
#include "support/text.hpp"

namespace biphase {
namespace {

constexpr std::size_t kRowsAhead = 50'000;
constexpr std::size_t kRowsForDecimalMark = 500;
constexpr std::size_t kRowsForRanges = 30;
constexpr std::size_t kBytesAhead = 5'000'000;

DecimalMark parse_decimal_flag(const std::string& text) {
  if (text.empty()) return DecimalMark::unknown;
  if (text == "." || text == ",") return text == "." ? DecimalMark::point : DecimalMark::comma;
  return require_choice("decimal", text) == 0 ? DecimalMark::point : DecimalMark::comma;
}

}  // namespace

Table::Table(RowSource source, const ReadOptions& options, bool any_kind)
    : given_mark_(parse_decimal_flag(options.decimal)), source_(std::move(source)) {
  read_ahead();
  if (is_ices_exchange(ahead_)) {
    ices_ = std::make_shared<IcesTables>(IcesTables{.keeps_records = options.aged_by_length});
    source_.read = ices_fish_records(rejoined(ahead_, 0, source_.read), ices_);
    read_ahead();
  }
  if (ahead_.empty()) {
    refuse("no_rows",
           "The file is empty. It needs a row of column names, then one row for each animal.");
  }
  cross_ = find_cross_table(options, any_kind);
  cross_ ? take_cross_table() : take_names(options);
  take_units();
  take_missing_codes(options);
  judge_numbers(options);
}

void Table::judge_numbers(const ReadOptions& options) {
  std::vector<int> ranges_less_numbers(names_.size());
  evidence_.resize(names_.size());
  has_hundreds_.resize(names_.size());
  for (std::size_t i = 0; i < std::min(ahead_.size(), kRowsForDecimalMark); ++i) {
    const StoredRow& row = ahead_[i];
    for (std::size_t column = 0; column < std::min(row.cells.size(), names_.size()); ++column) {
      const std::string& cell = row.cells[column];
      const DecimalMark mark = decimal_evidence(cell);
      if (mark != DecimalMark::unknown) {
        evidence_[column].insert(mark);
        all_evidence_.insert(mark);
      }
      if (cell.size() == 3 && parse_plain_number(cell) >= 100) has_hundreds_[column] = true;
      if (i < kRowsForRanges && !cell.empty())
        ranges_less_numbers[column] += middle_of(cell) ? 1 : -1;
    }
  }
  for (std::size_t column = 0; column < names_.size(); ++column) {
    const bool holds_classes = options.purpose == Purpose::lengths ||
                               (cross_ && column == cross_->down) ||
                               ranges_less_numbers[column] > 0;
    has_ranges_.push_back(holds_classes && !fits_any_role(names_[column], {Role::age, Role::year}));
  }
}

// A short cell takes as much memory as one of eight signs.
void Table::read_ahead() {
  std::size_t bytes = 0;
  for (Row row; ahead_.size() < kRowsAhead && bytes < kBytesAhead && read_filled(row);) {
    ahead_.push_back(StoredRow::of(row));
    for (const std::string_view cell : row.cells) bytes += std::max<std::size_t>(cell.size(), 8);
  }
}

std::optional<CrossTable> Table::find_cross_table(const ReadOptions& options, bool any_kind) const {
  require_choice("table", options.table);
  if (options.table == "animals" || ices_) return {};
  std::optional<CrossTable> found;
  const bool may_be_maturity = options.table.empty() || options.table == "maturity";
  try {
    if (may_be_maturity && (options.purpose == Purpose::maturity || any_kind))
      found = find_maturity_table(ahead_, options);
  } catch (const InputError&) {
    if (!any_kind || options.table == "maturity") throw;  // Another purpose would not ask.
  }
  if (!found && options.table != "maturity") found = find_wide_table(ahead_, options);
  if (found || options.table.empty()) return found;
  refuse("bad_option",
         "--table is {}, but no such table was found. A key has lengths down and ages across, or "
         "the reverse; a table of catches, for `biphase mortality`, has years in place of lengths; "
         "and one for `biphase maturity` has the numbers mature. Check the headings, or leave "
         "--table out.",
         options.table);
}

void Table::take_cross_table() {
  const CrossTable& cross = cross_.value();
  names_line_ = ahead_[cross.names_row].line;
  names_ = cross.names;
  for (std::size_t column = 0; column < names_.size(); ++column) {
    if (cross.holds_counts(column)) names_[column].clear();
  }
  if (cross.down && (names_[*cross.down].empty() ||
                     (cross.down_role == Role::year && fits_role(names_[*cross.down], Role::age))))
    names_[*cross.down] = role_name(cross.down_role);
  if (!cross.down && fits_role(names_.front(), Role::age)) names_.front().clear();
  names_.emplace_back(cross.across == Role::maturity ? "mature" : role_name(cross.across));
  names_.emplace_back("count");
  source_.read = row_for_each_count(cross, rejoined(ahead_, cross.names_row + 1, source_.read));
  read_ahead();
}

void Table::take_names(const ReadOptions& options) {
  const bool spaced = source_.delimiter == ' ';
  const std::size_t row = find_names_row(ahead_, options, spaced);
  names_line_ = ahead_[row].line;
  if (spaced && ahead_[row].cells.size() > 1 && ahead_[row].cells.front() == "#")
    ahead_[row].cells.erase(ahead_[row].cells.begin());
  names_ = take_header(ahead_, row);
  if (std::all_of(names_.begin(), names_.end(), [](const std::string& name) {
        return is_missing(name) || looks_numeric(name);
      })) {
    refuse("no_header",
           "Line {} holds numbers where the column names should be. Add a first row such as: "
           "age,length,maturity",
           names_line_);
  }
  if (source_.delimiter != '\n' && has_unnamed_row_names(ahead_, names_.size())) {
    names_.insert(names_.begin(), "");
  }
}

void Table::take_units() {
  units_.resize(names_.size());
  if (ahead_.empty()) return;
  std::vector<std::string> units;
  for (const std::string& cell : ahead_.front().cells) {
    if (looks_numeric(cell)) return;
    units.push_back(unit_in_name("unit " + cell));
  }
  // "M" alone is more often a male than a metre, unless a host gave it with the names.
  if (std::all_of(units.begin(), units.end(),
                  [](const std::string& unit) { return unit.empty() || unit == "m"; }) &&
      ahead_.front().line != names_line_) {
    return;
  }
  units.resize(names_.size());
  units_ = std::move(units);
  ahead_.pop_front();
}

void Table::take_missing_codes(const ReadOptions& options) {
  missing_codes_.resize(names_.size());
  for (const std::string_view given : options.missing) {
    const std::size_t equals = given.find('=');
    const bool for_all = equals == 0 || equals == std::string_view::npos;
    const std::string_view name = for_all ? "" : trim(given.substr(0, equals));
    if (!for_all && is_second_file(options) && !has_column(names_, name)) continue;
    for (const std::string& code : split(for_all ? given : given.substr(equals + 1), ',')) {
      if (code.find('=', 1) != std::string::npos) {
        refuse("bad_option", "--missing {} names several columns. Repeat --missing for each.",
               quote(given));
      }
      if (!for_all) missing_codes_[named_column(names_, name, "missing")].push_back(code);
      for (std::size_t i = 0; for_all && i < names_.size(); ++i) missing_codes_[i].push_back(code);
    }
  }
}

std::string Table::unit(std::size_t column) const {
  return units_[column].empty() ? unit_in_name(names_[column]) : units_[column];
}

DecimalMark Table::decimal_mark(std::size_t column) const {
  if (given_mark_ != DecimalMark::unknown) return given_mark_;
  const std::set<DecimalMark>& marks =
      evidence_[column].empty() ? all_evidence_ : evidence_[column];
  if (!marks.empty()) return marks.size() > 1 ? DecimalMark::unknown : *marks.begin();
  // With no proof either way, 1.234 is a decimal unless semicolons or a 987 beside it raise doubt.
  return source_.delimiter == ';' || has_hundreds_[column] ? DecimalMark::unknown
                                                           : DecimalMark::usual;
}

bool Table::is_note(const Row& row) const {
  if (cross_ && cross_->repeats_names(row)) return true;
  const std::string_view first = row.cells.front();
  if (!first.empty() && first.front() >= '0' && first.front() <= '9' && row.cells.size() > 1) {
    return false;
  }
  if (std::equal(names_.begin(), names_.end(), row.cells.begin(), row.cells.end(), is_same_name))
    return true;
  const bool comment = first == "#" || first.starts_with("# ");
  if (comment && row.cells.size() != names_.size()) return true;
  if (source_.delimiter == ' ' &&
      (comment || (row.cells.size() != names_.size() &&
                   std::none_of(row.cells.begin(), row.cells.end(), looks_numeric))))
    return true;
  return names_.size() > 1 && count_filled(row.cells) == 1 && first.size() > 3 &&
         !is_missing(first) && !looks_numeric(first) && !first.ends_with('+');
}

void Table::check_width(const Row& row) {
  const std::size_t width = row.cells.size();
  if (source_.delimiter == '\n' || is_note(row)) return;
  const bool spills =
      width > names_.size() && count_filled(std::span(row.cells).subspan(names_.size())) > 0;
  if (spills || source_.delimiter == ' ') {
    refuse(
        "ragged_row",
        "Line {} has {} cells under {} column names, so its values may be in the wrong columns. {}",
        row.line, width, names_.size(),
        spills ? "Put quotation marks round any cell that contains the separator."
               : "Write NA for each missing value.");
  }
  if (width < names_.size() && count_filled(std::span(names_).subspan(width)) > 0) {
    note_line(short_rows_, row.line);
  }
}

// Two stray quotation marks make one cell of all the rows between them.
void Table::check_for_swallowed_rows(const Row& row) {
  if (swallowing_line_ > 0 || source_.delimiter == '\n' || source_.delimiter == ' ') return;
  for (const std::string_view cell : row.cells) {
    const auto separators = std::count(cell.begin(), cell.end(), source_.delimiter);
    if (cell.find('\n') != std::string_view::npos &&
        static_cast<std::size_t>(separators) + 1 >= names_.size())
      swallowing_line_ = row.line;
  }
}

bool Table::read_filled(Row& row) {
  while (source_.read(row)) {
    if (!row.cell(0).empty() || count_filled(row.cells) > 0) return true;
  }
  return false;
}

bool Table::next(Row& row) {
  if (!ahead_.empty()) {
    current_ = std::move(ahead_.front());
    ahead_.pop_front();
    row = current_.view();
  } else if (!read_filled(row)) {
    return false;
  }
  if (row.cells.size() != names_.size()) check_width(row);
  if (cross_ && cross_->repeats_names(row)) note_line(further_tables_, row.line);
  if (row.spans_lines) check_for_swallowed_rows(row);
  return true;
}

void Table::require_calculated(const Row& row, const Columns& columns) const {
  for (const std::size_t column : columns) {
    if (row.cell(column) != kUncalculated) continue;
    std::string letters;
    for (std::size_t rest = column + 1; rest > 0; rest = (rest - 1) / 26)
      letters.insert(letters.begin(), static_cast<char>('A' + (rest - 1) % 26));
    refuse("bad_workbook",
           "The workbook was never calculated: {}{} of sheet {} holds a formula but not its "
           "result. Open the workbook in your spreadsheet program, recalculate it (Ctrl+Alt+F9 in "
           "Excel, Ctrl+Shift+F9 in LibreOffice), and save it.",
           is_of_cells(column) ? "row " : "cell " + letters, row.line, quote(sheet()));
  }
}

std::vector<Notice> Table::warnings() const {
  std::vector<Notice> warnings = source_.warnings();
  if (short_rows_.rows > 0) {
    add_warning(warnings, "short_rows",
                "Some rows have fewer cells than there are columns ({}). Their last columns were "
                "taken as missing.",
                describe_lines(short_rows_));
  }
  if (further_tables_.rows > 0) {
    add_warning(warnings, "tables_added",
                "The headings come again ({}), and the tables under them were added together. "
                "Remove any that holds no further animals, as one of both sexes or of percentages.",
                describe_lines(further_tables_));
  }
  if (swallowing_line_ > 0) {
    add_warning(warnings, "multiline_cell",
                "A quoted cell at line {} runs over several lines and seems to hold whole rows. If "
                "it does, remove the stray quotation marks.",
                swallowing_line_);
  }
  return warnings;
}

}  // namespace biphase
