#include "inference/mortality/near_optimal.hpp"

#include <algorithm>
#include <cmath>

#include <fmt/format.h>

#include "report/figures/figures.hpp"
#include "report/text/wording.hpp"
#include "support/level.hpp"
#include "theory/allometry.hpp"
#include "theory/vgo.hpp"

namespace biphase {
namespace {

void add_rate(Figure& figure, std::string name, const Estimate& rate, int colour, double size) {
  const double row = -static_cast<double>(figure.row_names.size());
  figure.row_names.push_back(std::move(name));
  const double value = rate.estimate.value();
  // An open end, or one at 0, has no place on a logarithmic axis; its bar runs out to the edge.
  const bool fixed = rate.status == "fixed";
  const double lower = rate.lower > 0 ? *rate.lower : value / (fixed ? 1 : 10);
  const double upper = rate.upper.value_or(value * (fixed ? 1 : 10));
  figure.series.push_back({Mark::line, "", colour, {lower, upper}, {row, row}});
  figure.series.push_back({Mark::dots, "", colour, {value}, {row}, {size}});
}

std::string label_values(const Labels& labels) {
  std::string text;
  for (const auto& label : labels) text += (text.empty() ? "" : ", ") + label.second;
  return text;
}

std::string short_source(const MortalityPrediction& rule) {
  if (!rule.age_of.empty()) return rule.age_of + (rule.age_of == "record" ? " age" : "'s age");
  return rule.name == "adapted" ? "adapted M" : rule.name == "growth" ? "K" : "Z";
}

}  // namespace

Figure group_rates_figure(const Analysis& analysis) {
  constexpr std::size_t kMostNames = 30;
  Figure figure{.title = "Mortality of each, with the natural M's " + level_text() + " interval",
                .x_label = "Mortality (per year)",
                .y_label = "",
                .log_x = true};
  std::vector<const GroupResult*> groups;
  for (const GroupResult& group : analysis.groups) {
    if (group.natural) groups.push_back(&group);
  }
  if (groups.size() < 2) return figure;
  const bool is_named = groups.size() <= kMostNames;
  if (!is_named) {
    figure.y_label = "Rank by natural M";
    std::stable_sort(groups.begin(), groups.end(), [](const auto* a, const auto* b) {
      return a->natural->M.estimate < b->natural->M.estimate;
    });
  }
  Series bars{.mark = Mark::bars_x, .colour = is_named ? 2 : -1};
  Series natural{.mark = Mark::dots, .label = "natural M", .colour = 2};
  Series adapted{.mark = Mark::dots, .label = "adapted M", .colour = 0};
  Series current{.mark = Mark::dots, .label = "Z", .colour = 1};
  for (std::size_t i = 0; i < groups.size(); ++i) {
    const GroupResult& group = *groups[i];
    const double row = is_named ? -static_cast<double>(i) : static_cast<double>(i + 1);
    const double size = is_named ? 0.8 : 0.4;
    if (is_named) figure.row_names.push_back(label_values(group.labels));
    bars.add(group.natural->M.lower.value(), row, group.natural->M.upper.value());
    natural.add(group.natural->M.estimate.value(), row, 1.5 * size);
    if (group.adapted) adapted.add(group.adapted->M.estimate.value(), row, size);
    if (!group.current.empty()) current.add(group.current.front().Z.estimate.value(), row, size);
  }
  figure.series = {bars, natural, adapted, current};
  return figure;
}

Figure age_schedule_figure(const GroupResult& group) {
  Figure figure{.title = "Natural M by age",
                .x_label = kAgeLabel,
                .y_label = "M (per year)",
                .y_from_zero = true};
  if (!group.natural || group.natural->by_age.size() < 2) return figure;
  figure.series = {{.mark = Mark::band, .label = level_text() + " interval", .colour = 2},
                   {.label = "scaled by length", .colour = 2}};
  for (const MortalityAtAge& row : group.natural->by_age) {
    figure.series[0].add(row.age, row.M.lower.value(), row.M.upper.value());
    figure.series[1].add(row.age, row.M.estimate.value());
  }
  return figure;
}

Figure rates_figure(const GroupResult& group) {
  Figure figure{.title = "Mortality, with " + level_text() + " intervals",
                .x_label = "Mortality (per year)",
                .y_label = "",
                .log_x = true};
  const NaturalMortality& natural = group.natural.value();
  add_rate(figure, "Natural M", natural.M, 2, 1.2);
  for (const MortalityPrediction& rule : natural.estimators)
    add_rate(figure, "from " + short_source(rule), rule.M, -1, 0.7);
  if (group.adapted) add_rate(figure, "Adapted M", group.adapted->M, 0, 1.2);
  if (!group.current.empty()) add_rate(figure, "Current Z", group.current.front().Z, 1, 1.2);
  return figure;
}

Figure nearest_optimum_figure(const GroupResult& group, Figure data) {
  const AdaptedMortality& adapted = group.adapted.value();
  const Conditions& optimum = adapted.optimum;
  const VgoPath path(optimum.survival, optimum.beta);
  const auto length_at = [&](double age) {
    double v = 0;
    path.sizes_at(optimum.v0 / optimum.h, {&age, 1}, {&v, 1});
    return length_of(optimum.h * v, optimum.beta);
  };
  const Range ages{adapted.misfit.at_age.front().age, adapted.misfit.at_age.back().age};
  Series curve{.label = "optimum", .colour = 0};
  for (int i = 0; i <= 300; ++i) {
    const double age = std::lerp(ages.lower, ages.upper, i / 300.0);
    curve.add(age, length_at(age));
  }
  const auto mark = [&](const char* label, double age, int colour) {
    return Series{Mark::dashes,
                  fmt::format("{} {:.1f}", label, age),
                  colour,
                  {age, age},
                  {0, length_at(std::max(age, ages.lower))}};
  };
  const double switching_age = path.v_c() - optimum.v0 / optimum.h;
  data.title = "Data and the nearest optimum";
  data.series.insert(data.series.end(),
                     {curve, mark("matures at", switching_age, 0),
                      mark("A50", switching_age + adapted.misfit.maturation_years, 1)});
  return data;
}

Figure misfit_figure(const Misfit& misfit) {
  const Range ages{misfit.at_age.front().age, misfit.at_age.back().age};
  const double usual = 100 * Departures{}.length;
  Series bars{.mark = Mark::bars_y, .label = level_text() + " sampling error"};
  Series means{.mark = Mark::dots, .label = "mean at age", .colour = 0};
  for (const AgeDeparture& row : misfit.at_age) {
    // The bar of a few animals would only set the scale.
    if (row.n >= 5) bars.add(row.age, row.percent.lower.value(), row.percent.upper.value());
    means.add(row.age, row.percent.estimate.value(), std::min(1.0, 0.3 + 0.13 * std::log1p(row.n)));
  }
  const Series band{Mark::band,       "usual",       5, {ages.lower, ages.upper},
                    {-usual, -usual}, {usual, usual}};
  return {
      .title = fmt::format("Departure from the optimum: typically {:.1f}%", misfit.length_percent),
      .x_label = kAgeLabel,
      .y_label = "Length above the optimum (%)",
      .series = {band, guide(ages.lower, 0, ages.upper, 0), bars, means},
      .whole_x = true};
}

}  // namespace biphase
