#include <algorithm>
#include <cmath>
#include <numeric>

#include "analysis/fitting/fit_values.hpp"
#include "growth/table.hpp"
#include "inference/catch_curves/catch_curve.hpp"
#include "inference/search/global_search.hpp"
#include "report/figures/figures.hpp"
#include "report/text/wording.hpp"
#include "support/level.hpp"

namespace biphase {
namespace {

constexpr double kLeastDrawn = 0.02;  // Corrected numbers can be next to 0.
constexpr const char* kAdapted = "M of the exact fit (per year)";

Series histogram(std::vector<double> draws, Series outline) {
  std::sort(draws.begin(), draws.end());
  constexpr int kBins = 32;
  const double lowest = draws[draws.size() / 1000];
  const double width = (draws[draws.size() - 1 - draws.size() / 1000] - lowest) / kBins;
  outline.add(lowest, 0);
  for (int bin = 0; bin < kBins; ++bin) {
    const double from = lowest + bin * width;
    const auto count = std::lower_bound(draws.begin(), draws.end(), from + width) -
                       std::lower_bound(draws.begin(), draws.end(), from);
    for (const double edge : {from, from + width})
      outline.add(edge, static_cast<double>(count) / (width * static_cast<double>(draws.size())));
  }
  outline.add(lowest + kBins * width, 0);
  return outline;
}

}  // namespace

Figure exact_mortality_figure(const GroupResult& group) {
  Figure figure{.title = "Profile likelihood of M",
                .x_label = kAdapted,
                .y_label = "NLL above the model's best",
                .y_from_zero = true};
  Range across = kEmptyRange;
  for (std::size_t i = 0; i < group.fits.size() && group.ranked_by.empty(); ++i) {
    const ModelFit& fit = group.fits[i];
    Series series{.label = display_name(fit.model), .colour = static_cast<int>(i)};
    for (const auto& point : fit.plots.profile) {
      series.add(point.first, point.second <= 8 ? point.second : kNaN);
      if (point.second <= 8) across.widen_to(point.first);
    }
    if (std::vector<double> draws = draws_of(fit, "M"); !draws.empty()) {
      series = histogram(std::move(draws), series);
      figure.title = "Posterior of M";
      figure.y_label = "Probability density";
    }
    if (!series.x.empty()) figure.series.push_back(std::move(series));
  }
  if (across.width() > 0)
    figure.series.push_back(guide(across.lower, current_level().profile_rise, across.upper,
                                  current_level().profile_rise, level_text() + " limit"));
  return figure;
}

Figure catch_curve_figure(const GroupResult& group) {
  Figure figure{.title = "Catch curve",
                .x_label = kAgeLabel,
                .y_label = group.corrections ? "Number, corrected" : "Number caught",
                .log_y = true,
                .whole_x = true};
  figure.series = {{.mark = Mark::dots, .label = "too young"},
                   {.mark = Mark::dots, .label = "used", .colour = 6}};
  const std::vector<double>& caught = group.catch_at_age;
  for (const CurrentSurvival& current : group.current) {
    if (!current.recruitment_age) continue;
    const auto first = static_cast<std::size_t>(*current.recruitment_age);
    for (std::size_t age = 0; current.method == "chapman_robson" && age < caught.size(); ++age) {
      if (caught[age] > kLeastDrawn)
        figure.series[age < first ? 0 : 1].add(static_cast<double>(age), caught[age], 0.6);
    }
    // Each slope is drawn at the height that gives the number of animals caught.
    const auto last = static_cast<std::size_t>(
                          caught.rend() - std::find_if(caught.rbegin(), caught.rend(),
                                                       [](double n) { return n > kLeastDrawn; })) -
                      1;
    double expected = 0;
    for (std::size_t age = first; age <= last; ++age)
      expected += std::pow(current.s.estimate.value(), static_cast<double>(age - first));
    const double height =
        std::accumulate(caught.begin() + *current.recruitment_age, caught.end(), 0.0) / expected;
    figure.series.push_back(
        {.mark =
             figure.series.size() == 2 ? Mark::line : Mark::dashes,  // Estimates often coincide.
         .label = method_name(current.method) + ", Z " + rate_text(current.Z.estimate.value()),
         .colour = static_cast<int>(figure.series.size()) - 2,
         .x = {static_cast<double>(first), static_cast<double>(last)},
         .y = {height, height * std::pow(*current.s.estimate, static_cast<double>(last - first))}});
  }
  if (figure.series.size() == 2) figure.series.clear();
  return figure;
}

Figure across_groups_figure(const Analysis& analysis) {
  Figure figure{"Current against adapted survival", "Adapted survival (per year)",
                "Current survival (per year)"};
  if (!analysis.adapted_across_groups) return figure;
  Series dots{.mark = Mark::circles, .colour = 0};
  Series names{.mark = Mark::labels};
  Series wide{.mark = Mark::bars_x, .colour = 0};
  Series tall{.mark = Mark::bars_y, .colour = 0};
  Range range = kEmptyRange;
  for (const GroupResult& group : analysis.groups) {
    if (!group.adapted || group.current.empty()) continue;
    const Estimate x = survival_from(group.adapted->M).s;
    const Estimate& y = group.current.front().s;
    dots.add(x.estimate.value(), y.estimate.value());
    if (x.status == "ok") wide.add(x.lower.value(), *y.estimate, x.upper.value());
    if (y.lower && y.upper) tall.add(*x.estimate, *y.lower, *y.upper);
    range.widen_to(*x.estimate);
    range.widen_to(*y.estimate);
    // A name is left off where it would run into another; the table has them all.
    bool crowded = analysis.groups.size() > 12;
    for (std::size_t i = 0; i < names.x.size(); ++i)
      crowded = crowded || (std::abs(names.x[i] - *x.estimate) < 0.025 &&
                            std::abs(names.y[i] - *y.estimate) < 0.015);
    if (crowded) continue;
    names.add(*x.estimate, *y.estimate);
    names.texts.push_back(group.labels.front().second);
  }
  figure.series = {guide(range.lower, range.lower, range.upper + 0.03, range.upper + 0.03, "equal"),
                   wide, tall, dots, names};
  return figure;
}

}  // namespace biphase
