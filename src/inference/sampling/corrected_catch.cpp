#include "inference/sampling/corrected_catch.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

#include "data/sample/sample_columns.hpp"
#include "inference/intervals/covariance.hpp"
#include "inference/likelihood/selectivity.hpp"

namespace biphase {
namespace {

std::size_t year_of(double age) { return static_cast<std::size_t>(whole_years(age)); }

CatchAtAge divided(CatchAtAge numbers, const std::vector<double>& shares, double factor) {
  for (std::size_t age = 0; age < numbers.exact.size(); ++age) {
    numbers.exact[age] *= factor / shares[age];
    numbers.at_least[age] *= factor / shares[age];
  }
  return numbers;
}

// The number from one age on, and the mean and variance of their ages.
SizeClass ages_from(const CatchAtAge& numbers, std::size_t first) {
  SizeClass ages;
  for (std::size_t age = first; age < numbers.exact.size(); ++age) {
    if (const double count = numbers.exact[age] + numbers.at_least[age]; count > 0)
      merge_into(ages, {.count = count, .mean = static_cast<double>(age)});
  }
  return ages;
}

}  // namespace

CorrectedCatch::CorrectedCatch(const Sample& sample, const Design& design,
                               const CorrectedSample* corrected)
    : sample_(sample),
      design_(design),
      corrected_(corrected),
      key_(corrected != nullptr && corrected->key ? &*corrected->key : nullptr),
      as_read_(Sample{}),
      caught_(Sample{}) {
  Readings readings;
  std::map<double, SizeClass> years;
  for (std::size_t row = 0; row < sample.age.size(); ++row) {
    if (std::isnan(sample.age[row]) || !(count_in_row(sample, row) > 0) ||
        (key_ != nullptr && !is_measured(sample, row)))
      continue;
    const double count =
        count_in_row(sample, row) * (key_ != nullptr ? key_->weight_of(sample.length[row]) : 1);
    add_to(as_read_, sample.age[row], is_plus_group(sample, row), count);
    merge_into(years[whole_years(sample.age[row])], {.count = count, .mean = sample.age[row]});
    if (design.ageing_cv == 0 || is_plus_group(sample, row)) {
      add_to(caught_, sample.age[row], is_plus_group(sample, row), count);
    } else {
      readings[reading_in_row(sample, row, true)] += count;
    }
  }
  if (!readings.empty()) {
    const TrueAges& found = true_ages_.emplace(std::move(readings), design.ageing_cv);
    for (std::size_t i = 0; i < found.ages().size(); ++i)
      add_to(caught_, found.ages()[i], false, found.numbers()[i]);
  }
  const double fraction = years.empty() ? 0 : years.begin()->second.mean - years.begin()->first;
  for (std::size_t age = 0; age < std::max(caught_.exact.size(), as_read_.exact.size()); ++age) {
    const auto year = years.find(static_cast<double>(age));
    mean_ages_.push_back(year != years.end() ? year->second.mean
                                             : static_cast<double>(age) + fraction);
  }
  taken_ = shares_taken(design.gear && corrected != nullptr
                            ? Values(corrected->reference.value().best.prediction.values)
                            : Values{});
}

std::vector<double> CorrectedCatch::shares_taken(Values values) const {
  std::vector<double> shares(mean_ages_.size(), 1);
  if (values.empty()) return shares;
  const Problem& problem = corrected_->reference.value().problem;
  problem.model().curve.sizes(values, mean_ages_, shares);
  const Spread spread = problem.model().spread(values);
  for (double& share : shares) {
    share = std::exp(
        catchable(*design_.gear, problem.sizes().scatter, share, spread.sigma(share)).log_share);
    if (std::isnan(share)) share = 1;  // None of that age was caught.
  }
  return shares;
}

MeanAndVariance CorrectedCatch::mean_over_rows(
    const std::function<double(std::size_t)>& value) const {
  if (key_ != nullptr) return key_->mean_of(value);
  SizeClass all;
  for (std::size_t row = 0; row < sample_.age.size(); ++row) {
    if (const double count = count_in_row(sample_, row); !std::isnan(sample_.age[row]) && count > 0)
      merge_into(all, {.count = count, .mean = value(row)});
  }
  return {all.mean, all.sum_of_squares / (all.count * all.count)};
}

MeanAndVariance CorrectedCatch::mean_of(const AgeValue& value) const {
  return mean_over_rows([&](std::size_t row) { return value(year_of(sample_.age[row])); });
}

// Undoing the error of readings magnifies their noise, most of all at the recruitment age.
double CorrectedCatch::variance_of_mean(const AgeValue& value) const {
  if (!true_ages_) return mean_of(value).variance;
  const Readings added = true_ages_->influences([&](double age) { return value(year_of(age)); });
  return mean_over_rows([&](std::size_t row) {
           const auto found = added.find(reading_in_row(sample_, row, true));
           return found != added.end() ? found->second : value(year_of(sample_.age[row]));
         })
      .variance;
}

CatchAtAge CorrectedCatch::in_population() const {
  return divided(caught_, taken_,
                 ages_from(caught_, 0).count / ages_from(divided(caught_, taken_, 1), 0).count);
}

double CorrectedCatch::variance_of_mean_age(std::size_t first) const {
  const SizeClass ages = ages_from(divided(caught_, taken_, 1), first);
  const double share_recruited = ages.count / ages_from(caught_, 0).count;
  const double variance = variance_of_mean([&](std::size_t age) {
    return age < first ? 0 : (static_cast<double>(age) - ages.mean) / taken_[age] / share_recruited;
  });
  if (!design_.gear || corrected_ == nullptr || !(variance > 0)) return variance;
  const Solution& reference = corrected_->reference.value();
  const auto covariance = Covariance::at(reference.problem, reference.modes);
  const Quantity mean_age{"", "", [&](Values values) {
                            return ages_from(divided(caught_, shares_taken(values), 1), first).mean;
                          }};
  return variance + (covariance ? covariance->variance(mean_age) : 0);
}

// Classes scatter more than in a random sample, which is no sign of year classes that vary.
double CorrectedCatch::overdispersion_from(std::size_t first, double effective) const {
  const CatchAtAge read =
      divided(as_read_, taken_, effective / ages_from(divided(as_read_, taken_, 1), first).count);
  const auto recruited = [&](std::size_t age) { return age >= first ? 1 / taken_[age] : 0; };
  const double share_recruited = mean_of(recruited).mean;
  double usual = 0;
  double classes = 0;
  for (std::size_t age = first; age < read.exact.size(); ++age) {
    const double share = read.exact[age] / effective;
    if (!(read.exact[age] >= 2) || share >= 1) continue;
    usual += effective / (share * (1 - share)) *
             mean_of([&](std::size_t own) {
               return recruited(own) * ((own == age ? 1 : 0) - share) / share_recruited;
             }).variance;
    ++classes;
  }
  if (classes == 0) return 1;
  try {
    const auto seen = chapman_robson(read, static_cast<int>(first)).overdispersion;
    return seen ? *seen * classes / usual : 1;
  } catch (const InputError&) {
    return 1;
  }
}

// Chapman and Robson's Z rests on the mean age, so the variance of that sets the scale.
CatchAtAge CorrectedCatch::as_if_random(int first_age) const {
  const auto first = static_cast<std::size_t>(first_age);
  const SizeClass ages = ages_from(divided(caught_, taken_, 1), first);
  const double variance = ages.sum_of_squares > 0 ? variance_of_mean_age(first) : 0;
  if (!(variance > 0)) return caught_;
  const double effective = ages.sum_of_squares / ages.count / variance;
  CatchAtAge numbers = divided(caught_, taken_, effective / ages.count);
  numbers.overdispersion = overdispersion_from(first, effective);
  return numbers;
}

}  // namespace biphase
