#include <algorithm>
#include <cmath>
#include <map>

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "analysis/scenarios/yield_map.hpp"
#include "growth/table.hpp"
#include "report/figures/figures.hpp"
#include "support/notices.hpp"
#include "support/parallel.hpp"
#include "support/range.hpp"
#include "theory/formula/laws.hpp"

namespace biphase {
namespace {

// The rows of a sweep, with cells by the name of their column.
class SweepData {
 public:
  SweepData(SolveOptions base, const std::vector<Axis>& axes, SweepRows kind) {
    base.skip_reference_rates = true;
    const Sweep sweep(base, axes);
    const SweepTable table(sweep, kind);
    columns_ = table.columns();
    std::vector<std::vector<SweepCells>> points(sweep.size());
    parallel_for(points.size(), [&](std::size_t point) { points[point] = table.rows(point); });
    for (auto& point : points) std::move(point.begin(), point.end(), std::back_inserter(rows));
  }

  [[nodiscard]] std::optional<std::size_t> column(const std::string& name) const {
    const auto found = std::find(columns_.begin(), columns_.end(), name);
    if (found == columns_.end()) return {};
    return found - columns_.begin();
  }
  [[nodiscard]] double number(const SweepCells& row, const std::string& name) const {
    return column(name) ? row[*column(name)].number().value_or(kNaN) : kNaN;
  }
  [[nodiscard]] double parameter(const SweepCells& row, const Axis& axis) const {
    const std::string prefixed = (axis.is_named ? "let_" : "given_") + axis.parameter;
    return number(row, column(prefixed) ? prefixed : axis.parameter);
  }
  [[nodiscard]] std::string model(const SweepCells& row) const {
    return row[column("model").value()].text();
  }

  std::vector<SweepCells> rows;

 private:
  std::vector<std::string> columns_;
};

struct Measure {
  std::string column;
  std::string label;
  bool per_model = true;
};

// One line for each model and each combination of the `others`.
Figure lines_of(const SweepData& data, const Measure& measure,
                const std::function<double(const SweepCells&)>& x, const std::string& x_label,
                const std::vector<Axis>& others) {
  Figure figure{measure.label, x_label, measure.label};
  std::map<std::string, std::size_t> places;
  for (const SweepCells& row : data.rows) {
    if (!measure.per_model && data.model(row) != data.model(data.rows.front())) continue;
    std::vector<std::string> words;
    if (measure.per_model) words.push_back(display_name(data.model(row)));
    for (const Axis& axis : others)
      words.push_back(fmt::format("{} {:.3g}", axis.parameter, data.parameter(row, axis)));
    const auto place = places.try_emplace(fmt::format("{}", fmt::join(words, ", ")), places.size());
    if (place.second)
      figure.series.push_back(
          {.label = place.first->first, .colour = static_cast<int>(place.first->second)});
    if (const double y = data.number(row, measure.column); std::isfinite(y))
      figure.series[place.first->second].add(x(row), y);
  }
  // Empty lines go only now, so that the others have the same colour in every figure.
  std::erase_if(figure.series, [](const Series& series) { return series.x.empty(); });
  for (Series& series : figure.series)
    series.mark = series.x.size() < 25 ? Mark::line_with_dots : Mark::line;
  return figure;
}

Figures heat_maps(const SweepData& data, const Measure& measure, const Axis& across, const Axis& up,
                  const std::vector<std::string>& models) {
  Figures figures;
  for (const std::string& model : models) {
    Series cells{.mark = Mark::heat};
    for (const SweepCells& row : data.rows) {
      if (data.model(row) == model)
        cells.add(data.parameter(row, across), data.parameter(row, up),
                  data.number(row, measure.column));
    }
    if (std::none_of(cells.z.begin(), cells.z.end(), [](double z) { return std::isfinite(z); }))
      continue;
    figures.push_back({measure.label + (measure.per_model ? ", " + display_name(model) : ""),
                       across.parameter,
                       up.parameter,
                       {cells}});
    if (!measure.per_model) break;
  }
  return figures;
}

// The longest axes are drawn. Of the others only the first two vary, and over a few values.
std::vector<Axis> axes_to_draw(std::vector<Axis>& axes, std::size_t drawn, std::string& held) {
  std::stable_sort(axes.begin(), axes.end(),
                   [](const Axis& a, const Axis& b) { return a.size() > b.size(); });
  std::vector<Axis> varying;
  for (std::size_t i = 0; i < axes.size() && axes[i].size() > 1; ++i) {
    const std::size_t along = drawn == 2 ? 60 : 300;
    const std::size_t apart = i == drawn && drawn < 2 ? 4 : 1;
    thin(axes[i], i < drawn ? along : apart);
    if (axes[i].size() > 1) varying.push_back(axes[i]);
    if (axes[i].size() == 1)
      held += fmt::format(", at {} {:g}", axes[i].parameter,
                          axes[i].values.empty() ? axes[i].from : axes[i].values[0]);
  }
  return varying;
}

std::vector<Measure> measures_to_draw(const SweepData& data, const SolveOptions& base,
                                      SweepRows kind) {
  std::vector<Measure> measures{{"first_spawning_age", "Age at first spawning (years)"},
                                {"v_maturity", "Size at first spawning, v"},
                                {"v_inf", "Final size, v"},
                                {"g_prime", "Fixed gonad share, g'"},
                                {"r", "Rate of increase, r (per year)"},
                                {"unfished_fitness_lost", "Fitness lost by the unfished strategy"},
                                {"unchanged_yield", "Yield per recruit, unchanged"},
                                {"adapted_yield", "Yield per recruit, adapted"},
                                {"fgo_to_vgo", "Fitness of FGO over VGO", false},
                                {"max_deviation", "Error of the straight line", false}};
  if (is_stepwise(base.biology)) {
    measures.insert(measures.end(), {{"skipping", "Share of adult years skipped"},
                                     {"starved", "Share that starve"}});
  }
  if (kind == SweepRows::ages) measures = {{"v", "Size, v"}, {"p", kShareLabel}};
  for (Measure& measure : measures) {
    if (!is_written(base.biology)) break;
    if (measure.column == "v") measure = {"length", "Length"};
    if (measure.column == "v_maturity") measure = {"length_maturity", "Length at first spawning"};
    if (measure.column == "v_inf") measure = {"length_inf", "Final length"};
  }
  const auto add_own = [&](const std::string& name, const char* prefix, const char* when) {
    measures.push_back({data.column(prefix + name) ? prefix + name : name, name + when});
  };
  for (const NamedRange& choice : base.biology.choices)
    add_own(choice.name, "chosen_", kind == SweepRows::ages ? "" : " at first spawning");
  if (base.biology.regulate && kind == SweepRows::models)
    add_own(base.biology.regulate->name, "regulated_", " at balance");
  if (kind == SweepRows::switching_curve) measures = {{"p", kShareLabel}};
  return measures;
}

}  // namespace

Figures figures_of(const SolveOptions& base, std::vector<Axis> axes, SweepRows kind) {
  const auto long_ranges = std::count_if(axes.begin(), axes.end(), [](const Axis& axis) {
    return axis.values.empty() && axis.count > 4;
  });
  const bool heat = kind == SweepRows::models && long_ranges >= 2 &&
                    std::none_of(axes.begin(), axes.end(),
                                 [](const Axis& axis) { return axis.values.size() > 4; });
  std::string held;
  const std::size_t along = kind == SweepRows::models ? 1 : 0;
  const std::vector<Axis> varying = axes_to_draw(axes, heat ? 2 : along, held);
  if (varying.size() < along)
    refuse("bad_option",
           "A figure of a sweep needs a parameter with several values. Give one a range.");
  const SweepData data(base, axes, kind);
  const std::vector<Measure> measures = measures_to_draw(data, base, kind);
  const std::string inner = kind == SweepRows::ages ? "age" : "v";
  const auto x = [&](const SweepCells& row) {
    return along == 1 ? data.parameter(row, varying[0]) : data.number(row, inner);
  };
  const std::string inner_label =
      kind == SweepRows::ages ? kAgeLabel : "Size at the end of the year, v";
  const std::vector<Axis> others(varying.begin() + static_cast<std::ptrdiff_t>(along),
                                 varying.end());
  Figures figures;
  for (const Measure& measure : measures) {
    for (Figure& figure :
         heat ? heat_maps(data, measure, varying[0], varying[1], base.models)
              : Figures{lines_of(data, measure, x, along == 1 ? varying[0].parameter : inner_label,
                                 others)}) {
      figure.title += held;
      if (!figure.series.empty()) figures.push_back(std::move(figure));
    }
  }
  return figures;
}

}  // namespace biphase
