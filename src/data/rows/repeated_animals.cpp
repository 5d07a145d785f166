#include "data/rows/repeated_animals.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

#include "support/notices.hpp"
#include "support/range.hpp"

namespace biphase {

RepeatedAnimals::RepeatedAnimals(const Preview& preview, const ReadOptions& options,
                                 const ColumnPlan& plan, const Columns& by)
    : identity_(identify_animals(preview, options, plan, by)),
      history_(identity_.name),
      is_doubt_shown_(!identity_.doubt || identity_.doubted.empty() || options.where.empty()) {
  if (!has_rings()) return;
  age_ = plan.columns.at(Role::age);
  history_.insert(history_.end(), by.begin(), by.end());
  const auto year = column_for(Role::year, preview, plan);
  if (year && !identity_.has_years_of_growth) history_.push_back(*year);
}

void RepeatedAnimals::see(const Row& row) {
  if (!identity_.is_history || !identity_.name.empty()) return;
  const double age = final_number(row.cell(age_));
  if (!std::isnan(age) && age <= std::exchange(last_age_, age)) ++run_;
}

bool RepeatedAnimals::lacks_name(const Row& row) const {
  return std::any_of(identity_.name.begin(), identity_.name.end(), [&](std::size_t column) {
    return is_no_id(row.cell(column), identity_.is_numbered && column == identity_.name[0]);
  });
}

double RepeatedAnimals::years_before_capture(const Row& row) const {
  if (!identity_.counter || !identity_.capture) return kNaN;
  return final_number(row.cell(*identity_.capture)) - final_number(row.cell(*identity_.counter));
}

bool RepeatedAnimals::is_repeat(const Row& row) {
  if (!is_doubt_shown_) is_doubt_shown_ = ++seen_['\t' + row.key(identity_.doubted)] > 1;
  const std::string_view number = identity_.counter ? row.cell(*identity_.counter) : "";
  const double earlier = years_before_capture(row);
  const bool is_padding = identity_.padded && has_rings() && earlier != 0 &&
                          !(final_number(row.cell(*identity_.padded)) > 0);
  if (!is_padding && !std::islessgreater(earlier, 0.0)) {
    if (identity_.alike.empty() || lacks_name(row)) return false;
    std::string key = row.key(identity_.alike);
    std::size_t& animals = seen_[key];
    // Animals that are alike in all else are as many as the rows with any one value of the counter.
    const std::size_t shown = identity_.name.empty() ? ++seen_[key.append(number) + '\t'] : 1;
    if (shown > std::exchange(animals, std::max(animals, shown))) return false;
  }
  ++repeats_;
  return true;
}

std::optional<std::size_t> RepeatedAnimals::supersede(const Row& row, std::size_t place,
                                                      double age) {
  if (std::isnan(age)) return {};
  const bool is_capture = years_before_capture(row) == 0;
  if (lacks_name(row) || (identity_.capture && identity_.name.empty())) {
    if (identity_.capture && !is_capture && unplaced_++ == 0) first_unplaced_ = row.line;
    return {};
  }
  // A row that says it is the capture outranks every age, and gives way only to the edge.
  const double rank = is_capture ? kInfinity : age;
  const auto known = oldest_.try_emplace(row.key(history_) + std::to_string(run_), rank, place);
  auto& oldest = known.first->second;
  if (known.second || (is_capture && oldest.first == rank && !identity_.has_edge)) return {};
  ++repeats_;
  return rank >= oldest.first ? std::exchange(oldest, {rank, place}).second : place;
}

Columns RepeatedAnimals::columns() const {
  Columns all = identity_.name;
  for (const auto& column : {identity_.counter, identity_.capture}) {
    if (column) all.push_back(*column);
  }
  return all;
}

std::optional<Notice> RepeatedAnimals::warning() const {
  if (identity_.evidence.empty() || repeats_ == 0) return {};
  Notice notice = notice_of("rows_per_animal", "{}, which leaves out {} rows. {}",
                            identity_.evidence, repeats_, identity_.remedy);
  if (unplaced_ > 0) {
    notice.message += fmt::format(
        " A row that lacks its own age or that of capture was still counted as an animal ({} in "
        "all, first at line {}): fill those in, or name each animal in a column given as --id.",
        unplaced_, first_unplaced_);
  }
  return notice;
}

}  // namespace biphase
