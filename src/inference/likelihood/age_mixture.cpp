#include "inference/likelihood/age_mixture.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <utility>

#include "inference/likelihood/fitted_rows.hpp"
#include "inference/likelihood/selectivity.hpp"
#include "inference/numerics/linear_algebra.hpp"

namespace biphase {
namespace {

// The density of size in the catch, at one age.
struct SizesOfClass {
  std::size_t place = 0;  // Among the ages of the prediction.
  double centre = 0;
  double per_sigma = 0;
  double log_height = 0;
  double per_mean = 0;       // The change in z for one in the predicted mean,
  double per_own_sigma = 0;  // and that in ln sigma for one in the predicted sigma.
  Catchable caught{};
};

// The mixture at one prediction.
class MixtureAt {
 public:
  MixtureAt(const AgeMixture& mixture, const SizeData& data, const Prediction& at,
            bool with_maturity)
      : mixture_(mixture), scatter_(data.scatter), at_(at), with_maturity_(with_maturity) {
    classes_ = classes_with(data, 0);
    if (mixture.unaged_rounding > 0) unaged_classes_ = classes_with(data, mixture.unaged_rounding);
  }

  [[nodiscard]] bool is_possible() const {
    const auto has_height = [](const SizesOfClass& own) { return std::isfinite(own.log_height); };
    return std::all_of(classes_.begin(), classes_.end(), has_height);
  }
  [[nodiscard]] const std::vector<SizesOfClass>& classes() const { return classes_; }
  [[nodiscard]] const std::vector<SizesOfClass>& classes_of(const MixedCell& cell) const {
    return cell.pattern == 0 && !unaged_classes_.empty() ? unaged_classes_ : classes_;
  }
  [[nodiscard]] bool is_staged(const MixedCell& cell) const {
    return with_maturity_ && !std::isnan(cell.mature);
  }

  // Of all that was seen, or of the size alone.
  [[nodiscard]] AgeChances chances(bool size_alone = false) const {
    AgeChances all;
    all.reserve(mixture_.cells.size());
    std::vector<double> logs(classes_.size());
    for (const MixedCell& cell : mixture_.cells) {
      const AgePattern& pattern = mixture_.patterns[size_alone ? 0 : cell.pattern];
      const double size = on_error_scale(scatter_, cell.size);
      const double jacobian = scatter_ == Scatter::lognormal ? size : 0;
      const std::span<double> own = std::span(logs).first(pattern.log_chances.size());
      const std::vector<SizesOfClass>& classes = classes_of(cell);
      for (std::size_t i = 0; i < own.size(); ++i) {
        const SizesOfClass& sizes = classes[pattern.first + i];
        own[i] = pattern.log_chances[i] + sizes.log_height - jacobian +
                 log_density_of_score(scatter_, (size - sizes.centre) * sizes.per_sigma);
      }
      all.add(cell.count, pattern.first, own);
      if (size_alone || !is_staged(cell)) continue;
      const std::span<double> chances = all.last_chances();
      chances_of_stage(cell, all[all.size() - 1].first, own.first(chances.size()));
      for (std::size_t i = 0; i < chances.size(); ++i) chances[i] *= own[i];
    }
    return all;
  }

  [[nodiscard]] std::vector<double> shares() const {
    return at_.age_shares.empty() ? mixture_.evidence.start : at_.age_shares;
  }

  // Of the cell's own maturity, at each class from `first`. Those classes are a year apart, so one
  // exponential serves them all unless the odds would overflow.
  void chances_of_stage(const MixedCell& cell, std::size_t first, std::span<double> chances) const {
    constexpr double kMostLogOdds = 400;
    const double sign = 1 - 2 * cell.mature;
    const double rise = sign * at_.logit[1];
    double log_against =
        sign * (at_.logit[0] + at_.logit[2] * cell.size) + rise * mixture_.ages[first];
    const bool steep =
        std::abs(log_against) + std::abs(rise) * static_cast<double>(chances.size()) > kMostLogOdds;
    double against = std::exp(std::min(log_against, kMostLogOdds));
    for (double& chance : chances) {
      chance = 1 / (1 + against);
      against = steep ? std::exp(std::min(log_against += rise, kMostLogOdds))
                      : against * yearly_odds_.at(sign > 0 ? 1 : 0);
    }
  }
  [[nodiscard]] Scatter scatter() const { return scatter_; }
  [[nodiscard]] double age_of(std::size_t place) const { return mixture_.ages[place]; }

 private:
  [[nodiscard]] std::vector<SizesOfClass> classes_with(const SizeData& data,
                                                       double rounding) const {
    const bool logs = scatter_ == Scatter::lognormal;
    std::vector<SizesOfClass> classes;
    classes.reserve(mixture_.ages.size());
    for (const double age : mixture_.ages) {
      const std::size_t place = place_of_age(data.ages, age);
      const double mean = at_.sizes[place];
      const double own = at_.spread.sigma(mean);
      const double added = logs ? rounding / data.largest_mean : rounding;
      const double sigma = rounding > 0 ? std::hypot(own, added) : own;
      // Given the length, the gear's choice by length makes no difference.
      const Catchable caught = data.selectivity && !mixture_.conditional
                                   ? catchable(*data.selectivity, scatter_, mean, sigma)
                                   : Catchable{};
      classes.push_back({place, on_error_scale(scatter_, mean), 1 / sigma,
                         -std::log(sigma) - caught.log_share, (logs ? 1 / mean : 1) / sigma,
                         own / (sigma * sigma), caught});
    }
    return classes;
  }

  const AgeMixture& mixture_;
  Scatter scatter_;
  const Prediction& at_;
  bool with_maturity_;
  std::array<double, 2> yearly_odds_{std::exp(-at_.logit[1]), std::exp(at_.logit[1])};
  std::vector<SizesOfClass> classes_;
  std::vector<SizesOfClass> unaged_classes_;  // Where they differ.
};

// The slopes of one animal's NLL in the parameters.
class MixtureScores {
 public:
  MixtureScores(const MixtureAt& mixture, std::span<const Prediction> rates)
      : mixture_(mixture),
        rates_(rates),
        by_mean_(mixture.classes().size()),
        by_sigma_(by_mean_.size()),
        of_stage_(by_mean_.size()) {
    for (const Prediction& rate : rates) {
      for (const SizesOfClass& sizes : mixture.classes()) {
        of_mean_.push_back(rate.sizes.empty() ? 0 : rate.sizes[sizes.place]);
        of_sigma_.push_back(rate.sigmas.empty() ? 0 : rate.sigmas[sizes.place]);
      }
    }
  }

  // `split` is the probability of each class from `first`.
  void add(double sign, const MixedCell& cell, std::size_t first, std::span<const double> split,
           std::span<double> scores) {
    const double size = on_error_scale(mixture_.scatter(), cell.size);
    const bool staged = sign > 0 && mixture_.is_staged(cell);
    if (staged) mixture_.chances_of_stage(cell, first, std::span(of_stage_).first(split.size()));
    const std::vector<SizesOfClass>& classes = mixture_.classes_of(cell);
    double mean_age = 0;
    Logit by_logit{};
    for (std::size_t i = 0; i < split.size(); ++i) {
      const SizesOfClass& sizes = classes[first + i];
      const double z = (size - sizes.centre) * sizes.per_sigma;
      const double pull = pull_of_score(mixture_.scatter(), z);
      by_mean_[i] = split[i] * sizes.per_mean * (sizes.caught.centre_score - pull);
      by_sigma_[i] = split[i] * sizes.per_own_sigma * (sizes.caught.sigma_score + 1 - z * pull);
      mean_age += split[i] * mixture_.age_of(first + i);
      if (!staged) continue;
      const double excess = split[i] * (1 - 2 * cell.mature) * (1 - of_stage_[i]);
      by_logit[0] += excess;
      by_logit[1] += excess * mixture_.age_of(first + i);
    }
    by_logit[2] = by_logit[0] * cell.size;
    for (std::size_t p = 0; p < rates_.size(); ++p) {
      const std::size_t start = p * by_mean_.size() + first;
      const Logit& logit = rates_[p].logit;
      if (!rates_[p].sizes.empty())
        scores[p] += sign * dot(std::span(of_mean_).subspan(start, split.size()), by_mean_);
      if (!rates_[p].sigmas.empty())
        scores[p] += sign * dot(std::span(of_sigma_).subspan(start, split.size()), by_sigma_);
      scores[p] += sign * (rates_[p].decline * mean_age + logit[0] * by_logit[0] +
                           logit[1] * by_logit[1] + logit[2] * by_logit[2]);
    }
  }

 private:
  const MixtureAt& mixture_;
  std::span<const Prediction> rates_;
  std::vector<double> of_mean_;
  std::vector<double> of_sigma_;
  std::vector<double> by_mean_;
  std::vector<double> by_sigma_;
  std::vector<double> of_stage_;
};

}  // namespace

double mixture_nll(const AgeMixture& mixture, const SizeData& sizes, bool with_maturity,
                   const Prediction& at) {
  const MixtureAt here(mixture, sizes, at, with_maturity);
  if (!here.is_possible()) return kInfinity;
  at.age_chances = std::make_shared<const AgeChances>(here.chances());
  const AgeChances& seen = *at.age_chances;
  if (!mixture.conditional)
    return fit_age_shares(seen, mixture.evidence, at.age_shares) - mixture.log_selected;
  const AgeChances given = here.chances(true);
  at.age_shares.clear();
  for (const double age : mixture.ages)
    at.age_shares.push_back(std::exp(std::max(-600.0, at.decline * (mixture.ages.front() - age))));
  if (mixture.ends_at_oldest) fit_last_share(seen, given, at.age_shares);
  return seen.nll_at(at.age_shares) - given.nll_at(at.age_shares);
}

// The information is the sum of the squared scores, less what the shares could take up of them.
void expand_mixture(const AgeMixture& mixture, const SizeData& sizes, bool with_maturity,
                    const Prediction& at, std::span<const Prediction> rates, Expansion& sum) {
  const MixtureAt here(mixture, sizes, at, with_maturity);
  const AgeChances& seen = *at.age_chances;
  const AgeChances given = mixture.conditional ? here.chances(true) : AgeChances{};
  const std::vector<double> shares = here.shares();
  const std::size_t count = rates.size();
  MixtureScores scorer(here, rates);
  std::vector<double> split(shares.size());
  std::vector<double> scores(count);
  std::vector<std::vector<double>> with_shares(count, std::vector<double>(shares.size()));
  double of_oldest = 0;  // The score in the ln share of the last class.
  std::vector<double> with_oldest(count);
  double oldest_information = 0;
  const auto add_scores = [&](double sign, const AgeChances& chances, std::size_t row) {
    const AgeChances::Row own = chances.split(row, shares, split);
    if (own.first + own.chances.size() == shares.size()) of_oldest -= sign * own.chances.back();
    scorer.add(sign, mixture.cells[row], own.first, own.chances, scores);
    return own;
  };
  for (std::size_t row = 0; row < seen.size(); ++row) {
    std::fill(scores.begin(), scores.end(), 0);
    of_oldest = 0;
    if (mixture.conditional) add_scores(-1, given, row);
    const AgeChances::Row own = add_scores(1, seen, row);
    add_multiple(own.count * of_oldest, scores, with_oldest);
    oldest_information += own.count * of_oldest * of_oldest;
    for (std::size_t i = 0; i < count; ++i) {
      const double weighted = own.count * scores[i];
      sum.gradient[i] += weighted;
      add_multiple(weighted, std::span(scores).first(i + 1),
                   std::span(sum.information).subspan(i * count));
      add_multiple(weighted, own.chances, std::span(with_shares[i]).subspan(own.first));
    }
  }
  for (std::size_t i = 0; mixture.ends_at_oldest && oldest_information > 0 && i < count; ++i)
    add_multiple(-with_oldest[i] / oldest_information, std::span(with_oldest).first(i + 1),
                 std::span(sum.information).subspan(i * count));
  if (mixture.conditional) return;
  const PositiveSystem curvature(share_information(seen, mixture.evidence, shares));
  for (std::size_t i = 0; i < count; ++i) {
    const std::vector<double> taken_up = curvature.solve(with_shares[i]);
    for (std::size_t j = 0; j <= i; ++j)
      sum.information[i * count + j] -= dot(taken_up, with_shares[j]);
  }
}

std::vector<LikelyAnimals> likely_animals(const AgeMixture& mixture, const SizeData& sizes,
                                          const Prediction& at, bool with_maturity) {
  const MixtureAt here(mixture, sizes, at, with_maturity);
  const AgeChances seen = here.chances();
  const std::vector<double> shares = here.shares();
  std::vector<LikelyAnimals> classes(shares.size());
  std::vector<double> split(shares.size());
  for (std::size_t row = 0; row < seen.size(); ++row) {
    const MixedCell& cell = mixture.cells[row];
    const AgeChances::Row own = seen.split(row, shares, split);
    for (std::size_t i = 0; i < own.chances.size(); ++i) {
      const std::size_t age = own.first + i;
      const double count = cell.count * own.chances[i];
      classes[age].count += count;
      if (std::isnan(cell.mature)) continue;
      classes[age].staged += count;
      classes[age].mature += count * cell.mature;
      const double chance = probability_mature(at.logit, mixture.ages[age], cell.size);
      classes[age].predicted_mature += count * chance;
      classes[age].variance_of_mature += count * chance * (1 - chance);
    }
  }
  return classes;
}

}  // namespace biphase
