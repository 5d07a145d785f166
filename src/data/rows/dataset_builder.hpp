#pragma once

#include <cstddef>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "data/checks/mixed_samples.hpp"
#include "data/checks/slips.hpp"
#include "data/rows/animal_reader.hpp"
#include "data/rows/grouping.hpp"
#include "data/rows/pooled_rows.hpp"
#include "data/rows/repeated_animals.hpp"
#include "data/rows/row_filter.hpp"
#include "data/rows/summary_rows.hpp"

namespace biphase {

/// A row as it was read, with "used" or the reason why it was left out.
struct RowFate {
  StoredRow row;
  std::string_view fate = "used";
};

/// Chooses rows, and keeps the account of those that are left out.
class DatasetBuilder {
 public:
  /// Chooses the columns. Every row is also kept in `fates`, if that is given.
  DatasetBuilder(Table& table, const ReadOptions& options, Dataset& dataset,
                 std::vector<RowFate>* fates = nullptr)
      : DatasetBuilder(table, Preview(table), options, dataset, fates) {}

  void read_rows();
  [[nodiscard]] AnimalReader& animals() { return animals_; }
  /// Those of --where and --by.
  [[nodiscard]] const Columns& choosing_columns() const { return choosing_; }
  [[nodiscard]] const RepeatedAnimals& repeats() const { return repeats_.value(); }

 private:
  DatasetBuilder(Table& table, const Preview& preview, const ReadOptions& options, Dataset& dataset,
                 std::vector<RowFate>* fates);

  /// A table of maturity is accounted for by its own rows, and other cross tables by their cells.
  [[nodiscard]] bool counts_whole_rows() const {
    return table_.cross() && table_.cross()->kind == "maturity";
  }
  void add(const Row& row);
  void add_animal(const Row& row);
  void add_to_group(const Row& row, GroupBuffer& buffer);
  void leave_out(std::string_view reason, std::size_t line);
  void count_other_groups();
  void check_ages();
  void recount_as_left_out(const GroupBuffer& buffer, std::size_t row, std::string_view reason);
  void drop_late();
  void check_choice_by_size();
  void check_filters();
  void warn_of_guesses();
  void warn_of_unsexed();

  Table& table_;
  const ReadOptions& options_;
  Dataset& dataset_;
  std::vector<RowFate>* fates_;
  AnimalReader animals_;
  Grouping grouping_;
  std::vector<bool> traits_;  // The columns that go with age: a choice by them bends a catch curve.
  std::vector<RowFilter> filters_;
  Columns choosing_;
  Columns from_workbook_;  // Those in use, if the file is one.
  Columns unused_counts_;
  bool are_idle_ = false;  // Whether those have so far held only 0 and 1, beside no count.
  std::optional<PooledRows> pooled_;
  std::optional<SummaryRows> summaries_;
  std::optional<MixedSampleChecks> mixture_checks_;
  std::optional<std::size_t> sex_;  // The sex column, if it chooses or divides the rows.
  std::optional<SexCodes> sex_codes_;
  std::optional<RepeatedAnimals> repeats_;
  std::size_t unaged_ = 0;     // Rows of a sample that was aged by length,
  std::size_t ungrouped_ = 0;  // and those of them that have no group.
  LeftOut unsexed_;
  LeftOut hidden_;
  LeftOut doubted_;  // Rows that were used, but may be summaries.
  double animals_taken_ = 0;
  std::size_t lines_taken_ = 0;  // That hold them.
  std::size_t last_taken_ = 0;
  std::size_t last_line_ = 0;
  bool is_later_part_ = false;  // Of a row that is in the account already.
};

}  // namespace biphase
