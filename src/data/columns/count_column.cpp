#include "data/columns/count_column.hpp"

#include <algorithm>
#include <cmath>
#include <map>
#include <numeric>

#include <fmt/format.h>

#include "data/columns/tally_shape.hpp"
#include "support/range.hpp"
#include "support/statistics.hpp"
#include "support/text.hpp"

namespace biphase {
namespace {

using Columns = std::vector<std::size_t>;

struct Values {
  Range range = kEmptyRange;
  bool whole = true;
  bool number_the_rows = false;  // All different, and nearly all the numbers in their range.
  double median = kNaN;
  bool trail_off = false;  // From many ones to a few large numbers, as the counts of a tally do.

  [[nodiscard]] bool mostly_ones() const { return median == 1 && range.lower == 1; }
};

Values values_of(const Preview& preview, std::size_t column) {
  Values values;
  std::map<double, double> seen;
  std::vector<double> all;
  for (const double value : preview.numbers(column)) {
    if (std::isnan(value)) continue;
    values.range.widen_to(value);
    values.whole = values.whole && value == std::floor(value);
    ++seen[value];
    all.push_back(value);
  }
  if (all.empty()) return values;
  const auto rows = static_cast<double>(all.size());
  values.median = quantile(all, 0.5);
  const auto rarer = [](const auto& a, const auto& b) { return a.second < b.second; };
  const auto commonest = std::max_element(seen.upper_bound(0), seen.end(), rarer);
  values.trail_off =
      commonest != seen.end() && commonest->first <= 2 && seen.size() >= 4 &&
      std::accumulate(all.begin(), all.end(), 0.0) >= 1.4 * rows * std::max(1.0, values.median);
  values.number_the_rows = rows >= 6 && static_cast<double>(seen.size()) > 0.95 * rows &&
                           values.range.width() < (rows >= 10 ? 1.5 : 1) * rows;
  return values;
}

bool is_named_so(const Preview& preview, std::size_t column) {
  return fits_role(preview.name(column), Role::possible_count);
}

// As "lice_count" does, and "No. of fish caught" does not.
bool names_another_thing(const std::string& name) {
  const std::vector<std::string> words = words_of(name);
  return !std::all_of(words.begin(), words.end(), [](const std::string& word) {
    return word.size() <= 3 || word == "fish" || is_usual_name(word);
  });
}

double student_t(const PairSums& sums) {
  const double r = sums.correlation();
  return r * std::sqrt((sums.n - 2) / (1 - r * r));
}

// A name for something else, as "fish" is for an ID, gives way to values that lie as counts do.
Columns columns_of_numbers(const Preview& preview, const ColumnPlan& plan) {
  Columns columns;
  for (std::size_t column = 0; column < preview.columns(); ++column) {
    if (plan.uses(column) || !preview.holds_numbers(column)) continue;
    const Values values = values_of(preview, column);
    if (!values.number_the_rows &&
        (!is_usual_name(preview.name(column)) || is_named_so(preview, column) ||
         (values.whole && values.trail_off)))
      columns.push_back(column);
  }
  return columns;
}

std::optional<std::size_t> size_column_of(const Preview& preview, const ColumnPlan& plan) {
  for (const Role role : {Role::length, Role::weight}) {
    if (plan.has(role)) return plan.columns.at(role);
  }
  const Columns lengths = best_matches(preview.names(), Role::length);
  return lengths.empty() ? std::nullopt : std::optional(lengths.front());
}

enum class Verdict { no, perhaps, yes };

class CountJudge {
 public:
  CountJudge(const Preview& preview, const ColumnPlan& plan)
      : preview_(preview), plan_(plan), size_(size_column_of(preview, plan)) {
    const std::size_t along = size_ ? *size_ : plan.columns.at(Role::age);
    Columns used = plan.reads;
    for (const auto& role : plan.columns) {
      if (role.first != Role::count) used.push_back(role.second);
    }
    std::erase(used, along);
    shape_ = tally_shape(preview, along, used);
  }

  [[nodiscard]] Verdict judge(std::size_t column) const {
    const Values values = values_of(preview_, column);
    if (is_held(column) && is_named_so(preview_, column) && values.mostly_ones())
      return Verdict::perhaps;
    const Verdict verdict = is_held(column) ? Verdict::no : judge_by_shape(column, values);
    if (verdict != Verdict::no || !values.whole || !values.trail_off) return verdict;
    // A short tally has no clear shape, nor has one whose hauls are not named. But its counts are
    // high where animals are common: among the young, and at the usual sizes of an age.
    const std::size_t age_or_size = plan_.has(Role::age) ? plan_.columns.at(Role::age) : *size_;
    const double enough = shape_.alike == 0 ? 2.5 : 5;
    return rise_within_runs(column) >= enough ||
                   -student_t(sums_along(column, age_or_size)) >= enough
               ? Verdict::perhaps
               : Verdict::no;
  }

  // Whether the rows lie as single animals do, and this column is not mostly ones.
  [[nodiscard]] bool is_against(std::size_t column) const {
    const Values values = values_of(preview_, column);
    return values.median > 1 && (is_held(column) || !shape_.is_tally()) &&
           (shape_.alike > 0 || values.range.lower > 1) && !is_catch_curve(by_age(column));
  }

 private:
  [[nodiscard]] bool is_held(std::size_t column) const {
    return std::find(shape_.held.begin(), shape_.held.end(), column) != shape_.held.end();
  }

  [[nodiscard]] Verdict judge_by_shape(std::size_t column, const Values& values) const {
    const bool named_so = is_named_so(preview_, column);
    const bool one_row_each = shape_.alike == 0 && !size_;
    const bool sizes_are_used = size_ && plan_.uses(*size_);
    // Beside sizes, a row for each age holds means, whose scatter a count would hide.
    if (const auto ages = by_age(column);
        is_catch_curve(ages) &&
        (size_ ? values.whole && (named_so || ages.size() == preview_.rows())
               : values.whole || one_row_each))
      return sizes_are_used && !shape_.is_tally() ? Verdict::perhaps : Verdict::yes;
    if (named_so && !size_) return Verdict::yes;
    if (!values.whole || values.range.upper <= 1) return Verdict::no;
    const bool dwindles = values.range.lower <= 1 && rise_within_runs(column) >= 2;
    // A table of length frequencies has each length once.
    const bool frequencies =
        !plan_.has(Role::age) && shape_.alike == 0 && (named_so || preview_.columns() == 2);
    if (frequencies || (shape_.is_tally() && (named_so || dwindles))) return Verdict::yes;
    const bool short_tally = shape_.alike == 0 && shape_.neighbours >= 6 && dwindles;
    // Among single animals, a name is no cause for doubt if it is that of a trait or of a size.
    const bool is_trait = shape_.alike >= 3 && !values.mostly_ones() && size_ &&
                          (names_another_thing(preview_.name(column)) ||
                           sums_along(column, *size_).correlation() > 0.8);
    return (named_so && !is_trait) || short_tally || (shape_.is_tally() && values.range.width() > 0)
               ? Verdict::perhaps
               : Verdict::no;
  }

  [[nodiscard]] PairSums sums_along(std::size_t column, std::size_t along) const {
    PairSums sums;
    for (std::size_t row = 0; row < preview_.rows(); ++row) {
      const double x = preview_.numbers(along)[row];
      const double value = preview_.numbers(column)[row];
      if (!std::isnan(x + value)) sums.add(std::log1p(x), std::log1p(value));
    }
    return sums;
  }

  [[nodiscard]] std::map<double, std::vector<double>> by_age(std::size_t column) const {
    std::map<double, std::vector<double>> sorted;
    for (std::size_t row = 0; plan_.has(Role::age) && row < preview_.rows(); ++row) {
      const double age = preview_.numbers(plan_.columns.at(Role::age))[row];
      const double value = preview_.numbers(column)[row];
      if (!std::isnan(age + value)) sorted[age].push_back(value);
    }
    return sorted;
  }

  // Counts are higher within a run of neighbouring classes than at its ends. This is Student's t.
  [[nodiscard]] double rise_within_runs(std::size_t column) const {
    PairSums sums;
    for (std::size_t row = 0; row < shape_.is_inner.size(); ++row) {
      const double value = preview_.numbers(column)[row];
      if (!std::isnan(value)) sums.add(shape_.is_inner[row] ? 1 : 0, std::log1p(value));
    }
    return student_t(sums);
  }

  const Preview& preview_;
  const ColumnPlan& plan_;
  std::optional<std::size_t> size_;
  TallyShape shape_;
};

}  // namespace

Columns columns_of_whole_numbers(const Preview& preview, const ColumnPlan& plan) {
  Columns columns = columns_of_numbers(preview, plan);
  std::erase_if(columns, [&](std::size_t column) { return !values_of(preview, column).whole; });
  return columns;
}

bool numbers_the_rows(const Preview& preview, std::size_t column) {
  return values_of(preview, column).number_the_rows;
}

void check_named_count(const Preview& preview, ColumnPlan& plan, bool by_user) {
  if (!plan.has(Role::age)) return;
  const CountJudge judge(preview, plan);
  const std::size_t count = plan.columns.at(Role::count);
  plan.count_is_guessed = !by_user && judge.is_against(count);
  Columns others = columns_of_whole_numbers(preview, plan);
  std::erase_if(others, [&](std::size_t column) { return judge.judge(column) != Verdict::yes; });
  // The parts of a total are in it already.
  for (std::size_t row = 0; row < preview.rows(); ++row) {
    double sum = 0;
    for (const std::size_t column : others) sum += std::fmax(0, preview.numbers(column)[row]);
    if (std::abs(sum - preview.numbers(count)[row]) > 0) plan.possible_counts = others;
  }
}

void look_for_counts(const Preview& preview, ColumnPlan& plan) {
  if (!plan.has(Role::age) && (!plan.has(Role::length) || plan.has(Role::weight))) return;
  const Columns candidates = columns_of_numbers(preview, plan);
  if (candidates.empty()) return;
  const CountJudge judge(preview, plan);
  Columns counts;
  for (const std::size_t column : candidates) {
    const Verdict verdict = judge.judge(column);
    if (verdict != Verdict::no) plan.possible_counts.push_back(column);
    if (verdict == Verdict::yes) counts.push_back(column);
  }
  // A name such as "n" or "catch" settles a tie.
  const auto is_unnamed = [&](std::size_t column) { return !is_named_so(preview, column); };
  if (!std::all_of(counts.begin(), counts.end(), is_unnamed)) std::erase_if(counts, is_unnamed);
  if (counts.size() > 1) {
    std::vector<std::string> names;
    for (const std::size_t column : counts) names.push_back(quote(preview.name(column)));
    throw InputError("ambiguous_column",
                     fmt::format("Several columns could hold the number of animals in a row: {}. "
                                 "Choose one, as in --count {}, or give --count none.",
                                 list_in_words(names, "and", 12), names.front()));
  }
  if (counts.empty()) return;
  plan.columns[Role::count] = counts.front();
  plan.count_is_guessed = true;
  std::erase(plan.possible_counts, counts.front());
}

}  // namespace biphase
