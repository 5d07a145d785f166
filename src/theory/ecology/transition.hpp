#pragma once

#include <cstddef>
#include <span>
#include <vector>

#include "theory/ecology/environment.hpp"

namespace biphase {

using States = std::span<const double>;  ///< In rising order.

/// One way to spend a year.
struct Step {
  double state = -kInfinity;  ///< Infinite for the most growth.
  Choices choices{};
  double value = -1;
};

/// One year of the Bellman equation, from some states to others, under one set of choices:
///
///   V_t(x) = s(t, x) max over p of [offspring + exp(-cost) V_(t+1)(the state that p leads to)]
///
/// A year ends on one of the states, or at its least or its most growth. Those two may fall between
/// states, where the value is interpolated.
class Transition {
 public:
  explicit Transition(const Environment& environment) : environment_(&environment) {}

  /// The states must outlive their use.
  void set(const When& when, States from, States to);
  /// For the same states and choices.
  void set_age(int age);

  /// The value of a state, given those of the next year.
  [[nodiscard]] double value(std::size_t from, States next) const;
  /// The same where every year is alike, given the values of all larger states.
  [[nodiscard]] double steady_value(std::size_t from, States values) const;

  /// Appends every move, from the most growth to the least.
  void list_moves(std::size_t from, States next, std::vector<Step>& steps) const;

 private:
  // A point between a state and the one above it.
  struct Between {
    std::size_t below = kNowhere;
    double share = 0;
  };
  struct Start {
    double clock = 0;  // In seasons of growth, as are those of the ends.
    double yield = 0;
    double survival = 0;
    double least_state = 0;
    Environment::Spawning at_least{};
    Between least{};
    Between most{};
    std::size_t first = 0;  // The states strictly between those two.
    std::size_t end = 0;
  };
  static constexpr std::size_t kNowhere = static_cast<std::size_t>(-1);

  void set_clocks();
  void set_reach();
  void set_spawning();
  void set_survival();
  template <class Take>
  void each_move(std::size_t from, States next, bool is_steady, const Take& take) const;

  const Environment* environment_;
  When when_{0};
  States from_;
  States to_;
  std::vector<Start> starts_;
  std::vector<double> clocks_;
  // Of a whole season's gonads. The costs are those of the flag, and empty without it.
  std::vector<double> yields_;
  std::vector<double> costs_;
};

/// Of steps that differ by rounding alone, it has the earlier choices and the least growth.
[[nodiscard]] Step best_step(const std::vector<Step>& steps);

/// Adds a year to a path.
void take(const Environment& environment, const Step& step, Path& path);

}  // namespace biphase
