#include "data/columns/count_column.hpp"

#include <algorithm>
#include <cmath>
#include <map>
#include <set>
#include <unordered_set>

#include <fmt/format.h>

#include "support/range.hpp"
#include "support/statistics.hpp"
#include "support/text.hpp"

namespace biphase {
namespace {

using ByAge = std::map<double, std::vector<double>>;

// By length, in a file without ages.
ByAge by_age(const Preview& preview, const ColumnPlan& plan, std::size_t column) {
  const std::vector<double>& ages =
      preview.numbers(plan.columns.at(plan.has(Role::age) ? Role::age : Role::length));
  const std::vector<double>& values = preview.numbers(column);
  ByAge sorted;
  for (std::size_t row = 0; row < ages.size(); ++row) {
    if (!std::isnan(ages[row] + values[row])) sorted[ages[row]].push_back(values[row]);
  }
  return sorted;
}

bool all_values(const ByAge& values, const std::function<bool(double)>& holds) {
  return std::all_of(values.begin(), values.end(), [&](const auto& age) {
    return std::all_of(age.second.begin(), age.second.end(), holds);
  });
}

// A sample of animals has far more rows at some ages than at others; a table of them has not.
bool has_as_many_rows_at_each_age(const ByAge& values) {
  std::vector<double> rows;
  for (const auto& age : values) rows.push_back(static_cast<double>(age.second.size()));
  return rows.size() >= 3 && quantile(rows, 1) <= 1.5 * quantile(rows, 0.5);
}

bool falls_with_age(const ByAge& values) {
  double peak = 0;
  double last = 0;
  for (const auto& age : values) {
    last = *std::max_element(age.second.begin(), age.second.end());
    peak = std::max(peak, last);
  }
  // The last age may be a plus group, and so hold more than the one before it.
  const auto& before = std::next(values.rbegin())->second;
  return std::min(last, *std::max_element(before.begin(), before.end())) < 0.6 * peak;
}

// The animals' own numbers: nearly all different, and nearly all the numbers in their range.
bool numbers_the_rows(const ByAge& values) {
  std::set<double> seen;
  double rows = 0;
  for (const auto& age : values) {
    seen.insert(age.second.begin(), age.second.end());
    rows += static_cast<double>(age.second.size());
  }
  return rows >= 10 && static_cast<double>(seen.size()) > 0.95 * rows &&
         *seen.rbegin() - *seen.begin() < 1.5 * rows &&
         rows > 1.5 * static_cast<double>(values.size());
}

// Among single animals measured this coarsely, many would be alike. In a tally none are.
bool sizes_are_tallied(const Preview& preview, const ColumnPlan& plan, std::size_t size) {
  const ByAge sizes = by_age(preview, plan, size);
  std::set<double> all;
  for (const auto& age : sizes) all.insert(age.second.begin(), age.second.end());
  double step = kInfinity;
  double before = -kInfinity;
  for (const double value : all) step = std::min(step, value - std::exchange(before, value));
  double pairs_expected = 0;
  for (const auto& age : sizes) {
    const auto ends = std::minmax_element(age.second.begin(), age.second.end());
    const auto n = static_cast<double>(age.second.size());
    pairs_expected += n * (n - 1) / 2 / ((*ends.second - *ends.first) / step + 1);
  }
  std::vector<std::size_t> traits{size};
  for (std::size_t column = 0; column < preview.columns(); ++column) {
    if (plan.uses(column) ||
        fits_any_role(preview.name(column), {Role::sex, Role::species, Role::year}))
      traits.push_back(column);
  }
  std::unordered_set<std::string> seen;
  for (std::size_t row = 0; row < preview.rows() && pairs_expected >= 8; ++row) {
    if (!seen.insert(preview.key(row, traits)).second) return false;
  }
  return pairs_expected >= 8;
}

std::optional<std::size_t> size_column_of(const Preview& preview, const ColumnPlan& plan) {
  for (const Role role : {Role::length, Role::weight}) {
    if (plan.has(role)) return plan.columns.at(role);
  }
  const std::vector<std::size_t> lengths = best_matches(preview.names(), Role::length);
  return lengths.empty() ? std::nullopt : std::optional(lengths.front());
}

enum class Verdict { no, perhaps, yes };

// A table of length frequencies has each length once, for each value of its other columns.
Verdict judge_beside_lengths(const Preview& preview, std::size_t column, bool named_so) {
  std::vector<std::size_t> others;
  for (std::size_t other = 0; other < preview.columns(); ++other) {
    if (other != column) others.push_back(other);
  }
  std::unordered_set<std::string> seen;
  for (std::size_t row = 0; row < preview.rows(); ++row) seen.insert(preview.key(row, others));
  if (seen.size() == preview.rows() && (named_so || others.size() == 1)) return Verdict::yes;
  return named_so ? Verdict::perhaps : Verdict::no;
}

Verdict judge(const Preview& preview, const ColumnPlan& plan, std::size_t column) {
  const std::string& name = preview.name(column);
  const bool named_so = fits_role(name, Role::possible_count);
  if (plan.uses(column) || (is_usual_name(name) && !named_so) || !preview.holds_numbers(column))
    return Verdict::no;
  const ByAge values = by_age(preview, plan, column);
  if (values.empty() || numbers_the_rows(values)) return Verdict::no;
  const bool whole = all_values(values, [](double x) { return x == std::floor(x); });
  if (!plan.has(Role::age))
    return whole ? judge_beside_lengths(preview, column, named_so) : Verdict::no;
  const bool one_row_each = std::all_of(values.begin(), values.end(),
                                        [](const auto& age) { return age.second.size() == 1; });
  const bool table_of_ages =
      has_as_many_rows_at_each_age(values) && falls_with_age(values) && (whole || one_row_each);
  const auto size = size_column_of(preview, plan);
  if (!size) {
    if (table_of_ages) return Verdict::yes;
    return named_so ? Verdict::perhaps : Verdict::no;
  }
  // Beside sizes the rows may be means, whose scatter a count would hide.
  if (table_of_ages && whole && (one_row_each || named_so))
    return plan.uses(*size) ? Verdict::perhaps : Verdict::yes;
  const bool has_ones = !all_values(values, [](double x) { return x != 1; });
  const bool varies = !all_values(values, [](double x) { return x <= 2; });
  if (whole && has_ones && varies && sizes_are_tallied(preview, plan, *size))
    return named_so ? Verdict::yes : Verdict::perhaps;
  return named_so && (whole || fits_role(name, Role::count)) ? Verdict::perhaps : Verdict::no;
}

}  // namespace

void look_for_counts(const Preview& preview, ColumnPlan& plan, std::vector<Notice>& warnings) {
  if (!plan.has(Role::age) && (!plan.has(Role::length) || plan.has(Role::weight))) return;
  std::map<Verdict, std::vector<std::size_t>> columns;
  for (std::size_t column = 0; column < preview.columns(); ++column)
    columns[judge(preview, plan, column)].push_back(column);
  std::vector<std::size_t> counts = columns[Verdict::yes];
  // With ages alone, a name such as "n" or "catch" is enough, and settles a tie.
  if (!size_column_of(preview, plan)) {
    std::vector<std::size_t> named;
    for (const std::size_t column : counts.empty() ? columns[Verdict::perhaps] : counts) {
      if (fits_role(preview.name(column), Role::possible_count)) named.push_back(column);
    }
    if (!named.empty()) counts = named;
  }
  if (counts.size() > 1) {
    std::vector<std::string> names;
    for (const std::size_t column : counts) names.push_back(quote(preview.name(column)));
    throw InputError("ambiguous_column",
                     fmt::format("Several columns could hold the number of animals in a row: {}. "
                                 "Choose one, as in --count {}, or give --count none.",
                                 list_in_words(names), names.front()));
  }
  if (!counts.empty()) {
    plan.columns[Role::count] = counts.front();
    return;
  }
  for (const std::size_t column : columns[Verdict::perhaps]) {
    warnings.push_back({"possible_count",
                        fmt::format("Each row was taken as one animal. If {0} is the number of "
                                    "animals in the row, give --count {0}; if not, --count none.",
                                    quote(preview.name(column)))});
  }
}

}  // namespace biphase
