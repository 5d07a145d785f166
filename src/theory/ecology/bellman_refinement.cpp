#include <algorithm>
#include <cmath>
#include <utility>

#include "theory/ecology/bellman.hpp"
#include "theory/ecology/fixed_share.hpp"

namespace biphase {
namespace {

constexpr int kHalfWidth = 3;
constexpr std::size_t kMostNodes = 32;
constexpr double kRounding = 1e-11;

struct Node {
  double x = 0;
  std::size_t capped_move = 0;  // Next year's node at exactly the cap on g', or 0 for none.
  std::size_t choice = 0;
  double value = 0;
  double yield = 0;
};

// The states to try in one year. The first is the path's own, and those before `open` can be
// reached from any node of the year before.
struct Stage {
  std::vector<Node> nodes;
  std::size_t open = 0;
};

// Every year has the same offsets, so that a run of years at p = 0 or p = 1 can move as one.
Stage stage_around(const Environment& environment, double centre, double spacing) {
  Stage stage{{{centre}}};
  for (int k = 1; k <= kHalfWidth; ++k) {
    stage.nodes.push_back({centre + k * spacing});
    stage.nodes.push_back({centre - k * spacing});
  }
  const auto add_whole_years_from = [&](double anchor) {
    const double x = anchor + std::round(centre - anchor);
    if (x != centre && std::abs(x - centre) <= kHalfWidth * spacing) stage.nodes.push_back({x});
  };
  add_whole_years_from(environment.body().birth);
  for (const Environment::Landmark& landmark : environment.landmarks())
    add_whole_years_from(landmark.x);
  stage.open = stage.nodes.size();
  return stage;
}

std::vector<Stage> corridor_around(const Environment& environment, const Path& path,
                                   double spacing) {
  std::vector<Stage> stages{{{{path.front()}}, 1}};
  for (std::size_t age = 1; age < path.size(); ++age) {
    Stage stage = stage_around(environment, path[age], spacing);
    // Along the cap an offset shrinks from year to year, so each node gets its own successor. Only
    // the first years of a long run start new lines of them.
    if (environment.max_g_prime() &&
        path[age] - environment.least_growth(path[age - 1]) <= kHalfWidth * spacing) {
      Stage& before = stages.back();
      for (std::size_t i = before.nodes.size() < kMostNodes ? 0 : before.open;
           i < before.nodes.size(); ++i) {
        before.nodes[i].capped_move = stage.nodes.size();
        stage.nodes.push_back({environment.least_growth(before.nodes[i].x)});
      }
    }
    stages.push_back(std::move(stage));
  }
  return stages;
}

void choose_move(const Environment& environment, int age, Node& node, const Stage& next) {
  const double least = environment.least_growth(node.x);
  double best = -kInfinity;
  const auto consider = [&](std::size_t index) {
    const Node& to = next.nodes[index];
    if (to.x < least - kRounding || to.x > node.x + 1 + kRounding) return;
    const double cost = environment.spawning_mortality(node.x, to.x);
    const double value =
        (1 - (to.x - node.x)) * to.yield +
        (cost > 0 && std::isfinite(to.value) ? std::exp(-cost) * to.value : to.value);
    // Rounding alone must not move the path, or the search would never settle.
    if (value > best + 2e-15 * std::abs(value)) node.choice = index;
    if (node.choice == index) best = value;
  };
  for (std::size_t index = 0; index < next.open; ++index) consider(index);
  if (node.capped_move > 0) consider(node.capped_move);
  node.value = std::isinf(best) ? best : std::exp(-environment.mortality(age, node.x)) * best;
  node.yield = environment.body().yield(node.x);
}

Path best_in_corridor(const Environment& environment, const Path& path, double spacing,
                      double precision) {
  std::vector<Stage> stages = corridor_around(environment, path, spacing);
  const auto last = static_cast<int>(stages.size()) - 1;
  for (Node& node : stages.back().nodes) {
    node.value = fixed_share_value(environment, last, node.x,
                                   environment.max_g_prime().value_or(kInfinity), precision);
    node.yield = environment.body().yield(node.x);
  }
  for (std::size_t age = stages.size() - 1; age-- > 0;) {
    for (Node& node : stages[age].nodes)
      choose_move(environment, static_cast<int>(age), node, stages[age + 1]);
  }
  Path best;
  std::size_t index = 0;
  for (const Stage& stage : stages) {
    best.push_back(stage.nodes[index].x);
    index = stage.nodes[index].choice;
  }
  return best;
}

// Takes off the last years, as far as what they could spawn is next to nothing beside the best.
void drop_years_of_no_account(const Environment& environment, Path& path) {
  std::size_t needed = 1;
  double log_alive = 0;
  double most = -kInfinity;
  for (std::size_t age = 1; age < path.size(); ++age) {
    log_alive -= environment.mortality(static_cast<int>(age) - 1, path[age - 1]);
    const double worth = log_alive + std::log(environment.body().yield(path[age]));
    most = std::max(most, worth);
    if (!(worth < most - 10)) needed = age + 1;
  }
  path.resize(needed);
}

}  // namespace

void drop_forced_years(const Environment& environment, Path& path, double slack) {
  for (; path.size() > 1; path.pop_back()) {
    const double from = path[path.size() - 2];
    const double least = environment.least_growth(from);
    if (path.back() - least > std::max(kRounding, std::min(slack, (from + 1 - least) * 0.9))) break;
  }
}

Path refine_in_corridor(const Environment& environment, Path path, double spacing, bool rough) {
  // A peak is level to rounding within the square root of the precision.
  const double finest = (rough ? 1e-5 : 3e-9) * std::max(1.0, path.back());
  bool may_widen = environment.max_g_prime().has_value();
  do {
    if (rough && environment.max_g_prime()) drop_years_of_no_account(environment, path);
    for (int round = 0; round < 500; ++round) {
      // The path ends some years after its last free choice, to leave room for finer ones.
      drop_forced_years(environment, path, 0);
      for (int year = 0; year < 12; ++year) path.push_back(environment.least_growth(path.back()));
      Path better = best_in_corridor(environment, path, spacing, rough ? 1e-7 : kFullPrecision);
      if (better == path) break;
      path = std::move(better);
      // The grid misjudges a cap, so its peak can lie many nodes from the true one.
      if (may_widen && round % 3 == 2) spacing = std::min(4 * spacing, 0.3);
    }
    spacing /= 4;
    may_widen = false;
  } while (spacing > finest);
  finish_with_share(environment, path, environment.max_g_prime().value_or(kInfinity), rough);
  return path;
}

}  // namespace biphase
