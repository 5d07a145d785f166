#include "theory/stores/spawning_split.hpp"

#include <algorithm>
#include <cmath>

namespace biphase {
namespace {

class SplitSearch {
 public:
  SplitSearch(const Layout& layout, std::size_t row, const std::vector<double>& worth,
              RowSplits splits)
      : layout_(layout),
        row_(row),
        worth_(&worth[layout.start(row)]),
        totals_(&layout.lattice().totals[row * layout.lattice().split]),
        splits_(splits) {}

  // Where gonads are worth their weight, the best stores are a running maximum.
  double run_along() {
    for (std::size_t place = 0, best = 0; place < splits_.values.size(); ++place) {
      const std::size_t last = std::min(place, layout_.count(row_) - 1);
      if (worth_[last] - layout_.total(row_, last) > worth_[best] - layout_.total(row_, best))
        best = last;
      splits_.values[place] = worth_[best] + totals_[place] - layout_.total(row_, best);
      splits_.kept[place] = static_cast<std::uint32_t>(best);
    }
    return 5 * static_cast<double>(splits_.values.size());
  }

  // The formulas are worked out at the gonads that leave no stores, which lie as close as any
  // others.
  double search(const StepwiseModel& model, const Situation& mother) {
    const std::size_t places = splits_.values.size();
    bool is_concave = true;
    for (std::size_t place = 0; place < places; ++place) {
      const double gonads = totals_[place] - totals_[0];
      const Environment::Spawning spawned =
          model.spawning(mother, place == 0 ? 1e-6 * (totals_[1] - totals_[0]) : gonads);
      clutches_.push_back(
          {gonads, spawned.offspring, spawned.cost > 0 ? std::exp(-spawned.cost) : 1});
      if (place == 0) continue;
      Clutch& before = clutches_[place - 1];
      const double gap = gonads - before.gonads;
      before.offspring_slope = (spawned.offspring - before.offspring) / gap;
      before.carried_slope = (clutches_.back().carried - before.carried) / gap;
      is_concave = is_concave && spawned.cost == 0 &&
                   (place == 1 || before.offspring_slope <= clutches_[place - 2].offspring_slope +
                                                                1e-6 * spawned.offspring / gonads);
    }
    if (is_concave) divide(0, places, 0, layout_.count(row_) - 1);
    for (std::size_t place = 0; !is_concave && place < places; ++place)
      try_nodes(place, 0, layout_.count(row_) - 1);
    return 60 * static_cast<double>(places) + 3 * tried_;
  }

 private:
  struct Clutch {
    double gonads;
    double offspring;
    double carried;  // The share of later fitness that its cost leaves.
    double offspring_slope = 0;
    double carried_slope = 0;
  };

  void try_nodes(std::size_t place, std::size_t first, std::size_t last) {
    const double most = totals_[place] - layout_.total(row_, first);
    std::size_t below = place;
    if (first > 0) {
      const auto is_less = [most](const Clutch& clutch) { return clutch.gonads < most; };
      below = static_cast<std::size_t>(
          std::partition_point(clutches_.begin(),
                               clutches_.begin() + static_cast<std::ptrdiff_t>(place), is_less) -
          clutches_.begin());
    }
    double best = -1;
    for (std::size_t node = first; node <= std::min(place, last); ++node, ++tried_) {
      const double gonads = totals_[place] - layout_.total(row_, node);
      while (below > 0 && clutches_[below].gonads > gonads) --below;
      const Clutch& clutch = clutches_[below];
      const double more = gonads - clutch.gonads;
      const double value = gonads <= 0
                               ? worth_[node]
                               : clutch.offspring + more * clutch.offspring_slope +
                                     (clutch.carried + more * clutch.carried_slope) * worth_[node];
      if (value > best) splits_.kept[place] = static_cast<std::uint32_t>(node);
      best = std::max(best, value);
    }
    splits_.values[place] = best;
  }

  // Under diminishing returns a larger total never keeps less, so one answer bounds those to each
  // side.
  void divide(std::size_t begin, std::size_t end, std::size_t first, std::size_t last) {
    if (begin == end) return;
    const std::size_t middle = (begin + end) / 2;
    try_nodes(middle, first, last);
    divide(begin, middle, first, splits_.kept[middle]);
    divide(middle + 1, end, splits_.kept[middle], last);
  }

  const Layout& layout_;
  std::size_t row_;
  const double* worth_;
  const double* totals_;
  RowSplits splits_;
  std::vector<Clutch> clutches_;
  double tried_ = 0;
};

}  // namespace

double split_for_spawning(const StepwiseModel& model, const Situation& mother, const Layout& layout,
                          std::size_t row, const std::vector<double>& worth, RowSplits splits) {
  SplitSearch search(layout, row, worth, splits);
  return model.spawning_is_linear() ? search.run_along() : search.search(model, mother);
}

}  // namespace biphase
