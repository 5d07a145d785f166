#include "data/table/table.hpp"

#include <algorithm>
#include <utility>

#include <fmt/format.h>

#include "data/columns/column_names.hpp"
#include "data/sample/left_out.hpp"
#include "data/table/header_row.hpp"
#include "data/table/ices.hpp"
#include "data/table/maturity_table.hpp"
#include "data/table/wide_table.hpp"
#include "support/text.hpp"

namespace biphase {
namespace {

constexpr std::size_t kRowsAhead = 6000;
constexpr std::size_t kRowsForDecimalMark = 500;
constexpr std::size_t kBytesAhead = std::size_t{1} << 20U;

DecimalMark parse_decimal_flag(const std::string& text) {
  if (text.empty()) return DecimalMark::unknown;
  if (is_one_of(text, {"point", "."})) return DecimalMark::point;
  if (is_one_of(text, {"comma", ","})) return DecimalMark::comma;
  throw InputError("bad_option", fmt::format("--decimal is {}. Give point or comma.", quote(text)));
}

}  // namespace

Table::Table(std::istream& bytes, const ReadOptions& options)
    : given_mark_(parse_decimal_flag(options.decimal)), source_(open_rows(bytes, options)) {
  read_ahead();
  reshape(options);
  if (ahead_.empty()) {
    throw InputError("no_rows",
                     "The file is empty. It needs a row of column names, then one row "
                     "for each animal.");
  }
  take_names(options);
  take_units();
  take_missing_codes(options);
  evidence_.resize(names_.size());
  has_hundreds_.resize(names_.size());
  for (std::size_t i = 0; i < std::min(ahead_.size(), kRowsForDecimalMark); ++i) {
    const StoredRow& row = ahead_[i];
    for (std::size_t column = 0; column < std::min(row.cells.size(), names_.size()); ++column) {
      const std::string& cell = row.cells[column];
      const DecimalMark mark = decimal_evidence(cell);
      if (mark != DecimalMark::unknown) evidence_[column].push_back(mark);
      if (cell.size() == 3 && parse_plain_number(cell) >= 100) has_hundreds_[column] = true;
    }
  }
}

void Table::read_ahead() {
  std::size_t bytes_ahead = 0;
  for (Row row; ahead_.size() < kRowsAhead && bytes_ahead < kBytesAhead && read_filled(row);) {
    ahead_.push_back(StoredRow::of(row));
    for (const std::string_view cell : row.cells) bytes_ahead += cell.size() + 1;
  }
}

void Table::reshape(const ReadOptions& options) {
  has_ranges_ = options.purpose == Purpose::lengths;
  auto reader = ices_fish_records(ahead_, source_.read, other_records_);
  if (!reader) {
    reader = key_as_long_table(ahead_, source_.read, options.length);
    is_age_length_key_ = reader.has_value();
  }
  if (!reader && is_for_catch_curve(options)) reader = catches_as_long_table(ahead_, source_.read);
  if (!reader && options.purpose == Purpose::maturity) {
    reader = maturity_as_long_table(ahead_, source_.read, options);
    splits_rows_ = reader.has_value();
  }
  if (!reader) return;
  source_.read = std::move(*reader);
  read_ahead();
}

void Table::take_names(const ReadOptions& options) {
  const bool spaced = source_.delimiter == ' ';
  const std::size_t row = find_names_row(ahead_, options, spaced);
  const std::size_t line = ahead_[row].line;
  if (spaced && ahead_[row].cells.size() > 1 && ahead_[row].cells.front() == "#")
    ahead_[row].cells.erase(ahead_[row].cells.begin());
  names_ = take_header(ahead_, row);
  if (std::all_of(names_.begin(), names_.end(), [](const std::string& name) {
        return is_missing(name) || looks_numeric(name);
      })) {
    throw InputError("no_header", fmt::format("Line {} holds numbers where the column names should "
                                              "be. Add a first row such as: age,length,maturity",
                                              line));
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
  // "M" alone is more often a male than a metre.
  if (std::all_of(units.begin(), units.end(),
                  [](const std::string& unit) { return unit.empty() || unit == "m"; })) {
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
        throw InputError(
            "bad_option",
            fmt::format("--missing {} names several columns. Repeat --missing for each.",
                        quote(given)));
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
  std::vector<DecimalMark> marks = evidence_[column];
  if (marks.empty()) {
    for (const auto& other : evidence_) marks.insert(marks.end(), other.begin(), other.end());
  }
  if (!marks.empty()) {
    const bool mixed =
        std::adjacent_find(marks.begin(), marks.end(), std::not_equal_to{}) != marks.end();
    return mixed ? DecimalMark::unknown : marks.front();
  }
  // With no proof either way, 1.234 is a decimal unless semicolons or a 987 beside it raise doubt.
  return source_.delimiter == ';' || has_hundreds_[column] ? DecimalMark::unknown
                                                           : DecimalMark::usual;
}

bool Table::is_note(const Row& row) const {
  const std::string_view first = row.cells.front();
  if (!first.empty() && first.front() >= '0' && first.front() <= '9' && row.cells.size() > 1) {
    return false;
  }
  if (std::equal(names_.begin(), names_.end(), row.cells.begin(), row.cells.end())) return true;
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
    throw InputError(
        "ragged_row",
        fmt::format("Line {} has {} cells under {} column names, so its values may be in the wrong "
                    "columns. {}",
                    row.line, width, names_.size(),
                    spills ? "Put quotation marks round any cell that contains the separator."
                           : "Write NA for each missing value."));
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
  if (row.spans_lines) check_for_swallowed_rows(row);
  return true;
}

std::vector<Notice> Table::warnings() const {
  std::vector<Notice> warnings = source_.warnings();
  if (*other_records_ > 0) {
    warnings.push_back(
        {"other_tables",
         fmt::format(
             "Took the CA records, which are the fish, and passed over {} records of other kinds.",
             *other_records_)});
  }
  if (is_age_length_key_ || is_ices_table(names_)) {
    warnings.push_back(
        {"aged_by_length",
         fmt::format("This is {}, whose fish are usually chosen for ageing by their length. If "
                     "these were, length at age, A50 and Z are all biased; --sampling by-length "
                     "corrects them.",
                     is_age_length_key_ ? "an age-length key" : "a table of DATRAS")});
  }
  if (short_rows_.rows > 0) {
    warnings.push_back(
        {"short_rows", fmt::format("Some rows have fewer cells than there are columns ({}). Their "
                                   "last columns were taken as missing.",
                                   describe_lines(short_rows_))});
  }
  if (swallowing_line_ > 0) {
    warnings.push_back(
        {"multiline_cell",
         fmt::format("A quoted cell at line {} runs over several lines and seems to "
                     "hold whole rows. If it does, remove the stray quotation marks.",
                     swallowing_line_)});
  }
  return warnings;
}

}  // namespace biphase
