#include "data/checks/mixed_samples.hpp"

#include <algorithm>
#include <cmath>
#include <map>

#include "support/notices.hpp"
#include "support/range.hpp"
#include "support/statistics.hpp"
#include "support/text.hpp"

namespace biphase {
namespace {

// These are only hints, so their memory stays small however long the file.
constexpr std::size_t kMostValues = 50;

// Whether a column of a few values sorts the animals of most ages into sizes that lie far apart, as
// codes of species would.
bool parts_sizes(const Preview& preview, const ColumnPlan& plan, std::size_t column) {
  constexpr std::size_t kFewValues = 12;
  constexpr double kFarApart = 1.5;
  if (preview.kinds(column).first_rows.size() < 2) return false;
  const std::vector<double>& ages = preview.numbers(plan.columns.at(Role::age));
  const std::vector<double>& lengths = preview.numbers(plan.columns.at(Role::length));
  std::map<std::string_view, std::map<double, std::vector<double>>> sizes;
  for (std::size_t row = 0; row < preview.rows() && sizes.size() <= kFewValues; ++row) {
    if (ages[row] >= 1 && lengths[row] > 0 && !is_missing(preview.cell(row, column)))
      sizes[preview.cell(row, column)][std::floor(ages[row])].push_back(lengths[row]);
  }
  if (sizes.size() > kFewValues) return false;
  for (auto& small : sizes) {
    for (auto& large : sizes) {
      if (&small == &large) continue;
      std::vector<double> ratios;
      for (auto& age : small.second) {
        const auto other = large.second.find(age.first);
        if (other != large.second.end() && std::min(age.second.size(), other->second.size()) >= 2)
          ratios.push_back(quantile(other->second, 0.25) / quantile(age.second, 0.75));
      }
      if (ratios.size() >= 3 && quantile(ratios, 0.25) > kFarApart) return true;
    }
  }
  return false;
}

}  // namespace

MixedSampleChecks::MixedSampleChecks(const Table& table, const Preview& preview,
                                     const ColumnPlan& plan, const Columns& in_use)
    : table_(table) {
  const auto is_used = [&](std::size_t column) {
    return plan.uses(column) || is_among(column, in_use);
  };
  for (const Role role : {Role::sex, Role::species}) {
    const Columns columns = best_matches(table.names(), role);
    if (!columns.empty() && std::none_of(columns.begin(), columns.end(), is_used))
      mixtures_.push_back({columns.front(), role == Role::sex ? "mixed_sexes" : "mixed_species"});
  }
  for (std::size_t column = 0; column < preview.columns(); ++column) {
    const bool is_unit =
        is_usual_name(preview.name(column)) || !standard_unit(preview.cell(0, column)).empty();
    if (plan.has(Role::age) && plan.has(Role::length) && !is_used(column) && !is_unit &&
        parts_sizes(preview, plan, column))
      mixtures_.push_back({column, "mixed_groups"});
  }
}

void MixedSampleChecks::see(const Row& row) {
  for (Mixture& mixture : mixtures_) {
    const std::string_view cell = row.cell(mixture.column);
    if (!cell.empty() && mixture.values.labels().size() < kMostValues)
      mixture.values.add(cell, row.line);
  }
}

void MixedSampleChecks::warn(const std::optional<SexCodes>& sexes,
                             std::vector<Notice>& warnings) const {
  for (const Mixture& mixture : mixtures_) {
    const auto& labels = mixture.values.labels();
    const auto known = std::count_if(labels.begin(), labels.end(), [&](const Label& label) {
      return sexes && sexes->column() == mixture.column
                 ? sexes->meaning_of(label.text) != "unknown"
                 : !is_missing(label.text, table_.missing_codes(mixture.column));
    });
    if (known < 2) continue;
    add_warning(warnings, mixture.code,
                "Column {0} holds {1}, and all were analysed together. If they grow differently, "
                "give --by {0}, or keep one with --where.",
                quote(table_.names()[mixture.column]), mixture.values.describe());
  }
}

}  // namespace biphase
