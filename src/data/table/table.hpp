#pragma once

#include <cstddef>
#include <deque>
#include <istream>
#include <memory>
#include <set>
#include <string>
#include <vector>

#include "biphase/data/sample.hpp"
#include "data/cells/cells.hpp"
#include "data/formats/row_source.hpp"
#include "data/table/cross_table.hpp"
#include "data/table/ices.hpp"

namespace biphase {

/// Whether what is read is to give a catch curve.
[[nodiscard]] inline bool is_for_catch_curve(const ReadOptions& options) {
  return options.purpose == Purpose::mortality || options.purpose == Purpose::ages;
}

/// The table in a file: its column names, and then its rows one at a time.
class Table {
 public:
  /// With `any_kind`, a table of maturity is recognised whatever the purpose.
  Table(RowSource source, const ReadOptions& options, bool any_kind = false);

  [[nodiscard]] const std::vector<std::string>& names() const { return names_; }

  /// Some thousands of rows from the top, until `next` is called.
  [[nodiscard]] const std::deque<StoredRow>& first_rows() const { return ahead_; }

  /// The name of the workbook's sheet; empty for text.
  [[nodiscard]] const std::string& sheet() const { return source_.sheet; }

  /// The unit in the column's name, or in a row of units under the names; or empty.
  [[nodiscard]] std::string unit(std::size_t column) const;

  /// The decimal mark that the first rows show: in this column if they can, or else in any.
  [[nodiscard]] DecimalMark decimal_mark(std::size_t column) const;

  /// The further codes for a missing cell that --missing gives for this column, or for all.
  [[nodiscard]] const std::vector<std::string>& missing_codes(std::size_t column) const {
    return missing_codes_[column];
  }
  [[nodiscard]] bool is_missing_in(const Row& row, std::size_t column) const {
    return is_missing(row.cell(column), missing_codes_[column]);
  }

  /// Reads the next row that is not blank. Throws InputError if its cells may have slipped.
  bool next(Row& row);

  /// Throws InputError if one of these cells of a workbook lacks the result of its formula.
  void require_calculated(const Row& row, const Columns& columns) const;

  /// Whether the column's numbers may be classes, such as "100-149".
  [[nodiscard]] bool has_ranges(std::size_t column) const { return has_ranges_[column]; }
  [[nodiscard]] std::size_t names_line() const { return names_line_; }
  [[nodiscard]] bool is_raised() const { return source_.is_raised; }
  /// Where the file has several counts to a row, each of which `next` gives as a row of its own.
  [[nodiscard]] const std::optional<CrossTable>& cross() const { return cross_; }
  /// Whether this is the column that those counts are put in.
  [[nodiscard]] bool is_of_cells(std::size_t column) const {
    return cross_ && column + 1 == names_.size();
  }
  /// The other tables of a DATRAS exchange file, once all rows are read; or null.
  [[nodiscard]] const IcesTables* ices() const { return ices_.get(); }
  /// Whether the row is a remark or a repeat of the names, and so holds no animal.
  [[nodiscard]] bool is_note(const Row& row) const;

  /// What a user should know about the form of the file, once all rows are read.
  [[nodiscard]] std::vector<Notice> warnings() const;

 private:
  void read_ahead();
  [[nodiscard]] std::optional<CrossTable> find_cross_table(const ReadOptions& options,
                                                           bool any_kind) const;
  void take_cross_table();
  void judge_numbers(const ReadOptions& options);
  void take_names(const ReadOptions& options);
  void take_units();
  void take_missing_codes(const ReadOptions& options);
  bool read_filled(Row& row);
  void check_width(const Row& row);
  void check_for_swallowed_rows(const Row& row);

  DecimalMark given_mark_ = DecimalMark::unknown;
  RowSource source_;
  std::vector<std::string> names_;
  std::vector<std::string> units_;
  std::vector<std::vector<std::string>> missing_codes_;
  std::vector<std::set<DecimalMark>> evidence_;
  std::set<DecimalMark> all_evidence_;
  std::vector<bool> has_hundreds_;
  std::deque<StoredRow> ahead_;
  StoredRow current_;
  LeftOut short_rows_;
  LeftOut further_tables_;
  std::shared_ptr<IcesTables> ices_;
  std::optional<CrossTable> cross_;
  std::vector<bool> has_ranges_;
  std::size_t names_line_ = 0;
  std::size_t swallowing_line_ = 0;
};

}  // namespace biphase
