#include "biphase/analysis/fit.hpp"

#include <algorithm>
#include <cmath>

#include "analysis/group.hpp"

namespace biphase {
namespace {

bool has_maturity(const Group& group) {
  const std::vector<double>& maturity = group.sample.maturity;
  return std::any_of(maturity.begin(), maturity.end(), [](double m) { return !std::isnan(m); });
}

}  // namespace

Analysis fit(const Dataset& dataset, const FitOptions& options) {
  validate(options);
  std::vector<std::string> models = options.models;
  if (models.empty()) {
    const bool maturity = std::any_of(dataset.groups.begin(), dataset.groups.end(), has_maturity);
    models = maturity ? std::vector<std::string>{"vgo", "fgo"} : std::vector<std::string>{"vb"};
  }
  return analyse_groups(
      dataset, [&](const Group& group) { return fit_group(group, models, options).result; });
}

}  // namespace biphase
