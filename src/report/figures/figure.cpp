#include "report/figures/figure.hpp"

#include <algorithm>
#include <array>
#include <cctype>
#include <cmath>
#include <map>
#include <utility>

#include "report/text/wording.hpp"
#include "support/range.hpp"

namespace biphase {

Figure age_figure(std::string title, std::string y_label, std::vector<Series> series) {
  return {.title = std::move(title),
          .x_label = kAgeLabel,
          .y_label = std::move(y_label),
          .series = std::move(series),
          .y_from_zero = true,
          .whole_x = true};
}

Series cloud(const std::vector<double>& x, const std::vector<double>& y,
             const std::vector<double>& counts) {
  constexpr std::size_t kMostDots = 1800;
  Range across = kEmptyRange;
  Range up = kEmptyRange;
  for (std::size_t i = 0; i < y.size(); ++i) {
    if (!std::isfinite(x[i] + y[i])) continue;
    across.widen_to(x[i]);
    up.widen_to(y[i]);
  }
  // Each cell keeps its count and the place of its first animal, so no dot is where none was seen.
  std::map<std::pair<long, long>, std::array<double, 3>> cells;
  for (const double steps : {200.0, 120.0, 80.0, 55.0, 40.0}) {
    cells.clear();
    const auto step = [steps](double value, Range range) {
      return range.width() > 0 ? std::lround(steps * (value - range.lower) / range.width()) : 0;
    };
    for (std::size_t i = 0; i < y.size() && cells.size() <= kMostDots; ++i) {
      if (!std::isfinite(x[i] + y[i])) continue;
      cells.try_emplace({step(x[i], across), step(y[i], up)}, std::array{x[i], y[i], 0.0})
          .first->second[2] += counts.empty() ? 1 : counts[i];
    }
    if (cells.size() <= kMostDots) break;
  }
  double most = 16;
  for (const auto& cell : cells) most = std::max(most, cell.second[2]);
  Series dots{.mark = Mark::dots};
  const double least_size = cells.size() < 60 ? 0.6 : 0.35;
  for (const auto& cell : cells)
    dots.add(cell.second[0], cell.second[1],
             least_size + 0.55 * std::log(cell.second[2]) / std::log(most));
  return dots;
}

Series cloud_of(const std::vector<std::pair<double, double>>& points) {
  Series pairs;
  for (const auto& point : points) pairs.add(point.first, point.second);
  return cloud(pairs.x, pairs.y);
}

std::string axis_label(std::string name, const std::string& unit) {
  name[0] = static_cast<char>(std::toupper(name[0]));
  return with_unit(name, unit);
}

void add_labelled(Figures& all, const Labels& labels, Figures figures) {
  for (Figure& figure : figures) {
    if (!labels.empty()) figure.title += ", " + labels_text(labels);
    if (!figure.series.empty()) all.push_back(std::move(figure));
  }
}

Series guide(double x1, double y1, double x2, double y2, std::string label) {
  return {.mark = Mark::dashes, .label = std::move(label), .x = {x1, x2}, .y = {y1, y2}};
}

}  // namespace biphase
