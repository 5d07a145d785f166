#include "inference/sampling/mixed_cells.hpp"

#include <algorithm>
#include <cmath>

#include "inference/likelihood/binning.hpp"
#include "inference/likelihood/selectivity.hpp"
#include "inference/likelihood/tally.hpp"
#include "inference/sampling/readings.hpp"

namespace biphase {
namespace {

constexpr std::size_t kMostExactCells = 500;
constexpr double kUnstaged = 2;

// The SD of ln size within a year of age.
double usual_scatter(const Sample& sample) {
  std::map<double, SizeClass> years;
  for (std::size_t row = 0; row < sample.age.size(); ++row) {
    if (counts_for_growth(sample, row))
      merge_into(years[whole_years(sample.age[row])],
                 {.count = count_in_row(sample, row), .mean = std::log(size_column(sample)[row])});
  }
  double squares = 0;
  double freedom = 1;
  for (const auto& year : years) {
    squares += year.second.sum_of_squares;
    freedom += year.second.count - 1;
  }
  return std::clamp(std::sqrt(squares / freedom), 0.01, 0.3);
}

class CellTally {
 public:
  void add(std::size_t pattern, double mature, double size, double count) {
    tally_[{
        3 * static_cast<double>(pattern) + (std::isnan(mature) ? kUnstaged : std::round(mature)),
        size}] += count;
  }

  // A bin is this wide in ln size. The unaged are many to a bin, so theirs are narrower.
  [[nodiscard]] std::vector<MixedCell> cells(double width) && {
    const auto entries = std::move(tally_).sorted();
    const auto bin_of = [&](std::size_t i) {
      const auto& key = entries[i].first;
      return std::pair(key.first,
                       entries.size() > kMostExactCells
                           ? std::floor(std::log(key.second) / width * (key.first < 3 ? 3 : 1))
                           : key.second);
    };
    std::vector<MixedCell> cells;
    std::vector<WeightedPoint> bin;
    for (std::size_t i = 0; i < entries.size(); ++i) {
      bin.push_back({entries[i].first.second, entries[i].second});
      if (i + 1 < entries.size() && bin_of(i + 1) == bin_of(i)) continue;
      const double mature = std::fmod(entries[i].first.first, 3);
      for (const WeightedPoint& node : bin.size() > 2 ? gauss_nodes(bin) : bin)
        cells.push_back({static_cast<std::size_t>(entries[i].first.first / 3), node.x, node.count,
                         mature == kUnstaged ? kNaN : mature});
      bin.clear();
    }
    return cells;
  }

 private:
  Tally<double> tally_;
};

// Where nothing else is of uncertain age, a plus group stays out, as it does in a random sample.
bool is_used(const Sample& sample, std::size_t row, const Design& design) {
  return is_measured(sample, row) &&
         (!is_plus_group(sample, row) || design.by_length || design.ageing_cv > 0);
}

// Each aged animal counts for those that it stands for.
Readings readings_of_measured(const Sample& sample, const Design& design, const AgeLengthKey* key) {
  Readings readings;
  for (std::size_t row = 0; row < sample.age.size(); ++row) {
    if (std::isnan(sample.age[row]) || !is_used(sample, row, design)) continue;
    readings[reading_in_row(sample, row, design.ageing_cv > 0)] +=
        count_in_row(sample, row) * (key != nullptr ? key->weight_of(sample.length[row]) : 1);
  }
  return readings;
}

// Whether the ages end for want of animals, and not at a plus group or a limit of life.
bool peters_out(const Readings& readings) {
  const auto& oldest = *readings.rbegin();
  return readings.size() >= 4 && !oldest.first.at_least && oldest.second < 10;
}

class Mixer {
 public:
  Mixer(const Sample& sample, const Design& design, const AgeLengthKey* key)
      : sample_(sample), design_(design), key_(key) {
    const Readings readings = readings_of_measured(sample, design, key);
    mixture_.conditional = design.by_length && key == nullptr;
    mixture_.ages_err = design.ageing_cv > 0;
    mixture_.ages =
        classes_of_age(readings, mixture_.conditional || mixture_.ages_err,
                       mixture_.ages_err ? ""
                                         : "With no unaged animals, --sampling by-length takes "
                                           "numbers to fall from one year class to the next");
    mixture_.ends_at_oldest = mixture_.conditional && !mixture_.ages_err && peters_out(readings);
    mixture_.evidence = rough_shares(readings, mixture_.ages);
    mixture_.patterns.push_back({0, std::vector<double>(mixture_.ages.size())});
    for (const auto& read : readings) {
      AgePattern pattern = pattern_of(read.first, mixture_.ages, design.ageing_cv);
      const bool is_last_again = mixture_.patterns.size() > 1 &&
                                 pattern.first == mixture_.patterns.back().first &&
                                 pattern.log_chances == mixture_.patterns.back().log_chances;
      if (!is_last_again) mixture_.patterns.push_back(std::move(pattern));
      places_[read.first] = mixture_.patterns.size() - 1;
    }
  }

  [[nodiscard]] MixedSample mix() && {
    for (std::size_t row = 0; row < sample_.age.size(); ++row) {
      if (is_used(sample_, row, design_)) add_row(row);
    }
    const double width = 0.6 * usual_scatter(sample_);
    MixedSample mixed{mixture_, mixture_};
    mixed.uncertain.cells = std::move(uncertain_).cells(width);
    mixed.aged.cells = std::move(aged_).cells(width);
    return mixed;
  }

 private:
  void add_row(std::size_t row) {
    const double count = count_in_row(sample_, row);
    const double size = size_column(sample_)[row];
    if (std::isnan(sample_.age[row])) {
      if (key_ != nullptr) add_uncertain(0, kNaN, key_->as_recorded(size), count);
      return;
    }
    const std::size_t pattern = places_.at(reading_in_row(sample_, row, mixture_.ages_err));
    if (is_plus_group(sample_, row)) return add_uncertain(pattern, kNaN, size, count);
    const double mature = sample_.maturity.empty() ? kNaN : sample_.maturity[row];
    aged_.add(pattern, mature, size, count);
    if (mixture_.ages_err || mixture_.conditional)
      return add_uncertain(pattern, mixture_.ages_err ? mature : kNaN, size, count);
    mixture_.evidence.aged[mixture_.patterns[pattern].first] += count;
  }

  void add_uncertain(std::size_t pattern, double mature, double size, double count) {
    uncertain_.add(pattern, mature, size, count);
    if (design_.gear)
      mixture_.log_selected +=
          count * std::log(std::max(selectivity_at(*design_.gear, size), 1e-300));
  }

  const Sample& sample_;
  const Design& design_;
  const AgeLengthKey* key_;
  AgeMixture mixture_;
  std::map<Reading, std::size_t> places_;
  CellTally uncertain_;
  CellTally aged_;
};

}  // namespace

MixedSample mix_sample(const Sample& sample, const Design& design, const AgeLengthKey* key) {
  return Mixer(sample, design, key).mix();
}

}  // namespace biphase
