#include "inference/bayes/posterior.hpp"

#include <algorithm>
#include <cmath>
#include <map>
#include <stdexcept>

#include "inference/bayes/sampler.hpp"
#include "inference/intervals/profile.hpp"
#include "inference/numerics/linear_algebra.hpp"
#include "support/notices.hpp"
#include "support/parallel.hpp"
#include "support/statistics.hpp"

namespace biphase {
namespace {

// One continuous space for all values of T: T is the whole part of the parameter that follows it,
// or else of a coordinate of its own.
class PosteriorDensity {
 public:
  PosteriorDensity(const Solution& solution, const Prior& prior)
      : solution_(solution), prior_(prior), moving_(solution.problem.space().free()) {
    const Space& space = solution.problem.space();
    const Range allowed = space.allowed_steps();
    for (auto T = static_cast<int>(allowed.lower); T <= allowed.upper; ++T)
      pieces_.push_back(space.piece(T));
    if (allowed.width() == 0) return;
    const Steps& steps = space.model().steps.value();
    const auto follower =
        std::find(moving_.begin(), moving_.end(), steps.follower.value_or(steps.index));
    step_axis_ = static_cast<std::size_t>(follower - moving_.begin());
    if (follower == moving_.end()) moving_.push_back(steps.index);
  }

  [[nodiscard]] int step_at(const Position& x) const {
    return step_axis_
               ? static_cast<int>(std::clamp(std::floor(x[*step_axis_]), 1.0 * pieces_.front().T,
                                             1.0 * pieces_.back().T))
               : pieces_.front().T;
  }

  [[nodiscard]] Draw evaluate(Position x) const {
    const std::optional<Point> point = point_at(x);
    if (!point) return {std::move(x)};
    const Piece& piece = piece_at(x);
    const Evaluation at = solution_.problem.evaluate(piece, *point);
    if (std::isinf(at.nll)) return {std::move(x)};
    return {std::move(x), prior_.log_density(piece, at.point, at.prediction.values) - at.nll,
            at.nll - at.parts.penalty};
  }

  // The parameter values of a position that a chain has accepted.
  [[nodiscard]] std::vector<double> values_at(const Position& x) const {
    std::vector<double> values;
    if (!solution_.problem.space().decode(piece_at(x), point_at(x).value(), values))
      throw std::logic_error("A chain accepted an impossible position.");
    return values;
  }

  // A bump on each mode of the likelihood, and a broad one in case the priors lead elsewhere.
  [[nodiscard]] Mixture first_guess() const {
    Mixture guess;
    const std::size_t d = moving_.size();
    for (std::size_t m = 0; m < solution_.modes.size() && m < 24; ++m) {
      const Mode& mode = solution_.modes[m];
      const Piece piece = solution_.problem.space().piece(mode.T);
      const std::size_t real = solution_.problem.space().free().size();
      const Expansion local =
          solution_.problem.expand(piece, solution_.problem.evaluate(piece, mode.point));
      Position centre(d);
      std::vector<double> precision(d * d);
      std::vector<double> broad(d * d);
      for (std::size_t k = 0; k < d; ++k) {
        const double reach = piece.starts[moving_[k]].width() > 0
                                 ? piece.starts[moving_[k]].width()
                                 : std::max(1.0, std::abs(mode.point[moving_[k]]));
        centre[k] = mode.point[moving_[k]] + (is_whole(k) ? 0.5 : 0);
        for (std::size_t j = 0; k < real && j < real; ++j)
          precision[k * d + j] = local.information[k * real + j] / 1.3;
        precision[k * d + k] =
            precision[k * d + k] * (1 + 1e-7) + (k == step_axis_ ? 8 : 4 / (reach * reach));
        broad[k * d + k] = k == step_axis_ ? 9 : reach * reach / 16;
      }
      const auto covariance = invert_positive(precision);
      if (covariance)
        guess.add(0.02 + std::exp((solution_.modes.front().nll - mode.nll) / 2), centre,
                  *covariance);
      if (m == 0) guess.add(0.03, centre, broad);
    }
    return guess;
  }

  [[nodiscard]] bool has_jumps() const {
    return step_axis_ && !solution_.problem.model().steps->continuous;
  }

 private:
  [[nodiscard]] std::optional<Point> point_at(const Position& x) const {
    const Piece& piece = piece_at(x);
    Point point = solution_.modes.front().point;
    for (std::size_t k = 0; k < x.size(); ++k) {
      const std::size_t i = moving_[k];
      point[i] = is_whole(k) ? std::floor(x[k]) : x[k];
      if (!piece.box[i].contains(point[i])) return {};
    }
    if (const auto& steps = solution_.problem.model().steps) point[steps->index] = piece.T;
    return point;
  }
  [[nodiscard]] const Piece& piece_at(const Position& x) const {
    return pieces_[static_cast<std::size_t>(step_at(x) - pieces_.front().T)];
  }
  [[nodiscard]] bool is_whole(std::size_t k) const {
    return k >= solution_.problem.space().free().size();
  }

  const Solution& solution_;
  const Prior& prior_;
  std::vector<std::size_t> moving_;
  std::optional<std::size_t> step_axis_;
  std::vector<Piece> pieces_;
};

// Fills in the draws of every quantity and their summaries, and returns the worst diagnostics.
Convergence summarise_draws(const Solution& solution, const PosteriorDensity& density,
                            const std::vector<Draw>& draws, Posterior& posterior) {
  const std::vector<Quantity>& quantities = solution.problem.model().quantities;
  std::vector<std::size_t> varying;
  posterior.estimates.clear();
  for (std::size_t q = 0; q < quantities.size(); ++q) {
    posterior.estimates.push_back(
        point_estimate(solution.problem, solution.modes.front(), quantities[q]));
    if (posterior.estimates[q].status != "fixed") varying.push_back(q);
  }
  std::vector<std::vector<double>> columns(varying.size(), std::vector<double>(draws.size()));
  std::vector<double> nll(draws.size());
  posterior.values.resize(draws.size());
  parallel_for(kChains, [&](std::size_t chain) {
    const std::size_t first = chain * draws.size() / kChains;
    for (std::size_t i = first; i < first + draws.size() / kChains; ++i) {
      const bool moved = i == first || draws[i].x != draws[i - 1].x;
      posterior.values[i] = moved ? density.values_at(draws[i].x) : posterior.values[i - 1];
      nll[i] = draws[i].nll;
      for (std::size_t k = 0; k < varying.size(); ++k)
        columns[k][i] = solution.problem.value_of(quantities[varying[k]], posterior.values[i]);
    }
  });
  const std::vector<Estimate> estimates = posterior_estimates(columns);
  // The penalty of DIC is half the variance of the deviance.
  const MeanAndVariance misfit = mean_and_variance(nll);
  PosteriorSummary& summary = posterior.summary;
  summary = {
      .chains = kChains, .dic = 2 * (misfit.mean + misfit.variance), .p_dic = 2 * misfit.variance};
  Convergence worst;
  for (std::size_t k = 0; k < varying.size(); ++k) {
    const std::string& name = quantities[varying[k]].name;
    worst.include(posterior.estimates[varying[k]] = estimates[k]);
    std::map<int, double> shares;
    for (std::size_t i = 0; name == "T" && i < draws.size(); ++i)
      ++shares[static_cast<int>(columns[k][i])];
    for (const auto& share : shares)
      summary.T_probabilities.emplace_back(share.first,
                                           share.second / static_cast<double>(draws.size()));
    summary.draws.emplace_back(name, std::move(columns[k]));
  }
  return worst;
}

}  // namespace

Posterior sample_posterior(const Solution& solution, const SamplingOptions& options) {
  const Prior prior(solution, priors_for(solution.name, options.priors));
  const PosteriorDensity density(solution, prior);
  if (solution.problem.space().free().empty()) {
    refuse("conflicting_values",
           "Every parameter is fixed, so there is nothing to sample. Free one.");
  }
  Sampler sampler(
      {.evaluate = [&](Position x) { return density.evaluate(std::move(x)); },
       .part = [&](const Position& x) { return density.has_jumps() ? density.step_at(x) : 0; },
       .guess = density.first_guess()},
      options.seed);
  Posterior posterior;
  Convergence worst;
  const std::size_t base =
      2 * static_cast<std::size_t>(std::max(250.0, std::ceil(0.33 * options.min_ess)));
  for (std::size_t round = 0; round < 7; ++round) {
    // Each round is twice as long as the last, by more draws at first and then by thinning.
    const std::size_t longer = std::min<std::size_t>(round, 2);
    const std::vector<Draw> draws = sampler.run(base << longer, std::size_t{1} << (round - longer));
    worst = summarise_draws(solution, density, draws, posterior);
    if (worst.is_enough(options.min_ess)) break;
    sampler.learn_from(draws, 4 + 3 * round);
  }
  posterior.summary.converged = worst.is_enough(options.min_ess);
  posterior.summary.priors = prior.describe();
  if (!posterior.summary.converged)
    posterior.warnings.push_back(worst.warning(solution.name, options.min_ess));
  return posterior;
}

}  // namespace biphase
