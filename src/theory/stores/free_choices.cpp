#include "theory/stores/free_choices.hpp"

#include <algorithm>
#include <cmath>
#include <functional>

#include "support/solvers.hpp"
#include "theory/stores/followers.hpp"

namespace biphase {
namespace {

constexpr std::size_t kTypicalAnimals = 24;

// Each choice is searched with the later ones at their best, which follows a ridge of any shape.
double maximise_from(std::size_t first, const std::vector<Range>& box,
                     const std::function<double(const Choices&)>& value, Choices& choices) {
  if (first == box.size()) return value(choices);
  const auto best_with = [&](double chosen) {
    choices.at(first) = chosen;
    return maximise_from(first + 1, box, value, choices);
  };
  return best_with(find_maximum(best_with, box[first].lower, box[first].upper, 2e-3).x);
}

// Up to the last age at which their weight in all is a tenth of its peak.
std::size_t years_that_matter(const Followed& lives) {
  std::size_t years = 1;
  double most = 0;
  for (std::size_t age = 1; age < lives.ages.size(); ++age) {
    const double mass = lives.ages[age].cohort.alive * lives.ages[age].weight;
    most = std::max(most, mass);
    if (mass > most / 10) years = age;
  }
  return years;
}

}  // namespace

std::vector<Choices> free_choices(const Induction& policy) {
  const StepwiseModel& model = policy.model();
  std::vector<Range> box = model.laws().choice_ranges();
  if (box.size() < 2) return {};
  for (std::size_t i = 0; i < box.size(); ++i) {
    const Range& own = policy.plan().box[i];
    box[i] = {std::max(box[i].lower, own.lower - own.width()),
              std::min(box[i].upper, own.upper + own.width())};
  }
  const Followed lives = follow_policy(policy, model, 8);
  if (lives.ages.size() < 2) return {};
  const auto steps = static_cast<std::size_t>(model.steps());
  const std::size_t years = years_that_matter(lives);
  std::vector<Choices> found;
  std::shared_ptr<const Induction::Steps> year;
  for (std::size_t k = 0, held = 0; k < kTypicalAnimals; ++k) {
    const std::size_t age = k * years / kTypicalAnimals;
    if (!year || (policy.plan().years > 0 && age != held))
      year = policy.year(static_cast<int>(age));
    held = age;
    // Strides that share no factor with the usual numbers of steps and of environments.
    const std::size_t step = 7 * k % steps;
    const std::size_t chance = 11 * k % model.chances().size();
    const double weight = std::lerp(lives.ages[age].weight, lives.ages[age + 1].weight,
                                    static_cast<double>(step) / model.steps());
    const double stores = lives.ages[age].cohort.stores;
    const auto value = [&](const Choices& choices) {
      return std::log(
          std::max((*year)[step].decide(weight, stores, chance, choices).value, 1e-300));
    };
    Choices choices{};
    const double best = maximise_from(0, box, value, choices);
    if (best > value((*year)[step].decide(weight, stores, chance).choices) + 1e-7 &&
        std::find(found.begin(), found.end(), choices) == found.end())
      found.push_back(choices);
  }
  return found;
}

}  // namespace biphase
