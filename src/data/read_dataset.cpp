#include <algorithm>
#include <cmath>

#include <fmt/format.h>

#include "biphase/data/sample.hpp"
#include "data/column_plan.hpp"
#include "data/grouping.hpp"
#include "data/input_file.hpp"
#include "data/limits.hpp"
#include "data/maturity_codes.hpp"
#include "data/number_column.hpp"
#include "data/row_filter.hpp"
#include "support/text.hpp"

namespace biphase {
namespace {

// Turns rows into animals, and keeps the account of those that it cannot use.
class DatasetBuilder {
 public:
  DatasetBuilder(const Table& table, const ReadOptions& options)
      : table_(table),
        options_(options),
        plan_(plan_columns(table, options, dataset_)),
        grouping_(table, options),
        age_(table, plan_.age, options.missing) {
    if (const auto size = plan_.length ? plan_.length : plan_.weight)
      size_.emplace(table, *size, options.missing);
    if (plan_.count) count_.emplace(table, *plan_.count, options.missing);
    for (const std::string& condition : options.where) {
      filters_.emplace_back(condition, table, options.missing);
    }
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
    const double maturity_code = read_maturity_code(row, sample != nullptr);
    if (sample == nullptr) return leave_out(kept ? "no_group" : "not_selected", row);
    const double count = read_count(row);
    if (!(count > 0)) return leave_out(count == 0 ? "zero_count" : "no_count", row);

    const double size = size_ ? size_->read(row) : kNaN;
    if (size > 0 && size < options_.min_length) return leave_out("below_min_length", row);

    if (count_) sample->count.push_back(count);
    if (plan_.maturity) sample->maturity.push_back(maturity_code);
    const bool plus_group = add_age(row, *sample);
    if (size_)
      (plan_.weight || plan_.weight_from_length ? sample->weight : sample->length)
          .push_back(size > 0 ? as_response(size) : kNaN);
    if (std::isnan(sample->age.back())) return leave_out("no_age", row);
    if (size_ && plus_group) return leave_out("plus_group", row);
    if (size_ && !(size > 0)) return leave_out("no_size", row);
    ++dataset_.input.rows_used;
  }

  Dataset finish() {
    dataset_.groups = grouping_.take_groups();
    for (Notice& warning : table_.warnings()) dataset_.warnings.push_back(std::move(warning));
    for (Group& group : dataset_.groups) group.sample.least_size = as_response(options_.min_length);
    check_filters();
    if (plan_.maturity) decode_maturity();
    return std::move(dataset_);
  }

 private:
  void leave_out(std::string_view reason, const Row& row) {
    auto& all = dataset_.input.left_out;
    auto found = std::find_if(all.begin(), all.end(),
                              [&](const LeftOut& rows) { return rows.reason == reason; });
    if (found == all.end()) found = all.insert(found, {std::string(reason)});
    note_line(*found, row.line);
  }

  [[nodiscard]] double as_response(double size) const {
    if (!plan_.weight_from_length) return size;
    return options_.length_weight.value().a * std::pow(size, options_.length_weight.value().b);
  }

  // Returns whether the age is that of a plus group.
  bool add_age(const Row& row, Sample& sample) const {
    std::string_view cell = age_.cell(row);
    const bool plus_group = cell.size() > 1 && cell.ends_with('+');
    if (plus_group) cell = trim(cell.substr(0, cell.size() - 1));
    const double age = age_.read(cell, row.line) / plan_.ages_per_year;
    if (age > kOldestAge) {
      age_.reject(cell, row.line,
                  fmt::format("which is over {} years. Give --age-unit if ages are in days or "
                              "months, or --missing if this is a code for no age",
                              kOldestAge));
    }
    if (plus_group || !sample.plus_group.empty()) {
      sample.plus_group.resize(sample.age.size());
      sample.plus_group.push_back(plus_group ? 1 : 0);
    }
    sample.age.push_back(age);
    return plus_group;
  }

  [[nodiscard]] double read_count(const Row& row) const {
    const double count = count_ ? count_->read(row) : 1;
    if (count > 0 && count != std::floor(count)) {
      count_->reject(count_->cell(row), row.line,
                     "which is not a whole number of animals. Intervals depend on how many were "
                     "really examined, so give those numbers, or --count none");
    }
    return count;
  }

  // The code's number stands in the column until every code has been seen.
  double read_maturity_code(const Row& row, bool kept) {
    if (!plan_.maturity || is_missing(row.cell(*plan_.maturity), options_.missing)) return kNaN;
    const std::size_t code = maturity_codes_.add(row.cell(*plan_.maturity), row.line, kept);
    if (code >= kMostCodes) {
      throw InputError("too_large",
                       fmt::format("By line {}, {} has more than {} different values, so it cannot "
                                   "be maturity. Name another column with --maturity, or none.",
                                   row.line, quote(table_.names()[*plan_.maturity]), kMostCodes));
    }
    return static_cast<double>(code);
  }

  void decode_maturity() {
    const std::vector<double> meanings = interpret_maturity(
        maturity_codes_, table_.names()[*plan_.maturity], options_, dataset_.warnings);
    for (Group& group : dataset_.groups) {
      for (double& code : group.sample.maturity) {
        if (!std::isnan(code)) code = meanings[static_cast<std::size_t>(code)];
      }
    }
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
      throw InputError("no_rows",
                       "There are column names but no rows under them. Check that the "
                       "whole table was saved.");
    }
    throw InputError(
        "no_rows",
        fmt::format("None of the {} rows is left. Check --where, --by and --min-length.{}",
                    dataset_.input.rows_read, unmatched));
  }

  const Table& table_;
  const ReadOptions& options_;
  Dataset dataset_;
  ColumnPlan plan_;
  Grouping grouping_;
  NumberColumn age_;
  std::optional<NumberColumn> size_;
  std::optional<NumberColumn> count_;
  std::vector<RowFilter> filters_;
  LabelIndex maturity_codes_;
};

}  // namespace

Dataset read_dataset(std::istream& bytes, const std::string& name, const ReadOptions& options) {
  Dataset dataset;
  naming_errors(name, [&] {
    Table table(bytes, options);
    DatasetBuilder builder(table, options);
    for (Row row; table.next(row);) builder.add(row);
    dataset = builder.finish();
  });
  dataset.input.file = name;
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
