// With the shares w free of their sum, which then comes to 1 by itself, the NLL is convex:
//
//   - sum n ln(sum w K) - sum c ln w + sum b w
//
// A step of EM gives each share the right order of size, and Newton's method does the rest.

#include "inference/likelihood/age_shares.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>
#include <optional>
#include <utility>

#include "inference/numerics/linear_algebra.hpp"
#include "support/solvers.hpp"

namespace biphase {
namespace {

constexpr double kNegligibleLog = -21;

double known_weight(const ShareEvidence& evidence, std::size_t age) {
  return evidence.aged[age] > 0 ? evidence.aged[age] : 1;
}

// No share falls to 0 in one step.
std::vector<double> stepped(std::vector<double> shares, const std::vector<double>& step,
                            double part) {
  for (std::size_t age = 0; age < shares.size(); ++age)
    shares[age] *= std::max(1 + part * step[age], 0.2);
  return shares;
}

class ShareSearch {
 public:
  ShareSearch(const AgeChances& chances, const ShareEvidence& evidence)
      : chances_(chances),
        evidence_(evidence),
        totals_(chances.size()),
        slopes_(evidence.aged.size()) {
    animals_ = std::accumulate(evidence.aged.begin(), evidence.aged.end(), 0.0);
    for (std::size_t row = 0; row < chances.size(); ++row) animals_ += chances[row].count;
  }

  void move_to(const std::vector<double>& shares) {
    shares_ = shares;
    std::fill(slopes_.begin(), slopes_.end(), 0);
    for (std::size_t row = 0; row < totals_.size(); ++row) {
      const AgeChances::Row own = chances_[row];
      totals_[row] = dot(own.chances, std::span(shares_).subspan(own.first));
      add_multiple(own.count / totals_[row], own.chances, std::span(slopes_).subspan(own.first));
    }
    for (std::size_t age = 0; age < slopes_.size(); ++age)
      slopes_[age] = (slopes_[age] - cost(age)) * shares_[age] + known_weight(evidence_, age);
  }

  // Of the log-likelihood, in relative changes of the shares.
  [[nodiscard]] const std::vector<double>& slopes() const { return slopes_; }

  [[nodiscard]] std::vector<double> step_of_em() const {
    std::vector<double> next = shares_;
    for (std::size_t age = 0; age < next.size(); ++age) next[age] += slopes_[age] / cost(age);
    return next;
  }

  [[nodiscard]] double nll() const {
    double sum = -animals_ - chances_.log_factor();
    for (std::size_t row = 0; row < totals_.size(); ++row)
      sum -= chances_[row].count * std::log(totals_[row]);
    for (std::size_t age = 0; age < shares_.size(); ++age) {
      sum += cost(age) * shares_[age] - known_weight(evidence_, age) * std::log(shares_[age]);
      if (evidence_.aged[age] == 0) sum += std::log(evidence_.typical[age]) - 1;
    }
    return sum;
  }

 private:
  [[nodiscard]] double cost(std::size_t age) const {
    return animals_ + (evidence_.aged[age] > 0 ? 0 : 1 / evidence_.typical[age]);
  }

  const AgeChances& chances_;
  const ShareEvidence& evidence_;
  double animals_;
  std::vector<double> shares_;
  std::vector<double> totals_;
  std::vector<double> slopes_;
};

}  // namespace

void AgeChances::add(double count, std::size_t first, std::span<const double> logs) {
  const double highest = *std::max_element(logs.begin(), logs.end());
  std::size_t begin = 0;
  std::size_t end = logs.size();
  while (logs[begin] < highest + kNegligibleLog) ++begin;
  while (logs[end - 1] < highest + kNegligibleLog) --end;
  rows_.push_back({count, first + begin, chances_.size(), end - begin});
  chances_.resize(chances_.size() + end - begin);
  std::transform(logs.begin() + static_cast<std::ptrdiff_t>(begin),
                 logs.begin() + static_cast<std::ptrdiff_t>(end),
                 chances_.end() - static_cast<std::ptrdiff_t>(end - begin),
                 [highest](double log) { return std::exp(log - highest); });
  log_factor_ += count * highest;
}

AgeChances::Row AgeChances::split(std::size_t row, std::span<const double> shares,
                                  std::span<double> room) const {
  const Row own = (*this)[row];
  const double scale = 1 / dot(own.chances, shares.subspan(own.first));
  for (std::size_t i = 0; i < own.chances.size(); ++i)
    room[i] = own.chances[i] * shares[own.first + i] * scale;
  return {own.count, own.first, room.first(own.chances.size())};
}

double AgeChances::nll_at(std::span<const double> shares) const {
  double nll = -log_factor_;
  for (std::size_t row = 0; row < size(); ++row) {
    const Row own = (*this)[row];
    nll -= own.count * std::log(dot(own.chances, shares.subspan(own.first)));
  }
  return nll;
}

// That is where the animals expected in the last class are as many as were seen.
void fit_last_share(const AgeChances& seen, const AgeChances& given, std::vector<double>& shares) {
  // Beyond this factor, chances that were dropped as negligible would count.
  constexpr double kMostLogFactor = 10;
  double animals = 0;
  std::vector<std::pair<double, double>> odds_against;  // Each with its count.
  for (std::size_t row = 0; row < given.size(); ++row) {
    const AgeChances::Row own = given[row];
    if (seen[row].first + 1 == shares.size()) animals += own.count;
    if (own.first + own.chances.size() < shares.size()) continue;
    const double younger =
        dot(own.chances.first(own.chances.size() - 1), std::span(shares).subspan(own.first));
    odds_against.emplace_back(younger / (own.chances.back() * shares.back()), own.count);
  }
  const auto unexplained = [&](double log_factor) {
    const double per_factor = std::exp(-log_factor);
    double left = animals;
    for (const auto& odds : odds_against) left -= odds.second / (1 + odds.first * per_factor);
    return left;
  };
  if (std::isfinite(unexplained(0)))
    shares.back() *=
        std::exp(find_falling_root(unexplained, 0, 1, -kMostLogFactor, kMostLogFactor));
}

std::vector<double> share_information(const AgeChances& chances, const ShareEvidence& evidence,
                                      std::span<const double> shares) {
  const std::size_t ages = shares.size();
  std::vector<double> matrix(ages * ages);
  std::vector<double> split(ages);
  for (std::size_t row = 0; row < chances.size(); ++row) {
    const AgeChances::Row own = chances.split(row, shares, split);
    // The curvature only steers the search, so the tails can go.
    const double slight = 1e-3 / (own.count + 10);
    std::size_t begin = 0;
    while (split[begin] < slight) ++begin;
    for (std::size_t i = begin; i < own.chances.size(); ++i) {
      if (split[i] < slight) continue;
      add_multiple(own.count * split[i], std::span(split).subspan(begin, i + 1 - begin),
                   std::span(matrix).subspan((own.first + i) * ages + own.first + begin));
    }
  }
  for (std::size_t age = 0; age < ages; ++age)
    matrix[age * ages + age] += known_weight(evidence, age);
  return matrix;
}

double fit_age_shares(const AgeChances& chances, const ShareEvidence& evidence,
                      std::vector<double>& shares) {
  if (!std::isfinite(chances.log_factor())) return kInfinity;
  ShareSearch search(chances, evidence);
  search.move_to(evidence.start);
  search.move_to(shares = search.step_of_em());
  std::optional<PositiveSystem> curvature;
  double gain = kInfinity;
  for (int round = 0; round < 100; ++round) {
    // Near the end, the last curvature will do for as long as it gains digits quickly.
    if (!curvature) curvature.emplace(share_information(chances, evidence, shares));
    const std::vector<double> step = curvature->solve(search.slopes());
    const double last_gain = std::exchange(gain, dot(step, search.slopes()) / 2);
    const bool far = gain > 0.3;
    if (far || gain > 0.05 * last_gain) curvature.reset();
    if (!(gain > 1e-8)) {
      shares = stepped(shares, step, 1);
      return search.nll() - gain;
    }
    const double before = far ? search.nll() : 0;
    const std::vector<double> from = shares;
    for (int halvings = 0; halvings < 30; ++halvings) {
      search.move_to(shares = stepped(from, step, std::ldexp(1, -halvings)));
      if (!far || search.nll() < before) break;
    }
  }
  return search.nll();
}

}  // namespace biphase
