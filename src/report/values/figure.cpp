#include <array>

#include "report/values/common.hpp"

namespace biphase {

static Value plain(const Series& series) {
  constexpr std::array kMarks{"dots", "circles", "line",   "dashes", "pattern", "line_with_dots",
                              "band", "bars_y",  "bars_x", "heat",   "labels"};
  static_assert(static_cast<std::size_t>(Mark::labels) + 1 == kMarks.size());
  return {{"mark", kMarks.at(static_cast<std::size_t>(series.mark))},
          {"label", series.label},
          {"colour", series.colour},
          {"x", Value::Numbers{series.x}},
          {"y", Value::Numbers{series.y}},
          {"z", Value::Numbers{series.z}},
          {"texts", series.texts}};
}

Value plain(const Figure& figure) {
  return {{"title", figure.title},
          {"x_label", figure.x_label},
          {"y_label", figure.y_label},
          {"series", plain(figure.series)},
          {"log_x", figure.log_x},
          {"log_y", figure.log_y},
          {"y_from_zero", figure.y_from_zero},
          {"whole_x", figure.whole_x},
          {"heat_in_percent", figure.heat_in_percent},
          {"is_detail", figure.is_detail},
          {"is_overview", figure.is_overview},
          {"row_names", figure.row_names}};
}

}  // namespace biphase
