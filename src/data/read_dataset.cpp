#include <algorithm>
#include <cmath>

#include <fmt/format.h>

#include "biphase/data/sample.hpp"
#include "data/animal_reader.hpp"
#include "data/grouping.hpp"
#include "data/input_file.hpp"
#include "data/limits.hpp"
#include "data/row_filter.hpp"

namespace biphase {
namespace {

// Chooses rows, and keeps the account of those that are left out.
class DatasetBuilder {
 public:
  DatasetBuilder(const Table& table, const ReadOptions& options, Dataset& dataset)
      : table_(table),
        dataset_(dataset),
        animals_(table, options, dataset),
        grouping_(table, options) {
    for (const std::string& condition : options.where)
      filters_.emplace_back(condition, table, options.missing);
  }

  void add(const Row& row) {
    if (++dataset_.input.rows_read > kMostRows) {
      throw InputError("too_large", fmt::format("There are more than {} rows. Split the file, or "
                                                "tally equal rows in a count column.",
                                                kMostRows));
    }
    if (table_.is_note(row)) return leave_out("note", row);
    bool kept = true;
    for (RowFilter& filter : filters_) kept = filter.keeps(row) && kept;
    Sample* const sample = kept ? grouping_.sample_for(row) : nullptr;
    if (sample == nullptr) {
      animals_.pass_over(row);
      return leave_out(kept ? "no_group" : "not_selected", row);
    }
    if (const std::string_view reason = animals_.add(row, *sample); !reason.empty())
      return leave_out(reason, row);
    ++dataset_.input.rows_used;
  }

  void finish() {
    dataset_.groups = grouping_.take_groups();
    for (Notice& warning : table_.warnings()) dataset_.warnings.push_back(std::move(warning));
    check_filters();
    animals_.finish(dataset_);
  }

 private:
  void leave_out(std::string_view reason, const Row& row) {
    auto& all = dataset_.input.left_out;
    auto found = std::find_if(all.begin(), all.end(),
                              [&](const LeftOut& rows) { return rows.reason == reason; });
    if (found == all.end()) found = all.insert(found, {std::string(reason)});
    note_line(*found, row.line);
  }

  void check_filters() {
    std::string unmatched;
    for (const RowFilter& filter : filters_) {
      const std::string message = filter.unmatched();
      if (message.empty()) continue;
      dataset_.warnings.push_back({"unmatched_value", message});
      unmatched += " " + message;
    }
    if (!dataset_.groups.empty()) return;
    if (dataset_.input.rows_read == 0) {
      throw InputError(
          "no_rows",
          "There are column names but no rows under them. Check that the whole table was saved.");
    }
    throw InputError("no_rows",
                     fmt::format("None of the {} rows is left. Check --where and --by.{}",
                                 dataset_.input.rows_read, unmatched));
  }

  const Table& table_;
  Dataset& dataset_;
  AnimalReader animals_;
  Grouping grouping_;
  std::vector<RowFilter> filters_;
};

}  // namespace

Dataset read_dataset(std::istream& bytes, const std::string& name, const ReadOptions& options) {
  Dataset dataset{.input = {.file = name}};
  naming_errors(name, [&] {
    Table table(bytes, options);
    const ReadOptions own = options.purpose == Purpose::ages
                                ? options_for_ages(table, options, dataset.warnings)
                                : options;
    DatasetBuilder builder(table, own, dataset);
    for (Row row; table.next(row);) builder.add(row);
    builder.finish();
  });
  return dataset;
}

Dataset read_dataset(const std::string& path, const ReadOptions& options) {
  Dataset dataset;
  with_input_file(path, [&](std::istream& bytes, const std::string& name) {
    dataset = read_dataset(bytes, name, options);
  });
  return dataset;
}

}  // namespace biphase
