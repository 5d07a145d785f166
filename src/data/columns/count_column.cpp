#include "data/columns/count_column.hpp"

#include <algorithm>
#include <cmath>
#include <functional>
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

// By a usual name for a count, or as "n_age" and "Length no." are.
bool is_named_so(const Preview& preview, std::size_t column) {
  const std::string& name = preview.name(column);
  return fits_role(name, Role::possible_count) ||
         (fits_any_role(name, {Role::age, Role::length}) &&
          has_any_word(words_of(name), "n no num number anzahl antal aantal nombre"));
}

bool is_named_otherwise(const Preview& preview, std::size_t column) {
  const std::string& name = preview.name(column);
  return !is_named_so(preview, column) &&
         (is_usual_name(name) || (name.size() > 1 && times_in_year(standard_unit(name)) > 0) ||
          is_one_of(lower_case(name), {"haul", "tow", "net", "gear", "mesh", "station", "site",
                                       "lake", "area", "depth", "quarter", "reader", "quality"}));
}

Range range_of(const std::vector<double>& numbers) {
  Range range = kEmptyRange;
  for (const double value : numbers) range.widen_to(value);
  return range;
}

// As IDs and running totals do.
bool only_rise(const std::vector<double>& numbers) {
  return std::adjacent_find(numbers.begin(), numbers.end(), std::greater_equal()) == numbers.end();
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

// Of the file, or of each haul.
bool numbers_the_rows(const Preview& preview, std::size_t column) {
  std::vector<double> all;
  double above_two = 0;
  double counted_on = 0;  // Those of them that follow the number before.
  for (const double value : preview.numbers(column)) {
    if (std::isnan(value)) continue;
    above_two += value > 2 ? 1 : 0;
    counted_on += value > 2 && !all.empty() && value == all.back() + 1 ? 1 : 0;
    all.push_back(value);
  }
  if ((runs_from_one(all) && !is_named_so(preview, column)) ||
      (counted_on >= 8 && counted_on >= 0.9 * above_two))
    return true;
  const auto rows = static_cast<double>(all.size());
  if (rows < (is_named_otherwise(preview, column) ? 3 : 6) ||
      range_of(all).width() >= (rows >= 10 ? 1.5 : 1) * rows)
    return false;
  std::sort(all.begin(), all.end());
  return static_cast<double>(std::unique(all.begin(), all.end()) - all.begin()) > 0.95 * rows;
}

// As "No. of fish caught" does, unlike "lice_count".
bool names_nothing_else(const Preview& preview, std::size_t column) {
  const std::vector<std::string> words = words_of(preview.name(column));
  return is_usual_name(std::accumulate(words.begin(), words.end(), std::string())) ||
         std::all_of(words.begin(), words.end(), [](const std::string& word) {
           return word.size() <= 3 || is_usual_name(word);
         });
}

// A question costs less than a wrong answer: this is the log of 1 to 90.
constexpr double kLeastOddsAsked = -4.5;

enum class Verdict { no, perhaps, yes };

// A count has three signs: the rows are all different, its heading says so, and its numbers dwindle
// where animals are rare. The first and one other show it; any one alone raises the question.
class CountJudge {
 public:
  CountJudge(const Preview& preview, const ColumnPlan& plan)
      : preview_(preview),
        plan_(plan),
        size_(column_for(plan.has(Role::weight) ? Role::weight : Role::length, preview, plan)) {
    if (size_) measures_.push_back(*size_);
    if (plan.has(Role::age)) measures_.push_back(plan.columns.at(Role::age));
    for (std::size_t column = 0; !measures_.empty() && column < preview.columns(); ++column) {
      if (is_among(column, measures_)) continue;
      if (!plan.uses(column)) {
        if (preview.holds_numbers(column) && !numbers_the_rows(preview, column))
          candidates_.push_back(column);
      } else if (!plan.has(Role::count) || column != plan.columns.at(Role::count)) {
        used_.push_back(column);
      }
    }
  }

  // The unused columns of numbers, but for those whose names for something else hold.
  [[nodiscard]] Columns candidates() {
    Columns columns = candidates_;
    std::erase_if(columns, [this](std::size_t column) { return is_as_named(column); });
    return columns;
  }

  [[nodiscard]] Verdict judge(std::size_t column) {
    const Signs signs = signs_of(column);
    // To take fractions is to refuse the file, which sizes can do without.
    if (is_shown(signs)) return signs.are_whole || !size_ ? Verdict::yes : Verdict::perhaps;
    return is_possible(signs) || counts_by_age(column, signs) ? Verdict::perhaps : Verdict::no;
  }

  // Those of whole numbers, if only together they hold animals in every row: of each sex or year.
  [[nodiscard]] Columns parts_among(Columns columns) {
    std::erase_if(columns, [&](std::size_t column) { return !preview_.are_whole(column); });
    const auto least_in = [&](const Columns& some) { return range_of(preview_.sums(some)).lower; };
    if (least_in(columns) == 0 ||
        std::none_of(columns.begin(), columns.end(),
                     [&](std::size_t column) { return least_in({column}) == 0; }))
      return {};
    const TallyShape& shape = shape_without(columns);
    return shape.is_tally() || shape.fit(preview_.sums(columns)).odds > kLeastOddsAsked ? columns
                                                                                        : Columns{};
  }

  // Whether the rows lie as single animals do, and this column is not mostly ones.
  [[nodiscard]] bool is_against(std::size_t column) {
    const Signs signs = signs_of(column);
    const std::vector<double>& counts = preview_.numbers(column);
    const auto above_one =
        std::count_if(counts.begin(), counts.end(), [](double count) { return count > 1; });
    return 2 * above_one > std::ssize(counts) && !signs.shape->is_tally() &&
           (signs.shape->has_repeats() || signs.range.lower > 1) && !signs.is_curve;
  }

  // A count of rings, of the rows so far, or of one animal's prey is no number of animals.
  [[nodiscard]] bool counts_something_else(std::size_t column) {
    if (const auto id = column_for(Role::individual, preview_, plan_); id && measures_.size() > 1) {
      const std::size_t animals = preview_.kinds(*id).first_rows.size();
      if (animals >= 10 && 5 * animals < 4 * preview_.rows() &&
          preview_.kinds(joined({*id}, measures_)).first_rows.size() == animals)
        return true;
    }
    if (preview_.rows() < 20 || !(grows(column) || numbers_the_rows(preview_, column)))
      return false;
    const TallyShape& shape = shape_without({column});
    return !shape.is_tally() && !is_list(shape) && !shape_by_age().is_tally();
  }

 private:
  struct Signs {
    const TallyShape* shape;
    TallyShape::Fit fit;
    Range range;
    bool are_whole;
    bool named;
    bool grows;
    bool is_headed_so = false;  // Named, with values to match: "Total" may be a length.
    double decline = 0;         // With age, as Student's t.
    bool has_curve_shape = false;
    double dwindling = 0;
    bool is_list = false;
    bool is_curve = false;  // Whether the numbers fall with age as a catch curve does,
    bool falls = false;     // and with some further sign.
  };

  [[nodiscard]] Signs signs_of(std::size_t column) {
    const std::vector<double>& numbers = preview_.numbers(column);
    const TallyShape& shape = shape_without({column});
    Signs signs{&shape,
                shape.fit(numbers),
                range_of(numbers),
                preview_.are_whole(column),
                is_named_so(preview_, column),
                grows(column)};
    const Range range = signs.range;
    const bool may_fit = signs.fit.own_odds > -static_cast<double>(numbers.size());
    signs.is_headed_so =
        signs.named && (names_nothing_else(preview_, column)
                            ? range.lower == 1 || !(signs.grows && shape.has_repeats())
                            : range.lower == 1 && may_fit);
    // The weight of a class dwindles too, but not to 1.
    const double small = fits_role(preview_.name(column), Role::weight) ? 1 : 1 + range.upper / 20;
    signs.decline = -preview_.logs(column, measures_.back()).t();
    if (range.lower <= small && may_fit && !only_rise(numbers))
      signs.dwindling = std::fmax(signs.fit.dwindling, signs.decline);
    signs.is_list = is_list(shape);
    const auto ages = by_age(column);
    signs.has_curve_shape = is_catch_curve(ages);
    signs.is_curve =
        signs.has_curve_shape && (may_fit || signs.is_list || ages.size() == numbers.size());
    signs.falls =
        signs.is_curve &&
        (signs.named || signs.is_list || ages.size() == numbers.size() || signs.dwindling >= 4 ||
         (!size_ && range.lower == 1 && range.upper > 4 && signs.fit.own_odds > kLeastOddsAsked));
    return signs;
  }

  // A table of mean sizes has a row for each age, in each year or lake, and no classes of size.
  [[nodiscard]] const TallyShape& shape_by_age() {
    if (!by_age_) {
      by_age_.emplace(preview_, Columns{measures_.back()}, used_,
                      joined(best_matches(preview_.names(), Role::individual), measures_));
    }
    return *by_age_;
  }

  [[nodiscard]] bool counts_by_age(std::size_t column, const Signs& signs) {
    if (measures_.size() < 2) return false;
    // Several years may be stacked, with nothing to tell them apart.
    if (signs.has_curve_shape && signs.decline > 10) return true;
    if (!(signs.has_curve_shape || signs.range.lower == 1) ||
        !(signs.are_whole || signs.decline > 3) || is_among(column, shape_by_age().held()))
      return false;
    const TallyShape::Fit fit = shape_by_age().fit(preview_.numbers(column));
    return fit.odds > 5 && (fit.own_odds > -2 || fit.dwindling > 2);
  }

  // Beside sizes in use, a row for each age holds means, whose scatter a count would hide.
  [[nodiscard]] bool is_shown(const Signs& signs) const {
    const bool is_tally =
        signs.shape->is_tally() ||
        (signs.range.lower >= 1 &&
         signs.fit.odds > std::max(signs.fit.own_odds + 2, signs.named ? 5.0 : 15.0));
    return (signs.is_list && (signs.named || (size_ && preview_.columns() == 2))) ||
           (!size_ && signs.is_headed_so) || (signs.falls && !(size_ && plan_.uses(*size_))) ||
           (is_tally && signs.range.upper > std::max(1.0, signs.range.lower) &&
            (signs.named || signs.dwindling >= 2));
  }

  [[nodiscard]] bool is_possible(const Signs& signs) const {
    const Range range = signs.range;
    // Counts that are all about equal would move no estimate, and few short tallies list empty
    // classes.
    const bool could_be = range.upper > 1.2 * range.lower &&
                          signs.fit.odds > (range.lower >= 1 ? kLeastOddsAsked : 6) &&
                          !(signs.grows && range.lower > 2 && preview_.rows() >= 5);
    if (!signs.are_whole)
      return could_be && range.lower >= 1 && (signs.named || signs.dwindling >= 2);
    // A column of zeros or of ones may vary further down.
    const bool may_vary = range.width() > 0 || range.upper <= 1;
    return could_be || (may_vary && signs.shape->is_tally()) || signs.is_headed_so || signs.falls ||
           (!size_ && signs.is_curve) ||
           (range.lower >= 1 && signs.dwindling >= 4 && signs.fit.own_odds > 0);
  }

  // A name gives way to the values: to a "size" that does not grow with the animal, a "fish" that
  // may be a number of them, or a "month" that lies as counts do.
  [[nodiscard]] bool is_as_named(std::size_t column) {
    if (!is_named_otherwise(preview_, column)) return false;
    const bool is_id = fits_role(preview_.name(column), Role::individual);
    if (!is_id && grows(column)) return true;
    const TallyShape& shape = shape_without({column});
    if (is_id && (is_list(shape) || shape.is_tally())) return false;
    if (only_rise(preview_.numbers(column))) return true;
    const Range range = range_of(preview_.numbers(column));
    if ((is_id || fits_any_role(preview_.name(column), {Role::age, Role::length, Role::weight})) &&
        (range.lower == 1 || range.upper > 4 * range.lower))
      return false;
    const TallyShape::Fit fit = shape.fit(preview_.numbers(column));
    return !(fit.odds > 4 && fit.own_odds > 4);
  }

  // Of ages or of lengths alone, which is too short to have a clear shape.
  [[nodiscard]] bool is_list(const TallyShape& shape) const {
    return !shape.has_repeats() && measures_.size() == 1 &&
           (shape.held() == used_ || shape.is_tally());
  }

  // With the animal's size or its age, as another measure of either does.
  [[nodiscard]] bool grows(std::size_t column) const {
    return std::any_of(measures_.begin(), measures_.end(), [&](std::size_t measure) {
      return preview_.logs(column, measure).correlation() > 0.8;
    });
  }

  // Rows that differ only in these columns are not told apart by them.
  [[nodiscard]] const TallyShape& shape_without(const Columns& columns) {
    const auto shape = [&](const Columns& never_held) -> const TallyShape& {
      return shapes_.try_emplace(never_held, preview_, measures_, used_, never_held).first->second;
    };
    const Columns& held = shape({}).held();
    return shape(std::find_first_of(held.begin(), held.end(), columns.begin(), columns.end()) ==
                         held.end()
                     ? Columns{}
                     : columns);
  }

  [[nodiscard]] std::map<double, std::vector<double>> by_age(std::size_t column) const {
    std::map<double, std::vector<double>> sorted;
    if (!plan_.has(Role::age)) return sorted;
    const std::vector<double>& ages = preview_.numbers(measures_.back());
    const std::vector<double>& values = preview_.numbers(column);
    for (std::size_t row = 0; row < ages.size(); ++row) {
      if (!std::isnan(ages[row] + values[row])) sorted[ages[row]].push_back(values[row]);
    }
    return sorted;
  }

  const Preview& preview_;
  const ColumnPlan& plan_;
  std::optional<std::size_t> size_;
  Columns measures_;  // The size and the age, or the one of them that there is.
  Columns used_;
  Columns candidates_;
  std::map<Columns, TallyShape> shapes_;
  std::optional<TallyShape> by_age_;
};

}  // namespace

Columns columns_of_whole_numbers(const Preview& preview, const ColumnPlan& plan) {
  Columns columns = CountJudge(preview, plan).candidates();
  std::erase_if(columns, [&](std::size_t column) { return !preview.are_whole(column); });
  return columns;
}

void check_named_count(const Preview& preview, ColumnPlan& plan, bool by_user) {
  if (!plan.has(Role::age)) return;
  CountJudge judge(preview, plan);
  const std::size_t count = plan.columns.at(Role::count);
  if (!by_user && judge.counts_something_else(count)) {
    plan.columns.erase(Role::count);
    plan.possible_counts = {count};
    return;
  }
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
  CountJudge judge(preview, plan);
  const Columns candidates = judge.candidates();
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
    const std::vector<std::string> names =
        quoted_names(preview.names(), parts.empty() ? counts : parts);
    refuse("ambiguous_column",
           "Several columns could hold the number of animals in a row: {}. Choose one, as in "
           "--count {}, or give --count none.",
           list_in_words(names, "and", 12), names.front());
  }
  if (counts.empty()) return;
  if ((names_a_share(preview.name(counts.front())) ||
       preview.cell(0, counts.front()).ends_with('%')) &&
      range_of(preview.numbers(counts.front())).upper <= 100) {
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
