#include "inference/observations.hpp"

#include <algorithm>
#include <bit>
#include <cmath>
#include <cstdint>
#include <map>
#include <unordered_map>
#include <utility>

namespace biphase {
namespace {

using Key = std::pair<double, double>;

struct KeyHash {
  std::size_t operator()(const Key& key) const {
    const std::uint64_t mixed =
        std::bit_cast<std::uint64_t>(key.first + 0.0) * 0x9E3779B97F4A7C15U +
        std::bit_cast<std::uint64_t>(key.second + 0.0);
    return static_cast<std::size_t>(mixed ^ (mixed >> 32U));
  }
};

// Collects values by key and gives them back in key order. Repeats are merged through a hash
// table while keys are few, and by one sort where nearly every row has its own.
template <class Value>
class Tally {
 public:
  using Merge = void (*)(Value&, const Value&);
  explicit Tally(Merge merge) : merge_(merge) {}

  void add(Key key, const Value& value) {
    if (entries_.size() < kMostHashed) {
      const auto known = places_.try_emplace(key, entries_.size());
      if (!known.second) return merge_(entries_[known.first->second].second, value);
    }
    entries_.emplace_back(key, value);
  }

  std::vector<std::pair<Key, Value>> take() {
    std::stable_sort(entries_.begin(), entries_.end(),
                     [](const auto& a, const auto& b) { return a.first < b.first; });
    std::size_t kept = 0;
    for (std::size_t i = 1; i < entries_.size(); ++i) {
      if (entries_[i].first == entries_[kept].first) {
        merge_(entries_[kept].second, entries_[i].second);
      } else {
        entries_[++kept] = entries_[i];
      }
    }
    entries_.resize(std::min(entries_.size(), kept + 1));
    return std::move(entries_);
  }

 private:
  static constexpr std::size_t kMostHashed = 100'000;
  Merge merge_;
  std::unordered_map<Key, std::size_t, KeyHash> places_;
  std::vector<std::pair<Key, Value>> entries_;
};

bool has_exact_age(const Sample& sample, std::size_t row) {
  return !std::isnan(sample.age[row]) && (sample.plus_group.empty() || sample.plus_group[row] == 0);
}

void merge_cells(MaturityCell& pooled, const MaturityCell& more) {
  const double share = more.count / (pooled.count + more.count);
  pooled = {std::lerp(pooled.age, more.age, share), std::lerp(pooled.length, more.length, share),
            pooled.count + more.count, pooled.mature + more.mature};
}

std::vector<MaturityCell> cells_of(Tally<MaturityCell>& tally) {
  std::vector<MaturityCell> cells;
  for (const auto& entry : tally.take()) cells.push_back(entry.second);
  return cells;
}

// Bins are narrowest at the youngest ages, where growth is fastest.
double age_bin(double age, double youngest, double oldest, double bins) {
  return oldest > youngest ? std::floor(bins * std::sqrt((age - youngest) / (oldest - youngest)))
                           : 0;
}

double largest_mean(const Sample& sample, const SizeData& data) {
  double largest = 0;
  if (data.scatter == Scatter::lognormal || data.scatter == Scatter::student)
    return size_data(sample, Scatter::cv).largest_mean;
  for (const SizeClass& sizes : data.classes) largest = std::max(largest, sizes.mean);
  return largest;
}

}  // namespace

double SizeData::centre(const SizeClass& sizes) const {
  return scatter == Scatter::lognormal ? std::exp(sizes.mean) : sizes.mean;
}

// Chan's update, which keeps its digits however large the mean.
void merge_into(SizeClass& pooled, const SizeClass& more) {
  const double gap = more.mean - pooled.mean;
  const double share = more.count / (pooled.count + more.count);
  pooled.sum_of_squares += more.sum_of_squares + gap * gap * pooled.count * share;
  pooled.mean += gap * share;
  pooled.count += more.count;
}

double count_in_row(const Sample& sample, std::size_t row) {
  return sample.count.empty() ? 1 : sample.count[row];
}

const std::vector<double>& size_column(const Sample& sample) {
  return sample.length.empty() ? sample.weight : sample.length;
}

bool counts_for_growth(const Sample& sample, std::size_t row) {
  const std::vector<double>& sizes = size_column(sample);
  return has_exact_age(sample, row) && !sizes.empty() && sizes[row] > 0 &&
         sizes[row] >= sample.least_size && count_in_row(sample, row) > 0;
}

SizeData size_data(const Sample& sample, Scatter scatter) {
  Tally<SizeClass> tally(merge_into);
  for (std::size_t row = 0; row < sample.age.size(); ++row) {
    if (!counts_for_growth(sample, row)) continue;
    const double size = size_column(sample)[row];
    tally.add({sample.age[row], scatter == Scatter::student ? size : 0},
              {.count = count_in_row(sample, row),
               .mean = scatter == Scatter::lognormal ? std::log(size) : size});
  }
  SizeData data{.scatter = scatter, .least_size = sample.least_size};
  for (auto& entry : tally.take()) {
    if (data.ages.empty() || data.ages.back() != entry.first.first)
      data.ages.push_back(entry.first.first);
    entry.second.age_index = data.ages.size() - 1;
    data.classes.push_back(entry.second);
    data.count += entry.second.count;
  }
  data.largest_mean = largest_mean(sample, data);
  return data;
}

std::vector<MaturityCell> maturity_cells(const Sample& sample, MaturityBy by,
                                         bool growth_rows_only) {
  const bool by_age = by != MaturityBy::length;
  const bool by_length = by != MaturityBy::age;
  if (by_length && sample.length.empty()) return {};
  Tally<MaturityCell> tally(merge_cells);
  for (std::size_t row = 0; row < sample.maturity.size(); ++row) {
    const double count = count_in_row(sample, row);
    if (std::isnan(sample.maturity[row]) || count == 0 || (by_age && !has_exact_age(sample, row)) ||
        (by_length && !(sample.length[row] > 0)) ||
        (growth_rows_only && !counts_for_growth(sample, row))) {
      continue;
    }
    const Key key{by_age ? sample.age[row] : 0, by_length ? sample.length[row] : 0};
    tally.add(key, {key.first, key.second, count, count * sample.maturity[row]});
  }
  return cells_of(tally);
}

MaturityCell total_of(const std::vector<MaturityCell>& cells) {
  MaturityCell total;
  for (const MaturityCell& cell : cells) {
    total.count += cell.count;
    total.mature += cell.mature;
  }
  return total;
}

SizeData coarsened(const SizeData& data) {
  const bool by_size = data.scatter == Scatter::student;
  if (data.ages.size() <= 200 && data.classes.size() <= 3000) return {};
  std::map<double, MaturityCell> bins;  // Used for its weighted mean age.
  Tally<SizeClass> tally(merge_into);
  for (const SizeClass& sizes : data.classes) {
    const double age = data.ages[sizes.age_index];
    const double bin =
        data.ages.size() <= 200 ? age : age_bin(age, data.ages.front(), data.ages.back(), 100);
    merge_cells(bins[bin], {.age = age, .count = sizes.count});
    tally.add({bin, by_size ? std::round(25 * std::log(sizes.mean)) : 0}, sizes);
  }
  SizeData coarse{.count = data.count,
                  .largest_mean = data.largest_mean,
                  .scatter = data.scatter,
                  .least_size = data.least_size};
  for (auto& entry : tally.take()) {
    const double age = bins[entry.first.first].age;
    if (coarse.ages.empty() || coarse.ages.back() != age) coarse.ages.push_back(age);
    entry.second.age_index = coarse.ages.size() - 1;
    coarse.classes.push_back(entry.second);
  }
  return coarse;
}

std::vector<MaturityCell> coarsened(const std::vector<MaturityCell>& cells) {
  if (cells.size() <= 2000) return {};
  Tally<MaturityCell> tally(merge_cells);
  for (const MaturityCell& cell : cells) {
    tally.add({age_bin(cell.age, cells.front().age, cells.back().age, 60),
               std::round(40 * std::log(cell.length + 1e-300))},
              cell);
  }
  return cells_of(tally);
}

}  // namespace biphase
