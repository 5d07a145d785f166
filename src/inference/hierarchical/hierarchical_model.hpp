#pragma once

#include <array>
#include <cstddef>
#include <optional>
#include <vector>

#include "inference/bayes/prior.hpp"
#include "inference/hierarchical/animals.hpp"

namespace biphase {

/// A parameter that differs between animals. It is normal on `scale`, in units of `unit`.
struct RandomEffect {
  std::size_t parameter = 0;
  Scale scale = Scale::linear;
  double unit = 1;
  Distribution median_prior{};  ///< On the parameter itself, in the units of the data.
  Distribution sd_prior{};

  [[nodiscard]] double value(double effect) const { return unit * from_scale(effect, scale); }
};

/// One number for each random effect. GB has the most.
inline constexpr std::size_t kMostEffects = 5;
using Effects = std::array<double, kMostEffects>;

/// Without a floor, animals that all share a known T would draw its SD to zero for ever.
inline constexpr double kLeastSdBetweenAnimals = 1e-3;

/// The hyperparameters: the normal distribution of each effect, and the scatter of sizes.
struct Population {
  Effects mean{};
  Effects sd{};
  double scatter = 0;
};

struct HierarchicalState {
  Population population{};
  std::vector<Effects> animals{};
};

/// Repeated sizes of several animals, each with its own curve.
struct HierarchicalModel {
  /// Throws InputError if `one_curve` holds what this model cannot.
  HierarchicalModel(const Solution& one_curve, std::vector<Animal> measured,
                    const GivenPriors& given);

  [[nodiscard]] const Model& growth() const { return pooled->problem.model(); }
  [[nodiscard]] std::size_t scatter_parameter() const { return growth().spread_parameters.front(); }
  [[nodiscard]] bool has_latent_T(const Animal& animal) const {
    return smooth < effects.size() && std::isnan(animal.known_T);
  }
  /// How many of the first effects are unknown in this animal.
  [[nodiscard]] std::size_t latent(const Animal& animal) const {
    return has_latent_T(animal) ? smooth + 1 : smooth;
  }

  /// Whether the curve has a T, and it is 0 for these effects.
  [[nodiscard]] bool has_no_juvenile_years(const Effects& own) const;

  /// The growth model's parameter values for an animal with these effects.
  void fill(std::vector<double>& values, const Effects& own, double scatter) const;
  /// The prior density of one effect's mean and log SD, which are what a chain moves.
  [[nodiscard]] double log_prior(std::size_t effect, double mean, double sd) const;
  /// That of all the hyperparameters, with the scatter too as its logarithm.
  [[nodiscard]] double log_prior(const Population& population) const;

  const Solution* pooled;  ///< One curve for all: the growth model, and where chains start.
  std::vector<Animal> animals;
  /// Sizes are smooth in the first `smooth`. Any other is last, and T is its whole part.
  std::vector<RandomEffect> effects;
  std::size_t smooth = 0;
  std::optional<Distribution> scatter_prior;  ///< Absent where the scatter is fixed.
  std::vector<PriorUsed> priors;
};

/// Minus the log density of the first `count` effects in the population, without the SDs' own part.
[[nodiscard]] double population_nll(const Population& population, const Effects& own,
                                    std::size_t count);

/// One animal's likelihood at a time. It keeps its working, so a thread needs one of its own.
class AnimalLikelihood {
 public:
  /// The NLL of an impossible curve. It is finite, so that a chain that starts there can leave.
  static constexpr double kImpossible = 1e30;

  explicit AnimalLikelihood(const HierarchicalModel& model) : model_(&model) {}

  /// Sets `sizes` and `spread`.
  void predict(const Animal& animal, const Effects& own, double scatter);
  /// Predicts too.
  [[nodiscard]] double nll(const Animal& animal, const Effects& own, double scatter);

  [[nodiscard]] const std::vector<double>& sizes() const { return sizes_; }
  [[nodiscard]] const Spread& spread() const { return spread_; }

 private:
  const HierarchicalModel* model_;
  std::vector<double> values_;
  std::vector<double> sizes_;
  Spread spread_;
};

}  // namespace biphase
