#include <algorithm>
#include <cmath>
#include <map>
#include <utility>

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "biphase/data/sample.hpp"
#include "data/checks/mixed_samples.hpp"
#include "data/checks/slips.hpp"
#include "data/checks/ungrouped_unaged.hpp"
#include "data/formats/input_file.hpp"
#include "data/rows/animal_reader.hpp"
#include "data/rows/grouping.hpp"
#include "data/rows/repeated_animals.hpp"
#include "data/rows/row_filter.hpp"
#include "data/rows/summary_rows.hpp"
#include "data/sample/left_out.hpp"
#include "data/sample/sample_columns.hpp"
#include "support/interruption.hpp"
#include "support/text.hpp"

namespace biphase {
namespace {

// By column: whether it holds one of these, in use or not.
std::vector<bool> columns_of(std::initializer_list<Role> roles, const Table& table,
                             const ColumnPlan& plan) {
  std::vector<bool> holds(table.names().size());
  for (const Role role : roles) {
    if (plan.has(role)) holds[plan.columns.at(role)] = true;
    for (std::size_t column = 0; column < holds.size(); ++column) {
      if (fits_role(table.names()[column], role)) holds[column] = true;
    }
  }
  return holds;
}

// Chooses rows, and keeps the account of those that are left out.
class DatasetBuilder {
 public:
  DatasetBuilder(const Table& table, const Preview& preview, const ReadOptions& options,
                 Dataset& dataset)
      : table_(table),
        options_(options),
        dataset_(dataset),
        animals_(table, preview, options, dataset),
        summaries_(table, preview, animals_.plan()),
        grouping_(table, options),
        traits_(columns_of({Role::age, Role::length, Role::weight, Role::maturity}, table,
                           animals_.plan())) {
    std::vector<std::size_t> in_use = grouping_.columns();
    for (const std::string& condition : options.where)
      in_use.push_back(filters_.emplace_back(condition, table).column());
    mixture_checks_.emplace(table, preview, options, animals_.plan(), in_use);
    repeats_.emplace(preview, options, animals_.plan(), grouping_.columns());
    const std::vector<std::size_t> sexes = best_matches(table.names(), Role::sex);
    for (const std::size_t column : sexes) {
      if (std::find(in_use.begin(), in_use.end(), column) != in_use.end()) sex_ = column;
    }
    if (!sexes.empty()) sex_codes_.emplace(table, preview, sex_.value_or(sexes.front()));
    if (!is_one_of(options.hidden_rows, {"", "keep", "drop"})) {
      throw InputError("bad_option", fmt::format("--hidden-rows is {}. Give keep or drop.",
                                                 quote(options.hidden_rows)));
    }
    if (options.share_unsexed && !sex_) {
      throw InputError(
          "bad_option",
          "--unsexed share needs --where or --by on a column named sex. Add one, or leave it out.");
    }
  }

  void add(const Row& row) {
    is_second_half_ = table_.splits_rows() && std::exchange(last_line_, row.line) == row.line;
    if (!is_second_half_ && ++dataset_.input.rows_read > kMostRows) {
      throw InputError("too_large", fmt::format("There are more than {} rows. Split the file, or "
                                                "tally equal rows in a count column.",
                                                kMostRows));
    }
    stop_if_interrupted();
    if (table_.is_note(row)) return leave_out("note", row.line);
    if (summaries_.is_summary(row)) return leave_out("summary", row.line);
    if (row.hidden && options_.hidden_rows == "drop") return leave_out("hidden", row.line);
    add_animal(row);
  }

  void add_animal(const Row& row) {
    const bool unsexed = sex_codes_ && sex_codes_->is_unsexed(row) && sex_;
    const bool shared = unsexed && options_.share_unsexed;
    bool right_sex = true;
    bool right_traits = true;
    bool right_otherwise = true;
    for (RowFilter& filter : filters_) {
      bool& verdict = traits_[filter.column()] ? right_traits : right_otherwise;
      (filter.column() == sex_ ? right_sex : verdict) &= filter.keeps(row);
    }
    const bool in_population = right_otherwise && (right_sex || shared);
    GroupBuffer* const buffer =
        in_population ? grouping_.buffer_for(row, shared ? sex_ : std::nullopt) : nullptr;
    if (buffer != nullptr && repeats_->is_repeat(row)) return leave_out("same_animal", row.line);
    if (buffer != nullptr && row.hidden) note_line(hidden_, row.line);
    if (unsexed && right_otherwise && right_traits && (shared || buffer == nullptr))
      note_line(unsexed_, row.line);
    if (options_.aged_by_length && right_otherwise && animals_.is_unaged(row))
      ungrouped_.see(unsexed || (in_population && buffer == nullptr));
    if (buffer != nullptr && right_traits) return add_to_group(row, *buffer);
    animals_.pass_over(row);
    if (buffer != nullptr) animals_.count_unselected(row, buffer->sample);
    leave_out(in_population && right_traits ? "no_group" : "not_selected", row.line);
  }

  void finish() {
    is_second_half_ = false;
    check_ages();
    check_slips();
    dataset_.groups = grouping_.take_groups();
    count_other_groups();
    for (Notice& warning : table_.warnings()) dataset_.warnings.push_back(std::move(warning));
    check_filters();
    check_choice_by_size();
    animals_.finish(dataset_);
    mixture_checks_->warn(sex_codes_, dataset_.warnings);
    repeats_->warn(dataset_.warnings);
    if (sex_codes_) sex_codes_->account(options_.share_unsexed, dataset_);
    if (hidden_.rows > 0 && options_.hidden_rows.empty()) {
      dataset_.warnings.push_back(
          {"hidden_rows",
           fmt::format(
               "{} of the rows used are hidden in the workbook, by hand or by a filter ({}). "
               "Give --hidden-rows drop to leave them out, or --hidden-rows keep.",
               hidden_.rows, describe_lines(hidden_))});
    }
    if (auto warning = ungrouped_.warning(options_.share_unsexed))
      return dataset_.warnings.push_back(std::move(*warning));
    if (unsexed_.rows == 0) return;
    const std::string rows = fmt::format("Animals of unknown sex ({} in all; {})", unsexed_.rows,
                                         describe_lines(unsexed_));
    dataset_.warnings.push_back(
        options_.share_unsexed
            ? Notice{"unsexed_shared",
                     rows + " count in full for each sex, in any catch curve too."}
            : Notice{"unsexed_dropped",
                     rows +
                         " were left out with the other sex. They are often the juveniles that say "
                         "most about growth; --unsexed share keeps them."});
  }

 private:
  void add_to_group(const Row& row, GroupBuffer& buffer) {
    buffer.is_selected = true;
    if (const std::string_view reason = animals_.add(row, buffer); !reason.empty())
      return leave_out(reason, row.line);
    mixture_checks_->see(row, &buffer, buffer.sample.age.back());
    if (!is_second_half_) ++dataset_.input.rows_used;
  }

  void leave_out(std::string_view reason, std::size_t line) {
    if (is_second_half_) return;
    auto& all = dataset_.input.left_out;
    auto found = std::find_if(all.begin(), all.end(),
                              [&](const LeftOut& rows) { return rows.reason == reason; });
    if (found == all.end()) found = all.insert(found, {std::string(reason)});
    note_line(*found, line);
  }

  // Groups that differ only in a trait are parts of one population, each without the others.
  void count_other_groups() {
    const std::vector<std::size_t>& by = grouping_.columns();
    if (std::none_of(by.begin(), by.end(), [this](std::size_t column) { return traits_[column]; }))
      return;
    const auto population_of = [&](const Group& group) {
      Labels labels = group.labels;
      for (std::size_t i = 0; i < by.size(); ++i) {
        if (traits_[by[i]]) labels[i] = {};
      }
      return labels;
    };
    std::map<Labels, NumbersAtAge> totals;
    for (const Group& group : dataset_.groups) {
      add_to(totals[population_of(group)], numbers_at_age(group.sample));
      add_to(totals[population_of(group)], group.sample.unselected);
    }
    for (Group& group : dataset_.groups) {
      group.sample.unselected = totals[population_of(group)];
      add_to(group.sample.unselected, numbers_at_age(group.sample), -1);
    }
  }

  void check_ages() {
    const auto age = animals_.plan().columns.find(Role::age);
    if (age == animals_.plan().columns.end()) return;
    std::vector<const GroupBuffer*> buffers;
    grouping_.for_each_buffer([&](const GroupBuffer& buffer) { buffers.push_back(&buffer); });
    if (auto warning = isolated_ages(buffers, table_.names()[age->second]))
      dataset_.warnings.push_back(std::move(*warning));
    if (!options_.age_unit.empty() || !table_.unit(age->second).empty()) return;
    if (auto warning = ages_too_great(buffers)) dataset_.warnings.push_back(std::move(*warning));
  }

  void check_slips() {
    const ColumnPlan& plan = animals_.plan();
    const bool weights = !plan.has(Role::length);
    const auto size = plan.columns.find(weights ? Role::weight : Role::length);
    std::vector<Slip> all;
    std::optional<Notice> two_units;
    grouping_.for_each_buffer([&](GroupBuffer& buffer) {
      if (size != plan.columns.end() && !two_units)
        two_units = two_units_of_size(buffer.sample, weights, table_.names()[size->second]);
      const std::vector<Slip> slips = find_slips(buffer, weights);
      all.insert(all.end(), slips.begin(), slips.end());
      if (!options_.drop_slips) return;
      std::vector<bool> dropped(buffer.sample.age.size());
      for (const Slip& slip : slips) {
        dropped[slip.row] = true;
        if (!animals_.reason_unused(buffer.sample, slip.row).empty()) continue;
        --dataset_.input.rows_used;
        leave_out("slip", slip.line);
      }
      remove_rows(buffer.sample, dropped);
    });
    if (two_units) dataset_.warnings.insert(dataset_.warnings.begin(), *two_units);
    if (all.empty()) return;
    dataset_.warnings.push_back(slip_warning(all, options_.drop_slips));
    if (two_units || options_.drop_slips) return;
    if (auto warning = slips_in_fit(all)) dataset_.warnings.push_back(std::move(*warning));
  }

  // A few outliers may go without harm.
  void check_choice_by_size() {
    if (is_second_file(options_) || options_.purpose == Purpose::maturity ||
        options_.purpose == Purpose::ageing)
      return;
    for (const RowFilter& filter : filters_) {
      if (100 * filter.values_dropped() <= dataset_.input.rows_read ||
          !columns_of({Role::length, Role::weight}, table_, animals_.plan())[filter.column()])
        continue;
      dataset_.warnings.push_back(
          {"chosen_by_size",
           fmt::format("--where {} drops {} rows for their size, which biases the mean size at an "
                       "age and all that rests on it. Choose by age, or give the limits as "
                       "--min-length and --max-length, which the fit allows for.",
                       quote(filter.condition()), filter.values_dropped())});
    }
  }

  void check_filters() {
    std::string unmatched;
    for (const RowFilter& filter : filters_) {
      if (const std::string other = filter.other_spellings();
          !other.empty() && filter.column() == sex_)
        dataset_.warnings.push_back({"other_spelling", other});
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
    throw InputError(
        "no_rows", fmt::format("None of the {} rows is left. Check {}.{}", dataset_.input.rows_read,
                               options_.where.empty()
                                   ? "--by"
                                   : printable(fmt::format("--where {}",
                                                           fmt::join(options_.where, " --where "))),
                               unmatched));
  }

  const Table& table_;
  const ReadOptions& options_;
  Dataset& dataset_;
  AnimalReader animals_;
  SummaryRows summaries_;
  Grouping grouping_;
  std::vector<bool> traits_;  // The columns that go with age: a choice by them bends a catch curve.
  std::vector<RowFilter> filters_;
  std::optional<MixedSampleChecks> mixture_checks_;
  std::optional<std::size_t> sex_;  // The sex column, if it chooses or divides the rows.
  std::optional<SexCodes> sex_codes_;
  std::optional<RepeatedAnimals> repeats_;
  UngroupedUnaged ungrouped_;
  LeftOut unsexed_;
  LeftOut hidden_;
  std::size_t last_line_ = 0;
  bool is_second_half_ = false;  // Of a row that is in the account already.
};

}  // namespace

Dataset read_dataset(std::istream& bytes, const std::string& name, const ReadOptions& options) {
  Dataset dataset{.input = {.file = name}};
  naming_errors(name, [&] {
    Table table(bytes, options);
    dataset.input.sheet = table.sheet();
    const ReadOptions own = is_second_file(options)
                                ? options_for_second_file(table, options, dataset.warnings)
                                : options;
    DatasetBuilder builder(table, Preview(table), own, dataset);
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
