#include "data/rows/back_calculation.hpp"

#include <algorithm>
#include <cmath>
#include <map>
#include <set>
#include <utility>

#include <fmt/format.h>

#include "data/rows/summary_words.hpp"
#include "support/range.hpp"
#include "support/statistics.hpp"
#include "support/text.hpp"

namespace biphase {
namespace {

double number_in(const Row& row, std::size_t column) {
  std::string_view cell = row.cell(column);
  (void)take_plus_sign(cell);
  const double number = parse_number(cell, DecimalMark::usual).value_or(kNaN);
  return number >= 0 ? number : kNaN;
}

// Whether the animals with each value of this column have as many rows at every age up to it.
bool holds_ages_at_capture(const Preview& preview, std::size_t column, std::size_t age_column) {
  const std::vector<double>& ages = preview.numbers(age_column);
  const std::vector<double>& captures = preview.numbers(column);
  std::map<double, std::map<double, int>> rows_at;
  for (std::size_t row = 0; row < preview.rows(); ++row) {
    if (ages[row] > captures[row]) return false;
    if (!std::isnan(ages[row] + captures[row])) ++rows_at[captures[row]][ages[row]];
  }
  int even = 0;
  int uneven = 0;
  for (const auto& [capture, rows] : rows_at) {
    if (rows.size() < 2) continue;
    // A ring may be lost here and there, and the first rows may end within an animal.
    const auto is_even = [last = rows.rbegin()->second](const auto& age) {
      return std::abs(age.second - last) <= 1 + last / 10;
    };
    const bool whole = rows.rbegin()->first == capture && rows.begin()->first <= 1 &&
                       static_cast<double>(rows.size()) >= capture;
    ++(whole && std::all_of(rows.begin(), rows.end(), is_even) ? even : uneven);
  }
  return even >= 3 && even >= 4 * uneven;
}

using Columns = std::vector<std::size_t>;
using Animals = std::vector<std::vector<std::size_t>>;  // The rows of each, by age.

// What the rows of supposed animals show. One animal has each age once, and grows.
struct Histories {
  std::size_t repeated = 0;  // Animals with several ages,
  std::size_t growing = 0;
  std::size_t yearly = 0;  // and with a row for every year of age, from one capture.
  std::size_t old = 0;     // Animals two years above the youngest age or more,
  std::size_t whole = 0;   // and those of them that are yearly from that age on.
  std::set<std::size_t> spans{};
  std::size_t example = 0;  // A row of one that grows.

  [[nodiscard]] bool grow() const { return growing > 0 && 5 * growing >= 4 * repeated; }
  [[nodiscard]] bool are_yearly() const { return yearly >= 5 && 5 * yearly >= 4 * repeated; }
  // With no name to go by. Unlike the groups in a table of means, animals end at many ages.
  [[nodiscard]] bool are_beyond_chance() const {
    return are_yearly() && whole >= 8 && 5 * whole >= 4 * old && spans.size() >= 3;
  }
};

class HistoryJudge {
 public:
  HistoryJudge(const Preview& preview, const ColumnPlan& plan)
      : preview_(preview),
        ages_(preview.numbers(plan.columns.at(Role::age))),
        lengths_(numbers_of(Role::length, plan)),
        years_(numbers_of(Role::year, plan)) {
    for (const double age : ages_) youngest_ = std::fmin(youngest_, std::max(age, 1.0));
  }

  [[nodiscard]] bool has_lengths() const {
    return std::any_of(lengths_.begin(), lengths_.end(), [](double length) { return length > 0; });
  }

  [[nodiscard]] Histories under(Columns columns, const Columns& by) const {
    columns.insert(columns.end(), by.begin(), by.end());
    std::unordered_map<std::string, std::size_t> places;
    Animals animals;
    for (std::size_t row = 0; row < preview_.rows(); ++row) {
      const std::string_view id = preview_.cell(row, columns.front());
      if (std::isnan(ages_[row]) || is_missing(id) || id.starts_with('-')) continue;
      const auto place = places.try_emplace(preview_.key(row, columns), animals.size());
      (place.second ? animals.emplace_back() : animals[place.first->second]).push_back(row);
    }
    std::erase_if(animals, [&](const std::vector<std::size_t>& rows) {
      const std::string_view id = preview_.cell(rows.front(), columns.front());
      return rows.size() > 1 && short_decimal(id) < 0 && summary_word_in(id).in_full;
    });
    for (std::vector<std::size_t>& rows : animals) {
      if (rows.size() > 1)
        std::stable_sort(rows.begin(), rows.end(),
                         [&](std::size_t a, std::size_t b) { return ages_[a] < ages_[b]; });
    }
    return judge(animals);
  }

  // An animal ends where the age stops rising.
  [[nodiscard]] Histories in_runs() const {
    Animals animals;
    for (std::size_t row = 0; row < preview_.rows(); ++row) {
      if (std::isnan(ages_[row])) continue;
      if (animals.empty() || ages_[row] <= ages_[animals.back().back()]) animals.emplace_back();
      animals.back().push_back(row);
    }
    return judge(animals);
  }

 private:
  [[nodiscard]] std::vector<double> numbers_of(Role role, const ColumnPlan& plan) const {
    if (plan.has(role)) return preview_.numbers(plan.columns.at(role));
    const Columns named = best_matches(preview_.names(), role);
    return named.empty() ? std::vector(preview_.rows(), kNaN) : preview_.numbers(named.front());
  }

  [[nodiscard]] Histories judge(const Animals& animals) const {
    Histories found;
    for (const std::vector<std::size_t>& rows : animals) {
      const bool is_old = ages_[rows.back()] >= youngest_ + 2;
      found.old += is_old ? 1 : 0;
      if (ages_[rows.front()] == ages_[rows.back()]) continue;
      bool grows = true;
      bool is_yearly = ages_[rows.front()] <= 2;
      for (std::size_t i = 1; grows && i < rows.size(); ++i) {
        const double older = ages_[rows[i]] - ages_[rows[i - 1]];
        const double later = years_[rows[i]] - years_[rows[i - 1]];
        const double gain = lengths_[rows[i]] / lengths_[rows[i - 1]];
        grows = older > 0 && !(gain < 0.95) && !(later != 0 && std::abs(later - older) >= 1);
        is_yearly = is_yearly && older == 1 && !(std::abs(later) > 0);
      }
      ++found.repeated;
      if (!grows) continue;
      if (found.growing++ == 0) found.example = rows.front();
      if (!is_yearly) continue;
      ++found.yearly;
      found.spans.insert(rows.size());
      if (is_old && ages_[rows.front()] <= youngest_) ++found.whole;
    }
    return found;
  }

  const Preview& preview_;
  const std::vector<double>& ages_;
  std::vector<double> lengths_;
  std::vector<double> years_;
  double youngest_ = kNaN;
};

// Numbers are often used again in each haul or lake, and an ID may have any name.
std::vector<Columns> possible_names(const Preview& preview, const ColumnPlan& plan,
                                    const Columns& ids, bool may_guess) {
  constexpr std::size_t kMostTried = 24;
  std::vector<Columns> names;
  for (std::size_t column = 0; column < preview.columns() && names.size() < kMostTried; ++column) {
    if (plan.uses(column) || preview.name(column).empty() ||
        fits_any_role(preview.name(column), {Role::age, Role::length, Role::weight, Role::year}))
      continue;
    if (may_guess) names.push_back({column});
    if (!ids.empty()) names.emplace_back(ids).push_back(column);
  }
  return names;
}

// Animals are numbered. Lakes and stocks, whose mean lengths lie as one animal's do, are named.
bool holds_names(const Preview& preview, std::size_t column) {
  for (std::size_t row = 0; row < preview.rows(); ++row) {
    if (preview.cell(row, column).find_first_of("0123456789") != std::string_view::npos)
      return false;
  }
  return true;
}

}  // namespace

BackCalculation::BackCalculation(const Preview& preview, const ReadOptions& options,
                                 const ColumnPlan& plan, const Columns& by)
    : for_catch_curve_(is_for_catch_curve(options) && !plan.has(Role::count)), by_(by) {
  if (options.id == std::vector<std::string>{"none"} || !plan.has(Role::age) ||
      plan.has(Role::individual))
    return;
  age_ = plan.columns.at(Role::age);
  if (find_both_ages(preview, plan)) return;
  Columns ids;
  for (const std::string& name : options.id)
    ids.push_back(named_column(preview.names(), name, "id"));
  const Columns named = best_matches(preview.names(), Role::individual);
  if (ids.empty() && !named.empty()) ids = {named.front()};
  find_animals(preview, plan, ids, options.id.empty());
}

// Where the age in use is that of capture, only an animal's last length is at that age.
bool BackCalculation::find_both_ages(const Preview& preview, const ColumnPlan& plan) {
  const auto link_with_length = [&](std::size_t column) {
    PairSums sums;
    for (std::size_t row = 0; plan.has(Role::length) && row < preview.rows(); ++row) {
      const double age = preview.numbers(column)[row];
      const double length = preview.numbers(plan.columns.at(Role::length))[row];
      if (!std::isnan(age + length)) sums.add(age, length);
    }
    return sums.correlation();
  };
  for (std::size_t column = 0; column < preview.columns(); ++column) {
    if (plan.uses(column) || !preview.holds_numbers(column)) continue;
    if (for_catch_curve_ && holds_ages_at_capture(preview, column, age_)) {
      age_at_capture_ = column;
    } else if (holds_ages_at_capture(preview, age_, column) &&
               link_with_length(column) > link_with_length(age_)) {
      age_at_capture_ = std::exchange(age_, column);
      remedy_ = fmt::format(" To fit every length, give --age {}.", quote(preview.name(column)));
    }
    if (!age_at_capture_) continue;
    evidence_ = fmt::format("for each age up to {}", quote(preview.name(*age_at_capture_)));
    return true;
  }
  return false;
}

void BackCalculation::find_animals(const Preview& preview, const ColumnPlan& plan,
                                   const Columns& ids, bool may_guess) {
  const HistoryJudge judge(preview, plan);
  Columns animal = ids;
  Histories found = ids.empty() ? Histories{} : judge.under(ids, by_);
  bool in_runs = false;
  if (!found.are_yearly() && !plan.has(Role::count) && judge.has_lengths()) {
    for (const Columns& columns : possible_names(preview, plan, ids, may_guess)) {
      Histories other = judge.under(columns, by_);
      if (!other.are_beyond_chance()) continue;
      found = std::move(other);
      animal = columns;
      if (columns.size() > 1) scope_ = columns.back();
      break;
    }
    in_runs = may_guess && !found.are_yearly() && judge.in_runs().are_beyond_chance();
  }
  if (!in_runs && !found.grow()) return;
  std::vector<std::string> names;
  for (const std::size_t column : animal) names.push_back(quote(preview.name(column)));
  const std::string evidence =
      "for each of its ages, " +
      (in_runs ? "one below the other" : "under one " + list_in_words(names));
  if (!in_runs && animal != ids && !scope_ && holds_names(preview, animal.front())) {
    if (!for_catch_curve_) return;
    doubt_ = {"repeated_id",
              fmt::format("Each {0} has one row for each of its ages, and each row was taken as an "
                          "animal. If these are means, they give no catch curve. If each {0} is "
                          "one animal, give --id {0}; if each row is, --id none.",
                          names.front())};
  } else if (for_catch_curve_ && (in_runs || found.are_yearly())) {
    evidence_ = evidence;
    in_runs_ = in_runs;
    if (!in_runs) animal_ = animal;
    const Columns years = best_matches(preview.names(), Role::year);
    if (!years.empty()) by_.push_back(years.front());
  } else if (in_runs || scope_) {
    doubt_ = {
        "repeated_id",
        fmt::format("Each animal seems to have a row {}. If so, the intervals are too narrow: "
                    "give each an ID of its own, and name that column in `fit --individual`. "
                    "If not, give --id none.",
                    evidence)};
  } else {
    doubt_ = {
        "repeated_id",
        fmt::format("Column {0} has the same value at different ages, as with {1}. If these are "
                    "the same animal, the intervals are too narrow: use `fit --individual {0}`. "
                    "If not, give --id none.",
                    names.front(), quote(preview.cell(found.example, animal.front())))};
  }
}

void BackCalculation::follow_runs(const Row& row) {
  const double age = number_in(row, age_);
  if (!std::isnan(age) && age <= std::exchange(last_age_, age)) ++run_;
}

std::optional<std::size_t> BackCalculation::supersede(const Row& row, std::size_t place,
                                                      double age) {
  std::optional<std::size_t> earlier;
  if (age_at_capture_) {
    if (number_in(row, age_) < number_in(row, *age_at_capture_)) earlier = place;
  } else if (!std::isnan(age) &&
             (in_runs_ || (!animal_.empty() && !is_missing(row.cell(animal_.front()))))) {
    std::string key = std::to_string(run_) + '\n';
    for (const Columns* columns : {&animal_, &by_}) {
      for (const std::size_t column : *columns) key.append(row.cell(column)).push_back('\n');
    }
    const auto known = oldest_.try_emplace(key, Oldest{place, age});
    Oldest& oldest = known.first->second;
    if (!known.second)
      earlier = age > oldest.age ? std::exchange(oldest, {place, age}).place : place;
  }
  if (earlier) ++superseded_;
  return earlier;
}

void BackCalculation::warn(std::vector<Notice>& warnings) const {
  if (doubt_) warnings.push_back(*doubt_);
  if (superseded_ == 0) return;
  warnings.push_back(
      {"rows_per_animal",
       fmt::format("Each animal has a row {}. It was caught once, so it was taken at its age of "
                   "capture alone, which leaves out {} rows. If each row is an animal, give --id "
                   "none.{}",
                   evidence_, superseded_, remedy_)});
}

}  // namespace biphase
