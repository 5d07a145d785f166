// How close do the estimates of M come to independent ones, on real populations?
// Usage: biphase_validation FOLDER FIGURE.png   Exits with 1 if the accuracy has fallen.

#include <algorithm>
#include <cmath>
#include <fstream>
#include <map>

#include <fmt/format.h>

#include "analysis/fitting/ogives.hpp"
#include "analysis/mortality/adapted_mortality.hpp"
#include "biphase/analysis/simulate.hpp"
#include "growth/curve.hpp"
#include "inference/mortality/pooling.hpp"
#include "populations.hpp"
#include "report/figures/figure.hpp"
#include "support/random.hpp"
#include "support/solvers.hpp"
#include "support/statistics.hpp"

using namespace biphase;
using namespace biphase::studies;

namespace {

using Rule = std::function<Estimate(const Population&)>;

Rule prediction(const char* name, GroupResult Population::*result) {
  return [=](const Population& p) {
    const auto& rules = (p.*result).natural.value().estimators;
    const auto place = index_of(rules, name);
    return place ? rules[*place].M : Estimate{};
  };
}

const Rule kAdapted = [](const Population& p) { return p.alone.adapted.value().M; };
const Rule kNatural = [](const Population& p) { return p.with_record.natural.value().M; };
const Rule kRecord = prediction("longevity", &Population::with_record);
const Rule kOldest = prediction("longevity", &Population::alone);
const Rule kGrowth = prediction("growth", &Population::alone);

double error_of(const Rule& rule, const Population& p) {
  return std::log(rule(p).estimate.value_or(kNaN) / p.M);
}

// Over the populations that have a value, but for those of one species.
double mean_of(const Populations& all, const std::function<double(const Population&)>& value,
               const std::string& left_out = "") {
  double sum = 0;
  double count = 0;
  for (const Population& p : all) {
    const double own = p.species == left_out ? kNaN : value(p);
    if (std::isnan(own)) continue;
    sum += own;
    ++count;
  }
  return sum / count;
}

double mean_product(const Populations& all, const Rule& a, const Rule& b,
                    const std::string& left_out = "") {
  return mean_of(
      all, [&](const Population& p) { return error_of(a, p) * error_of(b, p); }, left_out);
}

struct Score {
  double rms = 0;
  double worst = 1;
  int held = 0;
};

Score print_score(const Populations& all, const char* title, const Rule& rule) {
  Score score;
  std::vector<double> errors;
  bool has_intervals = false;
  for (const Population& p : all) {
    const Estimate M = rule(p);
    if (!M.estimate) continue;
    errors.push_back(std::log(*M.estimate / p.M));
    score.rms += errors.back() * errors.back();
    score.worst = std::max(score.worst, std::exp(std::abs(errors.back())));
    score.held += M.lower.value_or(0) <= p.M && p.M <= M.upper.value_or(kInfinity) ? 1 : 0;
    has_intervals = has_intervals || M.lower;
  }
  score.rms = std::sqrt(score.rms / static_cast<double>(errors.size()));
  fmt::print("| {} | {:.3f} | {:.2f} | {:.1f} | {} |\n", title, score.rms,
             std::exp(quantile(errors, 0.5)), score.worst,
             has_intervals ? fmt::format("{} of {}", score.held, errors.size()) : "");
  return score;
}

// The departures that the populations show from their nearest optima. No reference M enters.
Departures measured_departures(const Populations& all, const std::string& left_out) {
  const auto squared_length = [](const Population& p) {
    return std::pow(p.alone.adapted->misfit.length_percent / 100, 2);
  };
  const auto neighbours = [](const Population& p) {
    const std::vector<AgeDeparture>& ages = p.alone.adapted->misfit.at_age;
    double sum = 0;
    double pairs = 0;
    for (std::size_t i = 1; i < ages.size(); ++i) {
      if (std::min(ages[i - 1].n, ages[i].n) < 5 || ages[i].age > ages[i - 1].age + 1) continue;
      sum += std::log1p(*ages[i - 1].percent.estimate / 100) *
             std::log1p(*ages[i].percent.estimate / 100);
      ++pairs;
    }
    return sum / pairs;
  };
  const auto squared_maturation = [](const Population& p) {
    const AdaptedMortality& adapted = *p.alone.adapted;
    return std::pow(
        adapted.misfit.maturation_years * adapted.optimum.h / *solve_vgo(adapted.optimum).v_c, 2);
  };
  const double variance = mean_of(all, squared_length, left_out);
  return {std::sqrt(variance), mean_of(all, neighbours, left_out) / variance,
          std::sqrt(mean_of(all, squared_maturation, left_out))};
}

// A harsher test: the constants are those of a grid that best match the other species' references.
Rule tuned_to_other_species(const Populations& all) {
  std::vector<Rule> grid;
  Range spread = kEmptyRange;
  for (const double length : {0.03, 0.045, 0.07}) {
    for (const double correlation : {0.0, 0.5, 0.7, 0.85}) {
      for (const double maturation : {0.05, 0.1, 0.2}) {
        std::map<std::string, Estimate> M;
        for (const Population& p : all)
          M[p.name] = fit_near_optimal(p.life, kBeta, {length, correlation, maturation}).M;
        grid.emplace_back([M](const Population& p) { return Estimate{M.at(p.name).estimate}; });
        spread.widen_to(std::sqrt(mean_product(all, grid.back(), grid.back())));
      }
    }
  }
  fmt::print("Over the grid of {} sets of constants the RMS error is {:.2f} to {:.2f}.\n",
             grid.size(), spread.lower, spread.upper);
  return [&all, grid](const Population& p) {
    const auto is_closer = [&](const Rule& a, const Rule& b) {
      return mean_product(all, a, a, p.species) < mean_product(all, b, b, p.species);
    };
    return (*std::min_element(grid.begin(), grid.end(), is_closer))(p);
  };
}

// The pool, with every SD and correlation measured on the other species.
Estimate pooled_by_other_species(const Populations& all, const Rule& adapted, const Population& p) {
  std::vector<Rule> rules{adapted, kRecord};
  if (kGrowth(p).estimate) rules.push_back(kGrowth);
  std::vector<std::vector<double>> covariance;
  for (const Rule& a : rules) {
    covariance.emplace_back();
    for (const Rule& b : rules) covariance.back().push_back(mean_product(all, a, b, p.species));
  }
  const Pool pool = best_pool(covariance);
  double log_M = 0;
  for (std::size_t i = 0; i < rules.size(); ++i)
    log_M += pool.weights[i] * std::log(*rules[i](p).estimate);
  const double margin = kNormalQuantile * pool.sd;
  return {std::exp(log_M), {}, std::exp(log_M - margin), std::exp(log_M + margin)};
}

Rule remeasured_on_other_species(const Populations& all) {
  std::map<std::string, Estimate> M;
  for (const Population& p : all)
    M[p.name] = fit_near_optimal(p.life, kBeta, measured_departures(all, p.species)).M;
  return [M](const Population& p) { return Estimate{M.at(p.name).estimate}; };
}

bool print_scores(const Populations& all) {
  const Rule tuned = tuned_to_other_species(all);
  const Rule remeasured = remeasured_on_other_species(all);
  fmt::print("\n| estimate | RMS error | median ratio | worst factor | interval holds it |\n");
  fmt::print("|---|---|---|---|---|\n");
  const Score natural = print_score(all, "natural M, with the published age", kNatural);
  print_score(all, "natural M, from the file alone",
              [](const Population& p) { return p.alone.natural.value().M; });
  const Score adapted = print_score(all, "adapted M", kAdapted);
  print_score(all, "adapted M, as a prediction", prediction("adapted", &Population::alone));
  print_score(all, "5.40 / published age", kRecord);
  print_score(all, "5.40 / oldest in the sample", kOldest);
  print_score(all, "1.55 K", kGrowth);
  print_score(all, "exact VGO", [](const Population& p) { return p.alone.fits[0].at("M"); });
  print_score(all, "exact FGO", [](const Population& p) { return p.alone.fits[1].at("M"); });
  fmt::print("\nWith each species left out in turn:\n\n");
  print_score(all, "adapted M, departures measured again", remeasured);
  print_score(all, "adapted M, departures tuned to the references", tuned);
  print_score(all, "natural M, departures, SDs and correlations measured again",
              [&](const Population& p) { return pooled_by_other_species(all, remeasured, p); });
  print_score(all, "5.40 / oldest in the sample, divided by its bias", [&](const Population& p) {
    const auto error = [](const Population& other) { return error_of(kOldest, other); };
    return Estimate{*kOldest(p).estimate / std::exp(mean_of(all, error, p.species))};
  });
  return adapted.rms <= 0.56 && adapted.worst < 5 && natural.rms <= 0.46 && natural.held >= 18;
}

void print_constants(const Populations& all) {
  const Departures seen = measured_departures(all, "");
  fmt::print("\nDepartures: length {:.3f}, correlation {:.2f}, maturation {:.3f}.\n", seen.length,
             seen.correlation, seen.maturation);
  const auto correlation = [&](const Rule& a, const Rule& b) {
    return mean_product(all, a, b) / std::sqrt(mean_product(all, a, a) * mean_product(all, b, b));
  };
  fmt::print(
      "Correlations of errors: adapted with record {:.2f}, with oldest {:.2f}, with growth {:.2f}; "
      "growth with record {:.2f}, with oldest {:.2f}.\n",
      correlation(kAdapted, kRecord), correlation(kAdapted, kOldest),
      correlation(kAdapted, kGrowth), correlation(kGrowth, kRecord), correlation(kGrowth, kOldest));
}

void print_populations(const Populations& all) {
  fmt::print("\n| population | reference | natural M (95%) | adapted M | 5.40 / published age | ");
  fmt::print("5.40 / oldest | 1.55 K | exact VGO |\n|---|---|---|---|---|---|---|---|\n");
  const auto text = [](std::optional<double> M) {
    return M ? fmt::format("{:.{}f}", *M, *M < 0.1 ? 3 : 2) : "";
  };
  for (const Population& p : all) {
    const Estimate natural = kNatural(p);
    fmt::print("| {} | {} | {} ({} to {}) | {} | {} | {} | {} | {} |\n", p.name, text(p.M),
               text(natural.estimate), text(natural.lower), text(natural.upper),
               text(kAdapted(p).estimate), text(kRecord(p).estimate), text(kOldest(p).estimate),
               text(kGrowth(p).estimate), text(p.alone.fits[0].at("M").estimate));
  }
}

NearOptimalFit adapted_in(const Sample& sample) {
  GroupResult result;
  add_ogives(sample, result);
  return fit_near_optimal(life_history_of(sample, result.ogives), kBeta);
}

// `weight` is that of each animal, from the number of its age.
void print_shift(const Populations& all, const char* title, const RealFunction& weight) {
  std::vector<double> shifts;
  for (const Population& p : all) {
    std::map<double, double> at_age;
    for (const double age : p.sample.age) ++at_age[age];
    Sample sample = p.sample;
    for (const double age : sample.age) sample.count.push_back(weight(at_age[age]));
    shifts.push_back(std::abs(std::log(*adapted_in(sample).M.estimate / *kAdapted(p).estimate)));
  }
  fmt::print("{} moves ln M by {:.2f} typically, and {:.2f} at most.\n", title,
             quantile(shifts, 0.5), quantile(shifts, 1));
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

Figure against_reference(const Populations& all, const char* title, const Rule& rule, int colour) {
  Series bars{.mark = Mark::bars_y, .colour = colour};
  Series dots{.mark = Mark::circles, .colour = colour};
  for (const Population& p : all) {
    const Estimate M = rule(p);
    if (!M.estimate) continue;
    dots.add(p.M, *M.estimate);
    bars.add(p.M, M.lower.value_or(*M.estimate), M.upper.value_or(*M.estimate));
  }
  return {.title = title,
          .x_label = "Reference M (per year)",
          .y_label = "Estimate, with its 95% interval",
          .series = {guide(0.01, 0.01, 4, 4), bars, dots},
          .log_y = true,
          .log_x = true};
}

}  // namespace

int main(int argc, char** argv) try {
  if (argc != 3) return 2;
  const Populations all = analyse_all(argv[1]);
  const bool accurate = print_scores(all);
  print_constants(all);
  print_shift(all, "Counting no age for more than 20 fish",
              [](double n) { return std::min(1.0, 20 / n); });
  print_shift(all, "Counting every fish ten times", [](double) { return 10; });
  for (const std::size_t n : {300, 10'000}) print_simulated(n);
  print_populations(all);
  const Rule exact = [](const Population& p) { return p.alone.fits[0].at("M"); };
  std::ofstream(argv[2], std::ios::binary) << draw(
      {against_reference(all, "Natural M, with the published age", kNatural, 2),
       against_reference(all, "Adapted M, as a prediction",
                         prediction("adapted", &Population::alone), 0),
       against_reference(all, "5.40 / published age", kRecord, 4),
       against_reference(all, "5.40 / oldest in the sample", kOldest, 4),
       against_reference(all, "1.55 K", kGrowth, 3), against_reference(all, "Exact VGO", exact, 1)},
      "png");
  return accurate ? 0 : 1;
} catch (const std::exception& error) {
  std::fputs(error.what(), stderr);
  return 2;
}
