#include "data/rows/back_calculation.hpp"

#include <algorithm>
#include <cmath>
#include <map>
#include <utility>

#include <fmt/format.h>

#include "support/range.hpp"
#include "support/text.hpp"

namespace biphase {
namespace {

// Whether the animals with each value of this column have as many rows at every age up to it.
bool holds_ages_at_capture(const Preview& preview, std::size_t column, std::size_t age_column) {
  if (!preview.holds_numbers(column)) return false;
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

}  // namespace

BackCalculation::BackCalculation(const Preview& preview, const ReadOptions& options,
                                 const ColumnPlan& plan, const std::vector<std::size_t>& by) {
  if (options.id == std::vector<std::string>{"none"} || !plan.has(Role::age) ||
      plan.has(Role::individual))
    return;
  age_ = plan.columns.at(Role::age);
  const bool for_catch_curve = is_for_catch_curve(options) && !plan.has(Role::count);
  for (std::size_t column = 0; for_catch_curve && column < preview.columns(); ++column) {
    if (plan.uses(column) || !holds_ages_at_capture(preview, column, age_)) continue;
    age_at_capture_ = column;
    evidence_ = fmt::format("for each age up to {}", quote(preview.name(column)));
    return;
  }
  for (const std::string& name : options.id)
    animal_.push_back(named_column(preview.names(), name, "id"));
  const std::vector<std::size_t> ids = best_matches(preview.names(), Role::individual);
  if (animal_.empty() && ids.empty()) return;
  if (animal_.empty()) animal_ = {ids.front()};
  animal_.insert(animal_.end(), by.begin(), by.end());
  judge_id(preview, plan, for_catch_curve);
}

// Numbers are often used again in each haul or year. But one animal has each age once, and grows.
void BackCalculation::judge_id(const Preview& preview, const ColumnPlan& plan,
                               bool for_catch_curve) {
  const std::vector<double>& ages = preview.numbers(age_);
  const auto value = [&](Role role, std::size_t row) {
    const auto own = plan.columns.find(role);
    return own != plan.columns.end() ? preview.numbers(own->second)[row] : kNaN;
  };
  const std::vector<std::size_t> years = best_matches(preview.names(), Role::year);
  std::map<std::string, std::vector<std::size_t>> rows_of;
  for (std::size_t row = 0; row < preview.rows(); ++row) {
    const std::string_view id = preview.cell(row, animal_.front());
    if (!std::isnan(ages[row]) && !is_missing(id) && !id.starts_with('-'))
      rows_of[preview.key(row, animal_)].push_back(row);
  }
  std::size_t repeated = 0;
  std::size_t growing = 0;
  std::size_t yearly = 0;  // With a row for every year of age, from one capture.
  std::string example;
  for (auto& animal : rows_of) {
    std::vector<std::size_t>& rows = animal.second;
    std::stable_sort(rows.begin(), rows.end(),
                     [&](std::size_t a, std::size_t b) { return ages[a] < ages[b]; });
    if (ages[rows.front()] == ages[rows.back()]) continue;
    bool grows = true;
    bool is_yearly = ages[rows.front()] <= 2;
    for (std::size_t i = 1; i < rows.size(); ++i) {
      const double older = ages[rows[i]] - ages[rows[i - 1]];
      const double later = years.empty() ? 0
                                         : preview.numbers(years.front())[rows[i]] -
                                               preview.numbers(years.front())[rows[i - 1]];
      const double gain = value(Role::length, rows[i]) / value(Role::length, rows[i - 1]);
      grows = grows && older > 0 && !(gain < 0.95) && !(later != 0 && std::abs(later - older) >= 1);
      is_yearly = is_yearly && older == 1 && !(std::abs(later) > 0);
    }
    ++repeated;
    if (!grows) continue;
    if (growing++ == 0) example = quote(preview.cell(rows.front(), animal_.front()));
    if (is_yearly) ++yearly;
  }
  const std::string name = quote(preview.name(animal_.front()));
  if (for_catch_curve && yearly >= 5 && 5 * yearly >= 4 * repeated) {
    evidence_ = fmt::format("for each of its ages, under one {}", name);
    if (!years.empty()) animal_.push_back(years.front());
    return;
  }
  animal_.clear();
  if (growing == 0 || 5 * growing < 4 * repeated) return;
  doubt_ = {
      "repeated_id",
      fmt::format("Column {0} has the same value at different ages, as with {1}. If these are "
                  "the same animal, the intervals are too narrow: use `fit --individual {0}`. "
                  "If not, give --id none.",
                  name, example)};
}

std::optional<std::size_t> BackCalculation::supersede(const Row& row, std::size_t place,
                                                      double age) {
  std::optional<std::size_t> earlier;
  if (age_at_capture_) {
    const auto number = [&](std::size_t column) {
      std::string_view cell = row.cell(column);
      (void)take_plus_sign(cell);
      return parse_number(cell, DecimalMark::usual).value_or(kNaN);
    };
    if (number(age_) < number(*age_at_capture_)) earlier = place;
  } else if (!animal_.empty() && !std::isnan(age) && !is_missing(row.cell(animal_.front()))) {
    std::string key;
    for (const std::size_t column : animal_) key.append(row.cell(column)).push_back('\n');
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
                   "none.",
                   evidence_, superseded_)});
}

}  // namespace biphase
