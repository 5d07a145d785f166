#include "support/allowed.hpp"

#include <algorithm>
#include <map>

#include "support/notices.hpp"
#include "support/text.hpp"

namespace biphase {

std::vector<std::string> choices_of(std::string_view setting) {
  static const std::map<std::string_view, std::string_view> table{
      {"age-unit", "years months weeks days"},
      {"date-order", "dmy mdy"},
      {"decimal", "point comma"},
      {"error", "cv normal linear lognormal student"},  // In the order of Scatter,
      {"estimation", "integrated external full"},       // and of Estimation.
      {"family", "length mass"},
      {"fitness", "r0 r"},
      {"format", "text json csv"},
      {"hidden-rows", "keep drop"},
      {"method", "ml bayes"},
      {"pivot", "switch first-spawning"},
      {"plus-ages", "exact minimum"},
      {"purpose", "mortality growth maturity reproduction ageing"},
      {"response", "length weight"},
      {"rows", "models ages switching-curve"},
      {"sampling", "random by-length"},
      {"solver", "auto bellman"},
      {"summary-rows", "keep drop"},
      {"table", "animals key catch maturity"},
      {"unsexed", "share drop"}};
  return table.contains(setting) ? split(table.at(setting), ' ') : std::vector<std::string>{};
}

std::optional<Range> limits_of(std::string_view setting) {
  static const std::map<std::string_view, Range> table{
      {"ageing-cv", {0, 0.6}},    {"bootstrap", {20, 1e6}}, {"effort", {1, 1000}},
      {"heritability", {0, 1}},   {"level", {0.1, 0.999}},  {"min-ess", {400, 1e6}},
      {"trait-cv", {0.005, 0.5}}, {"years", {1, 100'000}}};
  return table.contains(setting) ? std::optional(table.at(setting)) : std::nullopt;
}

std::size_t require_choice(std::string_view setting, std::string_view value) {
  if (value.empty()) return 0;
  const std::vector<std::string> choices = choices_of(setting);
  const auto found = std::find(choices.begin(), choices.end(), value);
  if (found != choices.end()) return static_cast<std::size_t>(found - choices.begin());
  refuse("bad_option", "--{} is {}. Give {}.", setting, quote(value), list_in_words(choices, "or"));
}

void require_allowed(std::string_view setting, double value) {
  require_within(setting, value, limits_of(setting).value());
}

}  // namespace biphase
