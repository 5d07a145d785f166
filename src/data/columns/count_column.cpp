#include "data/columns/count_column.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <map>

#include <fmt/format.h>

#include "data/columns/tally_shape.hpp"
#include "data/columns/units.hpp"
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
};

Values values_of(const Preview& preview, std::size_t column) {
  Values values;
  std::vector<double> all;
  for (const double value : preview.numbers(column)) {
    if (std::isnan(value)) continue;
    values.range.widen_to(all.emplace_back(value));
    values.whole = values.whole && value == std::floor(value);
  }
  if (all.empty()) return values;
  const auto rows = static_cast<double>(all.size());
  values.median = quantile(all, 0.5);
  values.trail_off = values.whole && values.range.lower >= 1 &&
                     quantile(all, 0.1) <= 1 + values.range.upper / 100 &&
                     (values.median == 1 || mean_and_variance(all).mean > 1.25 * values.median);
  std::sort(all.begin(), all.end());
  const auto different = static_cast<double>(std::unique(all.begin(), all.end()) - all.begin());
  values.number_the_rows =
      rows >= 6 && different > 0.95 * rows && values.range.width() < (rows >= 10 ? 1.5 : 1) * rows;
  return values;
}

bool is_named_so(const Preview& preview, std::size_t column) {
  return fits_role(preview.name(column), Role::possible_count);
}

// As "No. of fish caught" is, and "lice_count" is not.
bool is_named_so_alone(const Preview& preview, std::size_t column) {
  const std::vector<std::string> words = words_of(preview.name(column));
  return is_named_so(preview, column) &&
         std::all_of(words.begin(), words.end(), [](const std::string& word) {
           return word.size() <= 3 || is_usual_name(word);
         });
}

// A name for something else, as "fish" is for an ID, gives way to values that lie as counts do.
Columns columns_of_numbers(const Preview& preview, const ColumnPlan& plan) {
  Columns columns;
  for (std::size_t column = 0; column < preview.columns(); ++column) {
    if (plan.uses(column) || !preview.holds_numbers(column)) continue;
    const std::string& name = preview.name(column);
    const Values values = values_of(preview, column);
    const bool is_a_time = name.size() > 1 && times_in_year(standard_unit(name)) > 0;
    if (!values.number_the_rows && !is_a_time &&
        (!is_usual_name(name) || is_named_so(preview, column) ||
         ((values.trail_off || preview.columns() == 2) && fits_role(name, Role::individual))))
      columns.push_back(column);
  }
  return columns;
}

// Where no rows are alike, any two of three weak signs will do.
bool lies_as_counts_do(const Values& values, const TallyShape& shape, double dwindling) {
  if (shape.alike > 0) return values.trail_off && dwindling >= 4;
  const std::array signs{values.trail_off, shape.neighbours >= 5, dwindling >= 2.5};
  return std::count(signs.begin(), signs.end(), true) >= 2;
}

enum class Verdict { no, perhaps, yes };

// A count has three signs: the rows are all different, its heading says so, and its numbers dwindle
// where animals are rare. The first and one other show it; any one alone raises the question.
class CountJudge {
 public:
  CountJudge(const Preview& preview, const ColumnPlan& plan)
      : preview_(preview),
        plan_(plan),
        size_(column_for(plan.has(Role::weight) ? Role::weight : Role::length, preview, plan)),
        along_(size_ ? *size_ : plan.columns.at(Role::age)),
        used_(plan.reads) {
    for (const auto& role : plan.columns) {
      if (role.first != Role::count && role.second != along_) used_.push_back(role.second);
    }
    shape_ = tally_shape(preview, along_, used_);
  }

  [[nodiscard]] Verdict judge(std::size_t column) const {
    const Values values = values_of(preview_, column);
    const TallyShape shape = shape_without(column);
    const bool named = is_named_so(preview_, column);
    const bool plainly_named = is_named_so_alone(preview_, column);
    if (!values.whole && size_) return Verdict::no;
    const bool starts_at_one = values.range.lower == 1;
    const double dwindling =
        values.range.lower <= 1 + values.range.upper / 20 ? trend(column, shape) : 0;
    // A list of ages or of lengths alone is too short to have a clear shape. Beside sizes in use,
    // a row for each age holds means, whose scatter a count would hide.
    const bool is_list = shape.alike == 0 && !(size_ && plan_.has(Role::age));
    const auto ages = by_age(column);
    const bool falls =
        is_catch_curve(ages) && (named || is_list || ages.size() == preview_.rows() ||
                                 dwindling >= 4 || (!size_ && values.trail_off));
    if ((is_list && (named || (size_ && preview_.columns() == 2))) ||
        (!size_ && (plainly_named || (named && starts_at_one))) ||
        (falls && !(size_ && plan_.uses(*size_))))
      return Verdict::yes;
    if (!values.whole || values.range.upper <= 1) return Verdict::no;
    if (shape.is_tally() && values.range.width() > 0)
      return named || dwindling >= 2 ? Verdict::yes : Verdict::perhaps;
    // "Total" may be a length.
    const bool is_a_size = shape.alike >= 3 && sums_along(column, along_).correlation() > 0.8;
    return falls || lies_as_counts_do(values, shape, dwindling) || (named && starts_at_one) ||
                   (plainly_named && !is_a_size)
               ? Verdict::perhaps
               : Verdict::no;
  }

  // Whether the rows lie as single animals do, and this column is not mostly ones.
  [[nodiscard]] bool is_against(std::size_t column) const {
    const Values values = values_of(preview_, column);
    const TallyShape shape = shape_without(column);
    return values.median > 1 && !shape.is_tally() && (shape.alike > 0 || values.range.lower > 1) &&
           !is_catch_curve(by_age(column));
  }

 private:
  // Rows that differ only in this column are not told apart by it.
  [[nodiscard]] TallyShape shape_without(std::size_t column) const {
    const bool is_held =
        std::find(shape_.held.begin(), shape_.held.end(), column) != shape_.held.end();
    return is_held ? tally_shape(preview_, along_, used_, column) : shape_;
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

  // Counts are high among the young, and within a run of neighbouring classes. This is Student's t
  // for whichever of the two is clearer.
  [[nodiscard]] double trend(std::size_t column, const TallyShape& shape) const {
    const auto t = [](const PairSums& sums) {
      const double r = sums.correlation();
      return r * std::sqrt((sums.n - 2) / (1 - r * r));
    };
    PairSums within;
    for (std::size_t row = 0; row < shape.is_inner.size(); ++row) {
      const double value = preview_.numbers(column)[row];
      if (!std::isnan(value)) within.add(shape.is_inner[row] ? 1 : 0, std::log1p(value));
    }
    return std::fmax(
        t(within),
        -t(sums_along(column, plan_.has(Role::age) ? plan_.columns.at(Role::age) : along_)));
  }

  const Preview& preview_;
  const ColumnPlan& plan_;
  std::optional<std::size_t> size_;
  std::size_t along_;
  Columns used_;
  TallyShape shape_;
};

}  // namespace

Columns columns_of_whole_numbers(const Preview& preview, const ColumnPlan& plan) {
  Columns columns = columns_of_numbers(preview, plan);
  std::erase_if(columns, [&](std::size_t column) { return !values_of(preview, column).whole; });
  return columns;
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
    const std::vector<std::string> names = quoted_names(preview.names(), counts);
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
