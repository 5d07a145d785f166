#include "growth/fixed_values.hpp"

#include <algorithm>
#include <cmath>
#include <map>

#include "support/notices.hpp"

namespace biphase {
namespace {

void check_domain(const Parameter& parameter, double value) {
  if (parameter.name == "T") {
    (void)require_whole(parameter.name, value, parameter.domain);
  } else if (parameter.domain.lower > 0 && std::isinf(parameter.domain.upper)) {
    require_positive(parameter.name, value);
  } else {
    require_within(parameter.name, value, parameter.domain);
  }
}

}  // namespace

std::vector<std::string> settable_names(const std::vector<Parameter>& parameters,
                                        const std::vector<Quantity>& quantities) {
  std::vector<std::string> names;
  for (const Parameter& parameter : parameters) {
    if (parameter.use == Use::defining) continue;
    if (parameter.reported || index_of(quantities, parameter.name)) names.push_back(parameter.name);
  }
  for (const Quantity& quantity : quantities) {
    if (!quantity.inverses.empty()) names.push_back(quantity.name);
  }
  return names;
}

FixedValues::FixedValues(const std::vector<Parameter>& parameters,
                         const std::vector<Quantity>& quantities, const NamedValues& given,
                         const std::vector<std::string>& spare)
    : values_(parameters.size()) {
  for (std::size_t i = 0; i < parameters.size(); ++i) {
    const auto found = given.find(parameters[i].name);
    if (found == given.end()) continue;
    check_domain(parameters[i], found->second);
    values_[i] = found->second;
  }
  std::map<std::string, std::string> set_by;  // The name that the user knows a tied parameter by.
  for (const Quantity& quantity : quantities) {
    const auto found = given.find(quantity.name);
    if (found == given.end() || quantity.inverses.empty()) continue;
    if (quantity.scale != Scale::linear) require_positive(quantity.name, found->second);
    std::vector<Inverse> open = quantity.inverses;
    std::erase_if(open, [&](const Inverse& inverse) {
      return !is_free(index_of(parameters, inverse.parameter).value());
    });
    if (open.empty()) {
      const std::string parameter = quantity.inverses.front().parameter;
      refuse("conflicting_values", "{} and {} determine each other here. Give only one of them.",
             quantity.name, set_by.try_emplace(parameter, parameter).first->second);
    }
    std::stable_partition(open.begin(), open.end(), [&](const Inverse& inverse) {
      return std::find(spare.begin(), spare.end(), inverse.parameter) == spare.end();
    });
    const std::size_t index = index_of(parameters, open.front().parameter).value();
    set_by[parameters[index].name] = quantity.name;
    ties_.push_back(
        {index, parameters[index].domain, found->second, quantity.value, open.front().solve});
  }
}

bool FixedValues::is_tied(std::size_t parameter) const {
  return std::any_of(ties_.begin(), ties_.end(),
                     [parameter](const Tie& tie) { return tie.parameter == parameter; });
}

bool FixedValues::satisfy_ties(std::span<double> values) const {
  const auto holds = [&](const Tie& tie) {
    return std::abs(tie.value(values) - tie.target) <= 1e-11 * (1 + std::abs(tie.target));
  };
  // One tie can disturb another, so several are repeated until they agree.
  const std::size_t rounds = ties_.size() > 1 ? 100 : 1;
  for (std::size_t round = 0; round < rounds; ++round) {
    for (const Tie& tie : ties_) {
      values[tie.parameter] = tie.solve(values, tie.target);
      if (std::isnan(values[tie.parameter])) return false;
    }
    if (std::all_of(ties_.begin(), ties_.end(), holds)) break;
  }
  return std::all_of(ties_.begin(), ties_.end(), [&](const Tie& tie) {
    return tie.domain.contains(values[tie.parameter]) &&
           std::abs(tie.value(values) - tie.target) <= 1e-7 * (1 + std::abs(tie.target));
  });
}

}  // namespace biphase
