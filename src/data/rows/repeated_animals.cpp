#include "data/rows/repeated_animals.hpp"

#include <algorithm>
#include <cmath>
#include <map>
#include <set>

#include <fmt/format.h>

#include "support/text.hpp"

namespace biphase {
namespace {

using ColumnSet = std::vector<std::size_t>;

bool is_no_id(std::string_view cell) { return is_missing(cell) || cell.starts_with('-'); }

// The number that ends "3" or "anu3".
std::optional<double> final_number(std::string_view cell) {
  return parse_plain_number(cell.substr(cell.find_last_not_of("0123456789") + 1));
}

// A column numbers each animal's annuli if, among the rows of one age and size, each of its values
// is as common as the first. A lake or a haul would not be.
bool numbers_annuli(const Preview& preview, std::size_t column, const ColumnSet& measures) {
  const std::vector<double>& ages = preview.numbers(measures.front());
  const std::size_t first_rows = std::min<std::size_t>(preview.rows(), 50);
  std::size_t within_age = 0;
  bool has_first = false;
  for (std::size_t row = 0; row < first_rows; ++row) {
    const auto number = final_number(preview.cell(row, column));
    const bool labelled =
        !preview.cell(row, column).empty() && !looks_numeric(preview.cell(row, column));
    if (number && *number <= (labelled ? 200 : ages[row] + 12)) ++within_age;
    has_first = has_first || (number && *number <= 1);
  }
  if (2 * within_age < first_rows || !has_first) return false;

  std::unordered_map<std::string, std::map<double, double>> rows_with;
  for (std::size_t row = 0; row < preview.rows(); ++row) {
    if (const auto number = final_number(preview.cell(row, column)))
      ++rows_with[preview.key(row, measures)][*number];
  }
  double from_the_start = 0;
  double even = 0;
  double uneven = 0;
  for (const auto& alike : rows_with) {
    const auto& first = *alike.second.begin();
    from_the_start += first.first <= 1 ? 1 : 0;
    for (const auto& later : alike.second) {
      if (&later != &first) (later.second == first.second ? even : uneven) += later.second;
    }
  }
  const auto kinds = static_cast<double>(rows_with.size());
  return kinds >= 8 && from_the_start >= 0.95 * kinds && even >= kinds / 2 && even >= 4 * uneven;
}

struct Repeats {
  std::size_t ids = 0;
  std::size_t same = 0;       // Rows with the ID, age and size of an earlier one,
  std::size_t copies = 0;     // those of them that equal it in every cell,
  std::size_t different = 0;  // and rows with its ID alone.
};

Repeats repeats_of(const Preview& preview, std::size_t id, const ColumnSet& measures) {
  constexpr std::size_t kClearlyNoId = 50;
  Repeats repeats;
  std::unordered_map<std::string_view, std::size_t> last_row;
  for (std::size_t row = 0; row < preview.rows(); ++row) {
    if (is_no_id(preview.cell(row, id))) continue;
    const auto known = last_row.try_emplace(preview.cell(row, id), row);
    if (known.second) continue;
    const std::size_t last = std::exchange(known.first->second, row);
    const bool same = std::all_of(measures.begin(), measures.end(), [&](std::size_t column) {
      return preview.cell(row, column) == preview.cell(last, column);
    });
    ++(same ? repeats.same : repeats.different);
    if (same && preview.are_equal(row, last)) ++repeats.copies;
    if (repeats.different > repeats.same + kClearlyNoId) break;
  }
  repeats.ids = last_row.size();
  return repeats;
}

bool has_fractions(const Preview& preview, std::size_t column) {
  const std::vector<double>& values = preview.numbers(column);
  return std::any_of(values.begin(), values.end(), [](double x) { return x > std::floor(x); });
}

// One animal has one size at an age.
bool names_several_animals(const Preview& preview, const ColumnSet& animal,
                           const ColumnSet& measures) {
  std::set<std::string> ages;
  std::set<std::string> sizes;
  for (std::size_t row = 0; row < preview.rows(); ++row) {
    if (is_no_id(preview.cell(row, animal.front()))) continue;
    const std::string id = preview.key(row, animal);
    ages.insert(id + preview.key(row, {measures.front()}));
    sizes.insert(id + preview.key(row, measures));
  }
  return 10 * sizes.size() > 11 * ages.size();
}

// The age, and the sizes whether they are fitted or not.
ColumnSet measures_of(const Preview& preview, const ColumnPlan& plan) {
  ColumnSet measures{plan.columns.at(Role::age)};
  for (const Role role : {Role::length, Role::weight}) {
    if (plan.has(role)) measures.push_back(plan.columns.at(role));
  }
  const ColumnSet lengths = best_matches(preview.names(), Role::length);
  if (measures.size() == 1 && !lengths.empty()) measures.push_back(lengths.front());
  return measures;
}

}  // namespace

RepeatedAnimals::RepeatedAnimals(const Preview& preview, const ReadOptions& options,
                                 const ColumnPlan& plan, const ColumnSet& by) {
  if (options.id == std::vector<std::string>{"none"} || !plan.has(Role::age)) return;
  const ColumnSet measures = measures_of(preview, plan);
  for (const std::string& name : options.id)
    ids_.push_back(named_column(preview.names(), name, "id"));
  if (ids_.empty() && !plan.has(Role::individual) && !plan.has(Role::count)) {
    ColumnSet others;
    for (std::size_t column = 0; column < preview.columns(); ++column) {
      const bool is_id = fits_role(preview.name(column), Role::individual);
      if (!plan.uses(column) && std::find(by.begin(), by.end(), column) == by.end() &&
          (is_id ||
           !fits_any_role(preview.name(column), {Role::length, Role::weight, Role::maturity,
                                                 Role::sex, Role::species, Role::year})))
        others.push_back(column);
    }
    judge_ids(preview, measures, others);
  }
  if (ids_.empty() && !counter_) return;
  animal_ = ids_;
  animal_.insert(animal_.end(), by.begin(), by.end());
  if (plan.has(Role::year)) animal_.push_back(plan.columns.at(Role::year));
  if (!options.id.empty() && names_several_animals(preview, animal_, measures))
    shared_id_ = quote(preview.name(ids_.front()));
  animal_.insert(animal_.end(), measures.begin(), measures.end());
}

void RepeatedAnimals::judge_ids(const Preview& preview, const ColumnSet& measures,
                                const ColumnSet& others) {
  for (const std::size_t column : others) {
    const bool named_so = fits_role(preview.name(column), Role::individual);
    if (!named_so && (measures.size() < 2 || has_fractions(preview, column))) continue;
    const Repeats repeats = repeats_of(preview, column, measures);
    const std::string name = quote(preview.name(column));
    const bool clean =
        repeats.ids > 20 * repeats.different && repeats.same > 20 * repeats.different;
    if (named_so && clean && repeats.same >= 5 && 2 * repeats.copies < repeats.same) {
      ids_ = {column};
      evidence_ = fmt::format("have the same {}, age and size", name);
      return;
    }
    const bool common = repeats.ids >= 10 && 3 * repeats.same > preview.rows();
    if (doubt_ ||
        !(named_so ? clean || (common && repeats.ids > repeats.different) : clean && common))
      continue;
    doubt_ = {"repeated_rows",
              fmt::format("Some rows have the same {0}, age and size, and each was counted as an "
                          "animal. If they are one animal, give --id {0}; if not, --id none.",
                          name)};
  }
  for (const std::size_t column : others) {
    if (measures.size() < 2 || !numbers_annuli(preview, column, measures)) continue;
    counter_ = column;
    evidence_ = fmt::format("have the same age and size, and are numbered by {}",
                            quote(preview.name(column)));
    return;
  }
}

bool RepeatedAnimals::was_seen(const Row& row) {
  if (std::any_of(ids_.begin(), ids_.end(), [&](std::size_t id) { return is_no_id(row.cell(id)); }))
    return false;
  std::string key;
  for (const std::size_t column : animal_) key.append(row.cell(column)).push_back('\n');
  std::size_t& animals = seen_[key];
  // Animals that are alike in all else are as many as the rows with any one value of the counter.
  const std::size_t shown = counter_ ? ++seen_[key.append(row.cell(*counter_)) + '\t'] : 1;
  if (shown > animals) {
    animals = shown;
    return false;
  }
  ++repeats_;
  return true;
}

void RepeatedAnimals::warn(std::vector<Notice>& warnings) const {
  if (!evidence_.empty() && repeats_ > 0) {
    warnings.push_back({"rows_per_animal",
                        fmt::format("Rows that {} were taken as one animal, which leaves out {} of "
                                    "them. If each row is an animal, give --id none.",
                                    evidence_, repeats_)});
  } else if (!shared_id_.empty() && repeats_ > 0) {
    warnings.push_back(
        {"rows_per_animal",
         fmt::format("--id leaves out {} rows as repeats, but one {} has several sizes at an age, "
                     "so those may be different animals. If IDs start again in each haul or lake, "
                     "name that column too, as in --id A,B.",
                     repeats_, shared_id_)});
  } else if (doubt_) {
    warnings.push_back(*doubt_);
  }
}

}  // namespace biphase
