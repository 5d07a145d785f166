#include "theory/stores/step_values.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>
#include <utility>

#include "support/interruption.hpp"
#include "support/parallel.hpp"
#include "support/solvers.hpp"
#include "theory/stores/spawning_split.hpp"

namespace biphase {
namespace {

constexpr double kFormulaWork = 150;

// Calls `work(first, end)` for stretches of the rows, on several threads if that pays.
void for_rows(std::size_t rows, double all_work,
              const std::function<void(std::size_t, std::size_t)>& work) {
  const std::size_t parts = all_work > 1e5 ? 4 : 1;
  parallel_for(parts,
               [&](std::size_t part) { work(rows * part / parts, rows * (part + 1) / parts); });
}

}  // namespace

StepValues::StepValues(const StepwiseModel& model, const std::vector<Choices>& options, int time,
                       Worth after, const Layout& before)
    : model_(&model), options_(&options), time_(time), after_(std::move(after)) {
  stop_if_interrupted();
  const Lattice& lattice = before.lattice();
  const auto cases = static_cast<double>(model.chances().size() * options.size());
  work_ = cases * (static_cast<double>(before.size()) * (model.uses_stores() ? kFormulaWork : 5) +
                   2 * kFormulaWork * static_cast<double>(lattice.rows));
  find_reach(before);
  if (!model.is_spawning_step(time)) return;
  for (std::size_t row = 0; row < lattice.rows; ++row)
    table_starts_.push_back(table_starts_.back() + reach_[row] + 1 - row * lattice.split);
  tables_.resize(model.spawning_is_linear() ? after_.by_chance.size() : model.chances().size());
  std::vector<double> row_work(lattice.rows);
  for (std::size_t chance = 0; chance < tables_.size(); ++chance) {
    SpawningTable& table = tables_[chance] = {std::vector<double>(table_starts_.back()),
                                              std::vector<std::uint32_t>(table_starts_.back())};
    for_rows(lattice.rows, 20 * static_cast<double>(table_starts_.back()),
             [&](std::size_t first, std::size_t end) {
               for (std::size_t row = first; row < end; ++row) {
                 const std::size_t start = table_starts_[row];
                 const std::size_t places = table_starts_[row + 1] - start;
                 row_work[row] += split_for_spawning(
                     model, model.situation(time, lattice.weight(row), chance), after_.layout, row,
                     after_.under(chance),
                     {{&table.values[start], places}, {&table.kept[start], places}});
               }
             });
  }
  work_ = std::accumulate(row_work.begin(), row_work.end(), work_);
}

double StepValues::numbers() const {
  return static_cast<double>(after_.layout.size() * after_.by_chance.size()) +
         1.5 * static_cast<double>(table_starts_.back() * tables_.size());
}

void StepValues::find_reach(const Layout& before) {
  const Lattice& lattice = before.lattice();
  reach_.resize(lattice.rows);
  for_rows(lattice.rows, work_, [&](std::size_t first, std::size_t end) {
    for (std::size_t row = first; row < end; ++row) {
      double income = 0;
      for (std::size_t chance = 0; chance < model_->chances().size(); ++chance) {
        Situation now = model_->situation(time_, lattice.weight(row), chance);
        for (int quarter = model_->uses_stores() ? 0 : 4; quarter <= 4; ++quarter) {
          now.stores = (before.full(row) - now.weight) * quarter / 4;
          for (const Choices& choices : *options_)
            income = std::max(income, model_->outlook(now, choices).income);
        }
      }
      reach_[row] = std::min(
          lattice.place_below(std::max(before.full(row) + income, after_.layout.full(row))) + 2,
          lattice.totals.size() - 1);
    }
  });
  for (std::size_t row = 1; row < lattice.rows; ++row)
    reach_[row] = std::max(reach_[row], reach_[row - 1]);
}

// Lets this weight compete for every total, and those between it and the next, with empty or with
// full stores.
void StepValues::admit_row(std::size_t row, std::size_t chance, std::vector<double>& best) const {
  const Layout& layout = after_.layout;
  const Lattice& lattice = layout.lattice();
  const std::vector<double>& worth = after_.under(chance);
  const std::size_t first = row * lattice.split;
  const bool spawns = !tables_.empty();
  const double* const own =
      spawns ? &table_under(chance).values[table_starts_[row]] : &worth[layout.start(row)];
  const std::size_t places =
      spawns ? reach_[row] + 1 - first : std::max<std::size_t>(layout.count(row) - 1, 1);
  for (std::size_t i = 0; i < places; ++i) best[first + i] = std::max(best[first + i], own[i]);

  const std::size_t next = std::min(row + 1, lattice.rows - 1);
  const auto admit_line = [&](Sampled from, Sampled to) {
    // The heaviest animals lose what they cannot keep.
    const double end = next == row ? kInfinity : to.x;
    for (std::size_t place = lattice.place_below(from.x);
         place <= reach_[next] && lattice.total(place) <= end; ++place) {
      const double past = lattice.total(place) - from.x;
      if (past >= -1e-9 * from.x)
        best[place] =
            std::max(best[place],
                     to.x > from.x ? from.y + (to.y - from.y) * past / (to.x - from.x) : from.y);
    }
  };
  if (next > row)
    admit_line({lattice.weight(row), worth[layout.start(row)]},
               {lattice.weight(next), worth[layout.start(next)]});
  admit_line({layout.full(row), worth[layout.start(row + 1) - 1]},
             {layout.full(next), worth[layout.start(next + 1) - 1]});
}

void StepValues::value_row(const Layout& before, std::size_t row, std::size_t chance,
                           const std::vector<double>& best, std::vector<double>& values) const {
  const Lattice& lattice = before.lattice();
  const double* const totals = lattice.totals.data();
  Situation now = model_->situation(time_, lattice.weight(row), chance);
  const std::size_t first = row * lattice.split;
  const std::size_t last = reach_[row] - 1;
  const bool uses_stores = model_->uses_stores();
  double* const own = &values[before.start(row)];
  for (const Choices& choices : *options_) {
    double income = 0;
    double survival = 0;
    std::size_t place = first;
    for (std::size_t node = 0; node < before.count(row); ++node) {
      const double held = before.total(row, node);
      if (node == 0 || uses_stores) {
        now.stores = held - now.weight;
        const StepwiseModel::Outlook outlook = model_->outlook(now, choices);
        income = outlook.income;
        survival = std::exp(-outlook.hazard);
        place = std::clamp(lattice.place_below(std::max(held + income, now.weight)), first, last);
      }
      const double total = held + income;
      if (total < now.weight) continue;
      while (place < last && totals[place + 1] <= total) ++place;
      const double share =
          std::min(1.0, (total - totals[place]) / (totals[place + 1] - totals[place]));
      own[node] =
          std::max(own[node], survival * (best[place] + (best[place + 1] - best[place]) * share));
    }
  }
}

Worth StepValues::worth_of(Layout before) const {
  const Lattice& lattice = before.lattice();
  const std::size_t chances = model_->chances().size();
  std::vector<std::vector<double>> values(chances, std::vector<double>(before.size()));
  const bool is_shared = after_.by_chance.size() == 1 && tables_.size() <= 1;
  for_rows(lattice.rows, work_, [&](std::size_t first, std::size_t end) {
    const std::size_t top = std::min(reach_[end - 1] / lattice.split + 1, lattice.rows);
    for (std::size_t context = 0; context < (is_shared ? 1 : chances); ++context) {
      std::vector<double> best(lattice.totals.size());
      for (std::size_t row = top; row-- > first;) {
        admit_row(row, context, best);
        for (std::size_t chance = context;
             row < end && chance < (is_shared ? chances : context + 1); ++chance)
          value_row(before, row, chance, best, values[chance]);
      }
    }
  });
  const double stays = model_->persistence();
  for (std::size_t i = 0; chances > 1 && i < before.size(); ++i) {
    double mean = 0;
    for (const std::vector<double>& own : values) mean += own[i] / static_cast<double>(chances);
    for (std::vector<double>& own : values) own[i] = stays * own[i] + (1 - stays) * mean;
  }
  if (stays == 0) values.resize(1);
  return {std::move(before), std::move(values)};
}

}  // namespace biphase
