#pragma once

#include <cstddef>
#include <cstdint>
#include <vector>

#include "inference/bayes/mixture.hpp"
#include "inference/hierarchical/animal_sampler.hpp"

namespace biphase {

/// One Markov chain over every animal's effects and the population's distribution of them.
class HierarchicalChain {
 public:
  HierarchicalChain(const HierarchicalModel& model, std::uint32_t seed, std::uint64_t stream);

  /// Runs about this many sweeps while it tunes its proposals. They are not from the posterior.
  void warm_up(std::size_t sweeps);
  void sweep();
  /// How many rounds of steps each animal takes in a sweep. It is 1 at first.
  void set_rounds(const std::vector<std::size_t>& rounds) { rounds_ = rounds; }

  [[nodiscard]] HierarchicalState state() const;

 private:
  // The population as a point: each effect's mean and log SD, then the log scatter if it is free.
  [[nodiscard]] Position coordinates() const;
  [[nodiscard]] Population population_at(const Position& x) const;
  void move_population_alone(std::size_t effect);
  bool move_population_and_animals(const Position& x);
  void move_coordinate(std::size_t k);
  void tune_over(std::size_t sweeps);

  const HierarchicalModel* model_;
  Random random_;
  Population population_;
  std::vector<AnimalSampler> animals_;
  std::vector<std::size_t> rounds_;
  std::vector<AnimalSampler::Proposal> proposals_;
  Mixture joint_steps_;
  std::vector<double> single_steps_;  // One length for each coordinate.
  std::size_t next_coordinate_ = 0;
  bool tuning_ = false;
};

}  // namespace biphase
