#include <algorithm>
#include <cmath>
#include <utility>

#include "theory/ecology/bellman.hpp"
#include "theory/ecology/extent.hpp"
#include "theory/ecology/fixed_share.hpp"
#include "theory/ecology/transition.hpp"

namespace biphase {
namespace {

constexpr int kHalfWidth = 3;
constexpr double kRounding = 1e-11;

// The years of a long juvenile life that are too far from its end to change.
std::size_t years_beyond_doubt(const Environment& environment, const Path& path) {
  std::size_t age = 0;
  while (!environment.has_choices() && age + 1 < path.size() && path[age + 1] == path[age] + 1)
    ++age;
  return std::max<std::size_t>(age, 20) - 20;
}

// In log fitness; 0 where nothing can jump between the two, which saves working it out.
double gain_if_in_doubt(const Environment& environment, const Path& from, const Path& to) {
  bool may_jump = environment.laws() != nullptr && (from != to || from.choices != to.choices);
  for (const Environment::Landmark& landmark : environment.landmarks()) {
    for (std::size_t age = 0; age < from.size() && landmark.jumps && !may_jump; ++age)
      may_jump = from[age] != to[age] && (from[age] - landmark.x) * (to[age] - landmark.x) < 1e-9;
  }
  const double cap = environment.max_g_prime().value_or(kInfinity);
  return may_jump ? environment.log_fitness(to, cap) - environment.log_fitness(from, cap) : 0;
}

// A few states and choices in each year, round those of one life.
class Corridor {
 public:
  Corridor(const Environment& environment, const Resolution& known, bool rough)
      : environment_(environment),
        ranges_(environment.choice_ranges()),
        first_(known),
        rough_(rough),
        year_(environment) {}

  // The best life in a corridor of this spacing.
  Path best_near(const Path& path, double spacing) {
    start_ = years_beyond_doubt(environment_, path);
    lay_out(path, spacing);
    solve(path);
    Path best(path.begin(), path.begin() + static_cast<std::ptrdiff_t>(start_) + 1);
    bool is_dead = false;
    for (std::size_t age = start_; age + 1 < path.size(); ++age) {
      steps_.clear();
      for (const Choices& choices : stages_[age].options) {
        year_.set({static_cast<int>(age), choices}, {&best.back(), 1}, stages_[age + 1].states);
        year_.list_moves(0, stages_[age + 1].values, steps_);
      }
      const Step step = best_step(steps_);
      is_dead = is_dead || (step.value == 0 && environment_.laws() != nullptr);
      take(environment_,
           step.value > 0 && !is_dead
               ? step
               : Step{is_dead ? best.back() : path[age + 1], path.when(age).choices},
           best);
    }
    if (!ranges_.empty())
      best.choices.push_back(best_for_ever(path.size() - 1, best.back()).choices);
    return best;
  }

  // A choice's stride doubles while it moves one way, and otherwise shrinks. Returns the longest,
  // as a share of the first.
  double adapt_strides(const Path& before, const Path& after) {
    double longest = 0;
    ++rounds_;
    for (std::size_t age = 0; age < before.size() && !ranges_.empty(); ++age) {
      for (std::size_t i = 0; i < ranges_.size(); ++i) {
        double& stride = strides_[age].at(i);
        const double move = after.when(age).choices.at(i) - before.when(age).choices.at(i);
        // Several strides shrink unevenly, so that their diagonals come to lie along any ridge.
        const double shrink =
            ranges_.size() == 1
                ? 0.5
                : 0.55 +
                      0.4 * std::fmod(0.618034 * static_cast<double>((i + 1) * (i + 1) * rounds_),
                                      1.0);
        stride = move * stride > 0 ? 2 * move : (move == 0 ? shrink : -shrink) * stride;
        stride = std::clamp(stride, -ranges_[i].width() / 8, ranges_[i].width() / 8);
        longest = std::max(longest, std::abs(stride) / first_.choices.at(i));
      }
    }
    return longest;
  }

 private:
  struct Stage {
    std::vector<double> states;
    std::vector<double> values;
    std::vector<Choices> options;  // The life's own come first.
  };

  // Every year has the same offsets, so that a run of years at p = 0 or p = 1 can move as one.
  void lay_out(const Path& path, double spacing) {
    stages_.resize(path.size());
    if (!ranges_.empty())
      strides_.resize(path.size(), strides_.empty() ? first_.choices : strides_.back());
    std::vector<double> lines;
    for (std::size_t age = start_; age < path.size(); ++age) {
      lead_on(lines, path, age, spacing);
      std::vector<double>& states = stages_[age].states = lines;
      for (const Environment::Landmark& landmark : environment_.landmarks()) {
        const double x =
            landmark.x + (environment_.growth_varies() ? 0 : std::round(path[age] - landmark.x));
        if (!(x > states.front() && x < states.back())) continue;
        const auto above = std::lower_bound(states.begin(), states.end(), x);
        if (*above - x > kRounding && x - *(above - 1) > kRounding) states.insert(above, x);
      }
      std::vector<Choices>& options = stages_[age].options;
      options.assign(1, path.when(age).choices);
      for (std::size_t i = 0; i < ranges_.size(); ++i) {
        keep_within(2 * spacing, path, age, i);
        add_neighbours(options, i, strides_[age].at(i));
      }
    }
  }

  // From one year's lines of states to the next.
  void lead_on(std::vector<double>& lines, const Path& path, std::size_t age,
               double spacing) const {
    // Along a cap the offsets shrink instead, as the states' own successors, while they are wide
    // enough.
    const bool is_capped = environment_.max_g_prime() && lines.size() > 1 &&
                           path[age] == environment_.least_growth(path[age - 1]);
    for (std::size_t i = 0; is_capped && i < lines.size(); ++i)
      lines[i] = environment_.least_growth(lines[i]);
    if (!is_capped || lines.back() - lines.front() < kHalfWidth * spacing / 2) {
      lines.clear();
      for (int k = -kHalfWidth; k <= kHalfWidth; ++k) {
        const double x = path[age] + k * spacing;
        if (k == 0 || (age > start_ && x <= first_.ceiling)) lines.push_back(x);
      }
    }
  }

  // Where a year is all growth, a stride that would carry it out of the corridor is of no use.
  void keep_within(double room, const Path& path, std::size_t age, std::size_t choice) {
    if (age + 1 == path.size() || !environment_.growth_varies()) return;
    When when = path.when(age);
    const double pace = environment_.pace(when, path[age]);
    if (path[age + 1] - path[age] < 0.7 * pace) return;
    double& stride = strides_[age].at(choice);
    double& chosen = when.choices.at(choice);
    chosen += ranges_[choice].contains(chosen + stride) ? stride : -stride;
    const double shift = std::abs(environment_.pace(when, path[age]) - pace);
    if (shift > room) stride *= room / shift;
  }

  void add_neighbours(std::vector<Choices>& options, std::size_t choice, double stride) const {
    for (std::size_t i = 0, known = options.size(); i < known; ++i) {
      for (const double move : {stride, -stride}) {
        Choices other = options[i];
        other.at(choice) =
            std::clamp(other.at(choice) + move, ranges_[choice].lower, ranges_[choice].upper);
        if (other != options[i]) options.push_back(other);
      }
    }
  }

  [[nodiscard]] Step best_for_ever(std::size_t age, double x) {
    steps_.clear();
    for (const Choices& choices : stages_[age].options) {
      steps_.push_back({x, choices,
                        fixed_share_value(environment_, {static_cast<int>(age), choices}, x,
                                          environment_.max_g_prime().value_or(kInfinity),
                                          rough_ ? 1e-7 : kFullPrecision)});
    }
    return best_step(steps_);
  }

  void solve(const Path& path) {
    for (std::size_t age = path.size(); age-- > start_ + 1;) {
      Stage& stage = stages_[age];
      stage.values.assign(stage.states.size(), 0);
      for (std::size_t i = 0; age + 1 == path.size() && i < stage.states.size(); ++i)
        stage.values[i] = best_for_ever(age, stage.states[i]).value;
      for (std::size_t option = 0; age + 1 < path.size() && option < stage.options.size();
           ++option) {
        year_.set({static_cast<int>(age), stage.options[option]}, stage.states,
                  stages_[age + 1].states);
        for (std::size_t i = 0; i < stage.states.size(); ++i)
          stage.values[i] = std::max(stage.values[i], year_.value(i, stages_[age + 1].values));
      }
      // Rounding alone must not move the path, or the search would never settle.
      const auto own = std::lower_bound(stage.states.begin(), stage.states.end(), path[age]) -
                       stage.states.begin();
      // The last year stands for all that follow, or it would pay to put off a move until then.
      const double years =
          age + 1 == path.size()
              ? 1 / -std::expm1(-std::max(environment_.mortality(path.when(age), path[age]), 1e-3))
              : 1;
      stage.values[static_cast<std::size_t>(own)] *= 1 + 4e-15 * years;
    }
  }

  const Environment& environment_;
  std::vector<Range> ranges_;
  Resolution first_;
  bool rough_;
  std::size_t start_ = 0;
  std::size_t rounds_ = 0;
  Transition year_;
  std::vector<Stage> stages_;
  std::vector<Choices> strides_;
  std::vector<Step> steps_;
};

// A corridor widens while its life presses on, and otherwise narrows.
class Spacing {
 public:
  Spacing(const Environment& environment, const Path& path, const Resolution& known, bool rough)
      : choices_(environment.choice_ranges().size()),
        size_(environment.growth_varies() ? path.back() : std::max(1.0, path.back())),
        widest_(std::max(known.state, std::min(0.3, size_ / 30))),
        now_(choices_ > 0 ? std::max(known.state, widest_ / 8) : known.state),
        finest_stride_(rough ? 1e-2 : 1e-5) {
    // A peak is level to rounding within the square root of the precision.
    const double full = environment.growth_varies() ? 1e-7 : 3e-9;
    finest_ = (!rough ? full : choices_ > 0 ? 1e-4 : 1e-5) * std::max(size_, known.state);
  }

  [[nodiscard]] double now() const { return now_; }

  // Returns whether another round is needed. Near the top, the gain falls with the square of the
  // spacing.
  bool adapt(double furthest, double gain, double stride) {
    const bool is_far =
        furthest > (kHalfWidth - 0.5) * now_ || gain > 1e-12 + 25 * std::pow(now_ / size_, 2);
    if (is_far && pressed_ < 100) {
      if (++pressed_ % 3 == 0) now_ = std::min(4 * now_, widest_);
      return true;
    }
    if (now_ <= finest_ && stride <= finest_stride_) return false;
    now_ = std::max(now_ / (choices_ > 1 ? 1.4 : choices_ > 0 ? 2 : 4), finest_ / 4);
    widest_ = choices_ > 0 ? std::min(widest_, 16 * now_) : now_;
    pressed_ = 0;
    return true;
  }

 private:
  std::size_t choices_;
  double size_;
  double widest_;
  double now_;
  double finest_stride_;
  double finest_ = 0;
  int pressed_ = 0;
};

// The years up to the last that grows more than it must.
std::size_t years_of_free_growth(const Environment& environment, const Path& path) {
  std::size_t years = path.size() - 1;
  while (years > 0 && path[years] - environment.least_growth(path[years - 1]) <= kRounding) --years;
  return years;
}

void set_years(const Environment& environment, std::size_t years, Path& path) {
  path.resize(std::min(path.size(), years + 1));
  while (path.size() <= years) path.push_back(environment.least_growth(path.back()));
  if (!path.choices.empty()) path.choices.resize(path.size(), path.choices.back());
}

// A choice that makes no difference yet is set as it will be once it does, which may come sooner.
void set_idle_choices(const Environment& environment, Path& path) {
  for (std::size_t age = path.choices.size(); age-- > 1;) {
    for (std::size_t i = 0; i < environment.choice_ranges().size(); ++i) {
      if (environment.is_idle(path, age - 1, i, environment.choice_ranges()[i]))
        path.choices[age - 1].at(i) = path.choices[age].at(i);
    }
  }
}

}  // namespace

void drop_forced_years(const Environment& environment, Path& path) {
  // Choices may go on changing with age after growth has ended.
  const auto settled =
      static_cast<std::size_t>(environment.has_choices() ? environment.settled_age() : 0);
  set_years(environment,
            std::max(years_of_free_growth(environment, path), std::min(settled, path.size() - 1)),
            path);
}

Path refine_in_corridor(const Environment& environment, Path path, const Resolution& known,
                        bool rough) {
  const bool chooses = environment.has_choices();
  Spacing spacing(environment, path, known, rough);
  // A full solve follows growth well past the years that count, to find where it ends.
  const std::size_t counted = years_that_count(environment, path, 12);
  const std::size_t most = rough ? counted : std::max(counted, path.size()) + 100;
  if (most < path.size()) set_years(environment, most, path);
  set_idle_choices(environment, path);
  const std::size_t fewest = chooses && environment.settled_age() > 0 ? path.size() - 1 : 0;
  Corridor corridor(environment, known, rough);
  for (int round = 0; round < 1000; ++round) {
    // The path ends some years after its last free growth, to leave room for finer growth.
    const std::size_t free = std::min(years_of_free_growth(environment, path), most);
    const std::size_t open = free - std::min(free, years_beyond_doubt(environment, path));
    set_years(environment, std::max(fewest, free + std::clamp<std::size_t>(open / 8, 12, 100)),
              path);
    Path better = corridor.best_near(path, spacing.now());
    // Interpolation can promise what a jump does not keep.
    const double gain = gain_if_in_doubt(environment, path, better);
    if (gain < -1e-11) better = path;
    // Growth that is only put off to the years after that is no move.
    double furthest = free < most ? std::abs(better.back() - path.back()) : 0;
    for (std::size_t age = 0; age < free; ++age)
      furthest = std::max(furthest, std::abs(better[age] - path[age]));
    const double stride = corridor.adapt_strides(path, better);
    path = std::move(better);
    if (!spacing.adapt(furthest, chooses ? gain : 0, stride)) break;
  }
  drop_forced_years(environment, path);
  finish_with_share(environment, path, environment.max_g_prime().value_or(kInfinity), rough);
  return path;
}

}  // namespace biphase
