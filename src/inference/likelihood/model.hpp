#pragma once

#include <functional>
#include <string>
#include <vector>

#include "growth/curve.hpp"
#include "growth/fixed_values.hpp"
#include "inference/likelihood/maturity.hpp"
#include "inference/likelihood/size_errors.hpp"

namespace biphase {

/// A statistical model: a curve, the scatter about it, and maturity. Any part may be absent.
struct Model {
  Curve curve{};
  std::vector<Parameter> parameters{};  ///< The curve's come first.
  std::vector<Quantity> quantities{};   ///< All that is reported, in that order.
  std::optional<Steps> steps{};
  std::function<Spread(Values)> spread{};
  std::vector<std::size_t> spread_parameters{};  ///< Sigma is proportional to these together.
  std::function<Logit(Values)> logit{};
  bool maturity_uses_length = false;
  std::optional<std::size_t> ceiling{};  ///< Its place, in an ogive that levels off.
  std::optional<std::size_t> decline{};  ///< The place of Z.

  /// Adds a parameter, reported unless it says otherwise, and returns its position.
  std::size_t add(const Parameter& parameter);
  /// Whether users may give it a value.
  [[nodiscard]] bool is_settable(const std::string& name) const;
};

/// A curve with its scatter. With `maturity`, it also gets its own model of maturity: a pivot
/// where the curve has one, and otherwise an ogive in age.
[[nodiscard]] Model growth_model(Curve curve, const CurveSettings& settings, Scatter scatter,
                                 bool maturity);

/// Adds an ogive in age and length that owes nothing to the curve.
void add_free_maturity(Model& model);

/// Adds the Z of a likelihood that is conditional on length.
void add_decline(Model& model, double typical);

}  // namespace biphase
