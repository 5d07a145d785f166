#include "inference/bayes/prior.hpp"

#include <algorithm>
#include <cmath>

#include "inference/numerics/linear_algebra.hpp"

namespace biphase {

Distribution default_prior(const Parameter& parameter) {
  const Range starts = parameter.starts;
  if (parameter.name == "T") return {Distribution::Family::uniform, 0, parameter.search.upper};
  if (std::isfinite(parameter.domain.width()))
    return {Distribution::Family::uniform, parameter.domain.lower, parameter.domain.upper};
  if (parameter.scale == Scale::log) {
    return {Distribution::Family::lognormal, std::log(starts.lower * starts.upper) / 2,
            std::max(1.5, std::log(starts.upper / starts.lower) / 2)};
  }
  if (parameter.domain.lower == 0) {
    const double scale = starts.width() > 0 ? 1.25 * starts.upper : parameter.search.upper / 10;
    return {Distribution::Family::halfnormal, scale, scale};
  }
  return {Distribution::Family::normal, (starts.lower + starts.upper) / 2,
          starts.width() > 0 ? starts.width() : parameter.search.width() / 8};
}

GivenPriors priors_for(const std::string& model, const GivenPriors& all) {
  GivenPriors own;
  for (const auto& prior : all) {
    if (prior.first.find('.') == std::string::npos) own.insert(prior);
    if (prior.first.starts_with(model + "."))
      own[prior.first.substr(model.size() + 1)] = prior.second;
  }
  return own;
}

// A quantity takes the place of the first parameter that it could set and that is still to be had.
void Prior::stand_in(const Quantity& quantity, const std::vector<Inverse>& places,
                     Distribution distribution, bool is_default) {
  const Model& model = solution_->problem.model();
  // A device of the search is given up before a parameter that users know.
  for (const bool reported : {false, true}) {
    for (const Inverse& place : places) {
      for (Term& term : terms_) {
        const Parameter& parameter = model.parameters[term.parameter];
        if (parameter.name != place.parameter || parameter.reported != reported ||
            !term.is_default || term.stand_in != nullptr)
          continue;
        term = {term.parameter, &quantity, distribution, is_default};
        return;
      }
    }
  }
}

Prior::Prior(const Solution& solution, const GivenPriors& given) : solution_(&solution) {
  const Space& space = solution.problem.space();
  const Model& model = space.model();
  std::vector<std::size_t> varying = space.free();
  if (space.estimated() > static_cast<int>(varying.size()))
    varying.push_back(model.steps.value().index);
  for (const std::size_t i : varying) {
    const auto own = given.find(model.parameters[i].name);
    terms_.push_back({i, nullptr,
                      own == given.end() ? default_prior(model.parameters[i]) : own->second,
                      own == given.end()});
  }
  for (const Quantity& quantity : model.quantities) {
    const auto own = given.find(quantity.name);
    if (own != given.end() && !space.given().contains(quantity.name))
      stand_in(quantity, quantity.inverses, own->second, false);
  }
  if (!model.curve.pivot) return;
  // VGO and FGO are searched by their switching age, but priors belong on s and v0.
  const std::vector<Inverse> switching_age{{"switching_age", {}}};
  if (!space.given().contains("v0")) {
    stand_in(solution.quantity("v0"), switching_age, {Distribution::Family::normal, 0, 1}, true);
  } else if (!space.given().contains("s") && !space.given().contains("M")) {
    const std::string name = given.contains("M") ? "M" : "s";
    const bool chosen = given.contains(name);
    stand_in(solution.quantity(name), switching_age,
             chosen ? given.at(name) : default_prior(model.parameters.front()), !chosen);
  }
}

double Prior::unit_of(const Term& term, Values values) const {
  const Space& space = solution_->problem.space();
  if (!term.is_default) return 1;
  if (term.stand_in == nullptr) return space.unit_factor(values, term.parameter, space.unit());
  return term.stand_in->name == "v0"
             ? std::pow(space.unit(), space.model().curve.v_exponent(values))
             : 1;
}

double Prior::variable(const Term& term, Values values) const {
  return (term.stand_in != nullptr ? term.stand_in->value(values) : values[term.parameter]) /
         unit_of(term, values);
}

double Prior::log_density(const Piece& piece, const Point& point, Values values) const {
  const Space& space = solution_->problem.space();
  double sum = 0;
  std::vector<const Term*> stand_ins;
  std::vector<double> here;
  for (const Term& term : terms_) {
    const double x = variable(term, values);
    sum += term.distribution.log_density(x);
    const Scale scale = space.model().parameters[term.parameter].scale;
    if (term.stand_in != nullptr) {
      stand_ins.push_back(&term);
      here.push_back(x);
    } else if (scale != Scale::linear) {
      sum += std::log(scale == Scale::log ? x : x * (1 - x));
    } else if (!term.is_default) {
      sum += std::log(space.unit_factor(values, term.parameter, space.unit()));
    }
  }
  if (stand_ins.empty() || !std::isfinite(sum)) return sum;
  std::vector<double> jacobian;
  std::vector<double> nearby;
  for (const Term* moved : stand_ins) {
    Point other = point;
    const double step =
        point[moved->parameter] + 1e-6 < piece.box[moved->parameter].upper ? 1e-6 : -1e-6;
    other[moved->parameter] += step;
    if (!space.decode(piece, other, nearby)) return -kInfinity;
    for (std::size_t k = 0; k < stand_ins.size(); ++k)
      jacobian.push_back((variable(*stand_ins[k], nearby) - here[k]) / step);
  }
  return sum + std::log(std::abs(determinant(jacobian)));
}

std::vector<PriorUsed> Prior::describe() const {
  std::vector<PriorUsed> used;
  for (const Term& term : terms_) {
    const Parameter& parameter = solution_->problem.model().parameters[term.parameter];
    const double unit = unit_of(term, solution_->best.prediction.values);
    used.push_back({term.stand_in != nullptr ? term.stand_in->name : parameter.name,
                    term.stand_in != nullptr ? term.stand_in->meaning : parameter.meaning,
                    term.distribution.scaled(unit).text(), term.is_default});
  }
  return used;
}

}  // namespace biphase
