// How close do the estimates of M come to independent ones, on real stocks?
// Usage: biphase_validation FOLDER FIGURE.png CONSTANTS.hpp

#include <algorithm>
#include <cmath>
#include <fstream>
#include <map>

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "analysis/fitting/ogives.hpp"
#include "biphase/analysis/simulate.hpp"
#include "calibration.hpp"
#include "growth/curve.hpp"
#include "report/figures/figure.hpp"
#include "support/random.hpp"

using namespace biphase;
using namespace biphase::studies;

namespace {

void write_constants(const Calibration& found, const char* path) {
  std::string correlations;
  for (const auto& row : found.correlation)
    correlations += fmt::format("\n        {{{:.3f}}},", fmt::join(row, ", "));
  std::ofstream(path) << fmt::format(
      R"(// Written by tests/studies/real_populations, from the direct estimates of Then et al. (2015) and
// FishBase (Froese and Pauly), and from 20 sampled populations. Do not edit.
#pragma once

#include "inference/mortality/calibration.hpp"

namespace biphase {{

inline constexpr Calibration kCalibration{{
    .bias = {{{:.3f}}},
    .sd = {{{:.3f}}},
    .correlation = {{{{{}
    }}}},
    .direct_sd = {:.3f},
    .sample_bias = {:.3f},
    .sample_sd = {:.3f},
    .sample_gain = {:.3f},
}};

}}  // namespace biphase
)",
      fmt::join(found.bias, ", "), fmt::join(found.sd, ", "), correlations, found.direct_sd,
      found.sample_bias, found.sample_sd, found.sample_gain);
}

template <class Stocks>
void print_score(const Stocks& all, const char* title, const std::vector<Estimate>& estimates) {
  const Score score = score_of(all, estimates);
  const bool has_intervals =
      std::any_of(estimates.begin(), estimates.end(), [](const Estimate& M) { return M.lower; });
  fmt::print("| {} | {} | {:.3f} | {:.2f} | {:.1f} | {} |\n", title, score.n, score.rms,
             score.median_ratio, score.worst,
             has_intervals ? fmt::format("{:.1f}%", 100.0 * score.held / score.n) : "");
}

template <class Stocks, class Rule>
std::vector<Estimate> each(const Stocks& all, const Rule& rule) {
  std::vector<Estimate> estimates;
  for (const auto& own : all) estimates.push_back(rule(own));
  return estimates;
}

void print_heading(const char* title) {
  fmt::print("\n| {} | stocks | RMS error | median ratio | worst factor | interval holds |\n",
             title);
  fmt::print("|---|---|---|---|---|---|\n");
}

Figure against_direct(const DirectStocks& all, const char* title,
                      const std::vector<Estimate>& estimates, int colour) {
  print_score(all, title, estimates);
  Series dots{.mark = Mark::dots, .colour = colour};
  for (std::size_t i = 0; i < all.size(); ++i) {
    if (estimates[i].estimate) dots.add(all[i].M, *estimates[i].estimate, 0.5);
  }
  return {.title = title,
          .x_label = "M as measured (per year)",
          .y_label = "Estimate (per year)",
          .series = {guide(0.01, 0.01, 12, 12), dots},
          .log_y = true,
          .log_x = true};
}

Figures study_direct(const DirectStocks& all) {
  const auto plain = [&](MortalityRule rule) {
    return each(all, [rule](const DirectStock& own) {
      const double error = own.errors.at(rule);
      return std::isnan(error) ? Estimate{} : Estimate{own.M * std::exp(error)};
    });
  };
  print_heading("direct estimates");
  const std::vector<Estimate> adapted = left_out_estimates(all, nullptr);
  Figures figures{against_direct(all, "natural M, with the stock's age",
                                 left_out_estimates(all, &StockParameters::stock_oldest_age), 2),
                  against_direct(all, "natural M, with the species' record",
                                 left_out_estimates(all, &StockParameters::oldest_age), 2),
                  against_direct(all, "adapted M", adapted, 0),
                  against_direct(all, "1.55 K", plain(kByGrowth), 3)};
  print_score(all, "5.40 / the species' record", plain(kByRecordAge));
  for (const Range range : {Range{0, 0.15}, Range{0.8, kInfinity}}) {
    std::vector<Estimate> part = adapted;
    for (std::size_t i = 0; i < all.size(); ++i)
      part[i] = range.contains(all[i].M) ? part[i] : Estimate{};
    print_score(
        all,
        range.lower > 0 ? "adapted M, where M is over 0.8" : "adapted M, where M is under 0.15",
        part);
  }
  return figures;
}

void study_samples(const DirectStocks& direct, const Populations& all) {
  const auto natural = [&](bool with_record) {
    return each(all, [&](const Population& p) {
      GroupResult result = p.alone;
      add_natural_mortality({growth_curve_of(GrowthData(p.sample, Scatter::cv)).K,
                             {},
                             with_record ? p.record_age : std::nullopt,
                             p.alone.n,
                             false,
                             p.alone.current.front().Z},
                            result, calibrate(direct, all, p.species));
      return result.natural.value().M;
    });
  };
  print_heading("sampled populations");
  print_score(all, "natural M, with the species' record", natural(true));
  print_score(all, "natural M, from the file alone", natural(false));
  print_score(all, "the same before Z bounds it, with no species left out",
              each(all, [](const Population& p) {
                return p.alone.natural->unbounded.value_or(p.alone.natural->M);
              }));
  print_score(all, "adapted M",
              each(all, [](const Population& p) { return p.alone.adapted.value().M; }));
  print_score(all, "5.40 / the sample's oldest", each(all, [](const Population& p) {
                return Estimate{kMortalityTimesAge / *p.alone.oldest_age};
              }));
  print_score(all, "exact VGO",
              each(all, [](const Population& p) { return p.alone.fits[0].at("M"); }));
  print_score(all, "exact FGO",
              each(all, [](const Population& p) { return p.alone.fits[1].at("M"); }));
}

// The departures that the populations show from their nearest optima. No reference M enters.
void print_departures(const Populations& all) {
  const auto mean = [&](auto value) {
    const auto if_yearly = [&](const Population& p) {
      return p.alone.adapted->method == "near_optimal" ? value(*p.alone.adapted) : kNaN;
    };
    const PairSums sums = sums_over(all, "", if_yearly, if_yearly);
    return sums.x / sums.n;
  };
  const double variance = mean(
      [](const AdaptedMortality& own) { return std::pow(own.misfit.length_percent / 100, 2); });
  const double neighbours = mean([](const AdaptedMortality& own) {
    const std::vector<AgeDeparture>& ages = own.misfit.at_age;
    PairSums pairs;
    for (std::size_t i = 1; i < ages.size(); ++i) {
      if (std::min(ages[i - 1].n, ages[i].n) < 5 || ages[i].age > ages[i - 1].age + 1) continue;
      pairs.add(std::log1p(*ages[i - 1].percent.estimate / 100),
                std::log1p(*ages[i].percent.estimate / 100));
    }
    return pairs.xy / pairs.n;
  });
  const double maturation = mean([](const AdaptedMortality& own) {
    return std::pow(own.misfit.maturation_years * own.optimum.h / *solve_vgo(own.optimum).v_c, 2);
  });
  fmt::print("\nDepartures: length {:.3f}, correlation {:.2f}, maturation {:.3f}.\n",
             std::sqrt(variance), neighbours / variance, std::sqrt(maturation));
}

NearOptimalFit adapted_in(const Sample& sample) {
  GroupResult result;
  add_ogives(sample, result);
  return fit_near_optimal(life_history_of(sample, result.ogives), kBeta);
}

void print_simulated(std::size_t n) {
  constexpr int kRuns = 500;
  Random random(2008);
  double sum = 0;
  double squares = 0;
  int held = 0;
  for (std::uint32_t seed = 1; seed <= kRuns; ++seed) {
    const double s = std::lerp(0.6, 0.95, random.uniform());
    const Estimate M =
        adapted_in(
            simulate({.values = {{"s", s}, {"v0", 2 * random.uniform()}}, .n = n, .seed = seed})
                .sample)
            .M;
    const double error = std::log(*M.estimate / -std::log(s));
    sum += error;
    squares += error * error;
    held += M.lower <= -std::log(s) && -std::log(s) <= M.upper ? 1 : 0;
  }
  fmt::print("Simulated VGO, {} fish: mean error {:+.3f}, RMS {:.3f}, interval holds {} of {}.\n",
             n, sum / kRuns, std::sqrt(squares / kRuns), held, kRuns);
}

// The rule from a sample's oldest age, in a simulated stock whose M is 0.2.
void print_simulated_oldest(const Calibration& found) {
  for (const double Z : {0.2, 0.4, 0.8}) {
    fmt::print("Z = {}: over M, the plain and the corrected rule give", Z);
    for (const int n : {100, 1000, 10'000}) {
      Random random(2022);
      PairSums logs;
      for (int run = 0; run < 2000; ++run) {
        // Fishing starts at age 3.
        const double oldest = 3 - std::log1p(-std::pow(random.uniform(), 1.0 / n)) / Z;
        logs.add(std::log(oldest),
                 found.sample_bias + std::log(oldest_of_thousand(oldest, n, Z, found.sample_gain)));
      }
      fmt::print(" {:.2f} and {:.2f} (n = {});",
                 kMortalityTimesAge / 0.2 / std::exp(logs.x / logs.n),
                 kMortalityTimesAge / 0.2 / std::exp(logs.y / logs.n), n);
    }
    fmt::print("\n");
  }
}

}  // namespace

int main(int argc, char** argv) try {
  if (argc != 4) return 2;
  const DirectStocks direct = read_direct(argv[1]);
  const Populations sampled = analyse_all(argv[1]);
  const Calibration found = calibrate(direct, sampled, "");
  write_constants(found, argv[3]);
  std::ofstream(argv[2], std::ios::binary) << draw(study_direct(direct), "png");
  study_samples(direct, sampled);
  print_departures(sampled);
  for (const std::size_t n : {300, 10'000}) print_simulated(n);
  print_simulated_oldest(found);
  return 0;
} catch (const std::exception& error) {
  std::fputs(error.what(), stderr);
  return 2;
}
