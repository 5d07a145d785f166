#include <cmath>

#include <fmt/format.h>

#include "report/text/wording.hpp"
#include "report/theory.hpp"

namespace biphase {
namespace {

std::string pair_text(const std::array<double, 2>& pair) {
  return fmt::format("({:.6g}, {:.6g})", pair[0], pair[1]);
}

TextTable curve_table(const Stability& stability) {
  TextTable table{"r", {{"v", "p", "tangent", "line"}}};
  const std::size_t last = stability.switching_curve.size() - 1;
  const std::size_t steps = std::min<std::size_t>(last, 10);
  for (std::size_t i = 0; i <= steps; ++i) {
    const SwitchingPoint& point = stability.switching_curve[i * last / steps];
    table.rows.push_back({number_text(point.v), fmt::format("{:.4f}", point.p),
                          fmt::format("{:.4f}", point.tangent), fmt::format("{:.4f}", point.line)});
  }
  return table;
}

}  // namespace

Document describe(const StabilityStudy& study) {
  const Stability& stability = study.stability;
  const GenericBiphasic& rule = stability.gb_approximation;
  const double fitness_lost =
      -std::expm1(study.approximation.log_fitness.value() - study.vgo.log_fitness.value());
  const bool exact = std::abs(stability.max_deviation) < 1e-10;
  Document document{
      Heading{"How the optimal animal approaches its final size", 1},
      Paragraph{(study.from ? origin_text(*study.from) + " " : "") +
                conditions_text(study.conditions)},
      Paragraph{
          fmt::format("Growth ends at v_inf = {}, where p = 0. Near it the gap shrinks by {} a "
                      "year, as in von Bertalanffy growth with k = ln e+ = {}. The point is a "
                      "saddle of the backward recursion, so just one path leads into it.",
                      number_text(stability.v_inf), percent_text(1 - 1 / stability.e_plus),
                      number_text(stability.k))},
      TextTable{
          "lrl",
          {{"", "eigenvalue", "eigenvector in (v/h, p)"},
           {"e+", number_text(stability.e_plus, 6), pair_text(stability.eigenvector_plus)},
           {"e-", number_text(stability.e_minus, 6), pair_text(stability.eigenvector_minus)}}},
      Paragraph{fmt::format("The Jacobian has the rows {} and {}.",
                            pair_text(stability.jacobian[0]), pair_text(stability.jacobian[1]))},
      Heading{"Switching curve"},
      Paragraph{
          fmt::format("The best share of the season for growth, p, in a year that ends at size "
                      "v. It is 1 up to v_c = {}. The straight line from there to v_inf {}.",
                      number_text(stability.v_c),
                      exact ? "is exact"
                            : fmt::format("lies at most {} {} the curve, at v = {}",
                                          number_text(std::abs(stability.max_deviation), 3),
                                          stability.max_deviation > 0 ? "above" : "below",
                                          number_text(stability.max_deviation_v)))},
      curve_table(stability),
      Heading{"GB approximation"},
      Paragraph{fmt::format("Following the line gives generic biphasic growth with T = {}, alpha = "
                            "{} and chi = {}. Its size differs from VGO's by at most {}, and it "
                            "loses {} of the fitness.",
                            rule.last_juvenile_age, number_text(rule.alpha), number_text(rule.chi),
                            percent_text(study.largest_size_error), percent_text(fitness_lost))}};
  TextTable table{"r", {{"M", "v_inf", "v_c", "e+", "k"}}};
  for (const auto& end : study.over_mortality)
    table.rows.push_back({rate_text(end.first), number_text(end.second.v_inf),
                          number_text(end.second.v_c), number_text(end.second.e_plus, 6),
                          number_text(end.second.k)});
  add_section(document, "At the ends of the interval of M", {table});
  if (study.conditions.v0 >= stability.v_inf) {
    document.emplace_back(
        Paragraph{fmt::format("This animal is born at {}, at or above v_inf, so it never grows.",
                              setting_text(study.conditions.v0)),
                  true});
  }
  return document;
}

}  // namespace biphase
