#pragma once

#include <cstdint>
#include <functional>
#include <optional>
#include <vector>

#include "inference/bayes/diagnostics.hpp"
#include "inference/bayes/mixture.hpp"

namespace biphase {

/// A density to be sampled, which may have jumps and many modes.
struct Target {
  std::function<double(const Position&)> log_density;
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

  /// `draws` positions from each chain, one chain after another, keeping one step in `thinning`.
  [[nodiscard]] std::vector<Position> run(std::size_t draws, std::size_t thinning);

  /// Fits the mixture again, to these positions. Earlier draws must then be discarded.
  void learn_from(const std::vector<Position>& positions, std::size_t most_components);

 private:
  struct Particle {
    Position x;
    double log_target = 0;
    double log_guess = 0;
    double log_proposal = 0;
  };

  [[nodiscard]] Particle particle_at(Position x, double heat) const;
  void move(Particle& particle, double heat, Random& random) const;
  void move_all(std::vector<Particle>& cloud, double heat);
  [[nodiscard]] double cool(std::vector<Particle>& cloud, double heat);

  Target target_;
  std::uint32_t seed_;
  std::uint64_t streams_used_ = 1;
  Random random_;
  Mixture proposal_;
  std::vector<Particle> chains_;
};

}  // namespace biphase
