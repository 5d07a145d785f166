#include "inference/likelihood/observations.hpp"
#include "report/analysis.hpp"
#include "report/text/sections.hpp"
#include "report/text/wording.hpp"

namespace biphase {

Document describe_maturity(const Analysis& analysis, const Dataset& dataset) {
  Document document = begin_report("Maturity", analysis);
  for (std::size_t g = 0; g < analysis.groups.size(); ++g) {
    GroupResult group = analysis.groups[g];
    group.at_age.clear();
    begin_group(document, group, group_notices(group));
    if (group.error) continue;
    const double aged =
        total_of(maturity_cells(dataset.groups[g].sample, MaturityBy::age, false)).count;
    document.emplace_back(
        Paragraph{count_text(group.n, "animal") + " of known maturity" +
                  (aged > 0 && aged < group.n - 0.5
                       ? ". A50 rests on the " + count_text(aged) + " with an age."
                       : ".")});
    add_ogives(document, group, analysis.input.length_unit, true);
    add_cautions(document, group, group_notices(group));
    add_corrections(document, group, analysis.input);
  }
  add_parameter_tests(document, analysis);
  add_input(document, analysis);
  return document;
}

}  // namespace biphase
