#include "data/rows/dataset_builder.hpp"

#include <algorithm>
#include <cmath>
#include <map>
#include <set>
#include <utility>

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "data/checks/condensed_tables.hpp"
#include "data/checks/guess_warnings.hpp"
#include "data/columns/count_column.hpp"
#include "data/sample/left_out.hpp"
#include "data/sample/sample_columns.hpp"
#include "data/sample/sample_rows.hpp"
#include "support/allowed.hpp"
#include "support/interruption.hpp"
#include "support/notices.hpp"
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

}  // namespace

DatasetBuilder::DatasetBuilder(Table& table, const Preview& preview, const ReadOptions& options,
                               Dataset& dataset, std::vector<RowFate>* fates)
    : table_(table),
      options_(options),
      dataset_(dataset),
      fates_(fates),
      animals_(table, preview, options, dataset),
      grouping_(table, options),
      traits_(columns_of({Role::age, Role::length, Role::weight, Role::maturity}, table,
                         animals_.plan())),
      choosing_(grouping_.columns()) {
  require_choice("hidden-rows", options.hidden_rows);
  require_choice("summary-rows", options.summary_rows);
  const ColumnPlan& plan = animals_.plan();
  for (const std::string& condition : options.where)
    choosing_.push_back(filters_.emplace_back(condition, table).column());
  const auto is_choosing = [this](std::size_t column) { return is_among(column, choosing_); };
  for (std::size_t column = 0; !table.sheet().empty() && column < preview.columns(); ++column) {
    if (plan.uses(column) || is_choosing(column)) from_workbook_.push_back(column);
  }
  unused_counts_ = plan.possible_counts;
  if (table.cross()) {
    std::set<std::size_t> unread(table.cross()->unread.begin(), table.cross()->unread.end());
    if (options.table.empty() && options.number_mature.empty()) {
      for (const std::size_t column : columns_of_whole_numbers(preview, plan))
        unread.insert(column);
    }
    unused_counts_.assign(unread.begin(), unread.end());
  }
  are_idle_ = !plan.has(Role::count);
  if (options.summary_rows != "keep") {
    pooled_ = find_pooled_rows(preview, plan, choosing_);
    const auto asks_for_them = [this](const RowFilter& filter) {
      return pooled_ && filter.column() == pooled_->column && filter.asks_for(pooled_->label);
    };
    const bool is_a_group = pooled_ && is_among(pooled_->column, grouping_.columns());
    if ((is_a_group && !options.share_unsexed) ||
        std::any_of(filters_.begin(), filters_.end(), asks_for_them))
      pooled_.reset();
    summaries_.emplace(table, preview, plan);
  }
  repeats_.emplace(preview, options, plan, grouping_.columns());
  const Columns in_use = joined(choosing_, repeats_->columns());
  std::erase_if(unused_counts_, [&](std::size_t column) { return is_among(column, in_use); });
  mixture_checks_.emplace(table, preview, plan, in_use);
  const Columns sexes = best_matches(table.names(), Role::sex);
  for (const std::size_t column : sexes) {
    if (is_choosing(column)) sex_ = column;
  }
  if (!sexes.empty()) sex_codes_.emplace(table, preview, sex_.value_or(sexes.front()));
  if (options.share_unsexed && !sex_ && !is_second_file(options)) {
    refuse(
        "bad_option",
        "--unsexed share needs --where or --by on a column named sex. Add one, or leave it out.");
  }
  add_notice(dataset.warnings, table_alongside(preview, plan));
  add_notice(dataset.warnings, condensed_table(table, preview, plan, options, choosing_));
  add_notice(dataset.warnings, older_species_code(preview, choosing_));
}

void DatasetBuilder::read_rows() {
  for (Row row; table_.next(row);) add(row);
  check_ages();
  drop_late();
  dataset_.groups = grouping_.take_groups();
  count_other_groups();
  add_notices(dataset_.warnings, table_.warnings());
  check_filters();
  check_choice_by_size();
  warn_of_guesses();
  animals_.finish(dataset_);
  mixture_checks_->warn(sex_codes_, dataset_.warnings);
  if (sex_codes_) sex_codes_->account(options_.share_unsexed, dataset_);
  warn_of_unsexed();
}

void DatasetBuilder::add(const Row& row) {
  is_later_part_ = std::exchange(last_line_, row.line) == row.line && counts_whole_rows();
  if (!is_later_part_ && ++dataset_.input.rows_read > kMostRows) {
    refuse("too_large",
           "There are more than {} rows. Split the file, or tally equal rows in a count column.",
           kMostRows);
  }
  stop_if_interrupted();
  if (fates_ != nullptr) fates_->push_back({StoredRow::of(row)});
  if (!from_workbook_.empty()) table_.require_calculated(row, from_workbook_);
  if (table_.is_note(row)) return leave_out("note", row.line);
  if ((pooled_ && row.cell(pooled_->column) == pooled_->label) ||
      (summaries_ && summaries_->is_summary(row)))
    return leave_out("summary", row.line);
  repeats_->see(row);
  if (row.hidden && options_.hidden_rows == "drop") return leave_out("hidden", row.line);
  add_animal(row);
}

void DatasetBuilder::add_animal(const Row& row) {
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
  if (unsexed && right_otherwise && right_traits && (shared || buffer == nullptr))
    note_line(unsexed_, row.line);
  if (options_.aged_by_length && right_otherwise && animals_.is_unaged(row)) {
    ++unaged_;
    if (unsexed || (in_population && buffer == nullptr)) ++ungrouped_;
  }
  if (buffer != nullptr && right_traits) return add_to_group(row, *buffer);
  animals_.pass_over(row);
  if (buffer != nullptr) animals_.count_unselected(row, buffer->sample);
  leave_out(in_population && right_traits ? "no_group" : "not_selected", row.line);
}

void DatasetBuilder::add_to_group(const Row& row, GroupBuffer& buffer) {
  buffer.is_selected = true;
  const Sample& sample = buffer.sample;
  const std::size_t place = sample.age.size();
  const std::string_view reason = animals_.add(row, buffer);
  bool is_repeat = false;
  // A row that is of no use for growth may still count in a catch curve.
  if (sample.age.size() > place) {
    if (fates_ != nullptr) buffer.places.push_back(fates_->size() - 1);
    if (repeats_->has_rings()) {
      const auto earlier = repeats_->supersede(row, place, sample.age[place]);
      if (earlier) buffer.superseded.push_back(*earlier);
      is_repeat = earlier.has_value();
    }
    const bool is_caught = is_for_catch_curve(options_) && !std::isnan(sample.age[place]);
    if (row.hidden && (reason.empty() || is_caught)) note_line(hidden_, row.line);
    if (summaries_ && summaries_->is_doubted(row) && (reason.empty() || is_caught))
      note_line(doubted_, row.line);
    for (std::size_t i = 0; are_idle_ && i < unused_counts_.size(); ++i) {
      const std::string_view cell = row.cell(unused_counts_[i]);
      are_idle_ = short_decimal(cell) == 0 || short_decimal(cell) == 1 || is_missing(cell);
    }
    animals_taken_ += count_in_row(sample, place);
    if (std::exchange(last_taken_, row.line) != row.line) ++lines_taken_;
  }
  if (!reason.empty()) return leave_out(reason, row.line);
  if (!is_repeat) mixture_checks_->see(row);
  if (!is_later_part_) ++dataset_.input.rows_used;
}

void DatasetBuilder::leave_out(std::string_view reason, std::size_t line) {
  if (fates_ != nullptr) fates_->back().fate = reason;
  if (!is_later_part_) note_line(left_out_for(reason, dataset_.input), line);
}

// Groups that differ only in a trait are parts of one population, each without the others.
void DatasetBuilder::count_other_groups() {
  const Columns& by = grouping_.columns();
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

void DatasetBuilder::check_ages() {
  const auto age = animals_.plan().columns.find(Role::age);
  if (age == animals_.plan().columns.end()) return;
  std::vector<const GroupBuffer*> buffers;
  grouping_.for_each_buffer([&](const GroupBuffer& buffer) { buffers.push_back(&buffer); });
  add_notice(dataset_.warnings, isolated_ages(buffers, table_.names()[age->second]));
  if (!options_.age_unit.empty() || !table_.unit(age->second).empty()) return;
  add_notice(dataset_.warnings, ages_too_great(buffers));
}

void DatasetBuilder::recount_as_left_out(const GroupBuffer& buffer, std::size_t row,
                                         std::string_view reason) {
  const std::string_view earlier = animals_.reason_unused(buffer.sample, row);
  if (!earlier.empty() && reason == "slip") return;
  if (fates_ != nullptr) (*fates_)[buffer.places[row]].fate = reason;
  const std::size_t line = buffer.line_of(row);
  if (counts_whole_rows() && row > 0 && buffer.line_of(row - 1) == line) return;
  InputAccount& input = dataset_.input;
  --(earlier.empty() ? input.rows_used : left_out_for(earlier, input).rows);
  for (LeftOut& rows : input.left_out) {
    if (rows.reason == earlier) std::erase(rows.first_lines, line);
  }
  std::erase_if(input.left_out, [](const LeftOut& rows) { return rows.rows == 0; });
  note_line(left_out_for(reason, input), line);
}

// What only the whole sample shows: slips, and the earlier ages of an animal.
void DatasetBuilder::drop_late() {
  const ColumnPlan& plan = animals_.plan();
  const bool weights = !plan.has(Role::length);
  const auto size = plan.columns.find(weights ? Role::weight : Role::length);
  std::vector<Slip> all;
  std::optional<Notice> two_units;
  grouping_.for_each_buffer([&](GroupBuffer& buffer) {
    if (size != plan.columns.end() && !two_units)
      two_units = two_units_of_size(buffer.sample, weights, table_.names()[size->second]);
    std::vector<bool> dropped(buffer.sample.age.size());
    const auto drop = [&](std::size_t row, std::string_view reason) {
      dropped[row] = true;
      recount_as_left_out(buffer, row, reason);
    };
    for (const std::size_t row : buffer.superseded) drop(row, "same_animal");
    for (const Slip& slip : find_slips(buffer, weights)) {
      if (dropped[slip.row]) continue;
      all.push_back(slip);
      if (options_.drop_slips) drop(slip.row, "slip");
    }
    if (options_.drop_slips || !buffer.superseded.empty()) remove_rows(buffer.sample, dropped);
  });
  if (two_units) dataset_.warnings.insert(dataset_.warnings.begin(), *two_units);
  if (all.empty()) return;
  dataset_.warnings.push_back(slip_warning(all, options_.drop_slips));
  if (!two_units && !options_.drop_slips) add_notice(dataset_.warnings, slips_in_fit(all));
}

// A few outliers may go without harm.
void DatasetBuilder::check_choice_by_size() {
  if (is_second_file(options_) || options_.purpose == Purpose::maturity ||
      options_.purpose == Purpose::ageing)
    return;
  for (const RowFilter& filter : filters_) {
    if (100 * filter.values_dropped() <= dataset_.input.rows_read ||
        !columns_of({Role::length, Role::weight}, table_, animals_.plan())[filter.column()])
      continue;
    add_warning(dataset_.warnings, "chosen_by_size",
                "--where {} drops {} rows for their size, which biases the mean size at an age and "
                "all that rests on it. Choose by age, or give the limits as --min-length and "
                "--max-length, which the fit allows for.",
                quote(filter.condition()), filter.values_dropped());
  }
}

void DatasetBuilder::check_filters() {
  for (const RowFilter& filter : filters_) {
    if (const std::string other = filter.other_spellings();
        !other.empty() && filter.column() == sex_)
      dataset_.warnings.push_back({"other_spelling", other});
  }
  const std::string unmatched = warn_of_unmatched(filters_, dataset_.warnings);
  if (!dataset_.groups.empty()) return;
  if (dataset_.input.rows_read == 0) {
    refuse("no_rows",
           "There are column names but no rows under them. Check that the whole table was saved.");
  }
  std::string cause = options_.by.empty() ? "what `biphase check` says of them" : "--by";
  if (!options_.where.empty())
    cause = printable(fmt::format("--where {}", fmt::join(options_.where, " --where ")));
  refuse("no_rows", "None of the {} rows is left. Check {}.{}", dataset_.input.rows_read, cause,
         unmatched);
}

void DatasetBuilder::warn_of_guesses() {
  std::vector<Notice>& warnings = dataset_.warnings;
  const std::size_t uncounted = rows_left_out("no_count", dataset_.input);
  add_notice(warnings, summary_warning(dataset_.input, options_));
  add_notice(warnings, possible_summary(doubted_, dataset_.input));
  if (are_idle_) unused_counts_.clear();
  add_notice(warnings, counts_warning(table_, animals_.plan(), options_,
                                      {lines_taken_, animals_taken_, uncounted, unused_counts_}));
  add_notice(warnings, repeats_->warning());
  add_notice(warnings, repeats_->doubt());
  add_notice(warnings, hidden_warning(hidden_, options_));
}

void DatasetBuilder::warn_of_unsexed() {
  if (auto warning = unaged_without_group(ungrouped_, unaged_, options_.share_unsexed)) {
    dataset_.warnings.push_back(*warning);
  } else if (unsexed_.rows > 0) {
    dataset_.warnings.push_back(unsexed_warning(unsexed_, options_.share_unsexed));
  }
}

}  // namespace biphase
