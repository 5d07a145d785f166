#include "inference/search/global_search.hpp"

#include <algorithm>
#include <cmath>
#include <deque>
#include <map>

#include "inference/likelihood/binning.hpp"
#include "inference/search/pilot_data.hpp"
#include "inference/search/starts.hpp"

namespace biphase {
namespace {

// A mode this close to the best is followed to its end, and tried again at the neighbouring T.
constexpr double kContenderMargin = 10;
constexpr double kMarginOfCostlyModes = 7;
constexpr std::size_t kMostToFinishOn = 3000;  // Classes of size.
constexpr std::size_t kMostFromProxy = 12;

class Search {
 public:
  Search(const Problem& problem, double margin) : problem_(problem), margin_(margin) {}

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

  void start_from(const std::vector<Mode>& modes) {
    for (const Mode& mode : modes) start_from(mode.T, mode.point);
  }

  void start_from(const std::vector<double>& values) {
    const Space& space = problem_.space();
    const auto& steps = problem_.model().steps;
    const Range allowed = space.allowed_steps();
    const auto T = static_cast<int>(
        std::clamp(steps ? values[steps->index] : 0, allowed.lower, allowed.upper));
    start_from(T, space.encode(space.piece(T), values));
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

  // The modes that end this close to the best, in order.
  [[nodiscard]] std::vector<Mode> finish(double within) {
    spread_to_neighbours();
    std::vector<Mode> modes;
    for (const auto& piece : modes_)
      modes.insert(modes.end(), piece.second.begin(), piece.second.end());
    std::erase_if(modes, [&](const Mode& mode) { return mode.nll > least_ + within; });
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

// A parameter that has only crept toward its natural end of 0, as a runaway asymptote's rate does,
// is put there.
void settle_on_zeros(const Problem& problem, Mode& mode) {
  const Piece piece = problem.space().piece(mode.T);
  for (const std::size_t i : problem.space().free()) {
    const Parameter& parameter = problem.model().parameters[i];
    if (parameter.scale != Scale::linear || parameter.domain.lower != 0 || piece.box[i].lower != 0)
      continue;
    Point moved = mode.point;
    moved[i] = 0;
    if (const double nll = problem.evaluate(piece, moved).nll; nll < mode.nll + 1e-7) {
      mode.point = moved;
      mode.nll = nll;
    }
  }
}

std::vector<Mode> explore(const Problem& problem, const SearchOptions& options, double margin) {
  Search search(problem, margin * options.effort);
  for (const std::vector<double>& values : options.starts) search.start_from(values);
  const std::vector<double> anchor =
      options.starts.empty() ? std::vector<double>{} : options.starts.front();
  search.start_from(spread_starts(problem, static_cast<std::size_t>(options.effort), anchor));
  return search.finish(margin);
}

// The problem with whichever of these copies there are in place of its data. Absent without either.
std::optional<Problem> with_copies(const Problem& problem, std::optional<SizeData> sizes,
                                   std::optional<std::vector<MaturityCell>> cells) {
  if (!sizes && !cells) return {};
  ProblemData data = problem.data();
  if (sizes) data.sizes = shared(std::move(*sizes));
  if (cells) data.maturity = shared(std::move(*cells));
  return problem.with(std::move(data));
}

// Large data are explored in a pooled copy, and only its contenders are fitted to the real thing.
std::vector<Mode> explore_by_pilot(const Problem& problem, const SearchOptions& options) {
  const Cells& cells = problem.data().maturity;
  if (const auto pilot = with_copies(problem, pilot_copy(problem.sizes()),
                                     cells ? pilot_copy(*cells) : std::nullopt)) {
    Search search(problem, kContenderMargin);
    search.start_from(explore(*pilot, options, kContenderMargin + problem.sizes().count / 2000));
    if (auto modes = search.finish(kContenderMargin); !modes.empty()) return modes;
  }
  return explore(problem, options, kContenderMargin);
}

// The same for a likelihood that is costly to evaluate, through its proxy.
std::vector<Mode> explore_by_proxy(const Problem& problem, const SearchOptions& options) {
  const ProblemData& data = problem.data();
  if (!data.proxy_sizes) return explore_by_pilot(problem, options);
  std::vector<Mode> modes =
      explore_by_pilot(problem.with({data.proxy_sizes, data.maturity, data.maturity_weight,
                                     data.penalise_shrinking}),
                       options);
  modes.resize(std::min(modes.size(), kMostFromProxy * static_cast<std::size_t>(options.effort)));
  Search search(problem, kMarginOfCostlyModes * options.effort);
  search.start_from(modes);
  for (const std::vector<double>& values : options.starts) search.start_from(values);
  modes = search.finish(kMarginOfCostlyModes);
  return modes.empty() ? explore(problem, options, kContenderMargin) : modes;
}

// On a level stretch the smallest T is reported, whatever rounding says.
void put_in_order(std::vector<Mode>& modes) {
  std::stable_sort(modes.begin(), modes.end(), is_better);
  const auto level = std::find_if(modes.begin(), modes.end(), [&](const Mode& mode) {
    return mode.nll > modes.front().nll + 1e-6;
  });
  std::stable_sort(modes.begin(), level, [](const Mode& a, const Mode& b) { return a.T < b.T; });
}

// Follows the best modes to their end, and puts all in order.
std::vector<Mode> finished(const Problem& problem, std::vector<Mode> modes) {
  for (std::size_t i = 0; i < modes.size() && i < 3 && modes[i].nll < modes[0].nll + 1; ++i) {
    modes[i] = polish(problem, descend(problem, problem.space().piece(modes[i].T), modes[i].point));
    settle_on_zeros(problem, modes[i]);
  }
  for (const std::size_t i : problem.space().free()) {
    if (!problem.model().parameters[i].cyclic) continue;
    for (Mode& mode : modes) mode.point[i] -= std::floor(mode.point[i]);
  }
  put_in_order(modes);
  return modes;
}

// The same points under another likelihood, in its order.
std::vector<Mode> judged_by(const Problem& problem, std::vector<Mode> modes) {
  for (Mode& mode : modes)
    mode.nll = problem.evaluate(problem.space().piece(mode.T), mode.point).nll;
  std::erase_if(modes, [](const Mode& mode) { return std::isinf(mode.nll); });
  put_in_order(modes);
  return modes;
}

}  // namespace

Mode refit(const Problem& problem, const std::vector<Mode>& modes) {
  Search search(problem, 3);
  for (std::size_t i = 0; i < modes.size() && i < 12; ++i)
    search.start_from(modes[i].T, modes[i].point);
  const std::vector<Mode> found = search.finish(1);
  return found.empty() ? Mode{} : found.front();
}

std::vector<Mode> find_modes(const Problem& problem, const SearchOptions& options) {
  return finished(problem, explore_by_proxy(problem, options));
}

std::optional<StandIn> search_stand_in(const Problem& problem, const SearchOptions& options) {
  const ProblemData& data = problem.data();
  // A penalty on shrinking is a sum over the ages themselves.
  if (data.mixture || data.penalise_shrinking) return {};
  auto binned = with_copies(problem, rebinned(problem.sizes(), Bins::wide),
                            data.maturity ? widely_binned(*data.maturity) : std::nullopt);
  if (!binned) return {};
  std::vector<Mode> modes = find_modes(*binned, options);
  if (modes.empty()) return {};
  return StandIn{std::move(*binned), std::move(modes)};
}

std::vector<Mode> modes_from(const StandIn& stand_in, const Problem& problem) {
  auto sizes = problem.sizes().classes.size() > kMostToFinishOn
                   ? rebinned(problem.sizes(), Bins::narrow)
                   : std::nullopt;
  if (!sizes) return finished(problem, judged_by(problem, stand_in.modes));
  // A ridge or a kink can take thousands of steps, so those are made on narrow bins.
  const Problem narrow = with_copies(stand_in.problem, std::move(sizes), {}).value();
  std::vector<Mode> modes = judged_by(problem, finished(narrow, judged_by(narrow, stand_in.modes)));
  if (modes.empty()) return modes;
  Mode& best = modes.front();
  const Mode last = descend(problem, problem.space().piece(best.T), best.point, {.most_steps = 8});
  if (last.nll < best.nll - 1e-7)
    best = {best.T, last.point, last.nll, best.converged, best.on_kink};
  return modes;
}

}  // namespace biphase
