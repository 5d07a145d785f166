#pragma once

#include "inference/likelihood/problem.hpp"

namespace biphase {

/// Where a local search came to rest.
struct Mode {
  int T = 0;
  Point point{};
  double nll = kInfinity;
  bool converged = false;
  bool on_kink = false;  ///< Only a search without derivatives could finish it.
};

[[nodiscard]] inline bool is_better(const Mode& a, const Mode& b) { return a.nll < b.nll; }

struct DescentOptions {
  const ProfilePenalty* profile = nullptr;
  int most_steps = 200;
  double tolerance = 1e-10;  ///< On the further fall in the objective that the model foresees.
  /// The search gives up once even an optimistic forecast stays above this.
  double hopeless_above = kInfinity;
};

/// Fisher scoring within a box, damped as in Levenberg-Marquardt. It takes about ten steps where
/// a general optimiser takes hundreds; GSL's version has no bounds, and NLopt has none.
[[nodiscard]] Mode descend(const Problem& problem, const Piece& piece, const Point& start,
                           const DescentOptions& options = {});

/// Finishes a mode that scoring could not, as on a kink, with a search that needs no derivatives.
[[nodiscard]] Mode polish(const Problem& problem, Mode mode);

}  // namespace biphase
