#pragma once

#include <optional>
#include <vector>

#include "support/range.hpp"
#include "theory/ecology/fishery.hpp"
#include "theory/ecology/physiology.hpp"

namespace biphase {

/// Every cause of death. Natural mortality is `table` if there is one, and otherwise
/// natural * (length/reference_length)^-exponent.
struct Hazards {
  double natural = 0;
  double exponent = 0;
  double reference_length = 1;
  std::vector<SurvivalRow> table{};  ///< In order of age, and then of length.
  Fishery fishery{};
  double discount = 0;  ///< r, which acts on fitness exactly as a further mortality does.
  double spawning_cost = 0;
};

/// An animal's state at each age from 0. After the last it stays as it is.
using Path = std::vector<double>;

/// A body and the risks that it runs: all that decides which life is best.
class Environment {
 public:
  Environment(Physiology body, Hazards hazards, std::optional<double> max_g_prime = {});

  [[nodiscard]] const Physiology& body() const { return body_; }
  [[nodiscard]] const Hazards& hazards() const { return hazards_; }
  [[nodiscard]] std::optional<double> max_g_prime() const { return max_g_prime_; }

  /// The same environment with another rate of fishing.
  [[nodiscard]] Environment fished_at(double rate) const;
  /// The same environment with a discount rate.
  [[nodiscard]] Environment discounted(double r) const;

  /// -ln survival through a year that starts at this age and state.
  [[nodiscard]] double mortality(int age, double x) const;
  [[nodiscard]] double natural_mortality(int age, double x) const;
  /// The parts of mortality that are fishing.
  struct Fishing {
    double kept = 0;
    double released = 0;
  };
  [[nodiscard]] Fishing fishing_mortality(double x) const;
  /// What a year from one state to the next adds to the mortality of the year after.
  [[nodiscard]] double spawning_mortality(double from, double to) const;
  /// The age from which mortality no longer depends on age.
  [[nodiscard]] int settled_age() const {
    return hazards_.table.empty() ? 0 : hazards_.table.back().age;
  }
  /// Survival, if it is the same for every age, size and allocation.
  [[nodiscard]] std::optional<double> constant_survival() const;
  /// The least mortality that any animal can have in the end.
  [[nodiscard]] double least_mortality() const;

  /// A length at which mortality jumps or bends.
  struct Landmark {
    double length;
    double x;
    bool jumps;
  };
  [[nodiscard]] const std::vector<Landmark>& landmarks() const { return landmarks_; }

  /// A state that no optimal life goes far beyond.
  [[nodiscard]] double likely_largest_state() const;

  /// A cap on g' makes every animal grow as far as this.
  [[nodiscard]] double least_final_state() const;

  /// The least state that a year from x can end in, given the cap on g'.
  [[nodiscard]] double least_growth(double x) const;

  [[nodiscard]] double log_fitness(const Path& path) const;
  /// The strategy that a path amounts to, without its fitness.
  [[nodiscard]] Strategy strategy(const Path& path, int max_age) const;

 private:
  void find_landmarks();
  [[nodiscard]] Year year(int age, double x, double p) const;

  Physiology body_;
  Hazards hazards_;
  std::optional<double> max_g_prime_;
  std::vector<Landmark> landmarks_;
  Range fished_;
  Range protected_{kInfinity, kInfinity};
  // By state: the share that the gear takes, the share kept under a cv, and M by an exponent.
  Physiology::Function gear_;
  Physiology::Function scattered_;
  Physiology::Function scaled_;
};

}  // namespace biphase
