#include <algorithm>
#include <cmath>
#include <functional>

#include "growth/table.hpp"
#include "report/analysis.hpp"
#include "report/figures/figures.hpp"
#include "support/level.hpp"

namespace biphase {
namespace {

Figure finding_figure(const Finding& finding, const InputAccount& input) {
  Figure figure{title_of(finding),
                axis_label("length", input.length_unit),
                axis_label("weight", input.weight_unit),
                {cloud_of(finding.points)}};
  const auto value = [&](std::size_t place) {
    return finding.estimates.at(place).value.estimate.value();
  };
  const auto range = std::minmax_element(finding.points.begin(), finding.points.end());
  const auto add_line = [&](const std::string& label, int colour,
                            const std::function<double(double)>& f) {
    Series& line = figure.series.emplace_back(Series{.label = label, .colour = colour});
    for (int i = 0; i <= 60; ++i)
      line.x.push_back(std::lerp(range.first->first, range.second->first, i / 60.0));
    std::transform(line.x.begin(), line.x.end(), std::back_inserter(line.y), f);
  };
  if (finding.part == "weight_length") {
    add_line("cube law", 0, [&](double L) { return value(0) * L * L * L; });
    add_line("fitted power", 1, [&](double L) { return value(1) * std::pow(L, value(2)); });
  } else if (finding.part == "gonads") {
    figure.title = "Gonads, observed and predicted by " + display_name(finding.subject);
    figure.x_label = axis_label("predicted gonad weight", input.weight_unit);
    figure.y_label = axis_label("observed gonad weight", input.weight_unit);
    const std::size_t last = finding.estimates.size() - 1;
    add_line("through the origin", 0, [&](double x) { return value(last) * x; });
    add_line("geometric mean", 1, [&](double x) { return value(last - 1) + value(last - 2) * x; });
  } else if (finding.part == "g_against_length") {
    figure.y_label = "Gonad over somatic weight, g";
    figure.series.insert(
        figure.series.end(),
        {Series{.label = "spline", .colour = 0},
         Series{.mark = Mark::band, .label = level_text() + " band", .colour = 0}});
    for (const auto& point : finding.curve) {
      figure.series[1].add(point.first, point.second.estimate.value());
      figure.series[2].add(point.first, point.second.lower.value(), point.second.upper.value());
    }
  } else {
    figure.x_label = "Days after the mean for that age and year";
    figure.y_label = axis_label("length above that mean", input.length_unit);
    add_line("trend", 0, [&](double days) { return value(0) * days; });
  }
  return figure;
}

}  // namespace

Figures figures_of(const ReproductionAnalysis& analysis) {
  Figures figures;
  for (const ReproductionGroup& group : analysis.groups) {
    for (const Finding& finding : group.findings) {
      if (!finding.skipped)
        add_labelled(figures, group.labels, {finding_figure(finding, analysis.input)});
    }
  }
  return figures;
}

}  // namespace biphase
