#include "inference/starts.hpp"

#include <algorithm>
#include <cmath>
#include <memory>

#include <gsl/gsl_qrng.h>

namespace biphase {
namespace {

// A start need only have the right shape: its height and its scatter follow from the data.
Mode matched_to_data(const Problem& problem, const Piece& piece, Point point) {
  const Space& space = problem.space();
  const SizeData& data = problem.sizes();
  if (data.classes.empty()) return {piece.T, point, problem.evaluate(piece, point).nll};
  Prediction prediction;
  if (!problem.predict(piece, point, prediction)) return {};
  double log_ratio = 0;
  for (const SizeClass& sizes : data.classes) {
    log_ratio += sizes.count * std::log(sizes.mean / prediction.sizes[sizes.age_index]);
  }
  const Point scaled =
      space.encode(piece, space.rescaled(prediction.values, std::exp(log_ratio / data.count)));
  if (Prediction better; problem.predict(piece, scaled, better)) {
    point = scaled;
    prediction = std::move(better);
  }
  double squares = 0;
  double log_sizes = 0;
  for (const SizeClass& sizes : data.classes) {
    const double mean = prediction.sizes[sizes.age_index];
    const double miss = sizes.mean - mean;
    squares += (sizes.sum_of_squares + sizes.count * miss * miss) / (mean * mean);
    log_sizes += sizes.count * std::log(mean);
  }
  const double cv = std::sqrt(squares / data.count) + 1e-7;
  if (const auto index = index_of(problem.model().parameters, "cv")) prediction.values[*index] = cv;
  // The rank leaves out maturity, whose slopes are not fitted yet.
  return {piece.T, space.encode(piece, prediction.values), log_sizes + data.count * std::log(cv)};
}

std::vector<std::size_t> spread_parameters(const Problem& problem, const Piece& piece) {
  std::vector<std::size_t> spread = problem.space().free();
  std::erase_if(spread, [&](std::size_t i) { return piece.starts[i].width() <= 0; });
  return spread;
}

}  // namespace

std::size_t start_dimensions(const Problem& problem) {
  return spread_parameters(problem, problem.space().piece(1)).size();
}

std::vector<Mode> promising_starts(const Problem& problem, const Piece& piece, std::size_t draws,
                                   std::size_t keep) {
  const std::vector<std::size_t> spread = spread_parameters(problem, piece);
  std::vector<double> shares(std::max<std::size_t>(spread.size(), 1));
  const std::unique_ptr<gsl_qrng, decltype(&gsl_qrng_free)> sobol(
      gsl_qrng_alloc(gsl_qrng_sobol, static_cast<unsigned>(shares.size())), gsl_qrng_free);
  Point point;
  for (const Range range : piece.starts) point.push_back((range.lower + range.upper) / 2);
  std::vector<Mode> starts;
  // Where most of the piece is impossible, more draws are taken to find some that are not.
  for (std::size_t draw = 0; draw < draws || (starts.size() < keep && draw < 8 * draws); ++draw) {
    gsl_qrng_get(sobol.get(), shares.data());
    for (std::size_t k = 0; k < spread.size(); ++k) {
      const Range range = piece.starts[spread[k]];
      point[spread[k]] = std::lerp(range.lower, range.upper, shares[k]);
    }
    Mode start = matched_to_data(problem, piece, point);
    if (std::isfinite(start.nll)) starts.push_back(std::move(start));
  }
  std::stable_sort(starts.begin(), starts.end(),
                   [](const Mode& a, const Mode& b) { return a.nll < b.nll; });
  // Draws that tie lie on one plateau, such as no growth at all, and need only one start.
  const auto ties = [](const Mode& a, const Mode& b) { return b.nll - a.nll < 1e-8; };
  starts.erase(std::unique(starts.begin(), starts.end(), ties), starts.end());
  starts.resize(std::min(keep, starts.size()));
  return starts;
}

}  // namespace biphase
