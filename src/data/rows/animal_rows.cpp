#include "data/rows/animal_rows.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <utility>

#include "data/limits.hpp"
#include "support/text.hpp"

namespace biphase {

AnimalRows::AnimalRows(const Preview& preview, const ColumnPlan& plan, Columns by)
    : preview_(preview),
      by_(std::move(by)),
      measures_{plan.columns.at(Role::age)},
      ages_(preview.numbers(measures_.front())),
      lengths_(preview.numbers(column_for(Role::length, preview, plan))),
      years_(preview.numbers(column_for(Role::year, preview, plan))),
      sized_(std::count_if(lengths_.begin(), lengths_.end(),
                           [](double length) { return length > 0; })) {
  for (const double age : ages_) youngest_ = std::fmin(youngest_, std::max(age, 1.0));
  if (plan.has(Role::weight)) measures_.push_back(plan.columns.at(Role::weight));
  if (const auto length = column_for(Role::length, preview, plan)) measures_.push_back(*length);
  look_for_padding(ages_);
}

// Numbers that run from 1 in each haul name no animal twice. Animals that are listed again never
// come to more than they were. They keep their size, for a second reading; or are all of one age,
// for a ring; or are all there, and all older or all younger.
bool AnimalRows::starts_again(std::size_t column) const {
  const std::vector<double>& numbers = preview_.numbers(column);
  const std::vector<double>& sizes = preview_.numbers(measures_.back());
  std::vector<double> runs{0};
  bool are_rings = true;
  int resized_less_same = 0;
  std::array<int, 2> older_and_younger{};
  for (std::size_t row = 0; row < numbers.size(); ++row) {
    if (numbers[row] != 1 && numbers[row] != runs.back() + 1) return false;
    if (numbers[row] == 1 && runs.back() > 1) runs.push_back(0);
    runs.back() = numbers[row];
    are_rings = are_rings && (numbers[row] == 1 || ages_[row] == ages_[row - 1]);
    if (runs.size() == 1) continue;
    const auto first = static_cast<std::size_t>(numbers[row]) - 1;
    resized_less_same += sizes[row] == sizes[first] ? -1 : 1;
    if (ages_[row] != ages_[first]) ++older_and_younger.at(ages_[row] > ages_[first] ? 0 : 1);
  }
  const auto [fewer, more] = std::minmax(older_and_younger[0], older_and_younger[1]);
  return !std::is_sorted(runs.rbegin(), runs.rend()) ||
         (!are_rings && resized_less_same > 2 &&
          (runs.front() != runs.back() || 10 * fewer > more));
}

// A blank says nothing in a file with hardly any sizes.
bool AnimalRows::is_sizeless(std::size_t row) const { return sized_ >= 10 && !(lengths_[row] > 0); }

// A table of lengths at each ring, made long, keeps a row for each ring that an animal lacks. So
// all ages have as many rows, and the sizes thin out.
void AnimalRows::look_for_padding(const std::vector<double>& rings) {
  std::map<double, std::array<double, 2>> by_age;  // The rows, and those with a size.
  for (std::size_t row = 0; row < preview_.rows(); ++row) {
    if (std::isnan(rings[row])) continue;
    ++by_age[rings[row]][0];
    by_age[rings[row]][1] += lengths_[row] > 0 ? 1 : 0;
  }
  if (by_age.size() < 3) return;
  const auto& young = std::next(by_age.begin())->second;
  const auto& old = std::next(by_age.rbegin())->second;
  if (old[0] >= young[0] - 1 && old[1] < young[1]) is_padded_ = true;
}

// Whether most cells have a digit, so that one such as "lost" or "Mean" names no animal.
bool AnimalRows::is_numbered(std::size_t column) const {
  const Rows& firsts = preview_.kinds(column).first_rows;
  const auto numbered = std::count_if(firsts.begin(), firsts.end(), [&](std::size_t row) {
    return has_digit(preview_.cell(row, column));
  });
  return 2 * static_cast<std::size_t>(numbered) > firsts.size();
}

// The rows of each animal that has a name. Under none, an animal ends where the age stops rising.
std::vector<Rows> AnimalRows::animals_under(const Columns& name) const {
  const Preview::Kinds kinds = preview_.kinds(joined(name, by_));
  // No animal has so many rows.
  if (!name.empty() && preview_.rows() > std::max<std::size_t>(500, 100 * kinds.first_rows.size()))
    return {};
  const bool has_numbers = !name.empty() && is_numbered(name[0]);
  std::vector<Rows> animals(kinds.first_rows.size());
  for (std::size_t row = 0; row < preview_.rows(); ++row) {
    if (std::isnan(ages_[row]) || (is_padded_ && is_sizeless(row))) continue;
    if (name.empty()) {
      if (animals.back().empty() || ages_[row] <= ages_[animals.back().back()])
        animals.emplace_back();
      animals.back().push_back(row);
    } else if (!is_no_id(preview_.cell(row, name[0]), has_numbers)) {
      animals[kinds.of_row[row]].push_back(row);
    }
  }
  std::erase(animals, Rows{});
  return animals;
}

Kinship AnimalRows::kinship_under(const Columns& name) const {
  std::vector<Rows> animals = animals_under(name);
  Kinship kin{animals.size()};
  for (Rows& rows : animals) {
    std::sort(rows.begin(), rows.end(), [&](std::size_t a, std::size_t b) {
      return std::pair(ages_[a], a) < std::pair(ages_[b], b);
    });
    add_animal(rows, kin);
  }
  return kin;
}

bool AnimalRows::have_one_size(std::size_t a, std::size_t b) const {
  if (measures_.size() < 2) return ages_[a] == ages_[b];
  return preview_.cell(a, measures_.back()) == preview_.cell(b, measures_.back());
}

void AnimalRows::add_animal(const Rows& rows, Kinship& kin) const {
  bool grows = true;
  bool is_yearly = ages_[rows.front()] <= 2;
  for (std::size_t i = 1; i < rows.size(); ++i) {
    const auto [before, row] = std::pair(rows[i - 1], rows[i]);
    const double older = ages_[row] - ages_[before];
    const double later = years_[row] - years_[before];
    const bool is_same_size = have_one_size(before, row);
    ++(older == 0 ? (is_same_size ? kin.repeats : kin.resized)
                  : (is_same_size ? kin.rereads : kin.older));
    if (older == 0 && preview_.row(row).cells == preview_.row(before).cells) ++kin.copies;
    // The length at capture may follow that at the last ring.
    if (older == 0 && i + 1 == rows.size() && lengths_[row] >= lengths_[before]) break;
    grows = grows && older > 0 && !(lengths_[row] < 0.95 * lengths_[before]) &&
            !(later != 0 && std::abs(later - older) >= 1);
    is_yearly = is_yearly && grows && older == 1;
    if (is_yearly && later > 0) {
      ++kin.dated;
      kin.births.widen_to(years_[row] - ages_[row]);
    }
  }
  kin.of_several_rows += rows.size() > 1 ? 1 : 0;
  const bool is_old = ages_[rows.back()] >= youngest_ + 2;
  kin.old += is_old ? 1 : 0;
  if (rows.size() == 1 && ages_[rows.front()] <= youngest_) kin.spans.insert(1);
  if (ages_[rows.front()] == ages_[rows.back()]) return;
  ++kin.of_several_ages;
  kin.growing += grows ? 1 : 0;
  if (!is_yearly) return;
  ++kin.yearly;
  kin.spans.insert(rows.size());
  if (is_old && ages_[rows.front()] <= youngest_) ++kin.whole;
}

// How often each number in `counter` occurs, among the rows of each kind. Empty if a number is
// one that no row of an animal could have.
std::vector<std::map<double, double>> AnimalRows::count_numbers(
    std::size_t counter, const Preview::Kinds& kinds, const std::vector<double>* captures) const {
  std::vector<std::map<double, double>> counts(kinds.first_rows.size());
  for (std::size_t row = 0; row < preview_.rows(); ++row) {
    const double number = final_number(preview_.cell(row, counter));
    const double last = captures != nullptr ? (*captures)[row] : kOldestAge;
    // Past the last ring lies the edge, and then padding.
    if (captures != nullptr && number > last && (number == last + 1 || is_sizeless(row))) continue;
    if (number > std::floor(number) || number > last || last > kOldestAge) return {};
    if (!std::isnan(number + last)) ++counts[kinds.of_row[row]][number];
  }
  return counts;
}

// A column numbers each animal's rows if, among the rows of a kind, each of its values is as
// common as the first. A lake or a haul would not be. Numbers that run to the ages of capture end
// there, though a ring may be lost, and the edge may be numbered as the last.
Numbering AnimalRows::numbering(std::size_t counter, const Preview::Kinds& kinds,
                                const std::vector<double>* captures) const {
  const bool to_capture = captures != nullptr;
  const auto counts = count_numbers(counter, kinds, captures);
  double all = 0;
  double whole = 0;
  double even = 0;
  double uneven = 0;
  double edges = 0;  // Beyond one for every ten animals.
  for (std::size_t kind = 0; kind < counts.size(); ++kind) {
    if (counts[kind].empty()) continue;
    const auto [first, usual] = *counts[kind].begin();
    const double last = to_capture ? (*captures)[kinds.first_rows[kind]] : kNaN;
    ++all;
    if (first <= 1 && (!to_capture || counts[kind].rbegin()->first == last)) ++whole;
    for (const auto& [number, count] : counts[kind]) {
      if (number == first) continue;
      if (number == last) edges += count - 1.1 * usual;
      if (std::abs(count - usual) <= (to_capture ? 1 + usual / 10 : 0)) {
        even += count;
      } else if (number != last || count < usual || count > 2 * usual) {
        uneven += count;
      }
    }
  }
  if (whole < std::max(3.0, (to_capture ? 0.8 : 0.95) * all) ||
      even < std::max({6.0, all / 2, 4 * uneven}))
    return Numbering::none;
  return edges > 2 ? Numbering::with_edge : Numbering::once;
}

double final_number(std::string_view cell) {
  cell = without_plus(cell);
  if (const auto number = parse_number(cell, DecimalMark::usual))
    return *number >= 0 ? *number : kNaN;
  return parse_plain_number(cell.substr(cell.find_last_not_of("0123456789") + 1)).value_or(kNaN);
}

}  // namespace biphase
