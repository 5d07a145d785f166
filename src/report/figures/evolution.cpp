#include "report/evolution.hpp"

#include <algorithm>

namespace biphase {

Figures figures_of(const EvolutionReport& report) {
  const std::vector<CourseYear>& course = report.evolution.course;
  const std::size_t stride = course.size() / 500 + 1;
  Figures figures;
  for (const ChangeMeasure& measure : change_measures()) {
    Series band{.mark = Mark::band, .label = "plausible range", .colour = 0};
    Series line{.label = "as assumed", .colour = 0};
    for (std::size_t step = 0; step < course.size() + stride - 1; step += stride) {
      const Change& change = course[std::min(step, course.size() - 1)].change;
      const std::optional<Ranged> ratio = measure.of(change);
      if (!ratio) continue;
      band.add(change.years, 100 * ratio->lower, 100 * ratio->upper);
      line.add(change.years, 100 * ratio->value);
    }
    if (line.x.empty()) continue;
    Figure figure{.title = measure.title,
                  .x_label = "Years since fishing began",
                  .y_label = "% of the unevolved stock's",
                  .series = {band, line, guide(0, 100, report.options.years, 100)}};
    if (const auto year = report.options.change_year) {
      figure.series.push_back(guide(*year, *std::min_element(band.y.begin(), band.y.end()), *year,
                                    *std::max_element(band.z.begin(), band.z.end())));
    }
    figures.push_back(std::move(figure));
  }
  return figures;
}

}  // namespace biphase
