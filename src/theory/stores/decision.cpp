// What one animal does, at a weight and with stores that need not lie on the lattice.

#include <algorithm>
#include <cmath>

#include "support/solvers.hpp"
#include "theory/stores/step_values.hpp"

namespace biphase {

// The lattice's best weight for a total, from this row on; past the last row if none can hold it.
std::size_t StepValues::best_row(std::size_t first, double total, std::size_t chance) const {
  const Layout& layout = after_.layout;
  const Lattice& lattice = layout.lattice();
  const std::size_t place = lattice.place_below(total);
  const double share =
      (total - lattice.total(place)) / (lattice.total(place + 1) - lattice.total(place));
  Sampled best{static_cast<double>(lattice.rows), -1};
  for (std::size_t row = std::min(place / lattice.split + 1, lattice.rows); row-- > first;) {
    if (tables_.empty() ? layout.full(row) < total : reach_[row] <= place) break;
    const double* const spawned =
        tables_.empty()
            ? nullptr
            : &table_under(chance).values[table_starts_[row] + place - row * lattice.split];
    const double value = spawned != nullptr
                             ? spawned[0] + (spawned[1] - spawned[0]) * share
                             : layout.along_row(after_.under(chance), row, total, place);
    if (value >= best.y) best = {static_cast<double>(row), value};
  }
  return static_cast<std::size_t>(best.x);
}

StepValues::Decision StepValues::best_split(double weight, double total, std::size_t chance) const {
  const Layout& layout = after_.layout;
  const Lattice& lattice = layout.lattice();
  const bool spawns = !tables_.empty();
  Decision best;
  // Stores are cut to what there is, and to the room for them.
  const auto consider = [&](double grown, double room, double wanted) {
    const double stores = std::max(0.0, std::min({wanted, room, total - grown}));
    const double gonads = total - grown - stores > 1e-9 * total ? total - grown - stores : 0;
    if (gonads > 0 && !spawns) return;
    const auto spawned = gonads > 0
                             ? model_->spawning(model_->situation(time_, grown, chance), gonads)
                             : Environment::Spawning{};
    const double value =
        spawned.offspring + std::exp(-spawned.cost) * layout.at(after_.under(chance), grown,
                                                                room > 0 ? stores / room : 0);
    if (value > best.value) best = {grown, stores, gonads, {}, value};
  };
  // A weight is tried with the stores that the nearest row would keep.
  const auto consider_weight = [&](double grown, std::size_t row) {
    const double room = model_->room(time_, grown);
    consider(grown, room, kInfinity);
    const double own = layout.full(row) - lattice.weight(row);
    if (!spawns || !(own > 0)) return;
    const std::size_t first = row * lattice.split;
    const std::size_t place = std::clamp(lattice.place_below(total * lattice.weight(row) / grown),
                                         first, reach_[row] - 1);
    const std::uint32_t* const kept = &table_under(chance).kept[table_starts_[row] + place - first];
    const std::size_t most =
        std::min<std::size_t>(std::max(kept[0], kept[1]) + 1, layout.count(row) - 1);
    for (const std::size_t node : {std::size_t{kept[0]}, std::size_t{kept[1]}, most}) {
      const double stores = room * (layout.total(row, node) - lattice.weight(row)) / own;
      consider(grown, room, stores);
      // What is left over between two rows need not be spawned.
      const double scale = total / (grown + stores);
      if (scale > 1 && scale < 1 + 3 * lattice.spacing)
        consider(scale * grown, model_->room(time_, scale * grown), kInfinity);
    }
  };

  const std::size_t below = std::min(lattice.place_below(weight) / lattice.split, lattice.rows - 1);
  consider_weight(weight, below);
  if (const std::size_t row = best_row(below + 1, total, chance); row < lattice.rows)
    consider_weight(lattice.weight(row), row);
  consider(total, model_->room(time_, total), 0);
  const auto excess = [&](double grown) { return grown + model_->room(time_, grown) - total; };
  if (const double now = excess(weight); now < 0) {
    const double grown = find_root(excess, {weight, now}, {total, excess(total)});
    consider(grown, total - grown, kInfinity);
  }
  return best;
}

StepValues::Decision StepValues::decide(double weight, double stores, std::size_t chance,
                                        const Choices& choices) const {
  Situation now = model_->situation(time_, weight, chance);
  now.stores = stores;
  const StepwiseModel::Outlook outlook = model_->outlook(now, choices);
  if (stores + outlook.income < 0) return {};
  Decision made = best_split(weight, weight + stores + outlook.income, chance);
  made.value *= std::exp(-outlook.hazard);
  made.choices = choices;
  return made;
}

StepValues::Decision StepValues::decide(double weight, double stores, std::size_t chance) const {
  Decision best{.weight = weight, .choices = options_->front()};
  for (const Choices& choices : *options_) {
    const Decision own = decide(weight, stores, chance, choices);
    if (own.value > best.value) best = own;
  }
  return best;
}

}  // namespace biphase
