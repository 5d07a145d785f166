#include <algorithm>

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "report/analysis.hpp"
#include "report/text/mortality_sections.hpp"
#include "report/text/sections.hpp"
#include "report/text/wording.hpp"
#include "support/level.hpp"
#include "support/notices.hpp"
#include "support/text.hpp"

namespace biphase {
namespace {

// One kind of doubt, as the first group to have it words it.
struct Doubt {
  Notice notice;
  std::vector<const GroupResult*> groups{};

  [[nodiscard]] bool is_about(const GroupResult& group) const {
    return std::find(groups.begin(), groups.end(), &group) != groups.end();
  }

  [[nodiscard]] std::string text() const {
    const std::string first = labels_text(groups.front()->labels);
    if (groups.size() > 1)
      return fmt::format("{} {}, such as {}: {}", groups.size(),
                         groups.front()->published ? "stocks" : "groups", first, notice.message);
    return first.empty() ? notice.message : first + ": " + notice.message;
  }
};

std::vector<Doubt> doubts_of(const Analysis& analysis) {
  std::vector<Doubt> doubts;
  for (const GroupResult& group : analysis.groups) {
    for (const Notice& notice : sort_notices(group).on_answer) {
      // Each failure has its own cause, and within one group each doubt is worth its words.
      const bool stands_alone = analysis.groups.size() == 1 || (group.error && group.published);
      const auto same = std::find_if(doubts.begin(), doubts.end(), [&](const Doubt& doubt) {
        return !stands_alone && doubt.notice.code == notice.code;
      });
      Doubt& doubt = same == doubts.end() ? doubts.emplace_back(Doubt{notice}) : *same;
      if (!doubt.is_about(group)) doubt.groups.push_back(&group);
    }
  }
  return doubts;
}

std::vector<std::string> overview_row(const GroupResult& group, const std::vector<Doubt>& doubts) {
  std::vector<std::string> row;
  for (const auto& label : group.labels) row.push_back(label.second);
  std::vector<std::size_t> numbers;
  for (std::size_t i = 0; i < doubts.size(); ++i) {
    if (doubts[i].is_about(group)) numbers.push_back(i + 1);
  }
  const Estimate natural = group.natural ? group.natural->M : Estimate{};
  row.insert(row.end(),
             {count_text(group.n), estimate_text(natural, rate_text),
              group.natural ? interval_text(natural, rate_text) : "",
              group.adapted ? estimate_text(group.adapted->M, rate_text) : "-",
              group.current.empty() ? "-" : estimate_text(group.current.front().Z, rate_text),
              fmt::format("{}", fmt::join(numbers, " "))});
  return row;
}

}  // namespace

SortedNotices sort_notices(const GroupResult& group) {
  SortedNotices sorted;
  for (Notice& notice : group_notices(group)) {
    // The adapted M allows for the interval of such an ogive.
    if (notice.code == "sharp_ogive" && !group.error) {
      sorted.on_ogives.push_back(std::move(notice));
      continue;
    }
    const bool on_exact_fits = !group.error && (!has_code(group.warnings, notice.code) ||
                                                bears_on(notice, kOnExactFitsAlone));
    (on_exact_fits ? sorted.on_exact_fits : sorted.on_answer).push_back(std::move(notice));
  }
  return sorted;
}

std::vector<Notice> mortality_notices(const Analysis& analysis) {
  std::vector<Notice> notices = analysis.warnings;
  for (const Doubt& doubt : doubts_of(analysis))
    notices.push_back({doubt.notice.code, doubt.text()});
  return notices;
}

void add_overview(Document& document, const Analysis& analysis) {
  const std::vector<Doubt> doubts = doubts_of(analysis);
  const Labels& labels = analysis.groups.front().labels;
  TextTable table{std::string(labels.size(), 'l') + "rrlrrl", {{}}};
  for (const auto& label : labels) table.rows[0].push_back(label.first);
  table.rows[0].insert(table.rows[0].end(),
                       {"n", "natural M", level_text() + " interval", "adapted M", "Z", "doubts"});
  for (const GroupResult& group : analysis.groups)
    table.rows.push_back(overview_row(group, doubts));
  // A column with nothing in it is left out.
  for (std::size_t column = table.alignment.size(); column-- > labels.size();) {
    if (std::any_of(table.rows.begin() + 1, table.rows.end(), [&](const auto& row) {
          return !is_one_of(row[column], {"", "-", "0"});
        }))
      continue;
    table.alignment.erase(column, 1);
    for (auto& row : table.rows) row.erase(row.begin() + static_cast<std::ptrdiff_t>(column));
  }
  document.emplace_back(std::move(table));
  document.emplace_back(
      Paragraph{"Rates are per year. For deaths other than by fishing, quote the natural M."});
  BulletList list;
  for (std::size_t i = 0; i < doubts.size(); ++i)
    list.items.push_back(fmt::format("({}) {}", i + 1, doubts[i].text()));
  add_block(document, std::move(list));
}

void add_across_groups(Document& document, const Analysis& analysis) {
  const auto& across = analysis.adapted_across_groups;
  if (!across) return;
  std::vector<std::string> parts;
  if (across->correlation)
    parts.push_back("correlation " + estimate_with_interval(*across->correlation, survival_text));
  if (across->slope)
    parts.push_back("slope through the origin " +
                    estimate_with_interval(*across->slope, survival_text));
  document.emplace_back(Paragraph{
      fmt::format("Current against adapted survival, over the {} groups that have both: {}.",
                  across->groups, fmt::join(parts, "; "))});
}

}  // namespace biphase
