#include "inference/search/starts.hpp"

#include <algorithm>
#include <cmath>

#include <gsl/gsl_qrng.h>

#include "support/gsl_memory.hpp"

namespace biphase {
namespace {

// A start need only have the right shape: its height and its scatter follow from the data.
Mode matched_to_data(const Problem& problem, const Piece& piece, const Point& point) {
  const Space& space = problem.space();
  const SizeData& data = problem.sizes();
  if (data.classes.empty()) return {piece.T, point, problem.evaluate(piece, point).nll};
  Prediction prediction;
  if (!problem.predict(piece, point, prediction)) return {};
  double log_ratio = 0;
  for (const SizeClass& sizes : data.classes) {
    log_ratio += sizes.count * std::log(data.centre(sizes) / prediction.sizes[sizes.age_index]);
  }
  const Point scaled =
      space.encode(piece, space.rescaled(prediction.values, std::exp(log_ratio / data.count)));
  if (Prediction better; problem.predict(piece, scaled, better)) prediction = std::move(better);

  double squares = 0;
  double log_sigmas = 0;
  for (const SizeClass& sizes : data.classes) {
    const double mean = prediction.sizes[sizes.age_index];
    const double miss = sizes.mean - on_error_scale(data.scatter, mean);
    const double sigma = prediction.spread.sigma(mean);
    squares += (sizes.sum_of_squares + sizes.count * miss * miss) / (sigma * sigma);
    log_sigmas += sizes.count * std::log(sigma);
  }
  const double factor = std::sqrt(squares / data.count) + 1e-9;
  for (const std::size_t index : problem.model().spread_parameters)
    prediction.values[index] *= factor;
  // The rank leaves out maturity, whose slopes are not fitted yet.
  return {piece.T, space.encode(piece, prediction.values),
          log_sigmas + data.count * std::log(factor)};
}

// Appends the `keep` most promising of `draws` points spread evenly over the piece's starts.
void add_starts(const Problem& problem, const Piece& piece, std::size_t draws, std::size_t keep,
                std::vector<Mode>& all) {
  std::vector<std::size_t> spread = problem.space().free();
  std::erase_if(spread, [&](std::size_t i) { return piece.starts[i].width() <= 0; });
  std::vector<double> shares(std::max<std::size_t>(spread.size(), 1));
  const auto sobol = gsl_owned(gsl_qrng_free, gsl_qrng_alloc, gsl_qrng_sobol,
                               static_cast<unsigned>(shares.size()));
  Point point;
  for (const Range range : piece.starts) point.push_back((range.lower + range.upper) / 2);
  if (spread.empty()) draws = keep = 1;
  std::vector<Mode> starts;
  // Where most of the piece is impossible, more draws are taken to find some that are not.
  for (std::size_t draw = 0; draw < draws || (starts.size() < keep && draw < 8 * draws); ++draw) {
    gsl_qrng_get(sobol.get(), shares.data());
    for (std::size_t k = 0; k < spread.size(); ++k) {
      const std::size_t i = spread[k];
      point[i] = std::clamp(std::lerp(piece.starts[i].lower, piece.starts[i].upper, shares[k]),
                            piece.box[i].lower, piece.box[i].upper);
    }
    Mode start = matched_to_data(problem, piece, point);
    if (std::isfinite(start.nll)) starts.push_back(std::move(start));
  }
  std::stable_sort(starts.begin(), starts.end(), is_better);
  // Draws that tie lie on one plateau, such as no growth at all, and need only one start.
  const auto ties = [](const Mode& a, const Mode& b) { return b.nll - a.nll < 1e-8; };
  starts.erase(std::unique(starts.begin(), starts.end(), ties), starts.end());
  starts.resize(std::min(keep, starts.size()));
  all.insert(all.end(), starts.begin(), starts.end());
}

// The parameters shared with the simpler model stay at its optimum.
Piece anchored(const Problem& problem, Piece piece, const std::vector<double>& anchor) {
  const Point point = problem.space().encode(piece, anchor);
  for (std::size_t i = 0; i < problem.model().curve.own_parameters_from; ++i)
    piece.starts[i] = {point[i], point[i]};
  return piece;
}

void add_age_by_age(const Problem& problem, Piece piece, std::size_t parameter, std::size_t effort,
                    std::vector<Mode>& all) {
  const Range ages = piece.starts[parameter];
  const auto strata = static_cast<int>(std::clamp(std::ceil(ages.width()), 16.0, 100.0));
  for (int stratum = 0; stratum < strata; ++stratum) {
    piece.starts[parameter] = {ages.lower + ages.width() * stratum / strata,
                               ages.lower + ages.width() * (stratum + 1) / strata};
    add_starts(problem, piece, 6 * effort, (strata > 40 ? 1 : 2) * effort, all);
  }
}

}  // namespace

std::vector<Mode> spread_starts(const Problem& problem, std::size_t effort,
                                const std::vector<double>& anchor) {
  const Space& space = problem.space();
  const Range seeded = space.seeded_steps();
  const auto dimensions = static_cast<std::size_t>(
      std::count_if(space.free().begin(), space.free().end(),
                    [&](std::size_t i) { return space.model().parameters[i].starts.width() > 0; }));
  std::vector<Mode> starts;
  for (auto T = static_cast<int>(seeded.lower); T <= static_cast<int>(seeded.upper); ++T) {
    // Among many values of T each needs few starts, since its neighbours supply more. T = 0 is
    // different: it stands for every animal that is born mature.
    const bool few = seeded.width() >= 8 && T > 0;
    add_starts(problem, space.piece(T), effort * (few ? 4 : 24) * (dimensions + 1),
               effort * (few ? 2 : 3 * dimensions), starts);
  }
  for (const std::size_t i : space.free()) {
    if (!space.model().parameters[i].age_by_age || problem.sizes().ages.empty()) continue;
    add_age_by_age(problem, space.piece(0), i, effort, starts);
    if (!anchor.empty() && space.model().curve.own_parameters_from > 0)
      add_age_by_age(problem, anchored(problem, space.piece(0), anchor), i, effort, starts);
  }
  std::stable_sort(starts.begin(), starts.end(), is_better);
  return starts;
}

}  // namespace biphase
