#pragma once

#include <optional>
#include <string_view>
#include <vector>

#include "data/cells/dates.hpp"
#include "data/cells/label_index.hpp"
#include "data/cells/number_column.hpp"
#include "data/columns/column_plan.hpp"
#include "data/columns/length_units.hpp"
#include "data/columns/plus_ages.hpp"
#include "data/rows/group_buffer.hpp"
#include "support/range.hpp"

namespace biphase {

/// Turns rows into the animals of a sample.
class AnimalReader {
 public:
  /// Chooses the columns, and records them in `dataset`.
  AnimalReader(const Table& table, const Preview& preview, const ReadOptions& options,
               Dataset& dataset);

  /// Returns the reason why the row does not count for growth, or nothing if it does.
  [[nodiscard]] std::string_view add(const Row& row, GroupBuffer& buffer);
  /// That reason for a row of a sample.
  [[nodiscard]] std::string_view reason_unused(const Sample& sample, std::size_t row) const;
  [[nodiscard]] const ColumnPlan& plan() const { return plan_; }
  /// Whether it has a size, but no age or reading.
  [[nodiscard]] bool is_unaged(const Row& row) const;
  /// Notes what a row that is not wanted still tells about the file's codes.
  void pass_over(const Row& row) { (void)read_maturity_code(row, false); }
  /// Counts a row that was left out for its own age, size or maturity.
  void count_unselected(const Row& row, Sample& sample) const;

  /// Settles what needs the whole file: maturity codes and the order of dates.
  void finish(Dataset& dataset);

  /// After that: a row's age in years, size, maturity and count, by name. NaN is missing.
  [[nodiscard]] std::vector<std::pair<std::string, double>> values_in(const Row& row);
  /// That of the lengths, where another column gives it; or empty.
  [[nodiscard]] std::string stated_unit() const {
    return length_units_ ? length_units_->unit() : "";
  }

 private:
  struct FurtherColumn {
    NumberColumn cells;
    std::vector<double> Sample::*values;
    double factor;
  };

  void add_age(const Row& row, Sample& sample);
  void add_readings(const Row& row, Sample& sample) const;
  void check_age_codes(Dataset& dataset) const;
  [[nodiscard]] double read_count(const Row& row) const;
  [[nodiscard]] double read_maturity_code(const Row& row, bool kept);
  void settle_sizes(Sample& sample) const;
  void settle_dates(Dataset& dataset) const;

  const Table& table_;
  const ReadOptions& options_;
  ColumnPlan plan_;
  PlusAges plus_ages_;
  std::optional<LengthUnits> length_units_;
  std::optional<NumberColumn> age_;
  std::optional<NumberColumn> size_;
  std::optional<NumberColumn> count_;
  std::optional<NumberColumn> year_;
  std::vector<FurtherColumn> further_;
  std::vector<NumberColumn> reads_;
  std::optional<DateColumn> date_;
  std::optional<std::size_t> maturity_;
  std::optional<std::size_t> individual_;
  // Weight beside length, or the reverse, where it is read only to check for slips.
  std::optional<NumberColumn> witness_;
  std::vector<double> Sample::*sizes_ = &Sample::length;
  std::vector<double> Sample::*witnesses_ = &Sample::weight;
  double least_age_code_ = kInfinity;  // Among the positive ages that --missing removed.
  LabelIndex maturity_codes_;
  std::vector<double> maturity_meanings_;  // Of those codes.
  LabelIndex unstaged_;
  LabelIndex individuals_;
};

}  // namespace biphase
