#include "inference/summary.hpp"

#include <cmath>
#include <stdexcept>

#include <fmt/format.h>

#include "growth/table.hpp"
#include "inference/covariance.hpp"
#include "inference/profile.hpp"
#include "support/parallel.hpp"
#include "support/text.hpp"

namespace biphase {
namespace {

std::vector<Notice> search_warnings(const Solution& solution) {
  const Space& space = solution.problem.space();
  const Mode& best = solution.modes.front();
  std::vector<Notice> warnings;
  if (!best.converged) {
    warnings.push_back(
        {"not_converged", fmt::format("The search for the best {} was still improving when it "
                                      "stopped. Treat its numbers as rough.",
                                      solution.name)});
  }
  for (const std::size_t i : space.free()) {
    if (!space.at_search_limit(best.point, i)) continue;
    const Parameter& parameter = space.model().parameters[i];
    const std::string value = significant(solution.best.prediction.values[i]);
    if (is_one_of(parameter.name, {"b_age", "b_length", "d95"})) {
      warnings.push_back({"maturity_on_bound",
                          fmt::format("In {}, {} stopped at {}, the end of its range: these data "
                                      "do not show how steeply maturity rises.",
                                      solution.name, parameter.name, value)});
    } else {
      warnings.push_back(
          {"on_bound",
           fmt::format("In {}, {} stopped at {}, the end of the range searched. The data do not "
                       "determine it, so do not quote it as an estimate.",
                       solution.name,
                       parameter.reported ? parameter.name : "the " + parameter.meaning + ",",
                       value)});
    }
  }
  if (space.allowed_steps().width() > 0 &&
      best.T == static_cast<int>(space.allowed_steps().upper)) {
    warnings.push_back({"on_bound", fmt::format("In {}, T stopped at {}, the end of the range "
                                                "searched. The data show no sign of maturation.",
                                                solution.name, best.T)});
  }
  return warnings;
}

bool is_setting(const Space& space, const std::string& name) {
  const auto index = index_of(space.model().parameters, name);
  return index && space.model().parameters[*index].use != Use::fitted &&
         space.given().contains(name);
}

}  // namespace

std::vector<Notice> fit_warnings(const Solution& solution) {
  std::vector<Notice> warnings = search_warnings(solution);
  const Model& model = solution.problem.model();
  const Values values = solution.best.prediction.values;
  if (model.curve.pivot) {
    const std::vector<double>& ages = solution.problem.sizes().ages;
    const double spawning = solution.quantity("T").value(values) + 1;
    if (spawning < ages.front() || spawning > ages.back()) {
      warnings.push_back(
          {"maturation_outside_data",
           fmt::format("The best {} first spawns at age {:g}, {} age sampled, so its adapted M "
                       "does not rest on any maturation that was seen. Do not rely on it.",
                       display_name(solution.name), spawning,
                       spawning < ages.front() ? "before the youngest" : "after the oldest")});
    }
  }
  if (const auto Linf = index_of(model.quantities, "Linf");
      Linf && std::isinf(model.quantities[*Linf].value(values))) {
    warnings.push_back({"no_asymptote", fmt::format("{} finds no asymptote in these data: growth "
                                                    "has not slowed by the oldest age.",
                                                    solution.name)});
  }
  return warnings;
}

const Estimate& ModelFit::at(std::string_view name) const {
  if (const auto index = index_of(parameters, name)) return parameters[*index].value;
  if (const auto index = index_of(derived, name)) return derived[*index].value;
  throw std::out_of_range(fmt::format("{} has no quantity {}", model, name));
}

ModelFit summarise(const Solution& solution, bool with_intervals) {
  const Problem& problem = solution.problem;
  const Model& model = problem.model();
  ModelFit fit{.model = solution.name,
               .title = model.curve.title,
               .warnings = fit_warnings(solution),
               .m = problem.space().estimated(),
               .nll = solution.best.nll,
               .nll_length = solution.best.nll_size};
  if (model.logit) fit.nll_maturity = solution.best.maturity.nll;
  fit.aicc = corrected_aic(fit.nll, fit.m, problem.sizes().count);

  const auto covariance = with_intervals ? Covariance::at(problem, solution.modes) : std::nullopt;
  std::vector<Estimate> estimates(model.quantities.size());
  parallel_for(estimates.size(), [&](std::size_t i) {
    const Quantity& quantity = model.quantities[i];
    Estimate& estimate = estimates[i];
    estimate = with_intervals ? profile_estimate(problem, solution.modes, quantity)
                              : point_estimate(problem, solution.modes.front(), quantity);
    if (covariance && estimate.estimate && !is_one_of(estimate.status, {"fixed", "undetermined"})) {
      estimate.se = covariance->standard_error(quantity);
    }
  });
  for (std::size_t i = 0; i < estimates.size(); ++i) {
    const Quantity& quantity = model.quantities[i];
    if (is_setting(problem.space(), quantity.name)) {
      fit.held.emplace_back(quantity.name, problem.space().given().at(quantity.name));
    } else {
      (quantity.is_parameter ? fit.parameters : fit.derived)
          .push_back({quantity.name, quantity.meaning, estimates[i]});
    }
  }
  if (fit.model == "vb" &&
      std::abs(model.curve.v_exponent(solution.best.prediction.values) - 1) > 1e-9) {
    fit.title = "generalised " + fit.title;
  }
  return fit;
}

}  // namespace biphase
