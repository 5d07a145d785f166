#include <algorithm>

#include <fmt/format.h>

#include "growth/table.hpp"
#include "report/text/sections.hpp"
#include "report/text/wording.hpp"
#include "support/level.hpp"
#include "support/text.hpp"

namespace biphase {
namespace {

std::string correction_title(const std::string& correction) {
  if (correction == "by_length") return "by length";
  return correction == "ageing_error" ? "ageing error" : correction;
}

std::string correction_text(const std::string& correction, const Corrections& done,
                            const InputAccount& input) {
  if (correction == "selectivity")
    return "The gear's selectivity and any limits of length were taken as known.";
  if (correction == "ageing_error") {
    const Estimate& cv = done.ageing_cv.value();
    const NumberFormat format = to_digits(3);
    return cv.status == "fixed"
               ? fmt::format("Ages were taken to err with a cv of {:g}.", cv.estimate.value())
               : fmt::format(
                     "By the repeated readings, ages err with a cv of {}, which was then held. An "
                     "animal's readings, where it has any, stand in place of its age.",
                     estimate_with_interval(cv, format));
  }
  if (!done.length_class)
    return "Animals were chosen for ageing by length, and the fit is conditional on it.";
  return fmt::format(
      "Of {} measured, {} were chosen for ageing by length. The key has classes of {:g}{}; "
      "--length-class sets another width.",
      count_text(done.n_aged + done.n_unaged, "animal"), count_text(done.n_aged),
      *done.length_class, input.length_unit.empty() ? "" : " " + input.length_unit);
}

std::string answer_title(const MovedAnswer& answer, const InputAccount& input) {
  if (answer.model == "adapted") return "Adapted M";
  if (answer.model == "current") return "Current Z";
  if (answer.model == "ogive") return answer.name;
  return display_name(answer.model) +
         (answer.age ? fmt::format(": {} at {:g}", input.response, *answer.age)
                     : ": " + answer.name);
}

TextTable moved_table(const Corrections& done, const InputAccount& input) {
  TextTable table{"lr", {{"", "uncorrected"}}};
  for (const std::string& correction : done.applied)
    table.rows[0].push_back("+ " + correction_title(correction));
  table.rows[0].emplace_back("moved");
  for (const MovedAnswer& answer : done.moved) {
    auto& row = table.rows.emplace_back(std::vector{answer_title(answer, input)});
    for (const auto& value : answer.values)
      row.push_back(number_text(value, answer.age || answer.name.ends_with("inf") ? 4 : 3));
    const double before = answer.values.front().value_or(0);
    row.push_back(before > 0
                      ? fmt::format("{:+.1f}%", 100 * (answer.values.back().value() / before - 1))
                      : "-");
  }
  return table;
}

void add_composition(Document& document, const std::vector<AgeShare>& shares) {
  const NumberFormat format = [](double share) { return fmt::format("{:.4f}", share); };
  TextTable table{"rrrl", {{"age", "share", "SE", level_text() + " interval"}}};
  for (const AgeShare& row : shares)
    table.rows.push_back({fmt::format("{:g}{}", row.age, row.plus_group ? "+" : ""),
                          estimate_text(row.share, format), format(row.share.se.value()),
                          interval_text(row.share, format)});
  add_section(document, "Age composition of the catch, by the key", {table});
}

}  // namespace

std::string corrected_text(const Corrections& done) {
  std::vector<std::string> names;
  for (const std::string& correction : done.applied)
    names.push_back((correction == "by_length" ? "ageing " : "") + correction_title(correction));
  return "Corrected for " + list_in_words(names) + ".";
}

void add_corrections(Document& document, const GroupResult& group, const InputAccount& input) {
  if (!group.corrections) return;
  const Corrections& done = *group.corrections;
  BulletList list;
  for (const std::string& correction : done.applied)
    list.items.push_back(correction_text(correction, done, input));
  add_section(document, "Corrections for the sampling", {list});
  add_block(document, moved_table(done, input));
  add_composition(document, group.age_composition);
}

void add_uncorrected(Document& document, const Analysis& analysis) {
  const auto is_made = [&](const char* correction) {
    return std::any_of(analysis.groups.begin(), analysis.groups.end(), [&](const auto& group) {
      return group.corrections && is_one_of(correction, group.corrections->applied);
    });
  };
  std::vector<std::string> items;
  if (!is_made("by_length"))
    items.emplace_back("animals chosen for ageing by length (--sampling by-length)");
  if (!is_made("selectivity"))
    items.emplace_back("gear selectivity (--selectivity-l50, --selectivity-peak)");
  if (!is_made("ageing_error")) items.emplace_back("ageing error (--reads, --ageing-cv)");
  if (!items.empty())
    document.emplace_back(Paragraph{"Not allowed for: " + list_in_words(items) + "."});
}

}  // namespace biphase
