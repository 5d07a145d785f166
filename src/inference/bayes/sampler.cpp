#include "inference/bayes/sampler.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <map>
#include <numeric>
#include <utility>

#include "support/interruption.hpp"
#include "support/notices.hpp"
#include "support/parallel.hpp"
#include "support/range.hpp"
#include "support/solvers.hpp"

namespace biphase {
namespace {

constexpr std::size_t kParticles = 800;
constexpr std::size_t kBatches = 4;

}  // namespace

Sampler::Particle Sampler::particle_at(Position x, double heat) const {
  Particle particle{target_.evaluate(std::move(x))};
  if (std::isnan(particle.draw.log_density)) particle.draw.log_density = -kInfinity;
  if (heat > 0) particle.log_guess = target_.guess.log_density(particle.draw.x);
  return particle;
}

bool Sampler::move_independently(Particle& particle, double heat, Random& random) const {
  Particle trial = particle_at(proposal_.draw(random), heat);
  if (!std::isfinite(trial.draw.log_density)) return false;
  trial.log_proposal = proposal_.log_density(trial.draw.x);
  const bool accepted = std::log(random.uniform()) < trial.log_tempered(heat) -
                                                         particle.log_tempered(heat) +
                                                         particle.log_proposal - trial.log_proposal;
  if (accepted) particle = std::move(trial);
  return accepted;
}

void Sampler::move_by_random_walk(Particle& particle, double heat, Random& random) const {
  Particle trial = particle_at(proposal_.step_from(particle.draw.x, random), heat);
  if (std::log(random.uniform()) < trial.log_tempered(heat) - particle.log_tempered(heat)) {
    trial.log_proposal = proposal_.log_density(trial.draw.x);
    particle = std::move(trial);
  }
}

void Sampler::move_all(std::vector<Particle>& cloud, double heat) {
  std::vector<Draw> draws;
  draws.reserve(cloud.size());
  for (const Particle& particle : cloud) draws.push_back(particle.draw);
  learn_from(draws, 3);
  const std::uint64_t stream = std::exchange(streams_used_, streams_used_ + kBatches);
  std::array<std::size_t, kBatches> accepted{};
  parallel_for(kBatches, [&](std::size_t batch) {
    Random random(seed_, stream + batch);
    for (std::size_t i = batch; i < cloud.size(); i += kBatches) {
      cloud[i].log_proposal = proposal_.log_density(cloud[i].draw.x);
      if (move_independently(cloud[i], heat, random)) ++accepted.at(batch);
      move_by_random_walk(cloud[i], heat, random);
    }
  });
  proposal_fits_ = 3 * std::reduce(accepted.begin(), accepted.end()) > 2 * cloud.size();
}

// Lowers the heat as far as keeps a third of the particles effective, and resamples them.
double Sampler::cool(std::vector<Particle>& cloud, double heat) {
  double highest = -kInfinity;
  for (const Particle& particle : cloud)
    highest = std::max(highest, particle.draw.log_density - particle.log_guess);
  std::vector<double> ends(cloud.size());
  const auto spare_particles = [&](double log_drop) {
    double sum = 0;
    double squares = 0;
    for (std::size_t i = 0; i < cloud.size(); ++i) {
      const double weight =
          std::exp(std::exp(log_drop) * (cloud[i].draw.log_density - cloud[i].log_guess - highest));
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
    if (std::isfinite(particle.draw.log_density)) cloud.push_back(std::move(particle));
  }
  if (cloud.size() < 30) {
    refuse("prior_excludes_data",
           "The priors allow almost no values that could have given these data. Widen them, and "
           "check their units.");
  }
  int stages = 0;
  for (double heat = 1; heat > 0 && stages < 200; ++stages) {
    stop_if_interrupted();
    heat = cool(cloud, heat);
    move_all(cloud, heat);
  }
  for (int round = 0; round < std::min(stages, 4); ++round) move_all(cloud, 0);
  for (std::size_t chain = 0; chain < kChains; ++chain)
    chains_.push_back(cloud[random_.below(cloud.size())]);
}

void Sampler::learn_from(const std::vector<Draw>& draws, std::size_t most_components) {
  proposal_fits_ = false;
  const std::size_t d = draws.front().x.size();
  const std::size_t stride = draws.size() / 5000 + 1;
  std::map<int, std::vector<const Position*>> parts;
  std::vector<const Position*> all;
  for (std::size_t i = 0; i < draws.size(); i += stride) {
    all.push_back(&draws[i].x);
    parts[target_.part(draws[i].x)].push_back(&draws[i].x);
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
    if (part.second.size() >= 6 * d)
      fit(part.second);
    else
      rare.insert(rare.end(), part.second.begin(), part.second.end());
  }
  if (rare.size() >= 6 * d) fit(rare);
}

std::vector<Draw> Sampler::run(std::size_t draws, std::size_t thinning) {
  std::vector<Draw> kept(kChains * draws);
  const std::uint64_t stream = std::exchange(streams_used_, streams_used_ + kChains);
  // Where the mixture fits, a random-walk step adds little for its cost.
  const std::size_t walk_every = proposal_fits_ ? 4 : 1;
  parallel_for(kChains, [&](std::size_t chain) {
    Random random(seed_, stream + chain);
    Particle particle = chains_[chain];
    particle.log_proposal = proposal_.log_density(particle.draw.x);
    for (std::size_t step = 0; step < draws * thinning; ++step) {
      stop_if_interrupted();
      move_independently(particle, 0, random);
      if (step % walk_every == 0) move_by_random_walk(particle, 0, random);
      if ((step + 1) % thinning == 0) kept[chain * draws + step / thinning] = particle.draw;
    }
    chains_[chain] = std::move(particle);
  });
  return kept;
}

}  // namespace biphase
