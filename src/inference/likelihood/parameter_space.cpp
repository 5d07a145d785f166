#include "inference/likelihood/parameter_space.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

#include "support/text.hpp"

namespace biphase {
namespace {

// Keeps an optimum on a change of T just inside its own T, so that its printed values, at full
// precision, give the same T again.
constexpr double kWindowMargin = 1e-6;

Range on_scale(Range range, Scale scale) {
  return {to_scale(range.lower, scale), to_scale(range.upper, scale)};
}

bool is_near(double position, double edge) {
  return std::abs(position - edge) <= 1e-9 * (1 + std::abs(edge));
}

}  // namespace

Space::Space(Model model, NamedValues given, const std::vector<std::string>& freed, double unit)
    : model_(std::move(model)), given_(std::move(given)), unit_(unit) {
  for (const Parameter& parameter : model_.parameters) {
    if (parameter.use == Use::held && is_one_of(parameter.name, freed))
      given_.erase(parameter.name);
    else if (parameter.use != Use::fitted)
      given_.try_emplace(parameter.name, parameter.typical);
  }
  fixed_ = FixedValues(model_.parameters, model_.quantities, given_);
  for (std::size_t i = 0; i < model_.parameters.size(); ++i) {
    if (fixed_.is_free(i) && !(model_.steps && model_.steps->index == i)) free_.push_back(i);
  }
}

int Space::estimated() const {
  const auto& steps = model_.steps;
  const bool free_step = steps && !steps->follower && fixed_.is_free(steps->index);
  return static_cast<int>(free_.size()) + (free_step ? 1 : 0);
}

Range Space::allowed_steps() const {
  if (!model_.steps) return {0, 0};
  if (const auto held = fixed_.value(model_.steps->index)) return {*held, *held};
  if (const auto follower = model_.steps->follower) {
    if (const auto held = fixed_.value(*follower)) {
      const double T = whole_age_below(*held);
      return {T, T};
    }
  }
  return model_.parameters[model_.steps->index].search;
}

Range Space::seeded_steps() const {
  const Range allowed = allowed_steps();
  return allowed.width() == 0 ? allowed : model_.parameters[model_.steps->index].starts;
}

Piece Space::piece(int T) const {
  Piece piece{.T = T};
  for (const Parameter& parameter : model_.parameters) {
    piece.box.push_back(on_scale(parameter.search, parameter.scale));
    piece.starts.push_back(on_scale(parameter.starts, parameter.scale));
  }
  if (!model_.steps) return piece;
  const auto whole = static_cast<double>(T);
  piece.box[model_.steps->index] = piece.starts[model_.steps->index] = {whole, whole};
  if (const auto follower = model_.steps->follower) {
    Range& box = piece.box[*follower];
    Range& starts = piece.starts[*follower];
    box = {std::max(box.lower, T > 0 ? whole + kWindowMargin : box.lower),
           std::min(box.upper, whole + 1 - kWindowMargin)};
    box.upper = std::max(box.lower, box.upper);
    starts = {T > 0 ? box.lower : std::max(box.lower, std::min(0.0, starts.lower)), box.upper};
    piece.window = {T > 0 ? whole : -kInfinity, whole + 1};
  }
  return piece;
}

std::vector<double> Space::central_values() const {
  std::vector<double> values;
  for (std::size_t i = 0; i < model_.parameters.size(); ++i) {
    const Parameter& parameter = model_.parameters[i];
    const Range starts = on_scale(parameter.starts, parameter.scale);
    values.push_back(
        fixed_.value(i).value_or(from_scale((starts.lower + starts.upper) / 2, parameter.scale)));
  }
  return rescaled(values, unit_);
}

double Space::unit_factor(Values values, std::size_t parameter, double unit) const {
  switch (model_.parameters[parameter].dimension) {
    case Dimension::size:
      return unit;
    case Dimension::per_size:
      return 1 / unit;
    case Dimension::per_size_squared:
      return 1 / (unit * unit);
    case Dimension::v: {
      // At the usual beta, v is a length.
      const double exponent = model_.curve.v_exponent(values);
      return std::abs(exponent - 1) < 1e-15 ? unit : std::pow(unit, exponent);
    }
    default:
      return 1;
  }
}

bool Space::decode(const Piece& piece, const Point& point, std::vector<double>& values) const {
  values.resize(point.size());
  for (std::size_t i = 0; i < point.size(); ++i) {
    const auto held = fixed_.value(i);
    values[i] = held ? *held : from_scale(point[i], model_.parameters[i].scale);
  }
  for (std::size_t i = 0; i < point.size(); ++i) {
    // The way back from the search scale can land one rounding error outside the domain.
    const Range domain = model_.parameters[i].domain;
    if (fixed_.value(i)) continue;
    values[i] = std::clamp(values[i] * unit_factor(values, i, unit_), domain.lower, domain.upper);
  }
  if (!fixed_.satisfy_ties(values)) return false;
  return !model_.steps || !model_.steps->follower ||
         piece.window.contains(values[*model_.steps->follower]);
}

Point Space::encode(const Piece& piece, Values values) const {
  Point point(values.size());
  for (std::size_t i = 0; i < point.size(); ++i) {
    const Parameter& parameter = model_.parameters[i];
    const double value = std::clamp(values[i] / unit_factor(values, i, unit_),
                                    parameter.search.lower, parameter.search.upper);
    point[i] = std::clamp(to_scale(value, parameter.scale), piece.box[i].lower, piece.box[i].upper);
  }
  return point;
}

std::vector<double> Space::rescaled(Values values, double factor) const {
  std::vector<double> scaled(values.begin(), values.end());
  for (std::size_t i = 0; i < scaled.size(); ++i) scaled[i] *= unit_factor(values, i, factor);
  return scaled;
}

bool Space::at_search_limit(const Point& point, std::size_t parameter) const {
  const Parameter& about = model_.parameters[parameter];
  const auto is_limit = [&](double end, double domain_end) {
    return is_near(point[parameter], to_scale(end, about.scale)) &&
           (end != domain_end || !about.natural_domain);
  };
  return is_limit(about.search.lower, about.domain.lower) ||
         is_limit(about.search.upper, about.domain.upper);
}

bool at_edge(const Piece& piece, const Point& point, std::size_t parameter) {
  return is_near(point[parameter], piece.box[parameter].lower) ||
         is_near(point[parameter], piece.box[parameter].upper);
}

}  // namespace biphase
