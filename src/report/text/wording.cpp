#include "report/text/wording.hpp"

#include <cmath>
#include <vector>

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "support/text.hpp"

namespace biphase {

std::string number_text(std::optional<double> value, int digits) {
  if (!value || !std::isfinite(*value)) return "-";
  if (*value < 1e6 || *value >= 1e9) return significant(*value, digits);
  const double step = std::pow(10, std::floor(std::log10(*value)) + 1 - digits);
  return count_text(step * std::round(*value / step));
}

NumberFormat to_digits(int digits) {
  return [digits](double value) { return number_text(value, digits); };
}

std::string setting_text(double value) {
  return std::abs(value - 2.0 / 3) < 1e-9 ? "2/3" : fmt::format("{:.6g}", value);
}

std::string rate_text(double value) {
  return fmt::format("{:.{}f}", value, value != 0 && std::abs(value) < 0.01 ? 4 : 3);
}

std::string survival_text(double survival) { return fmt::format("{:.3f}", survival); }

std::string count_text(double count) {
  std::string text = fmt::format("{:.0f}", count);
  for (std::size_t end = text.size(); end > 3; end -= 3) text.insert(end - 3, 1, ',');
  return text;
}

std::string count_text(double count, const std::string& noun) {
  return count_text(count) + " " + noun + (count == 1 ? "" : "s");
}

std::string method_name(const std::string& method) {
  if (method == "chapman_robson") return "Chapman-Robson";
  if (method == "conditional") return "from ages given length";
  if (method == "given") return "as given";
  return method == "cohort" ? "cohort model" : method;
}

std::string p_text(double p_value) { return p_value < 1e-4 ? "< 0.0001" : significant(p_value, 2); }

std::string with_unit(const std::string& name, const std::string& unit) {
  return unit.empty() ? name : name + " (" + unit + ")";
}

std::string size_label(const InputAccount& input) {
  return with_unit(input.response,
                   input.response == "weight" ? input.weight_unit : input.length_unit);
}

std::string centre_name(const ModelFit& fit) { return fit.lfss ? "median" : "mean"; }

std::string percent_text(double share) {
  if (std::abs(share) < 1e-12) return "0%";
  if (share > 0.999 && share < 1) return "over 99.9%";
  return (share > 0 && share < 1e-5 ? "under 0.001"
                                    : significant(100 * share, share < 0.1 ? 2 : 3)) +
         "%";
}

std::string estimate_text(const Estimate& estimate, const NumberFormat& format) {
  if (estimate.estimate) return format(*estimate.estimate);
  return estimate.status == "unbounded" ? "none" : "-";
}

std::string interval_text(const Estimate& estimate, const NumberFormat& format) {
  if (estimate.status == "fixed") return "fixed";
  if (estimate.status == "not_defined") return "does not exist";
  const auto span = [&](double lower, double upper) {
    return lower == upper ? format(lower) + " only" : format(lower) + " to " + format(upper);
  };
  if (estimate.segments.size() == 2) {
    return span(estimate.segments[0].first, estimate.segments[0].second) + ", or " +
           span(estimate.segments[1].first, estimate.segments[1].second);
  }
  if (estimate.lower && estimate.upper) {
    return span(*estimate.lower, *estimate.upper) +
           (estimate.segments.empty() ? "" : ", with gaps");
  }
  if (estimate.lower) return format(*estimate.lower) + " or more";
  if (estimate.upper) return format(*estimate.upper) + " or less";
  return estimate.interval.empty() ? "" : "not determined";
}

std::string estimate_with_interval(const Estimate& estimate, const NumberFormat& format) {
  const std::string interval = interval_text(estimate, format);
  return estimate_text(estimate, format) + (interval.empty() ? "" : " (" + interval + ")");
}

bool is_length(const Conditions& conditions) { return std::abs(conditions.beta - 2.0 / 3) < 1e-9; }

std::string conditions_text(const Conditions& conditions) {
  const double s = conditions.survival;
  return fmt::format(
      "{}beta = {}, h = {}, v0 = {}. Size v is length{}.",
      s > 0 ? fmt::format("Survival {} (M = {}), ", setting_text(s), rate_text(-std::log(s))) : "",
      setting_text(conditions.beta), setting_text(conditions.h), setting_text(conditions.v0),
      is_length(conditions) ? "" : " to the power " + setting_text(3 * (1 - conditions.beta)));
}

std::string labels_text(const Labels& labels) {
  std::vector<std::string> parts;
  for (const auto& label : labels) parts.push_back(label.first + " = " + label.second);
  return fmt::format("{}", fmt::join(parts, ", "));
}

}  // namespace biphase
