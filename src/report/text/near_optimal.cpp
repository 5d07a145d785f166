#include "inference/mortality/near_optimal.hpp"

#include <algorithm>
#include <cmath>

#include <fmt/format.h>

#include "growth/curve.hpp"
#include "report/evolution.hpp"
#include "report/text/mortality_sections.hpp"
#include "report/text/wording.hpp"
#include "support/text.hpp"

namespace biphase {
namespace {

std::string source_text(const MortalityPrediction& rule, bool oldest_age_given) {
  if (rule.name == "adapted") return "the adapted M";
  if (rule.name == "growth") return fmt::format("growth, 1.55 x K of {}", significant(rule.from));
  return fmt::format("longevity, 5.40 / {} of {:.3g}", oldest_age_given ? "record" : "oldest",
                     rule.from);
}

std::string missing_predictions(const GroupResult& group) {
  const NaturalMortality& natural = group.natural.value();
  std::string text;
  if (!index_of(natural.estimators, "longevity")) {
    text += " The sample does not show its oldest age; give the species' record with --oldest-age.";
  } else if (!natural.oldest_age_given) {
    text +=
        " Fishing and a small sample lower the oldest age, and so raise M: give the species' "
        "record with --oldest-age.";
  }
  if (!index_of(natural.estimators, "growth") && !group.fits.empty())
    text += " Growth predicts nothing, since these data do not determine K.";
  return text;
}

}  // namespace

void add_natural_mortality(Document& document, const GroupResult& group) {
  if (!group.natural) return;
  const NaturalMortality& natural = *group.natural;
  TextTable table{"lrlr", {{"predicted from", "M", "95% prediction", "log SD", "weight"}}};
  const auto add_row = [&](std::string name, const Estimate& M, double log_sd, std::string weight) {
    table.rows.push_back({std::move(name), estimate_text(M, rate_text), interval_text(M, rate_text),
                          fmt::format("{:.2f}", log_sd), std::move(weight)});
  };
  for (const MortalityPrediction& rule : natural.estimators) {
    add_row(source_text(rule, natural.oldest_age_given), rule.M, rule.log_sd,
            fmt::format("{:.2f}", rule.weight));
  }
  if (natural.estimators.size() > 1) add_row("all, pooled", natural.M, natural.log_sd, "");
  document.emplace_back(Heading{"Natural M"});
  document.emplace_back(std::move(table));
  document.emplace_back(Paragraph{fmt::format(
      "As a prior for an assessment: lognormal, with median {} and log SD {:.2f}.{}",
      estimate_text(natural.M, rate_text), natural.log_sd, missing_predictions(group))});
}

void add_misfit(Document& document, const GroupResult& group) {
  if (!group.adapted) return;
  const Misfit& misfit = group.adapted->misfit;
  const double years = std::abs(misfit.maturation_years);
  document.emplace_back(Heading{"How far from optimal"});
  document.emplace_back(BulletList{
      {misfit.length_percent < 0.05
           ? "Mean length at age is no further from the nearest optimum than sampling error "
             "explains."
           : fmt::format("Mean length at age is typically {:.1f}% off the nearest optimum, beyond "
                         "sampling error. In real populations {:.1f}% is usual.",
                         misfit.length_percent, 100 * Departures{}.length),
       years < 0.05 ? "Half are mature within 0.1 years of the age at which that optimum matures."
                    : fmt::format("Half are mature {:.1f} years {} than in that optimum.", years,
                                  misfit.maturation_years > 0 ? "later" : "earlier")}});
}

void add_selection(Document& document, const GroupResult& group) {
  if (!group.adapted || !group.adapted->against_current) return;
  const CurrentAgainstAdapted& against = *group.adapted->against_current;
  document.emplace_back(Heading{"What the current Z selects for"});
  if (!against.shift) {
    document.emplace_back(Paragraph{
        "No optimum is given, since Z is outside the range supported, 0.005 to 4.6 per year."});
    return;
  }
  if (!(against.ratio.estimate > 1)) {
    document.emplace_back(Paragraph{
        "Z is below the adapted M, and fishing cannot lower mortality. So this more likely "
        "shows the error of one of them than selection for a later, larger life."});
  }
  std::string text;
  if (against.change) {
    document.emplace_back(change_table(*against.change));
    text = assumptions_text({}, "the 95% range of Z/M") + " ";
    if (against.ratio.lower < 1 && against.ratio.upper > 1)
      text += "They allow a change in either direction. ";
  }
  const Shift& shift = *against.shift;
  text += fmt::format(
      "If Z held at every age for ever, the best life would first spawn at age {} and length {}, "
      "against {} and {} in the nearest optimum now",
      shift.after.first_spawning_age, number_text(shift.after.length_maturity, 3),
      shift.before.first_spawning_age, number_text(shift.before.length_maturity, 3));
  if (against.ratio.estimate > 1)
    text += fmt::format(", which forgoes {} of its fitness", percent_text(shift.fitness_lost));
  document.emplace_back(Paragraph{text + "."});
}

}  // namespace biphase
