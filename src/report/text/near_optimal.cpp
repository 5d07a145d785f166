#include "inference/mortality/near_optimal.hpp"

#include <cmath>

#include <fmt/format.h>

#include "growth/curve.hpp"
#include "inference/mortality/from_parameters.hpp"
#include "report/evolution.hpp"
#include "report/text/mortality_sections.hpp"
#include "report/text/wording.hpp"
#include "support/level.hpp"

namespace biphase {

void add_misfit(Document& document, const GroupResult& group) {
  if (!group.adapted) return;
  if (group.adapted->method == "short_years") {
    document.emplace_back(Heading{"A short life"});
    document.emplace_back(Paragraph{
        fmt::format("Yearly seasons cannot show a life that matures in its first year, or has a K "
                    "above {:.3f}. So this adapted M is from the limit of short years.",
                    growth_ceiling(group.adapted->optimum.beta))});
  }
  if (group.adapted->method != "near_optimal") return;
  const Misfit& misfit = group.adapted->misfit;
  const double years = std::abs(misfit.maturation_years);
  document.emplace_back(Heading{"How far from optimal"});
  document.emplace_back(BulletList{
      {misfit.length_percent < 0.05
           ? "Mean length at age is no further from the nearest optimum than sampling error "
             "explains."
           : fmt::format("Mean length at age is typically {:.1f}% off the nearest optimum, beyond "
                         "sampling error. In real populations about {:.0f}% is usual.",
                         misfit.length_percent, std::floor(100 * Departures{}.length)),
       years < 0.05 ? "Half are mature within 0.1 years of the age at which that optimum matures."
                    : fmt::format("Half are mature {:.1f} years {} than in that optimum.", years,
                                  misfit.maturation_years > 0 ? "later" : "earlier")}});
}

void add_selection(Document& document, const GroupResult& group) {
  if (!group.adapted || !group.adapted->against_current) return;
  const CurrentAgainstAdapted& against = *group.adapted->against_current;
  document.emplace_back(Heading{"What the current Z selects for"});
  if (!against.shift) {
    document.emplace_back(
        Paragraph{"No optimum is given, since Z or M is outside the range supported, 0.005 to 4.6 "
                  "per year."});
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
    text = assumptions_text({}, "the " + level_text() + " range of Z/M") + " ";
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
