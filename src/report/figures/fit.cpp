#include <algorithm>
#include <cmath>

#include <fmt/format.h>

#include "growth/table.hpp"
#include "inference/likelihood/observations.hpp"
#include "report/figures/figures.hpp"
#include "report/text/wording.hpp"
#include "support/level.hpp"

namespace biphase {
namespace {

Series line_through(const std::vector<std::pair<double, double>>& points, std::string label,
                    int colour, Mark mark = Mark::line) {
  Series line{.mark = mark, .label = std::move(label), .colour = colour};
  for (const auto& point : points) line.add(point.first, point.second);
  return line;
}

Series sizes_of(const Sample& sample) {
  std::vector<double> ages = sample.age;
  for (std::size_t row = 0; row < ages.size(); ++row)
    ages[row] = counts_for_growth(sample, row) ? ages[row] : kNaN;
  return cloud(ages, size_column(sample), sample.count);
}

Figures fit_figures(const ModelFit& fit, int colour, const Figure& data) {
  const std::string name = display_name(fit.model);
  Figure curve = data;
  curve.title = name + ": fit and " + level_text() + " bands";
  Series mean{.mark = Mark::band, .label = "band of the " + centre_name(fit), .colour = colour};
  Series lower{.mark = Mark::dashes, .label = "range of animals", .colour = colour};
  Series upper{.mark = Mark::dashes, .colour = colour};
  std::vector<CurvePoint> known = fit.curve;
  std::erase_if(
      known, [](const CurvePoint& own) { return !own.prediction_lower || !own.prediction_upper; });
  // Between the ages that have bands, they keep their distance from the curve, which may have
  // seasons.
  auto after = known.begin();
  for (const std::pair<double, double>& point : fit.plots.line) {
    const double age = point.first;
    if (known.size() < 2 || age < known.front().age || age > known.back().age) continue;
    while (after == known.begin() || after->age < age) ++after;
    const CurvePoint& before = *(after - 1);
    const auto beside = [&](const std::optional<double>& first,
                            const std::optional<double>& second) {
      return point.second + std::lerp(first.value() - before.size.estimate.value(),
                                      second.value() - after->size.estimate.value(),
                                      (age - before.age) / (after->age - before.age));
    };
    mean.add(age, beside(before.size.lower, after->size.lower),
             beside(before.size.upper, after->size.upper));
    lower.add(age, beside(before.prediction_lower, after->prediction_lower));
    upper.add(age, beside(before.prediction_upper, after->prediction_upper));
  }
  curve.series.insert(curve.series.end(),
                      {line_through(fit.plots.line, "fit", colour), mean, lower, upper});
  if (fit.plots.residuals.empty()) return {curve};
  const auto& quantiles = fit.plots.quantiles;
  return {curve,
          {.title = name + ": residuals",
           .x_label = kAgeLabel,
           .y_label = "Residual (SDs)",
           .series = {cloud_of(fit.plots.residuals),
                      guide(fit.plots.line.front().first, 0, fit.plots.line.back().first, 0)},
           .whole_x = true},
          {name + ": probability plot",
           "Residual expected (SDs)",
           "Residual observed (SDs)",
           {guide(quantiles.front().first, quantiles.front().first, quantiles.back().first,
                  quantiles.back().first),
            cloud_of(quantiles)}}};
}

Figure overlay(const GroupResult& group, Figure figure) {
  std::vector<const ModelFit*> fits;
  for (const ModelFit& fit : group.fits) {
    if (!fit.plots.line.empty() &&
        (!fit.ranking || (fit.ranking->rank && fit.ranking->same_as.empty())))
      fits.push_back(&fit);
  }
  if (!group.ranked_by.empty()) {
    std::sort(fits.begin(), fits.end(), [](const ModelFit* a, const ModelFit* b) {
      return a->ranking->rank < b->ranking->rank;
    });
  }
  figure.title = fits.size() > 6 ? "Six of the models" : "Data and fitted models";
  if (fits.size() > 6 && !group.ranked_by.empty()) figure.title = "The six best models";
  for (std::size_t i = 0; i < fits.size() && i < 6; ++i) {
    // Good fits nearly coincide, and the last drawn would hide the best.
    const Mark mark = i > 0 && fits.size() > 2 ? Mark::pattern : Mark::line;
    figure.series.push_back(
        line_through(fits[i]->plots.line, display_name(fits[i]->model), static_cast<int>(i), mark));
  }
  return figure;
}

void add_traces(Figures& figures, const ModelFit& fit) {
  if (!fit.posterior) return;
  const PosteriorSummary& posterior = *fit.posterior;
  for (std::size_t column = 0; column < posterior.draws.size() && column < 3; ++column) {
    const std::vector<double>& draws = posterior.draws[column].second;
    const std::string& name = posterior.draws[column].first;
    Figure& figure =
        figures.emplace_back(Figure{display_name(fit.model) + ": trace of " + name, "Draw", name});
    const std::size_t length = draws.size() / posterior.chains;
    for (std::size_t chain = 0; chain < posterior.chains; ++chain) {
      Series& trace = figure.series.emplace_back(
          Series{.label = fmt::format("chain {}", chain + 1), .colour = static_cast<int>(chain)});
      for (std::size_t i = 0; i < length; i += length / 500)
        trace.add(static_cast<double>(i + 1), draws[chain * length + i]);
    }
  }
}

// In the order of the report: the answer first, and the exact fits as detail.
Figures mortality_figures(const GroupResult& group, const Sample& sample, const InputAccount& input,
                          const Figure& data, bool brief) {
  Figures figures;
  const bool has_optimum = group.adapted && group.adapted->method == "near_optimal";
  if (group.natural) figures.push_back(rates_figure(group));
  if (has_optimum) figures.push_back(nearest_optimum_figure(group, data));
  if (has_optimum && !brief)
    figures.emplace_back(misfit_figure(group.adapted->misfit)).is_detail = true;
  figures.push_back(catch_curve_figure(group));
  const std::size_t first_detail = figures.size();
  if (!group.at_age.empty() && !(brief && has_optimum)) {
    if (!brief) add_ogive_figures(figures, group, sample, input);
    figures.emplace_back(overlay(group, data)).title = "Data and the exact fits";
    if (!brief) figures.push_back(exact_mortality_figure(group));
    for (std::size_t i = 0; i < group.fits.size() && !brief; ++i)
      add_traces(figures, group.fits[i]);
  }
  for (std::size_t i = first_detail; i < figures.size(); ++i) figures[i].is_detail = true;
  if (!brief) figures.push_back(age_schedule_figure(group));
  return figures;
}

Figure data_figure(const GroupResult& group, const Sample& sample, const InputAccount& input) {
  Series corrected{.mark = Mark::circles, .label = "corrected mean", .colour = 6};
  for (const AgeSummary& row : group.at_age) {
    if (row.corrected_mean && row.n >= 3) corrected.add(row.age, *row.corrected_mean);
  }
  return age_figure("", axis_label(size_label(input), ""),
                    {group.at_age.empty() ? Series{} : sizes_of(sample), corrected});
}

Figures group_figures(const GroupResult& group, const Sample& sample, const InputAccount& input,
                      bool brief) {
  const Figure data = data_figure(group, sample, input);
  if (!group.current.empty() || !group.by_beta.empty() || group.natural)
    return mortality_figures(group, sample, input, data, brief);
  Figures figures;
  if (group.at_age.empty()) return figures;
  const bool is_fit = group.ranked_by.empty();
  if (!is_fit || group.fits.size() > 1 || brief) figures.push_back(overlay(group, data));
  figures.push_back(exact_mortality_figure(group));
  if (brief) return figures;
  for (std::size_t i = 0; i < group.fits.size(); ++i) {
    const ModelFit& fit = group.fits[i];
    const bool is_best = fit.ranking && fit.ranking->rank == 1;
    if (fit.error || !(is_fit || is_best)) continue;
    for (Figure& figure : fit_figures(fit, is_best ? 0 : static_cast<int>(i), data)) {
      if (!fit.curve.empty() || figure.y_label != data.y_label)
        figures.push_back(std::move(figure));
    }
  }
  add_ogive_figures(figures, group, sample, input);
  for (const ModelFit& fit : group.fits) {
    if (group.fits.size() <= 2 || (fit.ranking && fit.ranking->rank == 1)) add_traces(figures, fit);
  }
  return figures;
}

// Each group's best curve, or its first. A few groups have their own colours and names.
Figure groups_growth_figure(const Analysis& analysis) {
  Figure figure = age_figure("Growth of each group", axis_label(size_label(analysis.input), ""));
  const bool are_few = analysis.groups.size() <= 7;
  for (const GroupResult& group : analysis.groups) {
    const auto fit = std::find_if(group.fits.begin(), group.fits.end(), [](const ModelFit& own) {
      return !own.plots.line.empty() && (!own.ranking || own.ranking->rank == 1);
    });
    if (fit == group.fits.end()) continue;
    figure.series.push_back(line_through(
        fit->plots.line, are_few ? labels_text(group.labels) + ": " + display_name(fit->model) : "",
        are_few ? static_cast<int>(figure.series.size()) : 0));
  }
  if (figure.series.size() < 2) figure.series.clear();
  return figure;
}

}  // namespace

Figures figures_of(const Analysis& analysis, const Dataset& dataset) {
  Figures figures;
  add_labelled(figures, {}, {across_groups_figure(analysis)});
  Figure overview = group_rates_figure(analysis);
  const Sample none;
  const std::size_t groups = analysis.groups.size();
  // The overview has all that the rates of many published stocks would show.
  for (std::size_t g = 0; g < groups && (groups <= 2 || !dataset.groups.empty()); ++g) {
    Figures own =
        group_figures(analysis.groups[g], dataset.groups.empty() ? none : dataset.groups[g].sample,
                      analysis.input, groups > 2);
    for (Figure& figure : own) figure.is_detail = figure.is_detail || !overview.series.empty();
    add_labelled(figures, analysis.groups[g].labels, std::move(own));
  }
  if (overview.series.empty()) overview = groups_growth_figure(analysis);
  overview.is_overview = true;
  add_labelled(figures, {}, {overview});
  return figures;
}

}  // namespace biphase
