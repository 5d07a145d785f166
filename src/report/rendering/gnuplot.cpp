#include <algorithm>
#include <array>
#include <cctype>
#include <cmath>
#include <cstdlib>
#include <stdexcept>

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "report/figures/figure.hpp"
#include "report/rendering/process.hpp"
#include "support/range.hpp"
#include "support/text.hpp"

namespace biphase {
namespace {

// Okabe and Ito's colours, which readers with any common colour blindness can tell apart.
constexpr std::array<std::string_view, 7> kPalette{"0072B2", "D55E00", "009E73", "CC79A7",
                                                   "E69F00", "56B4E9", "000000"};
// Lengths of stroke and gap. Their periods differ, so that lines on one path all show.
constexpr std::array<std::string_view, 5> kPatterns{"2,9", "14,23", "7,16", "3,14", "9,9,2,21"};

// Every byte but a letter or digit is written by its number, so no text can be read as a command.
std::string literal(std::string_view text, std::size_t most = 64) {
  std::string safe = printable(text);
  if (safe.size() > most) {
    while ((static_cast<unsigned char>(safe[most]) & 0xC0U) == 0x80U) --most;
    safe = safe.substr(0, most) + "...";
  }
  std::string quoted = "\"";
  for (std::size_t i = 0; i < safe.size(); ++i) {
    const auto byte = static_cast<unsigned char>(safe[i]);
    // Digits are numbered too, or they would run on from the number before them.
    quoted += byte < 0x80 && std::isalpha(byte) != 0 ? std::string(1, safe[i])
                                                     : fmt::format("\\{:03o}", byte);
    // gnuplot lets "&#x" through to SVG unescaped, so an invisible joiner breaks it up.
    if (safe[i] == '&' && safe[i + 1] == '#') quoted += R"(\342\201\240)";
  }
  return quoted + "\"";
}

std::string style_of(const Series& series) {
  const auto place = static_cast<std::size_t>(std::max(series.colour, 0));
  const std::string_view colour =
      series.colour < 0 ? "606060" : kPalette.at(place % kPalette.size());
  const std::string solid = fmt::format("lc rgb '#{}'", colour);
  switch (series.mark) {
    case Mark::dots:
      return fmt::format("using 1:2:3 with points pt 7 ps variable lc rgb '{}'",
                         series.colour < 0 ? "#9a9a9a" : fmt::format("#{}", colour));
    case Mark::circles:
      return fmt::format("with points pt {} ps 0.8 {}", 7 + 2 * (place % 4), solid);
    case Mark::dashes:
      return "with lines dt (9,6) lw 1.3 " + solid;
    case Mark::pattern:
      return fmt::format("with lines dt ({}) lw 1.6 {}", kPatterns.at(place % kPatterns.size()),
                         solid);
    case Mark::line_with_dots:
      return fmt::format("with linespoints lw 1.5 pt {} ps 0.55 {}", 7 + 2 * (place % 4), solid);
    case Mark::band:
      return fmt::format("using 1:2:3 with filledcurves fs transparent solid 0.22 noborder {}",
                         solid);
    case Mark::bars_y:
      return "using 1:2:(0):($3-$2) with vectors nohead lw 1 " + solid;
    case Mark::bars_x:
      return "using 1:2:($3-$1):(0) with vectors nohead lw 1 " + solid;
    case Mark::heat:
      return "using 1:2:3 with image";
    default:
      return fmt::format("with lines lw {} dt {} {}", series.x.size() > 450 ? 0.7 : 2,
                         1 + place / kPalette.size(), solid);
  }
}

Range extent(const Figure& figure, std::vector<double> Series::*values) {
  Range range = kEmptyRange;
  for (const Series& series : figure.series) {
    const bool z_is_y = series.mark == Mark::band || series.mark == Mark::bars_y;
    const bool z_too = values == &Series::y ? z_is_y : series.mark == Mark::bars_x;
    for (const auto& list : {series.*values, z_too ? series.z : std::vector<double>{}}) {
      for (const double value : list) {
        if (std::isfinite(value)) range.widen_to(value);
      }
    }
  }
  return range.lower <= range.upper ? range : Range{0, 1};
}

// gnuplot's own are too sparse over a decade or two, or fall on numbers such as 1.28.
std::string round_log_ticks(std::string_view axis, Range range) {
  if (range.upper > 1000 * range.lower) return fmt::format("set {}tics autofreq\n", axis);
  std::vector<double> ticks;
  for (int decade = 0; decade < 4; ++decade) {
    const double power = std::pow(10, std::floor(std::log10(range.lower)) + decade);
    ticks.insert(ticks.end(), {power, 2 * power, 5 * power});
  }
  return fmt::format("set {}tics ({})\n", axis, fmt::join(ticks, ","));
}

std::string log_axis(std::string_view axis, Range seen) {
  const Range range{seen.lower / 1.4, seen.upper * 1.4};
  return fmt::format("set {0}range [{1}:{2}]\nset logscale {0}\n{3}", axis, range.lower,
                     range.upper, round_log_ticks(axis, range));
}

Range padded(Range range) {
  const double margin = range.width() > 1e-9 * std::abs(range.upper)
                            ? 0.04 * range.width()
                            : 0.05 * std::max(1e-3, std::abs(range.upper));
  return {range.lower - margin, range.upper + margin};
}

std::string x_axis_of(const Figure& figure) {
  if (figure.log_x) return log_axis("x", extent(figure, &Series::x));
  const Range x = padded(extent(figure, &Series::x));
  // About six ticks, at a round step, so that their labels cannot collide.
  const double power = std::pow(10, std::floor(std::log10(x.width() / 7)));
  double step = power;
  for (const double multiple : {1, 2, 5})
    step = x.width() / (multiple * power) > 7.5 ? (multiple == 2 ? 5 : 2 * multiple) * power : step;
  return fmt::format("set xrange [{}:{}]\nset xtics {}\n", x.lower, x.upper,
                     figure.whole_x ? std::max(step, 1.0) : step);
}

std::string y_axis_of(const Figure& figure) {
  if (!figure.row_names.empty()) {
    std::vector<std::string> ticks;
    for (const std::string& name : figure.row_names)
      ticks.push_back(fmt::format("{} -{}", literal(name, 30), ticks.size()));
    return fmt::format("set yrange [0.4-{}:0.6]\nset ytics ({})\n", ticks.size(),
                       fmt::join(ticks, ","));
  }
  const Range seen = extent(figure, &Series::y);
  if (figure.log_y) return log_axis("y", seen);
  Range y = padded({figure.y_from_zero ? std::min(0.0, seen.lower) : seen.lower, seen.upper});
  if (figure.y_from_zero && seen.lower >= 0.05 * seen.upper) y.lower = 0;
  return fmt::format("set yrange [{}:{}]\n", y.lower, y.upper);
}

std::string axes_of(const Figure& figure) {
  if (figure.series.front().mark == Mark::heat) {
    if (figure.heat_in_percent)
      return "set autoscale xfix\nset autoscale yfix\nset cbrange [0:100]\nset cbtics 20\n";
    const Range z = extent(figure, &Series::z);
    return fmt::format("set autoscale xfix\nset autoscale yfix\nset autoscale cbfix\n{}",
                       z.lower > 0 && z.upper > 20 * z.lower
                           ? "set logscale cb\n" + round_log_ticks("cb", z)
                           : "set cbtics autofreq\n");
  }
  return x_axis_of(figure) + y_axis_of(figure);
}

std::string script_of(const Figure& figure, std::size_t number) {
  std::string script = fmt::format(
      "unset logscale\nunset label\nset autoscale\nset xtics autofreq\nset ytics autofreq\n"
      "set title {}\nset xlabel {} offset 0,0.6\nset ylabel {}\n{}",
      literal(figure.title), literal(figure.x_label), literal(figure.y_label), axes_of(figure));
  std::vector<std::string> plots;
  for (const Series& series : figure.series) {
    for (std::size_t i = 0; i < series.texts.size(); ++i) {
      script += fmt::format("set label {} at {},{} offset 0.7,0.6 font ',9'\n",
                            literal(series.texts[i], 20), series.x[i], series.y[i]);
    }
    if (series.x.empty() || series.mark == Mark::labels) continue;
    const std::string block = fmt::format("$data{}_{}", number, plots.size());
    script += block + " << END\n";
    for (std::size_t i = 0; i < series.x.size(); ++i) {
      script += fmt::format("{:.8g} {:.8g} {:.8g}\n", series.x[i], series.y[i],
                            series.z.empty() ? 0 : series.z[i]);
    }
    script += "END\n";
    plots.push_back(
        fmt::format("{} {} {}", block, style_of(series),
                    series.label.empty() ? "notitle" : "title " + literal(series.label, 30)));
  }
  if (plots.empty()) plots = {"NaN notitle"};
  return script + fmt::format("plot {}\n", fmt::join(plots, ", "));
}

// A user's GNUTERM is started before the script is read, and one such as qt may fail or open a
// window.
std::optional<ProcessResult> run_gnuplot(const std::string& argument, std::string_view script) {
  [[maybe_unused]] static const int once = setenv("GNUTERM", "unknown", 1);
  return run_program("gnuplot", argument, script);
}

[[noreturn]] void report_missing_gnuplot() {
  throw std::runtime_error(
      "Figures need gnuplot, which is not installed. Install the package gnuplot-nox, or leave out "
      "--plot.");
}

bool is_whole(std::string_view image, const std::string& format) {
  const auto has = [&](std::string_view part) { return image.find(part) != std::string::npos; };
  if (format == "pdf") return image.starts_with("%PDF") && has("%%EOF");
  if (format == "png") return image.starts_with("\x89PNG") && has("IEND");
  return has("<svg") && has("</svg>");
}

}  // namespace

bool can_draw() { return run_gnuplot("--version", "").has_value(); }

void require_gnuplot() {
  if (!can_draw()) report_missing_gnuplot();
}

std::string draw(const Figures& figures, const std::string& format, const std::string& name) {
  const std::size_t columns = std::min<std::size_t>(figures.size(), figures.size() > 8 ? 3 : 2);
  const std::size_t rows = (figures.size() + columns - 1) / columns;
  std::string script = "set encoding utf8\n";
  if (format == "svg")
    script += fmt::format("set terminal svg size {},{} dynamic name '{}' font 'sans-serif,13'",
                          560 * columns, 430 * rows, name);
  if (format == "pdf")
    script += fmt::format(
        "set terminal pdfcairo size {}cm,{}cm font 'sans,11' linewidth 0.8 pointscale 0.7",
        12 * columns, 9 * rows);
  if (format == "png")
    script += fmt::format(
        "set terminal pngcairo size {},{} font 'sans,11' fontscale 1.5 linewidth 1.7 pointscale "
        "1.9",
        960 * columns, 720 * rows);
  script += fmt::format(
      " noenhanced background '#ffffff'\nset border 3 lc rgb '#404040'\nset tics out nomirror "
      "scale 0.6\n"
      "set key below horizontal height 1 samplen 2.5 width 1 reverse Left\nset palette defined (0 "
      "'#440154', 1 '#3b528b', "
      "2 '#21918c', 3 '#5ec962', 4 '#fde725')\nset multiplot layout {},{}\n",
      rows, columns);
  for (std::size_t i = 0; i < figures.size(); ++i) script += script_of(figures[i], i);
  // The flag keeps a user's own gnuplot settings out.
  const auto result = run_gnuplot("--default-settings", script + "unset multiplot\n");
  if (!result) report_missing_gnuplot();
  if (result->succeeded && is_whole(result->out, format)) return result->out;
  const char* const symptom =
      result->out.empty() ? "its output was empty" : "its output was not a whole image";
  const std::string said(trim(printable(result->err.substr(0, 600))));
  throw std::runtime_error(
      fmt::format("gnuplot could not draw the figure as {}: {}{}. The rest of the result is "
                  "complete. Try another format, or install the package gnuplot-nox again.",
                  format, result->succeeded ? symptom : "it stopped with an error",
                  said.empty() ? "" : " (" + said + ")"));
}

}  // namespace biphase
