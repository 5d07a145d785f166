#include "data/rows/repeated_animals.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

#include "support/notices.hpp"

namespace biphase {

RepeatedAnimals::RepeatedAnimals(const Preview& preview, const ReadOptions& options,
                                 const ColumnPlan& plan, const Columns& by)
    : identity_(identify_animals(preview, options, plan, by)),
      history_(identity_.name),
      is_doubt_shown_(!identity_.doubt || identity_.doubted.empty() || options.where.empty()) {
  if (!identity_.is_history) return;
  age_ = plan.columns.at(Role::age);
  history_.insert(history_.end(), by.begin(), by.end());
  if (const auto year = column_for(Role::year, preview, plan)) history_.push_back(*year);
}

void RepeatedAnimals::see(const Row& row) {
  if (!identity_.is_history || !identity_.name.empty()) return;
  const double age = final_number(row.cell(age_));
  if (!std::isnan(age) && age <= std::exchange(last_age_, age)) ++run_;
}

bool RepeatedAnimals::lacks_name(const Row& row) const {
  return std::any_of(identity_.name.begin(), identity_.name.end(),
                     [&](std::size_t column) { return is_no_id(row.cell(column)); });
}

bool RepeatedAnimals::is_repeat(const Row& row) {
  if (!is_doubt_shown_) is_doubt_shown_ = ++seen_['\t' + row.key(identity_.doubted)] > 1;
  const std::string_view number = identity_.counter ? row.cell(*identity_.counter) : "";
  const bool is_padding =
      identity_.padded && identity_.is_history && !(final_number(row.cell(*identity_.padded)) > 0);
  const bool is_other_ring =
      identity_.capture &&
      std::islessgreater(final_number(number), final_number(row.cell(*identity_.capture)));
  if (!is_padding && !is_other_ring) {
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
  if (!identity_.is_history || std::isnan(age) || lacks_name(row)) return {};
  const auto known = oldest_.try_emplace(row.key(history_) + std::to_string(run_), age, place);
  if (known.second) return {};
  ++repeats_;
  auto& oldest = known.first->second;
  return age >= oldest.first ? std::exchange(oldest, {age, place}).second : place;
}

bool RepeatedAnimals::went_by(std::size_t column) const {
  const Columns& name = identity_.name;
  return repeats_ > 0 &&
         (column == identity_.counter || column == identity_.capture || is_among(column, name));
}

std::optional<Notice> RepeatedAnimals::warning() const {
  if (identity_.evidence.empty() || repeats_ == 0)
    return is_doubt_shown_ ? identity_.doubt : std::nullopt;
  return notice_of("rows_per_animal", "{}, which leaves out {} rows. {}", identity_.evidence,
                   repeats_, identity_.remedy);
}

}  // namespace biphase
