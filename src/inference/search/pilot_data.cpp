#include "inference/search/pilot_data.hpp"

#include <cmath>
#include <map>

#include "inference/likelihood/binning.hpp"
#include "inference/likelihood/tally.hpp"

namespace biphase {
namespace {

void merge_cells(MaturityCell& pooled, const MaturityCell& more) {
  const double share = more.count / (pooled.count + more.count);
  pooled = {std::lerp(pooled.age, more.age, share), std::lerp(pooled.length, more.length, share),
            pooled.count + more.count, pooled.mature + more.mature};
}

// Bins are narrowest at the youngest ages, where growth is fastest.
double age_bin(double age, double youngest, double oldest, double bins) {
  return oldest > youngest ? std::floor(bins * std::sqrt((age - youngest) / (oldest - youngest)))
                           : 0;
}

}  // namespace

std::optional<SizeData> pilot_copy(const SizeData& data) {
  const bool by_size = data.scatter == Scatter::student;
  if (data.ages.size() <= 200 && data.classes.size() <= 3000) return {};
  std::map<double, MaturityCell> bins;  // Used for its weighted mean age.
  Tally<SizeClass> tally;
  for (const SizeClass& sizes : data.classes) {
    const double age = data.ages[sizes.age_index];
    const double bin =
        data.ages.size() <= 200 ? age : age_bin(age, data.ages.front(), data.ages.back(), 100);
    merge_cells(bins[bin], {.age = age, .count = sizes.count});
    merge_into(tally[{bin, by_size ? std::round(25 * std::log(sizes.mean)) : 0}], sizes);
  }
  SizeData coarse = data.emptied();
  for (const auto& [key, pooled] : std::move(tally).sorted())
    append(coarse, {bins[key.first].age, pooled.count, pooled.mean, pooled.sum_of_squares});
  return coarse;
}

std::optional<std::vector<MaturityCell>> pilot_copy(const std::vector<MaturityCell>& cells) {
  if (cells.size() <= 2000) return {};
  Tally<MaturityCell> tally;
  for (const MaturityCell& cell : cells) {
    merge_cells(tally[{age_bin(cell.age, cells.front().age, cells.back().age, 60),
                       std::round(40 * std::log(cell.length + 1e-300))}],
                cell);
  }
  std::vector<MaturityCell> coarse;
  for (const auto& entry : std::move(tally).sorted()) coarse.push_back(entry.second);
  return coarse;
}

}  // namespace biphase
