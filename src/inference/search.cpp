#include "inference/search.hpp"

#include <algorithm>
#include <cmath>
#include <deque>
#include <map>

#include "inference/starts.hpp"

namespace biphase {
namespace {

// A mode this close to the best is followed to its end, and tried again at the neighbouring T.
constexpr double kContenderMargin = 10;

bool is_better(const Mode& a, const Mode& b) { return a.nll < b.nll; }

class Search {
 public:
  Search(const Problem& problem, int effort)
      : problem_(problem), margin_(kContenderMargin * effort) {}

  void start_from(int T, const Point& start) {
    const Mode mode = descend(problem_, problem_.space().piece(T), start,
                              {.tolerance = 1e-7, .hopeless_above = least_ + margin_});
    if (!(mode.nll < least_ + margin_)) return;
    least_ = std::min(least_, mode.nll);
    std::vector<Mode>& known = modes_[T];
    const bool leads = std::all_of(known.begin(), known.end(),
                                   [&](const Mode& other) { return mode.nll < other.nll - 1e-3; });
    if (leads) to_spread_.push_back(mode);
    // Starts that end at the same height have found the same mode, or the same ridge.
    const auto same = std::find_if(known.begin(), known.end(), [&](const Mode& other) {
      return std::abs(other.nll - mode.nll) < 1e-4;
    });
    if (same == known.end()) {
      known.push_back(mode);
    } else if (mode.nll < same->nll - 1e-7) {
      *same = mode;
    }
  }

  // A good fit at one T is the best start there is for the next.
  void spread_to_neighbours() {
    const Space& space = problem_.space();
    for (; !to_spread_.empty(); to_spread_.pop_front()) {
      const Mode from = to_spread_.front();
      std::vector<double> values;
      if (from.nll > least_ + margin_ || !space.decode(space.piece(from.T), from.point, values))
        continue;
      for (const int T : {from.T - 1, from.T + 1}) {
        if (!space.allowed_steps().contains(T)) continue;
        std::vector<double> carried = values;
        if (const auto& carry = problem_.model().steps.value().carry) carry(carried, T);
        start_from(T, space.encode(space.piece(T), carried));
      }
    }
  }

  [[nodiscard]] std::vector<Mode> contenders() const {
    std::vector<Mode> modes;
    for (const auto& piece : modes_)
      modes.insert(modes.end(), piece.second.begin(), piece.second.end());
    std::erase_if(modes, [this](const Mode& mode) { return mode.nll > least_ + kContenderMargin; });
    std::stable_sort(modes.begin(), modes.end(), is_better);
    return modes;
  }

 private:
  const Problem& problem_;
  double margin_;
  double least_ = kInfinity;
  std::map<int, std::vector<Mode>> modes_;
  std::deque<Mode> to_spread_;
};

std::vector<Mode> spread_starts(const Problem& problem, std::size_t effort) {
  const Range seeded = problem.space().seeded_steps();
  const std::size_t dimensions = start_dimensions(problem);
  std::vector<Mode> starts;
  for (auto T = static_cast<int>(seeded.lower); T <= static_cast<int>(seeded.upper); ++T) {
    // Among many values of T each needs few starts, since its neighbours supply more. T = 0 is
    // different: it stands for every animal that is born mature.
    const bool few = seeded.width() >= 8 && T > 0;
    const std::size_t draws = dimensions == 0 ? 1 : effort * (few ? 4 : 16) * (dimensions + 1);
    const auto found = promising_starts(problem, problem.space().piece(T), draws,
                                        effort * (few ? 2 : dimensions + 1));
    starts.insert(starts.end(), found.begin(), found.end());
  }
  std::stable_sort(starts.begin(), starts.end(), is_better);
  return starts;
}

}  // namespace

std::vector<Mode> find_modes(const Problem& problem, const SearchOptions& options) {
  const Space& space = problem.space();
  Search search(problem, options.effort);
  for (const std::vector<double>& values : options.starts) {
    const auto& steps = problem.model().steps;
    const Range allowed = space.allowed_steps();
    const auto T = static_cast<int>(
        std::clamp(steps ? values[steps->index] : 0, allowed.lower, allowed.upper));
    search.start_from(T, space.encode(space.piece(T), values));
  }
  for (const Mode& start : spread_starts(problem, static_cast<std::size_t>(options.effort))) {
    search.start_from(start.T, start.point);
  }
  search.spread_to_neighbours();

  std::vector<Mode> modes = search.contenders();
  for (std::size_t i = 0; i < modes.size() && i < 3 && modes[i].nll < modes[0].nll + 1; ++i) {
    modes[i] = polish(problem, descend(problem, space.piece(modes[i].T), modes[i].point));
  }
  // On a level stretch the smallest T is reported, whatever rounding says.
  std::stable_sort(modes.begin(), modes.end(), is_better);
  if (!modes.empty()) {
    const auto level = std::find_if(modes.begin(), modes.end(), [&](const Mode& mode) {
      return mode.nll > modes.front().nll + 1e-6;
    });
    std::stable_sort(modes.begin(), level, [](const Mode& a, const Mode& b) { return a.T < b.T; });
  }
  return modes;
}

}  // namespace biphase
