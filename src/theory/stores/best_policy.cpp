#include "theory/stores/best_policy.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

#include <fmt/format.h>

#include "theory/stores/free_choices.hpp"

namespace biphase {
namespace {

constexpr std::size_t kMostCases = 4000;
constexpr int kMostYears = 300;
constexpr int kLongestScout = 3000;

// The most income and the least hazard that any luck and choices give.
StepwiseModel::Outlook best_outlook(const StepwiseModel& model, const std::vector<Choices>& options,
                                    int time, double weight) {
  StepwiseModel::Outlook best{.income = 0, .hazard = kInfinity};
  for (std::size_t chance = 0; chance < model.chances().size(); ++chance) {
    Situation now = model.situation(time, weight, chance);
    for (const double fullness : {0, 1}) {
      now.stores = fullness * model.room(time, weight);
      for (const Choices& choices : options) {
        const StepwiseModel::Outlook own = model.outlook(now, choices);
        best = {std::max(best.income, own.income), std::min(best.hazard, own.hazard)};
      }
    }
  }
  return best;
}

// A lucky animal that only grows is followed until its kind's weight in all is far past its peak.
GridPlan first_plan(const StepwiseModel& model) {
  const std::vector<Choices> options = choices_within(model.laws().choice_ranges(), 5);
  const std::size_t cases =
      static_cast<std::size_t>(model.steps()) * model.chances().size() * options.size();
  if (cases > kMostCases) {
    throw TooLarge("too_large",
                   fmt::format("--steps times the values of --chance, times 5 for each choice, may "
                               "be {}, and is {}. Give fewer of them.",
                               kMostCases, cases));
  }
  double weight = model.birth_weight();
  double log_alive = 0;
  double most = std::log(weight);
  int peak = 0;
  for (int time = 0; log_alive + std::log(weight) > most - 8; ++time) {
    StepwiseModel::Outlook outlook;
    try {
      outlook = best_outlook(model, options, time, weight);
      (void)best_outlook(model, options, time, 1.4 * (weight + outlook.income));
    } catch (const InputError&) {
      // A formula need not hold at sizes that no life comes near.
      if (log_alive + std::log(weight) < most - 4) break;
      throw;
    }
    weight += outlook.income;
    log_alive -= outlook.hazard;
    if (log_alive + std::log(weight) >= most) peak = time / model.steps();
    most = std::max(most, log_alive + std::log(weight));
    if (peak > kMostYears || weight > 1e40 * model.birth_weight())
      model.laws().reject_endless_growth(weight);
    if (time > kLongestScout * model.steps()) break;
  }
  if (weight == model.birth_weight()) {
    throw NoLife("out_of_range", "With " + model.laws().label(Part::production) +
                                     ", an animal cannot grow from its weight at birth. Give a "
                                     "--w0 at which production is positive.");
  }
  GridPlan plan{.heaviest = weight, .box = model.laws().choice_ranges()};
  for (double lost = 0; model.uses_age() && lost < 14 && plan.years < kMostYears; ++plan.years) {
    double least = kInfinity;
    for (const double share : {0.0, 0.25, 0.5, 0.75, 1.0}) {
      double hazard = 0;
      for (int step = 0; step < model.steps(); ++step)
        hazard +=
            best_outlook(model, options, plan.years * model.steps() + step,
                         model.birth_weight() * std::pow(weight / model.birth_weight(), share))
                .hazard;
      least = std::min(least, hazard);
    }
    if (plan.years > peak || least > 14) lost += least;
  }
  return plan;
}

// Small stores need totals that are closer together than the weights.
std::size_t split_for(const StepwiseModel& model, double weight) {
  double room = 0;
  for (int time = 0; time < model.steps(); ++time) room = std::max(room, model.room(time, weight));
  return room > 0 ? static_cast<std::size_t>(
                        std::clamp(std::round(0.5 / std::log1p(room / weight)), 1.0, 32.0))
                  : 1;
}

// Moves the box to a level either side of what lives choose. Returns whether that was far.
bool follow_choices(const StepwiseModel& model, const std::vector<Range>& chosen, GridPlan& plan) {
  const std::vector<Range> ranges = model.laws().choice_ranges();
  bool has_moved = false;
  for (std::size_t i = 0; i < ranges.size(); ++i) {
    Range& box = plan.box[i];
    const double gap = box.width() / (plan.levels - 1);
    // If nothing chosen is worth anything, the levels are too coarse to tell.
    const Range used = chosen[i].width() >= 0 ? chosen[i] : Range{box.lower, box.lower};
    const double margin = std::max(gap, 0.1 * std::max(-used.lower, used.upper));
    const Range near{std::max(ranges[i].lower, used.lower - margin),
                     std::min(ranges[i].upper, used.upper + margin)};
    has_moved = has_moved || std::max(std::abs(near.lower - box.lower),
                                      std::abs(near.upper - box.upper)) > 0.3 * near.width();
    box = near;
  }
  return has_moved;
}

// A peak of larger lives that this grid ranks second may be first on a finer one. Less risk brings
// it forward.
double heaviest_if_safer(const Induction& policy) {
  const StepwiseModel safer = policy.model().with_hazard_times(0.8);
  GridPlan plan = policy.plan();
  plan.most_work = kInfinity;
  return follow_policy(Induction(safer, plan, &policy), safer, 30).heaviest;
}

// A life may stop just short of a jump. Every finer grid would stop it at the same row, and agree
// on too low a fitness, so a row is put on the jump that is nearest to the end of growth.
void align_with_jump(const StepwiseModel& model, double grown, GridPlan& plan) {
  const std::vector<double> jumps = model.jumps_below(plan.heaviest);
  const auto nearest = std::min_element(jumps.begin(), jumps.end(), [grown](double a, double b) {
    return std::abs(std::log(a / grown)) < std::abs(std::log(b / grown));
  });
  if (nearest == jumps.end()) return;
  const double span = std::log(*nearest / model.birth_weight());
  if (span > plan.spacing / 2) plan.spacing = span / std::ceil(span / plan.spacing);
}

// Finds the sizes and the choices that lives reach, on the coarsest grid.
std::unique_ptr<const Induction> scout(const StepwiseModel& model, GridPlan& plan) {
  constexpr double kHeadroom = 1.5;
  for (int widenings = 0, moves = 0;;) {
    plan.split = split_for(model, plan.heaviest / 8);
    auto policy = std::make_unique<const Induction>(model, plan);
    const Followed lives = follow_policy(*policy, model, plan.box.size() > 1 ? 30 : 200);
    if (follow_choices(model, lives.chosen, plan) && ++moves < 14) continue;
    if (kHeadroom * lives.heaviest <= plan.heaviest || ++widenings == 4) {
      // The coarsest lives may be far from the true ones.
      plan.heaviest = std::min(plan.heaviest, std::max((plan.box.empty() ? 6 : 15) * lives.heaviest,
                                                       2 * heaviest_if_safer(*policy)));
      align_with_jump(model, lives.heaviest, plan);
      return policy;
    }
    plan.heaviest *= 4;
  }
}

}  // namespace

BestPolicy best_policy(const StepwiseModel& model, bool rough) {
  GridPlan plan = first_plan(model);
  BestPolicy best{.policy = scout(model, plan), .coarser = {}};
  plan.most_work = 1;
  for (double change = 1; plan.spacing > (rough ? 0.05 : 0.0013);) {
    const Induction& known = *best.policy;
    const double growth = best.coarser ? std::max(3.0, known.work() / best.coarser->work()) : 1;
    if (best.coarser && (known.work() * growth > 0.9 || known.memory() * 4 > 1)) break;
    plan.spacing /= 2;
    // The choices get finer too, or the change would not show their error.
    plan.levels += plan.box.size() > 1 ? 1 : plan.levels / 2;
    for (const Choices& choices : free_choices(known)) plan.between.push_back(choices);
    try {
      auto finer = std::make_unique<const Induction>(model, plan, &known);
      best.coarser = std::exchange(best.policy, std::move(finer));
    } catch (const TooLarge&) {
      if (best.coarser) break;
      throw;
    }
    // Two grids may agree by luck, so the change before counts too.
    const double before = std::exchange(change, std::abs(best.policy->fitness() - known.fitness()) /
                                                    std::max(best.policy->fitness(), 1e-300));
    const double ratio = std::clamp(change / std::max(before, 1e-300), 0.5, 0.65);
    best.error =
        std::max(change * ratio / (1 - ratio), before / 4) + (plan.years == 0 ? kSettled : 0);
    // The more that a finer grid would cost, the less is asked of it.
    if (best.error < std::min(0.008, 0.002 + 0.25 * best.policy->work()) &&
        (plan.spacing < 0.015 || best.policy->work() > 0.05))
      break;
  }
  return best;
}

}  // namespace biphase
