#pragma once

// Slow and plain versions of the mathematics, which share no code with the library's.

#include <algorithm>
#include <cmath>
#include <functional>
#include <vector>

#include "biphase/theory/strategy.hpp"

/// F for the allocations `p`, after which the animal stops growing.
inline double fitness_of(const std::vector<double>& p, const biphase::Conditions& c) {
  const double omega = c.beta / (1 - c.beta);
  double v = c.v0 / c.h;
  double alive = 1;
  double sum = 0;
  for (const double share : p) {
    v += share;
    alive *= c.survival;
    if (v > 0) sum += alive * (1 - share) * std::pow(v, omega);
  }
  return sum + alive * std::pow(std::max(v, 0.0), omega) * c.survival / (1 - c.survival);
}

inline std::vector<double> allocations(const biphase::Strategy& strategy) {
  std::vector<double> p;
  for (std::size_t age = 1; age < strategy.trajectory.size(); ++age) {
    p.push_back(strategy.trajectory[age].p.value());
  }
  return p;
}

/// The allocations of a fixed gonad share, straight from its definition.
inline std::vector<double> fixed_share_allocations(const biphase::Conditions& c, int T,
                                                   double g_prime, int years) {
  std::vector<double> p(T, 1.0);
  double v = c.v0 / c.h + T;
  while (static_cast<int>(p.size()) < T + years) {
    const double next = (v + 1) / (1 + g_prime * (1 - c.beta));
    p.push_back(next - v);
    v = next;
  }
  return p;
}

/// The x of the largest f: a scan, repeated on ever smaller stretches round the best point.
inline double scan_for_maximum(const std::function<double(double)>& f, double lower, double upper,
                               int points = 12, int rounds = 12) {
  double best = lower;
  for (int round = 0; round < rounds; ++round) {
    const double step = (upper - lower) / points;
    double highest = -HUGE_VAL;
    for (int i = 0; i <= points; ++i) {
      const double value = f(lower + i * step);
      if (value > highest) best = lower + i * step;
      highest = std::max(highest, value);
    }
    lower = std::max(lower, best - step);
    upper = std::min(upper, best + step);
  }
  return best;
}
