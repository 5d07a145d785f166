#include "biphase/analysis/fit.hpp"

#include "analysis/group.hpp"

namespace biphase {

Analysis fit(const Dataset& dataset, const FitOptions& options) {
  std::vector<std::string> models = options.models;
  if (models.empty() && has_weights_alone(dataset)) models = {"bertalanffy-mass"};
  if (models.empty() && has_maturity(dataset)) models = {"vgo", "fgo"};
  if (models.empty()) models = {"vb"};
  Plan plan = make_plan(dataset, options, models);
  plan.bands = true;
  return analyse_groups(dataset, [&](const Group& group) { return fit_group(group, plan).result; });
}

}  // namespace biphase
