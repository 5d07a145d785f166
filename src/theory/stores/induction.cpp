#include "theory/stores/induction.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

namespace biphase {
namespace {

constexpr double kMostWork = 3e10;  // In nanoseconds, roughly.
constexpr double kMostNumbers = 2.2e7;

[[noreturn]] void reject_as_too_large() {
  throw TooLarge("too_large",
                 "This model needs too large a grid, or too many years. Give fewer --steps, values "
                 "of --chance or choices, smaller --stores, or a higher hazard.");
}

// As a share of the best state of the same weight.
double largest_change(const Worth& before, const Worth& after) {
  const Layout& layout = after.layout;
  double largest = 0;
  for (std::size_t chance = 0; chance < after.by_chance.size(); ++chance) {
    for (std::size_t row = 0; row < layout.lattice().rows; ++row) {
      double change = 0;
      double best = 1e-300;
      for (std::size_t i = layout.start(row); i < layout.start(row + 1); ++i) {
        change = std::max(change, std::abs(after.under(chance)[i] - before.under(chance)[i]));
        best = std::max({best, after.under(chance)[i], before.under(chance)[i]});
      }
      largest = std::max(largest, change / best);
    }
  }
  return largest;
}

Worth interpolated(const Worth& coarser, Layout layout) {
  std::vector<std::vector<double>> by_chance;
  for (const std::vector<double>& values : coarser.by_chance) {
    std::vector<double>& own = by_chance.emplace_back();
    for (std::size_t row = 0; row < layout.lattice().rows; ++row) {
      const double weight = layout.lattice().weight(row);
      for (std::size_t node = 0; node < layout.count(row); ++node)
        own.push_back(coarser.layout.at(
            values, weight,
            node == 0 ? 0 : (layout.total(row, node) - weight) / (layout.full(row) - weight)));
    }
  }
  return {std::move(layout), std::move(by_chance)};
}

}  // namespace

Induction::Induction(const StepwiseModel& model, const GridPlan& plan, const Induction* coarser)
    : model_(model),
      plan_(plan),
      lattice_(model.birth_weight(), plan.heaviest, plan.spacing, plan.split),
      options_(choices_within(plan.box, plan.levels)) {
  for (const Choices& beyond :
       choices_within(model.laws().choice_ranges(), plan.box.size() > 1 ? 3 : 5)) {
    if (std::find(options_.begin(), options_.end(), beyond) == options_.end())
      options_.push_back(beyond);
  }
  options_.insert(options_.end(), plan.between.begin(), plan.between.end());
  const Layout last(model, lattice_, std::max(plan.years, 1) * model.steps() - 1);
  Worth worth{last, {std::vector<double>(last.size())}};
  if (plan.years == 0)
    settle(coarser != nullptr ? interpolated(coarser->year_ends_.front(), last) : worth);
  for (int age = plan.years; age-- > 0;) worth = year_before(age, year_ends_.emplace_back(worth));
}

double Induction::work() const { return work_ / kMostWork; }
double Induction::memory() const { return numbers_ / kMostNumbers; }

Worth Induction::go_back(int age, Worth worth, const std::function<void(StepValues&)>& see) const {
  for (int time = (age + 1) * model_.steps(); time-- > age * model_.steps();) {
    Layout before(model_, lattice_, time > 0 ? time - 1 : model_.steps() - 1);
    StepValues step(model_, options_, time, std::move(worth), before);
    worth = step.worth_of(std::move(before));
    see(step);
  }
  return worth;
}

Worth Induction::year_before(int age, Worth worth) {
  double held =
      static_cast<double>(year_ends_.size() * worth.layout.size() * worth.by_chance.size());
  Steps steps;
  const bool keeps = plan_.years > 0 && numbers_kept_ + 2 * numbers_ < kMostNumbers;
  Worth before = go_back(age, std::move(worth), [&](StepValues& step) {
    work_ += step.work();
    numbers_ = std::max(numbers_, held += step.numbers());
    if (work() > plan_.most_work || memory() > 1) reject_as_too_large();
    numbers_kept_ += step.numbers();
    if (keeps) steps.push_back(std::move(step));
  });
  // The other years take as long as the first, so a refusal need not wait for them.
  if (std::exchange(is_first_year_, false) && work() * std::max(plan_.years, 10) > plan_.most_work)
    reject_as_too_large();
  std::reverse(steps.begin(), steps.end());
  if (keeps) kept_[age] = std::make_shared<const Steps>(std::move(steps));
  fitness_ = 0;
  for (const std::vector<double>& values : before.by_chance)
    fitness_ += values.front() / static_cast<double>(before.by_chance.size());
  return before;
}

// Changes die away as a geometric series, whose sum is what is left to come.
void Induction::settle(Worth worth) {
  for (double last = 0, change = 1;
       change > 1e-9 && !(change * last < kSettled * (last - change));) {
    Worth before = year_before(0, worth);
    last = std::exchange(change, largest_change(worth, before));
    worth = std::move(before);
  }
  year_ends_.push_back(std::move(worth));
}

std::shared_ptr<const Induction::Steps> Induction::year(int age) const {
  if (kept_.contains(age)) return kept_.at(age);
  const int own = plan_.years > 0 ? age : 0;
  Steps steps;
  (void)go_back(own, year_ends_.at(year_ends_.size() - 1 - static_cast<std::size_t>(own)),
                [&](StepValues& step) { steps.push_back(std::move(step)); });
  std::reverse(steps.begin(), steps.end());
  return std::make_shared<const Steps>(std::move(steps));
}

}  // namespace biphase
