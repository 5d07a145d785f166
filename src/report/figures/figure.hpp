#pragma once

#include <string>
#include <utility>
#include <vector>

#include "biphase/data/sample.hpp"

namespace biphase {

inline constexpr const char* kAgeLabel = "Age (years)";
inline constexpr const char* kShareLabel = "Share of the season spent growing, p";

enum class Mark {
  dots,
  circles,
  line,
  dashes,
  pattern,  ///< A broken line, whose pattern goes with its colour.
  line_with_dots,
  band,
  bars_y,
  bars_x,
  heat,
  labels
};

/// One set of marks. `z` is the top of a band, the far end of a bar, or the value of a heat cell.
struct Series {
  Mark mark = Mark::line;
  std::string label{};  ///< For the key; empty for none.
  int colour = -1;      ///< A place in the palette, or -1 for grey.
  std::vector<double> x{};
  std::vector<double> y{};
  std::vector<double> z{};
  std::vector<std::string> texts{};  ///< For Mark::labels.

  void add(double at, double value) {
    x.push_back(at);
    y.push_back(value);
  }
  void add(double at, double value, double third) {
    add(at, value);
    z.push_back(third);
  }
};

/// A plot, described apart from whatever draws it.
struct Figure {
  std::string title;
  std::string x_label;
  std::string y_label;
  std::vector<Series> series{};  ///< One with no points is not drawn, and is not in the key.
  bool log_y = false;
  bool y_from_zero = false;
  bool whole_x = false;  ///< Whether x is a count, such as an age.
  bool log_x = false;
  std::vector<std::string> row_names{};  ///< In place of the numbers 0, -1, -2, ... on the y axis.
  bool heat_in_percent = false;          ///< Its colours then run from 0 to 100.
  bool is_detail = false;                ///< It goes with what a report folds.
  bool is_overview = false;              ///< It sets the groups side by side.
};

using Figures = std::vector<Figure>;

/// Against whole years of age, with y from 0.
[[nodiscard]] Figure age_figure(std::string title, std::string y_label,
                                std::vector<Series> series = {});

/// Dots that stay few and legible for any number of animals: close ones become one larger dot.
[[nodiscard]] Series cloud(const std::vector<double>& x, const std::vector<double>& y,
                           const std::vector<double>& counts = {});

[[nodiscard]] Series cloud_of(const std::vector<std::pair<double, double>>& points);

/// "Length (mm)" of "length" and "mm".
[[nodiscard]] std::string axis_label(std::string name, const std::string& unit);

/// Appends the figures that have any series, each with its group's labels after its title.
void add_labelled(Figures& all, const Labels& labels, Figures figures);

/// A grey dashed line between two points.
[[nodiscard]] Series guide(double x1, double y1, double x2, double y2, std::string label = {});

/// Draws the figures side by side with gnuplot, as "svg", "pdf" or "png". Throws if that fails.
/// `name` keeps the parts of several SVGs in one page apart.
[[nodiscard]] std::string draw(const Figures& figures, const std::string& format,
                               const std::string& name = "figure");

[[nodiscard]] bool can_draw();

/// Throws, with the remedy, if gnuplot is not installed.
void require_gnuplot();

}  // namespace biphase
