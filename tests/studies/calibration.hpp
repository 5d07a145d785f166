// Measures the constants of inference/mortality/calibration.hpp.
#pragma once

#include <array>
#include <cmath>
#include <map>
#include <set>
#include <string>
#include <vector>

#include "analysis/mortality/natural_mortality.hpp"
#include "analysis/mortality/published.hpp"
#include "populations.hpp"
#include "support/statistics.hpp"

namespace biphase::studies {

/// A stock whose M was measured.
struct DirectStock {
  std::string species;
  std::string place;
  double M = 0;
  StockParameters parameters;
  std::array<double, kRules> errors{kNaN, kNaN, kNaN, kNaN};  // Of each plain rule, in ln M.
};
using DirectStocks = std::vector<DirectStock>;

inline DirectStocks read_direct(const std::string& folder) {
  DirectStocks all;
  for (const PublishedStock& row :
       read_stocks(folder + "/direct.csv", {.by = {"species", "place", "M"}}).stocks) {
    DirectStock& stock =
        all.emplace_back(DirectStock{row.labels[0].second, row.labels[1].second,
                                     std::stod(row.labels[2].second), row.parameters});
    const GroupResult result = mortality_of_stock(row.parameters, kBeta);
    for (const MortalityPrediction& rule : result.natural.value().estimators) {
      MortalityRule place = rule.name == "adapted" ? kByAdapted : kByGrowth;
      if (!rule.age_of.empty()) place = rule.age_of == "stock" ? kByStockAge : kByRecordAge;
      stock.errors.at(place) = std::log(*rule.M.estimate / rule.correction / stock.M);
    }
  }
  return all;
}

/// Over the stocks that have both values, but for those of one species.
template <class Stocks, class First, class Second>
PairSums sums_over(const Stocks& all, const std::string& left_out, First first, Second second) {
  PairSums sums;
  for (const auto& own : all) {
    if (own.species != left_out && !std::isnan(first(own) + second(own)))
      sums.add(first(own), second(own));
  }
  return sums;
}

inline double variance_of(const PairSums& sums) {
  return (sums.xx - sums.x * sums.x / sums.n) / (sums.n - 1);
}

inline void measure_rules(const DirectStocks& all, const std::string& left_out,
                          Calibration& found) {
  const auto error = [&](std::size_t rule) {
    return [&found, rule](const DirectStock& own) {
      return own.errors.at(rule) - found.bias.at(rule);
    };
  };
  for (std::size_t i = 0; i < kRules; ++i) {
    const PairSums plain = sums_over(all, left_out, error(i), error(i));
    std::set<std::string> species;
    for (const DirectStock& own : all) {
      if (!std::isnan(own.errors.at(i))) species.insert(own.species);
    }
    const double se = std::sqrt(variance_of(plain) / static_cast<double>(species.size()));
    if (std::abs(plain.x / plain.n) > 2 * se) found.bias.at(i) = plain.x / plain.n;
    for (std::size_t j = 0; j <= i; ++j) {
      const PairSums pair = sums_over(all, left_out, error(i), error(j));
      found.correlation.at(i).at(j) = found.correlation.at(j).at(i) =
          pair.xy / std::sqrt(pair.xx * pair.yy);
      if (i == j) found.sd.at(i) = std::sqrt(pair.xx / pair.n);
    }
  }
}

/// Of the estimates for one species in one place, about their mean.
inline double scatter_of_repeats(const DirectStocks& all, const std::string& left_out) {
  std::map<std::pair<std::string, std::string>, PairSums> places;
  for (const DirectStock& own : all) {
    if (own.species != left_out && !own.place.empty())
      places[{own.species, own.place}].add(std::log(own.M), 0);
  }
  double squares = 0;
  double freedom = 0;
  for (const auto& place : places) {
    if (place.second.n > 1) squares += variance_of(place.second) * (place.second.n - 1);
    freedom += place.second.n - 1;
  }
  return std::sqrt(squares / freedom);
}

/// The geometric mean of the oldest age among `n` of these animals, drawn at random.
inline double oldest_among(std::vector<double> ages, double n) {
  std::sort(ages.begin(), ages.end());
  const auto all_within = [&](std::size_t youngest) {
    return std::pow(static_cast<double>(youngest) / static_cast<double>(ages.size()), n);
  };
  double mean = 0;
  for (std::size_t i = 0; i < ages.size(); ++i)
    mean += (all_within(i + 1) - all_within(i)) * std::log(std::max(ages[i], 0.5));
  return std::exp(mean);
}

inline double current_of(const Population& p) { return *p.alone.current.front().Z.estimate; }

/// The gain that takes the oldest of a hundred of a population's animals to the oldest of them all.
inline double gain_in(const Population& p) {
  const double few = oldest_among(p.sample.age, 100);
  return std::log(*p.alone.oldest_age / few) /
         (std::log(p.alone.n / 100) * oldest_age_slope(few, 100, current_of(p)));
}

inline Calibration calibrate(const DirectStocks& direct, const Populations& sampled,
                             const std::string& left_out) {
  Calibration found{.direct_sd = scatter_of_repeats(direct, left_out)};
  measure_rules(direct, left_out, found);
  const auto mean = [&](auto value) {
    const PairSums sums = sums_over(sampled, left_out, value, value);
    return sums.x / sums.n;
  };
  if (sampled.empty()) return found;
  found.sample_gain = mean([](const Population& p) { return p.alone.n > 500 ? gain_in(p) : kNaN; });
  const auto oldest = [&](const Population& p) {
    return oldest_of_thousand(*p.alone.oldest_age, p.alone.n, current_of(p), found.sample_gain);
  };
  found.sample_bias =
      mean([&](const Population& p) { return std::log(kMortalityTimesAge / oldest(p) / p.M); });
  // No reference M enters: a sample's oldest strays further from the record than a stock's does.
  const auto of_sample = [&](const Population& p) {
    return std::log(p.record_age.value_or(kNaN) / oldest(p));
  };
  const auto of_stock = [](const DirectStock& own) {
    return own.errors[kByStockAge] - own.errors[kByRecordAge];
  };
  found.sample_sd =
      std::sqrt(std::max(0.0, variance_of(sums_over(sampled, left_out, of_sample, of_sample)) -
                                  variance_of(sums_over(direct, left_out, of_stock, of_stock))));
  return found;
}

/// An estimate for each stock that has this age, from that, its growth and its maturity, with
/// its species left out of the constants. With no age, the adapted M.
inline std::vector<Estimate> left_out_estimates(const DirectStocks& all,
                                                std::optional<double> StockParameters::*age) {
  std::vector<Estimate> estimates;
  for (const DirectStock& stock : all) {
    StockParameters known = stock.parameters;
    known.oldest_age = known.stock_oldest_age = {};
    if (age != nullptr) known.*age = stock.parameters.*age;
    const GroupResult result = mortality_of_stock(known, kBeta, calibrate(all, {}, stock.species));
    if (age == nullptr) {
      estimates.push_back(result.adapted.value().M);
    } else {
      estimates.push_back(known.*age ? result.natural.value().M : Estimate{});
    }
  }
  return estimates;
}

struct Score {
  int n = 0;
  double rms = 0;
  double median_ratio = 1;
  double worst = 1;
  int held = 0;
};

/// One estimate to a stock; those that are absent do not count.
template <class Stocks>
Score score_of(const Stocks& all, const std::vector<Estimate>& estimates) {
  Score score;
  std::vector<double> errors;
  for (std::size_t i = 0; i < all.size(); ++i) {
    const Estimate& M = estimates[i];
    if (!M.estimate) continue;
    errors.push_back(std::log(*M.estimate / all[i].M));
    score.rms += errors.back() * errors.back();
    score.worst = std::max(score.worst, std::exp(std::abs(errors.back())));
    score.held +=
        M.lower.value_or(0) <= all[i].M && all[i].M <= M.upper.value_or(kInfinity) ? 1 : 0;
  }
  score.n = static_cast<int>(errors.size());
  score.rms = std::sqrt(score.rms / score.n);
  score.median_ratio = std::exp(quantile(errors, 0.5));
  return score;
}

}  // namespace biphase::studies
