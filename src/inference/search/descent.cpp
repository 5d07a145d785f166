#include "inference/search/descent.hpp"

#include <algorithm>
#include <cmath>
#include <memory>
#include <utility>

#include <nlopt.h>

#include "inference/numerics/linear_algebra.hpp"
#include "support/interruption.hpp"

namespace biphase {
namespace {

constexpr double kLeastDamping = 1e-11;

struct Proposal {
  std::vector<double> step;
  double foreseen_fall = 0;
};

// The quadratic model of the objective about one point.
class LocalModel {
 public:
  LocalModel(const Problem& problem, const Piece& piece, const Evaluation& at,
             const ProfilePenalty* profile)
      : expansion_(problem.expand(piece, at, profile)) {
    for (const std::size_t i : problem.space().free()) {
      limits_.push_back({piece.box[i].lower - at.point[i], piece.box[i].upper - at.point[i]});
      // A step that ran into a wall could not slide along it.
      if (!problem.space().has_ties()) continue;
      for (double* limit : {&limits_.back().lower, &limits_.back().upper}) {
        const double near = std::clamp(*limit, -0.02, 0.02);
        if (const double room = problem.room_for(near, i, piece, at.point); room != near)
          *limit = room;
      }
    }
  }

  [[nodiscard]] Proposal propose(double damping) const {
    const std::size_t count = limits_.size();
    std::vector<double> damped = expansion_.information;
    for (std::size_t i = 0; i < count; ++i) {
      // The constant keeps a parameter that has no effect here from leaping.
      double& diagonal = damped[i * count + i];
      diagonal += damping * (diagonal + 1);
    }
    Proposal proposal{bounded_newton_step(damped, expansion_.gradient, limits_)};
    proposal.foreseen_fall =
        -dot(expansion_.gradient, proposal.step) -
        dot(proposal.step, multiply(expansion_.information, proposal.step)) / 2;
    return proposal;
  }

  // Expected information misses the curvature that residuals add, which slows the last steps of
  // a poor fit. One BFGS update puts in the curvature just seen.
  void learn_from(const LocalModel& before, std::span<const double> step) {
    const std::size_t count = limits_.size();
    std::vector<double> seen(count);
    for (std::size_t i = 0; i < count; ++i)
      seen[i] = expansion_.gradient[i] - before.expansion_.gradient[i];
    const std::vector<double> expected = multiply(expansion_.information, step);
    const double seen_curvature = dot(seen, step);
    const double expected_curvature = dot(expected, step);
    if (!(expected_curvature > 0 && seen_curvature > 0.05 * expected_curvature)) return;
    for (std::size_t i = 0; i < count; ++i) {
      for (std::size_t j = 0; j < count; ++j) {
        expansion_.information[i * count + j] +=
            seen[i] * seen[j] / seen_curvature - expected[i] * expected[j] / expected_curvature;
      }
    }
  }

 private:
  Expansion expansion_;
  std::vector<Range> limits_;
};

Point moved_by(const Problem& problem, const Piece& piece, Point point,
               std::span<const double> step) {
  for (std::size_t k = 0; k < step.size(); ++k) {
    const std::size_t i = problem.space().free()[k];
    point[i] = std::clamp(point[i] + step[k], piece.box[i].lower, piece.box[i].upper);
  }
  return point;
}

Point simplex_search(const Problem& problem, const Piece& piece, const Point& start) {
  const std::vector<std::size_t>& free = problem.space().free();
  std::function<double(const double*)> objective = [&](const double* step) {
    const Point point = moved_by(problem, piece, start, {step, free.size()});
    return std::min(problem.evaluate(piece, point).nll, 1e300);
  };
  const std::unique_ptr<nlopt_opt_s, decltype(&nlopt_destroy)> search(
      nlopt_create(NLOPT_LN_NELDERMEAD, static_cast<unsigned>(free.size())), nlopt_destroy);
  std::vector<double> lower;
  std::vector<double> upper;
  for (const std::size_t i : free) {
    lower.push_back(piece.box[i].lower - start[i]);
    upper.push_back(piece.box[i].upper - start[i]);
  }
  nlopt_set_lower_bounds(search.get(), lower.data());
  nlopt_set_upper_bounds(search.get(), upper.data());
  nlopt_set_initial_step1(search.get(), 0.003);
  nlopt_set_ftol_abs(search.get(), 1e-8);
  nlopt_set_maxeval(search.get(), 150 * static_cast<int>(free.size()));
  nlopt_set_min_objective(
      search.get(),
      [](unsigned, const double* step, double*, void* function) {
        return (*static_cast<decltype(objective)*>(function))(step);
      },
      &objective);
  std::vector<double> step(free.size());
  double least = 0;
  nlopt_optimize(search.get(), step.data(), &least);  // The caller judges the result by its NLL.
  return moved_by(problem, piece, start, step);
}

}  // namespace

Mode descend(const Problem& problem, const Piece& piece, const Point& start,
             const DescentOptions& options) {
  Evaluation at = problem.evaluate(piece, start, options.profile);
  const auto result = [&](bool converged) { return Mode{piece.T, at.point, at.nll, converged}; };
  if (std::isinf(at.nll)) return result(false);
  const double tolerance = options.tolerance + 1e-14 * std::abs(at.objective);
  LocalModel model(problem, piece, at, options.profile);
  double damping = 1e-4;
  double last_fall = kInfinity;
  for (int steps = 0; steps < options.most_steps; ++steps) {
    stop_if_interrupted();
    const double best_case = model.propose(kLeastDamping).foreseen_fall;
    if (best_case < tolerance) return result(true);
    if (at.objective - 3 * std::max(best_case, last_fall) > options.hopeless_above) break;

    Proposal proposal;
    Evaluation next;
    for (double raise = 4; !(next.objective < at.objective); raise *= 2) {
      if (raise > 4) damping *= raise;
      proposal = model.propose(damping);
      // No step helps. That is convergence if little was foreseen, and otherwise a kink.
      if (!(proposal.foreseen_fall > tolerance / 100) && raise > 4) return result(best_case < 1e-6);
      next = problem.evaluate(piece, moved_by(problem, piece, at.point, proposal.step),
                              options.profile);
    }
    last_fall = at.objective - next.objective;
    const double agreement = 2 * last_fall / proposal.foreseen_fall - 1;
    damping = std::max(kLeastDamping,
                       damping * std::clamp(1 - agreement * agreement * agreement, 0.1, 2.0));
    at = std::move(next);
    LocalModel following(problem, piece, at, options.profile);
    if (last_fall < 0.5) following.learn_from(model, proposal.step);
    model = std::move(following);
  }
  return result(false);
}

Mode polish(const Problem& problem, Mode mode) {
  const Piece piece = problem.space().piece(mode.T);
  for (int round = 0; round < 8 && !mode.converged; ++round) {
    const Mode next = descend(problem, piece, simplex_search(problem, piece, mode.point));
    const bool settled = mode.nll - next.nll < 1e-4;
    if (next.nll < mode.nll) mode = next;
    mode.on_kink = !mode.converged;
    mode.converged = mode.converged || settled;
  }
  return mode;
}

}  // namespace biphase
