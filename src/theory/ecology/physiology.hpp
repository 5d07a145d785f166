#pragma once

#include <functional>
#include <memory>
#include <optional>

#include "biphase/theory/ecology.hpp"
#include "biphase/theory/strategy.hpp"
#include "support/solvers.hpp"
#include "theory/formula/laws.hpp"

namespace biphase {

/// How an animal grows, in terms of its state x: the seasons of flat-out growth that make its
/// size. Under any production function, a year then adds p to x and gives (1-p) yield(x) of
/// gonads. Under a single power of weight, x is v/h and the yield is x^omega.
struct Physiology {
  double birth = 0;
  RealFunction yield;        ///< In the units of fitness; 0 where there is no size yet.
  RealFunction whole_share;  ///< The g' of a season given wholly to gonads.
  RealFunction marginal;     ///< d ln yield/dx, which is D P'(W).
  RealFunction v;
  RealFunction length;  ///< 0 where there is no size yet.
  RealFunction state_at_length;
  RealFunction state_at_v;
  /// The last state in which growth still pays at this constant survival; infinite if there is
  /// none.
  RealFunction final_state;
  /// The state after a year that starts at x and has the gonad share g', if that leaves any growth.
  std::function<double(double x, double g_prime)> after_share;
  double log_weight_per_fitness = 0;  ///< Turns fitness into weight, for omega = 1 if allometric.
  bool diminishing_returns = true;    ///< Whether `marginal` falls wherever it is positive.
  std::optional<double> peak_weight{};
  double last_state = kInfinity;  ///< Beyond it the size stays as it is,
  bool grows_on = false;          ///< although it may be that production goes on.
};

[[nodiscard]] Physiology allometric_physiology(const Conditions& conditions);

/// The same body where a unit of gonad counts as (v/h)^(exponent/(1 - beta)), and so as a power of
/// the mother's weight.
[[nodiscard]] Physiology with_maternal_effect(Physiology body, const Conditions& conditions,
                                              double exponent);

/// What it takes to turn a production function into growth.
struct Energetics {
  Production production;
  double season = 1;
  double birth_weight = 0;
  double weight_per_volume = 1;  ///< Omega.
  double beta = 2.0 / 3;         ///< Only defines the size v.
  double weight_per_fitness = 1;
};

/// Throws InputError if the animal cannot grow from its birth weight.
[[nodiscard]] Physiology general_physiology(const Energetics& energetics);

/// The body that grows by the most that these laws allow, at any age and with any choices.
[[nodiscard]] Physiology physiology_of(const std::shared_ptr<const Laws>& laws, double birth_weight,
                                       double beta);

}  // namespace biphase
