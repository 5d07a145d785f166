#include "data/lookouts.hpp"

#include <algorithm>
#include <cmath>

#include <fmt/format.h>

#include "support/text.hpp"

namespace biphase {
namespace {

// These are only hints, so their memory stays small however long the file.
constexpr std::size_t kMostValues = 50;
constexpr std::size_t kMostIds = 50'000;

}  // namespace

bool is_unsexed(std::string_view cell, const std::vector<std::string>& missing) {
  return is_missing(cell, missing) || parse_plain_number(cell).value_or(0) < 0 ||
         is_one_of(lower_case(cell), {"u", "un", "unsexed", "undetermined", "indeterminate", "i",
                                      "imm", "immature", "j", "juv", "juvenile"});
}

Lookouts::Lookouts(const Table& table, const ReadOptions& options, const ColumnPlan& plan,
                   const std::vector<std::size_t>& in_use)
    : table_(table) {
  for (const Role role : {Role::sex, Role::species}) {
    const std::vector<std::size_t> columns = best_matches(table.names(), role);
    if (columns.empty() || std::find_first_of(columns.begin(), columns.end(), in_use.begin(),
                                              in_use.end()) != columns.end())
      continue;
    mixtures_.push_back({columns.front(), role});
  }
  const std::vector<std::size_t> ids = best_matches(table.names(), Role::individual);
  if (options.individual.empty() && plan.has(Role::age) && !ids.empty()) id_ = ids.front();
}

void Lookouts::see(const Row& row, const void* group, double age) {
  for (Mixture& mixture : mixtures_) {
    const std::string_view cell = row.cell(mixture.column);
    if (!cell.empty() && mixture.values.labels().size() < kMostValues)
      mixture.values.add(cell, row.line);
  }
  if (!id_ || !repeat_.empty() || std::isnan(age) || first_seen_.size() >= kMostIds ||
      table_.is_missing_in(row, *id_))
    return;
  const FirstSeen first =
      first_seen_.try_emplace(std::string(row.cell(*id_)), FirstSeen{group, age, row.line})
          .first->second;
  if (first.group == group && first.age != age)
    repeat_ = fmt::format("{} at lines {} and {}", quote(row.cell(*id_)), first.line, row.line);
}

void Lookouts::warn(std::vector<Notice>& warnings) const {
  for (const Mixture& mixture : mixtures_) {
    const auto& missing = table_.missing_codes(mixture.column);
    const auto& labels = mixture.values.labels();
    const auto known = std::count_if(labels.begin(), labels.end(), [&](const Label& label) {
      return mixture.role == Role::sex ? !is_unsexed(label.text, missing)
                                       : !is_missing(label.text, missing);
    });
    if (known < 2) continue;
    warnings.push_back(
        {mixture.role == Role::sex ? "mixed_sexes" : "mixed_species",
         fmt::format(
             "Column {0} holds {1}, and all were analysed together. If they grow differently, give "
             "--by {0}, or keep one with --where.",
             quote(table_.names()[mixture.column]), mixture.values.describe())});
  }
  if (repeat_.empty()) return;
  warnings.push_back(
      {"repeated_id",
       fmt::format("Column {0} has the same value at different ages ({1}). If these are the same "
                   "animal, the intervals are too narrow: use `fit --individual {0}`.",
                   quote(table_.names()[id_.value()]), repeat_)});
}

}  // namespace biphase
