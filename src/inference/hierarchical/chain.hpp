#pragma once

#include <cmath>
#include <cstddef>
#include <vector>

#include "inference/bayes/distribution.hpp"
#include "inference/bayes/mixture.hpp"
#include "inference/fitting/fit_model.hpp"

namespace biphase {

/// A parameter that differs between animals. It is normal on `scale`, in units of `unit`.
struct Trait {
  std::size_t parameter = 0;
  Scale scale = Scale::linear;
  double unit = 1;
  bool whole = false;
  Distribution median_prior{};  ///< On the parameter itself, in the units of the data.
  Distribution sd_prior{};

  [[nodiscard]] double value(double position) const { return unit * from_scale(position, scale); }
};

struct Animal {
  std::size_t id = 0;
  SizeData sizes{};
  double known_T = kNaN;
};

/// Repeated sizes of several animals, each with its own curve.
struct HierarchicalModel {
  const Solution* pooled = nullptr;  ///< One curve for all: the model, and where chains start.
  std::vector<Trait> traits{};
  std::vector<Animal> animals{};
  std::optional<Distribution> scatter_prior{};  ///< Absent where the scatter is fixed.

  /// The model's parameter values for one position, or for the median animal.
  void fill(std::vector<double>& values, const Position& position, double scatter,
            double known_T = kNaN) const;
};

/// One Markov chain over every animal's traits and the population's distribution of them.
class HierarchicalChain {
 public:
  HierarchicalChain(const HierarchicalModel& hierarchy, std::uint32_t seed, std::uint64_t stream);

  /// Runs while it tunes its steps. These draws are not from the posterior.
  void warm_up();
  void sweep();

  [[nodiscard]] const Position& centre() const { return centre_; }
  [[nodiscard]] const Position& spread() const { return spread_; }
  [[nodiscard]] const Position& position(std::size_t animal) const { return positions_[animal]; }
  [[nodiscard]] double scatter() const { return scatter_; }
  [[nodiscard]] double nll() const;

 private:
  [[nodiscard]] double animal_nll(std::size_t animal, const Position& position, double scatter);
  [[nodiscard]] double population_nll(std::size_t animal, const Position& position) const;
  [[nodiscard]] double log_prior(std::size_t trait, double centre, double spread) const;
  [[nodiscard]] bool accepts(double log_ratio) { return std::log(random_.uniform()) < log_ratio; }
  [[nodiscard]] bool is_latent(std::size_t animal, std::size_t trait) const;
  [[nodiscard]] double known_T_nll(const Position& centre, const Position& spread) const;
  bool move_everyone(const Position& centre, const Position& spread, double scatter);
  [[nodiscard]] std::vector<double> climb(std::size_t animal, Position& position);
  [[nodiscard]] Mixture proposals_for(std::size_t animal);
  void move_animal(std::size_t animal);
  void move_population(std::size_t trait);

  const HierarchicalModel* model_;
  Random random_;
  Position centre_;
  Position spread_;
  double scatter_ = 0;
  std::vector<Position> positions_;
  std::vector<double> nll_;
  std::vector<Mixture> animal_steps_;
  std::vector<Mixture> animal_proposals_;
  Mixture centre_steps_;
  std::vector<double> stretch_steps_;  // One for each spread, and last one for the scatter.
  bool tuning_ = false;
  std::vector<double> values_;
  std::vector<double> sizes_;
};

}  // namespace biphase
