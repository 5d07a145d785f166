#include "data/checks/guess_warnings.hpp"

#include <map>

#include <fmt/format.h>

#include "data/sample/left_out.hpp"
#include "support/notices.hpp"
#include "support/text.hpp"

namespace biphase {

std::optional<Notice> summary_warning(const InputAccount& input, const ReadOptions& options) {
  for (const LeftOut& rows : input.left_out) {
    if (rows.reason != "summary" || !options.summary_rows.empty()) continue;
    return notice_of("summary_rows",
                     "Left out {} row{} as a total, a mean or the like ({}). If every row is an "
                     "animal, give --summary-rows keep; if this is right, --summary-rows drop.",
                     rows.rows, rows.rows == 1 ? "" : "s", describe_lines(rows));
  }
  return {};
}

std::optional<Notice> possible_summary(const LeftOut& rows, const InputAccount& input) {
  if (rows.rows == 0) return {};
  // The flag would also bring back the rows that were proved.
  const bool has_others = rows_left_out("summary", input) > 0;
  return notice_of("possible_summary",
                   "A total, a mean or the like may have been counted as an animal ({}). Remove "
                   "any such row from the file{}.",
                   describe_lines(rows),
                   has_others ? "" : "; if there is none, give --summary-rows keep");
}

std::optional<Notice> hidden_warning(const LeftOut& rows, const ReadOptions& options) {
  if (rows.rows == 0 || !options.hidden_rows.empty()) return {};
  return notice_of("hidden_rows",
                   "{} of the rows used are hidden in the workbook, by hand or by a filter ({}). "
                   "Give --hidden-rows drop to leave them out, or --hidden-rows keep.",
                   rows.rows, describe_lines(rows));
}

Notice unsexed_warning(const LeftOut& unsexed, bool shared) {
  const std::string rows =
      fmt::format("Animals of unknown sex ({} in all; {})", unsexed.rows, describe_lines(unsexed));
  if (shared)
    return {"unsexed_shared", rows + " count in full for each sex, in any catch curve too."};
  return {"unsexed_dropped", rows +
                                 " were left out with the other sex. They are often the juveniles "
                                 "that say most about growth; --unsexed share keeps them."};
}

std::optional<Notice> unaged_without_group(std::size_t ungrouped, std::size_t unaged, bool shared) {
  if (ungrouped < 10 || 10 * ungrouped < 9 * unaged) return {};
  if (shared) {
    refuse("conflicting_values",
           "--unsexed share cannot be combined with --sampling by-length here: {} of the {} unaged "
           "rows have no sex, and the lengths of both sexes would bias the growth and Z of each. "
           "Leave it out, or analyse the sexes together.",
           ungrouped, unaged);
  }
  return notice_of("unaged_without_group",
                   "{} of the {} unaged rows have no value for --by or --where, and were left out: "
                   "the lengths of all groups together would bias the growth and Z of each. To use "
                   "them, analyse the groups together.",
                   ungrouped, unaged);
}

std::optional<Notice> counts_warning(const Table& table, const ColumnPlan& plan,
                                     const ReadOptions& options, const CountsTaken& taken) {
  std::vector<std::string> names = quoted_names(table.names(), taken.unused);
  for (std::size_t i = 0; table.cross() && i < names.size(); ++i) {
    if (!has_column(table.cross()->names, table.names()[taken.unused[i]]))
      names[i] += fmt::format(" (column {})", taken.unused[i] + 1);
  }
  if (!plan.has(Role::count)) {
    if (names.empty()) return {};
    return notice_of("possible_count",
                     "Each of the {} rows was taken as one animal. Is {} the number of animals in "
                     "a row? If so, give --count {}; if not, --count none.",
                     taken.rows, list_in_words(names, "or", 12), names.front());
  }
  std::string amount = fmt::format("{} row{} for {:.0f} animals.", taken.rows,
                                   taken.rows == 1 ? " stands" : "s stand", taken.animals);
  if (taken.uncounted > 0)
    amount += fmt::format(" Left out {} more with no count.", taken.uncounted);
  if (!names.empty())
    amount += fmt::format(" The numbers in {} were not used.", list_in_words(names, "and", 12));
  const bool multiplies =
      taken.animals != static_cast<double>(taken.rows) || !names.empty() || taken.uncounted > 0;
  if (table.cross() && multiplies && options.table.empty() && options.number_mature.empty()) {
    if (const std::string& line = table.cross()->adds_to_100; !line.empty())
      amount += fmt::format(
          " Each {} adds up to about 100: percentages would make every interval wrong.", line);
    return notice_of("counts_taken",
                     "This was read as {}: {} If each row is one animal, give --table animals; if "
                     "this is right, --table {}.",
                     describe(*table.cross()), amount, table.cross()->kind);
  }
  if (!multiplies) return {};
  if (!plan.count_is_guessed && (taken.uncounted == 0 || !options.count.empty() || table.cross())) {
    if (names.empty()) return {};
    return Notice{"possible_count",
                  amount + " If those are further animals, add them to the counts that were."};
  }
  return notice_of("counts_taken",
                   "Column {0} was taken as the number of animals in a row: {1} If each row is one "
                   "animal, give --count none; if this is right, --count {0}.",
                   quote(table.names()[plan.columns.at(Role::count)]), amount);
}

std::optional<Notice> table_alongside(const Preview& preview, const ColumnPlan& plan) {
  if (!plan.has(Role::age)) return {};
  const std::vector<std::string>& names = preview.names();
  for (std::size_t first = 0, end = 0; first < names.size(); first = end + 1) {
    std::optional<std::size_t> age;
    bool has_size = false;
    bool is_used = false;
    for (end = first; end < names.size() && !names[end].empty(); ++end) {
      if (!age && fits_role(names[end], Role::age)) age = end;
      has_size = has_size || fits_any_role(names[end], {Role::length, Role::weight, Role::count});
      is_used = is_used || plan.uses(end);
    }
    if (is_used || !age || !has_size || !preview.holds_numbers(*age)) continue;
    return notice_of("table_alongside",
                     "Columns {} to {}, with {}, seem to be a second table, which was not read. To "
                     "use its animals too, put its rows under the first.",
                     first + 1, end, quote(names[*age]));
  }
  return {};
}

std::optional<Notice> older_species_code(const Preview& preview, const Columns& choosing) {
  const auto valid = IcesRecords{preview.names()}.column({"validaphia", "validaphiaid"});
  for (const std::size_t column : choosing) {
    if (!valid || column == *valid || !fits_role(preview.name(column), Role::species)) continue;
    std::map<std::string_view, std::string_view> code_of;
    for (std::size_t row = 0; row < preview.rows(); ++row) {
      const std::string_view code = preview.cell(row, column);
      const auto first = code_of.try_emplace(preview.cell(row, *valid), code).first;
      if (first->second == code) continue;
      return notice_of("other_spelling", "In {}, both {} and {} are one species. Choose by {}.",
                       quote(preview.name(column)), quote(first->second), quote(code),
                       quote(preview.name(*valid)));
    }
  }
  return {};
}

}  // namespace biphase
