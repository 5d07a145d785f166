#include "data/rows/pooled_rows.hpp"

#include <cmath>
#include <map>

#include <fmt/format.h>

#include "data/rows/summary_words.hpp"
#include "support/notices.hpp"
#include "support/text.hpp"

namespace biphase {
namespace {

using CountsByClass = std::map<std::string, double>;

std::map<std::string_view, CountsByClass> counts_by_label(const Preview& preview,
                                                          const ColumnPlan& plan,
                                                          std::size_t column) {
  constexpr std::size_t kMostLabels = 100;
  Columns classes;
  for (const auto& own : plan.columns) {
    if (own.first != Role::count && own.second != column) classes.push_back(own.second);
  }
  const std::vector<double>& counts = preview.numbers(plan.columns.at(Role::count));
  const Role along = plan.has(Role::length) ? Role::length : Role::age;
  std::map<std::string_view, CountsByClass> parts;
  for (std::size_t row = 0; plan.has(along) && row < preview.rows(); ++row) {
    if (counts[row] > 0 && !std::isnan(preview.numbers(plan.columns.at(along))[row]))
      parts[preview.cell(row, column)][preview.row(row).key(classes)] += counts[row];
    if (parts.size() > kMostLabels) return {};
  }
  return parts;
}

// How many animals a part has beyond all the others; negative if it has fewer in some class.
double excess_of(const CountsByClass& part, const CountsByClass& all) {
  double excess = 0;
  for (const auto& [name, count] : all) {
    const auto own = part.find(name);
    if (own == part.end() || 2 * own->second < count) return -1;
    excess += 2 * own->second - count;
  }
  return excess;
}

}  // namespace

std::optional<PooledRows> find_pooled_rows(const Preview& preview, const ColumnPlan& plan,
                                           const Columns& choosing) {
  if (!plan.has(Role::count) || is_ices_table(preview.names())) return {};
  for (std::size_t column = 0; column < preview.columns(); ++column) {
    const bool is_year = plan.has(Role::year) && column == plan.columns.at(Role::year);
    if ((plan.uses(column) && !is_year) || preview.name(column).empty()) continue;
    const auto parts = counts_by_label(preview, plan, column);
    if (parts.size() < 3) continue;
    CountsByClass all;
    double animals = 0;
    for (const auto& part : parts) {
      for (const auto& own : part.second) {
        all[own.first] += own.second;
        animals += own.second;
      }
    }
    for (const auto& [label, part] : parts) {
      const double excess = excess_of(part, all);
      const bool says_so = summary_word_in(label).statistic == Statistic::sum ||
                           has_any_word(words_of(label), "both combined pooled");
      if (excess == 0 && all.size() >= (says_so ? 2 : 6))
        return PooledRows{column, std::string(label)};
      // "Total" is also a kind of length, which most of the animals may have.
      if (excess <= 0 || 3 * excess > animals || !says_so || is_among(column, choosing)) continue;
      refuse("counted_twice",
             "The rows with {} in {} seem to count the animals of the other rows again, and {:.0f} "
             "more. Keep one or the other, as with --where {}; or if all are different animals, "
             "give --summary-rows keep.",
             quote(label), quote(preview.name(column)), excess,
             quote(fmt::format("{}={}", preview.name(column), label)));
    }
  }
  return {};
}

}  // namespace biphase
