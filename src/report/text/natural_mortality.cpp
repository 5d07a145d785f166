#include "analysis/mortality/natural_mortality.hpp"

#include <cmath>

#include <fmt/format.h>

#include "growth/curve.hpp"
#include "report/text/mortality_sections.hpp"
#include "report/text/wording.hpp"
#include "support/level.hpp"
#include "support/statistics.hpp"
#include "support/text.hpp"

namespace biphase {
namespace {

std::string rule_text(const MortalityPrediction& rule) {
  std::string text = source_of(rule);
  if (rule.name == "growth") text += fmt::format(": {:.2f} x {:.3g}", kMortalityOverK, rule.from);
  if (!rule.age_of.empty())
    text = fmt::format("{} age: {:.2f}/{:.3g}",
                       rule.age_of == "record" ? "record" : rule.age_of + "'s", kMortalityTimesAge,
                       rule.from);
  return rule.correction == 1 ? text : fmt::format("{} x {:.2f}", text, rule.correction);
}

}  // namespace

void add_predictions(Document& document, const GroupResult& group) {
  if (!group.natural) return;
  const NaturalMortality& natural = *group.natural;
  TextTable table{"lrlr",
                  {{"predicted from", "M", level_text() + " prediction", "log SD", "weight"}}};
  const auto add_row = [&](std::string name, const Estimate& M, double log_sd, std::string weight) {
    table.rows.push_back({std::move(name), estimate_text(M, rate_text), interval_text(M, rate_text),
                          fmt::format("{:.2f}", log_sd), std::move(weight)});
  };
  bool is_corrected = false;
  for (const MortalityPrediction& rule : natural.estimators) {
    add_row(rule_text(rule), rule.M, rule.log_sd, fmt::format("{:.2f}", rule.weight));
    is_corrected = is_corrected || rule.correction != 1;
  }
  const Estimate pool = natural.unbounded.value_or(natural.M);
  if (natural.estimators.size() > 1)
    add_row("all, pooled", pool, std::log(*pool.upper / *pool.estimate) / current_level().z, "");
  if (natural.unbounded) add_row("and bounded by Z", natural.M, natural.log_sd, "");
  BulletList notes{
      {fmt::format("As a prior for an assessment: lognormal, with median {} and log "
                   "SD {:.2f}.",
                   estimate_text(natural.M, rate_text), natural.log_sd)}};
  if (natural.hamel_cope) {
    notes.items.push_back(fmt::format(
        "Hamel and Cope's prior, as assessors quote it: median {:.2f}/{:.3g} = {}, log SD {:.2f}. "
        "It takes the age to be the stock's own, and half the scatter as error in the direct "
        "estimates.",
        kMortalityTimesAge,
        natural.estimators[index_of(natural.estimators, "longevity").value()].from,
        estimate_text(*natural.hamel_cope, rate_text), kHamelCopeSd));
  }
  if (is_corrected) {
    notes.items.emplace_back(
        "A last factor corrects a rule's bias. A species' record is older than most of its stocks "
        "get, and fishing and a small sample lower the oldest age seen.");
  }
  if (!index_of(natural.estimators, "growth") && !group.fits.empty())
    notes.items.emplace_back("Growth predicts nothing, since these data do not determine K.");
  add_section(document, "Natural M", {table, notes});
}

void add_age_schedule(Document& document, const GroupResult& group, const std::string& unit) {
  if (!group.natural || group.natural->by_age.empty()) return;
  const std::vector<MortalityAtAge>& ages = group.natural->by_age;
  TextTable table{"rrrl", {{"age", with_unit("length", unit), "M", level_text() + " interval"}}};
  // M changes ever less with age.
  for (std::size_t i = 0; i < ages.size(); i += 1 + i / 5) {
    table.rows.push_back({fmt::format("{:g}", ages[i].age), number_text(ages[i].length, 3),
                          estimate_text(ages[i].M, rate_text),
                          interval_text(ages[i].M, rate_text)});
  }
  const Paragraph note{fmt::format(
      "M = {} x {} / length, which gives the natural M as the mean over adults. Lengths are von "
      "Bertalanffy's. JSON and CSV have every age.",
      estimate_text(group.natural->M, rate_text), number_text(group.natural->reference_length, 3))};
  add_section(document, "M by age", {note, table});
}

}  // namespace biphase
