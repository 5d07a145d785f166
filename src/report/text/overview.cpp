
#include <algorithm>

#include "report/text/sections.hpp"
#include "report/text/wording.hpp"

namespace biphase {
namespace {

struct OverviewRow {
  const GroupResult* group;
  const ModelFit* fit = nullptr;

  [[nodiscard]] const Estimate* find(std::string_view name) const {
    const auto lists =
        fit != nullptr ? std::vector{&fit->parameters, &fit->derived} : std::vector{&group->ogives};
    for (const auto* const list : lists) {
      for (const NamedEstimate& own : *list) {
        if (own.name == name && own.value.estimate) return &own.value;
      }
    }
    return nullptr;
  }
};

std::vector<OverviewRow> overview_rows(const Analysis& analysis) {
  std::vector<OverviewRow> rows;
  for (const GroupResult& group : analysis.groups) {
    const std::size_t before = rows.size();
    const auto weight = [](const ModelFit& fit) {
      return fit.ranking ? fit.ranking->weight.value_or(0) : 0;
    };
    for (const ModelFit& fit : group.fits) {
      const auto is_better = [&](const ModelFit& other) { return weight(other) > weight(fit); };
      const bool is_listed = !group.error && (group.ranked_by.empty() || weight(fit) > 0);
      if (is_listed && std::none_of(group.fits.begin(), group.fits.end(), is_better))
        rows.push_back({&group, &fit});
    }
    if (rows.size() == before) rows.push_back({&group});
  }
  return rows;
}

std::string remark_on(const OverviewRow& row) {
  const bool has_no_best = row.fit == nullptr && !row.group->fits.empty();
  if (row.group->error || has_no_best || (row.fit != nullptr && row.fit->error)) return "failed";
  const std::size_t doubts = group_notices(*row.group).size();
  return doubts > 0 ? count_text(static_cast<double>(doubts), "doubt") : "";
}

}  // namespace

TextTable overview_of_groups(const Analysis& analysis) {
  const std::vector<OverviewRow> rows = overview_rows(analysis);
  const bool has_fits = std::any_of(rows.begin(), rows.end(),
                                    [](const OverviewRow& row) { return row.fit != nullptr; });
  std::vector<std::string> names = has_fits
                                       ? std::vector<std::string>(kQuoted.begin(), kQuoted.end())
                                       : std::vector<std::string>{"A50", "L50"};
  std::erase_if(names, [&](const std::string& name) {
    return std::none_of(rows.begin(), rows.end(),
                        [&](const OverviewRow& row) { return row.find(name) != nullptr; });
  });
  TextTable table{"", {{}}};
  const auto add_column = [&](char alignment, const std::string& title, const auto& cell_of) {
    table.alignment += alignment;
    table.rows.resize(rows.size() + 1);
    table.rows[0].push_back(title);
    for (std::size_t i = 0; i < rows.size(); ++i) table.rows[i + 1].push_back(cell_of(rows[i]));
  };
  const Labels& labels = analysis.groups.front().labels;
  for (std::size_t i = 0; i < labels.size(); ++i)
    add_column('l', labels[i].first,
               [i](const OverviewRow& row) { return row.group->labels[i].second; });
  add_column('r', "n", [](const OverviewRow& row) { return count_text(row.group->n); });
  if (has_fits) {
    add_column('l', analysis.groups.front().ranked_by.empty() ? "model" : "best model",
               [](const OverviewRow& row) { return row.fit != nullptr ? row.fit->model : ""; });
  }
  for (const std::string& name : names) {
    add_column('r', name, [&](const OverviewRow& row) {
      const Estimate* const found = row.find(name);
      return found != nullptr ? estimate_text(*found, to_digits(4)) : "-";
    });
  }
  add_column('l', "", remark_on);
  return table;
}

}  // namespace biphase
