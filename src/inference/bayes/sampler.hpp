#pragma once

#include <cstdint>
#include <functional>
#include <vector>

#include "inference/bayes/diagnostics.hpp"
#include "inference/bayes/mixture.hpp"
#include "support/range.hpp"

namespace biphase {

/// A point of a posterior.
struct Draw {
  Position x{};
  double log_density = -kInfinity;
  double nll = kInfinity;  ///< Of the data alone.
};

/// A density to be sampled, which may have jumps and many modes.
struct Target {
  std::function<Draw(Position)> evaluate;
  /// The part of the space that a position lies in. Each part gets proposals of its own.
  std::function<int(const Position&)> part;
  /// A rough first guess that covers every mode known.
  Mixture guess;
};

/// Markov chains that mix independent proposals from a fitted mixture, which jump between modes
/// and weigh them exactly, with random-walk steps, which explore what the mixture misses.
class Sampler {
 public:
  /// Carries a cloud of particles from the guess to the target, and fits the first mixture to it.
  /// Throws InputError if the target is zero wherever the guess looks.
  Sampler(Target target, std::uint32_t seed);

  /// `draws` from each chain, one chain after another, keeping one step in `thinning`.
  [[nodiscard]] std::vector<Draw> run(std::size_t draws, std::size_t thinning);

  /// Fits the mixture again, to these draws, which must then be discarded.
  void learn_from(const std::vector<Draw>& draws, std::size_t most_components);

 private:
  struct Particle {
    Draw draw;
    double log_guess = 0;
    double log_proposal = 0;

    // Between the guess (heat 1) and the target (heat 0) lie their geometric means.
    [[nodiscard]] double log_tempered(double heat) const {
      return (1 - heat) * draw.log_density + heat * log_guess;
    }
  };

  [[nodiscard]] Particle particle_at(Position x, double heat) const;
  bool move_independently(Particle& particle, double heat, Random& random) const;
  void move_by_random_walk(Particle& particle, double heat, Random& random) const;
  void move_all(std::vector<Particle>& cloud, double heat);
  [[nodiscard]] double cool(std::vector<Particle>& cloud, double heat);

  Target target_;
  std::uint32_t seed_;
  std::uint64_t streams_used_ = 1;
  Random random_;
  Mixture proposal_;
  std::vector<Particle> chains_;
  bool proposal_fits_ = false;  // Whether most of its proposals were seen to be accepted.
};

}  // namespace biphase
