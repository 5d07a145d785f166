#include "data/columns/count_column.hpp"

#include <algorithm>
#include <cmath>
#include <map>
#include <numeric>

#include "data/columns/tally_shape.hpp"
#include "data/columns/units.hpp"
#include "support/notices.hpp"
#include "support/range.hpp"
#include "support/statistics.hpp"
#include "support/text.hpp"

namespace biphase {
namespace {

struct Values {
  Range range = kEmptyRange;
  bool whole = true;
  bool number_the_rows = false;  // Of the file, or of each haul.
  double median = kNaN;
  bool trail_off = false;  // From many ones to a few large numbers, as the counts of a tally do.
};

// By a usual name for a count, or as "NumAtAge" and "Anzahl von Alter" are.
bool is_named_so(const Preview& preview, std::size_t column) {
  const std::string& name = preview.name(column);
  return fits_role(name, Role::possible_count) ||
         (fits_any_role(name, {Role::age, Role::length}) &&
          has_any_word(words_of(name), "n no num number anzahl antal aantal nombre"));
}

// From 1 to 3 or more, once or several times.
bool runs_from_one(const std::vector<double>& numbers) {
  double last = 0;
  for (const double number : numbers) {
    if (number != last + 1 && (number != 1 || last < 3)) return false;
    last = number;
  }
  return numbers.size() >= 3;
}

Values values_of(const Preview& preview, std::size_t column) {
  Values values;
  std::vector<double> all;
  double above_two = 0;
  double counted_on = 0;  // Those of them that follow the number before.
  for (const double value : preview.numbers(column)) {
    if (std::isnan(value)) continue;
    above_two += value > 2 ? 1 : 0;
    counted_on += value > 2 && !all.empty() && value == all.back() + 1 ? 1 : 0;
    values.range.widen_to(all.emplace_back(value));
    values.whole = values.whole && value == std::floor(value);
  }
  if (all.empty()) return values;
  const auto rows = static_cast<double>(all.size());
  const bool are_runs = runs_from_one(all) && !is_named_so(preview, column);
  values.median = quantile(all, 0.5);
  values.trail_off = values.whole && values.range.lower >= 1 &&
                     quantile(all, 0.1) <= 1 + values.range.upper / 100 &&
                     (values.median == 1 || mean_and_variance(all).mean > 1.25 * values.median);
  std::sort(all.begin(), all.end());
  const auto different = static_cast<double>(std::unique(all.begin(), all.end()) - all.begin());
  values.number_the_rows = are_runs || (counted_on >= 8 && counted_on >= 0.9 * above_two) ||
                           (rows >= 6 && different > 0.95 * rows &&
                            values.range.width() < (rows >= 10 ? 1.5 : 1) * rows);
  return values;
}

// As "No. of fish caught" does, unlike "lice_count".
bool names_nothing_else(const Preview& preview, std::size_t column) {
  const std::vector<std::string> words = words_of(preview.name(column));
  return is_usual_name(std::accumulate(words.begin(), words.end(), std::string())) ||
         std::all_of(words.begin(), words.end(), [](const std::string& word) {
           return word.size() <= 3 || is_usual_name(word);
         });
}

bool is_named_otherwise(const Preview& preview, std::size_t column) {
  const std::string& name = preview.name(column);
  return !is_named_so(preview, column) &&
         (is_usual_name(name) || (name.size() > 1 && times_in_year(standard_unit(name)) > 0) ||
          is_one_of(lower_case(name), {"haul", "tow", "net", "gear", "mesh", "station", "site",
                                       "lake", "area", "depth", "quarter", "reader", "quality"}));
}

// A name for something else gives way to the values: to a "size" that does not grow with the
// animal, or a "fish" or "sex" that lies as counts do.
bool belies_its_name(const Preview& preview, std::size_t column, std::size_t measure) {
  const std::string& name = preview.name(column);
  const Values values = values_of(preview, column);
  if (fits_role(name, Role::individual)) {
    const bool are_small_and_repeat =
        values.median <= 5 && 3 * preview.kinds(column).first_rows.size() <= 2 * preview.rows();
    const bool lists_ages = fits_role(preview.name(measure), Role::age) &&
                            preview.kinds(measure).first_rows.size() == preview.rows();
    return are_small_and_repeat || values.trail_off || lists_ages || preview.columns() == 2 ||
           tally_shape(preview, measure, {}, column).is_tally();
  }
  const bool is_wide = values.range.upper > 4 * values.range.lower;
  return (fits_any_role(name, {Role::age, Role::length, Role::weight})
              ? is_wide || values.range.lower == 1
              : is_wide && values.trail_off) &&
         preview.logs(measure, column).correlation() < 0.3;
}

Columns columns_of_numbers(const Preview& preview, const ColumnPlan& plan) {
  Columns columns;
  const auto measure = plan.columns.find(plan.has(Role::length) ? Role::length : Role::age);
  for (std::size_t column = 0; measure != plan.columns.end() && column < preview.columns();
       ++column) {
    if (plan.uses(column) || !preview.holds_numbers(column)) continue;
    if (!values_of(preview, column).number_the_rows &&
        (!is_named_otherwise(preview, column) || belies_its_name(preview, column, measure->second)))
      columns.push_back(column);
  }
  return columns;
}

constexpr double kMostHeaping = 1.25;  // That real animals show.

enum class Verdict { no, perhaps, yes };

// A count has three signs: the rows are all different, its heading says so, and its numbers dwindle
// where animals are rare. The first and one other show it; any one alone raises the question.
class CountJudge {
 public:
  CountJudge(const Preview& preview, const ColumnPlan& plan)
      : preview_(preview),
        plan_(plan),
        size_(column_for(plan.has(Role::weight) ? Role::weight : Role::length, preview, plan)),
        used_(plan.reads) {
    if (size_) measures_.push_back(*size_);
    if (plan.has(Role::age)) measures_.push_back(plan.columns.at(Role::age));
    for (const auto& role : plan.columns) {
      if (role.first != Role::count && role.second != along()) used_.push_back(role.second);
    }
    shape_ = tally_shape(preview, along(), used_);
  }

  [[nodiscard]] Verdict judge(std::size_t column) const {
    const Signs signs = signs_of(column);
    // To take fractions is to refuse the file, which sizes can do without.
    if (is_shown(signs)) return signs.values.whole || !size_ ? Verdict::yes : Verdict::perhaps;
    return is_possible(column, signs) ? Verdict::perhaps : Verdict::no;
  }

  // Those of whole numbers, if only together they hold animals in every row: of each sex or year.
  [[nodiscard]] Columns parts_among(Columns columns) const {
    std::erase_if(columns, [&](std::size_t column) { return !values_of(preview_, column).whole; });
    const auto has_gap = [&](const Columns& some) {
      const std::vector<double> sums = preview_.sums(some);
      return std::count(sums.begin(), sums.end(), 0) > 0;
    };
    const bool are_parts =
        std::any_of(columns.begin(), columns.end(),
                    [&](std::size_t column) { return has_gap({column}); }) &&
        !has_gap(columns) &&
        std::none_of(shape_.held.begin(), shape_.held.end(),
                     [&](std::size_t column) { return is_among(column, columns); }) &&
        heaping(preview_, columns, measures_, used_) <= kMostHeaping;
    return are_parts ? columns : Columns{};
  }

  // Whether the rows lie as single animals do, and this column is not mostly ones.
  [[nodiscard]] bool is_against(std::size_t column) const {
    const Values values = values_of(preview_, column);
    const TallyShape shape = shape_without(column);
    return values.median > 1 && !shape.is_tally() && (shape.alike > 0 || values.range.lower > 1) &&
           !is_catch_curve(by_age(column));
  }

 private:
  struct Signs {
    Values values;
    TallyShape shape;
    bool named = false;
    bool grows = false;         // With the animal, as "Total" does where it is a length.
    bool is_headed_so = false;  // Named, with values to match.
    double dwindling = 0;
    bool is_list = false;  // Of ages or of lengths alone, which is too short to have a clear shape.
    bool falls = false;    // As a catch curve does.
  };

  [[nodiscard]] Signs signs_of(std::size_t column) const {
    Signs signs{values_of(preview_, column), shape_without(column), is_named_so(preview_, column)};
    const Range range = signs.values.range;
    signs.grows = preview_.logs(column, along()).correlation() > 0.8;
    const bool is_a_size = signs.grows && signs.shape.alike >= 3;
    signs.is_headed_so =
        signs.named && (range.lower == 1 || (names_nothing_else(preview_, column) && !is_a_size));
    if (range.lower <= 1 + range.upper / 20) signs.dwindling = trend(column, signs.shape);
    signs.is_list = signs.shape.alike == 0 && measures_.size() == 1;
    const auto ages = by_age(column);
    signs.falls = is_catch_curve(ages) &&
                  (signs.named || signs.is_list || ages.size() == preview_.rows() ||
                   signs.dwindling >= 4 || (!size_ && signs.values.trail_off && range.upper > 4));
    return signs;
  }

  // Beside sizes in use, a row for each age holds means, whose scatter a count would hide.
  [[nodiscard]] bool is_shown(const Signs& signs) const {
    const bool varies = signs.values.range.width() > 0 && signs.values.range.upper > 1;
    return (signs.is_list && (signs.named || (size_ && preview_.columns() == 2))) ||
           (!size_ && signs.is_headed_so) || (signs.falls && !(size_ && plan_.uses(*size_))) ||
           (varies && signs.shape.is_tally() && (signs.named || signs.dwindling >= 2));
  }

  [[nodiscard]] bool is_possible(std::size_t column, const Signs& signs) const {
    const Values& values = signs.values;
    // Counts that are all about equal would move no estimate, and a few rows show no shape.
    const bool could_be = values.range.lower >= 1 &&
                          values.range.upper > 1.2 * values.range.lower &&
                          (preview_.rows() < 5 || (!(signs.grows && values.range.lower > 2) &&
                                                   heaping(preview_, {column}, measures_, used_) <=
                                                       (signs.dwindling >= 2 ? 2 : kMostHeaping)));
    if (!values.whole) return could_be && (signs.named || signs.dwindling >= 2);
    // A column of zeros or of ones may vary further down.
    const bool may_vary = values.range.width() > 0 || values.range.upper <= 1;
    return could_be || (may_vary && signs.shape.is_tally()) || signs.is_headed_so || signs.falls ||
           (!size_ && is_catch_curve(by_age(column))) || (values.trail_off && signs.dwindling >= 4);
  }

  [[nodiscard]] std::size_t along() const { return measures_.front(); }

  // Rows that differ only in this column are not told apart by it.
  [[nodiscard]] TallyShape shape_without(std::size_t column) const {
    return is_among(column, shape_.held) ? tally_shape(preview_, along(), used_, column) : shape_;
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
    return std::fmax(t(within), -t(preview_.logs(column, measures_.back())));
  }

  const Preview& preview_;
  const ColumnPlan& plan_;
  std::optional<std::size_t> size_;
  Columns measures_;  // The size and the age, or the one of them that there is.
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
  // Beside a name for each animal, it may count something of theirs.
  const auto id = column_for(Role::individual, preview, plan);
  plan.count_is_guessed = !by_user && (id || judge.is_against(count));
  Columns others = columns_of_whole_numbers(preview, plan);
  std::erase_if(others, [&](std::size_t column) { return judge.judge(column) != Verdict::yes; });
  // The parts of a total are in it already.
  if (preview.sums(others) != preview.sums({count})) plan.possible_counts = others;
}

void look_for_counts(const Preview& preview, ColumnPlan& plan) {
  if (!plan.has(Role::age) && plan.has(Role::weight)) return;
  const Columns candidates = columns_of_numbers(preview, plan);
  if (candidates.empty()) return;
  const CountJudge judge(preview, plan);
  const Columns parts = judge.parts_among(candidates);
  Columns counts;
  for (const std::size_t column : candidates) {
    const Verdict verdict = judge.judge(column);
    if (verdict != Verdict::no || is_among(column, parts)) plan.possible_counts.push_back(column);
    if (verdict == Verdict::yes) counts.push_back(column);
  }
  // A name such as "n" or "catch" settles a tie.
  const auto is_unnamed = [&](std::size_t column) { return !is_named_so(preview, column); };
  if (!std::all_of(counts.begin(), counts.end(), is_unnamed)) std::erase_if(counts, is_unnamed);
  if (counts.size() > 1) {
    const std::vector<std::string> names = quoted_names(preview.names(), counts);
    refuse("ambiguous_column",
           "Several columns could hold the number of animals in a row: {}. Choose one, as in "
           "--count {}, or give --count none.",
           list_in_words(names, "and", 12), names.front());
  }
  if (counts.empty()) return;
  if ((names_a_share(preview.name(counts.front())) ||
       preview.cell(0, counts.front()).ends_with('%')) &&
      values_of(preview, counts.front()).range.upper <= 100) {
    refuse("bad_number",
           "Column {0} holds shares. Intervals depend on how many were really aged, so give those "
           "numbers; or if these are they, --count {0}.",
           quote(preview.name(counts.front())));
  }
  plan.columns[Role::count] = counts.front();
  plan.count_is_guessed = true;
  std::erase(plan.possible_counts, counts.front());
}

}  // namespace biphase
