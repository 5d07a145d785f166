#include "inference/bayes/sampler.hpp"

#include <algorithm>
#include <cmath>
#include <map>
#include <utility>

#include "biphase/notice.hpp"
#include "support/parallel.hpp"
#include "support/range.hpp"
#include "support/solvers.hpp"

namespace biphase {
namespace {

constexpr std::size_t kParticles = 800;
constexpr std::size_t kBatches = 4;

}  // namespace

// Between the guess (heat 1) and the target (heat 0) lie their geometric means.
Sampler::Particle Sampler::particle_at(Position x, double heat) const {
  Particle particle{std::move(x)};
  particle.log_target = target_.log_density(particle.x);
  if (std::isnan(particle.log_target)) particle.log_target = -kInfinity;
  if (heat > 0) particle.log_guess = target_.guess.log_density(particle.x);
  return particle;
}

void Sampler::move(Particle& particle, double heat, Random& random) const {
  const auto rise = [&](const Particle& to) {
    return (1 - heat) * (to.log_target - particle.log_target) +
           heat * (to.log_guess - particle.log_guess);
  };
  Particle leap = particle_at(proposal_.draw(random), heat);
  if (std::isfinite(leap.log_target)) {
    leap.log_proposal = proposal_.log_density(leap.x);
    if (std::log(random.uniform()) < rise(leap) + particle.log_proposal - leap.log_proposal)
      particle = std::move(leap);
  }
  Particle step = particle_at(proposal_.step_from(particle.x, random), heat);
  if (std::log(random.uniform()) < rise(step)) {
    step.log_proposal = proposal_.log_density(step.x);
    particle = std::move(step);
  }
}

void Sampler::move_all(std::vector<Particle>& cloud, double heat) {
  std::vector<Position> positions;
  positions.reserve(cloud.size());
  for (const Particle& particle : cloud) positions.push_back(particle.x);
  learn_from(positions, 3);
  const std::uint64_t stream = std::exchange(streams_used_, streams_used_ + kBatches);
  parallel_for(kBatches, [&](std::size_t batch) {
    Random random(seed_, stream + batch);
    for (std::size_t i = batch; i < cloud.size(); i += kBatches) {
      cloud[i].log_proposal = proposal_.log_density(cloud[i].x);
      move(cloud[i], heat, random);
    }
  });
}

// Lowers the heat as far as keeps a third of the particles effective, and resamples them.
double Sampler::cool(std::vector<Particle>& cloud, double heat) {
  double highest = -kInfinity;
  for (const Particle& particle : cloud)
    highest = std::max(highest, particle.log_target - particle.log_guess);
  std::vector<double> ends(cloud.size());
  const auto spare_particles = [&](double log_drop) {
    double sum = 0;
    double squares = 0;
    for (std::size_t i = 0; i < cloud.size(); ++i) {
      const double weight =
          std::exp(std::exp(log_drop) * (cloud[i].log_target - cloud[i].log_guess - highest));
      ends[i] = sum += weight;
      squares += weight * weight;
    }
    return sum * sum / squares - static_cast<double>(cloud.size()) / 3;
  };
  const double log_drop =
      find_falling_root(spare_particles, std::log(heat), 1, std::log(heat) - 25, std::log(heat));
  spare_particles(log_drop);
  std::vector<Particle> kept;
  const double offset = random_.uniform();
  for (std::size_t i = 0; i < kParticles; ++i) {
    const double at = (static_cast<double>(i) + offset) / kParticles * ends.back();
    kept.push_back(cloud[static_cast<std::size_t>(std::lower_bound(ends.begin(), ends.end(), at) -
                                                  ends.begin())]);
  }
  cloud = std::move(kept);
  return log_drop == std::log(heat) ? 0 : heat - std::exp(log_drop);
}

Sampler::Sampler(Target target, std::uint32_t seed)
    : target_(std::move(target)), seed_(seed), random_(seed) {
  std::vector<Particle> cloud;
  for (std::size_t tries = 0; cloud.size() < kParticles && tries < 300 * kParticles; ++tries) {
    Particle particle = particle_at(target_.guess.draw(random_), 1);
    if (std::isfinite(particle.log_target)) cloud.push_back(std::move(particle));
  }
  if (cloud.size() < 30) {
    throw InputError("prior_excludes_data",
                     "The priors allow almost no values that could have given these data. "
                     "Widen them, and check their units.");
  }
  int stages = 0;
  for (double heat = 1; heat > 0 && stages < 200; ++stages) {
    heat = cool(cloud, heat);
    move_all(cloud, heat);
  }
  for (int round = 0; round < std::min(stages, 4); ++round) move_all(cloud, 0);
  for (std::size_t chain = 0; chain < kChains; ++chain)
    chains_.push_back(cloud[random_.below(cloud.size())]);
}

void Sampler::learn_from(const std::vector<Position>& positions, std::size_t most_components) {
  const std::size_t d = positions.front().size();
  const std::size_t stride = positions.size() / 5000 + 1;
  std::map<int, std::vector<const Position*>> parts;
  std::vector<const Position*> all;
  for (std::size_t i = 0; i < positions.size(); i += stride) {
    all.push_back(&positions[i]);
    parts[target_.part(positions[i])].push_back(&positions[i]);
  }
  // The guess and one broad component stay in, for the modes that the points hardly visit.
  proposal_ = {};
  proposal_.blend(target_.guess, 0.06);
  proposal_.add_fitted(all, 1, 0.04, random_);
  std::vector<const Position*> rare;
  const auto fit = [&](const std::vector<const Position*>& points) {
    const std::size_t count = std::clamp<std::size_t>(points.size() / (30 * d), 1, most_components);
    proposal_.add_fitted(points, count,
                         static_cast<double>(points.size()) / static_cast<double>(all.size()),
                         random_);
  };
  for (const auto& part : parts) {
    if (part.second.size() >= 6 * d) fit(part.second);
    if (part.second.size() < 6 * d) rare.insert(rare.end(), part.second.begin(), part.second.end());
  }
  if (rare.size() >= 6 * d) fit(rare);
}

std::vector<Position> Sampler::run(std::size_t draws, std::size_t thinning) {
  std::vector<Position> positions(kChains * draws);
  const std::uint64_t stream = std::exchange(streams_used_, streams_used_ + kChains);
  parallel_for(kChains, [&](std::size_t chain) {
    Random random(seed_, stream + chain);
    Particle& particle = chains_[chain];
    particle.log_proposal = proposal_.log_density(particle.x);
    for (std::size_t draw = 0; draw < draws; ++draw) {
      for (std::size_t step = 0; step < thinning; ++step) move(particle, 0, random);
      positions[chain * draws + draw] = particle.x;
    }
  });
  return positions;
}

}  // namespace biphase
