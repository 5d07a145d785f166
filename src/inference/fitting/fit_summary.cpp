#include "inference/fitting/fit_summary.hpp"

#include <cmath>
#include <stdexcept>

#include <fmt/format.h>

#include "inference/fitting/fit_warnings.hpp"
#include "inference/intervals/covariance.hpp"
#include "inference/intervals/profile.hpp"
#include "support/distributions.hpp"
#include "support/level.hpp"
#include "support/notices.hpp"
#include "support/parallel.hpp"
#include "support/statistics.hpp"
#include "support/text.hpp"

namespace biphase {
namespace {

bool is_setting(const Space& space, const std::string& name) {
  const auto index = index_of(space.model().parameters, name);
  return index && space.model().parameters[*index].use != Use::fitted &&
         space.given().contains(name);
}

Estimate estimate_of(const Solution& solution, const Quantity& quantity,
                     const SummaryOptions& options, const std::optional<Covariance>& covariance) {
  const Problem& problem = solution.problem;
  const bool profile = options.replicates == nullptr && !quantity.descriptive;
  Estimate estimate = profile ? solution.profiled(quantity)
                              : point_estimate(problem, solution.modes.front(), quantity);
  if (quantity.descriptive || is_one_of(estimate.status, {"fixed", "not_defined", "undetermined"}))
    return estimate;
  if (options.replicates != nullptr) {
    std::vector<double> values;
    for (const std::vector<double>& replicate : *options.replicates) {
      if (!replicate.empty()) values.push_back(problem.value_of(quantity, replicate));
    }
    add_percentiles(estimate, std::move(values), "bootstrap");
  } else if (covariance && estimate.estimate) {
    estimate.se = covariance->standard_error(quantity);
  }
  return estimate;
}

// The scatter of one animal and the doubt about the mean are added in quadrature. Student's t
// allows for the scatter being an estimate.
CurvePoint with_prediction_band(const Solution& solution, double age, const Estimate& size) {
  CurvePoint point{age, size};
  if (!size.estimate || !size.lower || !size.upper) return point;
  const SizeData& data = solution.problem.sizes();
  const double freedom = std::max(1.0, data.count - solution.problem.space().estimated() + 1);
  const double widening = std::sqrt(data.count / freedom) *
                          student_quantile(current_level().upper_tail, freedom) / current_level().z;
  const double mean = *size.estimate;
  const double sigma = solution.best.prediction.spread.sigma(mean);
  const auto edge = [&](double side, double limit) {
    const double z = std::hypot(widening * score_quantile(data.scatter, current_level().upper_tail),
                                score_of_size(data.scatter, mean, sigma, limit));
    return std::max(0.0, size_at_score(data.scatter, mean, sigma, side * z));
  };
  point.prediction_lower = edge(-1, *size.lower);
  point.prediction_upper = edge(1, *size.upper);
  return point;
}

// Sizes at all the ages are computed once for each replicate, which recursive curves need.
std::vector<Estimate> sizes_by_percentiles(const Solution& solution, const Replicates& replicates,
                                           const SummaryOptions& options) {
  const std::size_t stride = replicates.size() / 4000 + 1;
  std::vector<std::vector<double>> columns(options.ages.size());
  for (std::vector<double>& column : columns) column.reserve(replicates.size() / stride + 1);
  std::vector<double> sizes(options.ages.size());
  for (std::size_t i = 0; i < replicates.size() && !sizes.empty(); i += stride) {
    if (replicates[i].empty()) continue;
    solution.problem.model().curve.sizes(replicates[i], options.ages, sizes);
    for (std::size_t age = 0; age < sizes.size(); ++age)
      columns[age].push_back(sizes[age] > 0 ? sizes[age] : kNaN);
  }
  sizes = solution.sizes_at(options.ages);
  std::vector<Estimate> estimates(columns.size());
  parallel_for(columns.size(), [&](std::size_t age) {
    std::vector<double>& column = columns[age];
    Estimate& estimate = estimates[age];
    add_percentiles(estimate, column, options.posterior != nullptr ? "posterior" : "bootstrap");
    if (sizes[age] > 0) estimate.estimate = sizes[age];
    if (options.posterior == nullptr || !estimate.lower) return;
    std::erase_if(column, [](double size) { return std::isnan(size); });
    estimate.estimate = quantile(column, 0.5);
  });
  return estimates;
}

// A parameter that is held through another follows from the rest, and has no correlations.
void add_correlations(const Space& space, const Covariance& covariance, ModelFit& fit) {
  const Model& model = space.model();
  std::vector<const Quantity*> varying;
  std::vector<std::size_t> correlated;
  for (const auto* const list : {&fit.parameters, &fit.derived}) {
    for (const NamedEstimate& item : *list) {
      const Quantity& quantity = model.quantities[index_of(model.quantities, item.name).value()];
      if (!item.value.se || !covariance.standard_error(quantity)) continue;
      // Some are reported in place of a parameter that is easier to search.
      const auto parameter =
          index_of(model.parameters,
                   quantity.inverses.empty() ? item.name : quantity.inverses.back().parameter);
      if (list == &fit.parameters && !(parameter && space.is_tied(*parameter))) {
        correlated.push_back(varying.size());
        fit.correlated.push_back(item.name);
      }
      varying.push_back(&quantity);
      fit.covarying.push_back(item.name);
    }
  }
  const auto& matrix = fit.covariances = covariance.among(varying);
  for (const std::size_t i : correlated) {
    std::vector<double>& line = fit.correlations.emplace_back();
    for (const std::size_t j : correlated)
      line.push_back(std::clamp(matrix[i][j] / std::sqrt(matrix[i][i] * matrix[j][j]), -1.0, 1.0));
  }
}

void add_sums_of_squares(const Solution& solution, ModelFit& fit) {
  const SizeData& data = solution.problem.sizes();
  if (data.scatter != Scatter::normal && data.scatter != Scatter::lognormal) return;
  if (solution.problem.data().proxy_sizes) return;  // They are not what was minimised.
  double between = 0;
  double within = 0;
  for (const SizeClass& sizes : data.classes) {
    const double miss = score_of_size(data.scatter, solution.best.prediction.sizes[sizes.age_index],
                                      1, data.centre(sizes));
    between += sizes.count * miss * miss;
    within += sizes.sum_of_squares;
  }
  fit.rss = between + within;
  if (data.scatter == Scatter::lognormal) fit.lfss = between;
}

ModelFit measures_of_fit(const Solution& solution) {
  const Problem& problem = solution.problem;
  const Model& model = problem.model();
  ModelFit fit{.model = solution.name,
               .title = model.curve.title,
               .warnings = fit_warnings(solution),
               .n = problem.sizes().count,
               .m = problem.space().estimated(),
               .nll = solution.best.nll - solution.best.parts.penalty,
               .nll_length = solution.best.parts.size,
               .nll_maturity = problem.data().maturity ? solution.best.parts.maturity
                                                       : solution.implied_maturity_nll};
  if (problem.data().maturity_in_mixture) {
    ProblemData sizes_alone = problem.data();
    sizes_alone.maturity = nullptr;
    sizes_alone.maturity_in_mixture = false;
    const Mode& best = solution.modes.front();
    fit.nll_length =
        problem.with(sizes_alone).evaluate(problem.space().piece(best.T), best.point).parts.size;
    fit.nll_maturity = fit.nll - fit.nll_length;
  }
  if (fit.model == "vb" && std::abs(solution.value("beta").value() - 2.0 / 3) > 1e-9)
    fit.title = "generalised " + fit.title;
  fit.aicc = corrected_aic(fit.nll, fit.m, fit.n);
  add_sums_of_squares(solution, fit);
  return fit;
}

void warn_about_intervals(const SummaryOptions& options, ModelFit& fit) {
  std::vector<std::string> open;
  for (const NamedEstimate& parameter : fit.parameters) {
    if (parameter.value.status == "undetermined") open.push_back(parameter.name);
  }
  if (!open.empty()) {
    add_warning(
        fit.warnings, "undetermined",
        "These data do not determine {} of {}: any value in the range searched fits about as well.",
        list_in_words(open), fit.model);
  }
  if (options.replicates == nullptr) return;
  const auto failed =
      std::count(options.replicates->begin(), options.replicates->end(), std::vector<double>{});
  if (failed > 0) {
    add_warning(fit.warnings, "bootstrap_failures",
                "{} of {} resamples could not be fitted by {}, and are not in its intervals.",
                failed, options.replicates->size(), fit.model);
  }
}

// The mean size at one age, as a quantity that can have an interval.
Quantity size_at_age(const Model& model, double age) {
  return {.name = "",
          .meaning = "",
          .value =
              [&model, age](Values x) {
                std::array<double, 1> size{};
                model.curve.sizes(x, std::array{age}, size);
                return size[0] > 0 ? size[0] : kNaN;
              },
          .scale = Scale::log};
}

std::vector<CurvePoint> curve_of(const Solution& solution, const SummaryOptions& options,
                                 const std::optional<Covariance>& covariance) {
  const Replicates* const replicates =
      options.posterior != nullptr ? &options.posterior->values : options.replicates;
  std::vector<Estimate> sizes(options.ages.size());
  if (replicates != nullptr) sizes = sizes_by_percentiles(solution, *replicates, options);
  std::vector<CurvePoint> curve(sizes.size());
  parallel_for(sizes.size(), [&](std::size_t i) {
    const double age = options.ages[i];
    if (replicates == nullptr)
      sizes[i] =
          estimate_of(solution, size_at_age(solution.problem.model(), age), options, covariance);
    curve[i] = with_prediction_band(solution, age, sizes[i]);
  });
  return curve;
}

std::optional<Covariance> covariance_for(const Solution& solution, const SummaryOptions& options) {
  if (options.posterior != nullptr) return {};
  return Covariance::at(solution.problem, solution.modes);
}

}  // namespace

std::vector<CurvePoint> curve_of(const Solution& solution, const SummaryOptions& options) {
  return curve_of(solution, options, covariance_for(solution, options));
}

const Estimate& ModelFit::at(std::string_view name) const {
  if (const auto index = index_of(parameters, name)) return parameters[*index].value;
  if (const auto index = index_of(derived, name)) return derived[*index].value;
  throw std::out_of_range(fmt::format("{} has no quantity {}", model, name));
}

ModelFit summarise(const Solution& solution, const SummaryOptions& options) {
  const Problem& problem = solution.problem;
  const Model& model = problem.model();
  ModelFit fit = measures_of_fit(solution);
  const std::vector<Quantity>& quantities = model.quantities;
  const auto covariance = covariance_for(solution, options);
  std::vector<Estimate> estimates(quantities.size());
  parallel_for(estimates.size(), [&](std::size_t i) {
    estimates[i] = options.posterior != nullptr
                       ? options.posterior->estimates[i]
                       : estimate_of(solution, quantities[i], options, covariance);
  });
  if (options.posterior != nullptr) {
    fit.posterior = options.posterior->summary;
    add_notices(fit.warnings, options.posterior->warnings);
  }

  for (std::size_t i = 0; i < model.quantities.size(); ++i) {
    const Quantity& quantity = quantities[i];
    if (is_setting(problem.space(), quantity.name)) {
      fit.held.emplace_back(quantity.name, problem.space().given().at(quantity.name));
    } else {
      (quantity.is_parameter ? fit.parameters : fit.derived)
          .push_back({quantity.name, quantity.meaning, estimates[i]});
    }
  }
  if (covariance) add_correlations(problem.space(), *covariance, fit);
  for (const auto& held : solution.held_ogive) {
    if (!index_of(fit.parameters, held.first))
      fit.parameters.push_back({held.first,
                                "of the ogive, fitted beforehand",
                                {.estimate = held.second, .status = "fixed"}});
  }
  fit.curve = curve_of(solution, options, covariance);
  warn_about_intervals(options, fit);
  return fit;
}

}  // namespace biphase
