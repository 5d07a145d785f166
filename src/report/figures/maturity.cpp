#include <algorithm>
#include <cmath>
#include <map>
#include <utility>

#include <fmt/format.h>

#include "growth/parameters.hpp"
#include "inference/likelihood/observations.hpp"
#include "report/figures/figures.hpp"
#include "report/text/wording.hpp"

namespace biphase {
namespace {

double place_of(const MaturityCell& cell, bool by_age) { return by_age ? cell.age : cell.length; }

std::vector<MaturityCell> cells_to_draw(const GroupResult& group, const Sample& sample,
                                        bool by_age) {
  std::vector<MaturityCell> corrected;
  for (const AgeSummary& row : group.at_age) {
    if (by_age && row.corrected_share_mature && row.n_maturity > 0)
      corrected.push_back(
          {row.age, 0, row.n_maturity, row.n_maturity * *row.corrected_share_mature});
  }
  return corrected.size() > 1
             ? corrected
             : maturity_cells(sample, by_age ? MaturityBy::age : MaturityBy::length, false);
}

Series shares_seen(const std::vector<MaturityCell>& cells, bool by_age, Range range) {
  std::map<double, MaturityCell> bins;
  for (const MaturityCell& cell : cells) {
    const double place = place_of(cell, by_age);
    MaturityCell& bin = bins[cells.size() <= (by_age ? 80 : 30)
                                 ? place
                                 : std::floor(25 * (place - range.lower) / range.width())];
    bin = {bin.age + cell.count * place, 0, bin.count + cell.count, bin.mature + cell.mature};
  }
  Series seen{.mark = Mark::dots};
  for (const auto& bin : bins) {
    seen.add(bin.second.age / bin.second.count, bin.second.mature / bin.second.count,
             std::min(1.3, 0.4 + 0.15 * std::log(bin.second.count)));
  }
  return seen;
}

Figure ogive_figure(const GroupResult& group, const Sample& sample, const InputAccount& input,
                    bool by_age) {
  Figure figure{.title = by_age ? "Maturity at age" : "Maturity at length",
                .x_label = by_age ? kAgeLabel : axis_label("length", input.length_unit),
                .y_label = "Share mature",
                .whole_x = by_age};
  const auto half = index_of(group.ogives, by_age ? "A50" : "L50");
  if (!half) return figure;
  const std::vector<MaturityCell> cells = cells_to_draw(group, sample, by_age);
  const Range range{place_of(cells.front(), by_age), place_of(cells.back(), by_age)};
  const Estimate& estimate = group.ogives[*half].value;
  const double middle = estimate.estimate.value();
  const auto level = index_of(group.ogives, by_age ? "ceiling_by_age" : "ceiling_by_length");
  const double ceiling = level ? group.ogives[*level].value.estimate.value() : 1;
  Series ogive{.label = by_age && group.corrections ? "corrected ogive" : "ogive", .colour = 0};
  for (int i = 0; i <= 300; ++i) {
    const double x = std::lerp(range.lower, range.upper, i / 300.0);
    ogive.add(x, ceiling * share_mature(x, middle, group.ogives[*half + 1].value.estimate.value()));
  }
  Series interval{.mark = Mark::bars_x, .colour = 0};
  interval.add(estimate.lower.value_or(std::min(middle, range.lower)), ceiling / 2,
               estimate.upper.value_or(std::max(middle, range.upper)));
  Series shares = shares_seen(cells, by_age, range);
  if (by_age && group.corrections) shares.label = "corrected shares";
  figure.series = {shares, ogive, interval,
                   guide(middle, 0, middle, ceiling / 2,
                         fmt::format("{} = {}", group.ogives[*half].name, number_text(middle, 3)))};
  return figure;
}

}  // namespace

void add_ogive_figures(Figures& figures, const GroupResult& group, const Sample& sample,
                       const InputAccount& input) {
  for (const bool by_age : {true, false}) {
    if (Figure figure = ogive_figure(group, sample, input, by_age); !figure.series.empty())
      figures.push_back(std::move(figure));
  }
}

// A few groups share one figure, each in its colour.
Figures maturity_figures(const Analysis& analysis, const Dataset& dataset) {
  const std::size_t groups = analysis.groups.size();
  Figures figures;
  for (std::size_t g = 0; g < groups; ++g) {
    Figures own;
    add_ogive_figures(own, analysis.groups[g], dataset.groups[g].sample, analysis.input);
    if (groups == 1 || groups > 6)
      add_labelled(figures, analysis.groups[g].labels, std::exchange(own, {}));
    for (Figure& figure : own) {
      figure.series[1].label =
          labels_text(analysis.groups[g].labels) + ": " + std::exchange(figure.series[3].label, "");
      for (Series& series : figure.series) series.colour = static_cast<int>(g);
      const auto shared = std::find_if(figures.begin(), figures.end(), [&](const Figure& other) {
        return other.title == figure.title;
      });
      if (shared == figures.end()) {
        figures.push_back(std::move(figure));
      } else {
        shared->series.insert(shared->series.end(), figure.series.begin(), figure.series.end());
      }
    }
  }
  return figures;
}

}  // namespace biphase
