#include "inference/sampling/readings.hpp"

#include <algorithm>
#include <cmath>
#include <numbers>
#include <numeric>

#include "support/level.hpp"
#include "support/notices.hpp"
#include "support/solvers.hpp"

namespace biphase {
namespace {

constexpr std::size_t kMostDistinctAges = 100;
constexpr double kAgeTolerance = 1e-6;
constexpr Range kAgeingCvRange{0.002, 0.6};
constexpr const char* kNeedOfReadings = "Ageing error is that of counting rings";

// Of the normal tail above z.
double log_tail(double z) {
  return z < 30 ? std::log(std::erfc(z / std::numbers::sqrt2) / 2)
                : -z * z / 2 - std::log(z * std::sqrt(2 * std::numbers::pi));
}

double log_chance_between(double lower, double upper) {
  if (upper < -lower) return log_chance_between(-upper, -lower);
  return log_tail(lower) + std::log1p(-std::exp(log_tail(upper) - log_tail(lower)));
}

// How fast numbers fall with age, near enough to say how far a plus group reaches.
double rough_decline(const Readings& readings, double youngest) {
  double deaths = 1;
  double years = 1;
  for (const auto& read : readings) {
    deaths += read.first.at_least ? 0 : read.second;
    years += read.second * (read.first.mean() - youngest);
  }
  return std::clamp(std::log1p(deaths / years), 0.08, 1.0);
}

// Close ages are pooled, most narrowly among the young, where growth is fastest.
std::vector<double> pooled_ages(const std::map<double, double>& counts) {
  const double youngest = counts.begin()->first;
  const double span = counts.rbegin()->first - youngest;
  std::map<std::pair<double, double>, SizeClass> bins;
  for (const auto& age : counts) {
    const double bin = counts.size() > kMostDistinctAges
                           ? std::floor(60 * std::sqrt((age.first - youngest) / span))
                           : age.first;
    merge_into(bins[{bin, whole_years(age.first)}], {.count = age.second, .mean = age.first});
  }
  std::vector<double> ages;
  for (const auto& bin : bins) ages.push_back(bin.second.mean);
  return ages;
}

double animals_in(const Readings& readings) {
  return std::accumulate(readings.begin(), readings.end(), 0.0,
                         [](double sum, const auto& read) { return sum + read.second; });
}

}  // namespace

double Reading::mean() const {
  return std::accumulate(ages.begin(), ages.end(), 0.0) / static_cast<double>(ages.size());
}

Reading reading_in_row(const Sample& sample, std::size_t row, bool repeats) {
  Reading reading{.at_least = is_plus_group(sample, row)};
  for (const std::vector<double>& column : sample.reads) {
    if (repeats && !reading.at_least && !std::isnan(column[row]))
      reading.ages.push_back(column[row]);
  }
  if (reading.ages.empty()) reading.ages = {sample.age[row]};
  std::sort(reading.ages.begin(), reading.ages.end());
  return reading;
}

std::vector<double> classes_of_age(const Readings& readings, bool yearly, std::string_view need) {
  std::map<double, double> counts;
  Range plus = kEmptyRange;
  for (const auto& read : readings) {
    for (const double age : read.first.ages) counts[age] += read.second;
    if (read.first.at_least) plus.widen_to(read.first.ages.front());
  }
  const double youngest = counts.begin()->first;
  std::vector<double> classes = yearly ? std::vector{youngest} : pooled_ages(counts);
  for (const auto& age : counts) {
    if (!yearly || std::abs(std::remainder(age.first - youngest, 1)) < kAgeTolerance) continue;
    refuse("fractional_ages",
           "{}, so it needs ages that are whole years apart, and these include {:g} and {:g}. Give "
           "the counts of rings as --age, or leave out that correction.",
           need.empty() ? kNeedOfReadings : need, youngest, age.first);
  }
  const double oldest =
      std::max(counts.rbegin()->first, plus.upper + 3 / rough_decline(readings, youngest));
  while (classes.back() + 1 < oldest + kAgeTolerance) classes.push_back(classes.back() + 1);
  return classes;
}

AgePattern pattern_of(const Reading& reading, const std::vector<double>& classes, double cv) {
  if (cv == 0) {
    const double age = reading.ages.front();
    auto nearest = std::lower_bound(classes.begin(), classes.end() - 1, age);
    if (nearest != classes.begin() && age - nearest[-1] < *nearest - age) --nearest;
    return {static_cast<std::size_t>(nearest - classes.begin()),
            std::vector<double>(reading.at_least ? static_cast<std::size_t>(classes.end() - nearest)
                                                 : 1)};
  }
  std::vector<double> logs(classes.size());
  for (std::size_t i = 0; i < classes.size(); ++i) {
    const double sd = cv * std::max(classes[i], 1.0);
    for (const double age : reading.ages) {
      // The tails go to the end ages.
      const bool last = reading.at_least || age + 0.5 > classes.back();
      logs[i] += log_chance_between(
          age - 0.5 < classes.front() ? -kInfinity : (age - 0.5 - classes[i]) / sd,
          last ? kInfinity : (age + 0.5 - classes[i]) / sd);
    }
  }
  const double least = *std::max_element(logs.begin(), logs.end()) - 14;
  const auto matters = [least](double log) { return log > least; };
  const auto begin = std::find_if(logs.begin(), logs.end(), matters);
  return {static_cast<std::size_t>(begin - logs.begin()),
          {begin, std::find_if(logs.rbegin(), logs.rend(), matters).base()}};
}

ShareEvidence rough_shares(const Readings& readings, const std::vector<double>& classes) {
  const double animals = animals_in(readings);
  const double decline = rough_decline(readings, classes.front());
  std::vector<double> shares(classes.size(), 0.01 / animals);
  std::vector<double> spread(classes.size());
  for (const auto& read : readings) {
    const double age = read.first.mean();
    for (std::size_t i = 0; i < classes.size(); ++i) {
      const double gap = classes[i] - age;
      spread[i] = read.first.at_least && gap > 0
                      ? std::exp(-decline * gap)
                      : std::exp(-std::pow(gap / (0.4 + 0.1 * age), 2) / 2);
    }
    const double total = std::accumulate(spread.begin(), spread.end(), 0.0);
    for (std::size_t i = 0; i < classes.size(); ++i)
      shares[i] += read.second / animals * spread[i] / total;
  }
  return {std::vector<double>(classes.size()), shares, shares};
}

AgeChances chances_of(const Readings& readings, const std::vector<double>& classes, double cv) {
  AgeChances chances;
  for (const auto& read : readings) {
    const AgePattern pattern = pattern_of(read.first, classes, cv);
    chances.add(read.second, pattern.first, pattern.log_chances);
  }
  return chances;
}

Readings repeated_readings(const Sample& sample) {
  Readings readings;
  for (std::size_t row = 0; row < sample.age.size() && !sample.reads.empty(); ++row) {
    const Reading reading = reading_in_row(sample, row, true);
    if (reading.ages.size() > 1 && count_in_row(sample, row) > 0)
      readings[reading] += count_in_row(sample, row);
  }
  return readings;
}

Estimate estimate_ageing_cv(const Readings& repeated) {
  if (repeated.empty()) {
    refuse("no_common_readings",
           "The readings have no animal in common, so nothing shows how well they agree. Put each "
           "animal's readings in one row, or give a known error as --ageing-cv.");
  }
  const std::vector<double> classes = classes_of_age(repeated, true);
  const ShareEvidence evidence = rough_shares(repeated, classes);
  const auto log_likelihood = [&](double log_cv) {
    std::vector<double> shares;
    return -fit_age_shares(chances_of(repeated, classes, std::exp(log_cv)), evidence, shares);
  };
  const Range range{std::log(kAgeingCvRange.lower), std::log(kAgeingCvRange.upper)};
  const bool agree = std::all_of(repeated.begin(), repeated.end(), [](const auto& read) {
    return read.first.ages.front() == read.first.ages.back();
  });
  const Sampled best = agree ? Sampled{range.lower, log_likelihood(range.lower)}
                             : find_maximum(log_likelihood, range.lower, range.upper);
  if (!agree && best.x > range.upper - 0.01) {
    refuse("no_common_readings",
           "The readings have nothing in common: they differ by over {:g}% of the age. Check that "
           "the columns of --reads are all ages, in one unit.",
           100 * kAgeingCvRange.upper);
  }
  const auto margin = [&](double log_cv) {
    return log_likelihood(log_cv) - best.y + current_level().profile_rise;
  };
  Estimate cv{.estimate = 0, .lower = 0, .interval = "profile"};
  if (const double upper = find_falling_root(margin, best.x, 0.1, best.x, range.upper);
      upper < range.upper)
    cv.upper = std::exp(upper);
  if (!cv.upper) cv.status = "open_upper";
  if (agree) return cv;
  cv.estimate = std::exp(best.x);
  cv.lower = std::exp(find_falling_root([&](double log_cv) { return -margin(log_cv); }, best.x, 0.1,
                                        range.lower, best.x));
  constexpr double kStep = 0.02;
  const double curvature =
      (2 * best.y - log_likelihood(best.x + kStep) - log_likelihood(best.x - kStep)) /
      (kStep * kStep);
  if (curvature > 0) cv.se = *cv.estimate / std::sqrt(curvature);
  return cv;
}

}  // namespace biphase
