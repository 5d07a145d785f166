#include "report/figures/figures.hpp"
#include "support/level.hpp"

namespace biphase {
namespace {

// After Campana, Annand and McMillan (1995), as differences, which show a small bias better.
Figure age_bias_figure(const ReadingPair& pair) {
  Series ranges{.mark = Mark::bars_y, .label = "range"};
  Series intervals{.mark = Mark::bars_y, .label = level_text() + " interval", .colour = 0};
  Series means{.mark = Mark::dots, .label = "mean", .colour = 0};
  Series biased{.mark = Mark::dots, .label = "differs from 0", .colour = 1};
  for (const AgeBias& row : pair.at_age) {
    ranges.add(row.age, row.least - row.age, row.greatest - row.age);
    // Fewer animals give intervals that dwarf the rest.
    const bool has_interval = row.n >= 5;
    if (has_interval)
      intervals.add(row.age, row.mean.lower.value() - row.age, row.mean.upper.value() - row.age);
    const bool differs =
        has_interval && (row.mean.lower > row.age + 1e-9 || row.mean.upper < row.age - 1e-9);
    (differs ? biased : means).add(row.age, row.mean.estimate.value() - row.age, 0.7);
  }
  return {.title = "Age bias",
          .x_label = "Age by " + pair.first + " (years)",
          .y_label = pair.second + " less " + pair.first + " (years)",
          .series = {guide(pair.at_age.front().age, 0, pair.at_age.back().age, 0), ranges,
                     intervals, means, biased},
          .whole_x = true};
}

}  // namespace

Figures figures_of(const AgeingAnalysis& analysis) {
  Figures figures;
  for (const AgeingGroup& group : analysis.groups) {
    for (const ReadingPair& pair : group.pairs)
      add_labelled(figures, group.labels, {age_bias_figure(pair)});
  }
  return figures;
}

}  // namespace biphase
