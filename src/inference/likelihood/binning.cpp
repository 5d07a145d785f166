#include "inference/likelihood/binning.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <cstdint>
#include <map>
#include <tuple>

#include "inference/likelihood/tally.hpp"
#include "support/bits.hpp"
#include "support/range.hpp"

namespace biphase {
namespace {

// Bins are a fixed share of their value wide: each doubling holds 2^bits of them.
constexpr unsigned kBitsAlone = 8;
constexpr unsigned kBitsOfAge = 5;
constexpr unsigned kBitsOfLength = 6;
constexpr unsigned kBitsOfNarrowBins = 6;
constexpr unsigned kBitsOfWideBins = 4;
constexpr std::size_t kFewClasses = 150;

double bin_of(double value, unsigned bits) {
  return bits_as<double>(bits_as<std::uint64_t>(value) & (~std::uint64_t{0} << (52 - bits)));
}

double bin_of_age(double age, unsigned bits) {
  return std::max(bin_of(age, bits), std::floor(age));
}

// Counts in whole steps of 2^-20 add up again without rounding.
double rounded_count(double count) { return std::round(count * 0x1p20) * 0x1p-20; }

// The moments of some pairs (x, y), about the first of them.
class Bin {
 public:
  // `squares` are those of the y about their own mean, where they are several.
  void add(double x, double y, double count, double squares = 0) {
    if (count_ == 0) origin_ = {x, y};
    range_.widen_to(x);
    const double d = x - origin_[0];
    const double e = y - origin_[1];
    count_ += count;
    d_ += count * d;
    dd_ += count * d * d;
    ddd_ += count * d * d * d;
    e_ += count * e;
    ee_ += count * e * e + squares;
    de_ += count * d * e;
    dee_ += d * (count * e * e + squares);
  }

  [[nodiscard]] double count() const { return count_; }
  [[nodiscard]] bool x_varies() const {
    return x_squares() > 1e-20 * count_ * range_.upper * range_.upper;
  }

  // The sums of squares of y that a line in x explains, and that it leaves.
  [[nodiscard]] double explained() const {
    return x_varies() ? std::pow(de_ - d_ * e_ / count_, 2) / x_squares() : 0;
  }
  [[nodiscard]] double unexplained() const { return std::max(0.0, y_squares() - explained()); }

  // Each pair is shared between the nodes as a line through them would share it.
  [[nodiscard]] std::vector<SizesAtAge> nodes() const {
    if (count_ == 0) return {};
    const double mean = d_ / count_;
    const SizesAtAge whole{origin_[0] + mean, count_, origin_[1] + e_ / count_, y_squares()};
    if (!x_varies()) return {whole};
    const double variance = x_squares() / count_;
    const double lean = (ddd_ / count_ - mean * (3 * variance + mean * mean)) / (2 * variance);
    const double reach = std::sqrt(variance + lean * lean);
    const double low = mean + lean - reach;
    const auto upper_share = [&](double sum, double sum_times_d) {
      return (sum_times_d - low * sum) / (2 * reach);
    };
    const double count = rounded_count(upper_share(count_, d_));
    if (!(count > 0 && count < count_)) return {whole};
    const double e = upper_share(e_, de_);
    const double ee = upper_share(ee_, dee_);
    return {node(low, count_ - count, e_ - e, ee_ - ee), node(low + 2 * reach, count, e, ee)};
  }

 private:
  [[nodiscard]] double x_squares() const { return dd_ - d_ * d_ / count_; }
  [[nodiscard]] double y_squares() const { return ee_ - e_ * e_ / count_; }

  [[nodiscard]] SizesAtAge node(double d, double count, double e, double ee) const {
    return {std::clamp(origin_[0] + d, range_.lower, range_.upper), count, origin_[1] + e / count,
            ee - e * e / count};
  }

  std::array<double, 2> origin_{};
  Range range_ = kEmptyRange;
  double count_ = 0;
  double d_ = 0;
  double dd_ = 0;
  double ddd_ = 0;
  double e_ = 0;
  double ee_ = 0;
  double de_ = 0;
  double dee_ = 0;
};

using ByMaturity = std::array<Bin, 2>;
using MaturityBins = std::vector<Tally<ByMaturity>::Entry>;

// Along a line of bins, p (1 - p) sums to one over the rise in the log odds across a bin.
bool rises_gently(const MaturityBins& bins, bool along_x) {
  std::map<double, double> lines;
  for (const auto& bin : bins) {
    const double p = bin.second[1].count() / (bin.second[0].count() + bin.second[1].count());
    lines[along_x ? bin.first.second : bin.first.first] += p * (1 - p);
  }
  return std::any_of(lines.begin(), lines.end(), [](const auto& line) { return line.second >= 2; });
}

// In two dimensions, each node is split again for the scatter of length about its line in age.
void add_cells(const Bin& bin, double mature, MaturityBy by, std::vector<MaturityCell>& cells) {
  for (const SizesAtAge& node : bin.nodes()) {
    const auto add = [&](double age, double length, double count) {
      cells.push_back({age, length, count, mature * count});
    };
    if (by == MaturityBy::age) add(node.age, 0, node.count);
    if (by == MaturityBy::length) add(0, node.age, node.count);
    if (by != MaturityBy::age_and_length) continue;
    const double sd = std::sqrt(bin.unexplained() / bin.count());
    if (sd > 0) add(node.age, node.mean - sd, node.count / 2);
    add(node.age, node.mean + sd, sd > 0 ? node.count / 2 : node.count);
  }
}

void add_to(ByMaturity& bin, const MaturityCell& cell, double x, double y) {
  if (cell.mature < cell.count) bin[0].add(x, y, cell.count - cell.mature);
  if (cell.mature > 0) bin[1].add(x, y, cell.mature);
}

std::optional<std::vector<MaturityCell>> cells_of(const MaturityBins& bins, MaturityBy by) {
  const bool x_varies = std::any_of(bins.begin(), bins.end(), [](const auto& bin) {
    return bin.second[0].x_varies() || bin.second[1].x_varies();
  });
  if ((x_varies && !rises_gently(bins, true)) ||
      (by == MaturityBy::age_and_length && !rises_gently(bins, false)))
    return {};
  std::vector<MaturityCell> cells;
  for (const auto& bin : bins) {
    add_cells(bin.second[0], 0, by, cells);
    add_cells(bin.second[1], 1, by, cells);
  }
  std::sort(cells.begin(), cells.end(), [](const MaturityCell& a, const MaturityCell& b) {
    return std::tie(a.age, a.length, a.mature) < std::tie(b.age, b.length, b.mature);
  });
  return cells;
}

// The youngest and oldest ages keep bins of their own, since some parameters are defined by them.
double end_of(double age, Range ages) {
  return age == ages.lower ? -1 : static_cast<double>(age == ages.upper);
}

// Ages near 0 would otherwise take as many bins as all the rest.
double wide_bin_of(double age, Range ages) {
  const double least = std::exp2(std::floor(std::log2(std::min(1.0, ages.upper / 8))));
  return age < least ? bin_of(age + least, kBitsOfWideBins) - least
                     : bin_of_age(age, kBitsOfWideBins);
}

std::optional<std::vector<SizesAtAge>> nodes_of(Tally<Bin> tally) {
  std::vector<SizesAtAge> classes;
  double margin = 0;
  for (const auto& bin : std::move(tally).sorted()) {
    for (const SizesAtAge& node : bin.second.nodes()) classes.push_back(node);
    margin += bin.second.unexplained() - bin.second.explained();
  }
  if (!(margin > 0)) return {};
  return classes;
}

}  // namespace

void append(SizeData& data, const SizesAtAge& sizes) {
  if (data.ages.empty() || data.ages.back() != sizes.age) data.ages.push_back(sizes.age);
  data.classes.push_back({data.ages.size() - 1, sizes.count, sizes.mean, sizes.sum_of_squares});
  data.count += sizes.count;
}

std::optional<std::vector<SizesAtAge>> binned_sizes(const Sample& sample) {
  Range ages = kEmptyRange;
  for (std::size_t row = 0; row < sample.age.size(); ++row) {
    if (counts_for_growth(sample, row)) ages.widen_to(sample.age[row]);
  }
  Tally<Bin> tally;
  for (std::size_t row = 0; row < sample.age.size(); ++row) {
    if (!counts_for_growth(sample, row)) continue;
    const double age = sample.age[row];
    tally[{bin_of_age(age, kBitsAlone), end_of(age, ages)}].add(age, size_column(sample)[row],
                                                                count_in_row(sample, row));
  }
  return nodes_of(std::move(tally));
}

std::vector<WeightedPoint> gauss_nodes(const std::vector<WeightedPoint>& points) {
  Bin bin;
  for (const WeightedPoint& point : points) bin.add(point.x, 0, point.count);
  std::vector<WeightedPoint> nodes;
  for (const SizesAtAge& node : bin.nodes()) nodes.push_back({node.age, node.count});
  return nodes;
}

std::optional<SizeData> rebinned(const SizeData& data, Bins bins) {
  if (data.classes.size() <= kFewClasses || data.scatter == Scatter::student) return {};
  const Range ages{data.ages.front(), data.ages.back()};
  Tally<Bin> tally;
  for (const SizeClass& sizes : data.classes) {
    const double age = data.ages[sizes.age_index];
    tally[{bins == Bins::wide ? wide_bin_of(age, ages) : bin_of_age(age, kBitsOfNarrowBins),
           end_of(age, ages)}]
        .add(age, sizes.mean, sizes.count, sizes.sum_of_squares);
  }
  const auto nodes = nodes_of(std::move(tally));
  if (!nodes || 4 * nodes->size() > 3 * data.classes.size()) return {};
  SizeData binned = data.emptied();
  for (const SizesAtAge& node : *nodes) append(binned, node);
  return binned;
}

std::optional<std::vector<MaturityCell>> widely_binned(const std::vector<MaturityCell>& cells) {
  if (cells.size() <= 2 * kFewClasses || cells.back().length > 0) return {};
  Tally<ByMaturity> tally;
  for (const MaturityCell& cell : cells)
    add_to(tally[{wide_bin_of(cell.age, {cells.front().age, cells.back().age}), 0}], cell, cell.age,
           0);
  auto binned = cells_of(std::move(tally).sorted(), MaturityBy::age);
  if (binned && 4 * binned->size() > 3 * cells.size()) return {};
  return binned;
}

std::optional<std::vector<MaturityCell>> binned_cells(const StagedAnimals& animals) {
  const bool both = animals.by == MaturityBy::age_and_length;
  Tally<ByMaturity> tally;
  for (std::size_t row = 0; row < animals.rows(); ++row) {
    const MaturityCell own = animals.in_row(row);
    if (own.count == 0) continue;
    const double x = animals.by == MaturityBy::length ? own.length : own.age;
    const double y = both ? own.length : 0;
    ByMaturity& bin =
        tally[{animals.by == MaturityBy::length ? bin_of(x, kBitsAlone)
                                                : bin_of_age(x, both ? kBitsOfAge : kBitsAlone),
               bin_of(y, kBitsOfLength)}];
    add_to(bin, own, x, y);
  }
  return cells_of(std::move(tally).sorted(), animals.by);
}

}  // namespace biphase
