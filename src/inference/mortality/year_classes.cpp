#include "inference/mortality/year_classes.hpp"

#include <algorithm>
#include <cmath>
#include <numbers>

#include "data/sample/sample_rows.hpp"
#include "inference/likelihood/observations.hpp"
#include "support/solvers.hpp"

namespace biphase {
namespace {

// A sample with one animal of each age shows no scatter, so the cv of most fish counts for two.
constexpr double kUsualCv = 0.1;
constexpr double kUsualCvWeight = 2;
// A class this many SDs below the minimum length is hardly caught at all.
constexpr double kDeepestCut = 3;

struct YearSums {
  SizeClass lengths;
  SizeClass ages;
  double products = 0;  // Of age and length, about their means.

  void add(double age, const SizeClass& more) {
    products += (age - ages.mean) * (more.mean - lengths.mean) * more.count * lengths.count /
                (lengths.count + more.count);
    merge_into(lengths, more);
    merge_into(ages, {.count = more.count, .mean = age});
  }

  // Growth within the year is no scatter, so it is taken out where ages are fractional.
  [[nodiscard]] bool has_slope() const { return ages.sum_of_squares > 1e-12; }
  [[nodiscard]] double freedom() const {
    return std::max(0.0, lengths.count - (has_slope() ? 2 : 1));
  }
  [[nodiscard]] double scatter() const {
    const double grown = has_slope() ? products * products / ages.sum_of_squares : 0;
    return std::max(0.0, lengths.sum_of_squares - grown);
  }
};

std::vector<YearSums> sums_by_year(const SizeData& sizes) {
  std::vector<YearSums> years;
  double year = -1;
  for (const SizeClass& at_age : sizes.classes) {
    const double age = sizes.ages[at_age.age_index];
    if (whole_years(age) != year) years.emplace_back();
    year = whole_years(age);
    years.back().add(age, at_age);
  }
  return years;
}

// Normal lengths, of which only those above `least` are caught.
struct Caught {
  double whole_mean = 0;
  double variance_kept = 1;  // That of the catch, as a share of the whole class's.
  double response = 1;       // The change in the catch's mean, for a unit change in the class's.
};

double normal_hazard(double z) {
  return std::sqrt(2 / std::numbers::pi) * std::exp(-z * z / 2) /
         std::erfc(z / std::numbers::sqrt2);
}

Caught undo_minimum(double mean_caught, double cv, double least) {
  if (!(least > 0)) return {mean_caught};
  const auto cut = [&](double mean) { return (least / mean - 1) / cv; };
  const auto shortfall = [&](double mean) {
    return mean_caught - mean * (1 + cv * normal_hazard(cut(mean)));
  };
  const double mean = find_falling_root(shortfall, mean_caught, 0.1 * cv * mean_caught,
                                        least / (1 + kDeepestCut * cv), mean_caught);
  const double hazard = normal_hazard(cut(mean));
  const double lost = hazard * (hazard - cut(mean));
  return {mean, 1 - lost, 1 + cv * hazard - lost * least / mean};
}

}  // namespace

std::vector<YearClass> year_classes(const Sample& sample) {
  const std::vector<YearSums> years = sums_by_year(size_data(sample, Scatter::cv));
  std::vector<Caught> caught(years.size());
  double cv = kUsualCv;
  // The cv and the means depend on each other only through the minimum length.
  for (int round = 0; round < (sample.least_size > 0 ? 30 : 1); ++round) {
    double squares = kUsualCvWeight * kUsualCv * kUsualCv;
    double freedom = kUsualCvWeight;
    for (std::size_t i = 0; i < years.size(); ++i) {
      caught[i] = undo_minimum(years[i].lengths.mean, cv, sample.least_size);
      squares += years[i].scatter() / (caught[i].whole_mean * caught[i].whole_mean);
      freedom += years[i].freedom() * caught[i].variance_kept;
    }
    cv = std::sqrt(squares / freedom);
  }
  std::vector<YearClass> classes;
  for (std::size_t i = 0; i < years.size(); ++i) {
    const double count = years[i].lengths.count;
    classes.push_back({years[i].ages.mean, count, std::log(caught[i].whole_mean),
                       std::pow(cv / caught[i].response, 2) * caught[i].variance_kept / count});
  }
  return classes;
}

}  // namespace biphase
