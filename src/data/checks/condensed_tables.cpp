#include "data/checks/condensed_tables.hpp"

#include <cmath>
#include <numeric>
#include <utility>

#include "data/columns/tally_shape.hpp"
#include "data/rows/summary_words.hpp"
#include "data/sample/left_out.hpp"
#include "support/notices.hpp"
#include "support/range.hpp"
#include "support/text.hpp"

namespace biphase {
namespace {

// The blank cells, if they lie between values that change each time. Numbers must mostly rise, by
// whole steps, since a few animals may have been aged among many.
LeftOut blanks_below_labels(const Preview& preview, std::size_t column, std::size_t beside,
                            bool is_measure) {
  LeftOut blanks;
  bool is_blank = false;
  std::optional<std::size_t> last;
  double steps = 0;
  double rises = 0;
  double gaps = 0;  // Those of them that pass over blanks.
  double repeats = 0;
  for (std::size_t row = 0; row < preview.rows(); ++row) {
    // A line of a key makes a row of each cell.
    const bool is_same_line = row > 0 && preview.row(row).line == preview.row(row - 1).line;
    if (is_same_line || std::isnan(preview.numbers(beside)[row])) continue;
    const bool follows_blank = std::exchange(is_blank, preview.cell(row, column).empty());
    if (is_blank) note_line(blanks, preview.row(row).line);
    if (is_blank || (is_measure && std::isnan(preview.numbers(column)[row]))) continue;
    const std::size_t before = std::exchange(last, row).value_or(row);
    if (before == row) continue;
    const bool is_same = preview.cell(row, column) == preview.cell(before, column);
    const double step =
        is_measure ? preview.numbers(column)[row] - preview.numbers(column)[before] : 1;
    ++steps;
    repeats += is_same ? 1 : 0;
    if (is_same || step <= 0 || step != std::floor(step)) continue;
    ++rises;
    gaps += follows_blank ? 1 : 0;
  }
  const bool are_few = is_measure ? gaps < 3 || 3 * gaps < rises : gaps < std::max(1.0, rises);
  if (are_few || 3 * rises < 2 * steps || 20 * repeats > rises || preview.cell(0, column).empty())
    return {};
  return blanks;
}

std::string_view harm_of_means(bool has_counts, bool are_ages) {
  if (are_ages)
    return "Growth and a catch curve from mean ages are biased. Give each animal's age.";
  if (!has_counts)
    return "Each row was taken as one animal, so a catch curve is wrong. Give the numbers at each "
           "age as --count.";
  return "They hide how animals differ, so all that rests on growth has intervals that are far too "
         "narrow. Give the animals themselves; or for a catch curve alone, --length none.";
}

std::optional<Notice> values_not_repeated(const Preview& preview, const ColumnPlan& plan,
                                          const Columns& choosing) {
  if (!plan.has(Role::age)) return {};
  const std::size_t age = plan.columns.at(Role::age);
  const std::size_t length = plan.has(Role::length) ? plan.columns.at(Role::length) : age;
  // In a tally, a block for both sexes would hide among the blanks.
  const Columns sexes =
      plan.has(Role::count) ? best_matches(preview.names(), Role::sex) : Columns{};
  for (const std::size_t column : joined(joined({age, length}, choosing), sexes)) {
    const LeftOut blanks = blanks_below_labels(preview, column, column == age ? length : age,
                                               column == age || column == length);
    if (blanks.rows == 0) continue;
    return notice_of(column == age ? "ages_not_repeated" : "values_not_repeated",
                     "Column {} seems to give each value only on its first row, as a pivot table "
                     "does. The rows below were taken to have none ({}). If they have that value, "
                     "fill it down: in Excel, Repeat All Item Labels.",
                     quote(preview.name(column)), describe_lines(blanks));
  }
  return {};
}

std::optional<Notice> table_of_means(const Preview& preview, const ColumnPlan& plan,
                                     const ReadOptions& options) {
  const auto size = column_for(plan.has(Role::weight) ? Role::weight : Role::length, preview, plan);
  const bool has_counts = plan.has(Role::count);
  if (!size || !plan.has(Role::age) || preview.rows() < 3 ||
      !(has_counts ? plan.uses(*size) : is_for_catch_curve(options)))
    return {};
  const std::vector<double> counts =
      preview.sums(has_counts ? Columns{plan.columns.at(Role::count)} : Columns{});
  const bool are_many =
      std::accumulate(counts.begin(), counts.end(), 0.0) >= 3 * static_cast<double>(preview.rows());
  const Columns years = plan.has(Role::year) ? Columns{plan.columns.at(Role::year)} : Columns{};
  Columns never_held = joined(best_matches(preview.names(), Role::individual), {*size});
  for (const auto& own : plan.columns) never_held.push_back(own.second);
  const std::size_t age = plan.columns.at(Role::age);
  for (const auto& [along, mean] : {std::pair(age, *size), std::pair(*size, age)}) {
    const bool says_mean = summary_word_in(preview.name(mean)).names(Statistic::mean);
    // Fine classes of size may each hold one age, and two readers' ages have a mean.
    if (mean == age ? !(says_mean && has_counts) : !says_mean && !are_many) continue;
    const TallyShape shape(preview, {along}, years, never_held);
    if (shape.has_repeats() || !(shape.is_tally() || shape.held() == years)) continue;
    return notice_of("table_of_means",
                     "{} has one value for each {}, and so seems to hold means. {}",
                     quote(preview.name(mean)), quote(preview.name(along)),
                     harm_of_means(has_counts, mean == age));
  }
  return {};
}

}  // namespace

std::optional<Notice> condensed_table(const Table& table, const Preview& preview,
                                      const ColumnPlan& plan, const ReadOptions& options,
                                      const Columns& choosing) {
  if (auto notice = values_not_repeated(preview, plan, choosing)) return notice;
  const bool asks_for_count = !plan.has(Role::count) && !plan.possible_counts.empty();
  return asks_for_count || table.cross() ? std::nullopt : table_of_means(preview, plan, options);
}

}  // namespace biphase
